-- Checks what the functions of an operation rule return, and makes goals and operations of it.
local declare = require "app.host.rules.declare"
local fail = require "app.base.fail"
local features = require "private.features"
local settings = require "app.settings.config"
local sharing = require "app.base.sharing"
local sorted = require "app.base.sorted"
local sources = require "app.base.sources"
local suggest = require "app.base.suggest"

local answers = {}

local CUT = {
  kind = "string", stage = "string", tool = "table", diameter = "number", depth = "number",
  length = "number", area = "number", stock = "number", allowance = "number", peck = "number",
  pitch = "number", note = "string", leaves = "string", optional = "boolean", minutes = "number",
  place = "string", volume = "number", clears = "number", from = "userdata",
}
local REQUEST = {
  type = "string", diameter = "number", within = "number", min_diameter = "number",
  max_diameter = "number", max_width = "number", reach = "number", angle = "number",
  radius = "number", thread = "table", pick = "string", depth = "number",
}
local SAMPLES = { string = "", number = 0, table = {}, boolean = true, userdata = vector(0, 0, 1) }

---Also clears the fields that are false, so that `peck = deep and 3` needs no `or nil`.
---@param record table
---@param types table<string, string>
---@param what string
---@return string? complaint
local function check_fields(record, types, what)
  local faulty
  for key, value in pairs(record) do
    local wanted = types[key]
    if wanted and not value then
      record[key] = nil
    elseif type(value) ~= wanted then
      faulty = faulty and tostring(faulty) < tostring(key) and faulty or key
    end
  end
  if not faulty then return nil end
  if types[faulty] then
    return ('the "%s" of a %s must be %s.'):format(faulty, what,
      declare.type_words(SAMPLES[types[faulty]]))
  end
  return ('a %s has no "%s".%s\n  Choose from %s.'):format(what, faulty,
    suggest.hint(tostring(faulty), types), suggest.list(sorted.keys(types)))
end

local SIZES = {
  "diameter", "depth", "length", "area", "stock", "peck", "pitch", "volume", "minutes",
}

---@param tool ToolRequest
---@return string? complaint
local function fault_of_request(tool)
  local types = settings.values.tool_types
  if not types[tool.type] then
    return ('there is no tool type "%s".%s\n  Add it under "tool_types" in the configuration.')
      :format(tool.type, suggest.hint(tool.type or "", types))
  elseif tool.pick and tool.pick ~= "smallest" and tool.pick ~= "largest" then
    return ('"pick" cannot be "%s". Choose from smallest or largest.'):format(tool.pick)
  elseif tool.thread and not (tool.thread.name and tool.thread.diameter) then
    return 'the "thread" of a tool must be one such as notation.thread("M8") gives.'
  end
  return nil
end

---@param cut any
---@param machine Machine
---@return string? complaint
local function fault_of(cut, machine)
  if type(cut) ~= "table" or not cut.kind or not (cut.tool or cut.minutes) then
    return 'return a cut such as { kind = "drill", tool = { type = "drill", diameter = 5 } }, \z
      or { kind = "deburr", minutes = 2 }.'
  end
  local complaint = check_fields(cut, CUT, "cut")
    or cut.tool and (check_fields(cut.tool, REQUEST, "tool") or fault_of_request(cut.tool))
  if complaint then return complaint end
  if cut.stage and cut.stage ~= "rough" and cut.stage ~= "finish" then
    return ('a stage cannot be "%s". Choose from rough or finish.'):format(cut.stage)
  elseif not cut.minutes and (cut.place or not machine.max_rpm) then
    return 'work at a place with no spindle must give its "minutes".'
  elseif cut.minutes and cut.minutes < 0 then
    return 'the "minutes" of a cut cannot be below 0.'
  end
  for _, key in ipairs(SIZES) do
    if cut[key] and cut[key] <= 0 and key ~= "minutes" then cut[key] = nil end
  end
  return nil
end

---A damaged model can give a sound rule sizes that mean nothing.
---@param cut Cut
---@return string? problem
function answers.unmeasurable(cut)
  for _, key in ipairs(SIZES) do
    local size = cut[key] or 0
    if size ~= size or size > 1e12 then return ("its %s cannot be measured"):format(key) end
  end
  return nil
end

local operation_metatable = features.strict("operation", {
  "feature", "id", "setup", "position", "depth_of_cut", "stepover", "speed", "rpm", "feed",
  "feed_per_rev", "reach", "request", "why_tool", "ways", "after_setup", "model",
  "passes", "priced_for",
  table.unpack(sorted.keys(CUT)),
})

---@param rule Declaration
---@param goal Goal
---@param cut any
---@return PlannedOperation operation without its tool
---@return ToolRequest? request
function answers.operation(rule, goal, cut)
  local complaint = fault_of(cut, goal.machine)
  if complaint then declare.refuse(rule, complaint, "cut") end
  local operation = {
    rule = rule.name, goal = goal, feature = goal.feature, faces = goal.faces,
    machine = goal.machine, direction = goal.direction,
  }
  for key, value in pairs(cut) do operation[key] = value end
  operation.tool = nil
  sharing.note(operation, "library", 1)
  return setmetatable(operation, operation_metatable), cut.tool
end

-- The fields that goals of the shipped helpers may have; rule files add theirs by setting them.
local goal_fields = {}
for name in ([[
  form feature solid faces machine direction optional fit grade geometric roughness thread datum
  diameter diameter2 angle depth start through bottom room step undersize number inside length area
  perimeter gap usual_gap corner_radius sharp sloped_area slope blend_radius undercut floor_area
  blank treatments hardened cleared_by surplus top_area cutting_data tabs way_in centred half
  guided to_size is_parted
]]):gmatch("%S+") do
  goal_fields[name] = true
end

local first_goal_metatable = {
  __index = function(_, name)
    if goal_fields[name] or type(name) ~= "string" then return nil end
    if not sources.assigns(name) then
      fail.mistake('this goal has no "%s".%s', name, suggest.hint(name, goal_fields))
    end
    goal_fields[name] = true
  end,
}

---@param fields table
---@return Goal
function answers.first_goal(fields) return setmetatable(fields, first_goal_metatable) end

-- What the planner itself reads of a goal, with the words for a value that will do.
local GOAL_VALUES = {
  form = { "string", "text in quotes" }, diameter = { "number", "a number" },
  depth = { "number", "a number" }, direction = { "userdata", "a vector" },
  faces = { "table", "a list of faces" }, feature = { "table", "a feature" },
  machine = { "table", 'a machine. To work elsewhere, give the cut a "place"' },
}

---@param rule Declaration
---@param changes any
local function check_need(rule, changes)
  if type(changes) ~= "table" then
    declare.refuse(rule, 'return what must be there first, as in { form = "opening" }.', "needs")
  end
  for key, value in pairs(changes) do
    local wanted = value and GOAL_VALUES[key]
    if wanted and type(value) ~= wanted[1] or key == "machine" and not (value and value.rate) then
      declare.refuse(rule, ('the "%s" of a goal must be %s.'):format(key, GOAL_VALUES[key][2]),
        "needs")
    end
  end
  if not rule.as_built then require("app.host.slips.outcomes").check_goal(rule, changes) end
end

---@param rule Declaration
---@param goal Goal
---@param needs any
---@return Goal[]
function answers.goals(rule, goal, needs)
  if not needs then return {} end
  local goals, inherit = {}, { __index = goal }
  local is_list = type(needs) == "table" and (rawget(needs, 1) ~= nil or next(needs) == nil)
  for i, changes in ipairs(is_list and needs or { needs }) do
    check_need(rule, changes)
    goals[i] = { optional = false }
    for key, value in pairs(changes) do goals[i][key] = value end
    setmetatable(goals[i], inherit)
  end
  return goals
end

return answers
