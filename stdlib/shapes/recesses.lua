-- The recesses that the readings have settled on: a floor with the walls that stand on it, or walls
-- alone that run one way. Pockets, slots and steps are all recesses; their rules tell which is
-- which.
local lists = require "app.base.lists"
local outlines = require "shapes.outlines"
local released = require "private.released"
local settlement = require "private.settlement"
local tables = require "native.tables"

local recesses = {}

---Gathers the faces that no feature has taken into hollows, each of which is the work of one cut.
---The shipped readings start from these.
---@param solid Solid
---@return {faces: Face[], window: Vector?}[]
function recesses.hollows(solid) return settlement.terms.hollows(solid) end

---@param wall Face
---@return boolean
local function is_no_lip(wall)
  return not (wall.outside and settlement.terms.breaks_an_edge(wall))
end

---The recesses that the readings have settled on, and that no rule has named yet. If another
---feature has since taken a recess's floor, the recess keeps its walls. A rule that asks before the
---readings are settled gets those that would win.
---@param solid Solid
---@return Recess[]
function recesses.find(solid)
  local all, free = settlement.winners(solid, "recess"), {}
  for i = 1, #all do
    local recess = all[i]
    local faces = recess.faces
    if faces[1] and tables.any_has(faces, "feature") then
      faces = lists.free(faces)
      if faces[1] and not lists.find(lists.free(recess.walls), is_no_lip) then faces = {} end
      recess.faces = faces
    end
    if faces[1] then free[#free + 1] = recess end
  end
  return free
end

---Makes a new recess that has the same floor, but only some of the walls, with the blends at their
---feet.
---@param recess Recess
---@param walls Face[]
---@return Recess
function recesses.part_of(recess, walls)
  local blends = lists.filter(recess.blends, function(blend)
    return lists.find(walls, function(wall) return blend:meets(wall) end)
  end)
  return setmetatable({
    floor = recess.floor, walls = walls, blends = blends, axis = recess.axis, kind = recess.kind,
    faces = lists.flattened { walls, recess.floor, blends },
    concavity_index = #lists.by_surface(walls),
    shares_walls = false, is_crossed = true,
  }, getmetatable(recess))
end

---Makes a new recess from some of another's faces. It also has those of the other's walls that
---stand on these faces.
---@param recess Recess
---@param faces Face[] the faces to take, which must include a piece of the floor
---@return Recess
function recesses.piece_of(recess, faces)
  local own, near = lists.set_of(faces), lists.set_of(faces)
  for _, face in ipairs(faces) do
    for _, other in ipairs(face:neighbours "hollow") do near[other] = true end
  end
  local function among(list, set) return lists.filter(list, function(face) return set[face] end) end
  return setmetatable({
    floor = among(recess.floor, own), walls = among(recess.walls, near),
    blends = among(recess.blends, near), faces = faces, axis = recess.axis, kind = recess.kind,
    shares_walls = recess.shares_walls, is_partial = recess.is_partial, closed = false,
  }, getmetatable(recess))
end

---The edges along which a recess is open at the side, each with the face beyond.
---@param recess Recess
---@return {edge: Edge, beyond: Face}[]
function recesses.openings(recess) return lists.append({}, recess.openings) end

---All the directions from which a tool can come in, starting with the floor's normal. This is the
---same as `recess.directions`.
---@param recess Recess
---@return Vector[]
function recesses.directions(recess) return released.directions(recess) end

---Has floors chosen by a score of your own, in place of their concavity index. The higher score
---wins. A `prefer` rule does the same, and `explain` can show its work.
---@param rank fun(floor: Face): number
function recesses.rank_floors_by(rank) released.floor_rank = rank end

---The score that the function given to `rank_floors_by` gives a recess's floor. It is nil if no
---function was given.
---@param recess Recess
---@return number?
function recesses.rank_of(recess)
  local best
  for i = 1, released.floor_rank and #recess.floor or 0 do
    best = math.max(best or -math.huge, released.floor_rank(recess.floor[i]))
  end
  return best
end

---Completes a feature that a rule makes from a recess. It adds the faces and the floor, and also
---the walls, depth, position and directions unless the rule has given them.
---@param recess Recess
---@param feature table
---@return table feature
function recesses.feature(recess, feature)
  local axis = recess.axis
  feature.faces, feature.walls = recess.faces, feature.walls or recess.walls
  feature.directions = feature.directions or recess.directions
  feature.depth = feature.depth or recess.depth
  if recess.floor[1] then
    feature.floor, feature.floor_radius = recess.floor, recess.floor_radius
    feature.concavity_index = recess.concavity_index
    feature.corner_radius = outlines.corner_radius(recess.outline, true)
  end
  if not feature.origin then
    local faces = recess.floor[1] and recess.faces or recess.walls
    local _, _, centre = outlines.box(recess.outline, faces, axis)
    feature.origin, feature.axis = centre + axis * recess.top, axis
  end
  return feature
end

return recesses
