-- The cuts of a plan's programs and their times, for a small share of the work of making them. The
-- same passes choose the same tools, but on a coarse material: a lathe's paths go unproved, and a
-- mill's are only measured.
local Run = require "app.plan.program.mill.run"
local cut_setups = require "app.plan.program.setups"
local lists = require "app.base.lists"
local path_minutes = require "app.plan.program.path_minutes"
local run_passes = require "app.plan.program.mill.passes"
local settings = require "app.settings.config"

-- Fewer are too noisy in the choice of small tools, and more gain little.
local RAYS = 12000

---@param run MillRun
---@return Mill one that makes no paths
local function stand_in(run)
  local mill, own, tool = run.mill, {}, { cell = run.material:cell() }
  local rehearse, gain, finish = require("native.rehearsal").on(mill)
  local function timed(pass, method)
    local is_clamped = lists.find(run.holding, function(box) return box.max[3] > pass.bottom end)
    local is_facing = method == "levels" and pass.bottom >= run.top
    local work = rehearse(pass)
    local minutes = path_minutes(is_facing and (is_clamped and "clamped" or "across") or method,
      work, pass, tool)
    -- In place of the moves, only that there are some. Their rapids are in the minutes.
    return { minutes > 0 or nil, rapid_length = 0 }, minutes
  end
  function own.load(_, shape)
    tool.radius, tool.form = shape.cutter[#shape.cutter][1], mill:load(shape)
    return tool.form
  end
  function own.gain(_, ...) return gain(...) end
  function own.levels(_, pass) return timed(pass, "levels") end
  function own.slopes(_, pass) return timed(pass, "slopes") end
  -- Coarse rays would have a drill start its feed far too high.
  function own.plunge(_, ...)
    local found, obstacle = mill:plunge(...)
    if found then found.retract = found.top + settings.values.programs.clearance end
    return found, obstacle
  end
  function own.undercuts(_, pass)
    finish(pass)
    return {}, 0
  end
  return setmetatable(own, { __index = function(_, name)
    return function(_, ...) return mill[name](mill, ...) end
  end })
end

---@param solid Solid
---@param plan Plan
---@param setup Setup
---@param material Material
---@param context PlanContext
---@return MillRun?
---@return string? why there is none
local function rehearse_mill(solid, plan, setup, material, context)
  if not setup.holding[1] then return nil, "nothing holds the work" end
  local run = Run.open({ solid = solid, plan = plan, setup = setup, context = context,
    holding = setup.holding, material = material:copy() },
    lists.joined(setup.holding, setup.tabs or {}))
  run.mill = stand_in(run)
  run_passes(run)
  return run
end

---@param solid Solid
---@param plan Plan
---@return boolean
local function is_worth_it(solid, plan)
  local most = settings.values.planning.rehearsal
  local contour = lists.find(plan.setups, function(setup) return setup.machine.type == "lathe" end)
    and solid.profile and solid.profile.contours[1] or {}
  return solid.closed and plan.stock.shape ~= "sheet" and #solid.faces <= most.faces
    and #contour <= most.contour
    and lists.find(plan.setups, function(setup) return setup.z end) ~= nil
end

---@param solid Solid
---@param plan Plan
---@param context PlanContext
---@return Programs? programs with no moves; nil if the part is too large or too faulty
return function(solid, plan, context)
  if not is_worth_it(solid, plan) then return nil end
  local material = require("native.stock").new(solid, plan.stock, RAYS)
  if material:unmeshed() then return material:release() end
  return cut_setups({ solid = solid, plan = plan, mill = rehearse_mill, material = material },
    setmetatable({ is_rehearsal = true }, { __index = context }))
end
