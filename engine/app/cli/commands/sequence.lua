-- `featrules sequence`: the cheapest order for a planner's own list of operations.

---@param cost number
---@return number cost without the noise that adding decimals leaves
local function tidy(cost)
  local rounded = tonumber(("%.13g"):format(cost))
  return math.tointeger(rounded) or rounded
end

---@param path string
---@return table
local function solve(path)
  local search = require "app.plan.search"
  local tasks, links, changes = require("app.plan.problem").read(path)
  local options = { effort = config.sequence.effort, seed = config.sequence.seed }
  local order, ways, optimal = search.order(tasks, links, changes, options)
  local steps, total, previous = {}, 0, nil
  for i, task in ipairs(order) do
    local way = ways[i]
    local change_cost, change = search.change(previous, way, changes)
    steps[i] = {
      id = task.id, name = task.name, machine = way.machine.id, tool = way.tool.id,
      direction = way.direction.id, change = change, cost = tidy(way.cost + change_cost),
    }
    total, previous = total + way.cost + change_cost, way
  end
  return { cost = tidy(total), optimal = optimal, order = steps }
end

---@param answer table
---@return string
local function write_table(answer)
  local rows = {}
  for i, step in ipairs(answer.order) do
    rows[i] = {
      i, tostring(step.id), step.name or "", step.machine, step.tool, tostring(step.direction),
      step.change or "", tostring(step.cost),
    }
  end
  local headings = {
    { "Step", right = true }, "Operation", "Name", "Machine", "Tool", "Direction", "Change",
    { "Cost", right = true },
  }
  return require("app.base.columns").render(headings, rows, "  ")
    .. ("  Cost %s: %s\n"):format(answer.cost,
      answer.optimal and "proved to be the least" or "the least found, not proved")
end

return {
  summary = "order a given list of operations",
  usage = "PROBLEM...",
  description = "Picks the order, and each operation's machine, tool and direction, for the least \z
    cost of use and changes. A problem is a YAML or JSON file.",
  examples = {
    { "featrules sequence housing.yaml", "the cheapest order" },
    { "featrules sequence housing.yaml --set sequence.effort=10", "search ten times as long" },
  },
  inputs = { "yaml", "yml", "json" },
  file = solve,
  formats = { { name = "table", endings = { "txt" }, write = write_table }, { name = "json" } },
}
