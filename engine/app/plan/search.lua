-- Hands a list of tasks to the search in C.
local graph = require "app.plan.graph"
local native = require "native.sequence"
local settings = require "app.settings.config"
local tables = require "native.tables"

local search = {}

-- The work for an effort of 1: about 0.4 s on a problem that cannot be proved.
local FULL_WORK = 1.6e8

---@class Way
---@field machine any compared by identity, as are the next two
---@field tool any
---@field direction any
---@field clamping any shared by directions between which no setup is changed
---@field cost number

---@class Task
---@field ways Way[]
---@field group integer? of the tasks that share it, one runs
---@field count integer? how many like tasks it stands for, each at the cost of its way

---@class Changes
---@field machine_change number
---@field tool_change number
---@field setup_change number

---@param tasks Task[]
---@param links Link[]
---@return fun(place: integer): table task in numbers; one at a time, as there may be very many
local function numbered(tasks, links)
  local numbers, count = {}, 0
  local function number(thing)
    if not numbers[thing] then count, numbers[thing] = count + 1, count end
    return numbers[thing]
  end
  local places, leaders = tables.new(0, #tasks), graph.leaders(links)
  for place, task in ipairs(tasks) do places[task] = place end
  return function(place)
    local task, after = tasks[place], {}
    local ways, times = tables.new(4 * #task.ways, 0), rawget(task, "count") or 1
    for i, way in ipairs(task.ways) do
      local at = 4 * i
      ways[at - 3], ways[at - 2] = number(way.machine), number(way.tool)
      ways[at - 1], ways[at] = number(way.clamping or way.direction), way.cost * times
    end
    for _, link in leaders, task do after[#after + 1] = places[link.before] end
    return { ways = ways, after = after, group = rawget(task, "group") }
  end
end

---@param share number? of the effort
---@return {effort: number, seed: integer, batch: boolean}
function search.plan_options(share)
  local own = settings.values.planning
  return { effort = own.effort * (share or 1), seed = own.seed, batch = true }
end

---Orders tasks, and picks a way for each that runs.
---@generic T: Task
---@param tasks T[]
---@param links Link[] with no cycle
---@param changes Changes
---@param options {effort: number, seed: integer, batch: boolean?}
---@return T[] order
---@return Way[] ways in the same order
---@return boolean optimal
function search.order(tasks, links, changes, options)
  local order, ways, optimal = native.solve {
    count = #tasks, task = numbered(tasks, links),
    batch = options.batch, seed = math.abs(options.seed),
    work = math.min(math.max(options.effort, 0), 1e6) * FULL_WORK,
    machine_change = changes.machine_change, tool_change = changes.tool_change,
    setup_change = changes.setup_change,
  }
  for i, place in ipairs(order) do order[i], ways[i] = tasks[place], tasks[place].ways[ways[i]] end
  return order, ways, optimal
end

---What changes between two ways, and what that costs.
---@param from Way?
---@param to Way
---@param changes Changes
---@return number cost
---@return ("machine"|"setup"|"tool")? change the largest
function search.change(from, to, changes)
  if not from then return 0 end
  if from.machine ~= to.machine then
    return changes.machine_change + changes.setup_change + changes.tool_change, "machine"
  end
  local tool_cost = from.tool ~= to.tool and changes.tool_change or 0
  if (from.clamping or from.direction) ~= (to.clamping or to.direction) then
    return changes.setup_change + tool_cost, "setup"
  end
  return tool_cost, from.tool ~= to.tool and "tool" or nil
end

return search
