-- Chamfers: broken edges. The limits are under "chamfers" in config.yaml.
local cones = require "shapes.cones"
local lie = require "shapes.lie"
local sets = require "shapes.sets"
local terms = require "shapes.terms"
local walks = require "shapes.walks"

local limits = config.chamfers

-- Which faces are chamfers -----------------------------------------------------------------------

-- A strip is a face that lies between two others, which it `joins`. Its `turn` is how far the
-- surface turns from one to the other, which is 90 degrees on a block. Its `size` is its longer
-- leg, and its `angle` is measured from that leg. A bevel is a strip that could be a chamfer.

-- A chamfer leans by at least this much from each face that it joins.
local LEAST_ANGLE = 9
-- The edge that was broken is roughly square. Three faces of a hexagon turn further, and so do
-- the sides and the floor of a V.
local LEAST_TURN, MOST_TURN = 59, 115
-- A blunter or sharper edge may be broken too, by a strip that is slight beside the faces it joins.
local BLUNTEST_TURN, SHARPEST_TURN = 25, 140

local function is_square(face) return face.normal and lie.is_square(face.normal, face.solid) end

-- The narrow land between two chamfers turns as they do, but it lies square to the stock. So does
-- a side of the part between two chamfered corners.
local function is_land(face, one, other)
  return is_square(face) and not (is_square(one) or is_square(other))
    and (one.normal and other.normal or lie.is_outermost(face))
end

-- The flat of a D lies across one round, and the wall of a pocket between two drilled corners.
local function is_a_chord(one, other)
  return not (one.normal or other.normal)
    and (one.siblings == other.siblings or one.inside and other.inside and one:meets(other) == nil)
end

-- Equal legs meet a round face at another angle than a flat one, since it curves away.
local function has_equal_legs(face, strip)
  local radius = face.normal and strip.convex and (strip.joins[1].radius or strip.joins[2].radius)
  local curve = radius and strip.size < radius / 2 and math.deg(strip.size / radius) or 0
  return near(2 * strip.angle, strip.turn, 0.1 + curve)
end

-- It is narrow, has equal legs, and is much smaller than the faces that it joins.
local function is_slight(face, strip)
  if not strip.convex or strip.width > config.recesses.max_rim then return false end
  local one, other = strip.joins[1].area, strip.joins[2].area
  return has_equal_legs(face, strip)
    and face.area <= math.min(one, other) / 2 and face.area <= math.max(one, other) / 4
end

local function breaks_a_likely_edge(face, strip)
  return strip.turn >= LEAST_TURN and strip.turn <= MOST_TURN or is_slight(face, strip)
end

term "bevel" {
  summary = "A flat or a cone that cuts across the edge between two faces; it "
    .. "gives the strip's sizes",
  of = "face",
  means = function(face)
    local strip = walks.strip(face, LEAST_ANGLE, BLUNTEST_TURN, SHARPEST_TURN)
    -- A strip may lie between several pairs of faces. If the first will not do, try a square one.
    if strip and not breaks_a_likely_edge(face, strip) then
      strip = walks.strip(face, LEAST_ANGLE, LEAST_TURN, MOST_TURN)
    end
    if not (strip and face.normal) then return strip end
    -- A flat must lie between two faces that could meet in an edge.
    local one, other = strip.joins[1], strip.joins[2]
    return one ~= other and not (one.normal and other.normal and parallel(one, other))
      and not (is_a_chord(one, other) or is_land(face, one, other)) and strip
  end,
}

-- An inside chamfer is narrower than the walls that it joins. In a corner that is not square it
-- must be so by far, since any side of a polygon turns as a chamfer does.
local function is_narrow(face, bevel)
  local one, other = bevel.joins[1], bevel.joins[2]
  if not (face.normal and one.normal and other.normal) then
    return face.area < one.area + other.area
  end
  local along = cross(one.normal, other.normal)
  local function width(plane) return span(plane, cross(plane.normal, along)) end
  if near(bevel.angle, 45, 0.1) then
    return bevel.width < 0.9 * math.max(width(one), width(other))
  end
  return bevel.width < 0.6 * math.min(width(one), width(other))
end

-- A slope that stops at an end face of its own is the wall of a corner step, unless it is long
-- and slim.
local function stops_short(face, bevel, is_even)
  if is_even and bevel.length > config.steps.max_slender * bevel.width / 2 then return false end
  return sets.any(face:neighbours "concave", function(other)
    return other.normal and perpendicular(other, face) and not terms.bevel(other)
      and (other.area <= bevel.size ^ 2 or not is_even)
  end)
end

term "is_chamfer" {
  summary = "A bevel that is a chamfer and nothing more, so that it is no wall of a recess",
  of = "face",
  means = function(face)
    local bevel = terms.bevel(face)
    if not bevel or bevel.size > limits.max_size then return false end
    local is_even = has_equal_legs(face, bevel)
    -- In an inside corner it must have equal legs. On an outside edge, a small one need not.
    if not bevel.convex then
      return is_even and bevel.size <= limits.max_inside_size and is_narrow(face, bevel)
    end
    return (is_even or bevel.size <= config.recesses.max_rim)
      and not stops_short(face, bevel, is_even)
  end,
}

term "bevel_of_the_stock" {
  summary = "An outermost flat that cuts evenly across an edge of the stock, though other "
    .. "cuts took what it joined",
  means = function(face)
    if lie.is_square(face.normal, face.solid) then return nil end
    local block, corner, slopes = lie.block(face.solid), vector(0, 0, 0), {}
    for i, axis in ipairs(block.axes) do
      local slope = dot(face.normal, axis)
      corner = corner + axis * (slope > 0 and block.high[i] or block.low[i])
      if not parallel(face, axis) then slopes[#slopes + 1] = math.abs(slope) end
    end
    return #slopes == 2 and near(slopes[1], slopes[2], 1e-3) and {
      size = distance(corner, face) / slopes[1], angle = 45, convex = true,
      joins = face:neighbours "convex",
    }
  end,
}

-- A cone that takes only the corners off an end face, as on a nut. It has one round rim, and its
-- other edges run out on the flats.
local function bevel_of_corners(cone)
  local end_face
  for _, face in ipairs(cone.faces) do
    for _, edge in ipairs(face.edges) do
      local other = edge:other(face)
      if edge.convexity ~= "convex" then return nil end
      if edge.radius and other.normal and perpendicular(other, face) then end_face = other end
    end
  end
  local slope = math.min(cone.angle / 2, 90 - cone.angle / 2)
  return end_face and slope >= LEAST_ANGLE and {
    size = math.max((cone.diameter2 - cone.diameter) / 2, cone.length), angle = slope,
    convex = true, joins = { end_face },
  }
end

-- Runs of chamfers -------------------------------------------------------------------------------

-- A cone, a spline or a short flat carries a chamfer round a corner: it is a strip that starts at
-- the chamfer's end, and is smooth only there and at its own far end. Where it runs out on a
-- round, it is a spline strip with no smooth edge.
local function carries_on(face, from, size)
  if face.surface == "cylinder" or face.surface == "sphere" then return false end
  if from:meets(face) ~= "smooth" then
    if face.surface ~= "bspline" then return false end
    local joint = from:edges_with(face)[1]
    return joint.length <= 2 * size and face.area <= size * face.outer_loop.length
      and #face:neighbours "smooth" == 0
  end
  local ends = sets.those(face.edges, function(edge) return edge.convexity == "smooth" end)
  return #ends <= 2 and sets.all(ends, function(edge) return edge.length <= 2 * size end)
end

local function add_runs(found, faces, bevel_of, seen)
  for i = 1, #faces do
    local face = faces[i]
    local bevel = not seen[face] and bevel_of(face)
    if bevel and (bevel.convex or not face.normal or terms.is_chamfer(face)) then
      local run = terms.run_of_edges(face, seen, function(other, from)
        local own = terms.bevel(other) or face.surface == other.surface and not face.normal
          and bevel_of(other)
        if not own then return carries_on(other, from, bevel.size) end
        return own.convex == bevel.convex and terms.are_one_size(own.size, bevel.size)
      end)
      found[#found + 1] = {
        faces = run, size = bevel.size, angle = bevel.angle, convex = bevel.convex,
        joins = bevel.joins,
      }
    end
  end
end

term "chamfer_runs" {
  summary = "The free chamfers, in connected runs of one size",
  means = function(solid)
    local found, seen, free = {}, {}, sets.free(solid.faces)
    add_runs(found, free, terms.bevel, seen)
    add_runs(found, sets.those(free, lie.is_outermost), terms.bevel_of_the_stock, seen)
    add_runs(found, sets.free(solid:faces_of "bspline"), terms.spline_chamfer, seen)
    local function is_in_no_run(face) return not seen[face] end
    for _, cone in ipairs(cones.find(solid, is_in_no_run)) do
      local run = sets.all(cone.faces, is_in_no_run) and bevel_of_corners(cone)
      if run then found[#found + 1], run.faces = run, cone.faces end
    end
    return found
  end,
}

rule "chamfer" {
  summary = "A narrow flat or cone that breaks an edge; a connected run of one size is one",
  stage = "finish",
  priority = 20,
  find = function(solid)
    -- No chamfer tool cuts more than this: a larger slope is a face in its own right.
    return terms.runs_by_side(terms.chamfer_runs(solid), limits.max_size)
  end,
  feature = function(run)
    return {
      type = "chamfer",
      size = run.size,
      angle = run.angle,
      convex = run.convex,
      directions = run.directions,
    }
  end,
}
