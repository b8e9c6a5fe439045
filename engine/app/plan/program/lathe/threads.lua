-- Threads cut with an insert, in passes that each take the same area of the groove.
local lists = require "app.base.lists"
local plane = require "app.plan.program.lathe.plane"

local threads = {}

local settings = config.turning_programs
-- The depth of an ISO thread's groove, in pitches.
local OUTSIDE_DEPTH, INSIDE_DEPTH = 0.6134, 0.5413
-- A blank may be this many pitches off its radius, as a modelled thread or a tap drill is.
local OFF_SIZE = 0.25
-- The slide needs this many pitches to get up to speed.
local LEAD = 2
-- The end of a thread is moved back by so much at a time, until the tool clears a shoulder.
local BACK_OFF = 0.2
-- What stands this far above the crests is in the way.
local MARGIN = 0.02

---@param operation PlannedOperation
---@return boolean
function threads.is_left_hand(operation)
  local thread = operation.goal.thread or operation.tool.thread
  return rawget(operation.feature, "left_hand") or thread and thread.left_hand or false
end

---@param insert LatheRing in the view
---@param depth number of the whole groove
---@param share number of its area
---@return number depth at which the insert has taken that share
local function depth_for(insert, depth, share)
  local function width_at(height)
    local box = plane.box { plane.beyond(insert, 2, height, -1) }
    return box and box[3] - box[1] or 0
  end
  local tip, top = width_at(0), width_at(depth)
  local width = math.sqrt(tip ^ 2 + share * (top ^ 2 - tip ^ 2))
  return depth * (tip + width > 0 and share * (tip + top) / (tip + width) or share)
end

---@param tooling Tooling
---@param numbers LatheNumbers
---@param operation PlannedOperation
---@return LatheBox? thread where it has cut one
function threads.cut(tooling, numbers, operation)
  local pitch, view, is_inside = operation.pitch, tooling.view, tooling.side == "inside"
  local low, high = tooling.work:extent_of(operation.faces)
  local middle = (low + high) / 2
  local blank = pitch
    and tooling:material_in { middle - pitch / 2, -plane.FAR, middle + pitch / 2, plane.FAR }
  if not (blank and pitch) then return nil end
  local own_depth, crest = tooling.shape.thread_depth, blank[4]
  local depth = own_depth or (is_inside and INSIDE_DEPTH or OUTSIDE_DEPTH) * pitch
  -- The blank must have been turned, and to the size that this thread needs.
  local major = operation.diameter and operation.diameter / 2 or math.abs(crest)
  if math.abs(crest - (is_inside and depth - major or major)) > OFF_SIZE * pitch then return nil end
  local minor = operation.feature.is_thread and operation.feature.diameter2 or 0
  local root = own_depth and crest - own_depth
    or is_inside and -major or math.max(major - depth, minor / 2)
  local lane = crest + math.min(settings.lift, pitch / 2)
  depth = crest - root
  -- The groove runs out through a chamfer, so only beyond that must the whole insert be clear.
  local entry = high + depth + (operation.feature.is_thread and 0 or pitch)
  local start = high + depth + (1 + LEAD) * pitch
  local way_in = { tooling:move("rapid", { math.max(start, tooling.home[1]), tooling.home[2] }),
    tooling:move("rapid", { math.max(start, tooling.home[1]), lane }),
    tooling:move("rapid", { start, lane }) }
  local function pass(height, to)
    return { tooling:move("rapid", { start, height }), tooling:move("rapid", { to, height }),
      tooling:move("rapid", { to, lane }), tooling:move("rapid", { start, lane }) }
  end
  if not tooling:simulate(lists.joined(way_in, pass(root, entry))) then return nil end
  local insert = lists.map(tooling.shape.insert, view.to)
  local upper = lists.map(plane.beyond(insert, 2, depth + MARGIN, 1), view.back)
  local finish = low
  while not tooling:simulate(lists.joined(way_in, pass(root, finish)), { upper }) do
    finish = finish + BACK_OFF
    if finish > middle then return nil end
  end
  local back = { tooling:move("rapid", { finish, lane }) }
  if not tooling:simulate(lists.joined(way_in, back)) then return nil end
  lists.append(tooling.moves, way_in)
  local count = math.ceil(depth / numbers.depth)
  for i = 1, count do
    local list = pass(crest - depth_for(insert, depth, i / count), finish)
    list[2].kind, list[2].pitch = "thread", pitch
    lists.append(tooling.moves, list)
  end
  lists.append(tooling.moves, { way_in[2], way_in[1], tooling:move("rapid", tooling.home) })
  return plane.box { { view.back { finish, root }, view.back { entry, lane } } }
end

return threads
