-- How long a mill's pass takes, from what a rehearsal has measured of it (paths/rehearsal.h).
-- The lengths follow from the pass's own depth, stepover and ramp. The weights stand for what the
-- strategies add: they are fitted to real programs, and `scripts/bench-times` shows how well.

---@class RehearsedWork
---@field [string] number those of fr_work, with `length`, `width` and `height` for its size, and
---the tool's `widest_step`

---@class RehearsedTool
---@field radius number
---@field form string as a mill's `load` gives it
---@field cell number of the material, which its sizes are good to

-- In radii of the tool: the longest way back at the feed.
local LONGEST_LINK = 5
-- A face mill that must go round clamps goes so many times as far as it would straight across.
local ROUND_CLAMPS = 3.8
-- mm that a tool feeds on its way to each inside corner, and to each sloping face.
local TO_A_CORNER, TO_A_SLOPE = 10, 6.5

---@alias PathLength fun(work: RehearsedWork, pass: table, tool: RehearsedTool): number

---@type PathLength
local function across(work, pass, tool)
  local levels = math.ceil(work.height / pass.depth - 0.02)
  local rows = math.ceil((work.width + 0.3 * tool.cell) / pass.stepover)
  local row = work.length + 2 * (tool.radius + config.programs.clearance)
  local ways_back = row < LONGEST_LINK * tool.radius and (levels - 1) * (rows % 2) or 0
  return (levels * rows + ways_back) * row + levels * (rows - 1) * work.width / rows
end

---@type PathLength
local function roughing(work, pass, tool)
  local step = math.min(pass.stepover, work.widest_step)
  return (0.5 * work.layers + 0.7 * work.volume / pass.depth) / step
    + 0.4 * work.laps + 0.5 * work.rims + 0.7 * work.floor_rims
    + 0.8 * work.stairs / (pass.slope_step or pass.depth)
    + tool.radius * (0.35 * work.runs + 2.3 * work.floor_count)
end

---@type PathLength
local function finishing(work, pass, tool)
  local step = math.min(pass.stepover, work.widest_step)
  return (0.7 * work.floors + 2.1 * work.volume / pass.depth) / step
    + work.laps + 0.2 * work.slots + work.floor_rims
    + 2.1 * tool.radius * work.runs + TO_A_CORNER * work.corners
end

---A cone's stepover is a height, and most chamfers are one lap.
---@type PathLength
local function slopes(work, pass, tool)
  return (tool.form == "cone" and 0.3 or 1.2) * work.slopes / pass.stepover + work.slope_length
    + TO_A_SLOPE * work.slope_count
end

---@type table<string, PathLength>
local LENGTHS = {
  across = across,
  clamped = function(work, pass) return ROUND_CLAMPS * work.layers / pass.stepover end,
  levels = function(work, pass, tool)
    return ((pass.leave or 0) > 0 and roughing or finishing)(work, pass, tool)
  end,
  slopes = slopes,
}

---@param way "across"|"clamped"|"levels"|"slopes" the first two are for facing
---@param work RehearsedWork
---@param pass table as native.mill takes it
---@param tool RehearsedTool
---@return number minutes
return function(way, work, pass, tool)
  if way == "across" and work.volume == 0 then return 0 end
  local ramps = way == "levels" and pass.ramp and work.descent / math.tan(math.rad(pass.ramp)) or 0
  return LENGTHS[way](work, pass, tool) / pass.feeds.cutting + ramps / pass.feeds.ramping
end
