-- The work that each feature is: the sides from which it can be made, and at what cost.
local copies = require "app.plan.copies"
local demands_on = require "private.machining.demands"
local features = require "private.features"
local judgements = require "app.plan.judgements"
local lists = require "app.base.lists"
local routes = require "app.plan.routes"
local rules = require "app.host.rules"
local stock = require "app.plan.stock"
local tolerances = require "tolerances"

local works = {}

---What choosing a setup needs to know of a route. The route itself is worked out again later, on
---the material of that setup, so a large part keeps few of them.
---@class WorkOption
---@field side Side where its work is done
---@field machine Machine
---@field direction Vector the one that the goal is given
---@field cost number
---@field models table<Setup, RouteModel>? where like holes share it, their route in each setup
---@field far Side? another side that some of its work comes from

---A feature on its way through the plan.
---@class Work
---@field feature Feature
---@field options WorkOption[]
---@field option WorkOption the one chosen
---@field setup Setup
---@field route Route

---@param feature Feature
---@param direction Vector
---@return boolean
local function is_own_side(feature, direction)
  for _, own in ipairs(feature.directions) do
    if same_direction(own, direction) then return true end
  end
  return false
end

---@param planner Planner
---@param feature Feature
---@param machine Machine
---@param direction Vector
---@return Route route with no `cost` if it fails
---@return string? problem
local function route_to(planner, feature, machine, direction)
  local setup = planner.setup
  local fields = {
    form = planner.rules_for[feature.type] and feature.type or features.planned_type(feature),
    feature = feature, faces = feature.faces, machine = machine, direction = direction,
    cleared_by = setup and setup.cleared_by,
  }
  if not (feature.is_hole or is_own_side(feature, direction)) then
    fields.way_in = feature.directions[1]
  end
  for key, value in pairs(demands_on(feature)) do fields[key] = value end
  return routes.to(planner, fields)
end

---@param planner Planner
---@param route Route
---@return WorkOption
local function option_of(planner, route)
  local own, far = nil, nil
  for _, operation in ipairs(route.operations) do
    if operation.machine == route.machine then
      if operation.direction == route.direction then own = true else far = operation.direction end
    end
  end
  return {
    side = planner.side(route.machine, (own or not far) and route.direction or far),
    far = own and far and planner.side(route.machine, far) or nil,
    machine = route.machine, direction = route.direction, cost = route.cost,
  }
end

---@param planner Planner
---@param feature Feature
---@param visit fun(machine: Machine, direction: Vector)
---@return string? unsuited the first reason that was given against a machine
local function each_suited(planner, feature, visit)
  local unsuited, directions = nil, feature.directions
  local further = directions[1] and judgements.ask("further_sides", feature)
  if further then directions = lists.joined(directions, further) end
  for _, machine in ipairs(planner.machines) do
    for _, direction in ipairs(directions) do
      local suits, why = judgements.ask("machine", machine, feature, direction)
      if suits then visit(machine, direction) else unsuited = unsuited or why end
    end
  end
  return unsuited and tostring(unsuited)
end

---The options whose routes rank best.
---@param planner Planner
---@param feature Feature
---@param record table[]? for `explain`; added to
---@return WorkOption[] options
---@return string? problem why there are none
local function options_of(planner, feature, record)
  local kept, best, lacking, unruled = {}, nil, nil, nil
  local unsuited = each_suited(planner, feature, function(machine, direction)
    local route, problem = route_to(planner, feature, machine, direction)
    if record then
      table.insert(record, { machine = machine, direction = route.direction, cost = route.cost,
        problem = problem, tried = route.tried, leaves = route.leaves })
    end
    if route.stuck then lacking = problem or lacking else unruled = unruled or problem end
    if not route.cost then return end
    local scores, surcharge = judgements.ask("route", route, feature)
    route.cost = route.cost + math.max(tonumber(surcharge) or 0, 0)
    if lists.beats(scores, best) then kept, best = {}, scores end
    if not lists.beats(best, scores) then kept[#kept + 1] = option_of(planner, route) end
  end)
  return kept, #feature.directions == 0 and routes.UNREACHED or lacking or unsuited or unruled
    or "no machine suits it"
end

---@param planner Planner
---@param feature Feature
---@return string? reason why it is given no work
local function excuse(planner, feature)
  if #feature.faces == 0 then return "it has no faces of its own" end
  local demands, problem = demands_on(feature)
  return problem or demands.as_cast and "it is left as cast" or features.unmeasured(feature)
    or stock.has_faces(planner.stock, feature.faces) and "the stock has it as it comes" or nil
end

---Every tool that the best route to a feature would need and the shop lacks.
---@param planner Planner
---@param feature Feature
---@return string[]
function works.lacking(planner, feature)
  local fewest
  planner.imagining = true
  each_suited(planner, feature, function(machine, direction)
    local route = route_to(planner, feature, machine, direction)
    if route.cost and (not fewest or #route.lacks < #fewest) then fewest = route.lacks end
  end)
  planner.imagining = nil
  return fewest or {}
end

---@param record table
---@return string
local function spelt(record)
  local words = {}
  for key, value in next, record do
    local is_thread = key == "thread" and type(value) == "table"
    words[#words + 1] = ("%s=%s"):format(key, is_thread and spelt(value) or value)
  end
  table.sort(words)
  return table.concat(words, " ")
end

---@param hole Feature
---@return string words for its fit, thread and finish, and for those of each face
local function asked_of(hole)
  local demands = demands_on(hole)
  if not next(demands) then return "" end
  local words = { spelt(demands), tostring(rawget(hole, "fit")) }
  for _, face in ipairs(hole.faces[2] and hole.faces or {}) do
    words[#words + 1] = ("%s %.4f %s"):format(face.surface, face.diameter or 0,
      spelt(tolerances.on(face)))
  end
  return table.concat(words, ";")
end

---What the shipped rules can tell apart in a plain hole that opens on the part's outermost
---faces. Holes that agree in this have the same options.
---@param planner Planner
---@param hole Feature
---@return string?
local function likeness(planner, hole)
  if hole.type ~= "hole" or not hole.segments or planner.solid.profile or planner.stock.solid then
    return nil
  end
  local words = { hole.rule, hole.shape, hole.role or "", hole.bottom or "", #hole.faces[1].edges,
    asked_of(hole) }
  for _, direction in ipairs(hole.directions) do
    local pooled = planner.direction(direction)
    if not near(select(2, extent(hole.faces, pooled)), planner.workpiece:part_top(pooled)) then
      return nil
    end
    words[#words + 1] = ("%p"):format(pooled)
  end
  for _, segment in ipairs(hole.segments) do
    words[#words + 1] = ("%.4f %.4f %.4f"):format(segment.diameter, segment.diameter2 or 0,
      segment.length)
  end
  return table.concat(words, " ")
end

---A site's rule may tell any two features apart.
---@return boolean
local function are_all_shipped()
  local all = lists.joined(rules.active "operation", judgements.in_force "judgement")
  return not lists.find(all, function(rule) return not rule.as_built end)
end

---@param planner Planner
---@param plan Plan whose `unplanned` and `why` are added to
---@param all Feature[]
---@return Work[]
function works.list(planner, plan, all)
  local list, shared, may_share = {}, {}, not plan.why and are_all_shipped()
  for _, feature in ipairs(all) do
    local record = plan.why and {}
    local reason, options = excuse(planner, feature), {}
    local is_group = #feature.faces == 0 and (feature.is_pattern or feature.members)
    local is_excused = reason ~= nil
    local key = may_share and not reason and likeness(planner, feature)
    if key and shared[key] then
      options = shared[key]
      for _, option in ipairs(options) do option.models = option.models or {} end
    elseif not reason then
      options, reason = options_of(planner, feature, record)
      if key then shared[key] = options[1] and options end
    end
    if record then plan.why.features[feature] = record end
    if options[1] then
      list[#list + 1] = { feature = feature, options = options }
    elseif not is_group then
      table.insert(plan.unplanned, {
        feature = feature, reason = reason,
        lacks = not is_excused and works.lacking(planner, feature) or nil,
      })
    end
  end
  return list
end

---What the last cut on each surface is asked to hold, and does not.
---@param route Route changed
local function note_inaccuracy(route)
  local is_followed = {}
  for _, link in ipairs(route.links) do is_followed[link.before] = true end
  for _, operation in ipairs(route.operations) do
    local goal = operation.goal
    if not is_followed[operation] and (goal.grade or goal.roughness or goal.geometric) then
      route.leaves[#route.leaves + 1] = judgements.ask("accuracy", operation) or nil
    end
  end
end

---The route of a work's chosen option, on the material that its setup has.
---@param planner Planner
---@param work Work
---@return Route route with no `cost` if it fails there
---@return string? problem
function works.route(planner, work)
  local option, models = work.option, work.option.models
  local copy = models and models[work.setup] and copies.of(models[work.setup], work.feature)
  if copy then return copy, nil end
  local route, problem = route_to(planner, work.feature, option.machine, option.direction)
  note_inaccuracy(route)
  if models and route.cost then models[work.setup] = copies.model(route, work.feature) end
  return route, problem
end

return works
