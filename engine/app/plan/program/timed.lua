-- A plan whose times are those of its programs, or of a rehearsal of them (docs/cycle-times.md).
local call = require "app.base.call"
local settings = require "app.settings.config"

local timed = {}

-- With less than this share of its faces finished, an operation has not been done.
local UNTOUCHED = 0.1

timed.option = { name = "programmed",
  help = "take the times from simulated programs; it needs some seconds for each part" }

function timed.prepare()
  require "app.plan.program.settings"()
  require("app.host.rules").load("milling_programs", "turning_programs")
end

---@type table<Solid, Programs>
local made = setmetatable({}, { __mode = "k" })

---A solid's programs, made once for all that show them.
---@param solid Solid
---@param context PlanContext
---@param path string of the part's file
---@return Programs programs whose plan has their times
function timed.programs(solid, context, path)
  if not made[solid] then
    made[solid] = require "app.plan.program"(solid, context, path)
    require("app.plan.program.retime").by_programs(made[solid], function() return false end)
  end
  return made[solid]
end

---Rules that were written for plans alone may give operations that no pass understands.
---@param solid Solid
---@param plan Plan
---@param context PlanContext
---@param warn fun(text: string)
---@return Programs?
local function try_rehearsal(solid, plan, context, warn)
  local rules = require "app.host.rules"
  local running = rules.running
  local done, rehearsal = pcall(require "app.plan.program.rehearsal", solid, plan, context)
  if done then return rehearsal end
  rules.running = running
  warn "the programs cannot be rehearsed, so the times are rough; `featrules program` says why"
  return nil
end

---@param solid Solid
---@param context PlanContext
---@param part Part
---@param warn fun(text: string)
---@return Plan
local function rehearsed_plan(solid, context, part, warn)
  local plan = require("app.plan.planner").plan(solid, context)
  local most = settings.values.planning.rehearsal.solids
  local are_few = #require("app.import.load").choose(part) <= most
  local rehearsal = are_few and try_rehearsal(solid, plan, context, warn)
  local retime = require "app.plan.program.retime"
  if not rehearsal then
    retime.by_estimates(plan)
    return plan
  end
  -- What no program would cut is still work for the shop, so it keeps its own estimate.
  retime.by_programs(rehearsal, function(operation)
    return type(rehearsal.done[operation]) == "string"
      or operation.feature and rehearsal.material:finished(operation.faces) < UNTOUCHED
  end)
  rehearsal.material:release()
  return plan
end

---@param solid Solid
---@param context PlanContext
---@param job {part: Part, options: table, warn: fun(text: string)?}
---@return Plan
function timed.plan(solid, context, job)
  if job.options.programs then return timed.programs(solid, context, job.part.path).plan end
  local warn = job.warn or function(text) call.say(("%s: warning: %s")
    :format(job.part.path, text)) end
  if not job.options.programmed then return rehearsed_plan(solid, context, job.part, warn) end
  local programs = timed.programs(solid, context, job.part.path)
  if programs.left[1] then
    warn "the programs leave work uncut, which may have no time; `featrules program` lists it"
  end
  programs.material:release()
  made[solid] = nil
  return programs.plan
end

return timed
