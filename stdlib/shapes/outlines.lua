-- The outline that a set of walls makes when seen along them: its sides, shape and size.
local lists = require "app.base.lists"
local native = require "native.outlines"
local records = require "private.records"

local outlines = {}

---The shape that some walls make when you look along them, sorted into its flat and its round
---sides.
---@class Outline
---@field flats Face[] one face for each flat side, however many pieces that side is in
---@field rounds Face[] one face for each round side or rounded corner
---@field curves Face[] the walls that are neither flat nor round
---@field normals Vector[] the direction that each of `flats` faces, with any draft left out

-- Sides that were drawn square are often a little out in the file.
local SQUARE_WITHIN = 0.5

---The outline that some walls make when they are seen along an axis.
---@param walls Face[]
---@param axis Vector
---@return Outline
function outlines.of(walls, axis) return records.outline(native.of(walls, axis)) end

---The radius of a round wall. For a corner with draft, it is measured at the middle.
---@param round Face
---@return number radius
function outlines.radius(round) return round.radius or round:radius_at(round.centroid) end

---Whether the angle between every two flat sides is a whole multiple of `degrees`, and no two face
---the same way. With 90 this is true of a rectangle, and with 60 of a hexagon.
---@param outline Outline
---@param degrees number
---@return boolean
function outlines.turns_by(outline, degrees)
  return native.turns_by(outline.normals, degrees, SQUARE_WITHIN)
end

---Finds two flat sides that look opposite ways, as the walls of a slot do. It gives both, and the
---direction that the first one faces.
---@param outline Outline
---@return Face? one
---@return Face? other
---@return Vector? across
function outlines.opposite_sides(outline)
  local normals = outline.normals
  for i = 2, #normals do
    for j = 1, i - 1 do
      if opposite(normals[i], normals[j], SQUARE_WITHIN) then
        return outline.flats[j], outline.flats[i], normals[j]
      end
    end
  end
end

---Whether a round runs smoothly into the sides next to it, as a cutter's radius does.
---@param round Face
---@return boolean
local function is_corner(round)
  return round.sweep ~= nil and round.sweep < 170 and round:neighbours "smooth"[1] ~= nil
end

---Whether a round runs on into a far tighter one, as the side of a curved slot does into its end.
---@param round Face
---@return boolean
local function is_side(round)
  return round.radius ~= nil and lists.find(round:neighbours "smooth", function(other)
    return other.surface == "cylinder" and other.inside == round.inside
      and other.radius < round.radius / 2 and parallel(other, round)
  end) ~= nil
end

---The radius of the tightest rounded corner, or 0 if no corner is rounded.
---@param outline Outline
---@param inside boolean true to look at inside corners, as of a pocket, or false for outside
---corners, as of a boss
---@return number
function outlines.corner_radius(outline, inside)
  local rounds, least = outline.rounds, nil
  if not (rounds[2] or rounds[1] and (outline.flats[1] or outline.curves[1])) then return 0 end
  for _, round in ipairs(rounds) do
    if round.inside == inside and is_corner(round) and not is_side(round) then
      least = math.min(least or math.huge, outlines.radius(round))
    end
  end
  return least or 0
end

---Whether the rounds are the ends of a slot of this width. An end may be made of two quarters
---whose axes are slightly apart.
---@param outline Outline
---@param width number
---@return boolean
function outlines.has_round_ends(outline, width)
  for _, round in ipairs(outline.rounds) do
    if not near(2 * outlines.radius(round), width, 0.05 + 0.005 * width) then return false end
  end
  return outline.rounds[1] ~= nil
end

---Whether the outline is a polygon, in which any round faces only round off or relieve the corners.
---@param outline Outline
---@param inside boolean true for the walls of a pocket, or false for those of a boss
---@return boolean
function outlines.is_polygon(outline, inside)
  if outline.curves[1] or #outline.rounds > #outline.flats then return false end
  if not outline.rounds[1] then return true end
  return not lists.find(
    outline.rounds,
    function(round)
      return round.inside ~= inside
        or not (
          is_corner(round)
          or not round:neighbours "smooth"[1] and round.area < outline.flats[1].area
        )
    end
  )
end

---Measures the smallest rectangle round some walls. If the outline has flat sides, the rectangle
---lies along one of them. Its centre is given at level 0 along the axis, and `along` is the
---direction of its length.
---@param outline Outline
---@param walls Face[]
---@param axis Vector
---@return number length
---@return number width
---@return Vector centre
---@return Vector along
function outlines.box(outline, walls, axis)
  local normals = outline.normals
  if normals[1] then
    return native.box(walls, normals, axis, outlines.turns_by(outline, 90) and 1 or nil)
  end
  local way = walls[2] and (walls[#walls].centroid - walls[1].centroid):across(axis)
  if way and way.length > 0.01 then
    way = way.unit
  elseif walls[1].full and parallel(walls[1], axis) then
    way = axis:any_perpendicular()
  else
    way = native.tightest_way(walls, axis)
  end
  return native.box(walls, { way }, axis)
end

---The walls of a part's outline face every way too, but away from their middle.
---@param walls Face[]
---@return boolean
local function look_inward(walls)
  local middle, sum = vector(0, 0, 0), 0
  for _, wall in ipairs(walls) do
    middle = middle + wall.centroid / #walls
  end
  for _, wall in ipairs(walls) do
    local point = wall.normal and wall.centroid or wall.point
    sum = sum + wall.area * dot(wall.normal or wall:normal_at(point), point - middle)
  end
  return sum < 0
end

---Whether the walls enclose a space, by facing inward from all sides. They may have gaps, provided
---that no gap is wider than the space inside.
---@param outline Outline
---@param walls Face[]
---@param axis Vector
---@return boolean
function outlines.surrounds(outline, walls, axis)
  if walls[1] and walls[1].full then return walls[1].inside end
  if not (outline.normals[3] or outline.rounds[1] or outline.curves[1]) then return false end
  return native.face_every_way(walls, outline.normals, axis) and look_inward(walls)
end

return outlines
