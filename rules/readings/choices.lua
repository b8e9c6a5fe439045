-- Which readings of a recess will not do, and which is best where several want the same faces.
-- The `prefer` with the highest priority decides, and the next only settles its ties. The one for
-- the concavity index is in concavity.lua.
local lie = require "shapes.lie"
local sets = require "shapes.sets"
local terms = require "shapes.terms"

local limits = config.recesses

-- Preferences ------------------------------------------------------------------------------------

prefer "few_blends" {
  summary = "An end mill leaves round corners sooner than a rounded floor",
  priority = 50,
  score = function(recess) return recess.is_partial and 0 or -#recess.blends end,
}

-- A part is set up square to its stock, and a turned one at any angle round its axis.
local function is_easy_to_set_up(recess)
  local solid = recess.solid
  return lie.is_square(recess.axis, solid)
    or solid.profile and perpendicular(recess.axis, solid.profile.axis)
end

prefer "easy_to_set_up" {
  summary = "A floor that is square to the stock needs no tilted setup",
  priority = 40,
  score = is_easy_to_set_up,
}

prefer "large_floor" {
  summary = "The larger floor makes the shallower cut",
  priority = 20,
  near_tie = 0.02,
  score = function(recess) return recess.floor_area end,
}

-- Vetoes -----------------------------------------------------------------------------------------

veto "as_cast" {
  summary = "On a cast, moulded or printed part, only a plain recess is taken for a cut",
  priority = 10,
  when = function(recess)
    if recess.solid.kind ~= "shaped" then return false end
    if is_easy_to_set_up(recess) then return not (recess.upright or recess.closed) end
    return not (recess.upright and recess.closed)
  end,
}

veto "tilted_facet" {
  summary = "A tilted face that is shaded, or whose neighbours slope, is a facet and no floor",
  of = { "floor_among_others", "hidden_floor" },
  priority = 5,
  when = function(recess)
    if lie.is_square(recess.axis, recess.solid) then return false end
    if recess.closed then return #recess.walls > 0 and #recess.upright_walls == 0 end
    return not (recess.upright or is_easy_to_set_up(recess)) or recess.hidden_share > 0
  end,
}

veto "on_its_side" {
  summary = "A wall that is larger than the floor, and looks up from a flat part, is the floor",
  of = { "floor_and_walls", "floor_among_others" },
  priority = 5,
  when = function(recess)
    if not terms.lies_flat(recess.solid) then return false end
    local up = terms.upward(recess.solid)
    return not parallel(recess.axis, up) and sets.any(recess.walls, function(wall)
      return wall.normal and perpendicular(wall, up) and wall.area > recess.floor_area
        and not sets.reading_of(wall) and lie.hidden_share({ wall }, wall.normal) == 0
    end)
  end,
}

veto "out_of_reach" {
  summary = "Material stands over most of the floor, or over much of an open "
    .. "one with no other way in",
  of = { "floor_and_walls", "uneven_floor", "floor_among_others" },
  when = function(recess)
    return recess.hidden_share > limits.max_hidden
      or recess.hidden_share > limits.max_hidden / 3 and not recess.closed
      and #recess.directions == 1
  end,
}

veto "underside" {
  summary = "A hidden face is a floor only if walls of its own go all round it",
  of = "hidden_floor",
  when = function(recess) return recess.shares_walls or not recess.closed end,
}

veto "bare_floor" {
  summary = "A floor needs a wall, or blends all round it",
  when = function(recess)
    return #recess.walls == 0 and (#recess.blends == 0 or recess.open_share > limits.max_open)
  end,
}

veto "wall_as_blend" {
  summary = "A round that is shorter than its radius is a wall seen from the "
    .. "side, not a floor radius",
  of = "floor_and_walls",
  when = function(recess)
    return #recess.blends > 0 and not recess.closed and sets.all(recess.blends, function(blend)
      return blend.surface == "cylinder" and blend.length < blend.radius
    end)
  end,
}

local function is_sliver(face)
  return face.outer_loop and face.area < limits.min_size * face.outer_loop.length / 2
end

veto "slip_of_the_model" {
  summary = "Two faces that miss each other by a hair make no recess",
  when = function(recess)
    if #recess.faces <= 2 then return sets.any(recess.faces, is_sliver) end
    return recess.depth < limits.min_size or #recess.floor > 0 and sets.all(recess.floor, is_sliver)
  end,
}

-- Both lips of a groove lie in the face that it is cut into.
local function is_cut_into_one_face(recess)
  local rims = recess.openings
  return #recess.floor == 0
    and #rims >= 2
    and sets.all(rims, function(rim)
      return terms.face_beyond(rim).siblings == terms.face_beyond(rims[1]).siblings
    end)
end

veto "gentle_bend" {
  summary = "Flat faces that turn only a little from one another are a bend in the outside",
  when = function(recess)
    -- Most recesses are cleared at once, because their first two faces meet at a good angle.
    local first = recess.floor[1] or recess.walls[1]
    local second = recess.floor[1] and recess.walls[1] or recess.walls[2]
    if not (second and first.normal) or second.normal
      and angle(first, second) >= limits.min_turn
    then
      return false
    end
    local flats = sets.those(recess.walls, function(wall)
      return not (wall.inside or wall.outside)
    end)
    local function turns_little(wall)
      return wall.normal and angle(first, wall) < limits.min_turn
    end
    -- It is just two flat surfaces, and is neither a shallow pocket nor a shallow V in one face.
    return #sets.by_surface(flats) == (recess.floor[1] and 1 or 2)
      and sets.all(flats, turns_little)
      and not (recess.closed or is_cut_into_one_face(recess))
  end,
}

veto "sloping_step" {
  summary = "A square face that meets a slope is a floor and its wall, unless they make a groove",
  of = "walls_without_floor",
  when = function(recess)
    local flats = recess.outline.flats
    local function is_square(flat) return lie.is_square(flat.normal, flat.solid) end
    return #flats == 2 and angle(flats[1], flats[2]) < 90 + limits.max_draft
      and sets.any(flats, is_square)
      and not is_cut_into_one_face(recess)
  end,
}

veto "scallop" {
  summary = "One shallow round that is not cut into a face is a corner of the outline, or a fillet",
  of = "walls_without_floor",
  when = function(recess)
    local round = recess.walls[1]
    return round.sweep
      and sets.all(recess.walls, function(wall)
        return wall.siblings == round.siblings and wall.sweep < config.steps.max_sweep
      end)
      and not (recess.closed or is_cut_into_one_face(recess))
  end,
}
