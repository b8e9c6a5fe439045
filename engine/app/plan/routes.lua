-- Works back from a goal to the stock, by the operation rules.
local answers = require "app.plan.answers"
local cutting = require "app.plan.cutting"
local judgements = require "app.plan.judgements"
local lists = require "app.base.lists"
local reach_of = require "app.plan.reach"
local rules = require "app.host.rules"
local toolbox = require "app.plan.toolbox"

local routes = {}

---One way to reach a goal.
---@class Route
---@field machine Machine
---@field direction Vector
---@field operations PlannedOperation[] each after those that it needs
---@field links PlannedLink[] from each operation's needs to it
---@field leaves string[] what it leaves undone
---@field lacks string[] the tools for want of which it does so
---@field remarks string[]
---@field uses string[] the rules that it used which make no cut
---@field turns integer how many of its operations come from another side
---@field cost number? nil if it fails
---@field stuck boolean? a rule applied but failed, which says more than that none applied
---@field tried Attempt[]? for `explain`
---@field model Route? what it shares with its like (app.plan.copies)
---@field first PlannedOperation[]?
---@field last PlannedOperation[]?

---@class Attempt
---@field rule Declaration
---@field form string
---@field goal Goal
---@field verdict "used"|"where"|"cut"|"needs"|"machine"|"no tool"
---@field problem string?

---A machine and a direction: the same object for all that could share a setup.
---@class Side
---@field machine Machine
---@field direction Vector? none at a place with no spindle

---What planning one solid needs to hand.
---@class Planner
---@field context PlanContext
---@field shop Shop
---@field machines Machine[] those that a feature may go to
---@field solid Solid
---@field material table its cutting data
---@field rules_for table<string, Declaration[]>
---@field direction fun(direction: Vector): Vector the same object for the same direction
---@field side fun(machine: Machine, direction: Vector?): Side
---@field stock Blank
---@field workpiece Workpiece
---@field setup Setup? the one being worked out, once they are chosen
---@field faced table<Vector, true> the ends of the stock that have been cut
---@field imagining boolean? a tool that is lacking is made up

routes.UNREACHED = "no tool reaches it"

-- Directions are filed by this many steps along each axis, far coarser than those that are one.
local DIRECTION_STEPS = 50

---@return fun(direction: Vector): Vector
local function direction_pool()
  local exact, nearby = {}, {}
  local function file_of(direction)
    return (direction.x + 0.31 * direction.y + 0.57 * direction.z) * DIRECTION_STEPS // 1
  end
  local function find(direction)
    local file = file_of(direction)
    for place = file - 1, file + 1 do
      for _, known in ipairs(nearby[place] or {}) do
        if same_direction(known, direction) then return known end
      end
    end
    nearby[file] = lists.append(nearby[file] or {}, { direction })
    return direction
  end
  return function(direction)
    local key = string.pack("fff", direction.x + 4, direction.y + 4, direction.z + 4)
    exact[key] = exact[key] or find(direction)
    return exact[key]
  end
end

---@param context PlanContext
---@param solid Solid
---@param material table
---@return Planner planner that still lacks its stock
function routes.planner(context, solid, material)
  local rules_for, pooled, sides, named = {}, direction_pool(), {}, {}
  for _, rule in ipairs(rules.active("operation")) do
    for form in pairs(rule.forms) do
      rules_for[form] = lists.append(rules_for[form] or {}, { rule })
    end
    for name in pairs(not rule.forms.part and rule.machine_types or {}) do named[name] = true end
  end
  for _, machine in ipairs(context.shop.machines) do sides[machine] = {} end
  local function side(machine, direction)
    local own = machine.max_rpm and direction and pooled(direction) or nil
    local known = sides[machine]
    known[own or machine] = known[own or machine] or { machine = machine, direction = own }
    return known[own or machine]
  end
  return {
    context = context, shop = context.shop, solid = solid, material = material,
    rules_for = rules_for, direction = pooled, side = side, faced = {},
    machines = lists.filter(context.shop.machines, function(machine)
      return machine.max_rpm or named[machine.type]
    end),
  }
end

local call = judgements.call

---@param list any[] changed
---@param length integer
local function shorten(list, length)
  for place = #list, length + 1, -1 do list[place] = nil end
end

---The tools for a cut: those that the rule asks for, long enough to keep their holder clear.
---@param planner Planner
---@param operation PlannedOperation changed
---@param request ToolRequest changed
---@return Tool[]
local function tools_for(planner, operation, request)
  local tools = toolbox.find(planner.shop.tools, request)
  local needed = tools[1] and reach_of(planner, operation, tools[1], request.reach)
  operation.reach = needed
  if not needed or needed <= (request.reach or 0) then return tools end
  request.reach, request.depth = math.ceil(needed - 0.01), request.reach
  return toolbox.find(planner.shop.tools, request)
end

---@param planner {shop: Shop}
---@param type_name string
---@return Machine?
function routes.place_of(planner, type_name)
  return lists.find(planner.shop.machines, function(machine) return machine.type == type_name end)
end

---@param planner Planner
---@param route Route
---@param rule Declaration
---@param goal Goal
---@return PlannedOperation|false|nil operation false if the rule goes on without one
---@return string? problem
---@return string? verdict
local function operation_of(planner, route, rule, goal)
  if not rule.cut then
    table.insert(route.uses, rule.name)
    return false
  end
  local cut, problem = call(rule, "cut", goal)
  if not cut then return nil, problem and tostring(problem), "cut" end
  local operation, request = answers.operation(rule, goal, cut)
  local place = cut.place and routes.place_of(planner, cut.place)
  problem = answers.unmeasurable(cut)
    or cut.place and not place and ('there is no machine of the type "%s"'):format(cut.place)
  if problem then return nil, problem, "cut" end
  operation.machine, operation.direction = place or goal.machine, planner.direction(goal.direction)
  operation.from = cut.from or goal.way_in
  local tools = request and tools_for(planner, operation, request) or {}
  if request and not tools[1] then
    if not (cut.optional or planner.imagining) then return nil, toolbox.lack(request), "no tool" end
    table.insert(route.lacks, toolbox.describe(request))
    table.insert(route.leaves, toolbox.lack(request))
    if not planner.imagining then return false end
    tools = { toolbox.imagine(request) }
  end
  operation.diameter = cut.diameter or request and request.diameter and tools[1].diameter
  operation.tools = tools
  if planner.context.explain or cut.clears then operation.request = request end
  route.leaves[#route.leaves + 1] = cut.leaves
  return operation
end

---A link within a route has all but its ends in common with the others of its rule.
---@type fun(rule: Declaration): table
local need_metatable = lists.once(function(rule)
  return { __index = {
    rule = rule.name, kind = "technological", source = rule, firm = true,
    reason = rule.reason or "It works on what the earlier cut leaves",
  } }
end)

---@param machine Machine
---@param direction Vector
---@return Route
local function new_route(machine, direction)
  return {
    machine = machine, direction = direction, operations = {}, links = {}, leaves = {}, lacks = {},
    remarks = {}, uses = {}, turns = 0,
  }
end

local reach

---@param planner Planner
---@param route Route
---@param rule Declaration
---@param goal Goal
---@param used table<Declaration, true>
---@return PlannedOperation[]? last the operations that end the work
---@return string? problem
---@return string? verdict
local function apply(planner, route, rule, goal, used)
  local operation, problem, verdict = operation_of(planner, route, rule, goal)
  if operation == nil then return nil, problem, verdict end
  local last = {}
  for _, need in ipairs(answers.goals(rule, goal, rule.needs and call(rule, "needs", goal))) do
    local done, why = reach(planner, route, need, used)
    if done then
      lists.append(last, done)
    elseif need.optional then
      local label = need.form == "cone" and "the cone from Ø%.4g: " or "Ø%.4g: "
      table.insert(route.leaves, (need.diameter and label:format(need.diameter) or "") .. why)
      route.lacks[#route.lacks + 1] = toolbox.lacked(why)
    else
      return nil, why, "needs"
    end
  end
  local remark = rule.remark and call(rule, "remark", goal, operation or nil)
  if remark then table.insert(route.remarks, tostring(remark)) end
  if not operation then return last end
  for _, earlier in ipairs(last) do
    table.insert(route.links,
      setmetatable({ before = earlier, after = operation }, need_metatable(rule)))
  end
  table.insert(route.operations, operation)
  return { operation }
end

---@param planner Planner
---@param route Route
---@param rule Declaration
---@param goal Goal
---@param used table<Declaration, true>
---@return PlannedOperation[]? last
---@return string? problem
---@return string? verdict
local function try(planner, route, rule, goal, used)
  local machine, types = goal.machine, rule.machine_types
  if not (types and types[machine.type] or not types and machine.max_rpm) then
    return nil, nil, "machine"
  end
  if rule.where and not call(rule, "where", goal) then return nil, nil, "where" end
  local operations, links, leaves = #route.operations, #route.links, #route.leaves
  local lacks, remarks, uses = #route.lacks, #route.remarks, #route.uses
  used[rule] = true
  local last, problem, verdict = apply(planner, route, rule, goal, used)
  used[rule] = nil
  if last then return last, nil, "used" end
  shorten(route.operations, operations)
  shorten(route.links, links)
  shorten(route.leaves, leaves)
  shorten(route.lacks, lacks)
  shorten(route.remarks, remarks)
  shorten(route.uses, uses)
  return nil, problem, verdict
end

---No tool is made up for a goal that the shop's own tools reach in full, by whatever rule.
---@param planner Planner that is imagining
---@param route Route
---@param goal Goal
---@param used table<Declaration, true>
---@return PlannedOperation[]? last
local function reach_with_own_tools(planner, route, goal, used)
  local trial = new_route(route.machine, route.direction)
  planner.imagining = nil
  local last = reach(planner, trial, goal, used) and not trial.lacks[1]
    and reach(planner, route, goal, used)
  planner.imagining = true
  return last or nil
end

---Adds the operations for a goal by the first rule that works. A rule is used once in a chain of
---needs, so every chain ends.
---@param planner Planner
---@param route Route
---@param goal Goal
---@param used table<Declaration, true>
---@return PlannedOperation[]? last
---@return string? problem
function reach(planner, route, goal, used)
  if not goal.direction then return nil, routes.UNREACHED end
  local reached = planner.imagining and reach_with_own_tools(planner, route, goal, used)
  if reached then return reached end
  local first_problem, form, leaves = nil, goal.form, #route.leaves
  for _, rule in ipairs(planner.rules_for[form] or {}) do
    if not used[rule] then
      local attempt = route.tried and { rule = rule, form = form, goal = goal }
      if attempt then table.insert(route.tried, attempt) end
      local last, problem, verdict = try(planner, route, rule, goal, used)
      if attempt then attempt.verdict, attempt.problem = verdict, problem end
      if last then
        -- The tool that a better rule lacked would have left nothing undone.
        local is_makeshift = #route.leaves > leaves
        route.lacks[#route.lacks + 1] = is_makeshift and toolbox.lacked(first_problem) or nil
        return last
      end
      first_problem = first_problem or problem
    end
  end
  route.stuck = route.stuck or first_problem ~= nil
  return nil, first_problem or ('no operation rule makes this "%s" on these machines'):format(form)
end

---@param planner Planner
---@param operation PlannedOperation
---@param tool Tool?
---@return number cost
---@return Conditions conditions
function routes.price(planner, operation, tool)
  local conditions = cutting(operation, tool, operation.machine, planner.material)
  return conditions.minutes * operation.machine.rate / 60 + (tool and tool.cost or 0), conditions
end

---@param planner Planner
---@param fields table of the first goal; the solid, the stock and the treatments are added
---@return Route route with no `cost` if it fails
---@return string? problem
function routes.to(planner, fields)
  local treatments = planner.context.treatments
  fields.solid, fields.blank, fields.faces = planner.solid, planner.stock, fields.faces or {}
  fields.direction = planner.direction(fields.direction)
  if treatments[1] then
    fields.treatments, fields.hardened = treatments, planner.context.hardened
  end
  local route = new_route(fields.machine, fields.direction)
  route.tried = planner.context.explain and {} or nil
  local last, problem = reach(planner, route, answers.first_goal(fields), {})
  if not last or #route.operations == 0 then
    route.stuck = route.stuck or route.leaves[1] ~= nil
    return route, problem or route.leaves[1] or "its operation rules ask for no cut"
  end
  route.cost = 0
  -- Once the setups are chosen, only the order of operations is left to weigh.
  for _, operation in ipairs(planner.setup and {} or route.operations) do
    route.cost = route.cost + routes.price(planner, operation, operation.tools[1])
    if operation.direction ~= route.direction then route.turns = route.turns + 1 end
  end
  return route
end

return routes
