-- The lathe: facing, turning and grooving. Holes on the axis follow the rules for holes.
needs "operations_flats.lua"
needs "operations_parting.lua"

local machining = require "machining"

local planning = config.planning

local NARROWEST_RECESS = 3 -- mm; a narrower one is bored from the solid
local FACING_PASSES = 3.5 -- a roughing pass and a slower finishing one take as long as so many

-- A casting is taken to have the same stock on every diameter as on its largest.
local function stock_on(goal, diameter)
  local blank = goal.blank
  if blank.shape == "solid" then return (blank.width - goal.solid.profile.diameter) / 2 end
  local corners = blank.shape == "block" and math.sqrt(blank.length ^ 2 + blank.width ^ 2)
  return ((corners or blank.length) - diameter) / 2
end

operation "face_end" {
  summary = "Face an end of the part",
  makes = "planar_face",
  machines = "lathe",
  priority = 20,
  where = function(goal) return near(machining.turned_shape(goal).depth, 0, 0.01) end,
  cut = function(goal)
    -- The end is faced before it is turned, so across all of the stock, and then once more finely.
    local own = machining.turned_shape(goal).diameter
    local diameter = own + 2 * math.max(stock_on(goal, own), 0)
    return { kind = "face", tool = { type = "turning_tool" }, diameter = diameter,
             length = FACING_PASSES * diameter / 2, depth = planning.facing_allowance,
             stock = planning.facing_allowance }
  end,
}

operation "turn_inside" {
  summary = "Bore a recess, or the chamfer or blend of one",
  reason = "A boring tool or a long cutter needs a drilled hole to enter",
  makes = { "pocket", "chamfer", "fillet", "freeform", "planar_face" },
  machines = "lathe",
  priority = 20,
  where = function(goal) return machining.turned_shape(goal).inside end,
  cut = function(goal)
    local shape = machining.turned_shape(goal)
    local recess = goal.feature.is_pocket or goal.feature.is_freeform
    local hole = (recess or goal.feature.is_planar_face) and shape.diameter or shape.diameter2
    return { kind = "bore", stage = "finish", diameter = shape.diameter, depth = shape.depth,
             length = shape.length,
             tool = { type = "boring_bar", reach = shape.depth,
                      max_diameter = planning.holes.widest_tool.boring_bar * hole } }
  end,
  needs = function(goal)
    if not (goal.feature.is_pocket or goal.feature.is_freeform) then return nil end
    -- The recess is opened as a hole would be, down to its narrowest wall.
    local shape, feature = machining.turned_shape(goal), goal.feature
    local diameter = feature.is_pocket and (feature.diameter or shape.diameter) or shape.diameter2
    local length = span(goal.faces, goal.direction)
    return diameter > NARROWEST_RECESS and {
      form = "opening", diameter = diameter - 2 * planning.finishing_allowance, undersize = true,
      depth = shape.depth, start = shape.depth - length, through = feature.through or false,
      bottom = feature.through and "through" or "flat",
    }
  end,
}

local CONTOUR_NOTES = {
  planar_face = "shoulder", chamfer = "chamfer", fillet = "blend", taper = "taper",
}

operation "finish_turn" {
  summary = "Turn a diameter, shoulder, taper, chamfer or blend to size",
  reason = "A finishing cut takes only what roughing leaves",
  makes = { "outer_diameter", "taper", "planar_face", "chamfer", "fillet", "freeform", "boss",
            "outside_profile", "step", "open_pocket" },
  machines = "lathe",
  priority = 10,
  where = function(goal) return not machining.turned_shape(goal).inside end,
  cut = function(goal)
    local shape = machining.turned_shape(goal)
    return { kind = "turn", stage = "finish", tool = { type = "turning_tool" },
             note = goal.way_in and "shoulder, from behind" or CONTOUR_NOTES[goal.feature.type]
               or goal.fit,
             diameter = shape.diameter + 2 * (goal.to_grind or 0), allowance = goal.to_grind,
             depth = shape.depth, length = shape.length }
  end,
  needs = function(goal)
    local feature = goal.feature
    local is_edge = feature.is_planar_face or feature.is_chamfer or feature.is_fillet
    return not is_edge and { form = "rough turned" }
  end,
}

operation "rough_turn" {
  summary = "Turn the bar down to just above a diameter",
  makes = "rough turned",
  cut = function(goal)
    local shape, allowance = machining.turned_shape(goal), planning.finishing_allowance
    -- Down a taper the passes get shorter, so it is timed by its mean diameter.
    local mean = (shape.diameter + shape.diameter2) / 2
    return { kind = "turn", stage = "rough", tool = { type = "turning_tool" },
             allowance = allowance, note = CONTOUR_NOTES[goal.feature.type],
             diameter = shape.diameter + 2 * allowance, depth = shape.depth, length = shape.length,
             stock = stock_on(goal, mean) - allowance }
  end,
}

local GROOVING_TOOLS = {
  outer = "grooving_tool", inner = "inside_grooving_tool", face = "face_grooving_tool",
}

operation "turn_groove" {
  summary = "Plunge a groove with a tool no wider than it",
  makes = "groove",
  machines = "lathe",
  cut = function(goal)
    local groove = goal.feature
    local tool = { type = GROOVING_TOOLS[groove.shape or "outer"], max_width = groove.width,
                   reach = groove.depth }
    return { kind = "groove", diameter = groove.diameter, depth = groove.depth, note = goal.fit,
             area = groove.width * groove.depth, tool = tool }
  end,
}
