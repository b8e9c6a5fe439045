-- The form in which every program is handed on, and what a cycle or an arc in it comes to.
local moves = {}

---Lengths are mm in the setup's frame; one that is left out stays as it was. On a lathe `x` is a
---radius, there is no `y`, and `feed` is for each turn; on a mill it is for each minute.
---A cycle (drill, bore, tap) goes over at the present height, down to `retract`, cuts to `z`, and
---comes back to that height.
---@class Move
---@field kind string rapid, line, arc, drill, bore, tap, thread, dwell, comment, compensate or
---end_compensation
---@field x number?
---@field y number?
---@field z number?
---@field feed number?
---@field cx number? an arc's centre, with `cy` on a mill and `cz` on a lathe
---@field cy number?
---@field cz number?
---@field clockwise boolean? as seen from +Z on a mill, and from +Y on a lathe
---@field retract number?
---@field peck number?
---@field dwell number? seconds
---@field pitch number? of a tap or a thread
---@field side "left"|"right"|nil
---@field label string? of a comment
---@field text string?

---What one tool does in one go. It starts with a rapid that gives every axis, and ends clear.
---@class ProgramCut
---@field tool {number: integer, name: string?, type: string?, diameter: number?}
---@field title string?
---@field rpm number with `surface_speed`, the most that is allowed
---@field surface_speed number? m/min, on a lathe
---@field reversed boolean? the spindle turns backwards, as for a left-hand thread
---@field moves Move[]
---@field minutes number? of its feed moves, once they have been added up
---@field cycle_minutes number? with its rapid moves and its approach
---@field engagement number? the greatest that a mill's simulation measured

---@class MachineProgram
---@field number integer?
---@field machine "mill"|"lathe"
---@field inches boolean?
---@field heading string[][]? a label and a text for each line
---@field cuts ProgramCut[]

---@alias ToolPlace {x: number, y: number, z: number}

moves.CYCLES = { drill = true, bore = true, tap = true }
-- A pecking drill comes back at speed to this far above the chips.
local PECK_GAP = 0.25
-- Ends of an arc that are nearer than this make it a whole circle.
local SAME_POINT = 1e-6

---@param move Move
---@param at ToolPlace
---@return ToolPlace
function moves.end_of(move, at)
  local z = moves.CYCLES[move.kind] and math.max(at.z, move.retract) or move.z or at.z
  return { x = move.x or at.x, y = move.y or at.y, z = z }
end

---@param move Move an arc
---@param at ToolPlace
---@return number radius
---@return number sweep in radians, negative if clockwise
---@return fun(share: number): ToolPlace
function moves.arc(move, at)
  local to = moves.end_of(move, at)
  local u, v, w, cu, cv = "x", "y", "z", move.cx, move.cy
  if move.cz then u, v, w, cu, cv = "z", "x", "y", move.cz, move.cx end
  local radius = math.sqrt((at[u] - cu) ^ 2 + (at[v] - cv) ^ 2)
  local start, sense = math.atan(at[v] - cv, at[u] - cu), move.clockwise and -1 or 1
  local sweep = sense * (math.atan(to[v] - cv, to[u] - cu) - start) % (2 * math.pi)
  if math.abs(to[u] - at[u]) + math.abs(to[v] - at[v]) < SAME_POINT then sweep = 2 * math.pi end
  return radius, sense * sweep, function(share)
    if share == 1 then return to end
    local angle = start + sense * sweep * share
    return { [u] = cu + radius * math.cos(angle), [v] = cv + radius * math.sin(angle),
      [w] = at[w] + (to[w] - at[w]) * share }
  end
end

---@param move Move an arc
---@param at ToolPlace
---@param chord number how far the lines may stray from it
---@return ToolPlace[] corners after its start
function moves.arc_points(move, at, chord)
  local radius, sweep, point_at = moves.arc(move, at)
  local step = 2 * math.sqrt(2 * chord / math.max(radius, chord))
  local count, points = math.max(math.ceil(math.abs(sweep) / step), 1), {}
  for i = 1, count do points[i] = point_at(i / count) end
  return points
end

---@param move Move a cycle
---@param at ToolPlace
---@param feed number
---@return Move[] plain rapids, lines and dwells that do the same
function moves.spelled_out(move, at, feed)
  local list = { { kind = "rapid", z = math.max(at.z, move.retract) },
    { kind = "rapid", x = move.x, y = move.y }, { kind = "rapid", z = move.retract } }
  local depth = move.retract
  while move.peck and depth - move.peck > move.z + SAME_POINT do
    depth = depth - move.peck
    list[#list + 1] = { kind = "line", z = depth, feed = feed }
    list[#list + 1] = { kind = "rapid", z = move.retract }
    list[#list + 1] = { kind = "rapid", z = math.min(depth + PECK_GAP, move.retract) }
  end
  list[#list + 1] = { kind = "line", z = move.z, feed = feed }
  list[#list + 1] = move.dwell and { kind = "dwell", dwell = move.dwell } or nil
  list[#list + 1] = move.kind ~= "drill" and { kind = "line", z = move.retract } or nil
  list[#list + 1] = { kind = "rapid", z = math.max(at.z, move.retract) }
  return list
end

---@param cut ProgramCut
---@param machine "mill"|"lathe"
---@param chord number how far straight steps may stray from an arc
---@param visit fun(from: ToolPlace, to: ToolPlace, feed: number?) with no feed for a rapid
function moves.trace(cut, machine, chord, visit)
  local at, feed
  local function follow(move)
    if move.kind == "comment" or move.kind == "dwell" then return end
    at, feed = at or { x = move.x, y = move.y or 0, z = move.z }, move.feed or feed
    local rate = move.pitch and move.pitch * (machine == "mill" and cut.rpm or 1) or feed
    if moves.CYCLES[move.kind] then
      for _, plain in ipairs(moves.spelled_out(move, at, rate)) do follow(plain) end
      return
    end
    local points = move.kind == "arc" and moves.arc_points(move, at, chord)
    for _, to in ipairs(points or { moves.end_of(move, at) }) do
      visit(at, to, move.kind ~= "rapid" and rate or nil)
      at = to
    end
  end
  for _, move in ipairs(cut.moves) do follow(move) end
end

---@param cut ProgramCut
---@param from number a radius
---@param to number
---@return number minutes for each turn, on average between the two
local function turn_time(cut, from, to)
  if not cut.surface_speed then return 1 / cut.rpm end
  local STEPS, sum = 8, 0
  for i = 1, STEPS do
    local radius = math.abs(from + (to - from) * (i - 0.5) / STEPS)
    sum = sum + math.max(1 / cut.rpm, 2 * math.pi * radius / (1000 * cut.surface_speed))
  end
  return sum / STEPS
end

---@param cut ProgramCut
---@param machine "mill"|"lathe"
---@return number minutes of all feed moves
---@return number rapid_length mm
function moves.minutes(cut, machine)
  local CHORD, minutes, rapid_length = 0.01, 0, 0
  moves.trace(cut, machine, CHORD, function(from, to, feed)
    local length = math.sqrt((to.x - from.x) ^ 2 + (to.y - from.y) ^ 2 + (to.z - from.z) ^ 2)
    if not feed then
      rapid_length = rapid_length + length
    else
      minutes = minutes + length / feed * (machine == "lathe" and turn_time(cut, from.x, to.x) or 1)
    end
  end)
  return minutes, rapid_length
end

return moves
