-- `featrules program`: the plan as a program for each setup, proved by simulation.
local fail = require "app.base.fail"
local file = require "native.file"
local options = require "app.plan.options"
local path = require "app.base.path"

local UNITS = { mm = "mm", inch = "in", part = false }

---@param call table
---@return string folder
local function folder_of(call)
  local folder = call.options.output
  if #call.inputs ~= 1 then
    fail.call("featrules: program takes one part; try `featrules program bracket.stp -o bracket`")
  elseif not folder or folder == "" then
    fail.call("featrules: program writes several files; give -o FOLDER")
  elseif file.kind(folder) == "file" then
    fail.call("%s: this is a file; name a folder for the programs", folder)
  end
  return folder
end

---@param solid Solid
---@param chosen string?
---@return Units
local function units_for(solid, chosen)
  local units = require "app.base.units"
  local name = UNITS[chosen or require("app.settings.config").values.programs.units]
  return units.named[name or units.of(solid).name == "in" and "in" or "mm"]
end

---A program of an earlier job must not be taken for one of this job's.
---@param folder string
---@param files JobFile[]
local function remove_stale(folder, files)
  local text = file.kind(path.join(folder, "job.json")) == "file"
    and file.read(path.join(folder, "job.json"))
  local fresh = {}
  for _, own in ipairs(files) do fresh[own.name] = true end
  for name in (text or ""):gmatch '"program":%s*"(setup%-%d+%.%w+)"' do
    if not fresh[name] then file.remove(path.join(folder, name)) end
  end
end

---@param folder string
---@param files JobFile[]
local function save(folder, files)
  local done, problem = file.make_folder(folder)
  if done then remove_stale(folder, files) end
  for _, own in ipairs(files) do
    if done then done, problem = file.write(path.join(folder, own.name), own.text) end
  end
  if not done then fail.call("%s", problem) end
end

---@param call table
---@return integer status
local function main(call)
  local folder, place, load = folder_of(call), call.inputs[1], require "app.import.load"
  require "app.plan.program.settings"()
  local context = require("app.plan.planner").prepare(call.options)
  require("app.write.gcode.dialect").load(call.options.dialect)
  local part = load.part(place)
  for _, text in ipairs(call.options.quiet and {} or part.warnings) do
    call.say(("%s: warning: %s"):format(place, text))
  end
  local solid = load.one_solid(part)
  require("app.import.damage").examine(part, solid)
  local job, shown = require "app.plan.program"(solid, context, place),
    units_for(solid, call.options.units)
  local files =
    require "app.write.job"(job, { path = place, units = shown, dialect = call.options.dialect })
  save(folder, files)
  require("native.host").write(require "app.write.job.summary"(job, files, shown))
  return job.left[1] and 1 or 0
end

return {
  summary = "a program for each setup of the plan, proved by simulation",
  usage = "PART -o FOLDER",
  description = "Plans the part, makes its tool paths and cuts them from the stock in simulation. \z
    What cannot be cut safely is left uncut and listed, and the exit status is then 1. No such \z
    program has cut metal yet: prove each on the machine with care.",
  examples = {
    { "featrules program bracket.stp -o bracket", "setup-1.ngc and so on, with job.json" },
    { "featrules program bracket.stp --dialect haas --units inch -o bracket",
      "for another control" },
  },
  options = {
    options.tolerances, options.tools, options.material,
    { name = "dialect", value = "NAME",
      help = "the control: linuxcnc, fanuc, haas, grbl, or your own file" },
    { name = "units", value = "UNITS", choices = { "mm", "inch", "part" },
      help = "of the programs" },
    options.stock, options.treatment,
  },
  rules = { "recognition", "planning", "milling_programs", "turning_programs" },
  main = main,
}
