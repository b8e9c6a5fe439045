-- What an end mill cannot make: undercuts, chamfers, blends, slopes, ring grooves and threads.
-- Each rule cuts its part of a "milled" goal, and needs the rest of it milled first.
-- The limits are under "planning.milling" in config.yaml.
local machining = require "machining"

local limits = config.planning.milling

local OVER_NECK = 1 -- mm by which a T-slot cutter must be wider than the neck of the slot
local SHANK_SHARE = 0.4 -- of an undercutting tool's diameter, which cannot go under the overhang
local WIDE_CHAMFER_MILL = 12 -- mm; one this wide cuts any depth, in passes
local DISC_RATIO = 2.5 -- a disc cutter is at least this many times as wide as its groove is deep
-- A slit is at most this wide (mm), and this many widths deep. A saw goes in by this share of its
-- diameter.
local SLIT = { widest = 6, depth_ratio = 3.5, share = 0.35 }
local BLEND_GAIN = 4 -- in a hollow of nearly its own radius a ball steps this many times as far

-- What has to be there before slopes are finished.
local function under_the_slopes(goal)
  if goal.floor_area + goal.perimeter > 0 then return { sloped_area = 0 } end
  local rough, is_edge = limits.rough_slopes, goal.feature.is_chamfer or goal.feature.is_fillet
  return goal.depth > (is_edge and rough.edge_depth or rough.depth)
    and goal.usual_gap > rough.room
    and { form = "roughed", optional = true }
end

-- A pocket or groove that has only slopes comes to a root.
local function is_v(goal)
  local feature = goal.feature
  return feature.shape == "v"
    or (feature.is_pocket or feature.is_groove) and goal.floor_area + goal.perimeter == 0
end

operation "undercut" {
  summary = "Cut the head of a T-slot, or the flanks of a dovetail",
  reason = "The cutter's shank needs the neck of the slot to pass through",
  makes = "milled",
  priority = 80,
  where = function(goal) return goal.undercut end,
  cut = function(goal)
    local under = goal.undercut
    local tool = under.angle and { type = "dovetail_cutter", angle = under.angle }
      or { type = "slot_cutter", max_width = under.height, min_diameter = goal.gap + OVER_NECK,
           pick = "largest" }
    local to_reach = (under.width - goal.gap) / (1 - SHANK_SHARE)
    tool.min_diameter = math.max(tool.min_diameter or 0, to_reach)
    tool.max_diameter = math.floor(under.width * 2 + 0.01) / 2 -- down to a half millimetre
    return { kind = "mill", note = "undercut", tool = tool, depth = goal.depth, optional = true,
             length = 2 * under.length, area = not under.angle and under.length * under.height }
  end,
  needs = function() return { undercut = false } end,
}

operation "chamfer" {
  summary = "Cut a chamfer or a V with a tool of its angle",
  reason = "A form tool or ball mill takes only what an end mill leaves",
  makes = "milled",
  priority = 70,
  where = function(goal) return goal.slope and (goal.feature.is_chamfer or is_v(goal)) end,
  cut = function(goal)
    local width = goal.depth / math.sin(math.rad(goal.slope))
    return { kind = goal.feature.is_chamfer and "chamfer" or "mill", depth = goal.depth,
             stock = goal.depth, length = goal.sloped_area / width,
             tool = { type = "chamfer_mill", angle = 180 - 2 * goal.slope,
                      min_diameter = math.min(2 * goal.depth, WIDE_CHAMFER_MILL) } }
  end,
  needs = under_the_slopes,
}

operation "round_corner" {
  summary = "Round an edge with a cutter of its radius",
  reason = "A form tool or ball mill takes only what an end mill leaves",
  makes = "milled",
  priority = 60,
  where = function(goal)
    local fillet = goal.feature
    return fillet.is_fillet and fillet.convex and near(goal.depth, fillet.radius, 0.01)
  end,
  cut = function(goal)
    local radius = goal.feature.radius
    return { kind = "chamfer", note = "round", tool = { type = "corner_rounder", radius = radius },
             depth = radius, stock = radius, length = goal.sloped_area / (radius * math.pi / 2) }
  end,
  needs = under_the_slopes,
}

operation "surface" {
  summary = "Finish slopes, blends and sculptured faces with a ball mill",
  reason = "A form tool or ball mill takes only what an end mill leaves",
  makes = "milled",
  priority = 50,
  where = function(goal) return goal.sloped_area > 0 end,
  cut = function(goal)
    local ball = goal.blend_radius and 2 * goal.blend_radius or limits.usual_ball
    local widest = math.min(goal.gap, ball)
    local area = goal.sloped_area / (goal.blend_radius and BLEND_GAIN or 1)
    return { kind = "mill", stage = "finish", note = goal.blend_radius and "blend" or "slope",
             depth = goal.depth, area = area, optional = true,
             tool = { type = "ball_mill", max_diameter = widest, reach = goal.depth } }
  end,
  needs = under_the_slopes,
}

-- A saw's arbor stands square to the slit's walls, on the side where the part ends sooner.
local function arbor_for(goal)
  for _, face in ipairs(goal.faces) do
    if face.normal and perpendicular(face.normal, goal.direction) then
      local low, high = extent(goal.solid, face.normal)
      local at = dot(face.origin, face.normal)
      return high - at <= at - low and face.normal or -face.normal
    end
  end
end

operation "slit" {
  summary = "A narrow, deep slot right across the part is sawn",
  makes = "slot",
  machines = "mill",
  priority = 20,
  where = function(goal)
    local slot = goal.feature
    return slot.through and slot.shape == "rectangular" and slot.width and slot.depth
      and slot.width <= SLIT.widest and slot.depth > SLIT.depth_ratio * slot.width
      and arbor_for(goal)
  end,
  needs = function(goal)
    return { form = "sawn", way_in = goal.direction, direction = arbor_for(goal) }
  end,
}

operation "saw_slit" {
  summary = "Feed a slitting saw through a slit",
  makes = "sawn",
  machines = "mill",
  cut = function(goal)
    local slot = goal.feature
    local depth = span(goal.faces, goal.way_in)
    local length = span(goal.faces, cross(goal.way_in, goal.direction))
    return { kind = "mill", note = "slit", from = goal.way_in, depth = depth, stock = depth,
             area = length * slot.width,
             tool = { type = "slitting_saw", max_width = slot.width, pick = "smallest",
                      min_diameter = depth / SLIT.share } }
  end,
}

operation "mill_ring_groove" {
  summary = "Run a disc cutter round a groove in a bore or a boss",
  makes = "groove",
  machines = "mill",
  priority = 10,
  where = function(goal) return goal.feature.shape ~= "face" end,
  cut = function(goal)
    local groove = goal.feature
    local bore = groove.shape == "inner" and groove.diameter - 2 * groove.depth
    return { kind = "groove", diameter = groove.diameter, depth = groove.depth,
             area = math.pi * groove.diameter * groove.width,
             tool = { type = "slot_cutter", max_width = groove.width, max_diameter = bore,
                      min_diameter = DISC_RATIO * groove.depth } }
  end,
}

operation "modelled_thread" {
  summary = "A modelled inside thread is made as a threaded hole",
  makes = "thread",
  priority = 10,
  where = function(goal) return goal.feature.internal end,
  needs = function(goal)
    local thread = machining.thread_of(goal.feature)
    -- The model shows the thread's own length, so it is tapped to the end.
    return { form = "bore", thread = thread, diameter = thread.diameter, through = true,
             depth = span(goal.faces, goal.direction), drilled = machining.has_hole(goal.feature) }
  end,
}

-- Its teeth must be as high as the thread is deep. If its flutes are shorter than the thread, its
-- neck must pass the crests too.
local function thinnest_thread_mill(pitch, length)
  local usual = config.tool_types.thread_mill
  local neck_passes = 2 * (0.62 * pitch + config.programs.gap) / (1 - (usual.shank_ratio or 0))
  return math.max(2.5 * pitch, math.min((length + pitch) / (usual.flute_ratio or 2), neck_passes))
end

operation "cut_outside_thread" {
  summary = "Turn or mill an outside thread",
  reason = "A thread is cut on a diameter that is already to size",
  makes = { "thread", "outer_diameter", "boss" },
  machines = { "mill", "lathe" },
  priority = 90,
  where = function(goal)
    return goal.feature.is_thread and not goal.feature.internal or goal.thread
  end,
  cut = function(goal)
    local thread = goal.thread or machining.thread_of(goal.feature)
    local cut = machining.thread_cut(goal, thread, span(goal.faces, goal.direction))
    if goal.machine.type == "mill" then
      cut.tool.min_diameter = thinnest_thread_mill(thread.pitch, cut.depth)
      cut.tool.pick = "smallest" -- it needs the least room round the stud
    end
    return cut
  end,
  needs = function(goal)
    if not goal.feature.is_thread then return { thread = false } end
    return goal.machine.type == "lathe" and { form = "outer_diameter" }
  end,
}
