-- Steps: a floor that is open on most sides, right across the part or at one corner.
-- The limits are under "steps" in config.yaml.
needs "concavity.lua"
local channels = require "shapes.channels"
local lie = require "shapes.lie"
local outlines = require "shapes.outlines"
local recesses = require "shapes.recesses"
local sets = require "shapes.sets"
local terms = require "shapes.terms"
local walks = require "shapes.walks"

local limits = config.steps

local function step(recess, shape, through)
  local axis, normals = recess.axis, recess.outline.normals
  local length, width, centre, along = outlines.box(recess.outline, recess.faces, axis)
  if through then
    local out = normals[1] + (normals[2] or normals[1])
    -- A bar has no sides to be square to.
    along = cross(axis, recess.solid.profile and out.unit or channels.nearest_square(out, recess))
  end
  if through or shape == "rectangular" then
    length = terms.unbroken_span(recess, along)
    width = terms.unbroken_span(recess, cross(axis, along))
  end
  return recesses.feature(recess, {
    type = "step",
    shape = shape,
    through = through,
    width = through and width or math.min(width, length),
    length = through and length or math.max(width, length),
    origin = centre + axis * recess.top,
    axis = axis,
  })
end

-- The square faces that the walls run out to at their two ends, if there are two.
local function end_faces(recess)
  local lips = walks.rims(recess.walls, recess.walls, recess.axis)
  local along, first, last = cross(recess.axis, recess.outline.normals[1]), lips[1], lips[1]
  for _, lip in ipairs(lips) do
    if dot(lip.edge.from - first.edge.from, along) < -0.01 then first = lip end
    if dot(lip.edge.from - last.edge.from, along) > 0.01 then last = lip end
  end
  local function is_plain(face)
    return face.normal and face.concavity_index <= 1 and lie.is_square(face.normal, face.solid)
  end
  if first ~= last and is_plain(first.beyond) and is_plain(last.beyond) then
    return first.beyond, last.beyond
  end
end

term "corners_cut" {
  summary = "How many corners the walls cut off: of the faces they run out to, "
    .. "or else of the stock",
  of = "reading",
  means = function(recess)
    local first, last = end_faces(recess)
    if first and not same_direction(first, last) then return opposite(first, last) and 2 or 1 end
    local block, corners = lie.block(recess.solid), { recess.axis * recess.top }
    for i, axis in ipairs(block.axes) do
      for j = 1, parallel(axis, recess.axis) and 0 or #corners do
        corners[#corners + 1] = corners[j] + axis * block.high[i]
        corners[j] = corners[j] + axis * block.low[i]
      end
    end
    return #sets.those(corners, function(corner)
      return sets.any(recess.outline.flats, function(wall)
        return dot(corner, wall.normal) > lie.level(wall) + config.tolerance.length
      end)
    end)
  end,
}

local function is_right_angle(outline)
  return outlines.turns_by(outline, 90) and not outlines.opposite_sides(outline)
end

-- A ledge that has only the walls of a pocket is no step.
local function is_a_pockets(wall) return wall.feature and wall.feature.is_pocket end

local function could_be_step(recess)
  return #recess.floor > 0
    and recess.floor[1].normal
    and recess.upright
    and not recess.closed
    and #recess.outline.curves == 0
    and not (recess.shares_walls and sets.all(recess.walls, is_a_pockets))
end

-- An inside corner in the edge of a thin plate is cut with the outline.
local function is_notch(feature, recess)
  return feature.length < limits.min_length * math.min(feature.width, feature.depth)
    and channels.runs_through(recess, cross(recess.axis, recess.outline.normals[1]))
end

rule "one_wall_step" {
  summary = "A floor and one flat wall: square across the part, askew, or across a corner",
  stage = "open",
  priority = 5,
  find = recesses.find,
  where = function(recess)
    return could_be_step(recess) and #recess.outline.flats == 1 and #recess.outline.rounds == 0
  end,
  feature = function(recess)
    local solid = recess.faces[1].solid
    if lie.is_square(recess.outline.normals[1], solid) then
      local feature = step(recess, "rectangular", true)
      local wall = recess.outline.flats[1]
      -- The floor goes on behind the wall, where the wall's ends are rounded off.
      if recess.concavity_index > 1 and perpendicular(wall, recess.floor[1]) then
        local _, edge = terms.unbroken_extent(recess.floor, wall.normal)
        feature.width = edge - lie.level(wall)
      end
      return not is_notch(feature, recess) and feature
    end
    -- Two faces that both lean are a V, which slots.lua takes.
    if not lie.is_square(recess.axis, solid) then return nil end
    if recess.corners_cut > 1 then return step(recess, "slanted", true) end
    return step(recess, "triangular", false)
  end,
}

rule "sloping_step" {
  summary = "A floor and one flat wall that leans back from it, right across the part",
  stage = "open",
  priority = 4,
  find = recesses.find,
  where = function(recess)
    local wall = not recess.upright and #sets.by_surface(recess.walls) == 1 and recess.walls[1]
    return wall and wall.normal and recess.floor[1] and recess.floor[1].normal
      and lie.to_tool(wall, recess.axis) == "slope" and not recess.shares_walls
      and lie.is_square(cross(recess.axis, wall.normal).unit, recess.solid)
  end,
  feature = function(recess)
    local feature = step(recess, "slanted", true)
    local out = recess.outline.normals[1]
    feature.width = terms.unbroken_gap(recess, out, feature.width)
    feature.angle = 180 - angle(recess.walls[1].normal, recess.axis)
    return feature
  end,
}

rule "two_wall_step" {
  summary = "A floor and two flat walls: at a corner if they are square, else right across",
  stage = "open",
  priority = 5,
  find = recesses.find,
  where = function(recess)
    local outline = could_be_step(recess) and recess.outline
    return outline and #outline.flats == 2 and #outline.rounds <= 1
  end,
  feature = function(recess)
    local first, second = recess.outline.flats[1], recess.outline.flats[2]
    local turn = angle(first, second)
    local is_inside_corner = dot(second.point - first.point, first.normal) > 0
    if
      is_inside_corner
      and is_right_angle(recess.outline)
      and lie.is_square(first.normal, first.solid)
    then
      return step(recess, "rectangular", false)
    end
    local is_bent = not same_direction(first, second) and turn < limits.max_turn
    if is_bent and (not is_inside_corner or recess.corners_cut > 1) then
      return step(recess, "angled", true)
    end
  end,
}

local function has_floor_before(wall, recess)
  local _, edge = extent(recess.floor, wall.normal)
  return edge > lie.level(wall) + config.tolerance.length
end

-- The first of two square walls that make an outside corner, which may be rounded.
local function wall_of_a_corner(recess)
  local outline = #recess.walls <= 3 and not recess.shares_walls and could_be_step(recess)
    and recess.outline
  local first, second = table.unpack(outline and #outline.flats == 2 and outline.flats or {})
  if first and is_right_angle(outline)
    and lie.is_square(first.normal, recess.solid) and not lie.in_front(second, first)
    and has_floor_before(first, recess) and has_floor_before(second, recess)
  then
    return first
  end
end

rule "steps_round_a_corner" {
  summary = "A ledge along two sides of the part is two steps that share their floor",
  stage = "open",
  priority = 6,
  shares = true,
  find = function(solid)
    local found = {}
    for _, recess in ipairs(recesses.find(solid)) do
      local first = wall_of_a_corner(recess)
      if first then
        found[#found + 1] = recesses.part_of(recess, { first })
        found[#found + 1] = recesses.part_of(recess, sets.without(recess.walls, { first }))
      end
    end
    return found
  end,
  feature = function(side)
    local wall = side.outline.flats[1]
    local out, along = wall.normal, cross(side.axis, wall.normal)
    local _, edge = terms.unbroken_extent(side.floor, out)
    local start, finish = terms.unbroken_extent(side.floor, along)
    local width = edge - lie.level(wall)
    return recesses.feature(side, {
      type = "step",
      shape = "rectangular",
      through = true,
      width = width,
      length = finish - start,
      origin = out * (edge - width / 2) + along * ((start + finish) / 2) + side.axis * side.top,
      axis = side.axis,
    })
  end,
}

rule "round_step" {
  summary = "A floor and one hollow round wall, at a corner",
  stage = "open",
  priority = 5,
  find = recesses.find,
  where = function(recess)
    local outline = recess.outline
    return could_be_step(recess)
      and #outline.flats == 0
      and #outline.rounds == 1
      and outline.rounds[1].inside
      and outline.rounds[1].sweep < limits.max_sweep
      and not outlines.surrounds(outline, recess.walls, recess.axis)
  end,
  feature = function(recess)
    local feature = step(recess, "round", false)
    feature.radius = outlines.radius(recess.outline.rounds[1])
    return feature
  end,
}

-- The floor is the flat that lies square to the stock, and the wall leans over it.
local function dovetail_flank(recess)
  local flats = #recess.floor == 0 and #recess.outline.rounds <= 1 and recess.outline.flats
  if not (flats and #flats == 2) then return nil end
  local corner, angles = 180 - angle(flats[1], flats[2]), config.slots.dovetail
  if corner < angles.min_angle or corner > angles.max_angle then return nil end
  for i, floor in ipairs(flats) do
    local wall = flats[3 - i]
    if lie.is_square(floor.normal, floor.solid) and terms.is_open_above(wall, floor) then
      return floor, wall, corner
    end
  end
end

rule "dovetail_step" {
  summary = "One flank of a male dovetail: a floor that is open at its side, under a leaning wall",
  stage = "open",
  priority = 5,
  find = recesses.find,
  feature = function(recess)
    local floor, wall, corner = dovetail_flank(recess)
    if not floor then return nil end
    local up, along, faces = floor.normal, recess.axis, recess.faces
    local channel = channels.measure(faces, along, up)
    local function is_floor(face) return face.siblings == floor.siblings end
    local root = recess.outline.rounds[1]
    return {
      type = "step",
      shape = "dovetail",
      through = true,
      width = span(faces, cross(up, along)),
      depth = channel.depth,
      length = channel.length,
      angle = corner,
      floor_radius = root and root.radius or 0,
      concavity_index = wall.concavity_index,
      floor = sets.those(faces, is_floor),
      walls = sets.without(faces, floor.siblings),
      origin = channel.origin,
      axis = up,
      directions = { lie.hidden_share({ floor }, up) < 1 and up or nil },
    }
  end,
}
