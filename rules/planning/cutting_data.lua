-- Speeds, feeds and times, from "materials" and "tool_types" in config.yaml.
-- These are rules of thumb for estimating. docs/planning.md says how far they have been checked.

local REFERENCE_DIAMETER = 10 -- mm; "tool_types" gives the feeds of a tool this size
local FEED_GROWTH = 0.75 -- a feed grows with the diameter to this power,
local GROWS_UP_TO = 30 -- mm, and no further
local RUN_IN = 2 -- mm; feeding starts this far before the work
local ROUGHING_DUTY = 0.7 -- the share of a roughing path on which the cutter has its full load
-- A cutter goes this many times its bare path, for its ramps, leads and rest cuts. That is near
-- enough to choose between routes; a rehearsal of the programs then times the plan.
local MILLING_PATH = 2.4
local GROOVE_FINISH = 2 -- passes down the walls of a turned groove, after the plunges

local function rounded(value, step)
  return math.max(math.floor(value / step + 0.500001), 1) / (1 / step)
end

local function feed_per_rev(cut, tool, kind, material)
  if cut.pitch then return cut.pitch end
  local feed = kind.feed * material.feed * tool.feed_factor
  if cut.stage == "finish" then feed = feed * kind.finish_feed end
  if kind.single_point or not tool.diameter then return feed end
  local size = math.min(tool.diameter, GROWS_UP_TO) / REFERENCE_DIAMETER
  return feed * size ^ FEED_GROWTH * (kind.flutes and tool.flutes or 1)
end

local function deepest_pass(cut, tool, kind, material)
  local scale = not kind.single_point and tool.diameter or 1
  local most = (cut.stage == "finish" and kind.finish_depth or kind.depth) * scale * material.depth
  local is_end_mill = tool.type == "end_mill" and tool.flute_length
  return is_end_mill and math.min(most, tool.flute_length) or most
end

-- A tool type's entry, with the values that it may leave out.
local kinds = {}
local function kind_of(tool)
  if not kinds[tool.type] then
    local kind = { finish_feed = 1, depth = math.huge, stepover = 1 }
    for key, value in pairs(config.tool_types[tool.type]) do kind[key] = value end
    kinds[tool.type] = kind
  end
  return kinds[tool.type]
end

judgement "feed_law" {
  summary = "Speed follows the material and the tool; feed grows a little less than the tool does",
  decides = "speed_and_feed",
  answer = function(cut, tool, machine, material)
    local kind = kind_of(tool)
    -- The speed is that of the rim that cuts: the work's, where it is the work that turns.
    local diameter = kind.single_point and cut.diameter or tool.diameter or cut.diameter
    diameter = math.max(diameter or REFERENCE_DIAMETER, 0.01)
    local wanted = material[tool.material] * kind.speed
    local rpm = math.min(rounded(1000 * wanted / (math.pi * diameter), 10), machine.max_rpm)
    local per_rev = feed_per_rev(cut, tool, kind, material)
    local thickness = cut.stock or cut.volume and cut.depth
    local passes = thickness and thickness / deepest_pass(cut, tool, kind, material) or 1
    passes = math.max(math.ceil(math.min(passes, 1e9) - 1e-6), 1)
    local stepover = (cut.area or cut.volume) and kind.stepover * (tool.width or tool.diameter or 1)
    return {
      rpm = rpm, speed = rounded(math.pi * diameter * rpm / 1000, 0.1), passes = passes,
      feed = cut.pitch and rpm * per_rev or rounded(rpm * per_rev, 1),
      feed_per_rev = rounded(per_rev, 0.001), stepover = stepover and rounded(stepover, 0.01),
      depth_of_cut = thickness and math.min(rounded(thickness / passes, 0.01), thickness),
    }
  end,
}

local function path_length(cut, feeds)
  if cut.volume and feeds.depth_of_cut and feeds.stepover then
    return cut.volume / (feeds.depth_of_cut * feeds.stepover * ROUGHING_DUTY)
  end
  if cut.kind == "spot" and cut.length and cut.depth then
    return math.min(cut.length, cut.depth) + config.programs.clearance
  end
  local along = cut.length or not cut.area and cut.depth or 0
  local over = cut.area and feeds.stepover and cut.area / feeds.stepover or 0
  return feeds.passes * (along + over + RUN_IN)
end

-- An insert cuts at a constant surface speed, so its passes go by their mean diameter, and not by
-- the one that they leave. Each roughing pass ends by climbing its shoulder.
local function on_the_lathe(cut, feeds, machine)
  local length, mean, stock = path_length(cut, feeds), cut.diameter, cut.stock or 0
  if cut.kind == "turn" then
    length, mean = length + math.max(stock, 0), mean + stock
  elseif cut.kind == "face" or cut.kind == "part" then
    mean = mean - 0.9 * math.min(cut.length or 0, mean / 2)
  elseif cut.kind == "groove" then
    length = length + GROOVE_FINISH * ((cut.depth or 0) + RUN_IN)
  end
  return length / feeds.feed * math.max(mean / cut.diameter, feeds.rpm / machine.max_rpm)
end

-- An answer that is marked as an "estimate" gives way to the programs' time (docs/cycle-times.md).
judgement "cycle_time" {
  summary = "An operation is first estimated by its feed moves, its pecks and its approach",
  decides = "cycle_time",
  answer = function(cut, feeds, tool, machine)
    if machine.type == "lathe" and kind_of(tool).single_point and (cut.diameter or 0) > 0 then
      return on_the_lathe(cut, feeds, machine) + machine.approach_seconds / 60, "estimate"
    end
    -- Each peck goes back to the top and down again.
    local pecking = cut.peck and (cut.depth or 0) ^ 2 / math.max(cut.peck, 0.01) or 0
    local is_milling = machine.type == "mill" and kind_of(tool).flutes
    return (is_milling and MILLING_PATH or 1) * path_length(cut, feeds) / feeds.feed
      + pecking / machine.rapid
      + machine.approach_seconds / 60, "estimate"
  end,
}
