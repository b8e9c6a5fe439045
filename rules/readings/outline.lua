-- What is left standing round the outside is settled before any recess, so that a bend in the
-- outline is not read as a slot, nor the shoulder of a turned part as a floor. These readings only
-- keep their faces from the recesses; surfaces.lua, turning.lua and fillets.lua name them.
local lie = require "shapes.lie"
local outlines = require "shapes.outlines"
local recesses = require "shapes.recesses"
local sets = require "shapes.sets"
local terms = require "shapes.terms"
local walks = require "shapes.walks"

local limits = config.outline
local draft = config.recesses.max_draft

local function is_no_bore(face) return not (face.inside and face.full) end

term "upward" {
  summary = "The way a part lies on the table: low, with its flat faces up and "
    .. "its curved walls upright",
  of = "solid",
  means = function(solid)
    if solid.profile then return solid.profile.axis end
    local axes = lie.block(solid).axes
    if not solid:faces_of "cylinder"[1] then return axes[1] end
    -- Flat faces vote for their normal, and curved walls for the way that they run.
    local voters = sets.joined(solid:faces_of "plane",
      sets.those(solid:faces_of "cylinder", is_no_bore))
    local best, most = axes[1], 0
    for _, axis in ipairs(axes) do
      local votes = sets.area(lie.aligned(voters, axis)) / span(solid, axis)
      if votes > most * 1.0001 then best, most = axis, votes end
    end
    return best
  end,
}

term "lies_flat" {
  summary = "A part is low enough for its outline to be cut in one go round it",
  of = "solid",
  means = function(solid)
    local profile = solid.profile
    if profile then return profile.length <= limits.max_height * profile.diameter end
    local block, longest = lie.block(solid), 0
    for i = 1, 3 do longest = math.max(longest, block.high[i] - block.low[i]) end
    return span(solid, terms.upward(solid)) <= limits.max_height * longest
  end,
}

-- Turned shoulders -------------------------------------------------------------------------------

local function is_shoulder(face, profile)
  local function rises_from_it(other)
    return not other.normal and other.axis and coaxial(other, profile)
      and (other.outside or other.surface == "torus")
      and (other.feature or sets.any(other:neighbours "smooth", function(beyond)
        return beyond.feature and beyond.outside
      end))
  end
  local function is_rim(edge)
    return edge.bend == "convex" and edge.radius and coaxial(edge, profile)
  end
  return face.normal
    and perpendicular(face, profile)
    and sets.any(face.outer_loop.edges, is_rim)
    and sets.any(face:neighbours "hollow", rises_from_it)
end

reading "turned_shoulder" {
  summary = "A flat ring between two turned diameters, whatever else stands on it",
  kind = "outline",
  priority = 16,
  seeds = function(solid) return solid.profile and sets.free(walks.in_hollows(solid)) end,
  read = function(face)
    return is_shoulder(face, face.solid.profile) and { floor = { face }, axis = face.normal }
  end,
}

-- The outline of a milled part -------------------------------------------------------------------

local function middle_of(wall)
  local normal = wall.normal or wall:normal_at(wall.point)
  return wall.point + normal * 10 * config.tolerance.length, normal
end

-- A wall that stands on a floor may still run right through beside it, as the hub of a lever does.
local function runs_through(wall, up)
  local _, floors = lie.along(wall:neighbours "hollow", up, draft)
  if not floors[1] then
    local middle = middle_of(wall)
    return not (wall.solid:ray(middle, up) or wall.solid:ray(middle, -up))
  end
  local function is_passed(floor) return floor.normal and not lie.in_front(wall, floor) end
  return sets.any(floors, is_passed) and lie.hidden_share({ wall }, up, true) <= 0.5
end

reading "outer_walls" {
  summary = "Walls that run right through a part that lies flat",
  kind = "outline",
  priority = 15,
  seeds = recesses.hollows,
  read = function(hollow)
    local solid = hollow.faces[1].solid
    if hollow.window or not terms.lies_flat(solid) then return nil end
    local up, found = terms.upward(solid), {}
    local walls = sets.those(lie.along(sets.unread(hollow.faces), up, draft), function(wall)
      return runs_through(wall, up)
    end)
    local is_one = hollow.is_relieved and #walls == #hollow.faces
    for i, chain in ipairs(is_one and { walls } or walks.groups(walls, "hollow")) do
      found[i] = { walls = chain, axis = up }
    end
    return found
  end,
}

veto "inside_the_part" {
  summary = "Walls that look out on nothing but material are a cut-out, or a notch in a bore",
  of = "outer_walls",
  when = function(walls)
    return sets.all(walls.walls, function(wall) return wall.solid:ray(middle_of(wall)) end)
  end,
}

veto "narrow_notch" {
  summary = "Two sides that face each other across a cutter's width or two are a slot",
  of = "outer_walls",
  when = function(walls)
    local outline = walls.outline
    local left, right, across = outlines.opposite_sides(outline)
    local gap = left and dot(right.point - left.point, across)
    return gap and gap > 0 and gap <= limits.max_slot_width * walls.depth
      and not sets.any(outline.rounds, function(round) return round.outside end)
      and #outline.flats + #outline.rounds <= 2 * config.slots.max_form_faces
  end,
}

veto "cut_into_the_stock" {
  summary = "A plain notch with both lips on the sides of the stock is a slot or a step",
  of = "outer_walls",
  when = function(walls)
    local outline, lips = walls.outline, walls.openings
    local sides = #outline.flats + #outline.rounds
    if #lips < 2 or #outline.curves > 0 or sides > config.slots.max_form_faces then return false end
    local mouth = (lips[1].edge.from - lips[#lips].edge.from):across(walls.axis).length
    local function is_on_the_stock(lip)
      local side = terms.face_beyond(lip)
      return terms.is_stock_side(side) and (side.normal or lip.edge.convexity == "convex")
    end
    local is_jog = #outline.flats == 2 and angle(outline.flats[1], outline.flats[2]) < 90 - draft
      and terms.face_beyond(lips[1]).siblings ~= terms.face_beyond(lips[#lips]).siblings
    return not is_jog and sets.all(lips, is_on_the_stock)
      and not sets.any(outline.rounds, function(round) return round.outside end)
      and (#outline.flats <= 2 or walls.depth >= config.steps.min_length * mouth)
  end,
}
