-- Circles and arcs of like features.
local records = require "private.records"
local tables = require "native.tables"
local vectors = require "native.vectors"

local circles = {}

local TURN = 2 * math.pi

---@param members Feature[]
---@return Vector
function circles.middle_of(members)
  local sum = vector(0, 0, 0)
  for i = 1, #members do sum = sum + members[i].origin end
  return sum / #members
end

---The axis of the circle through three points.
---@param a Vector
---@param b Vector
---@param c Vector
---@return {origin: Vector, axis: Vector}? line nil if they are in a row
function circles.through(a, b, c)
  local u, v = b - a, c - a
  local normal = cross(u, v)
  if normal.length <= 1e-3 * u.length * v.length then return nil end
  local lever = cross(v * dot(u, u) - u * dot(v, v), normal)
  return { origin = a + lever / (2 * dot(normal, normal)), axis = normal.unit }
end

---The axis of the circle that some features would all lie on, from three that are far apart.
---@param members Feature[]
---@return {origin: Vector, axis: Vector}?
function circles.axis_of(members)
  local first = members[1].origin
  local second = vectors.furthest(members, first)
  return first and circles.through(first, second, vectors.furthest(members, first, second - first))
end

---The features as a circle or an arc, if they are a whole number of steps apart round an axis.
---@param members Feature[]
---@param line {origin: Vector, axis: Vector}
---@param tolerance number
---@return Array?
function circles.about(members, line, tolerance)
  local centre = vectors.at_level(line.origin, line.axis, dot(members[1].origin, line.axis))
  local radius, count = (members[1].origin - centre).length, #members
  local turns = radius > tolerance and vectors.turns(members, centre, line.axis, tolerance)
  if not turns then return nil end
  local order, gaps, least, widest = tables.rising(turns), tables.new(count, 0), TURN, count
  for i = 1, count do
    gaps[i] = (i < count and turns[order[i + 1]] or TURN) - turns[order[i]]
    least = math.min(least, gaps[i])
  end
  for i = 1, count do
    if gaps[i] > gaps[widest] + least / 4 then widest = i end
  end
  if least * radius <= 2 * tolerance then return nil end
  -- An arc starts after its widest gap.
  local ordered = tables.new(count, 0)
  local places, reached = tables.new(count + 1, 0), tables.new(count + 1, 0)
  places[1], reached[1] = 0, 0
  for i = 1, count do
    local at = (widest + i - 1) % count + 1
    ordered[i] = members[order[at]]
    places[i + 1], reached[i + 1] = places[i] + math.floor(gaps[at] / least + 0.5),
      reached[i] + gaps[at]
  end
  local function fits(pitch)
    for i = 2, count do
      if math.abs(reached[i] - places[i] * pitch) * radius > tolerance then return false end
    end
    return true
  end
  local all_round = places[count + 1]
  local goes_round = fits(TURN / all_round)
  local pitch = goes_round and TURN / all_round or reached[count] / places[count]
  if not (goes_round or fits(pitch)) then return nil end
  -- With gaps in several places it is a whole circle, of which some are left out.
  local within = places[count] + 1 - count
  local is_whole = goes_round
    and (all_round == count or within > 0 and all_round - count <= 2 * within)
  return records.array {
    shape = "circular", members = ordered, pitch = math.deg(pitch), diameter = 2 * radius,
    origin = centre, axis = line.axis, missing = is_whole and all_round - count or within,
    sweep = is_whole and 360 or math.deg(pitch * places[count]),
  }
end

---The circle or arc on which a feature lies half way between its two nearest neighbours.
---@param spots Places
---@param seed Feature
---@param tolerance number
---@return Array?
function circles.at(spots, seed, tolerance)
  local step = spots:step_aside(seed)
  local back = step and spots:step_aside(seed, step)
  if not (step and back) then return nil end
  local line = near(back.length, step.length, tolerance)
    and circles.through(seed.origin + back, seed.origin, seed.origin + step)
  if not line then return nil end
  local x, pitch = seed.origin - line.origin, math.rad(180 - angle(step, back))
  local y, members, seen = cross(line.axis, x), { seed }, { [seed] = true }
  for _, way in ipairs { pitch, -pitch } do
    for i = 1, math.floor(TURN / pitch) do
      local member =
        spots:at(line.origin + x * math.cos(i * way) + y * math.sin(i * way), tolerance)
      if not member or seen[member] then break end
      members[#members + 1], seen[member] = member, true
    end
  end
  return members[3] and circles.about(members, line, tolerance)
end

return circles
