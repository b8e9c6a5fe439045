-- How a recess is measured. Sizes run to the unbroken edges: a chamfer or a round on a rim changes
-- none.
local lie = require "shapes.lie"
local sets = require "shapes.sets"
local terms = require "shapes.terms"

local limits = config.recesses
local draft = limits.max_draft

-- How far a sloping or round face may carry on the faces beside it.
local function size_of_rim(face, height)
  local is_low = height <= limits.max_rim + config.tolerance.length
  if terms.breaks_an_edge(face) then
    return math.max(face.minor_radius or face.radius or terms.bevel(face).size, is_low
      and height or 0)
  end
  local is_hollow = face.inside and face.surface == "cylinder"
    or sets.any(face:neighbours "hollow", function(other)
      return face:meets(other) == "smooth"
        and not (face.surface == "bspline" and other.surface == "bspline")
    end)
  return is_low and not is_hollow and height or 0
end

-- The flat face that a hollow blend rises from, if that looks along a direction.
local function foot_of(blend, direction)
  return not blend.outside and sets.any(blend:neighbours "smooth", function(other)
    return other.normal and same_direction(other, direction)
      and select(2, blend:meets(other)) == "concave"
  end)
end

-- The lip of an end wall leans away beyond that wall, but the recess is no longer for it.
local function flares(slope, direction)
  local normal = slope.normal or slope.surface == "cylinder" and slope:normal_at(slope.point)
  return normal and dot(normal, direction) < 0
end

-- Where faces end along a direction, given their extent and the slopes beside them. A cut that
-- breaks into the fillet at the foot of a wall is no deeper for that.
local function unbroken_end(slopes, direction, low, high)
  local level, slack = high, config.tolerance.length
  for _, slope in ipairs(slopes) do
    local from, to = extent(slope, direction)
    local foot = from > low and from < high and to >= high - slack and foot_of(slope, direction)
    if foot and high - lie.level(foot) <= limits.max_rim then return lie.level(foot) end
    if from <= high + slack and to > high
      and to - high <= size_of_rim(slope, to - from) + slack and not flares(slope, direction)
    then
      level = math.max(level, to)
    end
  end
  return level
end

term "unbroken_extent" {
  summary = "How far faces reach along a direction, with the broken edges at their ends",
  means = function(faces, direction)
    local low, high = extent(faces, direction)
    local slopes = lie.slopes_beside(faces, direction, draft)
    if not slopes then return low, high end
    local bottom = -unbroken_end(slopes, -direction, -high, -low)
    return bottom, unbroken_end(slopes, direction, low, high)
  end,
}

-- A floor may go on beyond its walls: into another slot, or a round recess of the same depth.
local function shares_its_floor(recess)
  local floor = recess.floor[1]
  local own = recess.blends[1] and #recess.blends or #recess.faces - 1
  return recess.is_crossed or floor.concavity_index > own
    and sets.any(floor:neighbours "hollow", function(face)
      return face.feature and face.feature.is_hole
    end)
end

local function up_to_wall(recess, direction, low)
  local function reaches_back(lip)
    return terms.is_small_break(lip) and extent(lip, direction) <= low + config.tolerance.length
  end
  local wall = sets.any(recess.outline.flats, function(flat)
    return same_direction(flat, direction) and sets.any(flat:neighbours "rounded", reaches_back)
  end)
  return wall and lie.level(wall) - low <= limits.max_rim and lie.level(wall) or low
end

term "span_to_walls" {
  summary = "A floor goes on a little behind a wall whose end is broken, but its size stops there",
  means = function(recess, direction, low, high)
    if recess.concavity_index <= #recess.walls then return high - low end
    return -up_to_wall(recess, -direction, -high) - up_to_wall(recess, direction, low)
  end,
}

term "unbroken_span" {
  summary = "The size of a recess along its floor, with a broken edge where the floor is open",
  means = function(recess, direction)
    if shares_its_floor(recess) then
      local from, to = terms.unbroken_extent(recess.walls, direction)
      if to - from > config.tolerance.length then return to - from end
    end
    local low, high = extent(recess.faces, direction)
    local from, to = terms.unbroken_extent(recess.floor, direction)
    return terms.span_to_walls(recess, direction, math.min(low, from), math.max(high, to))
  end,
}

local function sides_of(recess) return recess.walls[1] and recess.walls or recess.blends end

local function is_not_outline(wall)
  local reading = sets.reading_of(wall)
  return not (reading and reading.kind == "outline")
end

term "top" {
  summary = "The level of the tallest wall's top; walls of the outline count "
    .. "only if there is no other",
  of = "reading",
  means = function(recess)
    local sides = recess.shares_walls and sets.those(recess.walls, is_not_outline)
    local _, top = terms.unbroken_extent(sides and sides[1] and sides
      or sides_of(recess), recess.axis)
    return top
  end,
}

term "depth" {
  summary = "From the lowest point of the floor, or the far end of the walls, to the top",
  of = "reading",
  means = function(recess)
    if recess.floor[1] then return recess.top - extent(recess.floor, recess.axis) end
    return recess.top - terms.unbroken_extent(recess.walls, recess.axis)
  end,
}

-- How much further a sloping wall would lean if it ran on through its broken rim.
local function lost_to_the_rim(wall, axis)
  local _, top = extent(wall, axis)
  local _, unbroken = terms.unbroken_extent({ wall }, axis)
  return (unbroken - top) / math.tan(math.rad(angle(wall.normal, axis)))
end

term "unbroken_gap" {
  summary = "Corrects the measured size of a recess across its flat walls, for their broken edges",
  means = function(recess, direction, size)
    local flats, normals, gap, upright = recess.outline.flats, recess.outline.normals, 0, 0
    for i = 1, #flats do
      if parallel(flats[i], recess.axis) then
        if parallel(normals[i], direction) then
          gap, upright = gap - lie.level(flats[i]), upright + 1
        end
      elseif parallel(normals[i], direction) and dot(flats[i].normal, recess.axis) > 0 then
        size = size + lost_to_the_rim(flats[i], recess.axis)
      end
    end
    -- The other walls run on into the chamfers of these two.
    local flare = upright == 2 and size - gap or 0
    return flare > 0 and flare <= math.min(gap, 2 * limits.max_rim) and gap or size
  end,
}

term "upright_walls" {
  summary = "The walls that neither slope nor overhang",
  of = "reading",
  means = function(recess)
    if not recess.is_partial then return recess.walls end
    return sets.those(recess.walls, function(wall)
      return lie.to_tool(wall, recess.axis, draft) == "wall"
    end)
  end,
}

term "only_stands" {
  summary = "A wall has no inside corner but that with its floor, or with the floor's broken edge",
  means = function(wall)
    local beside = wall:neighbours "hollow"
    return not beside[2] or #beside - #sets.those(beside, terms.breaks_an_edge) <= 1
  end,
}

term "floors_under" {
  summary = "The faces that a wall stands on, looking through a fillet at its foot",
  of = "face",
  means = function(wall)
    local found = wall:neighbours "hollow"
    for _, blend in ipairs(found) do
      if blend.inside and wall:meets(blend) == "smooth" then
        found = sets.joined(found, sets.those(blend:neighbours "smooth", function(face)
          return face.normal and face ~= wall
        end))
      end
    end
    return found
  end,
}

term "sized_faces" {
  summary = "The faces that give length and width: not a wall that goes on to another floor",
  of = "reading",
  means = function(recess)
    if not (recess.is_partial or #recess.walls == 0) then return recess.walls end
    local own = sets.of(recess.floor)
    local function is_another_floor(face)
      return not own[face] and face.normal and parallel(face, recess.floor[1])
    end
    local walls = sets.those(recess.walls, function(wall)
      return not sets.any(terms.floors_under(wall), is_another_floor)
    end)
    if recess.far_walls then walls = sets.joined(walls, recess.far_walls) end
    return sets.joined(sets.joined(recess.floor, recess.blends), walls)
  end,
}
