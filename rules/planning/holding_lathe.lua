-- How a lathe holds the work. holding.lua says what a hold is.
-- The sizes are under "planning.holding" in config.yaml.
local machining = require "machining"

local sizes = config.planning.holding

local CHUCK_JAW = { height = 25, width = 16 } -- mm
local OFF_THE_JAWS = 3 -- mm; a turning tool stays this far from the chuck
local STEM = 1.6 -- a thin stem on thick work may stand out so many times the usual overhang

-- A fixed steady stands this far behind the end, and its pads and their arms are this high (mm).
local STEADY = { behind = 4, width = 15, height = 60 }
-- A centre has a long point, and behind that the tailstock's quill is this wide (mm).
local CENTRE = { least_width = 3, length = 40, quill = 50, quill_length = 100 }

local function three_jaws(diameter, bottom, top, out)
  local radius, half = diameter / 2, math.min(CHUCK_JAW.width, diameter / 2) / 2
  local x, y = -radius / 2, radius * math.sqrt(3) / 2
  return {
    { name = "jaw", presses = { -1, 0, 0 },
      min = { radius, -half, bottom }, max = { radius + out, half, top } },
    { name = "jaw", presses = { 0.5, -0.866, 0 },
      min = { x - out, y, bottom }, max = { x, y + out, top } },
    { name = "jaw", presses = { 0.5, 0.866, 0 },
      min = { x - out, -y - out, bottom }, max = { x, -y, top } },
  }
end

-- The stretch of the work that the chuck takes: the spare stock, else just behind what is cut.
local function gripped_length(setup)
  local blank = setup.blank
  local bottom = -setup.height - (setup.raw and blank.below or 0)
  if setup.raw and blank.below >= OFF_THE_JAWS + sizes.least_grip then
    return bottom, math.min(bottom + sizes.chuck_grip, -setup.height - OFF_THE_JAWS)
  end
  local top = math.max(math.min(setup.lowest, 0) - OFF_THE_JAWS,
    bottom + math.min(sizes.grip, setup.height / 2))
  local behind = math.max(top - sizes.chuck_grip, bottom)
  -- What is behind the jaws must pass into the spindle.
  if behind > bottom and setup.diameter(bottom, behind) > (setup.machine.bar or 0) then
    return bottom, bottom + sizes.chuck_grip
  end
  return behind, top
end

local function in_the_chuck(setup, held_by)
  local bottom, top = gripped_length(setup)
  local diameter, faces = setup.diameter(bottom, top)
  local blank = setup.blank
  return { held_by = held_by, faces = faces, floor = top + sizes.clearance,
           x = blank.shape == "hexagon" and cross(blank.z, blank.x) or setup.axes[1],
           boxes = three_jaws(math.max(diameter, 0.1), bottom, top, CHUCK_JAW.height) }
end

local function is_slender(setup)
  local bottom, top = gripped_length(setup)
  if -top > sizes.overhang * setup.diameter(bottom, 0) then return true end
  for _, feature in ipairs(setup.features) do
    local stem = feature.is_outer_diameter and feature.diameter
    local out = stem and dot(setup.origin, setup.direction) - extent(feature.faces, setup.direction)
    if stem and out > STEM * sizes.overhang * stem then return true end
  end
  return false
end

-- The end face and all the work inside it, and the hole there that can take a centre.
local function work_on_the_end(setup)
  local features, hole = {}, nil
  for _, feature in ipairs(setup.features) do
    local _, top = extent(feature.faces, setup.direction)
    local is_hole = feature.is_hole or feature.is_taper and feature.internal
    local is_on_the_end = near(top, dot(setup.origin, setup.direction))
    local shape = machining.turned_shape { solid = setup.solid, faces = feature.faces,
                                           direction = setup.direction }
    if is_hole or shape.inside or is_on_the_end and feature.is_planar_face then
      features[#features + 1], hole = feature, hole or is_hole and is_on_the_end and feature
    end
  end
  return features, hole
end

-- Its pads lie as a chuck's jaws do, but they do not press.
local function add_steady(setup, hold)
  local room = -hold.floor / 3
  local top = -math.min(STEADY.behind, room)
  local bottom = top - math.min(STEADY.width, room)
  local diameter = math.max(setup.diameter(bottom, top), 0.1)
  for _, pad in ipairs(three_jaws(diameter, bottom, top, STEADY.height)) do
    table.insert(hold.boxes, { name = "steady", min = pad.min, max = pad.max })
  end
end

local function add_tailstock(setup, hold, hole)
  -- The corners of the point's box sweep the mouth of the hole.
  local mouth = hole and span(hole.faces, setup.axes[1]) / math.sqrt(2) or 0
  local point, quill = math.max(mouth, CENTRE.least_width) / 2, CENTRE.quill / 2
  table.insert(hold.boxes,
    { name = "centre", min = { -point, -point, 0 }, max = { point, point, CENTRE.length } })
  table.insert(hold.boxes, { name = "tailstock", min = { -quill, -quill, CENTRE.length },
                             max = { quill, quill, CENTRE.length + CENTRE.quill_length } })
end

holding "chuck_and_centre" {
  summary = "Slender work runs on a centre, once its end is faced and has a hole",
  machines = "lathe",
  priority = 30,
  where = function(setup)
    return is_slender(setup) and (sizes.centre_holes or select(2, work_on_the_end(setup)))
  end,
  hold = function(setup)
    local hold = in_the_chuck(setup, "chuck and centre")
    local first = in_the_chuck(setup, "chuck and steady")
    local features, hole = work_on_the_end(setup)
    add_steady(setup, first)
    first.features, first.needs, first.floor = features, not hole and "centre" or nil, 0
    hold.after = first
    add_tailstock(setup, hold, hole)
    return hold
  end,
}

holding "chuck_and_steady" {
  summary = "Slender work that may have no centre hole is backed by a steady that follows the tool",
  machines = "lathe",
  priority = 20,
  where = is_slender,
  hold = function(setup) return in_the_chuck(setup, "chuck and travelling steady") end,
}

holding "four_jaw_chuck" {
  summary = "A square block is turned in a chuck with four jaws",
  machines = "lathe",
  priority = 40,
  where = function(setup) return setup.raw and setup.blank.shape == "block" end,
  hold = function(setup)
    local bottom, top = gripped_length(setup)
    local blank, half, boxes = setup.blank, CHUCK_JAW.width / 2, {}
    for axis, size in ipairs { blank.length, blank.width } do
      for _, side in ipairs { -1, 1 } do
        local jaw = { name = "jaw", presses = { 0, 0, 0 }, min = { -half, -half, bottom },
                      max = { half, half, top } }
        local face, back = side * size / 2, side * (size / 2 + CHUCK_JAW.height)
        jaw.presses[axis], jaw.min[axis], jaw.max[axis] =
          -side, math.min(face, back), math.max(face, back)
        boxes[#boxes + 1] = jaw
      end
    end
    return { held_by = "four-jaw chuck", x = blank.x, floor = top + sizes.clearance, boxes = boxes }
  end,
}

holding "chuck" {
  summary = "A chuck grips the spare stock or, in soft jaws, a diameter that has been turned",
  machines = "lathe",
  priority = 10,
  hold = function(setup)
    return in_the_chuck(setup, setup.raw and "chuck" or "chuck with soft jaws")
  end,
}

holding "chuck_for_driven_tools" {
  summary = "Driven tools work on a part in the lathe's chuck",
  machines = "mill",
  priority = 60,
  where = function(setup)
    return setup.machine.lathe and parallel(setup.direction, setup.solid.profile.axis)
  end,
  hold = function(setup) return in_the_chuck(setup, "chuck with soft jaws") end,
}
