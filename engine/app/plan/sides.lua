-- Chooses the setups, their order and the work of each, in one search. It is run once for each side
-- that the stock could first be cut from, since that decides where the work is gripped.
local arrange = require "app.plan.arrange"
local bundles = require "app.plan.bundles"
local graph = require "app.plan.graph"
local judgements = require "app.plan.judgements"
local lists = require "app.base.lists"
local search = require "app.plan.search"
local settings = require "app.settings.config"

local sides = {}

-- A cost too small to outweigh a real difference, and one that is only rounding.
local TIE_BREAK, NOISE = 0.01, 1e-6
-- What the judgements "first_setup" and "near_jaws" charge in a later setup, in changes of setup.
local MISSED_FIRST, NEAR_JAWS = 0.5, 0.15
-- Each try at putting a precedence back is a search of its own.
local MOST_PUT_BACK = 3
-- There are several searches for setups, each far smaller than the one for operations.
local SHARE_OF_EFFORT = 0.2

---@class SideWay: Way
---@field direction Side
---@field own_cost number without what it is charged for missing the first setup
---@field near_jaws boolean? the jaws may be in its way, once they grip the part itself

---@class FirstSide
---@field side Side
---@field cost number

---@class Arrangement
---@field stretches {side: Side, tasks: Bundle[]}[]
---@field cost number
---@field optimal boolean
---@field first FirstSide?

---@param side Side
---@param cost number
---@return SideWay
local function way_of(side, cost)
  local machine = side.machine
  return {
    machine = machine.lathe or machine, tool = machine.rotary_axes > 0 and side or machine,
    direction = side, cost = cost, own_cost = cost,
  }
end

---A task that only has to happen on one of some sides.
---@param list Side[]
---@return Bundle
local function marker(list)
  return { works = {}, ways = lists.map(list, function(side) return way_of(side, 0) end) }
end

---@param work Work
---@return Side[]
local function sides_of(work)
  return lists.map(work.options, function(option) return option.side end)
end

---@param bundle Bundle changed
local function add_ways(bundle)
  local costs, ways = bundles.costs(bundle), {}
  for _, side in ipairs(lists.distinct(sides_of(bundle.works[1]))) do
    ways[#ways + 1] = costs[side] and way_of(side, costs[side])
  end
  bundle.ways = ways
  for _, work in ipairs(bundle.count and { bundle.works[1] } or bundle.works) do
    bundle.wants_first = bundle.wants_first or judgements.ask("first_setup", work.feature)
    for _, way in ipairs(ways[2] and ways or {}) do
      local side = way.direction
      way.near_jaws = way.near_jaws or side.direction
        and judgements.ask("near_jaws", work.feature, side.direction, side.machine) or nil
    end
  end
end

---@param tasks Bundle[] added to
---@param bundle_of table<Work, Bundle>
---@param between_works PlannedLink[]
---@return Link[]
local function links_of(tasks, bundle_of, between_works)
  local links = {}
  for _, link in ipairs(between_works) do
    local function add(before, after)
      links[#links + 1] = before ~= after
        and { before = before, after = after, gives_way = link.source.gives_way } or nil
    end
    if link.earlier then
      local gate = marker(lists.distinct(lists.flattened(lists.map(link.earlier, sides_of))))
      tasks[#tasks + 1] = gate
      for _, work in ipairs(link.earlier) do add(bundle_of[work], gate) end
      for _, work in ipairs(link.later) do add(gate, bundle_of[work]) end
    else
      add(bundle_of[link.before], bundle_of[link.after])
    end
  end
  return graph.without_cycles(links, function() end)
end

---@param options WorkOption[]
---@param direction Vector
---@return Side[]? sides if every option needs that direction, for its main work or the rest
---@return boolean? is_far for the rest, in all of them
local function needing(options, direction)
  local found, is_far = {}, true
  for i, option in ipairs(options) do
    local is_own = option.side.direction == direction
    if not (is_own or option.far and option.far.direction == direction) then return nil, nil end
    found[i], is_far = is_own and option.side or option.far, is_far and not is_own
  end
  return lists.distinct(found), is_far
end

---Work that is finished from its far side, such as a chamfer underneath, needs that side too.
---@param tasks Bundle[] added to
---@param links Link[] added to
local function add_far_sides(tasks, links)
  local is_marked = {}
  for i = 1, #tasks do
    local options = tasks[i].works[1] and tasks[i].works[1].options or {}
    local both = lists.find(options, function(option) return option.far end)
    for _, side in ipairs(both and { both.side, both.far } or {}) do
      local needed, is_far = needing(options, side.direction)
      if needed and (is_far or not is_marked[side]) then
        tasks[#tasks + 1], is_marked[side] = marker(needed), true
        links[#links + 1] = is_far and { before = tasks[i], after = tasks[#tasks] } or nil
      end
    end
  end
end

---@param task Bundle
---@param side Side
---@return SideWay?
local function way_from(task, side)
  for _, way in ipairs(task.ways) do
    if way.direction == side then return way end
  end
  return nil
end

---Sides that rotary axes reach in one clamping cost the search only a change of tool.
---@param planner Planner
---@param side Side
---@param first Side
---@return Side|Machine|nil clamping
local function clamping_of(planner, side, first)
  local machine, z, profile = side.machine, side.direction, planner.solid.profile
  if machine.rotary_axes == 0 or not z then return nil end
  if profile and perpendicular(z, profile.axis) then return machine end
  if machine.rotary_axes < 2 or machine ~= first.machine then return nil end
  return dot(z, first.direction) > -0.01 and first or planner.side(machine, -first.direction)
end

---The stock is cut first from one side, and what it was gripped by comes off from the other.
---@param planner Planner
---@param tasks Bundle[] added to
---@param links Link[] added to
---@param first Side
---@return table<Bundle, number> ranks of those two, for ordering the setups
local function add_blank(planner, tasks, links, first)
  local machine = first.machine
  local front, back = marker { first }, marker { planner.side(machine, -first.direction) }
  local setup_change = settings.values.planning.costs.setup_change
  for _, task in ipairs(tasks) do
    local is_here = false
    local wants_first = task.wants_first and way_from(task, first)
    for _, way in ipairs(task.ways) do
      is_here = is_here or way.machine == machine
      way.clamping = clamping_of(planner, way.direction, first)
      local share = (wants_first and MISSED_FIRST or 0) + (way.near_jaws and NEAR_JAWS or 0)
      way.cost = way.own_cost + (way.direction ~= first and share * setup_change or 0)
    end
    links[#links + 1] = { before = is_here and front or back, after = task }
  end
  links[#links + 1] = { before = front, after = back }
  lists.append(tasks, { front, back })
  return { [front] = -math.huge, [back] = machine.rotary_axes > 0 and 0 or -1e15 }
end

---@param a Bundle
---@param b Bundle
---@return boolean
local function same_side(a, b) return a.way.direction == b.way.direction end

---Whether a side that indexing could reach faces away from the clamping that it would share: the
---first on a mill with a rotary axis, the second on a lathe.
---@param side Side
---@param first FirstSide?
---@return boolean
local function needs_other_clamping(side, first)
  local facing = first and side.direction and dot(side.direction, first.side.direction) or 0
  return side.machine.lathe and facing > 0.01 or side.machine.rotary_axes > 0 and facing < -0.01
end

---Orders the setups on each machine: beyond what the blank needs, the most work is done first.
---@param order Bundle[]
---@param links Link[]
---@param ranks table<Bundle, number>
---@param first FirstSide?
---@return Bundle[]
local function ranked(order, links, ranks, first)
  local followers = graph.followers(links)
  local stays = lists.stretches(order, function(a, b) return a.way.machine == b.way.machine end)
  return lists.flattened(lists.map(stays, function(stay)
    return arrange.by_rank(lists.stretches(stay, same_side), followers, function(setup)
      local cost = 0
      for _, task in ipairs(setup) do
        if ranks[task] then return ranks[task] end
        cost = cost + math.floor(task.way.cost * 1000 + 0.5) * (task.count or 1)
      end
      return needs_other_clamping(setup[1].way.direction, first) and 1 / (1 + cost) or -cost
    end)
  end))
end

---Gives each task the earliest setup in which it costs no more. The work is stiffest then, and what
---is cut together runs true.
---@param order Bundle[]
---@param links Link[]
---@return {side: Side, tasks: Bundle[]}[]
local function as_early_as_possible(order, links)
  local followers, stretches, places, earliest = graph.followers(links), {}, {}, {}
  for place, tasks in ipairs(lists.stretches(order, same_side)) do
    local side = tasks[1].way.direction
    stretches[place], places[side] = { side = side, tasks = {} }, places[side] or {}
    table.insert(places[side], place)
    for _, task in ipairs(tasks) do
      local best = place
      for _, way in ipairs(task.ways) do
        local is_as_cheap = way.cost <= task.way.cost + NOISE
        for _, other in ipairs(is_as_cheap and places[way.direction] or {}) do
          if other < best and other >= (earliest[task] or 1) then best = other end
        end
      end
      table.insert(stretches[best].tasks, task)
      for _, link in followers, task do
        earliest[link.after] = math.max(earliest[link.after] or 1, best)
      end
    end
  end
  return lists.filter(stretches, function(stretch) return stretch.tasks[1] end)
end

---@param stretches {side: Side, tasks: Bundle[]}[]
---@return number
local function cost_of(stretches)
  local work, later, changes, previous = 0, 0, 0, nil
  for place, stretch in ipairs(stretches) do
    local way
    for _, task in ipairs(stretch.tasks) do
      way = assert(way_from(task, stretch.side))
      local cost = way.cost * (task.count or 1)
      work, later = work + cost, later + (place > 1 and cost or 0)
    end
    changes, previous = changes + search.change(previous, way, settings.values.planning.costs), way
  end
  return work + changes + TIE_BREAK * later / (work + NOISE)
end

---@param planner Planner
---@param all Bundle[]
---@param between Link[]
---@param first FirstSide?
---@return Arrangement
local function arrangement(planner, all, between, first)
  local tasks, links = lists.append({}, all), lists.append({}, between)
  local ranks = first and add_blank(planner, tasks, links, first.side) or {}
  local order, ways, optimal = search.order(tasks, links, settings.values.planning.costs,
    search.plan_options(SHARE_OF_EFFORT))
  for i, task in ipairs(order) do task.way = ways[i] --[[@as SideWay]] end
  local stretches = as_early_as_possible(ranked(order, links, ranks, first), links)
  local cost = cost_of(stretches) + (first and first.cost or 0)
  return { stretches = stretches, cost = cost, optimal = optimal, first = first }
end

---@param stretches {side: Side, tasks: Bundle[]}[]
---@return boolean
local function returns_to_a_side(stretches)
  return #lists.distinct(lists.map(stretches, function(each) return each.side end)) < #stretches
end

---Where keeping every precedence means a return to a side, those that may give way are left out,
---and then as many as can be are put back.
---@param planner Planner
---@param tasks Bundle[]
---@param links Link[]
---@param first FirstSide?
---@return Arrangement
local function without_returns(planner, tasks, links, first)
  local strict = arrangement(planner, tasks, links, first)
  local kept = returns_to_a_side(strict.stretches)
    and lists.filter(links, function(link) return not link.gives_way end)
  if not kept or #kept == #links then return strict end
  local loose, place_of, broken = arrangement(planner, tasks, kept, first), {}, {}
  if #loose.stretches >= #strict.stretches then return strict end
  for place, stretch in ipairs(loose.stretches) do
    for _, task in ipairs(stretch.tasks) do place_of[task] = place end
  end
  for _, link in ipairs(links) do
    local is_broken = place_of[link.before] > place_of[link.after]
    if link.gives_way then table.insert(is_broken and broken or kept, link) end
  end
  local count = #broken
  for i = 1, math.min(#broken, MOST_PUT_BACK) do
    kept[#kept + 1] = broken[i]
    local tried = arrangement(planner, tasks, kept, first)
    if #tried.stretches <= #loose.stretches then
      loose, count = tried, count - 1
    else
      kept[#kept] = nil
    end
  end
  loose.cost = loose.cost + settings.values.planning.costs.setup_change / 2 * count / (count + 1)
  loose.optimal = false
  return loose
end

---The sides that the judgement offers for the first setup, the one that it prefers first.
---@param planner Planner
---@param machines Machine[]
---@return FirstSide[]
function sides.firsts(planner, machines)
  local usable = lists.filter(machines, function(machine) return not machine.lathe end)
  local known = lists.set_of(usable)
  local offered = judgements.ask("first_side", planner.solid, usable) or {}
  return lists.map(lists.filter(offered, function(offer) return known[offer.machine] end),
    function(offer)
      return { side = planner.side(offer.machine, offer.direction), cost = offer.cost or 0 }
    end)
end

---@param planner Planner
---@param works Work[]
---@return Machine[] those that some work can go to
local function machines_for(planner, works)
  local wanted = {}
  for _, work in ipairs(works) do
    for _, option in ipairs(work.options) do wanted[option.machine] = true end
  end
  return lists.filter(planner.shop.machines, function(machine) return wanted[machine] end)
end

---@param side Side
---@param options WorkOption[]
---@return WorkOption
local function cheapest_from(side, options)
  local own = lists.filter(options, function(option) return option.side == side end)
  return lists.best(own, 1, function(option) return { -option.cost } end)[1]
end

---@param stretch {side: Side, tasks: Bundle[]}
---@return Setup
local function setup_of(stretch)
  local setup = arrange.new_setup(stretch.side)
  for _, task in ipairs(stretch.tasks) do
    for i, work in ipairs(task.works) do
      work.option = task.count and i > 1 and task.works[1].option
        or cheapest_from(stretch.side, work.options)
      work.setup, work.options = setup, nil
      table.insert(setup.works, work)
    end
  end
  return setup
end

---Gives each work its option and its setup.
---@param planner Planner
---@param works Work[]
---@param between_works PlannedLink[]
---@return Setup[] setups
---@return Side? first the side that the stock is first cut from, if the work begins on one
---@return boolean optimal
---@return Bond[] bonds
function sides.choose(planner, works, between_works)
  local tasks, bundle_of, bonds = bundles.of(works, between_works)
  for _, bundle in ipairs(tasks) do add_ways(bundle) end
  local links = links_of(tasks, bundle_of, between_works)
  add_far_sides(tasks, links)
  local best, optimal = nil, true
  for _, first in ipairs(sides.firsts(planner, machines_for(planner, works))) do
    local tried = without_returns(planner, tasks, links, first)
    optimal = optimal and tried.optimal
    if not best or tried.cost < best.cost - NOISE then best = tried end
  end
  best = best or without_returns(planner, tasks, links, nil)
  return lists.map(best.stretches, setup_of), best.first and best.first.side,
    optimal and best.optimal, bonds
end

return sides
