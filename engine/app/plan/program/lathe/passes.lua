-- Runs the rules for lathe programs on one setup: each picks tools and a method, and the method
-- cuts what it safely can.
local Tooling = require "app.plan.program.lathe.tooling"
local cutting = require "app.plan.cutting"
local holes = require "app.plan.program.lathe.holes"
local lists = require "app.base.lists"
local plane = require "app.plan.program.lathe.plane"
local rules = require "app.host.rules"
local threads = require "app.plan.program.lathe.threads"
local toolbox = require "app.plan.toolbox"
local turning = require "app.plan.program.lathe.turning"

local values = require("app.settings.config").values
local settings = config.turning_programs
-- A rule's tools take turns until nothing is left for them, or this many have.
local MOST_TURNS = 8
-- Asked of the cutting data, to learn the speed and depth of cut that nothing else limits.
local AMPLE = 1000
-- A tool that reaches everything, to learn at little cost whether a side has any material left.
local NEEDLE = { insert = plane.rectangle(-0.01, -0.01, 0.01, 0.01), body = {}, width = 0,
  least_bore = 0.05 }
---@type any
local NO_TOOL = {}

---@class LatheCut: ProgramCut
---@field rule string
---@field tooling Tooling
---@field source Tool
---@field kind string? as the plan's operations have it
---@field stage string? likewise

---@class LatheRun
---@field work LatheWork
---@field context PlanContext
---@field cuts table[] each a LatheCut but for its `tool`, which is not yet numbered
---@field threads LatheBox[]
---@field taken_over PlannedOperation[] threads that an earlier setup could not cut
---@field put_off PlannedOperation[] those that this one leaves to the next
---@field has_next boolean
---@field undone PlannedOperation[]
---@field rule Declaration the one that is running
local Run = {}
Run.__index = Run

---@param field string
---@param ... any
---@return any what the rule's function of that name gives
function Run:ask(field, ...)
  rules.running = self.rule
  local answer = self.rule[field](...)
  rules.running = nil
  return answer
end

---@return number
function Run:allowance() return self.rule.allowance or config.planning.finishing_allowance end

---@param tooling Tooling
---@param operation PlannedOperation?
---@return LatheNumbers
---@return {rpm: number, surface_speed: number?}
function Run:numbers(tooling, operation)
  local tool, shape, machine = tooling.tool, tooling.shape, self.work.setup.machine
  local material = values.materials[self.context.material]
  local function conditions(stage)
    return cutting({ kind = "turn", stage = stage, diameter = AMPLE, stock = AMPLE, length = 1 },
      tool, machine, material)
  end
  local rough, rule, limits = conditions "rough", self.rule, values.programs
  local most_feed = shape.most_feed
    or (shape.insert and math.huge or limits.max_feed_per_turn * tool.diameter)
  local feed = math.min(rough.feed_per_rev * (rule.feed or 1), most_feed)
  local numbers = {
    feed = feed, finish_feed = math.min(conditions("finish").feed_per_rev, feed),
    depth = math.min(rough.depth_of_cut or AMPLE, shape.most_depth or AMPLE, rule.depth or AMPLE),
    stepover = math.min(values.tool_types[tool.type].stepover or 1, 1),
    allowance = self:allowance(),
  }
  if operation and (operation.pitch or not shape.insert) then
    numbers.feed = operation.pitch or math.min(operation.feed_per_rev, most_feed)
    local fastest = operation.pitch and settings.thread_feed or limits.max_feed
    return numbers, { rpm = math.floor(math.min(assert(operation.rpm), fastest / numbers.feed)) }
  end
  local rpm = assert(shape.insert and machine.max_rpm or rough.rpm)
  return numbers, { rpm = math.min(rpm, rule.rpm or math.huge, limits.max_feed // feed),
    surface_speed = shape.insert and math.floor(assert(rough.speed) + 0.5) or nil }
end

---@param tooling Tooling
---@param operation PlannedOperation?
---@param covers LatheRing[]?
---@return boolean whether it has cut anything
function Run:cut(tooling, operation, covers)
  local method, thread = self.rule.method, nil
  local numbers, spindle = self:numbers(tooling, operation)
  if not tooling:can_come() then return false end
  if method == "thread" and operation then
    thread = tooling.shape.insert and threads.cut(tooling, numbers, operation)
      or not tooling.shape.insert and holes.tap(tooling, operation) or nil
  elseif method == "drill" then
    holes.drill(tooling, numbers, operation)
  else
    turning[method](tooling, numbers, covers or {})
  end
  self.threads[#self.threads + 1] = thread
  local moves = tooling:finish()
  self.cuts[#self.cuts + 1] = moves and {
    tooling = tooling, title = self.rule.summary or self.rule.name, rule = self.rule.name,
    source = tooling.tool, kind = tooling.side == "end" and "face" or nil,
    stage = method == "levels" and "rough" or nil,
    moves = moves, rpm = spindle.rpm, surface_speed = spindle.surface_speed,
    reversed = thread and operation and threads.is_left_hand(operation) or nil,
  }
  return moves ~= nil
end

---@param tool Tool
---@param operation PlannedOperation?
---@return Tooling[] one for each shape that the rule gives the tool
function Run:toolings(tool, operation)
  local rule = self.rule
  if not rule.shape then return { Tooling.new(self.work, "face", tool, holes.shape(tool)) } end
  local answer = self:ask("shape", tool, operation)
  local shapes = type(answer) == "table" and not answer.insert and answer or { answer }
  return lists.map(shapes, function(shape)
    require("app.plan.words.turning_pass").check_shape(rule, shape)
    return Tooling.new(self.work, rule.side, tool, shape)
  end)
end

---@param wanted ToolRequest
---@return Tool[] every size that suits, the largest first
function Run:all_sizes(wanted)
  local tools, request = {}, {}
  for key, value in pairs(wanted) do request[key] = value end
  while true do
    local tool = toolbox.find(self.context.shop.tools, request)[1]
    if not tool or tool == tools[#tools] or #tools == 2 * MOST_TURNS then return tools end
    tools[#tools + 1] = tool
    if not (tool.width or tool.diameter) then return tools end
    -- The tool list takes sizes within a hundredth for the same.
    request[tool.width and "max_width" or "max_diameter"] = (tool.width or tool.diameter) - 0.05
  end
end

---Of a rule's tools, the first that reaches a good share of what any of them can; or the next,
---if that is already in use.
---@param toolings Tooling[]
---@param measure fun(tooling: Tooling): number the area that it reaches
---@param all number that any tool could reach
---@return integer?
function Run:most_useful(toolings, measure, all)
  local areas = {}
  local function area_of(tooling)
    areas[tooling] = areas[tooling] or measure(tooling)
    return areas[tooling]
  end
  local function is_useful(tooling)
    local area = area_of(tooling)
    local rivalled = area / settings.larger_tool_share
    -- The others are only measured if one of them could be so much better.
    return area > 0 and (rivalled >= all
      or not lists.find(toolings, function(other) return area_of(other) > rivalled end))
  end
  local function is_in_use(own)
    return own and lists.find(self.cuts, function(cut)
      return cut.tooling.tool == own.tool and cut.tooling.shape.note == own.shape.note
    end)
  end
  for i, tooling in ipairs(toolings) do
    if is_useful(tooling) then
      local next_one = toolings[i + 1]
      return not is_in_use(tooling) and is_in_use(next_one) and is_useful(next_one) and i + 1 or i
    end
  end
end

---@return Tooling[] every size and shape of the rule's tool
function Run:candidates()
  local wanted = self.rule.tool
  if not wanted.max_width and values.tool_types[wanted.type].sized_by == "width" then
    wanted = { type = wanted.type, max_width = AMPLE }
  end
  return lists.flattened(lists.map(self:all_sizes(wanted),
    function(tool) return self:toolings(tool) end))
end

function Run:by_material()
  local rule, work = self.rule, self.work
  local function is_wanted(feature) return self:ask("needs", feature) end
  if rule.needs and not lists.find(work.features, is_wanted) then return end
  local function is_left(feature) return self:ask("leaves", feature) end
  local covers = rule.leaves and work:covers(is_left) or {}
  local allowance = rule.method == "levels" and self:allowance() or 0
  local needle, toolings = Tooling.new(work, rule.side, NO_TOOL, NEEDLE), nil
  local function area_of(tooling) return turning.within_reach(tooling, allowance, covers) end
  for _ = 1, MOST_TURNS do
    local all = (not toolings or toolings[1]) and area_of(needle) or 0
    if all == 0 then return end
    toolings = toolings or self:candidates()
    local best = self:most_useful(toolings, area_of, all)
    if not best then return end
    self:cut(table.remove(toolings, best), nil, covers)
  end
end

function Run:by_bores()
  for i = 1, #holes.bores(self.work) do
    local wanted = self:ask("for_bore", holes.bores(self.work)[i]) or {}
    local is_list = type(wanted) == "table" and not wanted.type
    for _, request in ipairs(is_list and wanted or { wanted }) do
      if type(request) ~= "table" then
        rules.refuse(self.rule, 'return a tool such as { type = "drill", diameter = 5 }, or a \z
          list of them.', "for_bore")
      end
      local tool = toolbox.find(self.context.shop.tools, request)[1]
      if tool and self:cut(self:toolings(tool)[1]) then break end
    end
  end
end

function Run:by_plan()
  local rule = self.rule
  local may_move = rule.method == "thread" and rule.shape
  local taken_over = may_move and self.taken_over or {}
  for _, operation in ipairs(lists.joined(self.work.setup.operations, taken_over)) do
    if operation.tool and self:ask("planned", operation) then
      local is_done = lists.find(self:toolings(operation.tool, operation),
        function(tooling) return self:cut(tooling, operation) end)
      -- Other work that is not done shows as material that is left.
      if not is_done and (rule.method ~= "drill" or not operation.feature) then
        table.insert(may_move and self.has_next and self.put_off or self.undone, operation)
      end
    end
  end
end

---@param work LatheWork
---@param context PlanContext
---@param taken_over PlannedOperation[]
---@param has_next boolean
---@return LatheRun
return function(work, context, taken_over, has_next)
  local run = setmetatable({ work = work, context = context, cuts = {}, threads = {},
    taken_over = taken_over, has_next = has_next, put_off = {}, undone = {} }, Run)
  for _, rule in ipairs(rules.active "turning_pass") do
    run.rule = rule
    if rule.planned then
      run:by_plan()
    elseif rule.for_bore then
      run:by_bores()
    else
      run:by_material()
    end
  end
  return run
end
