-- The page's tab for the process plan.
local graph = require "app.plan.graph"
local json = require "native.json"
local lists = require "app.base.lists"
local name_tool = require "app.write.name_tool"
local name_work = require "app.write.name_work"
local options = require "app.plan.options"
local timed = require "app.plan.program.timed"
local units = require "app.base.units"

---@type PlanContext
local context

---@param operation PlannedOperation
---@param u Units
---@return string
local function cutting_of(operation, u)
  if not operation.feed then return "" end
  local feed = units.number(operation.feed / u.scale, u.name == "mm" and 0 or 2)
  local words = { operation.rpm .. " rpm", ("%s %s/min"):format(feed, u.name) }
  words[#words + 1] = operation.depth and u.length(operation.depth) .. " deep" or nil
  words[#words + 1] = operation.peck and "pecks of " .. u.length(operation.peck) or nil
  words[#words + 1] = operation.passes > 1 and operation.passes .. " passes" or nil
  return table.concat(words, ", ")
end

---A reason is kept once, however many operations wait for it.
---@param links PlannedLink[]
---@return table[] reasons
---@return fun(link: PlannedLink): integer place_of its reason, from 0
local function reasons_of(links)
  local reasons, places = {}, {}
  local function place_of(link)
    local by = link.by and table.concat(link.by, ", ")
    local key = link.rule .. "\0" .. link.reason .. "\0" .. (by or "")
    if not places[key] then
      places[key] = #reasons
      table.insert(reasons,
        { ruleName = link.rule, kind = link.kind, text = link.reason, gaveWayTo = by })
    end
    return places[key]
  end
  for _, link in ipairs(links) do place_of(link) end
  return reasons, place_of
end

---@param plan Plan
---@param u Units
---@return table steps only to be encoded
---@return table[] reasons
local function steps_of(plan, u)
  local links = lists.joined(plan.precedences, plan.overruled)
  local leaders, reasons, place_of = graph.leaders(links), reasons_of(links)
  return json.mapped(plan.operations, function(operation)
    local waits = {}
    for _, link in leaders, operation do waits[#waits + 1] = { link.before.id, place_of(link) } end
    return {
      id = operation.id, setup = operation.setup.id, work = name_work(operation, u),
      featureId = operation.feature and operation.feature.id, faces = operation.faces,
      tool = name_tool(operation.tool, u), cutting = cutting_of(operation, u),
      kind = operation.kind, minutes = operation.minutes, waits = waits,
    }
  end), reasons
end

---@param plan Plan
---@return table[]
local function remarks_of(plan)
  local remarks = {}
  for _, kind in ipairs { "unplanned", "unfinished", "remarks" } do
    for _, remark in ipairs(plan[kind]) do
      remarks[#remarks + 1] = { kind = (kind:gsub("s$", "")), text = remark.reason,
        featureId = remark.feature and remark.feature.id }
    end
  end
  return remarks
end

return {
  title = "Plan",
  order = 30,
  rules = { "planning", "parts" },
  options = {
    options.tolerances, options.tools, options.material, options.stock, options.treatment,
  },
  prepare = function(call)
    context = require("app.plan.planner").prepare(call.options)
    timed.prepare()
  end,
  data = function(solid, job)
    -- A tolerance file or a stock describes one solid, so a file of several needs --solid.
    if context.drawing or context.stock then require("app.import.load").one_solid(job.part) end
    if require("app.plan.parts").passed_over(solid, job) then return nil end
    local plan, u = timed.plan(solid, context, job), units.of(solid)
    local setups, steps, reasons = {}, steps_of(plan, u)
    for i, setup in ipairs(plan.setups) do
      local toward = setup.direction or setup.operations[1].direction
      setups[i] = {
        machine = setup.machine.name, toward = toward, minutes = setup.minutes,
        label = units.direction(toward) .. (setup.held_by and ", " .. setup.held_by or ""),
      }
    end
    return {
      material = plan.material:gsub("_", " "), minutes = plan.minutes, cost = plan.cost,
      toolCount = #plan.tools, setupList = setups, steps = steps, reasons = reasons,
      remarks = remarks_of(plan), unrecognised = plan.unrecognised,
      wholePart = lists.map(plan.whole_part, function(work)
        return { afterSetup = work.after_setup, work = name_work(work, u),
          machine = work.machine.name, minutes = work.minutes }
      end),
    }
  end,
}
