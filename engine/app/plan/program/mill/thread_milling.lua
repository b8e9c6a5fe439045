-- A thread mill goes round a hole or a stud, and rises or falls by one pitch on each turn.
local lists = require "app.base.lists"
local machining = require "machining"
local tool_shapes = require "app.plan.tool_shapes"

local thread_milling = {}

-- The share of its radius that may be teeth.
local TEETH = 0.49
-- An outside thread of 60° is so many pitches deep (ISO 68-1, with a rounded root).
local OUTSIDE_DEPTH = 0.6134
-- The room that it must have in a hole, and that it keeps from a stud on its way down.
local HOLE_ROOM, STUD_ROOM = 0.05, 0.3

---@class MilledThread
---@field pitch number
---@field is_plain boolean
---@field orbit number the radius on which the tool's axis goes round
---@field door number the one at which it goes down and up
---@field stud number? the radius of an outside thread's crests
---@field top Vector? the middle of a stud's end, in the setup's frame
---@field run_out number? by which it may stop short of a shoulder

---@param run MillRun
---@param operation PlannedOperation
---@return MilledThread
function thread_milling.thread_of(run, operation)
  local feature, radius = assert(operation.feature), operation.tool.diameter / 2
  local thread = operation.goal.thread or machining.thread_of(feature)
  local is_plain = machining.is_plain_thread(feature, thread)
  if feature.is_hole or feature.internal then
    return { pitch = thread.pitch, orbit = thread.diameter / 2 - radius, door = 0,
      is_plain = is_plain }
  end
  local root = (feature.is_thread and feature.diameter2
    or thread.diameter - 2 * OUTSIDE_DEPTH * thread.pitch) / 2
  local stud, middle = feature.diameter / 2, run:place(feature.origin)
  local _, top = extent(operation.faces, run.setup.z)
  return { pitch = thread.pitch, orbit = root + radius, stud = stud, run_out = thread.pitch,
    door = math.max(stud, root) + STUD_ROOM + radius, is_plain = is_plain,
    top = vector(middle.x, middle.y, top - dot(run.setup.origin, run.setup.z)) }
end

---@param run MillRun
---@param work HoleWork
---@param bottom Vector
---@return Plunge|false found
---@return string? obstacle
function thread_milling.simulate(run, work, bottom)
  local thread, radius = assert(work.thread), work.tool.diameter / 2
  if not thread.is_plain then return false, "form" end
  if thread.stud then
    if thread.stud - (thread.orbit - radius) > TEETH * radius then return false, "teeth" end
    run:load(work.tool)
    local found, obstacle = run.mill:orbit(bottom, work.mouth.z,
      work.left_hand and -thread.pitch or thread.pitch, thread.stud, thread.orbit, thread.door)
    return found, obstacle == "material" and "waste" or obstacle
  end
  -- In a hole, all that it sweeps is one wider tool.
  local shape = assert(tool_shapes.of(work.tool))
  local function widened(at) return { at[1] > 0 and at[1] + thread.orbit or 0, at[2] } end
  run.mill:load { cutter = lists.map(shape.cutter, widened), body = lists.map(shape.body, widened) }
  return run.mill:plunge(bottom, math.max((1 - TEETH) * radius + thread.orbit, radius + HOLE_ROOM),
    true)
end

---Climb milling runs anticlockwise in a hole, and clockwise round a stud. A right-hand thread rises
---anticlockwise, so it is cut from the bottom up in the one and from the top down on the other.
---@param work HoleWork
---@param found Plunge
---@param safe number
---@return Move[]
function thread_milling.moves(work, found, safe)
  local x, y, thread = work.mouth.x, work.mouth.y, assert(work.thread)
  local orbit, pitch, is_outside = thread.orbit, thread.pitch, thread.stud ~= nil
  local turns, falls = math.ceil((found.top - found.z) / pitch), is_outside == not work.left_hand
  local z, rise = found.z + (falls and turns * pitch or 0), falls and -pitch or pitch
  -- The feed is the cutting edge's. In a hole that goes further round than the axis does.
  local feed = work.feed * (is_outside and 1 or orbit / (orbit + work.tool.diameter / 2))
  local door, between = x + thread.door, x + (thread.door + orbit) / 2
  local list = { { kind = "rapid", x = door, y = y },
    { kind = "rapid", z = math.max(found.retract, z) },
    { kind = "line", z = z, feed = work.feed },
    { kind = "arc", x = x + orbit, y = y, cx = between, cy = y, feed = feed } }
  for half = 1, 2 * turns do
    list[#list + 1] = { kind = "arc", x = x + (half % 2 == 0 and orbit or -orbit), y = y,
      z = z + rise * half / 2, cx = x, cy = y, clockwise = is_outside }
  end
  return lists.append(list, { { kind = "arc", x = door, y = y, cx = between, cy = y },
    { kind = "rapid", z = safe } })
end

return thread_milling
