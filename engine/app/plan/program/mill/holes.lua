-- The passes that send a tool down its own axis: drilling, boring, reaming and tapping cycles.
-- Thread mills go round it.
local lists = require "app.base.lists"
local settings = require "app.settings.config"
local sorted = require "app.base.sorted"
local thread_milling = require "app.plan.program.mill.thread_milling"
local toolbox = require "app.plan.toolbox"

local CYCLES = { reamer = "bore", boring_head = "bore", tap = "tap" }
-- The share of its radius, and the most in mm, by which a tool that follows a hole may widen it.
local WIDENS = { reamer = { 0.3, 0.6 }, boring_head = { 0.5, 3 }, tap = { 0.29, math.huge } }
-- A hole that stops short by less is as deep as planned.
local SHORT = 0.3
local OBSTACLES = {
  part = "the part is in the way", shank = "its shank would rub",
  holder = "its holder would touch", fixture = "the holding is in the way",
  material = "the hole is not open for it", shape = "its shape cannot be simulated",
  waste = "material is left round the stud", teeth = "it is too thin for so deep a thread",
  form = "a tapered, square or trapezoidal thread is not milled",
}
-- These are no matter of depth.
local UNFIT = { shape = true, teeth = true, form = true }

---@class HoleWork
---@field tool Tool
---@field mouth Vector in the setup's frame
---@field depth number of the full diameter or, for a spot drill, of the point
---@field through boolean?
---@field is_countersink boolean?
---@field peck number?
---@field pitch number?
---@field thread MilledThread?
---@field left_hand boolean?
---@field rpm number
---@field feed number

---@alias Plunge {z: number, top: number, retract: number}

---@param tool Tool
---@return number
local function point_length(tool)
  return tool.angle and tool.angle < 180 and tool.diameter / 2 / math.tan(math.rad(tool.angle / 2))
    or 0
end

---A countersink is sent as deep as the part lets it go, which is to its seat.
---@param work HoleWork
---@return number z
local function bottom_of(work)
  local tool, z = work.tool, work.mouth.z - work.depth
  if tool.type == "spot_drill" and not work.is_countersink then
    return math.max(z, work.mouth.z - point_length(tool))
  end
  return z - point_length(tool) - (work.through and settings.values.programs.breakthrough or 0)
end

---@param run MillRun
---@param work HoleWork
---@return Plunge|false found
---@return string? obstacle
local function simulate(run, work)
  local bottom = vector(work.mouth.x, work.mouth.y, bottom_of(work))
  if work.thread then return thread_milling.simulate(run, work, bottom) end
  local radius, widens = work.tool.diameter / 2, WIDENS[work.tool.type]
  local core = widens and radius - math.min(widens[1] * radius, widens[2])
  if run:load(work.tool) == "formed" and not core then return false, "shape" end
  return run.mill:plunge(bottom, core, work.pitch ~= nil)
end

---@param run MillRun
---@param rule Declaration
---@param work HoleWork
---@return true|string made or why not
local function make(run, rule, work)
  local tool, mouth = work.tool, work.mouth
  local found, obstacle = simulate(run, work)
  local lack = (found and found.z or mouth.z) - (mouth.z - work.depth)
  local may_lack = math.max(SHORT, found and work.thread and work.thread.run_out or 0)
  local verdict = (lack > may_lack or UNFIT[obstacle]) and OBSTACLES[obstacle] or true
  if not found then return verdict end
  found.retract = math.max(found.retract, mouth.z + settings.values.programs.clearance)
  local cut, reversed = run.cuts[#run.cuts], tool.type == "tap" and work.left_hand or nil
  if not (cut and cut.source == tool and cut.rule == rule.name and cut.rpm == work.rpm
    and cut.reversed == reversed) then
    cut = { source = tool, rule = rule.name, title = rule.summary, rpm = work.rpm,
      reversed = reversed, moves = { { kind = "rapid", x = mouth.x, y = mouth.y, z = run.safe } } }
    table.insert(run.cuts, cut)
  end
  lists.append(cut.moves, work.thread and thread_milling.moves(work, found, run.safe) or { {
    kind = CYCLES[tool.type] or "drill", x = mouth.x, y = mouth.y, z = found.z,
    retract = found.retract, feed = not work.pitch and work.feed or nil, pitch = work.pitch,
    peck = work.peck or nil } })
  return verdict
end

---@param run MillRun
---@param operation PlannedOperation
---@return HoleWork
local function planned_work(run, operation)
  local tool, feature = assert(operation.tool), assert(operation.feature)
  local thread = tool.type == "thread_mill" and thread_milling.thread_of(run, operation) or nil
  local pitch = thread and thread.pitch or tool.type == "tap" and operation.pitch or nil
  local fastest = tool.type == "tap" and settings.values.programs.max_feed // pitch or math.huge
  local rpm = math.min(assert(operation.rpm), fastest)
  local mouth = thread and thread.top or run:place(operation.position)
  return { tool = tool, mouth = mouth, depth = operation.depth or 0,
    is_countersink = operation.kind == "countersink",
    through = feature.is_hole and feature.through
      and (operation.depth or 0) > feature.depth - SHORT,
    thread = thread,
    left_hand = feature.left_hand or operation.goal.thread and operation.goal.thread.left_hand,
    peck = operation.peck, pitch = pitch, rpm = rpm, feed = run.capped(tool, operation.feed, rpm) }
end

---@param run MillRun
---@param hole Feature
---@return boolean
local function is_unopened(run, hole)
  if not (hole.is_hole and hole.origin and parallel(hole.axis, run.setup.z))
    or not (hole.through or dot(hole.axis, run.setup.z) > 0) then
    return false
  end
  return run.material:finished(hole.faces) < 1 - settings.values.programs.unfinished_share
end

---@param run MillRun
---@param rule Declaration
---@param hole Feature
---@return HoleWork?
local function own_work(run, rule, hole)
  local request = run.ask(rule, rule.for_hole, hole)
  if type(request) ~= "table" then return nil end
  local mouth, box = run:place(hole.origin), run.context.shop.tools
  if dot(hole.axis, run.setup.z) < 0 then mouth = mouth + vector(0, 0, hole.depth) end
  local usual = toolbox.find(box, request)[1]
  if not usual then return nil end
  local function reaching(depth)
    return toolbox.find(box, { type = usual.type, diameter = usual.diameter,
      reach = depth + usual.diameter / 2 })[1]
  end
  local tool = reaching(run.top - mouth.z + hole.depth + 1) or reaching(hole.depth) or usual
  local rpm, feed = run:speeds(tool, { kind = "drill" })
  return { tool = tool, mouth = mouth, depth = hole.depth, through = hole.through, rpm = rpm,
    feed = feed,
    peck = hole.depth > settings.values.planning.holes.peck_above * tool.diameter and tool.diameter
    or nil }
end

---@param run MillRun
---@param rule Declaration
local function drill_the_rest(run, rule)
  local spoken_for, works = {}, {}
  for _, operation in ipairs(run.plan.operations) do
    local tool = operation.tool
    if operation.feature and tool and (CYCLES[tool.type] or tool.type == "thread_mill"
      or tool.type == "drill" and operation.setup.id > run.setup.id) then
      spoken_for[operation.feature] = true
    end
  end
  for _, hole in ipairs(run.solid.features) do
    works[#works + 1] = not spoken_for[hole] and is_unopened(run, hole) and own_work(run, rule,
      hole) or nil
  end
  sorted.sort(works, function(a, b) return a.tool.name < b.tool.name end)
  for _, work in ipairs(works) do make(run, rule, work) end
end

---@param run MillRun
---@param rule Declaration
return function(run, rule)
  if rule.for_hole then return drill_the_rest(run, rule) end
  local operations = lists.filter(run.setup.operations or {}, function(operation)
    local feature = operation.feature
    return feature and operation.tool and operation.position and not run.done[operation]
      and (feature.is_hole or feature.type == "thread" and feature.internal
        or operation.tool.type == "thread_mill")
      and run.ask(rule, rule.planned, operation)
  end)
  for _, operation in ipairs(operations) do
    run.done[operation] = make(run, rule, planned_work(run, operation))
  end
end
