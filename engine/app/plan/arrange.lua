-- The search leaves many orders of equal cost. This picks the one that a machinist expects: the
-- tools in their usual order, and holes along a short path.
local lists = require "app.base.lists"
local native = require "native.sequence"
local settings = require "app.settings.config"
local sorted = require "app.base.sorted"

local arrange = {}

---Blocks by rank, the lowest first, as far as precedences allow.
---@param blocks table[][]
---@param followers LinksAt
---@param rank_of fun(block: table[]): number
---@return table[] items
function arrange.by_rank(blocks, followers, rank_of)
  local block_of, waiting, ranks = {}, {}, {}
  for _, block in ipairs(blocks) do
    waiting[block], ranks[block] = 0, rank_of(block)
    for _, item in ipairs(block) do block_of[item] = block end
  end
  local function tell_followers(block, change)
    for _, item in ipairs(block) do
      for _, link in followers, item do
        local other = block_of[link.after]
        if other and other ~= block then waiting[other] = waiting[other] + change end
      end
    end
  end
  for _, block in ipairs(blocks) do tell_followers(block, 1) end
  sorted.sort(blocks, function(a, b) return ranks[a] < ranks[b] end)
  local order = {}
  while blocks[1] do
    local place = 1
    while waiting[blocks[place]] > 0 do place = place + 1 end
    order[#order + 1] = table.remove(blocks, place)
    tell_followers(order[#order], -1)
  end
  return lists.flattened(order)
end

---@param side Side
---@return Setup
function arrange.new_setup(side)
  return {
    side = side, machine = side.machine, direction = side.direction, works = {}, opening = {},
    closing = {}, operations = {}, minutes = 0,
  }
end

---@return fun(operation: PlannedOperation): integer
local function usual_ranks()
  local usual, ranks = settings.values.planning.usual_order, {}
  for place, name in ipairs(usual) do ranks[name] = place end
  return function(operation)
    return operation.stage and ranks[operation.stage .. " " .. operation.kind]
      or ranks[operation.kind] or #usual + 0.5
  end
end

---@param operations PlannedOperation[]
---@param start Vector?
---@return PlannedOperation[]
local function along_short_path(operations, start)
  if #operations == 1 or not operations[1].position then return operations end
  sorted.sort(operations, function(a, b) return a.id < b.id end)
  local points, direction, tolerance = {}, operations[1].direction, config.tolerance.length
  local highest = operations[1].position
  for i, operation in ipairs(operations) do
    points[i] = operation.position or highest
    if dot(points[i] - highest, direction) > tolerance then highest = points[i] end
  end
  local path = {}
  for i, place in ipairs(native.short_path(points, start or highest, tolerance)) do
    path[i] = operations[place]
  end
  return path
end

---One tool's work, in layers that wait for nothing in themselves, each along a short path.
---@param run PlannedOperation[] each after those that it waits for
---@param followers LinksAt
---@param rank_of fun(operation: PlannedOperation): number
---@return PlannedOperation[]
local function in_layers(run, followers, rank_of)
  local layer, spacing = {}, 2 * (#run + 1)
  for _, operation in ipairs(run) do layer[operation] = rank_of(operation) * spacing end
  for _, operation in ipairs(run) do
    for _, link in followers, operation do
      local after = link.after
      if layer[after] then layer[after] = math.max(layer[after], layer[operation] + 1) end
    end
  end
  sorted.sort(run, function(a, b) return layer[a] < layer[b] end)
  local layers = lists.stretches(run, function(a, b) return layer[a] == layer[b] end)
  local last
  for i, operations in ipairs(layers) do
    local same_work = last and rank_of(last) == rank_of(operations[1])
    layers[i] = along_short_path(operations, same_work and last.position or nil)
    last = layers[i][#operations]
  end
  return lists.flattened(layers)
end

---@param a PlannedOperation
---@param b PlannedOperation
---@return boolean
local function same_tool(a, b) return a.tool == b.tool end

---@param operations PlannedOperation[] those of one setup, each with an `id` in the features' order
---@param followers LinksAt
---@return PlannedOperation[]
function arrange.operations(operations, followers)
  local rank_of = usual_ranks()
  local ordered = arrange.by_rank(lists.stretches(operations, same_tool), followers, function(run)
    local least, size = math.huge, run[1].tool and run[1].tool.diameter or 0
    for _, operation in ipairs(run) do least = math.min(least, rank_of(operation)) end
    -- Of like tools, the larger first.
    return least + 0.25 / (1 + size)
  end)
  return lists.flattened(lists.map(lists.stretches(ordered, same_tool), function(run)
    return in_layers(run, followers, rank_of)
  end))
end

return arrange
