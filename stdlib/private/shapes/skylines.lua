-- A turned part's rings in their order from one end, and how far out and in they have reached by
-- each. A long shaft has too many to go through for every question.
local tables = require "native.tables"

local skylines = {}

---@class Skyline
---@field rings Ring[]
---@field private starts number[] rising
---@field private outers number[] the greatest so far
---@field private inners number[] the least so far
local Skyline = {}
Skyline.__index = Skyline

---@param rings Ring[]
---@param from_tail boolean then every level is given negated
---@return Skyline
function skylines.of(rings, from_tail)
  local count, new = #rings, tables.new
  local levels = new(count, 0)
  for i = 1, count do
    levels[i] = from_tail and -rings[i].high or rings[i].low
  end
  local skyline = {
    rings = new(count, 0), starts = new(count, 0), outers = new(count, 0), inners = new(count, 0),
  }
  local order, outer, inner = tables.rising(levels), -math.huge, math.huge
  for at = 1, count do
    local ring = rings[order[at]]
    if ring.outer > outer then outer = ring.outer end
    if ring.inner < inner then inner = ring.inner end
    skyline.rings[at], skyline.starts[at] = ring, levels[order[at]]
    skyline.outers[at], skyline.inners[at] = outer, inner
  end
  return setmetatable(skyline, Skyline)
end

---@param level number
---@return integer count of the rings that start there or before
function Skyline:count_to(level)
  local starts, low, high = self.starts, 0, #self.starts
  while low < high do
    local middle = (low + high + 1) // 2
    if starts[middle] <= level then
      low = middle
    else
      high = middle - 1
    end
  end
  return low
end

---How far out, and how far in, the rings reach that start at a level or before.
---@param level number
---@return number outer
---@return number inner
function Skyline:reach_to(level)
  local count = self:count_to(level)
  return self.outers[count] or -math.huge, self.inners[count] or math.huge
end

return skylines
