-- Makes a process plan: the ways to make each feature, the setups and their order, the stock and
-- its holding, the material that each setup takes, and the order of the operations in each.
local Workpiece = require "app.plan.workpiece"
local add_whole_part = require "app.plan.whole_part"
local fail = require "app.base.fail"
local geometry = require "native.geometry"
local judgements = require "app.plan.judgements"
local kinds = require "app.host.operation_kinds"
local lists = require "app.base.lists"
local parts = require "app.plan.parts"
local precedences = require "app.plan.precedences"
local recognise = require "app.recognise.features_of"
local routes = require "app.plan.routes"
local schedule = require "app.plan.schedule"
local settings = require "app.settings.config"
local setups = require "app.plan.setups"
local sharing = require "app.base.sharing"
local shop = require "app.plan.shop"
local sides = require "app.plan.sides"
local sorted = require "app.base.sorted"
local stock = require "app.plan.stock"
local works = require "app.plan.works"

local planning = {}

-- A plan of so many features trades time for memory.
local MANY_FEATURES = 300

---@class PlannedOperation: Operation, Conditions, Task
---@field id integer its place in the plan or, until that is known, in its setup
---@field feature Feature? nil for a setup's own work, such as roughing and parting off
---@field setup Setup
---@field tools Tool[] those that suit it
---@field tool Tool? nil for work by hand, or at a place with no spindle
---@field reach number? how far its tool must stand out of the holder
---@field request ToolRequest?
---@field after_setup integer? of work on the whole part: the id of the setup before it, or 0
---@field model PlannedOperation? what it shares with its like (app.plan.copies)
---@field priced_for {tool: Tool, cost: number}? of such a model
---@field why_tool string? for `explain`
---@field position Vector? where it starts: the mouth of a hole, else the middle of a face

---@class PlannedLink
---@field before PlannedOperation
---@field after PlannedOperation
---@field rule string
---@field kind string
---@field reason string
---@field source Declaration
---@field firm boolean?
---@field by string[]? of one that gave way: the rules that it gave way to
---@field earlier Work[]? in place of `before` and `after`: all of these come before all of `later`
---@field later Work[]?
---@field is_unsaid boolean? it only helps to keep another (app.plan.gates)

---At a place with no spindle a setup has no direction, frame or holding.
---@class Setup
---@field id integer
---@field machine Machine
---@field side Side
---@field direction Vector?
---@field origin Vector? its zero
---@field x Vector?
---@field z Vector?
---@field held_by string?
---@field held_on Face[]? the part's faces that are gripped; none while it is held by spare stock
---@field holding HoldingBox[]?
---@field tabs HoldingBox[]? material that must stay
---@field floor number? the lowest Z to which it takes the material
---@field rule string? the holding rule
---@field indexed_from Setup? the one whose clamping it shares
---@field rotary_axis Vector?
---@field is_faced_first boolean? its top is cleared by facing, before any end mill comes
---@field parts_off boolean?
---@field has_cleared boolean? a roughing cutter has taken something
---@field cleared_by number? the diameter of its smallest roughing cutter
---@field works Work[] dropped once they have become operations, except for `explain`
---@field opening PlannedOperation[]
---@field closing PlannedOperation[]
---@field operations PlannedOperation[]
---@field minutes number
---@field why string? for `explain`
---@field [string] any

---@class Remark
---@field feature Feature
---@field reason string
---@field lacks string[]? tools that would put it right

---@class Plan
---@field material string
---@field stock Blank
---@field setups Setup[]
---@field operations PlannedOperation[] in order
---@field whole_part WholePartWork[] in order
---@field tools Tool[] in the order of first use
---@field missing_tools {tool: string, features: Feature[]}[]
---@field precedences PlannedLink[]
---@field overruled PlannedLink[] precedences that gave way in a cycle
---@field together Bond[] the pairs that are kept in one setup
---@field unplanned Remark[] features that get no operation
---@field unfinished Remark[] what the operations leave undone on a feature
---@field remarks Remark[] what a planner should look at
---@field unrecognised Face[] faces of no feature, which are only roughed
---@field uses {rule: string, feature: Feature?}[] the operation rules used that make no cut
---@field minutes number
---@field cycle_minutes number? those of them that programs take, once it is timed by them
---@field cost number
---@field optimal boolean it leaves nothing undone, and each search proved its result
---@field why {features: table<Feature, table[]>, own_work: Route[]}? for `explain`

---@class PlanContext
---@field shop Shop
---@field material string
---@field is_material_stated boolean by the command line or the tolerance file
---@field drawing ToleranceFile?
---@field stock AskedStock?
---@field treatments Treatment[]
---@field hardened boolean?
---@field explain boolean? keep the reasons for each choice
---@field is_test boolean? keep the rules that were used
---@field is_rehearsal boolean? its programs are only timed

---Reads what all parts share.
---@param options table those of app.plan.options
---@return PlanContext
function planning.prepare(options)
  kinds.check_usual_order()
  judgements.load()
  local drawing = options.tolerances
    and require("app.import.tolerances.file").read(options.tolerances)
  local context = {
    shop = shop.read(options.tools), drawing = drawing,
    material = shop.material(options.material, drawing and drawing.material),
    is_material_stated = (options.material or drawing and drawing.material) and true or false,
    stock = options.stock and stock.read(options.stock),
    treatments = shop.treatments(options.treatment),
  }
  local visited = lists.set_of(settings.values.planning.after_cutting)
  for _, treatment in ipairs(context.treatments) do
    context.hardened = context.hardened or treatment.hardens
    if not (visited[treatment.place] and routes.place_of(context, treatment.place)) then
      fail.call('featrules: the treatment "%s" needs a "%s"; add a machine of that type, and \z
        list the type in planning.after_cutting', treatment.name, treatment.place)
    end
  end
  return context
end

---Each stage of a large plan leaves garbage that the next can use, once it has been collected.
---@param solid Solid
local function make_room(solid)
  if #solid.features >= MANY_FEATURES then geometry.make_room(solid) end
end

---The stock is needed to know what there is to cut, but the first setup decides how it lies. So it
---is chosen for the likeliest first side, and again once that is known.
---@param planner Planner changed
---@param first Side?
local function lay_stock(planner, first)
  local earlier = planner.workpiece
  planner.stock = stock.choose(planner.solid, first, planner.context.stock, planner.stock)
  sharing.note(planner.stock, "library")
  planner.workpiece = Workpiece.new(planner.solid, planner.stock)
  planner.workpiece.bare = earlier and earlier.bare
end

---@param planner Planner
---@param plan Plan
---@param list Setup[]
---@return Setup[] those that have work, with the ones that prepare for their holding
local function with_work(planner, plan, list)
  setups.hold_added(planner, plan, list)
  local kept = {}
  for _, setup in ipairs(list) do
    kept[#kept + 1] = setups.split(planner, plan, setup, plan.precedences)
    if setup.operations[1] or setup.opening[1] or setup.closing[1] then kept[#kept + 1] = setup end
  end
  return kept
end

---@param plan Plan
---@param planner Planner
---@param features Feature[]
---@return Agenda
---@return PlannedOperation[] operations those of the features
local function choose_setups(plan, planner, features)
  local likeliest = sides.firsts(planner, planner.machines)[1]
  lay_stock(planner, likeliest and likeliest.side)
  local all = works.list(planner, plan, features)
  local between_works = precedences.of_features(all)
  local list, first, optimal, bonds = sides.choose(planner, all, between_works)
  if first then lay_stock(planner, first) end
  make_room(planner.solid)
  setups.walk(planner, plan, list)
  make_room(planner.solid)
  local agenda = schedule.assign(planner, list)
  plan.precedences, plan.overruled = precedences.of_operations(all, between_works)
  plan.stock, plan.optimal, plan.together = planner.stock, optimal, bonds
  for _, setup in ipairs(plan.why and {} or list) do setup.works = nil end
  return agenda, lists.flattened(lists.map(all, function(work) return work.route.operations end))
end

---@param plan Plan
---@param planner Planner
---@param features Feature[]
local function fill_setups(plan, planner, features)
  local agenda, operations = choose_setups(plan, planner, features)
  make_room(planner.solid)
  plan.setups = with_work(planner, plan, schedule.settle(agenda, operations, plan.precedences))
  plan.optimal = plan.optimal and not agenda.added
end

---@param plan Plan
---@param planner Planner
local function order_operations(plan, planner)
  local within = {}
  for _, setup in ipairs(plan.setups) do within[setup] = {} end
  for _, link in ipairs(plan.precedences) do
    if link.before.setup == link.after.setup then table.insert(within[link.after.setup], link) end
  end
  for _, setup in ipairs(plan.setups) do
    plan.optimal = schedule.order(planner, setup, within[setup]) and plan.optimal
    within[setup] = nil
    precedences.add_own_work(plan.precedences, setup)
  end
end

---@param previous Setup?
---@param setup Setup
---@return number cost of going from one setup to the next
local function change_cost(previous, setup)
  local costs = settings.values.planning.costs
  if not previous then return 0 end
  if setup.indexed_from then return costs.indexing + costs.tool_change end
  local is_moved = (previous.machine.lathe or previous.machine)
    ~= (setup.machine.lathe or setup.machine)
  return (is_moved and costs.machine_change or 0) + costs.setup_change + costs.tool_change
end

---Gives an operation its speed, feed and time. Copies that use one tool share theirs.
---@param planner Planner
---@param operation PlannedOperation changed
---@return number cost
local function set_conditions(planner, operation)
  local model, tool = operation.model, operation.tool
  local priced = model and model.priced_for
  if priced and priced.tool == tool then return priced.cost end
  local cost, conditions = routes.price(planner, operation, tool)
  local owner = model and not operation.tools[2] and model or operation
  for key, value in pairs(conditions) do owner[key] = value end
  if owner == model then model.priced_for = { tool = tool, cost = cost } end
  return cost
end

---@param plan Plan
---@param planner Planner
local function add_up(plan, planner)
  local seen, tool_change = {}, settings.values.planning.costs.tool_change
  for id, setup in ipairs(plan.setups) do
    if setup.indexed_from and not setup.indexed_from.id then setup.indexed_from = nil end
    setup.id, plan.cost = id, plan.cost + change_cost(plan.setups[id - 1], setup)
    for i, operation in ipairs(setup.operations) do
      local tool = operation.tool
      local cost = set_conditions(planner, operation)
      table.insert(plan.operations, operation)
      operation.id, setup.parts_off = #plan.operations, operation.kind == "part" or nil
      if tool and not seen[tool] then seen[tool], plan.tools[#plan.tools + 1] = true, tool end
      local is_changed = i > 1 and setup.operations[i - 1].tool ~= tool
      plan.cost = plan.cost + cost + (is_changed and tool_change or 0)
      setup.minutes = setup.minutes + operation.minutes
    end
    plan.minutes = plan.minutes + setup.minutes
  end
end

---Notes the features that a rule wants in one setup, and that could not be kept there.
---@param plan Plan
local function check_bonds(plan)
  local function clamping_of(work)
    local operations = work.route.operations
    local last = lists.find(operations, function(each) return each.stage == "finish" end)
      or operations[1]
    return last and (last.setup.indexed_from or last.setup)
  end
  plan.together = lists.filter(plan.together, function(bond)
    local own, other = clamping_of(bond.b), clamping_of(bond.a)
    if own and other and own ~= other and own.direction and other.direction then
      table.insert(plan.unfinished,
        { feature = bond.b.feature, reason = ("it cannot be cut in one \z
        setup with %s, as the rule %s asks"):format(bond.a.feature, bond.rule.name) })
    end
    return own and own == other
  end)
end

---@param plan Plan
local function list_missing_tools(plan)
  local entries = {}
  for _, remark in ipairs(lists.joined(plan.unplanned, plan.unfinished)) do
    for _, tool in ipairs(lists.distinct(remark.lacks or {})) do
      if not entries[tool] then
        entries[tool] = { tool = tool, features = {} }
        table.insert(plan.missing_tools, entries[tool])
      end
      table.insert(entries[tool].features, remark.feature)
    end
  end
end

---@param plan Plan
local function put_in_order(plan)
  plan.precedences = lists.filter(plan.precedences, function(link) return not link.is_unsaid end)
  for _, links in ipairs { plan.precedences, plan.overruled } do
    sorted.sort(links, function(a, b)
      if a.after ~= b.after then return a.after.id < b.after.id end
      return a.before.id < b.before.id
    end)
  end
  for _, remarks in ipairs { plan.unplanned, plan.unfinished, plan.remarks } do
    sorted.sort(remarks, function(a, b) return a.feature.id < b.feature.id end)
  end
end

---@param solid Solid
---@param context PlanContext
---@param material string? one of the configured materials, in place of the solid's own
---@return Plan
function planning.plan(solid, context, material)
  local features, unrecognised = recognise(solid)
  if context.drawing then
    require("app.import.tolerances.file").apply(context.drawing, solid)
  end
  local box = solid.stock
  -- A stray point of a spline can take a face far beyond the edges by which the reader went.
  if box.length > 1e8 then
    fail.input("solid #%d is more than 100 km across, so it cannot be planned; check the file's \z
      units, or export it again", solid.id)
  elseif not (box.height > solid.tolerance and box.length > 0) then
    fail.input("solid #%d has no thickness, so it cannot be planned; export it again", solid.id)
  end
  material = material or parts.material(solid, context.material, context.is_material_stated)
  local planner = routes.planner(context, solid, settings.values.materials[material])
  local plan = {
    material = material, operations = {}, whole_part = {}, tools = {}, missing_tools = {},
    unplanned = {}, unfinished = {}, remarks = {}, unrecognised = unrecognised, uses = {},
    minutes = 0, cost = 0, why = context.explain and { features = {}, own_work = {} },
  }
  make_room(planner.solid)
  fill_setups(plan, planner, features)
  planner.workpiece:release()
  make_room(planner.solid)
  order_operations(plan, planner)
  make_room(planner.solid)
  add_up(plan, planner)
  add_whole_part(planner, plan)
  check_bonds(plan)
  put_in_order(plan)
  list_missing_tools(plan)
  -- The search for setups only estimates what indexing saves, so it proves nothing about that.
  local is_indexed = lists.find(plan.setups, function(setup) return setup.indexed_from end)
  plan.optimal = plan.optimal
    and not (plan.unplanned[1] or plan.unfinished[1] or unrecognised[1] or is_indexed)
  if context.explain then require "app.plan.reasons"(plan) end
  return plan
end

return planning
