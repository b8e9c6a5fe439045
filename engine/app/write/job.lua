-- The files of a job: a program for each setup, the tool tables, and job.json (docs/programs.md).
local dialects = require "app.write.gcode.dialect"
local lists = require "app.base.lists"
local name_stock = require "app.write.name_stock"
local path = require "app.base.path"
local post = require "app.write.gcode.post"
local units = require "app.base.units"
local wording = require "app.base.wording"

local MOST_LISTED = 20

---@class JobFile
---@field name string
---@field text string

---@class JobWriting
---@field path string of the part
---@field units Units those of the programs
---@field dialect string?

---@param value number
---@param decimals integer
---@return number
local function rounded(value, decimals) return tonumber(units.number(value, decimals)) or value end

---@param job Programs
---@param setup ProgramSetup
---@param number integer
---@param writing JobWriting
---@return string[][]
local function heading(job, setup, number, writing)
  local lines = {
    { "Part", job.solid.name }, { "File", path.name(writing.path) },
    { "Setup", ("%d of %d, on %s"):format(number, #job.setups, setup.planned.machine.name) },
    { "Material", job.plan.material }, { "Stock", name_stock(job.stock, writing.units) },
    { "Held by", setup.planned.held_by or "see job.json" },
    { "Zero", ("at %s of the part"):format(writing.units.point(setup.origin)) },
    { "Axes", "X is its " .. units.direction(setup.x) },
    { "Axes", "Z is its " .. units.direction(setup.z) },
    { "Cycle", ("%.1f minutes"):format(setup.cycle_minutes) },
    { "Check", "simulated only. Prove it on the machine with care" },
  }
  for i = 1, math.min(#job.left, MOST_LISTED) do
    local left = job.left[i]
    lines[#lines + 1] = { "Not cut", left.feature and wording.describe(left.feature, writing.units)
      or left.reason }
  end
  return lines
end

---@param job Programs
---@param machine string
---@return table[]
local function tools_on(job, machine)
  local used = {}
  for _, setup in ipairs(job.setups) do
    for _, cut in ipairs(setup.machine == machine and setup.cuts or {}) do
      used[cut.tool.number] = true
    end
  end
  return lists.filter(job.tools, function(tool) return used[tool.number] end)
end

---@param setup ProgramSetup
---@param name string of its program
---@return table
local function setup_fields(setup, name)
  return {
    program = name, origin = setup.origin, x = setup.x, z = setup.z,
    machine = setup.planned.machine.name, held_by = setup.planned.held_by,
    planned_setup = not setup.added and setup.planned.id or nil,
    minutes = rounded(setup.minutes, 3), cycle_minutes = rounded(setup.cycle_minutes, 3),
    holding = lists.map(setup.holding, function(box)
      return { name = box.name, min = box.min, max = box.max, sacrificial = box.sacrificial or nil }
    end),
    cuts = lists.map(setup.cuts, function(cut)
      return { rule = cut.rule, title = cut.title, tool = cut.tool.number,
        minutes = rounded(cut.minutes, 3), cycle_minutes = rounded(cut.cycle_minutes, 3),
        engagement = cut.engagement and rounded(cut.engagement, 2) }
    end),
  }
end

---@param job Programs
---@param writing JobWriting
---@param names string[] of the programs
---@return table
local function fields_of(job, writing, names)
  local stock, setups = job.stock, {}
  for i, setup in ipairs(job.setups) do setups[i] = setup_fields(setup, names[i]) end
  return {
    format = 1, file = writing.path, solid = job.solid.id, material = job.plan.material,
    units = writing.units.name, finished = rounded(job.finished, 4),
    cutting_minutes = rounded(job.minutes, 2), setups = setups,
    cycle_minutes = rounded(job.cycle_minutes, 2),
    stock = { shape = stock.shape, origin = stock.origin, x = stock.x, z = stock.z,
      size = stock.size,
      bore = stock.bore, name = stock.name },
    tools = lists.map(job.tools, function(tool)
      return { number = tool.number, name = tool.name, type = tool.type, diameter = tool.diameter,
        cutter = tool.cutter, insert = tool.insert, body = tool.body }
    end),
    left = lists.map(job.left, function(left)
      return { reason = left.reason, feature = left.feature and left.feature.id,
        faces = left.faces, area = left.area and rounded(left.area, 1) }
    end),
  }
end

---@param job Programs
---@param writing JobWriting
---@return JobFile[] with job.json last
return function(job, writing)
  local files, names, loaded, inches = {}, {}, {}, writing.units.name == "in"
  for number, setup in ipairs(job.setups) do
    local machine = setup.machine
    loaded[machine] = loaded[machine]
      or (machine == "lathe" and dialects.load_for_lathe or dialects.load)(writing.dialect)
    names[number] = ("setup-%d.%s"):format(number, post.ending(loaded[machine]))
    files[number] = { name = names[number], text = post.write({ number = number, machine = machine,
      inches = inches, heading = heading(job, setup, number, writing), cuts = setup.cuts },
      loaded[machine]) }
  end
  for _, machine in ipairs { "mill", "lathe" } do
    if loaded[machine] then
      local text, name = post.tool_table(tools_on(job, machine), loaded[machine], inches)
      files[#files + 1] = text and { name = machine .. "-" .. name, text = text } or nil
    end
  end
  files[#files + 1] = { name = "job.json", text = require("native.json").encode(fields_of(job,
    writing, names)) .. "\n" }
  return files
end
