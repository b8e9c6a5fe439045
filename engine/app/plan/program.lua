-- A program for each setup of a part's plan, cut in simulation as it is made (docs/programs.md).
local cut_setups = require "app.plan.program.setups"
local fail = require "app.base.fail"
local leftovers = require "app.plan.program.leftovers"
local mill = require "app.plan.program.mill"
local planner = require "app.plan.planner"
local settings = require "app.settings.config"

---@param solid Solid
---@param context PlanContext
---@param path string of the part's file, for messages
---@return Programs
return function(solid, context, path)
  if not solid.closed then
    fail.input("%s: this is not a closed solid, so no cut can be proved safe; export it as a \z
      solid", path)
  end
  local allowed = settings.values.programs
  require("native.host").allow(allowed.seconds, allowed.megabytes, false)
  local plan = planner.plan(solid, context)
  if plan.stock.shape == "sheet" then
    fail.input("%s: this part is planned from sheet, and programs are only for the mill and the \z
      lathe; `featrules unfold` gives its blank, or give --stock to cut it from solid", path)
  end
  local job = { solid = solid, plan = plan, mill = mill,
    material = require("native.stock").new(solid, plan.stock, allowed.rays) }
  local unmeshed = job.material:unmeshed()
  if unmeshed then
    fail.input("%s: the shape of face %d cannot be worked out, so no cut can be proved safe; mend \z
      that face and export the part again", path, unmeshed)
  end
  cut_setups(job, context)
  job.finished = job.material:finished()
  job.left = leftovers(job)
  return job
end
