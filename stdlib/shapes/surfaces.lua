-- Gathers the faces that no feature has taken: outer walls, open flats and sculptured patches.
local lists = require "app.base.lists"
local records = require "private.records"
local released = require "private.released"

local surfaces = {}

---Walls of the part's outside that all run in one direction.
---@class OuterWalls
---@field faces Face[] the walls
---@field axis Vector along which they run
---@field directions Vector[] the ends from which a cutter can follow all of them

---Gathers the outer walls that no feature has taken, by the direction in which they run. The term
---"outer_profiles" decides which they are.
---@param solid Solid
---@return OuterWalls[]
function surfaces.walls(solid) return released.outer_walls(solid) end

---The flat faces that no feature has taken. Those that lie in one plane are put together.
---@param solid Solid
---@return {faces: Face[]}[]
function surfaces.planes(solid)
  local found = {}
  for i, faces in ipairs(lists.by_surface(lists.free(solid:faces_of "plane"))) do
    found[i] = { faces = faces }
  end
  return found
end

---A spherical surface, with all its pieces.
---@class Ball
---@field faces Face[] its pieces
---@field internal boolean it is a dimple or a seat
---@field radius number its radius
---@field origin Vector its centre
---@field axis Vector? the way that it faces, unless it is a whole ball

---The spherical faces that no feature has taken. Those that lie on one sphere are put together.
---@param solid Solid
---@return Ball[]
function surfaces.balls(solid)
  local found, spheres = {}, solid:faces_of "sphere"
  if not spheres[1] then return found end
  for i, faces in ipairs(lists.by_surface(lists.free(spheres))) do
    local first, bulge = faces[1], vector(0, 0, 0)
    for _, face in ipairs(faces) do
      bulge = bulge + (face.centroid - first.origin) * face.area
    end
    local is_whole = bulge.length < config.tolerance.length * lists.area(faces)
    found[i] = records.ball {
      faces = faces,
      internal = first.inside,
      radius = first.radius,
      origin = first.origin,
      axis = not is_whole and (first.inside and -bulge or bulge).unit or nil,
    }
  end
  return found
end

---@param face Face
---@return boolean
local function is_sculptured(face)
  return not (face.feature or face.normal or face.inside or face.outside)
    and face.surface ~= "unsupported"
end

---The sculptured faces that no feature has taken, in patches that hang together. A face is
---sculptured if it is not a plane, cylinder, cone, sphere or torus.
---@param solid Solid
---@return {faces: Face[]}[]
function surfaces.patches(solid)
  local found, seen = {}, {}
  for _, face in ipairs(lists.free(solid.faces)) do
    if not seen[face] and is_sculptured(face) then
      found[#found + 1] = {
        faces = lists.flood(
          face,
          seen,
          function(member) return lists.filter(member:neighbours(), is_sculptured) end
        ),
      }
    end
  end
  return found
end

---The area of all the faces together.
---@param faces Face[]
---@return number area
function surfaces.area(faces) return lists.area(faces) end

return surfaces
