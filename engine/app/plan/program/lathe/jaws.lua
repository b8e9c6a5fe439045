-- The holding of a lathe setup, closed on the material that is really there.
local lists = require "app.base.lists"
local plane = require "app.plan.program.lathe.plane"
local sorted = require "app.base.sorted"

local jaws = {}

local settings = config.turning_programs
local FAR, SAME = plane.FAR, plane.SAME
-- Jaws are at least this long and wide, whatever they grip.
local LEAST_JAW = 3

---@param box table of the holding
---@return LatheBox swept as it spins
---@return Vector nearest to the axis
function jaws.spun(box)
  local low, high = box.min, box.max
  local nearest = vector(math.min(math.max(0, low[1]), high[1]),
    math.min(math.max(0, low[2]), high[2]), 0)
  local furthest = vector(math.max(-low[1], high[1]), math.max(-low[2], high[2]), 0)
  return { nearest.length, low[3], furthest.length, high[3] }, nearest
end

---@param box table of the holding
---@return boolean
local function stands_round_the_work(box) return jaws.spun(box)[1] > SAME and box.min[3] < 0 end

---A steady stands round the work too, but beside jaws that press it does not.
---@param holding table[]
---@return fun(box: table): boolean
local function jaw_test(holding)
  local any_presses = lists.find(holding, function(box) return box.presses end)
  return function(box) return stands_round_the_work(box) and (box.presses or not any_presses) end
end

---@param holding table[]
---@return number z
function jaws.front(holding)
  local front = -FAR
  for _, box in ipairs(lists.filter(holding, jaw_test(holding))) do
    front = math.max(front, box.max[3])
  end
  return front
end

---@param material LatheRing
---@param bottom number
---@param top number
---@return number? radius at which jaws between two levels close, if they find enough there to grip
---@return LatheBox? land on which they close
local function grip_between(material, bottom, top)
  local gripped = plane.box_between(material, bottom + SAME, top - SAME)
  if not gripped then return nil end
  -- Side by side: two sharp crests far apart are no land.
  local lands, length = {}, 0
  for i, from in ipairs(material) do
    local side = plane.beyond({ from, material[i % #material + 1] }, 1, gripped[3] - SAME, 1)
    local box = plane.box_between(side, bottom, top)
    if box then
      lands[#lands + 1] = plane.rectangle(table.unpack(box))
      length = length + box[4] - box[2]
    end
  end
  if length >= settings.least_grip then return gripped[3], plane.box(lands) end
end

---The front of the jaws stays where the plan has it, or else goes to the nearest shoulder that
---gives them a land to close on. Where they would stand out over a smaller diameter, they go back
---behind its shoulder, out of the tools' way.
---@param material LatheRing
---@param planned LatheBox the jaws
---@param front number of the part
---@return number? radius
---@return number? top
local function best_grip(material, planned, front)
  local tops = { planned[4] }
  for _, point in ipairs(material) do
    tops[#tops + 1] = point[2] > planned[2] and point[2] < front - settings.jaw_clearance - SAME
      and point[2] or nil
  end
  sorted.sort(tops, function(a, b) return math.abs(a - planned[4]) < math.abs(b - planned[4]) end)
  for _, top in ipairs(tops) do
    local radius, land = grip_between(material, math.min(planned[2], top - LEAST_JAW), top)
    if land then
      local behind = land[4] - settings.jaw_clearance
      return radius, land[4] < top - SAME and behind - land[2] >= LEAST_JAW and behind or top
    end
  end
end

---@param box table
---@param radius number at which its nearest point is to be
---@param bottom number
---@param top number
---@return table
local function moved(box, radius, bottom, top)
  local swept, nearest = jaws.spun(box)
  local shift, low, high = nearest.unit * (radius - swept[1]), box.min, box.max
  return { name = box.name, presses = box.presses,
    min = { low[1] + shift.x, low[2] + shift.y, bottom },
    max = { high[1] + shift.x, high[2] + shift.y, top } }
end

---@param setup Setup
---@param material LatheRing
---@param raw LatheRing
---@param front number
---@return table[]?
local function with_jaws_closed(setup, material, raw, front)
  local is_jaw = jaw_test(setup.holding)
  local jaw = lists.find(setup.holding, is_jaw)
  local planned = jaw and jaws.spun(jaw)
  local gripped = planned and plane.box_between(material, planned[2] + SAME, planned[4] - SAME)
  local bought = planned and plane.box_between(raw, planned[2] + SAME, planned[4] - SAME)
  -- On the stock as it came the plan knows best, for that may be a hexagon or a casting.
  if not planned or gripped and bought and near(gripped[3], bought[3], SAME)
    and (grip_between(material, planned[2], planned[4])
      or not grip_between(raw, planned[2], planned[4])) then
    return setup.holding
  end
  local radius, top = best_grip(material, planned, front)
  return radius and top and lists.map(setup.holding, function(box)
    return is_jaw(box) and moved(box, radius, math.min(box.min[3], top - LEAST_JAW), top) or box
  end)
end

---The plan set the holding on the material that it expected, which the programs may not have left.
---@param setup Setup
---@param material LatheRing
---@param raw LatheRing
---@param front number z of the part's end
---@return table[]? holding nil if the jaws find too little to grip
function jaws.closed_on(setup, material, raw, front)
  local holding, is_jaw = with_jaws_closed(setup, material, raw, front), jaw_test(setup.holding)
  return holding and lists.map(holding, function(box)
    local bottom, top = box.min[3], box.max[3]
    local under = stands_round_the_work(box) and not is_jaw(box)
      and plane.box_between(material, bottom, top)
    return under and moved(box, under[3], bottom, top) or box
  end)
end

---A box cannot lie at 120°, where it touches the work only with an edge. The tools meet only the
---ring that the jaws sweep, so a job gives a three-jaw chuck as its first jaw and one opposite.
---@param holding table[]
---@return table[]
function jaws.as_listed(holding)
  local is_jaw = jaw_test(holding)
  local own = lists.filter(holding, is_jaw)
  local low, high = own[1] and own[1].min, own[1] and own[1].max
  if #own ~= 3 or low[1] < 0 or low[2] * high[2] >= 0 then return holding end
  local half = math.max(high[2], LEAST_JAW / 2)
  local function jaw(from, to)
    return { name = own[1].name, min = { from, -half, low[3] }, max = { to, half, high[3] } }
  end
  return lists.append({ jaw(low[1], high[1]), jaw(-high[1], -low[1]) },
    lists.filter(holding, function(box) return not is_jaw(box) end))
end

return jaws
