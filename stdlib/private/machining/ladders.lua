-- Features in order of size, to find those that are just larger than one.
local lists = require "app.base.lists"
local sorted = require "app.base.sorted"

local ladders = {}

local SAME_SIZE = 0.01 -- mm
-- Of more features of one size than this, the first few stand for all. Otherwise every pair of two
-- sizes would be linked.
local CROWDED_RUNG, STANDING_IN = 16, 2

---@class Ladders
---@field size_of table<Feature, number>
---@field by_kind Feature[][][] for each kind, its rungs: features of one size, the smallest first

---@param features Feature[]
---@param measure fun(feature: Feature): number, any its size and kind
---@return Ladders
function ladders.of(features, measure)
  local size_of = {}
  local kinds = lists.groups(features, function(feature)
    local size, kind = measure(feature)
    size_of[feature] = size
    return kind
  end)
  local by_kind = lists.map(kinds, function(alike)
    sorted.sort(alike, function(a, b) return size_of[a] < size_of[b] end)
    return lists.stretches(alike, function(a, b) return size_of[b] - size_of[a] <= SAME_SIZE end)
  end)
  return { size_of = size_of, by_kind = by_kind }
end

---@param rungs Feature[][]
---@param size_of table<Feature, number>
---@param size number
---@return integer place of the first rung with a larger feature
local function first_above(rungs, size_of, size)
  local low, high = 1, #rungs + 1
  while low < high do
    local middle = (low + high) // 2
    local rung = rungs[middle]
    if size_of[rung[#rung]] > size + SAME_SIZE then high = middle else low = middle + 1 end
  end
  return low
end

---@param all Ladders
---@param feature Feature
---@param count integer
---@return Feature[] features on so many rungs of each kind, in the order of their ids
function ladders.above(all, feature, count)
  local found, size = {}, all.size_of[feature]
  for _, rungs in ipairs(size and all.by_kind or {}) do
    local first = first_above(rungs, all.size_of, size)
    for place = first, math.min(first + count - 1, #rungs) do
      local rung = rungs[place]
      table.move(rung, 1, #rung > CROWDED_RUNG and STANDING_IN or #rung, #found + 1, found)
    end
  end
  return sorted.sort(found, function(a, b) return a.id < b.id end)
end

return ladders
