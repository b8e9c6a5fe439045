-- A plan as plain data, for JSON and CSV.
local graph = require "app.plan.graph"
local map = require("app.base.lists").map
local mapped = require("native.json").mapped
local units = require "app.base.units"

local output = {}

local OPERATION_FIELDS = {
  "id", "kind", "stage", "rule", "direction", "position", "diameter", "depth", "peck", "pitch",
  "allowance", "speed", "rpm", "feed", "feed_per_rev", "depth_of_cut", "stepover", "passes",
  "minutes", "note", "volume", "reach",
}

---@param value number
---@return number
local function rounded(value) return math.floor(value * 1000 + 0.5) / 1000 end

---@param operation PlannedOperation
---@return table
function output.operation(operation)
  local plain = {
    feature = operation.feature and operation.feature.id, faces = operation.faces,
    setup = operation.setup.id, machine = operation.machine.name,
    -- Work that has no tool is done with whatever its place has.
    tool = (operation.tool or operation.machine).name,
  }
  for _, key in ipairs(OPERATION_FIELDS) do plain[key] = operation[key] end
  plain.direction = operation.from or plain.direction
  plain.volume = plain.volume and math.floor(plain.volume + 0.5)
  plain.reach = plain.reach and math.ceil(plain.reach * 10 - 0.01) / 10
  return plain
end

---@param work WholePartWork
---@return table
function output.whole_part(work)
  return {
    kind = work.kind, rule = work.rule, machine = work.machine.name, minutes = work.minutes,
    note = work.note, tool = work.tool and work.tool.name, after_setup = work.after_setup,
  }
end

---@param blank Blank
---@return table
function output.stock(blank)
  return {
    shape = blank.shape, origin = blank.origin, x = blank.x, z = blank.z,
    size = map(blank.size, rounded), diameter = blank.diameter, bore = blank.bore,
    file = blank.file, volume = math.floor(blank.volume + 0.5), rule = blank.rule,
  }
end

---@param box HoldingBox
---@return table
local function plain_box(box)
  return {
    name = box.name, min = map(box.min, rounded), max = map(box.max, rounded),
    sacrificial = box.sacrificial,
  }
end

---@param setup Setup
---@return table
function output.setup(setup)
  return {
    id = setup.id, machine = setup.machine.name, minutes = rounded(setup.minutes),
    direction = setup.direction or setup.operations[1].direction,
    origin = setup.origin, x = setup.x, z = setup.z, held_by = setup.held_by,
    held_on = setup.held_on,
    holding = setup.holding and map(setup.holding, plain_box), rule = setup.rule,
    tabs = setup.tabs and map(setup.tabs, plain_box),
    indexed_from = setup.indexed_from and setup.indexed_from.id,
  }
end

---@param link PlannedLink
---@return table
local function plain_link(link)
  return {
    before = link.before.id, after = link.after.id, kind = link.kind, rule = link.rule,
    reason = link.reason, by = link.by,
  }
end

---@param tool Tool
---@return table
local function plain_tool(tool)
  return {
    name = tool.name, type = tool.type, material = tool.material, diameter = tool.diameter,
    width = tool.width, radius = tool.radius, angle = tool.angle, reach = tool.reach,
    flutes = tool.flutes, thread = tool.thread and tool.thread.name, note = tool.note,
    flute_length = tool.flute_length, shank = tool.shank, holder = tool.holder,
    number = tool.number,
  }
end

---@param remark Remark
---@return table
local function plain_remark(remark)
  return { feature = remark.feature.id, reason = remark.reason }
end

---@param plan Plan
---@return table only to be encoded
function output.plan(plan)
  return {
    material = plan.material, cost = rounded(plan.cost), minutes = rounded(plan.minutes),
    cycle_minutes = plan.cycle_minutes and rounded(plan.cycle_minutes),
    optimal = plan.optimal,
    stock = output.stock(plan.stock), setups = map(plan.setups, output.setup),
    whole_part = map(plan.whole_part, output.whole_part), remarks = map(plan.remarks, plain_remark),
    missing_tools = map(plan.missing_tools, function(entry)
      return {
        tool = entry.tool, features = map(entry.features, function(each) return each.id end),
      }
    end),
    operations = mapped(plan.operations, output.operation), tools = map(plan.tools, plain_tool),
    precedences = mapped(plan.precedences, plain_link),
    overruled = mapped(plan.overruled, plain_link),
    unplanned = mapped(plan.unplanned, plain_remark),
    unfinished = mapped(plan.unfinished, plain_remark),
  }
end

---@param operation PlannedOperation
---@param leaders LinksAt
---@return table
local function operation_row(operation, leaders)
  local row, position, ids = output.operation(operation), operation.position or {}, {}
  row.operation, row.direction = operation.id, units.direction(operation.direction)
  row.feature_type = operation.feature and operation.feature.type
  row.x, row.y, row.z = position.x, position.y, position.z
  for _, link in leaders, operation do
    if ids[#ids] ~= link.before.id then ids[#ids + 1] = link.before.id end
  end
  row.after = table.concat(ids, " ")
  return row
end

---A row for each operation, then for the work on the whole part, then for each remark.
---@param plan Plan
---@return table[] rows for ipairs; an operation's is made only when it is read
function output.rows(plan)
  local rest, leaders = map(plan.whole_part, output.whole_part), graph.leaders(plan.precedences)
  for _, kind in ipairs { "remarks", "unplanned", "unfinished" } do
    for _, remark in ipairs(plan[kind]) do
      local feature = remark.feature
      rest[#rest + 1] = {
        kind = kind == "remarks" and "remark" or kind,
        feature = feature.id, feature_type = feature.type, note = remark.reason,
      }
    end
  end
  return setmetatable({}, { __index = function(_, place)
    local operation = plan.operations[place]
    return operation and operation_row(operation, leaders) or rest[place - #plan.operations]
  end })
end

return output
