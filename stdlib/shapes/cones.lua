-- Finds cones, with the pieces that keyways and cross holes leave put back together.
local at_level = require("native.vectors").at_level
local is_alone = require("native.faces").is_alone
local lists = require "app.base.lists"
local records = require "private.records"
local rings = require "private.shapes.rings"

local cones = {}

---A conical surface, with all the pieces that other cuts have left of it.
---@class Cone
---@field faces Face[] its pieces
---@field internal boolean it is a socket, and not a shank
---@field diameter number at the small end
---@field diameter2 number at the large end
---@field length number along the axis
---@field angle number its included angle
---@field sweep number how many degrees round the axis it goes
---@field origin Vector the centre of the end that a tool meets first
---@field axis Vector the direction out of that end, which is the large end of a socket or the small
---end of a shank

---@param faces Face[] of one cone
---@param is_break? fun(face: Face): any
---@return Cone
local function measure(faces, is_break)
  local first = faces[1]
  local axis = first.axis
  local low, high = rings.reach(faces, axis, is_break)
  local small, large = at_level(first.origin, axis, low), at_level(first.origin, axis, high)
  return records.cone {
    faces = faces,
    internal = first.inside,
    length = high - low,
    angle = 2 * first.half_angle,
    diameter = math.max(2 * first:radius_at(small), 0),
    diameter2 = 2 * first:radius_at(large),
    sweep = lists.sweep(faces),
    origin = first.inside and large or small,
    axis = first.inside and axis or -axis,
  }
end

---The cones that no feature has taken.
---@param solid Solid
---@param accepts? fun(face: Face): any says whether to measure a conical face. By default all are
---measured
---@return Cone[]
function cones.find(solid, accepts)
  local found, faces = {}, solid:faces_of "cone"
  local seen = faces[1] and {}
  for i = 1, #faces do
    local face = faces[i]
    if not face.feature and (not accepts or accepts(face)) then
      if is_alone(face) then
        found[#found + 1] = measure { face }
      elseif not seen[face.siblings] then
        seen[face.siblings] = true
        found[#found + 1] = measure(lists.free(face.siblings))
      end
    end
  end
  return found
end

---Measures a cone again as if the chamfers and rounds on its ends were not there.
---@param cone Cone
---@param max_break number the size of the largest chamfer or round to pass over
---@return Cone
function cones.unbroken(cone, max_break)
  local limit = math.min(max_break, cone.length / 2)
  return measure(cone.faces, function(face) return rings.break_size(face) <= limit end)
end

---The cylinder that a cone's small end leads straight into.
---@param cone Cone
---@return Face?
function cones.throat(cone)
  return lists.find(cone.faces[1]:neighbours(), function(face)
    return face.surface == "cylinder" and near(face.diameter, cone.diameter, 0.02)
      and coaxial(face, cone.faces[1])
  end)
end

---A list that holds the direction from which a tool reaches the cone along its axis. It is empty
---for a socket whose mouth is blocked.
---@param cone Cone
---@return Vector[]
function cones.directions(cone)
  local is_open = not cone.internal
    or cone.faces[1].solid:is_clear(cone.origin, cone.axis, cone.diameter / 2)
  return { is_open and cone.axis or nil }
end

return cones
