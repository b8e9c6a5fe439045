-- featrules report: the part in 3D, coloured by feature, as one page or one picture.
local load = require "app.import.load"
local make_room = require "app.base.make_room"
local panels = require "app.report.panels"

-- A page of so many trades time for memory.
local MANY_SOLIDS = 50

local options = {
  { name = "view", value = "VIEW", repeatable = true,
    help = "auto (the default), iso, top, bottom, front, back, left, right, reverse, or X,Y,Z "
      .. "toward the eye; several make a picture of several views" },
  { name = "only", value = "WHAT", repeatable = true,
    help = "colour only these: feature types, feature numbers or unrecognised, with commas" },
  { name = "faces", value = "N,N", repeatable = true, help = "colour only these faces" },
  { name = "edges", value = "HOW", choices = { "plain", "convexity" }, default = "plain",
    help = "how to colour the edges" },
  { name = "size", value = "WxH", default = "1200x900", help = "of a picture, in pixels" },
  { name = "labels", value = "WHAT", choices = { "features", "faces" },
    help = "write these numbers on a picture" },
  { name = "bare", help = "leave the title, axes and legend off a picture" },
}
for _, panel in ipairs(panels.all()) do
  for _, option in ipairs(panel.options or {}) do options[#options + 1] = option end
end

---@param call table
local function prepare(call)
  require("app.report.choices").of(call.options)
  require("app.report.palette").check()
  if call.format ~= "html" then return end
  for _, panel in ipairs(panels.all()) do
    if panel.rules then require("app.host.rules").load(table.unpack(panel.rules)) end
    if panel.prepare then panel.prepare(call) end
  end
end

---@param path string
---@param job table
---@return {subjects: Subject[]}
local function file(path, job)
  local subject, subjects = require "app.report.subject", {}
  job.part = load.part(path)
  for _, text in ipairs(job.part.warnings) do job.warn(text) end
  local solids = load.choose(job.part)
  if #solids >= MANY_SOLIDS then require("native.geometry").make_room(solids[1]) end
  for i, solid in ipairs(solids) do
    subjects[i] = job.format == "step" and { solid = solid } or subject.new(solid, job.warn)
  end
  return { subjects = subjects }
end

---@param report {subjects: Subject[]}
---@return table
local function mesh_figures(report)
  local solids = {}
  for i, subject in ipairs(report.subjects) do
    local solid, failures = subject.solid, subject.mesh:failures()
    subject.mesh:release()
    make_room(solid)
    local mesh = require("native.picture").measures(solid, subject.chord, subject.angle)
    mesh.chord, mesh.failed_faces = subject.chord, failures
    solids[i] = { id = solid.id, name = solid.name, instances = solid.instances, mesh = mesh,
      closed = solid.closed, area = solid.area, volume = solid.closed and solid.volume or nil }
  end
  return { solids = solids }
end

---@param report {subjects: Subject[]}
---@param job Job
---@return Showing
local function showing_of(report, job)
  local choices = require("app.report.choices").of(job.options)
  return {
    title = require("app.base.path").name(job.path), subjects = report.subjects, job = job,
    choices = choices,
    colouring = require("app.report.colouring").of_features(report.subjects, choices, job.path),
  }
end

---@param report {subjects: Subject[]}
---@param job Job
---@return string
local function write_page(report, job)
  require("app.report.page").write(showing_of(report, job), require("native.host").answer)
  return ""
end

---@param report {subjects: Subject[]}
---@param job Job
---@return string
local function write_picture(report, job)
  local showing = showing_of(report, job)
  for _, subject in ipairs(showing.subjects) do make_room(subject.solid) end
  local png = require("app.report.picture").draw(showing.subjects, showing.choices,
    showing.colouring, showing.title)
  require("app.report.writing").tell_missing(job.warn)
  return png
end

---@param report {subjects: Subject[]}
---@param job Job
---@return string
local function write_step(report, job)
  return require "app.report.coloured_step"(showing_of(report, job))
end

return {
  summary = "one page to look at and pass on: the part in 3D, coloured by feature",
  usage = "PART -o FILE.html",
  description = "The page opens in a browser with no network. An output that ends in .png is a "
    .. "picture instead, and one in .stp is the part with each feature's faces coloured and "
    .. "named. JSON gives figures for the mesh that the page is drawn from.",
  examples = {
    { "featrules report bracket.stp -o bracket.html", "a page to turn, pick and print" },
    { "featrules report bracket.stp -o bracket.png", "a picture" },
    { "featrules report bracket.stp -o coloured.stp", "the same colours in a CAD or CAM system" },
    { "featrules report bracket.stp --only hole --labels features -o holes.png",
      "the holes, numbered" },
  },
  options = options,
  rules = { "recognition" },
  prepare = prepare,
  file = file,
  formats = {
    { name = "html", endings = { "html", "htm" }, single = true, binary = true,
      write = write_page },
    { name = "png", endings = { "png" }, single = true, binary = true, write = write_picture },
    { name = "step", endings = { "stp", "step" }, single = true, write = write_step },
    { name = "json", fields = mesh_figures },
  },
}
