-- Puts each operation in a setup that its precedences allow, and orders the operations of each.
local arrange = require "app.plan.arrange"
local copies = require "app.plan.copies"
local graph = require "app.plan.graph"
local lists = require "app.base.lists"
local make_room = require "app.base.make_room"
local routes = require "app.plan.routes"
local search = require "app.plan.search"
local settings = require "app.settings.config"
local sorted = require "app.base.sorted"

local schedule = {}

-- The places of setups that follow all cutting, such as grinding, are counted from here.
local AFTER_CUTTING = 1e9
-- The search among so many leaves garbage that is worth collecting.
local MANY_OPERATIONS = 3000

---The setups of a plan while some may still be added.
---@class Agenda
---@field list Setup[]
---@field of_side table<Side, Setup[]> in order
---@field cutting integer how many come before the places that follow all cutting
---@field added boolean? one was added that the search for setups had not counted

---@param agenda Agenda changed
---@param setup Setup
---@param place number
---@return Setup
local function enter(agenda, setup, place)
  setup.place = place
  table.insert(agenda.list, setup)
  agenda.of_side[setup.side] = lists.append(agenda.of_side[setup.side] or {}, { setup })
  return setup
end

---@param machine Machine
---@return integer? rank among the places that follow all cutting
function schedule.rank_after_cutting(machine)
  for rank, name in ipairs(settings.values.planning.after_cutting) do
    if name == machine.type then return rank end
  end
  return nil
end

---The first setup of a side at or after a place. One is added if there is none.
---@param agenda Agenda changed
---@param side Side
---@param place number
---@return Setup
local function setup_from(agenda, side, place)
  for _, setup in ipairs(agenda.of_side[side] or {}) do
    if setup.place >= place then return setup end
  end
  local rank = schedule.rank_after_cutting(side.machine)
  local own = rank and rank * AFTER_CUTTING or 0
  agenda.added = agenda.added or not rank
  local start = math.max(own, place // AFTER_CUTTING * AFTER_CUTTING)
  return enter(agenda, arrange.new_setup(side), start + #agenda.list + 1)
end

---Gives each operation the setup of its feature or, from another side, the nearest of that side.
---@param planner Planner
---@param setups Setup[]
---@return Agenda
function schedule.assign(planner, setups)
  local agenda = { list = {}, of_side = {} }
  for place, setup in ipairs(setups) do enter(agenda, setup, place) end
  for _, setup in ipairs(setups) do
    for _, work in ipairs(setup.works) do
      for _, operation in ipairs(work.route.operations) do
        local side = planner.side(operation.machine, operation.direction)
        local known = agenda.of_side[side]
        local latest = known and known[#known]
        copies.set(operation, "setup", side == setup.side and setup
          or latest and latest.place < setup.place and latest
          or setup_from(agenda, side, setup.place))
      end
    end
  end
  return agenda
end

---Moves each operation that waits for a later setup to the next of its own side.
---@param agenda Agenda changed
---@param operations PlannedOperation[]
---@param links PlannedLink[]
---@return Setup[] setups in order, each with its `operations`
function schedule.settle(agenda, operations, links)
  local followers, waiting, earliest = graph.followers(links), {}, {}
  for _, link in ipairs(links) do waiting[link.after] = (waiting[link.after] or 0) + 1 end
  local ready = lists.filter(operations, function(operation) return not waiting[operation] end)
  for _, operation in ipairs(ready) do
    if (earliest[operation] or 0) > operation.setup.place then
      operation.setup = setup_from(agenda, operation.setup.side, earliest[operation])
    end
    for _, link in followers, operation do
      local after = link.after
      earliest[after] = math.max(earliest[after] or 0, operation.setup.place)
      waiting[after] = waiting[after] - 1
      if waiting[after] == 0 then ready[#ready + 1] = after end
    end
  end
  for _, operation in ipairs(operations) do table.insert(operation.setup.operations, operation) end
  return sorted.sort(agenda.list, function(a, b) return a.place < b.place end)
end

---@param operation PlannedOperation
---@return Vector?
local function position_of(operation)
  local feature = operation.feature
  if not feature then return nil end
  local point = (feature.is_hole or feature.is_thread) and feature.origin
    or feature.faces[1].centroid
  if operation.machine.type == "lathe" then point = operation.goal.solid.profile.origin end
  local bottom, top = extent(feature.faces, operation.direction)
  -- Going from middle to middle, a turning tool follows the contour.
  if operation.kind == "turn" then top = (bottom + top) / 2 end
  return point + operation.direction * (top - dot(point, operation.direction))
end

---@param a PlannedOperation
---@param b PlannedOperation
---@return boolean
local function starts_alike(a, b)
  return a.feature == b.feature and a.direction == b.direction and a.machine == b.machine
    and (a.kind == "turn") == (b.kind == "turn")
end

---Makes each operation a task for the search.
---@param planner Planner
---@param setup Setup
---@param operations PlannedOperation[] changed
local function add_ways(planner, setup, operations)
  -- A tool that ranks lower must save a change of tool to be worth taking.
  local by_hand, known, demotion = {}, {}, settings.values.planning.costs.tool_change / 5
  for number, operation in ipairs(operations) do
    local tools = operation.tools
    -- With no choice the cost changes nothing, so all the work of that tool has the same ways.
    local key = tools[2] and (operation.model or operation) or tools[1] or by_hand
    if not known[key] then
      known[key] = {}
      for rank, tool in ipairs(tools[1] and tools or { by_hand }) do
        local cost = tools[2] and routes.price(planner, operation, tool) + rank * demotion or 0
        known[key][rank] = { machine = setup, direction = setup, tool = tool, cost = cost }
      end
    end
    copies.set(operation, "ways", known[key])
    copies.set(operation, "setup", setup)
    local previous = operations[number - 1]
    operation.id, operation.position = number,
      previous and starts_alike(previous, operation) and previous.position or position_of(operation)
  end
end

---@param operation PlannedOperation
---@return boolean
local function faces_the_top(operation)
  if operation.kind ~= "face" or operation.stage == "finish" then return false end
  local setup = operation.setup
  if not setup.is_faced_first then return false end
  return near(dot(operation.position - setup.origin, setup.direction), 0, 0.01)
end

---A setup's own work comes before, or after, all its features' work. Only facing the top may come
---between the facing and the clearing of the stock.
---@param setup Setup
---@param links Link[] within the setup; added to
local function link_own_work(setup, links)
  local has_leader, has_follower = {}, {}
  for _, link in ipairs(links) do
    has_follower[link.before] = true
    has_leader[link.after] = has_leader[link.after] or not faces_the_top(link.before)
  end
  local function add(before, after)
    if before then links[#links + 1] = { before = before, after = after } end
  end
  local opening, closing = setup.opening, setup.closing
  local facing = opening[1] and opening[1].kind == "face" and opening[1] or nil
  for _, own in ipairs { opening, closing } do
    for i = 2, #own do add(own[i - 1], own[i]) end
  end
  for _, operation in ipairs(setup.operations) do
    if opening[1] and not has_leader[operation] then
      add(faces_the_top(operation) and facing or not faces_the_top(operation) and opening[#opening],
        operation)
    end
    if closing[1] and not has_follower[operation] then add(operation, closing[1]) end
  end
  if closing[1] then add(opening[#opening], closing[1]) end
end

---Orders a setup's operations, and picks the tool of each.
---@param planner Planner
---@param setup Setup changed
---@param links Link[] between its operations; added to
---@return boolean optimal
function schedule.order(planner, setup, links)
  local operations = lists.flattened { setup.opening, setup.operations, setup.closing }
  add_ways(planner, setup, operations)
  if setup.origin then link_own_work(setup, links) end
  local order, ways, optimal = search.order(operations, links, settings.values.planning.costs,
    search.plan_options())
  for i, operation in ipairs(order) do
    copies.set(operation, "tool", operation.tools[1] and ways[i].tool)
    if not operation.model then operation.ways = nil end
  end
  if #order >= MANY_OPERATIONS then make_room(planner.solid) end
  setup.operations = arrange.operations(order, graph.followers(links))
  return optimal
end

return schedule
