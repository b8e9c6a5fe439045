-- Reliefs: small cuts in an inside corner, so that a square part seats in it. The faces on either
-- side no longer meet, but they are read as if they did.
local lie = require "shapes.lie"
local sets = require "shapes.sets"
local terms = require "shapes.terms"
local walks = require "shapes.walks"

-- A relief is at most this share of the width of the wider face beside it.
local MOST_WIDTH = 0.25
-- It is a round, a V, or a floor with two sides.
local MOST_FACES = 3

local function width_of(plane, along) return span(plane, cross(plane.normal, along)) end

local function is_corner_of(one, other, gap, along)
  return one.normal and other.normal and not (one.feature or other.feature)
    and not parallel(one, other, config.recesses.min_turn)
    and lie.in_front(one, other) and lie.in_front(other, one)
    and gap <= MOST_WIDTH * math.max(width_of(one, along), width_of(other, along))
end

-- A groove at the foot of a wall has the wall itself for one of its sides.
local function groove_at_a_foot(faces, low, tall, along)
  local floor = terms.face_beyond(low)
  local short, wall = low.edge:other(low.beyond), tall.edge:other(tall.beyond)
  if not (floor.normal and wall.normal and opposite(short, wall)) or floor.feature then
    return nil
  end
  local bottom = sets.any(faces, function(face)
    return face.normal and same_direction(face, floor)
  end)
  if not bottom then return nil end
  local gap, depth = distance(short, wall), distance(bottom, floor)
  local height = dot(tall.edge.from, floor.normal) - lie.level(floor)
  return gap <= MOST_WIDTH * width_of(floor, along) and math.max(gap, depth) <= height / 2 and {
    joins = { floor, wall },
    hollow = { faces = sets.without(faces, { wall }), sides = { short, wall }, floor = bottom },
  }
end

local function relief_of(faces, along)
  local lips = walks.rims(faces, faces, along)
  if #lips ~= 2 then return nil end
  local first, last = lips[1], lips[2]
  local one, other = terms.face_beyond(first), terms.face_beyond(last)
  if one == other or one.siblings == other.siblings then return nil end
  local gap = (first.edge.from - last.edge.from):across(along).length
  if is_corner_of(one, other, gap, along) then return { joins = { one, other } } end
  return faces[3]
    and (groove_at_a_foot(faces, first, last, along) or groove_at_a_foot(faces, last, first, along))
end

local function is_no_fillet(face) return not (face.inside and face:neighbours "smooth"[2]) end

local function is_simple(faces)
  return #faces <= MOST_FACES
    or #faces < 2 * MOST_FACES and #sets.those(faces, is_no_fillet) == MOST_FACES
end

term "reliefs" {
  summary = "Holes and narrow grooves in inside corners, each with the two faces that it `joins`",
  means = function(solid, hollows)
    local found = {}
    for _, face in ipairs(solid:faces_of "cylinder") do
      if face.feature and face.inside and not face.full then
        found[#found + 1] = relief_of({ face }, face.axis) or nil
      end
    end
    for _, hollow in ipairs(hollows) do
      local along = is_simple(hollow.faces) and lie.common_axis(hollow.faces)
      found[#found + 1] = along and relief_of(hollow.faces, along) or nil
    end
    return found
  end,
}
