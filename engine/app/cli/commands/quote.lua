-- `featrules quote`: time and price, by quantity.
local options = require "app.plan.options"
local timed = require "app.plan.program.timed"

local MOST_PIECES = 1e9

---@type PlanContext
local context
---@type integer[]
local batches

---@param call Call
---@return integer[] quantities from the smallest
local function quantities_of(call)
  local settings, fail = require "app.settings.config", require "app.base.fail"
  local given = table.concat(call.options.quantity or {}, ",")
  local function refuse(word)
    local advice = ('"%s" is no quantity; give whole numbers from 1, as in 1,10,1000'):format(word)
    if given ~= "" then fail.call("--quantity: %s", advice) end
    local file, line = settings.place "quote.quantities"
    fail.at(file or "config.yaml", line, "quote.quantities: %s", advice)
  end
  local lists, quantities = require "app.base.lists", {}
  local text = given ~= "" and given
    or table.concat(lists.map(settings.values.quote.quantities, tostring), ",")
  for word in text:gmatch "[^,;%s]+" do
    -- The 000 of 1,000 is refused, for that may mean one and nothing, or a thousand.
    local number = word:find "^[1-9]%d*$" and tonumber(word)
    if not number or number > MOST_PIECES then refuse(word) end
    quantities[#quantities + 1] = number
  end
  if not quantities[1] then refuse(text) end
  table.sort(quantities)
  return lists.distinct(quantities)
end

---@param key string
---@param value any
local function refuse_negative(key, value)
  if type(value) == "table" then
    for name, inner in require("app.base.sorted").pairs(value) do
      refuse_negative(key .. "." .. name, inner)
    end
  elseif type(value) == "number" and not (value >= 0 and value < math.huge) then
    local file, line = require("app.settings.config").place(key)
    require("app.base.fail").at(file or "config.yaml", line, "%s must be 0 or more, not %s", key,
      value)
  end
end

---@param call Call
local function prepare(call)
  refuse_negative("quote", require("app.settings.config").values.quote)
  batches = quantities_of(call)
  context = require("app.plan.planner").prepare(call.options)
  timed.prepare()
end

---@param path string
---@param job Job
---@return table
local function quote_file(path, job)
  local part = require("app.import.load").part(path)
  for _, warning in ipairs(part.warnings) do job.warn(warning) end
  return require("app.report.quote.files").quote(part, context, batches)
end

---@param answers table[]
---@return string
local function combine(answers)
  local format = require("app.base.call").format
  if format == "json" then return require "app.report.json_lines"(answers) end
  local quoted = require("app.base.lists").filter(answers,
    function(answer) return not answer.error end)
  return quoted[1] and require("app.report.quote.writers")[format](quoted) or ""
end

---@type Command
return {
  summary = "time and price, by quantity",
  usage = "PART...",
  description = "Plans each part, and prices its material, set-up, cycle time and outside work. \z
    All that is named is one job, whose tools and prices are totalled.",
  examples = {
    { "featrules quote bracket.stp --quantity 1,10,100", "the price of one, in three batches" },
    { "featrules quote bracket.stp --material aluminium --treatment anodise", "with outside work" },
    { "featrules quote order/ --tools tools.csv -o quote.csv", "a job, and the tools it lacks" },
  },
  options = {
    { name = "quantity", value = "N,N", repeatable = true, help = "the sizes of batch to price" },
    options.tolerances, options.tools, options.material, options.stock, options.treatment,
    timed.option,
  },
  formats = { { name = "table" }, { name = "json" }, { name = "csv" } },
  rules = { "recognition", "planning", "parts", "quotes" },
  prepare = prepare,
  file = quote_file,
  combine = combine,
}
