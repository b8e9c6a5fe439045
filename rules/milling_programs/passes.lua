-- What a mill does in each setup, the highest priority first. A pass takes all the material that
-- its tools can safely reach, and is left out where there is none.
-- `depth`, `stepover`, `engagement`, `loops` and `lead` are in diameters of the tool. Where `depth`
-- or `stepover` is not given, it is the tool type's. Other lengths are mm, and angles are degrees.
local limits = config.planning.holes
local allowance = config.planning.finishing_allowance
local usual_cutter = config.planning.milling.usual_cutter

local TOOL_CHANGE = 0.5 -- minutes that one more tool must save

local function uses(types)
  return function(operation) return operation.tool and types[operation.tool.type] end
end

local is_drilled = uses { spot_drill = true, drill = true, counterbore = true }
local is_threaded = uses { tap = true, thread_mill = true }
local is_sized = uses { tap = true, thread_mill = true, reamer = true, boring_head = true }

local function is_made_by_itself(operation) return is_drilled(operation) or is_sized(operation) end

milling_pass "face" {
  summary = "Face",
  priority = 100,
  method = "face",
  tools = { { type = "face_mill" } },
  -- A narrow top is left to an end mill.
  where = function(setup) return setup.width > usual_cutter end,
  rough = { engagement = 0.8, leave_floor = 1 },
  finish = { depth = 0.02 },
}

-- No cut has a greater section than one at full depth whose width is `engagement`. In corners and
-- channels the cutter goes round in `loops`, and where none fits it takes shallower layers.
local function roughing(leaves)
  return { stepover = 0.45, engagement = 0.6, loops = 0.75, return_feed = 3, ramp = 4,
           leave = allowance, leave_floor = allowance, slope_step = 2, leaves = leaves }
end

milling_pass "rough_wide_work" {
  summary = "Rough",
  priority = 95,
  method = "levels",
  tools = { { type = "end_mill", min_diameter = usual_cutter + 1 } },
  where = function(setup)
    return setup.width * config.planning.milling.wide_area_share >= 2 * usual_cutter
  end,
  rough = roughing(is_made_by_itself),
}

milling_pass "rough_the_bulk" {
  summary = "Rough",
  priority = 90,
  method = "levels",
  tools = { { type = "end_mill", min_diameter = usual_cutter / 2, max_diameter = usual_cutter } },
  rough = roughing(is_made_by_itself),
}

milling_pass "drill_as_planned" {
  summary = "Drill",
  priority = 80,
  method = "holes",
  planned = is_drilled,
}

milling_pass "drill_the_rest" {
  summary = "Drill",
  priority = 78,
  method = "holes",
  -- For a hole that can be seen from this side, and that the plan's drills have not opened.
  for_hole = function(hole)
    if hole.diameter > limits.pilot_above then return nil end
    return { type = "drill", max_diameter = hole.diameter + 0.04, pick = "largest" }
  end,
}

milling_pass "clear_and_finish" {
  summary = "Mill walls and floors",
  priority = 70,
  method = "levels",
  tools = { { type = "end_mill", max_diameter = usual_cutter } },
  most_tools = 8,
  planned_tools_above = 0.15,
  corner_share = 0.008, -- about 2 mm on a part of 150 x 100 x 40
  larger_tool_saves = TOOL_CHANGE,
  rough = roughing(is_threaded),
  -- It cuts three times as deep, and meets solid metal in a slot that is no wider than itself.
  finish = { stepover = 0.45, engagement = 0.2, return_feed = 3, lead = 0.25, ramp = 4,
             leaves = is_sized },
}

milling_pass "undercut" {
  summary = "Undercut",
  priority = 65,
  method = "undercuts",
  planned = uses { slot_cutter = true, slitting_saw = true, dovetail_cutter = true },
  finish = {},
}

milling_pass "bore_and_ream" {
  summary = "Bring holes to size",
  priority = 60,
  method = "holes",
  planned = uses { reamer = true, boring_head = true },
}

milling_pass "countersink" {
  summary = "Countersink",
  priority = 50,
  method = "holes",
  planned = uses { countersink = true },
}

milling_pass "chamfer" {
  summary = "Chamfer",
  priority = 45,
  method = "slopes",
  tools = { { type = "chamfer_mill", angle = 90 }, { type = "chamfer_mill", angle = 60 },
            { type = "chamfer_mill", angle = 120 } },
  most_tools = 3,
  least_area = 1,
  larger_tool_share = 0.95,
  finish = { stepover = 0.2, depth = 0.5 },
}

milling_pass "finish_slopes" {
  summary = "Finish slopes",
  priority = 40,
  method = "slopes",
  tools = { { type = "ball_mill", max_diameter = config.planning.milling.usual_ball } },
  most_tools = 4,
  planned_tools_above = 0.15,
  larger_tool_saves = TOOL_CHANGE,
  finish = { scallop = 0.025, steep = 35, depth = 1.2 },
}

milling_pass "thread" {
  summary = "Thread",
  priority = 20,
  method = "holes",
  planned = is_threaded,
}
