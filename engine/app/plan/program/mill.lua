-- The program for one setup on a mill or a drilling machine (docs/programs.md).
local Run = require "app.plan.program.mill.run"
local grip = require "app.plan.program.mill.grip"
local lists = require "app.base.lists"
local run_passes = require "app.plan.program.mill.passes"
local settings = require "app.settings.config"

---@param holding table[]
---@return number z the top of the highest jaw, under which cuts might free the work
local function top_of_grip(holding)
  local highest = -math.huge
  for _, box in ipairs(holding) do highest = math.max(highest, box.max[3]) end
  return highest
end

---A tab is material, so cutters may touch it: it gives up the gap that they keep from the holding.
---@param tab HoldingBox
---@return table
local function without_gap(tab)
  local gap, min, max = settings.values.programs.gap + 0.001, {}, {}
  for k = 1, 3 do
    local by = math.min(gap, (tab.max[k] - tab.min[k]) / 3)
    min[k], max[k] = tab.min[k] + by, tab.max[k] - by
  end
  return { min = min, max = max }
end

---Cutters go below the jaws if the work is still held afterwards. If it is not, the setup is cut
---again: there only within the part's outline, and failing that not at all.
---@param solid Solid
---@param plan Plan
---@param setup Setup
---@param material Material which is not changed
---@param context PlanContext
---@return MillRun? run with its `holding`, and the `material` that is left
---@return string? why there is none
return function(solid, plan, setup, material, context)
  local holding, problem = grip.closed(setup, material)
  if not holding then return nil, problem end
  local jaws = top_of_grip(holding)
  for _, limits in ipairs { {}, { inside_below = jaws }, { bottom = jaws } } do
    local run = Run.open({ solid = solid, plan = plan, setup = setup, context = context,
      holding = holding,
      material = material:copy(), bottom = limits.bottom, inside_below = limits.inside_below },
      lists.joined(holding, lists.map(setup.tabs or {}, without_gap)))
    run_passes(run)
    if grip.holds(setup, holding, run.material) then return run end
    run.material:release()
  end
  return nil, "its cuts would leave the work loose"
end
