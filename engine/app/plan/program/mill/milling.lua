-- The passes that move a cutter sideways: by levels, over slopes and under overhangs.
local choice = require "app.plan.program.mill.choice"
local lists = require "app.base.lists"
local settings = require "app.settings.config"

-- How far fitted arcs may stray, where material is left on and where it is not.
local TOLERANCES = { rough = 0.025, finish = 0.012 }
-- What a cutter may plunge through, beyond the allowance that roughing leaves.
local SKIN = 0.15
local METHODS = {
  face = { native = "levels", forms = { flat = true } },
  levels = { native = "levels", forms = { flat = true } },
  slopes = { native = "slopes", forms = { round = true, cone = true } },
  undercuts = { native = "undercuts" },
}

---@param run MillRun
---@param rule Declaration
---@param leaves function?
---@return table[] discs the holes that are other tools' work
local function plugs_of(run, rule, leaves)
  local plugs = {}
  if not leaves or run.plugs[leaves] then return run.plugs[leaves] or plugs end
  run.plugs[leaves] = plugs
  for _, operation in ipairs(run.plan.operations) do
    local feature = operation.feature
    if feature and feature.is_hole and operation.direction and parallel(operation.direction,
      run.setup.z)
      and run.ask(rule, leaves, operation) then
      local diameter = math.max(feature.diameter, operation.tool and operation.tool.diameter or 0)
      plugs[#plugs + 1] = { feature.origin, diameter / 2 }
    end
  end
  return plugs
end

---@param run MillRun
---@param tool Tool
---@param stage string
---@param numbers table the rule's, for that stage
---@return table pass as native.mill takes it
local function pass_of(run, tool, stage, numbers)
  local values, diameter = settings.values, tool.diameter
  local kind, material = values.tool_types[tool.type], values.materials[run.plan.material]
  local usual_depth = (stage == "finish" and kind.finish_depth or kind.depth or 1) * material.depth
  local scallop = numbers.scallop and math.min(numbers.scallop, diameter / 8)
  return {
    depth = (numbers.depth or usual_depth) * diameter,
    stepover = scallop and 2 * math.sqrt(scallop * (diameter - scallop))
      or (numbers.stepover or kind.stepover or 0.5) * diameter,
    lead = (numbers.lead or 0) * diameter, ramp = numbers.ramp, steep = numbers.steep,
    leave = numbers.leave and math.min(numbers.leave, diameter / 8),
    leave_floor = numbers.leave_floor, slope_step = numbers.slope_step,
    skin = values.planning.finishing_allowance + SKIN, tolerance = TOLERANCES[stage],
    inside_below = run.inside_below, engagement = numbers.engagement,
    loops = (numbers.loops or 0) * diameter,
  }
end

---@param run MillRun
---@param rule Declaration
---@param tool Tool the loaded one
---@param stage "rough"|"finish"
---@param bottom number
---@param faces Face[]? those that it is for; by default all
local function cut_stage(run, rule, tool, stage, bottom, faces)
  local pass, shares = pass_of(run, tool, stage, rule[stage]), settings.values.programs.feeds
  local rpm, feed = run:speeds(tool, { kind = "mill", stage = stage })
  pass.bottom = rule.method == "face" and bottom + (pass.leave_floor or 0) or bottom
  pass.plugs, pass.faces = plugs_of(run, rule, rule[stage].leaves), faces
  pass.focus = rule.method ~= "undercuts" and faces or nil
  pass.feeds = { cutting = feed }
  for pace, share in pairs(shares) do pass.feeds[pace] = feed * math.min(share, 1) end
  pass.feeds.returning = run.capped(tool, feed * (rule[stage].return_feed or 1), rpm)
  local method = METHODS[rule.method].native
  local moves, minutes, engagement = run.mill[method](run.mill, pass)
  if moves[1] then
    local title = rule.summary or rule.name
    table.insert(run.cuts, { source = tool, rule = rule.name, rpm = rpm, moves = moves,
      stage = stage, engagement = method == "levels" and engagement or nil,
      minutes = minutes, title = rule.rough and rule.finish and title .. ", " .. stage or title })
  end
end

---@param run MillRun
---@param rule Declaration
---@return fun(tool: Tool, volume: number, area: number): number minutes with no ramps and no air
local function estimator(run, rule)
  local rates = {}
  local function rate_of(tool, stage)
    if not rule[stage] then return math.huge end
    local pass = pass_of(run, tool, stage, rule[stage])
    local _, feed = run:speeds(tool, { kind = "mill", stage = stage })
    return feed * pass.stepover * (stage == "rough" and pass.depth or 1)
  end
  return function(tool, volume, area)
    rates[tool] = rates[tool] or { rate_of(tool, "rough"), rate_of(tool, "finish") }
    return volume / rates[tool][1] + area / rates[tool][2]
  end
end

---@param run MillRun
---@param rule Declaration
local function cut_as_planned(run, rule)
  local operations = lists.filter(run.setup.operations, function(operation)
    return operation.tool and operation.faces and run.ask(rule, rule.planned, operation)
  end)
  for _, alike in ipairs(lists.groups(operations, function(operation) return operation.tool end)) do
    local faces = lists.flattened(lists.map(alike, function(operation) return operation.faces end))
    run:load(alike[1].tool)
    cut_stage(run, rule, alike[1].tool, "finish", run.bottom, faces)
  end
end

---@param run MillRun
---@param rule Declaration
return function(run, rule)
  if rule.planned then return cut_as_planned(run, rule) end
  local bottom = rule.method == "face" and run.top or run.bottom
  local forms = METHODS[rule.method].forms
  for tool, faces in choice(run, rule, forms, bottom, estimator(run, rule)) do
    local suits = forms[run:load(tool)]
    for _, stage in ipairs { "rough", "finish" } do
      if suits and rule[stage] then cut_stage(run, rule, tool, stage, bottom, faces) end
    end
  end
end
