-- `featrules plan`: setups and ordered operations for a part.
local options = require "app.plan.options"
local timed = require "app.plan.program.timed"

---@type PlanContext
local context

---@param call table
local function prepare(call)
  context = require("app.plan.planner").prepare(call.options)
  timed.prepare()
end

---@param solid Solid
---@param job table
---@return {features: Feature[], pmi: Pmi, plan: Plan}
local function planned(solid, job)
  require("app.import.damage").examine(job.part, solid)
  local plan = timed.plan(solid, context, job)
  return { features = solid.features, pmi = require("tolerances").of(solid), plan = plan }
end

---@param solid Solid
---@param job table
---@return {features: Feature[], pmi: Pmi, plan: Plan}|{bought: string}
local function plan_solid(solid, job)
  -- A tolerance file or a stock describes one solid, so a file of several needs --solid.
  if context.drawing or context.stock then require("app.import.load").one_solid(job.part) end
  local bought = require("app.plan.parts").passed_over(solid, job)
  return bought and { bought = bought } or planned(solid, job)
end

return {
  summary = "setups and ordered operations",
  usage = "PART...",
  description = "Turns a part's features into a route sheet: setups, operations in order, tools, \z
    speeds, feeds and times, and why each operation waits.",
  examples = {
    { "featrules plan bracket.stp", "the route sheet" },
    { "featrules plan bracket.stp --tolerances bracket.yaml", "with datums, fits and threads" },
    { "featrules plan bracket.stp --tools tools.csv -o plan.csv", "with your own tools, as CSV" },
    { "featrules plan bracket.stp -o sheets.html", "setup sheets to print, with pictures" },
    { "featrules plan housing.stp --stock casting.stp", "from a casting" },
    { "featrules plan bracket.stp -o bracket.stpnc", "as an ISO 14649 (STEP-NC) program" },
  },
  options = {
    options.tolerances, options.tools, options.material, options.stock, options.treatment,
    timed.option,
    { name = "edition", value = "NAME", help = "for STEP-NC: draft (the 2002 text) or nist" },
  },
  rules = { "recognition", "planning", "parts" },
  prepare = prepare,
  solid = plan_solid,
  formats = {
    {
      name = "table", endings = { "txt" },
      write = function(fields, job)
        if fields.bought then
          local what = require("app.base.columns").plain(fields.bought)
          return ("  Not planned: a bought %s\n"):format(what)
        end
        return require("app.write.route_sheet").write(fields.plan, job.solid, job.units)
      end,
    },
    {
      name = "json",
      fields = function(fields, job)
        -- Scripts count on a plan for every solid, so one that looks bought has both.
        local made = fields.plan and fields or planned(job.solid, job)
        return {
          bought = fields.bought, features = made.features, unrecognised = made.plan.unrecognised,
          pmi = made.pmi, plan = require("app.plan.fields").plan(made.plan),
        }
      end,
    },
    {
      name = "csv",
      columns = {
        "operation", "setup", "machine", "direction", "kind", "stage", "feature", "feature_type",
        "tool", "diameter", "depth", "peck", "speed", "rpm", "feed", "depth_of_cut", "passes",
        "minutes", "x", "y", "z", "after", "note",
      },
      rows = function(fields)
        if fields.bought then return { { kind = "bought", note = fields.bought } } end
        return require("app.plan.fields").rows(fields.plan)
      end,
    },
    {
      name = "html", endings = { "html", "htm" }, single = true, one_solid = true, draws = true,
      write = function(fields, job) return require "app.report.setup_sheets"(fields.plan, job) end,
    },
    {
      name = "stepnc", endings = { "stpnc", "stepnc", "p21" }, one_solid = true,
      write = function(fields, job)
        return require "app.write.stepnc"(fields.plan, job.solid, job)
      end,
    },
  },
}
