-- Chamfers and rounds that only break an edge. They are no walls, and the other readings look
-- through them.
local blends = require "shapes.blends"
local lie = require "shapes.lie"
local sets = require "shapes.sets"
local terms = require "shapes.terms"

local limits = config.recesses

term "breaks_an_edge" {
  summary = "A chamfer or a round on an outside edge",
  of = "face",
  means = function(face)
    if face.normal or face.surface == "cone" then
      return terms.is_chamfer(face) and terms.bevel(face).convex
    end
    local radius = face.outside and (face.minor_radius or face.radius)
    return radius and radius <= config.fillets.max_radius and #face:neighbours "smooth" >= 2
      and (face.surface ~= "cylinder" or face.sweep <= config.fillets.max_sweep)
  end,
}

term "is_small_break" {
  summary = "A broken edge that is too small to change a shape",
  means = function(face)
    return terms.breaks_an_edge(face)
      and (face.minor_radius or face.radius or terms.bevel(face).size) <= limits.max_rim
  end,
}

local function run_together(edge, other)
  if edge.direction then return other.direction and parallel(edge, other) end
  return edge.radius and other.radius and coaxial(edge, other)
end

term "face_beyond" {
  summary = "The face beyond a rim, looking through a chamfer or a round on it",
  means = function(rim)
    local face = rim.beyond
    if not terms.breaks_an_edge(face) then return face end
    local near_side = rim.edge:other(face)
    local far_side = sets.any(face.edges, function(edge)
      return run_together(edge, rim.edge) and edge:other(face).siblings ~= near_side.siblings
    end)
    return far_side and far_side:other(face) or face
  end,
}

-- Rounded lips -----------------------------------------------------------------------------------
--
-- A lip is a round on the rim of a hollow, such as the R1 that eases the top edge of a pocket. It
-- is left out of the pocket's walls, and becomes a rounded edge of its own.
--
--    beyond ------.
--                  \  round
--                   |
--                   |  wall
--                   |________ floor

-- The two faces that a round joins: first the wall, which is in the hollow, and then the face
-- beyond the rim.
local function joined_by(round, members)
  local joins = blends.flanks(round)
  if members[joins[1]] then return joins[1], joins[2] end
  return joins[2], joins[1]
end

-- A round that is larger than the wall below it is the wall itself. A small one may have three
-- times the wall's area, since rounds on both its edges leave little of a thin wall.
local function is_smaller_than_wall(round, wall)
  return round.area < (terms.is_small_break(round) and 3 or 1) * wall.area
end

-- A small round that goes round a corner of the mouth, or that leads into another feature.
local function eases_a_mouth(round, beyond)
  return terms.is_small_break(round) and (beyond.feature or round.surface == "torus")
end

-- A round of any size along a straight edge, unless the face beyond it is hollow too.
local function eases_a_straight_edge(round, beyond)
  return round.surface == "cylinder" and not beyond.inside and lie.is_along(beyond, round.axis)
end

term "is_rounded_lip" {
  summary = "A round on the rim of a hollow only eases that edge, and is not one of its walls",
  -- members[face] is true for each face of the hollow.
  means = function(round, members)
    local is_rounded_edge = terms.breaks_an_edge(round) and round.surface ~= "cone"
    if not is_rounded_edge then return false end
    local wall, beyond = joined_by(round, members)
    if not (wall and beyond) then return false end

    -- Between two faces of the hollow, it is a bend in the wall and not the rim.
    if members[beyond] then return false end
    -- Between two faces outside the hollow, it touches the hollow only with its end.
    if not members[wall] then return terms.is_small_break(round) end
    -- Otherwise it lies on the rim, as in the sketch above.
    return is_smaller_than_wall(round, wall)
      and (eases_a_mouth(round, beyond) or eases_a_straight_edge(round, beyond))
  end,
}

-- Where rounds meet at a corner, a small spline or ball joins them.
local function is_patch_between(face, lips)
  if face.normal or face.inside or face.sweep then return false end
  return sets.any(face:neighbours "smooth", function(lip)
    return lips[lip] and face.area <= 4 * (lip.minor_radius or lip.radius) ^ 2
  end)
end

local function is_outside(face) return face.outside end

term "rounded_lips" {
  summary = "The rounds on the edge of a hollow, with the patches that join them at its corners",
  means = function(faces)
    if not sets.any(faces, is_outside) then return nil end
    local members = sets.of(faces)
    local lips = sets.of(sets.those(faces, function(face)
      return face.outside and terms.is_rounded_lip(face, members)
    end))
    return next(lips)
      and sets.those(faces, function(face) return lips[face] or is_patch_between(face, lips) end)
  end,
}
