-- Fillets: rounded edges. The rounded corners and floor of a pocket or slot are part of it, and
-- are gone before this rule runs. The limits are under "fillets" in config.yaml.
local blends = require "shapes.blends"
local sets = require "shapes.sets"
local terms = require "shapes.terms"

local limits = config.fillets

local function radius_of(face) return face.minor_radius or face.radius end

-- A fillet is tighter than what it blends. Rounds of like size that follow one another are an
-- outline; two of one radius that meet are still fillets.
local function is_tightest(face, joins)
  return sets.all(joins, function(other)
    local theirs = other.surface == face.surface and parallel(other, face) and radius_of(other)
    return not theirs or theirs >= 1.5 * radius_of(face)
      or terms.are_one_size(theirs, radius_of(face))
  end)
end

term "is_the_shape_itself" {
  summary = "A round that breaks no corner: a crest between two hollows, or a nose round a bore",
  means = function(face, joins)
    if face.surface ~= "cylinder" or face.inside then return false end
    -- It lies between hollow rounds, as the tooth of a sprocket does.
    local is_crest = #joins >= 2 and sets.all(joins, function(other)
      return other.inside and other.surface == "cylinder"
        and not (other.feature and other.feature.is_hole)
    end)
    -- Or it goes round a bore, as the end of a lever does, and is not just a plate's corner.
    local is_square_corner = #joins == 2 and joins[1].normal and joins[2].normal
      and perpendicular(joins[1], joins[2])
    local function is_bore(other) return other.inside and other.feature and coaxial(other, face) end
    return is_crest or not is_square_corner
      and sets.any(face.solid:faces_near(face.centroid, face.centroid, face.radius), is_bore)
  end,
}

-- A ball, a ring or a spline patch carries a fillet round a corner or over a curved face.
local function carries_on(face, radius)
  if face.surface == "sphere" then return terms.are_one_size(face.radius, radius) end
  if face.surface == "torus" then
    return terms.are_one_size(face.minor_radius, radius) and #face:neighbours "smooth" > 2
  end
  return not (face.normal or face.inside or face.outside)
    and #face:neighbours "smooth" >= 2
    and face.area <= 1.2 * radius * face.outer_loop.length
end

term "fillet_runs" {
  summary = "The free rounds that blend into their neighbours, in connected runs of one radius",
  means = function(solid, max_sweep)
    local function is_fillet(face)
      if face.surface ~= "torus" and (face.surface ~= "cylinder" or face.full) then return false end
      local joins, sweep = blends.flanks(face)
      return #joins > 0 and sweep <= max_sweep and is_tightest(face, joins)
        and not terms.is_the_shape_itself(face, joins), joins, sweep
    end
    local found, seen = {}, {}
    for _, face in ipairs(sets.free(solid.faces)) do
      local is_one, joins, sweep
      if not (face.normal or seen[face]) then is_one, joins, sweep = is_fillet(face) end
      if is_one then
        local radius = radius_of(face)
        local faces = terms.run_of_edges(face, seen, function(other)
          return carries_on(other, radius) or other.outside == face.outside
            and terms.are_one_size(radius_of(other), radius) and is_fillet(other)
        end)
        found[#found + 1] =
          { faces = faces, size = radius, sweep = sweep, convex = face.outside, joins = joins }
      end
    end
    for _, face in ipairs(sets.free(solid:faces_of "bspline")) do
      local run = not seen[face] and terms.spline_fillet(face)
      if run then
        found[#found + 1] = run
        run.faces = terms.run_of_edges(face, seen, function(other)
          local own = other.surface == "bspline" and terms.spline_fillet(other)
          return own and own.convex == run.convex and near(own.size, run.size, 0.1 * run.size)
        end)
      end
    end
    return found
  end,
}

rule "fillet" {
  summary = "A round that blends two faces; a connected run of one radius is one",
  stage = "finish",
  priority = 10,
  only_if = function(solid) return #solid:faces_of "plane" < #solid.faces end,
  -- A half round is the end of a part, not one of its edges.
  find = function(solid)
    return terms.runs_by_side(terms.fillet_runs(solid, limits.max_sweep), limits.max_radius)
  end,
  feature = function(run)
    return { type = "fillet", radius = run.size, convex = run.convex, directions = run.directions }
  end,
}
