-- Gives a plan the times of its programs. Those choose their own cutters, so the time of each kind
-- of tool is shared among the plan's operations of that kind, as their estimates were.
local lists = require "app.base.lists"
local settings = require "app.settings.config"

local retime = {}

-- Where the programs use no tool of one of these types, another tool has done its work.
local REPLACEABLE = lists.word_set [[spot_drill centre_drill drill counterbore countersink face_mill
  end_mill ball_mill chamfer_mill corner_rounder turning_tool boring_bar grooving_tool
  inside_grooving_tool face_grooving_tool]]
local STAGED = lists.word_set "face_mill end_mill turning_tool"
local LEAST_MINUTES = 0.001

---Operations that share some minutes.
---@class TimeShare
---@field minutes number
---@field [integer] PlannedOperation

---@param tool Tool
---@param work {kind: string?, stage: string?} an operation or a cut
---@return string the same for the plan's operations and the cuts that stand for them
local function key_of(tool, work)
  local type = settings.values.tool_types[tool.type]
  if not (type.flutes or type.single_point) then return tool.name end
  local stage = type.single_point and work.kind == "face" and work.kind
    or work.stage == "rough" and work.stage or ""
  return STAGED[tool.type] and tool.type .. " " .. stage or tool.type
end

---@param setup Setup
---@param cuts table[]
---@param is_undone fun(operation: PlannedOperation): any
---@return TimeShare[] shares in the order of first use; some may lack operations, or minutes
local function shares_of(setup, cuts, is_undone)
  local shares, by_key = {}, {}
  local function share_for(tool, work)
    local key = key_of(tool, work)
    if not by_key[key] then
      by_key[key] = { minutes = 0 }
      shares[#shares + 1] = by_key[key]
    end
    return by_key[key]
  end
  for _, cut in ipairs(cuts) do
    local share = share_for(cut.source, cut)
    share.minutes = share.minutes + cut.cycle_minutes
  end
  for _, operation in ipairs(setup.operations) do
    if operation.tool and not is_undone(operation) then
      table.insert(share_for(operation.tool, operation), operation)
    end
  end
  return shares
end

---Cuts that the plan does not foresee go to the operations that the programs pass over. If either
---is lacking, the rest joins the longest work.
---@param shares TimeShare[]
---@return TimeShare[] shares that each have operations
local function paired(shares)
  local whole, rest, longest = {}, { minutes = 0 }, nil
  for _, share in ipairs(shares) do
    if share[1] and share.minutes > 0 then
      whole[#whole + 1] = share
      if not longest or share.minutes > longest.minutes then longest = share end
    else
      rest.minutes = rest.minutes + share.minutes
      lists.append(rest, lists.filter(share, function(operation)
        return REPLACEABLE[operation.tool.type]
      end))
    end
  end
  if longest and not (rest[1] and rest.minutes > 0) then
    lists.append(longest, rest)
    longest.minutes = longest.minutes + rest.minutes
  else
    whole[#whole + 1] = rest
  end
  return whole
end

---@param plan Plan changed
---@param machine Machine
---@param minutes number
local function add_minutes(plan, machine, minutes)
  plan.minutes, plan.cost = plan.minutes + minutes, plan.cost + minutes * machine.rate / 60
end

---@param plan Plan changed
---@param operation PlannedOperation changed
---@param minutes number
---@return number minutes as they are rounded
local function give(plan, operation, minutes)
  minutes = math.max(math.floor(minutes * 1000 + 0.5) / 1000, LEAST_MINUTES)
  if operation.is_estimate then
    local setup, change = operation.setup, minutes - operation.minutes
    setup.minutes, operation.minutes = setup.minutes + change, minutes
    add_minutes(plan, setup.machine, change)
  end
  return minutes
end

---@param plan Plan changed
---@param share TimeShare
local function hand_out(plan, share)
  local estimate, owed = 0, 0
  for _, operation in ipairs(share) do estimate = estimate + operation.minutes end
  for _, operation in ipairs(share) do
    owed = owed + share.minutes * operation.minutes / estimate
    owed = owed - give(plan, operation, owed)
  end
end

---Each operation is estimated with an approach of its own, but a tool that is already in the
---spindle only hops on to the next place.
---@param plan Plan changed
---@param run PlannedOperation[] of one tool, in one setup
local function hop_along(plan, run)
  local machine, height = run[1].setup.machine, settings.values.programs.travel_height
  for i = 2, #run do
    local from, to = run[i - 1].position, run[i].position
    local hop = (from and to and (to - from).length or 0) + 2 * height + (run[i].depth or 0)
    local saved = machine.approach_seconds / 60 - hop / machine.rapid
    if saved > 0 then give(plan, run[i], run[i].minutes - saved) end
  end
end

---The setups that the programs add are one more piece of work on the whole part.
---@param plan Plan changed
---@param added ProgramSetup[]
---@return number minutes
local function add_further_work(plan, added)
  local minutes, machine, last = 0, added[1].planned.machine, 0
  for _, setup in ipairs(added) do minutes = minutes + setup.cycle_minutes end
  for _, setup in ipairs(plan.setups) do last = setup.z and setup.id or last end
  local earlier = lists.filter(plan.whole_part, function(work) return work.after_setup < last end)
  minutes = math.floor(minutes * 1000 + 0.5) / 1000
  table.insert(plan.whole_part, #earlier + 1, {
    kind = "mill", rule = "further_setups", machine = machine, minutes = minutes,
    after_setup = last,
    note = ("what is left, in %d more setup%s"):format(#added, added[2] and "s" or ""),
  })
  add_minutes(plan, machine, minutes)
  return minutes
end

---@param plan Plan changed
---@param further number minutes of the setups that it lacks
local function add_up_cycles(plan, further)
  for _, setup in ipairs(plan.setups) do
    if setup.z then plan.cycle_minutes = (plan.cycle_minutes or further) + setup.minutes end
  end
end

---@param programs Programs whose plan is changed
---@param is_undone fun(operation: PlannedOperation): any such a one keeps its estimate
function retime.by_programs(programs, is_undone)
  local plan, cuts, added = programs.plan, {}, {}
  for _, setup in ipairs(programs.setups) do
    if setup.added then added[#added + 1] = setup else cuts[setup.planned.id] = setup.cuts end
  end
  for _, setup in ipairs(plan.setups) do
    local shares = setup.z and paired(shares_of(setup, cuts[setup.id] or {}, is_undone)) or {}
    for _, share in ipairs(shares) do hand_out(plan, share) end
  end
  add_up_cycles(plan, added[1] and add_further_work(plan, added) or 0)
end

---For a plan whose programs are neither made nor rehearsed.
---@param plan Plan changed
function retime.by_estimates(plan)
  local function is_same_run(a, b) return a.tool == b.tool and a.setup == b.setup end
  for _, run in ipairs(lists.stretches(plan.operations, is_same_run)) do
    if run[1].tool and run[1].setup.z then hop_along(plan, run) end
  end
  add_up_cycles(plan, 0)
end

return retime
