-- The planner's own choices. Each judgement `decides` one question. Of those that decide the same,
-- the one of highest priority is asked first, and nil passes the question on to the next.
-- Speeds, feeds and times are in cutting_data.lua. See docs/planning-rules.md.
local lie = require "shapes.lie"
local machining = require "machining"
local tolerances = require "tolerances"

local SAME_SIZE = 0.0055 -- mm; drawings round inch sizes to a hundredth
local DEEPEST_OUTLINE = 70 -- mm; a block is stood on edge for its first setup only up to this
local COST_OF_HEIGHT = 0.1 -- what each further mm of that height costs, in long and slow cutters
local THREAD_CLEARS = 0.1 -- mm; what is no wider than a thread by more does not stand in its way
local ON_EDGE = 8 -- a plate that stands this many times as high as it is thick is on edge
local PLATE = 3 -- a part this many times as wide as it is thick is a plate
local COST_OF_CORNERS = 0.5 -- of leaving a notch in a plate with the cutter's radius in its corners
local COST_OF_A_SECOND_SIDE = 2 -- for each cut that comes from the other side of its feature

local function solid_of(feature) return feature.faces[1].solid end

local function goes_to_a_lathe(feature)
  return machining.is_turned(feature) and machining.turned_features(solid_of(feature))[1]
    and parallel(feature.directions[1], solid_of(feature).profile.axis)
end

judgement "large_enough" {
  summary = "A machine must be large enough for the part",
  decides = "machine",
  priority = 40,
  answer = function(machine, feature)
    local own, solid = machine.lathe or machine, solid_of(feature)
    if own.type == "lathe" and not solid.profile then return false end
    if machining.holds(own, solid) then return nil end
    return false, ('the part is too large for the machine "%s"'):format(machine.name)
  end,
}

local function runs_into_a_shank(thread, direction)
  local _, top = extent(thread.faces, direction)
  for _, other in ipairs(machining.touching(thread)) do
    if other.is_outer_diameter and other.diameter > thread.diameter - THREAD_CLEARS
      and select(2, extent(other.faces, direction)) > top + 1.5 * thread.pitch
    then
      return true
    end
  end
end

-- Whether nothing wider than a feature stands between it and one end of the part.
local function is_at_free_end(feature, direction)
  local solid = solid_of(feature)
  local function diameter_of(faces)
    return machining.turned_shape { solid = solid, faces = faces, direction = direction }.diameter
  end
  local _, top = extent(feature.faces, direction)
  if feature.is_thread and runs_into_a_shank(feature, direction) then return false end
  local widest = math.max(feature.diameter or 0, diameter_of(feature.faces)) + THREAD_CLEARS
  for _, face in ipairs(solid.faces) do
    if extent(face, direction) > top - THREAD_CLEARS and diameter_of { face } > widest then
      return false
    end
  end
  return true
end

judgement "thread_from_its_free_end" {
  summary = "An outside thread is turned from the end at which a nut would go on",
  decides = "machine",
  priority = 35,
  answer = function(machine, feature, direction)
    if machine.type ~= "lathe" or #feature.directions < 2 then return nil end
    local is_threaded = feature.is_thread and not feature.internal
      or feature.is_outer_diameter and tolerances.on(feature).thread
    if is_threaded and goes_to_a_lathe(feature) and not is_at_free_end(feature, direction)
      and is_at_free_end(feature, -direction)
    then
      return false, "a wider part of the work stands before the thread"
    end
  end,
}

judgement "lathe_work" {
  summary = "What goes round the axis of a turned part is cut on a lathe, so that it runs true",
  decides = "machine",
  priority = 30,
  answer = function(machine, feature, direction)
    if machine.type == "lathe" then
      return machining.is_turned(feature) and parallel(direction, solid_of(feature).profile.axis)
        or false
    end
    -- A hole may still go to another machine, if the lathe has no tool for it.
    if goes_to_a_lathe(feature) and not feature.is_hole then return false end
  end,
}

judgement "driven_tools" {
  summary = "A lathe's driven tools work along its axis, or square to it",
  decides = "machine",
  priority = 20,
  answer = function(machine, feature, direction)
    if not machine.lathe then return nil end
    local axis = solid_of(feature).profile.axis
    return parallel(direction, axis) or perpendicular(direction, axis)
  end,
}

judgement "any_spindle" {
  summary = "Other work may go to any machine that has a spindle",
  decides = "machine",
  answer = function(machine) return machine.max_rpm ~= nil end,
}

local function is_skin(feature)
  return feature.is_planar_face or feature.is_outside_profile or feature.is_freeform
    or feature.is_chamfer or feature.is_fillet or feature.is_flat
end

local function lies_open(feature, direction)
  for _, face in ipairs(feature.faces) do
    if not face:visible_from(direction) then return false end
  end
  return true
end

judgement "slopes_from_square_sides" {
  summary = "A slanted face may be surfaced from a side of the block, to save a tilted setup",
  decides = "further_sides",
  answer = function(feature)
    if not is_skin(feature) then return nil end
    local solid, sides = solid_of(feature), {}
    for _, direction in ipairs(not solid.profile and feature.directions or {}) do
      if lie.is_square(direction, solid) then return nil end
    end
    if machining.is_turned(feature) or machining.is_fine(tolerances.on(feature)) then return nil end
    -- The chamfer at the mouth of a cross hole is cut from where that hole is drilled.
    local axes = { table.unpack(lie.block(solid).axes) }
    for _, other in ipairs(feature.is_chamfer and machining.touching(feature) or {}) do
      local axis = other.is_hole and other.axis
      if axis and not lie.is_square(axis, solid) then axes[#axes + 1] = axis end
    end
    for _, axis in ipairs(axes) do
      for _, direction in ipairs { axis, -axis } do
        if lies_open(feature, direction) then sides[#sides + 1] = direction end
      end
    end
    return sides[1] and sides
  end,
}

judgement "neck_from_either_end" {
  summary = "The far wall of a neck is turned with the neck, by a tool that cuts backwards",
  decides = "further_sides",
  answer = function(wall)
    local own = wall.is_planar_face and #wall.directions == 1 and wall.directions[1]
    if not (own and goes_to_a_lathe(wall)) or lies_open(wall, own) then return nil end
    local shape = machining.turned_shape { solid = solid_of(wall), faces = wall.faces,
                                           direction = own }
    return not shape.inside and { -own } or nil
  end,
}

judgement "dowels_from_behind" {
  summary = "A through hole may be made from behind, where it is closely located from one that is",
  decides = "further_sides",
  answer = function(hole)
    if not (hole.is_hole and hole.through and hole.origin and #hole.directions == 1) then
      return nil
    end
    local behind = -hole.directions[1]
    for _, other in ipairs(machining.located_from(hole, config.planning.holding.together_within)) do
      if #other.directions == 1 and same_direction(other.directions[1], behind)
        and solid_of(hole):is_clear(hole.origin, behind, 0.49 * hole.diameter)
      then
        return { behind }
      end
    end
  end,
}

local function is_on_edge(solid, route)
  return route.machine.type == "mill" and not solid.profile
    and span(solid, route.direction) > ON_EDGE * solid.stock.height
end

-- Nobody clamps a plate again, on its edge, only to square the corners of a notch.
local function leaves_corners_in_a_plate(solid, route)
  local stock = solid.stock
  return #route.leaves == 1 and route.leaves[1]:find("sharp inside corners", 1, true)
    and stock.width >= PLATE * stock.height and parallel(route.direction, stock.z)
end

judgement "most_complete_route" {
  summary = "The best route stands no plate on edge, leaves least undone and stays on the lathe",
  decides = "route",
  answer = function(route, feature)
    local runs_true = route.machine.type == "lathe" or not goes_to_a_lathe(feature)
    local stands_well = feature.is_hole or not is_on_edge(solid_of(feature), route)
    local is_excused = leaves_corners_in_a_plate(solid_of(feature), route)
    return { stands_well and 1 or 0, is_excused and 0 or -#route.leaves, runs_true and 1 or 0 },
      route.turns * COST_OF_A_SECOND_SIDE + (is_excused and COST_OF_CORNERS or 0)
  end,
}

judgement "best_tool" {
  summary = "The best tool is nearest the size asked for, then cheapest, then stiffest",
  decides = "tool",
  answer = function(tool, wanted)
    local size, stiffness = tool.diameter or tool.width or 0, -(tool.reach or 1e6)
    local is_small_best = wanted.pick == "smallest"
      or not wanted.pick and tool.type == "countersink"
    local by_size = is_small_best and -size or size
    if wanted.max_width then return { tool.width or 0, by_size, -tool.cost, stiffness } end
    if not wanted.diameter then return { by_size, -tool.cost, stiffness } end
    local error = math.abs(size - wanted.diameter)
    return { error <= SAME_SIZE and 1 or 0, -tool.cost, -error, stiffness }
  end,
}

local function add_both_ends(sides, machine, axis, cost)
  sides[#sides + 1] = { machine = machine, direction = axis, cost = cost }
  sides[#sides + 1] = { machine = machine, direction = -axis, cost = cost }
end

judgement "start_on_the_lathe" {
  summary = "A turned part starts on a lathe, from either end",
  decides = "first_side",
  priority = 10,
  answer = function(solid, machines)
    local sides = {}
    for _, machine in ipairs(machines) do
      if machine.type == "lathe" and machining.holds(machine, solid) then
        add_both_ends(sides, machine, solid.profile.axis, 0)
      end
    end
    return sides[1] and sides or nil
  end,
}

-- The flattest way first. An outline that lies askew to the block adds its own.
local function block_axes(solid)
  local axes = { table.unpack(lie.block(solid).axes) }
  table.sort(axes, function(a, b) return span(solid, a) < span(solid, b) - SAME_SIZE end)
  for _, feature in ipairs(solid.features) do
    local axis = feature.is_outside_profile and feature.axis
    if axis and not lie.is_square(axis, solid) then axes[4] = axis end
  end
  return axes
end

judgement "start_on_the_mill" {
  summary = "A block starts on a mill, lying flat unless another way saves a setup",
  decides = "first_side",
  answer = function(solid, machines)
    local sides, axes = {}, block_axes(solid)
    local flattest = span(solid, axes[1])
    for _, machine in ipairs(machines) do
      for _, axis in ipairs(machine.type == "mill" and axes or {}) do
        local height = span(solid, axis)
        if height <= math.max(DEEPEST_OUTLINE, 1.2 * flattest) then
          add_both_ends(sides, machine, axis, COST_OF_HEIGHT * math.max(height - flattest, 0))
        end
      end
    end
    return sides
  end,
}

judgement "outside_while_held_by_stock" {
  summary = "The outside is cut in the first setup, while the jaws have spare stock to hold",
  decides = "first_setup",
  answer = function(feature) return feature.is_outside_profile or feature.is_outer_diameter end,
}

judgement "down_to_the_jaws" {
  summary = "Work on the outside that runs down to the jaws is better done from another side",
  decides = "near_jaws",
  answer = function(feature, direction, machine)
    if machine.type ~= "mill" or feature.is_hole or feature.is_pocket then return false end
    local holding, bottom = config.planning.holding, extent(solid_of(feature), direction)
    return extent(feature.faces, direction) < bottom + holding.least_grip + holding.clearance
  end,
}

judgement "within_the_process" {
  summary = "A tolerance or finish that the last cut does not hold is left unfinished",
  decides = "accuracy",
  answer = function(operation)
    local beyond = operation.goal.form ~= "cone"
      and machining.beyond(operation.goal, operation.kind)
    return beyond and ("no listed process holds %s; %s does not"):format(beyond,
      operation.kind == "face" and "face milling" or operation.kind:gsub("e$", "") .. "ing")
  end,
}
