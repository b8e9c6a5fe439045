-- Bosses are left standing, so they are settled before any recess: an island's walls are not those
-- of its pocket. bosses.lua names them.
local lie = require "shapes.lie"
local outlines = require "shapes.outlines"
local sets = require "shapes.sets"
local terms = require "shapes.terms"
local walks = require "shapes.walks"

local draft = config.recesses.max_draft

-- The faces that rise from a base, looking through a fillet or a chamfer at their foot; and those.
local function walls_and_feet(base, beyond)
  local walls, feet, seen = {}, {}, sets.of(sets.joined(beyond, base.siblings))
  local function is_base(face) return face.siblings == base.siblings end
  for _, face in ipairs(beyond) do
    local is_foot = sets.any(face:neighbours "smooth", is_base)
      or terms.is_chamfer(face) and not terms.bevel(face).convex
    table.insert(is_foot and feet or walls, face)
    local above = is_foot and (terms.bevel(face) and terms.bevel(face).joins
      or face:neighbours "smooth")
    for _, wall in ipairs(above or {}) do
      if not seen[wall] then walls[#walls + 1], seen[wall] = wall, true end
    end
  end
  return walls, feet
end

-- Rounded walls are left to the rule for fillets, unless they are most of it, as on a dome or a
-- bead.
local function sides_among(walls, base, axis)
  local function is_upright(wall)
    local how = lie.to_tool(wall, axis, draft)
    return how == "wall" or how == "slope" and not terms.is_chamfer(wall)
  end
  local function bulges(wall)
    return not wall.inside and lie.to_tool(wall, axis, draft) == "round"
  end
  local sides = sets.those(walls, is_upright)
  if #sides == #walls then return sides end
  local half = sets.area(walls) / 2
  if sets.area(sides) < half and base.normal then
    sides = sets.those(walls, function(wall) return is_upright(wall) or bulges(wall) end)
  end
  return sets.area(sides) >= half and sides
end

local function boss_on(base, beyond)
  local walls, feet = walls_and_feet(base, beyond)
  local free = sets.free(walls)
  -- A flat that is milled on a boss leaves it one.
  if #free == 0 or #free < #walls and sets.area(free) < sets.area(walls) / 2 then return nil end
  local axis = base.normal or lie.common_axis(walls, draft)
  if not axis then return nil end
  if not base.normal and dot(axis, base:normal_at(walls[1].centroid)) < 0 then axis = -axis end
  local sides = sides_among(walls, base, axis)
  return sides and sets.free(sides)[1]
    and { walls = sides, blends = feet, axis = axis, base = base }
end

reading "island" {
  summary = "Walls that rise from an inner loop of concave edges",
  kind = "boss",
  priority = 30,
  seeds = function(solid) return walks.inner_loops(solid, "concave") end,
  read = function(loop)
    local base = loop.face
    return (base.normal or not base.feature) and boss_on(base, loop:neighbours())
  end,
}

-- A face that goes less far than this round some walls has only met a bend in them.
local LEAST_TURN_OF_A_PIECE = 45

-- The pieces of one round, or of the fillet round it, are of one boss.
local function key_of(wall)
  local round = wall.outside and wall or wall.minor_radius
    and sets.any(wall:neighbours "smooth", function(face) return face.outside end)
  return round and round.siblings or wall
end

-- Where walls run out at a broken edge, the face turns round that too, but it is no side of a boss.
local function turn_of(foot)
  local turn, beyond = foot.turn, foot.beyond
  for _, lip in ipairs(beyond[2] and { beyond[1], beyond[#beyond] } or {}) do
    if terms.is_small_break(lip) then
      turn = turn - (lip.normal and terms.bevel(lip).turn / 2 or lip.sweep or 0)
    end
  end
  return turn
end

-- A boss may part the face that it stands on, and then has a foot on each piece.
local function feet_by_boss(solid)
  local found, boss_of = {}, {}
  for _, foot in ipairs(walks.feet(solid, LEAST_TURN_OF_A_PIECE)) do
    local known
    for _, wall in ipairs(foot.beyond) do
      known = known or boss_of[key_of(wall)]
    end
    if known and known.base.siblings == foot.face.siblings then
      known.beyond = sets.joined(known.beyond, sets.without(foot.beyond, known.beyond))
      known.turn, known.is_parted = known.turn + turn_of(foot), true
    else
      known = { base = foot.face, beyond = foot.beyond, turn = turn_of(foot) }
      found[#found + 1] = known
    end
    for _, wall in ipairs(foot.beyond) do
      boss_of[key_of(wall)] = known
    end
  end
  return found
end

local function has_a_back(foot)
  local walls = walls_and_feet(foot.base, foot.beyond)
  if walls[1] and walls[1].full and not walls[2] then return walls[1].outside end
  local one, other, across = outlines.opposite_sides(outlines.of(foot.beyond, foot.base.normal))
  return one and dot(other.point - one.point, across) < 0
end

reading "boss_at_an_edge" {
  summary = "Walls that a face goes at least half way round, before it runs out at its edge",
  kind = "boss",
  priority = 30,
  seeds = feet_by_boss,
  read = function(foot)
    local goes_round = foot.turn >= config.bosses.min_turn or foot.is_parted and has_a_back(foot)
    local boss = goes_round and boss_on(foot.base, foot.beyond)
    if boss then boss.is_at_an_edge = true end
    return boss
  end,
}

local function post_on(foot, top)
  local post = foot.face
  if not (foot.bend == "concave" and top.bend == "convex" and foot:neighbours()[2]) then
    return nil
  end
  local axis = dot(top.points[1] - foot.points[1], post.axis) > 0 and post.axis or -post.axis
  local base
  for _, face in ipairs(foot:neighbours()) do
    local is_floor = lie.to_tool(face, axis) == "floor"
    if is_floor and not (base and lie.level(base) <= lie.level(face)) then base = face end
  end
  return base and { walls = { post }, axis = axis, base = base }
end

reading "post" {
  summary = "A whole round that stands on several faces at once, such as the two levels of a step",
  kind = "boss",
  priority = 30,
  seeds = function(solid) return sets.free(solid:faces_of "cylinder") end,
  read = function(face)
    local ends = face.outside and face.full and face.outer_loops
    return ends and #ends == 2 and (post_on(ends[1], ends[2]) or post_on(ends[2], ends[1]))
  end,
}

veto "waist" {
  summary = "Walls that end under a roof, as the middle of a spool does, have no top",
  of = "boss",
  when = function(boss)
    return sets.any(boss.walls[1]:neighbours "concave", function(face)
      return face.normal and angle(face.normal, boss.axis) > 120
    end)
  end,
}

-- The flat faces on top of a boss, and the broken edges round them.
local function top_of(boss)
  local function is_top(face) return face.normal and same_direction(face, boss.axis) end
  local beyond = walks.flood(boss.walls, "rounded", function(face, from)
    return not is_top(from) and (is_top(face) or terms.breaks_an_edge(face))
  end)
  local top = sets.those(beyond, is_top)
  local rims = {}
  for _, flat in ipairs(top) do
    rims = sets.joined(rims, sets.those(flat.outer_loop:neighbours(), terms.breaks_an_edge))
  end
  return top, rims
end

term "sides_of_boss" {
  summary = "A boss at an edge is sized by its top, and not by a wall that goes on below its base",
  means = function(boss)
    local base = boss.base
    if not (base and base.normal and boss.is_at_an_edge) then return boss.walls end
    local top, rims = top_of(boss)
    local own = sets.those(boss.walls, function(wall)
      return wall.full or lie.in_front(wall, base)
    end)
    return top[1] and sets.joined(own, sets.joined(top, rims)) or boss.walls
  end,
}

veto "end_of_the_body" {
  summary = "Walls whose top goes on far beyond them are only one end of something larger",
  of = "boss_at_an_edge",
  when = function(boss)
    local top = top_of(boss)
    local length, width, _, along = outlines.box(boss.outline, boss.walls, boss.axis)
    return #top == 0 or span(top, along) > 2 * length
      or span(top, cross(boss.axis, along)) > 2 * width
  end,
}

veto "larger_than_its_base" {
  summary = "What grows out of a round, and is larger than it, is the body and not a boss on it",
  of = "island",
  when = function(boss) return not boss.base.normal and sets.area(boss.walls) > boss.base.area end,
}
