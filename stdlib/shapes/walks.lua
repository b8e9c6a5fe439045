-- Searches along the edges between faces.
local faces_native = require "native.faces"
local native = require "native.walks"
local tables = require "native.tables"

local walks = {}

local NONE = {}

---An edge at which a set of faces ends.
---@class Rim
---@field edge Edge the edge
---@field beyond Face the face on the other side of it

---A flat or conical face that cuts across a corner, as a chamfer does. It lies between two parallel
---edges that both turn the same way.
---@class Strip
---@field width number the distance between those edges
---@field length number of the longer edge
---@field size number the longer of its two legs, measured from the sharp corner that it replaces
---@field angle number the angle between it and the face along that leg
---@field turn number how many degrees the surface turns from one of the faces that it joins to the
---other
---@field convex boolean it cuts off an outside corner
---@field joins Face[] the two faces that it joins. The one along the longer leg comes first

---Sorts faces into groups that hang together by their shared edges.
---@param faces Face[]
---@param way "hollow"|"rounded"|"any" which edges hold faces together, as for `face:neighbours`
---@return Face[][]
function walks.groups(faces, way) return native.groups(faces, way) end

---The faces that have a concave edge or are a hollow cylinder.
---@param solid Solid
---@return Face[]
function walks.in_hollows(solid) return native.in_hollows(solid) end

---Finds where a set of faces ends in an edge that is not concave, as at the mouth of a slot. It
---gives each such edge with the face beyond it.
---@param faces Face[]
---@param own Face[] an edge that is shared with one of these faces is left out
---@param along? Vector if this is given, only straight edges in this direction count
---@return Rim[]
function walks.rims(faces, own, along) return native.rims(faces, own, along) end

---Tries a face as a strip between two parallel edges, as a chamfer is, and gives the longest strip
---that keeps within the limits.
---@param face Face
---@param least number each edge must turn by at least this many degrees, and fall short of a right
---angle by as many
---@param least_turn number the two edges together must turn by at least this many degrees
---@param most_turn number the two edges together may turn by at most this many degrees
---@return Strip?
function walks.strip(face, least, least_turn, most_turn)
  return native.strip(face, least, least_turn, most_turn)
end

---Finds where something stands at the edge of a flat face. Each result is an unbroken stretch of
---concave edges in the outer loop, with the faces `beyond` it, and with how far it turns round
---them.
---@param solid Solid
---@param least_turn number the least angle that a stretch must turn through. A negative angle also
---admits those that turn the other way, as the walls of a pocket do
---@return {face: Face, beyond: Face[], turn: number}[]
function walks.feet(solid, least_turn) return native.feet(solid, least_turn) end

-- The kernel's own functions are called directly, which saves a call on each face.
for name in pairs(walks) do walks[name] = native[name] end

---Starts from some faces and spreads across their edges, for as long as the next face belongs. It
---gives the seeds, followed by all the faces that it reached.
---@param seeds Face[]
---@param way Convexity|"hollow"|"rounded"|"any" which edges it may cross, as for `face:neighbours`
---@param belongs fun(face: Face, from: Face): any says whether to take in a face that has been
---reached from another
---@param seen? table<Face, true> a set of faces to keep out of. The faces that are found are added
---to it
---@return Face[] found
function walks.flood(seeds, way, belongs, seen)
  local found, done = tables.joined(seeds, NONE), 0
  seen = seen or tables.new(0, 2 * #seeds)
  for i = 1, #seeds do seen[seeds[i]] = true end
  while done < #found do
    done = done + 1
    local around = found[done]:neighbours(way)
    for i = 1, #around do
      local face = around[i]
      if not seen[face] and belongs(face, found[done]) then
        found[#found + 1], seen[face] = face, true
      end
    end
  end
  return found
end

---The inner loops of the part's faces that bend one way all round. With "convex" these are the
---mouths of holes and pockets, and with "concave" they are the feet of bosses.
---@param solid Solid
---@param bend "convex"|"concave"
---@return Loop[]
function walks.inner_loops(solid, bend) return faces_native.inner_loops(solid, bend) end

-- More faces on one surface than this are searched by place, not one by one.
local MANY = 16

---The faces on the same surface as this one that may be pieces of it, which may include the face
---itself. Where the surface has many faces, only those are given that touch the same cutting face,
---or one next to it.
---@param face Face
---@return Face[]
function walks.pieces_of(face)
  if faces_native.is_alone(face) then return NONE end
  local siblings = face.siblings
  if #siblings <= MANY then return siblings end
  local found, seen = {}, {}
  local function look_round(cutter, steps)
    if seen[cutter] or #cutter:neighbours() > 4 * MANY then return end
    seen[cutter] = true
    for _, other in ipairs(cutter:neighbours()) do
      if other.siblings == siblings then found[#found + 1] = other end
    end
    for _, other in ipairs(steps > 0 and cutter:neighbours "hollow" or NONE) do
      look_round(other, steps - 1)
    end
  end
  for _, cutter in ipairs(face:neighbours "convex") do look_round(cutter, 2) end
  return found
end

---Picks out the faces that stand back to back with a neighbour of the set. Such a neighbour lies in
---the same plane but looks the other way, and is beyond a convex edge of any face of the set.
---@param faces Face[] no more than 16 faces. From a longer list, none is picked
---@return {face: Face, beyond: Face}[]
function walks.back_to_back(faces)
  local both = #faces <= MANY and faces_native.back_to_back(faces, 1e-3, config.tolerance.angle)
  if not both then return NONE end
  local found = {}
  for i = 1, #both, 2 do found[#found + 1] = { face = both[i], beyond = both[i + 1] } end
  return found
end

return walks
