-- `featrules parts`: a row for each solid.
local call = require "app.base.call"

---@type string
local material
---@type table<string, Measure>?
local like

---@param file PartFile
---@return number likeness of its likest solid
local function best_likeness(file)
  local best = -1
  for _, row in ipairs(file.solids or {}) do best = math.max(best, row.likeness or -1) end
  return best
end

---@param files PartFile[]
---@return string
local function combine(files)
  local sorted, listed = require "app.base.sorted", {}
  if call.format == "json" then
    sorted.sort(files, function(a, b) return best_likeness(a) > best_likeness(b) end)
    return require "app.report.json_lines"(files)
  end
  for _, file in ipairs(files) do
    for _, row in ipairs(file.solids or {}) do
      listed[#listed + 1] = (row.likeness or not call.options.like) and { file = file.file,
        row = row }
        or nil
    end
  end
  sorted.sort(listed, function(a, b) return (a.row.likeness or 0) > (b.row.likeness or 0) end)
  return listed[1] and require("app.report.parts.writers")[call.format](listed, #files > 1) or ""
end

local function prepare()
  local list = require "app.report.parts.list"
  require "app.settings.config.positive" "parts"
  require("app.cli.inputs").protect { call.options.like }
  material = require("app.plan.shop").material(call.options.material)
  if call.options.like then require("app.host.rules").load "likeness" end
  like = call.options.like and list.measures_of(call.options.like)
end

---@param path string
---@param job Job
---@return {solids: PartRow[]}
local function list_file(path, job)
  local part = require("app.import.load").part(path)
  for _, warning in ipairs(part.warnings) do job.warn(warning) end
  return { solids = require("app.report.parts.list").rows(part, material, like, job.warn) }
end

---@type Command
return {
  summary = "a row for each solid: count, size, mass, made or bought",
  usage = "PART...",
  description = "Lists the solids of assemblies and folders. Rules tell which are bought, and \z
    what each is made of.",
  examples = {
    { "featrules parts gearbox.stp", "the parts list of an assembly" },
    { "featrules parts library/ -o parts.csv", "every part of a folder, for a spreadsheet" },
    { "featrules parts library/ --like new.stp", "which old part's plan to start from" },
  },
  options = {
    { name = "like", value = "PART", help = "rank the made parts by their likeness to this one" },
    { name = "material", value = "NAME", help = "of every solid that is not listed with its own" },
  },
  formats = { { name = "table" }, { name = "json" }, { name = "csv" } },
  rules = { "recognition", "parts" },
  prepare = prepare,
  file = list_file,
  combine = combine,
}
