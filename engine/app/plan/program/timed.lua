-- A plan whose times are those of its programs.
local call = require "app.base.call"

local timed = {}

timed.option = { name = "programmed",
  help = "take the times from simulated programs; it needs some seconds for each part" }

---@param options table of the call
function timed.prepare(options)
  if options.programmed or options.programs then
    require "app.plan.program.settings"()
    require("app.host.rules").load("milling_programs", "turning_programs")
  end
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
    require "app.plan.program.retime"(made[solid], function() return false end)
  end
  return made[solid]
end

---@param solid Solid
---@param context PlanContext
---@param job {part: Part, options: table, warn: fun(text: string)?}
---@return Plan
function timed.plan(solid, context, job)
  if job.options.programs then return timed.programs(solid, context, job.part.path).plan end
  if not job.options.programmed then return require("app.plan.planner").plan(solid, context) end
  local programs = timed.programs(solid, context, job.part.path)
  local warn = job.warn or function(text) call.say(("%s: warning: %s")
    :format(job.part.path, text)) end
  if programs.left[1] then
    warn "the programs leave work uncut, which may have no time; `featrules program` lists it"
  end
  programs.material:release()
  made[solid] = nil
  return programs.plan
end

return timed
