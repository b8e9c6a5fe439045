-- Turned parts: diameters, shoulders, forms and flats, and the roles that other features play on
-- them. Holes, tapers, grooves, chamfers and fillets are found on any part, by their own files.
-- The limits, and what counts as a turned part, are under "turning" in config.yaml.
needs "grooves.lua"
local access = require "shapes.access"
local sets = require "shapes.sets"
local surfaces = require "shapes.surfaces"
local teeth = require "shapes.teeth"
local turned = require "shapes.turned"

local limits = config.turning

-- A diameter's length runs on over a chamfer or a round, to the end face or the shoulder. Cones
-- that are too large for chamfers have been taken as tapers by now.
local function only_breaks_edge(face)
  return face.surface == "cone" or face.minor_radius <= config.fillets.max_radius
end

-- It runs after grooves have taken their floors, and before a hub can be read as a boss.
rule "outer_diameter" {
  summary = "A cylinder round the axis of a turned part",
  stage = "round",
  priority = -20,
  find = function(solid) return turned.diameters(solid, only_breaks_edge) end,
  feature = function(stretch)
    return {
      type = "outer_diameter",
      diameter = stretch.diameter,
      length = stretch.length,
      origin = stretch.origin,
      axis = stretch.axis,
      directions = stretch.directions,
    }
  end,
}

local MODULES = {
  0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3,
  3.5, 4, 4.5, 5, 6, 7, 8, 10, 12, 16, 20,
}

-- A spur gear is two modules larger than its pitch circle, and its teeth are about 2.25 deep.
local function module_of(gap)
  local module = gap.tip_diameter / (gap.count + (gap.internal and -2 or 2))
  if gap.depth < 1.9 * module or gap.depth > 2.6 * module then return nil end
  for _, standard in ipairs(MODULES) do
    if near(module, standard, 0.005 * standard) then return standard end
  end
end

local function shape_of_gap(faces)
  if #faces == 1 and faces[1].radius then return "round" end
  if #faces == 2 and faces[1].normal and faces[2].normal then return "v" end
  return "general"
end

-- It runs before holes, which the seats of a sprocket would pass for.
rule "tooth_gap" {
  summary = "The space between two teeth of a gear, a pulley, a spline or a knurl",
  stage = "round",
  priority = 15,
  find = function(solid) return teeth.gaps(solid, limits.min_teeth) end,
  feature = function(gap)
    local shape, module = shape_of_gap(gap.faces), module_of(gap)
    return {
      type = "slot",
      shape = shape,
      role = "tooth_gap",
      through = true,
      width = gap.width,
      depth = gap.depth,
      length = gap.length,
      floor_radius = shape == "round" and gap.faces[1].radius or nil,
      origin = gap.origin,
      axis = gap.axis,
      directions = gap.directions,
      hint = module and ("module %g"):format(module),
    }
  end,
}

rule "toothed_outline" {
  summary = "Teeth with pointed or rounded tips, which leave nothing of a turned diameter",
  stage = "round",
  priority = 14,
  find = function(solid) return teeth.outlines(solid, limits.min_teeth) end,
  feature = function(outline)
    return {
      type = "outside_profile",
      role = "teeth",
      depth = outline.length,
      walls = outline.faces,
      axis = outline.axis,
      directions = outline.directions,
      hint = outline.count .. " all round",
    }
  end,
}

local function has_facing_wall(wall, face)
  return sets.any(wall:neighbours "hollow", function(other) return opposite(other, face) end)
end

-- A cut between two walls that is deeper than they are apart is a slot across the bar. A face with
-- metal or another wall in front of it is itself the wall of some recess.
local function is_flat(flat)
  local face, walls = flat.floor[1], sets.without(flat.faces, flat.floor)
  return (#walls < 2 or flat.depth <= flat.length)
    and not sets.any(walls, function(wall) return has_facing_wall(wall, face) end)
    and not face.solid:ray(flat.origin, flat.axis)
end

-- A flat is faced. A short one at an end of the part can also be cut from that end with the side of
-- a cutter, which makes all the flats of a hexagon in one setup. At the part's widest place, half
-- of it may then be cut from the other end, if that is within reach.
local function ways_to(flat)
  local solid, longest = flat.floor[1].solid, config.recesses.max_reach * flat.width
  local profile, ends, half_way = solid.profile, {}, nil
  for _, way in ipairs(access.among(flat.faces, { profile.axis, -profile.axis })) do
    local _, part_end = extent(solid, way)
    local reach = part_end - extent(flat.faces, way)
    ends[#ends + 1] = reach <= longest and way or nil
    half_way = reach > longest and reach - flat.length / 2 <= longest and way or half_way
  end
  local corner = dot(flat.origin - profile.origin, flat.axis) + flat.depth
  if ends[1] and near(2 * corner, profile.diameter, 0.02) then ends[#ends + 1] = half_way end
  if flat.floor[1]:visible_from(flat.axis) then table.insert(ends, 1, flat.axis) end
  return ends
end

-- It runs before bosses, so that the sides of a hexagon are flats.
rule "flat" {
  summary = "A flat milled on a turned part: for a spanner, a grub screw or a drive",
  stage = "closed",
  priority = 40,
  find = turned.flats,
  where = is_flat,
  feature = function(flat)
    return {
      type = "flat",
      length = flat.length,
      width = flat.width,
      depth = flat.depth,
      floor = flat.floor,
      origin = flat.origin,
      axis = flat.axis,
      directions = ways_to(flat),
    }
  end,
}

-- It runs after pockets have taken their floors, and before a shoulder can be read as a step.
rule "shoulder" {
  summary = "A shoulder or an end face of a turned part",
  stage = "closed",
  priority = -20,
  find = turned.shoulders,
  feature = function(shoulder)
    return {
      type = "planar_face",
      area = surfaces.area(shoulder.faces),
      diameter = shoulder.diameter,
      diameter2 = shoulder.diameter2,
      origin = shoulder.origin,
      axis = shoulder.axis,
      directions = shoulder.directions,
    }
  end,
}

-- It runs after chamfers and fillets, and before the outline of a milled part.
rule "turned_form" {
  summary = "Any other curve that the lathe follows, such as a ball end or a crown",
  stage = "finish",
  find = turned.forms,
  feature = function(form)
    return {
      type = "freeform",
      shape = "turned",
      internal = form.internal,
      diameter = form.diameter,
      length = form.length,
      origin = form.origin,
      axis = form.axis,
      directions = form.directions,
    }
  end,
}

rule "relief" {
  summary = "A shallow groove at the foot of a shoulder, for a wheel or a thread to run out into",
  refine = "groove",
  where = function(groove)
    local has_sizes = groove.depth and groove.diameter -- a site's own grooves may have none
    return has_sizes
      and (groove.shape == "outer" or groove.shape == "inner")
      and turned.is_on_axis(groove)
      and groove.depth <= limits.max_relief_depth
      and turned.shoulder_height(groove) >= groove.depth
  end,
  feature = { role = "relief" },
}

rule "bore" {
  summary = "A wide hole or a round recess on the axis, which a boring bar makes",
  refine = { "hole", "pocket" },
  where = function(feature)
    return (feature.is_pocket or (feature.diameter or 0) > limits.min_bore)
      and turned.is_on_axis(feature)
  end,
  feature = { role = "bore" },
}

rule "keyway" {
  summary = "A pocket or slot that runs along a diameter or a bore, centred on the axis",
  refine = { "pocket", "slot" },
  where = function(recess)
    local seat = not recess.role and turned.seat_of(recess)
    return seat
      and recess.depth
      and not (recess.is_pocket and recess.through)
      and not (recess.axis and parallel(recess.axis, recess.faces[1].solid.profile.axis))
      and seat.width <= limits.max_keyway_width * seat.diameter
      and recess.depth <= limits.max_keyway_depth * seat.width
      and (seat.internal or seat.length >= seat.width)
  end,
  feature = { role = "keyway" },
}
