-- Takes the material through the setups of a plan, and through more if those leave enough undone.
local further_side = require "app.plan.program.further_side"
local lists = require "app.base.lists"
local moves = require "app.base.moves"
local settings = require "app.settings.config"
local tool_numbers = require "app.plan.program.tool_numbers"
local tool_shapes = require "app.plan.tool_shapes"

---@class ProgramSetup
---@field planned Setup
---@field machine "mill"|"lathe"
---@field origin Vector
---@field x Vector
---@field z Vector
---@field holding table[]
---@field cuts (ProgramCut|{rule: string?})[]
---@field minutes number of its feed moves
---@field cycle_minutes number with its rapid moves, and the approach of each cut
---@field added boolean? it is not in the plan
---@field section table? a lathe's contours, before and after it

---@class Programs
---@field solid Solid
---@field plan Plan
---@field stock table
---@field material Material what is left
---@field tools table[] as job.json lists them
---@field setups ProgramSetup[]
---@field finished number
---@field minutes number
---@field cycle_minutes number
---@field mill function makes one setup's cuts, as app.plan.program.mill does
---@field left Leftover[]
---@field done table<PlannedOperation, true|string>
---@field numbered table<Tool, table>
---@field next_number fun(tool: Tool?): integer

---@param job Programs
---@param tool table
---@param source Tool?
---@return integer number
local function add_tool(job, tool, source)
  tool.number = job.next_number(source)
  table.insert(job.tools, tool)
  return tool.number
end

---@param job Programs
---@param source Tool
---@return table
local function numbered(job, source)
  if not job.numbered[source] then
    local shape = assert(tool_shapes.of(source))
    job.numbered[source] = { name = source.name, type = shape.type, diameter = source.diameter,
      cutter = shape.cutter, body = shape.body }
    add_tool(job, job.numbered[source], source)
  end
  return job.numbered[source]
end

---@param job Programs
---@param setup table
local function add_setup(job, setup)
  local machine = setup.planned.machine
  setup.minutes, setup.cycle_minutes = 0, 0
  for _, cut in ipairs(setup.cuts) do
    local minutes, rapid_length = cut.minutes, cut.moves.rapid_length
    if not (minutes and rapid_length) then
      minutes, rapid_length = moves.minutes(cut, setup.machine)
    end
    cut.minutes = cut.minutes or minutes
    cut.cycle_minutes = cut.minutes + (cut.moves.rapid_length or rapid_length) / machine.rapid
      + machine.approach_seconds / 60
    setup.minutes = setup.minutes + cut.minutes
    setup.cycle_minutes = setup.cycle_minutes + cut.cycle_minutes
  end
  job.minutes = job.minutes + setup.minutes
  job.cycle_minutes = job.cycle_minutes + setup.cycle_minutes
  job.setups[#job.setups + 1] = setup.cuts[1] and setup or nil
end

---@param job Programs
---@param setup Setup
---@param run MillRun
local function keep_run(job, setup, run)
  for _, cut in ipairs(run.cuts) do cut.tool = numbered(job, cut.source) end
  for operation, verdict in pairs(run.done) do job.done[operation] = verdict end
  job.material:release()
  job.material = run.material
  add_setup(job, { planned = setup, machine = "mill", origin = setup.origin, x = setup.x,
    z = setup.z,
    holding = run.holding, cuts = run.cuts, added = job.plan.setups[setup.id] ~= setup or nil })
end

---@param job Programs
---@param setup Setup
---@param context PlanContext
local function cut_on_mill(job, setup, context)
  local run, problem = job.mill(job.solid, job.plan, setup, job.material, context)
  local other = not run and require("app.plan.holding").setup_for(job.solid, job.plan, job.material,
    setup.z, context)
  if other then
    other.id, other.operations = setup.id, setup.operations
    run = job.mill(job.solid, job.plan, other, job.material, context)
  end
  if run then
    keep_run(job, run.setup, run)
    if other and run.cuts[1] then job.setups[#job.setups].added = nil end
  else
    table.insert(job.left, { setup = setup,
      reason = ("setup %d of the plan is left out: %s"):format(setup.id, problem) })
  end
end

---The lathe's setups are made together, for a mill between them does not change their contour.
---@param job Programs
---@param context PlanContext
---@return fun(setup: Setup) cut takes one of them from the material
local function turning(job, context)
  local setups = lists.filter(job.plan.setups, function(setup)
    return setup.z and setup.machine.type == "lathe"
  end)
  local result = setups[1] and require "app.plan.program.lathe"(job.solid, job.plan, setups,
    function(tool, source) return add_tool(job, tool, source) end, context)
  for _, reason in ipairs(result and result.left or {}) do
    table.insert(job.left, { reason = reason })
  end
  return function(setup)
    local made = result.setups[setup.id] --[[@as table?]]
    if not made then return end
    made.planned, made.machine = setup, "lathe"
    add_setup(job, made)
    local later = lists.find(setups, function(other)
      return other.id > setup.id and result.setups[other.id]
    end)
    if not later then
      job.material:turn(result.frame, result.contour)
    elseif later.id > setup.id + 1 then
      job.material:turn(setup, made.section.after)
    end
  end
end

---@param job Programs
---@param context PlanContext
local function add_further_setups(job, context)
  local tried, count = {}, #job.setups
  while #job.setups - count < settings.values.programs.further_setups do
    local direction = further_side(job, tried)
    if not direction then return end
    local setup = require("app.plan.holding").setup_for(job.solid, job.plan, job.material,
      direction, context)
    if setup and not require("machining").holds(setup.machine, job.solid) then
      table.insert(job.left, { reason = ('the part is too large for the machine "%s"')
        :format(setup.machine.name) })
      return
    end
    if setup then setup.id, setup.operations = #job.plan.setups + #tried, {} end
    local run = setup and job.mill(job.solid, job.plan, setup, job.material, context)
    local gain = run and run.material:finished() - job.material:finished() or 0
    if run and gain >= settings.values.programs.further_area / 2 then
      keep_run(job, run.setup, run)
    elseif run then
      run.material:release()
    end
  end
end

---@param job table the `solid`, `plan`, `material` and `mill` of Programs; the rest is added
---@param context PlanContext
---@return Programs
return function(job, context)
  job.stock, job.next_number = job.plan.stock, tool_numbers(context.shop.tools)
  job.tools, job.setups, job.left, job.done, job.numbered = {}, {}, {}, {}, {}
  job.minutes, job.cycle_minutes = 0, 0
  local cut_on_lathe = turning(job, context)
  for _, setup in ipairs(job.plan.setups) do
    if setup.z and setup.machine.type == "lathe" then
      cut_on_lathe(setup)
    elseif setup.z then
      cut_on_mill(job, setup, context)
    end
  end
  add_further_setups(job, context)
  return job
end
