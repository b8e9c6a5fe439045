-- One setup on a mill while its cuts are being made: the simulation, and what the passes share.
local cutting = require "app.plan.cutting"
local rules = require "app.host.rules"
local settings = require "app.settings.config"
local tool_shapes = require "app.plan.tool_shapes"

---A setup's simulation (engine/script/native/mill.c).
---@class Mill
---@field [string] function

---@class MillCut: ProgramCut
---@field tool table? once the job has numbered it
---@field rule string
---@field minutes number?
---@field source Tool
---@field stage string? rough or finish

---@class MillRun
---@field solid Solid
---@field plan Plan
---@field setup Setup
---@field context PlanContext
---@field material Material
---@field holding table[]
---@field mill Mill
---@field safe number the height at which tools travel
---@field top number of the part
---@field bottom number the lowest that a cutter goes
---@field inside_below number? under this height, cutters keep within the part's outline
---@field cuts MillCut[]
---@field plugs table<function, table[]> the holes that each `leaves` of a rule names
---@field done table<PlannedOperation, true|string> made, or why not
local Run = {}
Run.__index = Run

---@param fields table
---@param obstacles table[]
---@return MillRun
function Run.open(fields, obstacles)
  local own, run = settings.values.programs, setmetatable(fields, Run)
  run.mill = require("native.mill").open(run.material, run.setup, obstacles, own)
  local safe, _, top, underside = run.mill:heights()
  run.safe, run.top, run.cuts, run.done, run.plugs = safe, top, {}, {}, {}
  run.bottom = math.max(underside - own.breakthrough, run.bottom or -math.huge,
    run.setup.stops_at or -math.huge)
  return run
end

---Calls a function of a rule, so that a mistake in it names the rule.
---@param rule Declaration
---@param action function
---@param subject any
---@return any
function Run.ask(rule, action, subject)
  local outer = rules.running
  rules.running = rule
  local answer = action(subject)
  rules.running = outer
  return answer
end

---@param point Vector
---@return Vector in the setup's frame
function Run:place(point)
  local setup = self.setup
  local from = point - setup.origin
  return vector(dot(from, setup.x), dot(from, cross(setup.z, setup.x)), dot(from, setup.z))
end

---@param tool Tool
---@return string form "flat", "round", "cone" or "formed"
function Run:load(tool) return self.mill:load(tool_shapes.of(tool)) end

---@param tool Tool
---@param feed number
---@param rpm number
---@return number feed held to the limits
function Run.capped(tool, feed, rpm)
  local own = settings.values.programs
  return math.min(feed, own.max_feed, own.max_feed_per_turn * tool.diameter * rpm)
end

---@param tool Tool
---@param cut table as an operation rule gives one
---@return number rpm
---@return number feed
function Run:speeds(tool, cut)
  local found =
    cutting(cut, tool, self.setup.machine, settings.values.materials[self.plan.material])
  return found.rpm, Run.capped(tool, found.feed, found.rpm)
end

return Run
