-- Runs the rules for a mill's programs on one setup.
local holes = require "app.plan.program.mill.holes"
local lists = require "app.base.lists"
local milling = require "app.plan.program.mill.milling"
local rules = require "app.host.rules"
local settings = require "app.settings.config"

local RECESSES = { pocket = true, slot = true }

---@param run MillRun
---@return table facts what a pass's `where` is told
local function facts_of(run)
  local sizes = {}
  for i, axis in ipairs { run.setup.x, cross(run.setup.z, run.setup.x) } do
    local low, high = extent(run.solid, axis)
    sizes[i] = high - low
  end
  return { machine = run.setup.machine, direction = run.setup.z, material = run.plan.material,
    width = math.min(sizes[1], sizes[2]), length = math.max(sizes[1], sizes[2]) }
end

---What the plan cuts later from a better side is not nibbled at now.
---@param run MillRun
local function reserve_later_work(run)
  local later, seen = {}, {}
  for _, operation in ipairs(run.setup.operations) do seen[operation.feature or run] = true end
  for _, operation in ipairs(run.plan.operations) do
    local feature, setup = operation.feature, operation.setup
    -- A mill would take an hour to carve a thread that the lathe could not cut.
    local is_turned_thread = operation.kind == "thread" and operation.machine.type == "lathe"
    if feature and feature.is_thread and is_turned_thread then
      later[#later + 1] = feature
    elseif feature and not seen[feature] and setup.id > run.setup.id and setup.z
      and (feature.is_hole or RECESSES[feature.type] and not parallel(setup.z, run.setup.z)) then
      later[#later + 1], seen[feature] = feature, true
    end
  end
  for _, feature in ipairs(later) do
    if feature.is_hole and feature.origin and feature.axis and feature.diameter then
      run.mill:reserve(feature.faces, feature.origin, feature.axis, feature.diameter / 2)
    else
      run.mill:reserve(feature.faces)
    end
  end
end

---A side that is drilled before the back is faced leaves the spare stock to the face mill.
---@param run MillRun
---@return boolean
local function only_drills(run)
  local setup = run.setup
  return run.setup.machine.type ~= "mill"
    or setup.has_spare_stock and not parallel(setup.z, run.plan.stock.z)
    and not lists.find(setup.operations, function(operation)
      return operation.tool and settings.values.tool_types[operation.tool.type].flutes
    end)
end

---@param run MillRun
return function(run)
  reserve_later_work(run)
  local facts, may_mill = facts_of(run), not only_drills(run)
  for _, rule in ipairs(rules.active "milling_pass") do
    local method = rule.method == "holes" and holes or may_mill and milling
    if method and (not rule.where or run.ask(rule, rule.where, facts)) then method(run, rule) end
  end
  run.mill:close()
  run.material:drop_loose()
end
