-- The price of a solid in some quantities: its plan, as the `quote_line` rules cost it.
local declare = require "app.host.rules.declare"
local geometry = require "native.geometry"
local lists = require "app.base.lists"
local parts = require "app.plan.parts"
local timed = require "app.plan.program.timed"
local rules = require "app.host.rules"
local sharing = require "app.base.sharing"
local sorted = require "app.base.sorted"
local strict = require("private.features").strict
local suggest = require "app.base.suggest"

local quotes = {}

---@class PricedLine
---@field rule string
---@field group string
---@field heading string
---@field basis string?
---@field missing string?
---@field minutes number? for the whole batch
---@field each number for one piece
---@field total number

---@class Price
---@field quantity integer as it was asked for
---@field pieces integer that many times the solid's count
---@field lines PricedLine[]
---@field minutes number for the whole batch
---@field each number
---@field total number

---@class SolidQuote
---@field bought string?
---@field plan Plan?
---@field prices Price[]

local for_rules = strict("job to be quoted", { "solid", "pieces", "bought", "material", "mass",
  "stock", "stock_mass", "setups", "work", "tools", "left_undone", "so_far" })

local ANSWER = { heading = "string", basis = "string", missing = "string", each = "number",
  once = "number", minutes_each = "number", minutes_once = "number" }

---@param setup Setup
---@return QuotedSetup
local function setup_of(setup)
  local changes, loaded, names = 0, nil, {}
  for _, operation in ipairs(setup.operations) do
    local name = operation.tool and operation.tool.name
    if name and name ~= loaded then changes, loaded, names[#names + 1] = changes + 1, name, name end
  end
  return { machine = setup.machine, held_by = setup.held_by, is_indexed = setup.indexed_from ~= nil,
    tools = #lists.distinct(names), tool_changes = changes }
end

---@param solid Solid
---@param plan Plan
---@return table job without what depends on the quantity
local function job_of(solid, plan)
  local is_large = geometry.is_large(solid)
  local function work_of(each)
    if is_large then return each end -- no rule can change it
    return { kind = each.kind, note = each.note, machine = each.machine, minutes = each.minutes,
      tool = each.tool, feature = each.feature }
  end
  return {
    material = plan.material, stock = plan.stock, tools = plan.tools,
    mass = solid.closed and solid.volume > 0 and parts.mass(solid.volume, plan.material) or nil,
    stock_mass = parts.mass(plan.stock.volume, plan.material),
    setups = lists.map(plan.setups, setup_of),
    work = lists.map(lists.joined(plan.operations, plan.whole_part), work_of),
    left_undone = { unplanned = #plan.unplanned, unfinished = #plan.unfinished,
      unrecognised = #plan.unrecognised },
  }
end

---@param rule Declaration
---@param answer any
local function check_answer(rule, answer)
  if type(answer) ~= "table" then
    declare.refuse(rule, '"cost" must give a table, as in { each = 2, once = 30 }.', "cost")
  end
  for name, value in sorted.pairs(answer) do
    if not ANSWER[name] then
      declare.refuse(rule, ('a cost has no "%s".%s Choose from %s.'):format(name,
        suggest.hint(tostring(name), ANSWER), suggest.list(sorted.keys(ANSWER))), "cost")
    elseif type(value) ~= ANSWER[name] or value ~= value or value == math.huge
      or value == -math.huge then
      declare.refuse(rule, ('the "%s" of a cost must be a %s.'):format(name,
        ANSWER[name] == "string" and "text" or "number"), "cost")
    end
  end
end

---@param job QuotedJob
---@return PricedLine[]
local function lines_of(job)
  local lines, pieces = {}, job.pieces
  job.so_far = { all = 0, material = 0, setup = 0, cycle = 0, outside = 0, other = 0, margin = 0 }
  sharing.note(job.so_far, "library")
  sharing.note(job, "library")
  for _, rule in ipairs(rules.active "quote_line") do
    rules.running = rule
    local answer = (not rule.where or rule.where(job)) and rule.cost(job) or {}
    rules.running = nil
    local is_list = type(answer) == "table" and (answer[1] or next(answer) == nil)
    for _, cost in ipairs(is_list and answer or { answer }) do
      check_answer(rule, cost)
      local total = (cost.once or 0) + pieces * (cost.each or 0)
      lines[#lines + 1] = {
        rule = rule.name, group = rule.group, heading = cost.heading or rule.heading,
        basis = cost.basis, missing = cost.missing, total = total, each = total / pieces,
        minutes = (cost.minutes_once or cost.minutes_each)
          and (cost.minutes_once or 0) + pieces * (cost.minutes_each or 0),
      }
      job.so_far.all, job.so_far[rule.group] = job.so_far.all + total,
        job.so_far[rule.group] + total
    end
  end
  return lines
end

---@param solid Solid
---@param context PlanContext
---@param quantities integer[] of the whole file
---@param file_job table that has the solid's `part`, and the `options`
---@return SolidQuote
function quotes.of(solid, context, quantities, file_job)
  local bought = parts.passed_over(solid, file_job)
  local plan = not bought and timed.plan(solid, context, file_job) or nil
  local job = plan and job_of(solid, plan) or { bought = bought, setups = {}, work = {}, tools = {},
    left_undone = { unplanned = 0, unfinished = 0, unrecognised = 0 } }
  job.solid = solid
  setmetatable(job, for_rules)
  return { bought = bought, plan = plan, prices = lists.map(quantities, function(quantity)
    job.pieces = quantity * solid.instances
    local lines, minutes = lines_of(job), 0
    for _, line in ipairs(lines) do minutes = minutes + (line.minutes or 0) end
    -- An invoice multiplies a price in whole cents.
    local each = math.floor(100 * job.so_far.all / job.pieces + 0.5) / 100
    return { quantity = quantity, pieces = job.pieces, lines = lines, minutes = minutes,
      each = each, total = each * job.pieces }
  end) }
end

return quotes
