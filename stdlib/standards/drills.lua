-- The sizes in which twist drills are sold: metric, fractional, number and letter.
local records = require "private.records"

local drills = {}

local INCH = require("app.base.units").MM_PER_INCH
local SAME_SIZE = 0.01 -- mm; models round inch sizes to a hundredth

-- Metric sizes in hundredths of a mm: first, last, step.
local METRIC_STEPS = {
  { 20, 295, 5 }, { 300, 1400, 10 }, { 1425, 3200, 25 }, { 3250, 5100, 50 }, { 5200, 10000, 100 },
}
-- Fractional sizes in 64ths of an inch: first, last, step.
local FRACTION_STEPS = { { 1, 112, 1 }, { 114, 144, 2 }, { 148, 224, 4 } }
-- Numbers 1 to 80 and letters A to Z, in ten-thousandths of an inch.
local NUMBERS = {
  2280, 2210, 2130, 2090, 2055, 2040, 2010, 1990, 1960, 1935,
  1910, 1890, 1850, 1820, 1800, 1770, 1730, 1695, 1660, 1610,
  1590, 1570, 1540, 1520, 1495, 1470, 1440, 1405, 1360, 1285,
  1200, 1160, 1130, 1110, 1100, 1065, 1040, 1015, 995, 980,
  960, 935, 890, 860, 820, 810, 785, 760, 730, 700,
  670, 635, 595, 550, 520, 465, 430, 420, 410, 400,
  390, 380, 370, 360, 350, 330, 320, 310, 292, 280,
  260, 250, 240, 225, 210, 200, 180, 160, 145, 135,
}
local LETTERS = {
  2340, 2380, 2420, 2460, 2500, 2570, 2610, 2660, 2720, 2770, 2810, 2900, 2950,
  3020, 3160, 3230, 3320, 3390, 3480, 3580, 3680, 3770, 3860, 3970, 4040, 4130,
}

---One standard size of twist drill.
---@class DrillSize
---@field name string its name, such as "6.8", "17/64 in", "#7" or "letter F"
---@field diameter number its diameter in mm
---@field series "metric"|"fractional"|"number"|"letter" the series that it belongs to

---@param sixty_fourths integer
---@return string
local function fraction_name(sixty_fourths)
  local whole, top, bottom = sixty_fourths // 64, sixty_fourths % 64, 64
  if top == 0 then return whole .. " in" end
  while top % 2 == 0 do top, bottom = top // 2, bottom // 2 end
  return ("%s%d/%d in"):format(whole > 0 and whole .. " " or "", top, bottom)
end

---@return DrillSize[]
local function metric_sizes()
  local sizes = {}
  for _, run in ipairs(METRIC_STEPS) do
    for hundredths = run[1], run[2], run[3] do
      local diameter = hundredths / 100
      sizes[#sizes + 1] = records.drill_size {
        name = ("%g"):format(diameter), diameter = diameter, series = "metric",
      }
    end
  end
  return sizes
end

---@return DrillSize[]
local function inch_sizes()
  local sizes = {}
  local function add(name, inches, series)
    sizes[#sizes + 1] = records.drill_size {
      name = name, diameter = inches * INCH, series = series,
    }
  end
  for _, run in ipairs(FRACTION_STEPS) do
    for size = run[1], run[2], run[3] do add(fraction_name(size), size / 64, "fractional") end
  end
  for number, size in ipairs(NUMBERS) do add("#" .. number, size / 1e4, "number") end
  for place, size in ipairs(LETTERS) do
    if size ~= 2500 then add("letter " .. string.char(64 + place), size / 1e4, "letter") end
  end
  table.sort(sizes, function(a, b) return a.diameter < b.diameter end)
  return sizes
end

local lists = {}

---Every size of one system, smallest first. Do not change the list.
---@param inch? boolean the fractional, number and letter sizes are wanted in place of the metric
---ones
---@return DrillSize[]
function drills.sizes(inch)
  inch = inch or false
  lists[inch] = lists[inch] or (inch and inch_sizes() or metric_sizes())
  return lists[inch]
end

---@param sizes DrillSize[]
---@param diameter number
---@return integer place of the last size that is no larger, or 0
local function place_of(sizes, diameter)
  local low, high = 0, #sizes
  while low < high do
    local middle = (low + high + 1) // 2
    if sizes[middle].diameter <= diameter + 1e-6 then low = middle else high = middle - 1 end
  end
  return low
end

---The largest drill that is no larger than a diameter.
---@param diameter number
---@param inch? boolean
---@return DrillSize?
function drills.at_most(diameter, inch)
  local sizes = drills.sizes(inch)
  return sizes[place_of(sizes, diameter)]
end

---The drill that is closest to a diameter.
---@param diameter number
---@param inch? boolean
---@return DrillSize
function drills.nearest(diameter, inch)
  local sizes = drills.sizes(inch)
  local place = place_of(sizes, diameter)
  local below, above = sizes[place], sizes[place + 1]
  if not (below and above) then return below or above end
  return diameter - below.diameter <= above.diameter - diameter and below or above
end

---The standard drill of this diameter, in either system, or nil.
---@param diameter number
---@param inch? boolean an inch size is to be preferred where both fit, as they do for 12.7
---@return DrillSize?
function drills.find(diameter, inch)
  for _, system in ipairs { inch or false, not inch } do
    local size = drills.nearest(diameter, system)
    if math.abs(size.diameter - diameter) <= SAME_SIZE then return size end
  end
  return nil
end

return drills
