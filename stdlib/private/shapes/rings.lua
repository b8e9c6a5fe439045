-- Faces that go round one axis, and where they would end if no chamfer or round broke their edges.
local lists = require "app.base.lists"

local rings = {}

-- A chamfer may have its own edge rounded.
local MOST_BREAKS = 2

---Whether a face goes round the axis of another, or is flat and square to it.
---@type fun(face: Face, round: Face): boolean
rings.is_about = require("native.rounds").is_about

---Where along an axis a cylinder or cone would meet another ring.
---@param wall Face
---@param other Face
---@param axis Vector
---@return number?
local function meeting_level(wall, other, axis)
  if other.normal then return dot(other.origin, axis) end
  local cone, cylinder = wall, other
  if other.apex then cone, cylinder = other, wall end
  if not (cone.apex and cylinder.surface == "cylinder") then return nil end
  local run = cylinder.radius / math.tan(math.rad(cone.half_angle))
  return dot(cone.apex + cone.axis * run, axis)
end

---@param wall Face
---@param first Face a break beside it
---@param axis Vector
---@param is_break fun(face: Face): any
---@return number? level
local function level_beyond(wall, first, axis, is_break)
  local passed = { first }
  for _ = 1, MOST_BREAKS do
    local beyond = lists.find(passed[#passed]:neighbours(), function(face)
      return face.siblings ~= wall.siblings and face ~= first and rings.is_about(face, wall)
    end)
    if not beyond then break end
    if not is_break(beyond) then
      local level, low, high = meeting_level(wall, beyond, axis), extent(passed, axis)
      if level then return math.max(low, math.min(high, level)) end
      break
    end
    passed[#passed + 1] = beyond
  end
  -- With nothing to meet, a break still belongs to the wall whose corner it takes off.
  local _, bend = wall:meets(first)
  if bend ~= "convex" then return nil end
  local low, high = extent(first, axis)
  local from, to = extent(wall, axis)
  return low + high > from + to and high or low
end

---How far the pieces of a cylinder or cone reach along its axis, to their unbroken edges.
---@param walls Face[]
---@param axis Vector
---@param is_break? fun(face: Face): any whether a cone or torus beside them only breaks an edge
---@return number low
---@return number high
function rings.reach(walls, axis, is_break)
  local low, high = extent(walls, axis)
  if not is_break then return low, high end
  local function breaks(face)
    return (face.apex or face.minor_radius) and not face.feature and is_break(face)
  end
  for _, wall in ipairs(walls) do
    for _, other in ipairs(wall:neighbours()) do
      local level = breaks(other) and coaxial(other, wall)
        and level_beyond(wall, other, axis, breaks)
      if level then low, high = math.min(low, level), math.max(high, level) end
    end
  end
  return low, high
end

---The longer leg of a chamfer, or the radius of a round.
---@param face Face a cone or a torus
---@return number
function rings.break_size(face)
  return face.minor_radius or face.length * math.max(1, math.tan(math.rad(face.half_angle)))
end

return rings
