-- Flats at the widest place of a turned part, such as the hexagon of a nut or a standoff.
local jaws = require "jaws"
local machining = require "machining"
local units = require "standards.units"

local SAME_SIZE = 0.02 -- mm
local HEXAGON_STEPS = { 0.5, units.inches(1 / 16) } -- hexagon bar is made in multiples of these
local WEAK_STEM = 2 -- flats that are so many of its diameters long are too much for a stem to hold,
local STOUT_STEM = 0.75 -- unless it has this share of the part's diameter
local OVERLAP = 0.5 -- mm; cuts from two ends go this far past the middle

-- The flats whose corners are the part's widest place, if no diameter is turned there.
local function widest_flats(goal)
  local flats, widest = {}, goal.solid.profile.diameter
  for _, feature in ipairs(goal.solid.features) do
    local is_wall = feature.is_flat or feature.is_outside_profile
    local shape = (is_wall or feature.is_outer_diameter) and machining.turned_shape {
      solid = goal.solid, faces = feature.faces, direction = goal.direction,
    }
    if shape and near(shape.diameter, widest, SAME_SIZE) then
      if machining.is_turned(feature) then return {} end
      table.move(feature.faces, 1, #feature.faces, #flats + 1, flats)
    end
  end
  return flats
end

operation "turn_over_corners" {
  summary = "Turn round bar to the size over the corners of flats that are milled later",
  reason = "The bar is brought down to the part's widest place first",
  makes = "turned over corners",
  machines = "lathe",
  where = function(goal) return goal.blank.shape == "bar" or goal.blank.shape == "tube" end,
  cut = function(goal)
    local flats, diameter = widest_flats(goal), goal.solid.profile.diameter
    local stock = (goal.blank.length - diameter) / 2
    if not flats[1] or stock < SAME_SIZE then return nil end
    local _, top = extent(goal.solid, goal.direction)
    local depth = top - extent(flats, goal.direction)
    return { kind = "turn", stage = "rough", note = "over the corners", diameter = diameter,
             tool = { type = "turning_tool" }, depth = depth, length = depth, stock = stock }
  end,
}

local function is_usual_hexagon(across)
  for _, step in ipairs(HEXAGON_STEPS) do
    if near(across, step * math.floor(across / step + 0.5), SAME_SIZE) then return true end
  end
end

-- The thickest diameter by which the part could be held, if that is too thin to mill some faces by.
local function weak_stem(solid, faces)
  local stem
  for _, feature in ipairs(machining.turned_features(solid)) do
    if feature.is_outer_diameter or feature.is_thread and not feature.internal then
      stem = math.max(stem or 0, feature.diameter or 0)
    end
  end
  return stem and stem < STOUT_STEM * solid.profile.diameter
    and span(faces, solid.profile.axis) > WEAK_STEM * stem and stem
end

local function is_milled_by_halves(feature, direction)
  local solid = feature.faces[1].solid
  return feature.is_flat and solid.profile and parallel(direction, solid.profile.axis)
    and machining.is_open_both_ways { feature = feature, direction = direction }
    and machining.is_open_both_ways { feature = feature, direction = -direction }
    and weak_stem(solid, feature.faces)
end

operation "flat_of_a_hexagon" {
  summary = "Remark on flats that are milled, where hexagon bar would have them already",
  makes = "flat",
  priority = 95,
  where = function(goal)
    local across, face = goal.blank.hexagon, goal.faces[1]
    return across and is_usual_hexagon(across) and face.normal
      and near(2 * dot(face.origin - goal.solid.profile.origin, face.normal), across, SAME_SIZE)
  end,
  needs = function() return { form = "flat" } end,
  remark = function(goal)
    local stem = not is_milled_by_halves(goal.feature, goal.solid.profile.axis)
      and weak_stem(goal.solid, goal.faces)
    local why = stem and ("the Ø%.4g that holds the work may bend under the cutter"):format(stem)
      or "hexagon bar would need no milling here"
    return ('%s: use --stock "hexagon %.5g"'):format(why, goal.blank.hexagon)
  end,
}

operation "flats_by_halves" {
  summary = "Long flats beside a thin stem are milled half from each end, held by the other half",
  makes = "milled",
  priority = 40,
  where = function(goal)
    return not goal.machine.lathe and is_milled_by_halves(goal.feature, goal.direction)
  end,
  needs = function(goal)
    local depth = goal.depth / 2 + OVERLAP
    return { { depth = depth, half = true },
             { depth = depth, half = true, direction = -goal.direction, cleared_by = false } }
  end,
  remark = function(goal)
    return ("the Ø%.4g is too thin to hold the work by, so it is milled from both ends")
      :format(weak_stem(goal.solid, goal.faces))
  end,
}

judgement "flats_from_their_ends" {
  summary = "Such flats are not milled from the side, where only the stem could hold the work",
  decides = "route",
  priority = 10,
  answer = function(route, flat)
    local profile = flat.faces[1].solid.profile
    if route.machine.lathe or not (profile and is_milled_by_halves(flat, profile.axis)) then
      return nil
    end
    return { parallel(route.direction, profile.axis) and 1 or 0, -#route.leaves, 1 }
  end,
}

holding "half_of_the_flats" {
  summary = "Jaws grip the half of such flats that this setup does not mill",
  machines = "mill",
  priority = 45,
  hold = function(setup)
    for _, flat in ipairs(not setup.machine.lathe and setup.features or {}) do
      if is_milled_by_halves(flat, setup.direction) then
        local low, high = extent(flat.faces, setup.direction)
        local zero = dot(setup.origin, setup.direction)
        local x = cross(flat.faces[1].normal, setup.direction)
        local floor = (low + high) / 2 - zero - OVERLAP
        local top = floor - config.planning.holding.clearance
        local work = setup.bounds(x, low - zero, top)
        return work and {
          held_by = "soft jaws", x = x, faces = work.faces, floor = floor, by_halves = true,
          boxes = jaws(work, top, { "fixed soft jaw", "moving soft jaw" }),
        }
      end
    end
  end,
}
