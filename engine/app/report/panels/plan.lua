-- The page's tab for the process plan.
local map = require("app.base.lists").map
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

---@param plan Plan
---@param u Units
---@return table[]
local function steps_of(plan, u)
  local steps = {}
  for i, operation in ipairs(plan.operations) do
    steps[i] = {
      id = operation.id, setup = operation.setup.id, work = name_work(operation, u),
      featureId = operation.feature and operation.feature.id, faces = operation.faces,
      tool = name_tool(operation.tool, u), cutting = cutting_of(operation, u),
      kind = operation.kind, minutes = operation.minutes, waits = {},
    }
  end
  return steps
end

---A reason is kept once, however many operations wait for it.
---@param plan Plan
---@param steps table[] whose `waits` are filled
---@return table[] reasons
local function add_waits(plan, steps)
  local reasons, places = {}, {}
  for _, links in ipairs { plan.precedences, plan.overruled } do
    for _, link in ipairs(links) do
      local by = link.by and table.concat(link.by, ", ")
      local key = table.concat({ link.rule, link.reason, by }, "\0")
      if not places[key] then
        places[key] = #reasons
        table.insert(reasons,
          { ruleName = link.rule, kind = link.kind, text = link.reason, gaveWayTo = by })
      end
      table.insert(steps[link.after.id].waits, { link.before.id, places[key] })
    end
  end
  return reasons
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
    timed.prepare(call.options)
  end,
  data = function(solid, job)
    -- A tolerance file or a stock describes one solid, so a file of several needs --solid.
    if context.drawing or context.stock then require("app.import.load").one_solid(job.part) end
    if require("app.plan.parts").passed_over(solid, job) then return nil end
    local plan, u = timed.plan(solid, context, job), units.of(solid)
    local steps, setups = steps_of(plan, u), {}
    for i, setup in ipairs(plan.setups) do
      local toward = setup.direction or setup.operations[1].direction
      setups[i] = {
        machine = setup.machine.name, toward = toward, minutes = setup.minutes,
        label = units.direction(toward) .. (setup.held_by and ", " .. setup.held_by or ""),
      }
    end
    return {
      material = plan.material:gsub("_", " "), minutes = plan.minutes, cost = plan.cost,
      toolCount = #plan.tools, setupList = setups, steps = steps, reasons = add_waits(plan, steps),
      remarks = remarks_of(plan), unrecognised = plan.unrecognised,
      wholePart = map(plan.whole_part, function(work)
        return { afterSetup = work.after_setup, work = name_work(work, u),
          machine = work.machine.name, minutes = work.minutes }
      end),
    }
  end,
}
