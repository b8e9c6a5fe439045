-- Where many operations wait for many, they are linked through a gate and not pair by pair. Gates
-- last only until the cycles are settled.
local graph = require "app.plan.graph"
local lists = require "app.base.lists"

local gates = {}

local GATE = {}

---@return table gate
function gates.new() return setmetatable({}, GATE) end

---@param node table
---@return boolean
local function is_gate(node) return getmetatable(node) == GATE end

---@param link PlannedLink
---@param before table
---@return PlannedLink
local function from(link, before)
  return setmetatable({ before = before, after = link.after }, getmetatable(link))
end

---@param dropped PlannedLink
---@param others PlannedLink[] the rest of its cycle, in order
---@return PlannedLink dropped
---@return PlannedLink[] others the same cycle from operation to operation
function gates.skipped(dropped, others)
  local steps = {}
  others[#others + 1] = dropped
  for _, link in ipairs(others) do
    if is_gate(link.before) then
      steps[#steps] = from(link, steps[#steps].before)
    else
      steps[#steps + 1] = link
    end
  end
  return table.remove(steps), steps
end

---@param links PlannedLink[] with no cycle
---@return table<table, PlannedOperation> for each gate, an operation before it that can be the last
local function last_before(links)
  local followers, waiting, ready, places, last = graph.followers(links), {}, {}, {}, {}
  for _, link in ipairs(links) do waiting[link.after] = (waiting[link.after] or 0) + 1 end
  for _, link in ipairs(links) do
    if not waiting[link.before] then waiting[link.before], ready[#ready + 1] = 0, link.before end
  end
  for _, node in ipairs(ready) do
    local place = math.max(places[node] or 0, is_gate(node) and 0 or node.setup.place)
    for _, link in followers, node do
      local after = link.after
      if place >= (places[after] or 0) then
        places[after], last[after] = place, is_gate(after) and node or nil
      end
      waiting[after] = waiting[after] - 1
      ready[#ready + 1] = waiting[after] == 0 and after or nil
    end
  end
  return last
end

---One of the operations before each gate takes its place. That the rest come before that one is no
---rule's word, so those links are marked as `is_unsaid`.
---@param links PlannedLink[] with no cycle
---@return PlannedLink[]
function gates.removed(links)
  if not lists.find(links, function(link) return is_gate(link.after) end) then return links end
  local last, kept = last_before(links), {}
  for _, link in ipairs(links) do
    if is_gate(link.after) then link.after, link.is_unsaid = last[link.after], true end
    if is_gate(link.before) then link.before = last[link.before] end
    kept[#kept + 1] = link.before ~= link.after and link or nil
  end
  return kept
end

return gates
