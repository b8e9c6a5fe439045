-- O-rings: the sizes of AS568 (ISO 3601-1 class A), and which of them a groove is cut for.
local features = require "private.features"

local o_rings = {}

local INCH = require("app.base.units").MM_PER_INCH

---One standard size of O-ring.
---@class ORing
---@field name string its name, such as "AS568-214"
---@field cord number the diameter of its section
---@field inside number its inside diameter
---@field outside number its outside diameter

---How a ring sits in a groove.
---@class Seal
---@field cord number the diameter of the ring's section
---@field squeeze number how far the cord is squeezed, as a share of its diameter
---@field fill number how much of the groove's section the cord fills, from 0 to 1
---@field ring ORing? the standard ring that has this cord and also suits the groove's diameter, if
---there is one

-- In inches, by cord. Each run is its first dash number, its last, the first's inside diameter,
-- and the step. The standard rounds each size to a thousandth, and a few differ from this by one.
local SERIES = {
  { 0.070, "4 4 .070 0, 5 5 .101 0, 6 9 .114 .03125, 10 28 .239 .0625, 29 41 1.489 .125, \z
    42 50 3.239 .25" },
  { 0.103, "102 108 .0492 .03133, 109 150 .2992 .0625, 151 178 2.987 .25" },
  { 0.139, "201 222 .1713 .0625, 223 258 1.609 .125, 259 274 6.234 .25, 275 278 10.484 .5, \z
    279 281 12.984 1, 282 284 15.955 1" },
  { 0.210, "309 324 .4124 .0625, 325 361 1.475 .125, 362 377 6.225 .25, 378 381 10.475 .5, \z
    382 384 12.975 1" },
  { 0.275, "425 437 4.475 .125, 438 445 6.225 .25, 446 460 8.475 .5" },
}
local METRIC_CORDS = { 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8 }

-- What the seal makers' tables for moving and for static seals span between them.
local SQUEEZE, FILL = { 0.08, 0.32, usual = 0.22 }, { 0.6, 0.92, usual = 0.78 }
-- How much longer the groove may be than the ring, along the middle of the cord.
local STRETCH = { -0.03, 0.06, usual = 0.01 }

local RING = features.strict("O-ring", {})
local SEAL = features.strict("seal", { "ring" })

local all

---Every size in the table. Do not change the list.
---@return ORing[]
function o_rings.all()
  if all then return all end
  all = {}
  for _, series in ipairs(SERIES) do
    for first, last, start, step in series[2]:gmatch "(%d+) (%d+) ([%d.]+) ([%d.]+)" do
      for dash = tonumber(first), tonumber(last) do
        local inside = math.floor((start + (dash - first) * step) * 1000 + 0.4) / 1000 * INCH
        local cord = series[1] * INCH
        all[#all + 1] = setmetatable({
          name = ("AS568-%03d"):format(dash), cord = cord, inside = inside,
          outside = inside + 2 * cord,
        }, RING)
      end
    end
  end
  return all
end

---The ring that has a dash number, which may be written as 214, "-214" or "AS568-214".
---@param dash integer|string
---@return ORing?
function o_rings.named(dash)
  local name = ("AS568-%03d"):format(tonumber(tostring(dash):match "%d%d?%d?$") or 0)
  for _, ring in ipairs(o_rings.all()) do
    if ring.name == name then return ring end
  end
  return nil
end

---@param value number
---@param range table
---@return number miss how far from the usual, as a share of the range; math.huge outside it
local function miss_of(value, range)
  if not (value >= range[1] and value <= range[2]) then return math.huge end
  return math.abs(value - range.usual) / (range[2] - range[1])
end

---@param groove Feature
---@param cord number
---@return ORing?
local function ring_for(groove, cord)
  local middle = groove.shape == "outer" and groove.diameter + groove.depth
    or groove.shape == "inner" and groove.diameter - groove.depth
    or groove.diameter - groove.width
  local best, least = nil, math.huge
  for _, ring in ipairs(o_rings.all()) do
    local miss = ring.cord == cord and miss_of(middle / (ring.inside + cord) - 1, STRETCH)
    if miss and miss < least then best, least = ring, miss end
  end
  return best
end

---The cord that a groove's width and depth suit best, and the standard ring for its diameter.
---@param groove Feature a groove that has a `shape`, a `diameter`, a `width` and a `depth`
---@param cords? number[] the cord diameters to choose from. By default they are those of AS568 and
---the usual metric ones
---@return Seal? seal nil if no cord would seal in it
function o_rings.for_groove(groove, cords)
  if not (groove.diameter and groove.width and groove.depth) then return nil end
  if not cords then
    cords = { table.unpack(METRIC_CORDS) }
    for _, series in ipairs(SERIES) do cords[#cords + 1] = series[1] * INCH end
  end
  local best, least = nil, math.huge
  for _, cord in ipairs(cords) do
    local squeeze = 1 - groove.depth / cord
    local fill = math.pi / 4 * cord ^ 2 / (groove.width * groove.depth)
    local miss = miss_of(squeeze, SQUEEZE) + miss_of(fill, FILL)
    if miss < least then best, least = { cord = cord, squeeze = squeeze, fill = fill }, miss end
  end
  if not best then return nil end
  best.ring = ring_for(groove, best.cord)
  return setmetatable(best, SEAL)
end

return o_rings
