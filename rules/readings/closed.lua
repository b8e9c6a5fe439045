-- When a recess is closed, and so a pocket. To change that, write a term "closed" of your own.
local lie = require "shapes.lie"
local outlines = require "shapes.outlines"
local sets = require "shapes.sets"
local terms = require "shapes.terms"

local limits = config.recesses

term "is_stock_side" {
  summary = "A face on the outside of the block or the bar",
  of = "face",
  means = function(face)
    if face.normal then return lie.is_outermost(face) and lie.is_square(face.normal, face.solid) end
    local profile = face.solid.profile
    return face.outside and face.sweep and not face.minor_radius
      and (face.sweep > limits.min_outside_sweep or profile and coaxial(face, profile))
  end,
}

-- A slot that turns a corner has walls that face every way too, but two meet in an outside corner.
local function is_bent(recess)
  local walls = sets.of(recess.walls)
  return #recess.floor > 0 and sets.any(recess.outline.flats, function(flat)
    return sets.any(flat:neighbours "rounded", function(other)
      local bevel = other.normal and terms.is_chamfer(other) and terms.bevel(other)
      return walls[other] or bevel and walls[bevel.joins[1]] and walls[bevel.joins[2]]
    end)
  end)
end

term "is_whole_shape" {
  summary = "The walls are all the sides of a circle, a triangle, a rectangle or a hexagon",
  of = "reading",
  means = function(recess)
    local outline = recess.outline
    local sides = #outline.flats
    if sides == 0 then return #outline.rounds == 1 and #outline.curves == 0 end
    return outlines.is_polygon(outline, true)
      and (sides == 3
        or sides == 4 and outlines.turns_by(outline, 90)
        or sides == 6 and outlines.turns_by(outline, 60))
      and not is_bent(recess)
  end,
}

-- Whether the gap between the first two lips of a floorless recess looks out into the open.
local function gap_looks_out(recess)
  local one, other = recess.openings[1].edge, recess.openings[#recess.openings].edge
  local way = cross(recess.axis, other.midpoint - one.midpoint)
  if way.length < config.tolerance.length then return false end
  local middle = (one.midpoint + other.midpoint) / 2
  return not (recess.solid:ray(middle, way) and recess.solid:ray(middle, -way))
end

local function leads_outside(rim) return terms.is_stock_side(terms.face_beyond(rim)) end

-- A dovetail's walls are a triangle's, but its whole mouth lies in one side of the stock.
local function has_a_mouth(recess)
  local side = terms.face_beyond(recess.openings[1]).siblings
  return recess.open_share > limits.max_breach and sets.all(recess.openings, function(rim)
    return leads_outside(rim) and terms.face_beyond(rim).siblings == side
  end)
end

-- The ends of lugs round a ring line up as a polygon's sides do, but no two of them meet.
local function stands_between_lugs(recess)
  return recess.floor[2] and #recess.walls > #recess.outline.flats
    and sets.all(recess.walls, terms.only_stands)
    and sets.any(recess.openings, leads_outside)
end

local function is_drilled(rim)
  local feature = terms.face_beyond(rim).feature or rim.beyond.feature
  return feature and feature.is_hole
end

-- A hole may take much of the floor's rim, and little or nothing of the walls.
local function has_most_of_its_walls(recess)
  if #recess.floor == 0 then return false end
  local length, width = outlines.box(recess.outline, recess.walls, recess.axis)
  local walled = sets.area(recess.walls) / span(recess.walls, recess.axis)
  return walled >= (1 - limits.max_open / 2) * math.pi * (length + width) / 2
    and sets.any(recess.openings, is_drilled)
end

-- A curved floor closes its own ends, by rising to the face that it is cut into. One that is
-- longer than it is wide is the slot of a saw.
local function is_sunk_in_one_face(recess)
  local floor = recess.floor[1]
  return floor and floor.inside and floor.length and recess.window
    and same_direction(recess.window, recess.axis)
    and floor.length > span(floor, cross(floor.axis, recess.axis))
    and sets.all(recess.openings, function(rim)
      return same_direction(terms.face_beyond(rim), recess.window)
    end)
end

local function is_bore(round) return round.inside and round.full end

term "closed" {
  summary = "The walls go all round, but for what other cuts have taken away",
  of = "reading",
  means = function(recess)
    -- An opening is an edge of the floor on which no wall stands. The first case that fits decides.
    -- The usual pocket has none, and no wall that is flush with an open side.
    local has_run_out = #recess.form < #recess.faces
    if #recess.floor > 0 and #recess.openings == 0 and not has_run_out then return true end
    -- One of its walls is a whole bore.
    local outline = recess.outline
    if outline.rounds[1] and sets.any(outline.rounds, is_bore) then return true end
    -- A cut-out goes straight down from an unbroken mouth.
    if #recess.floor == 0 and recess.window and parallel(recess.window, recess.axis)
      and #recess.openings == 0
    then
      return true
    end
    if is_sunk_in_one_face(recess) then return true end
    -- Any other must have walls that face every way.
    if not outlines.surrounds(outline, recess.walls, recess.axis) then return false end
    if #recess.openings == 0 then return true end
    -- A whole shape is still plain to see when twice as much of it is gone.
    if recess.is_whole_shape then
      return recess.open_share <= 2 * limits.max_open and not has_a_mouth(recess)
        and not stands_between_lugs(recess)
    end
    -- A gap in any other shape must be small, and lead into another cut and not to the outside.
    return (recess.open_share <= limits.max_open or has_most_of_its_walls(recess))
      and not sets.any(recess.openings, leads_outside)
      and not (#recess.floor == 0 and gap_looks_out(recess))
  end,
}
