-- Takes the stock through the setups in order: how each holds it, what each roughs away, and the
-- routes of its features on the material that is then there.
local arrange = require "app.plan.arrange"
local graph = require "app.plan.graph"
local holding = require "app.plan.holding"
local lists = require "app.base.lists"
local routes = require "app.plan.routes"
local toolbox = require "app.plan.toolbox"
local works = require "app.plan.works"

local setups = {}

-- The cosine beyond which a side faces away from the one that the work is clamped for.
local FACING_AWAY = -0.01
-- A longer roughing tool, which is slower, is not taken for less than the rest of this share.
local NEARLY_ALL = 0.97
-- A further cutter must find this share of its least volume clear of the blur along the walls.
local LEAST_BEYOND_BLUR = 0.1

---@param lead Setup
---@param setup Setup
---@param is_parted boolean the lead ends by parting the work off
---@param profile Profile? of a turned part, which a rotary axis can take right round
---@return boolean
local function can_index(lead, setup, is_parted, profile)
  local machine, z = setup.machine, setup.direction
  if not (z and lead.direction) then return false end
  if profile and machine.rotary_axes > 0 and lead.machine == machine
    and perpendicular(z, profile.axis) and perpendicular(lead.direction, profile.axis)
    and parallel(lead.rotary_axis or profile.axis, profile.axis)
  then
    lead.rotary_axis = profile.axis
    return true
  end
  if dot(z, lead.direction) < FACING_AWAY then return false end
  if machine.lathe then
    return (lead.machine.lathe or lead.machine) == machine.lathe and not is_parted
  end
  if lead.machine ~= machine or machine.rotary_axes == 0 or parallel(z, lead.direction) then
    return false
  end
  if machine.rotary_axes == 1 then
    lead.rotary_axis = lead.rotary_axis or cross(lead.direction, z).unit
    return math.abs(dot(lead.rotary_axis, z)) < 1e-6
  end
  return true
end

---Notes the sides that a rotary axis or driven tools reach without clamping the work again.
---@param list Setup[] changed
---@param planner Planner
local function find_indexed(list, planner)
  local lead, profile = nil, planner.solid.profile
  for _, setup in ipairs(list) do
    if lead and can_index(lead, setup, planner.stock.parted and lead == list[1], profile) then
      setup.indexed_from = lead
    else
      lead = setup
    end
  end
end

---@param list Setup[]
---@return table<Setup, Feature[]> for each setup that clamps the work, what is cut in that clamping
local function features_by_clamping(list)
  local features = {}
  for _, setup in ipairs(list) do
    local lead = setup.indexed_from or setup
    features[lead] = features[lead] or {}
    for _, work in ipairs(setup.works) do table.insert(features[lead], work.feature) end
  end
  return features
end

---@param planner Planner
---@param plan Plan
---@param setup Setup changed
---@param features Feature[]
local function hold(planner, plan, setup, features)
  local chosen = holding.choose(planner.workpiece, setup, features)
  setup.hold = chosen
  for _, feature in ipairs(chosen and chosen.covered or {}) do
    table.insert(plan.unfinished,
      { feature = feature, reason = ("part of it is covered by the %s"):format(setup.held_by) })
  end
  for _, feature in ipairs(not setup.held_by and features or {}) do
    table.insert(plan.unfinished,
      { feature = feature, reason = "no holding rule holds the work for its setup" })
  end
end

---Holes are left to the drills, so roughing passes over them.
---@param solid Solid
---@param direction Vector
---@param narrowest number
---@return {point: Vector, radius: number}[]
local function plugs_for(solid, direction, narrowest)
  local plugs = {}
  for _, feature in ipairs(solid.features) do
    local axis = feature.is_hole and feature.origin and feature.axis
    if axis and parallel(axis, direction) then
      local widest = feature.diameter or 0
      for _, segment in ipairs(feature.segments or {}) do
        widest = math.max(widest, segment.diameter)
      end
      plugs[#plugs + 1] = widest > narrowest and { feature.origin, widest / 2 } or nil
    end
  end
  return plugs
end

---What a flat cutter must keep clear of in a setup, as native.stock takes it.
---@param planner Planner
---@param setup Setup
---@param radius number
---@return table
local function clearing(planner, setup, radius)
  local fixed = lists.filter(setup.holding, function(box) return not box.sacrificial end)
  -- To rays that are further apart than a cutter is wide, any hole might look wide enough.
  local is_coarse = radius < planner.workpiece:material():cell()
  return {
    radius = radius, floor = setup.floor, avoid = lists.joined(fixed, setup.tabs or {}),
    plugs = plugs_for(planner.solid, setup.direction, is_coarse and 0 or radius),
  }
end

---Of the tools of one diameter, the shortest that takes nearly all that an endless one would.
---@param planner Planner
---@param setup Setup
---@param operation PlannedOperation whose `depth`, if any, is the longest reach worth using
---@param how table changed, to suit that tool
---@return Tool? tool nil if there is too little to take
local function shortest_tool(planner, setup, operation, how)
  local material, request = planner.workpiece:material(), assert(operation.request)
  local all, lowest = material:clear(setup, how)
  if not lowest or all < operation.clears then return nil end
  local tool = operation.tools[1]
  request.min_diameter, request.max_diameter = tool.diameter, tool.diameter
  while tool.reach and tool.reach < -lowest do
    how.reach, how.holder, request.reach = tool.reach, tool.holder / 2, tool.reach + 1
    local volume = material:clear(setup, how)
    local longer = volume < NEARLY_ALL * all and toolbox.find(planner.shop.tools, request)[1]
    if not longer or (longer.reach or 0) > (operation.depth or math.huge) then
      return volume >= operation.clears and tool or nil
    end
    tool, how.reach, how.holder = longer, nil, nil
  end
  return tool
end

---Along slanted walls, each cutter leaves a false skin for the next, up to a cell thick.
---@param material Material
---@param setup Setup
---@param how table a trial
---@param least number mm³
---@return boolean
local function is_only_blur(material, setup, how, least)
  local allowance = how.allowance
  how.allowance = (allowance or 0) + material:cell()
  local volume = material:clear(setup, how)
  how.allowance = allowance
  return volume < LEAST_BEYOND_BLUR * least
end

---Takes from the material what a roughing cutter reaches, and notes how much that is.
---@param planner Planner
---@param setup Setup
---@param operation PlannedOperation changed
---@return boolean worthwhile
local function clear(planner, setup, operation)
  local material, diameter = planner.workpiece:material(), (operation.tools[1] or {}).diameter
  if not diameter then return true end
  -- In whole cells, every cutter leaves the same skin, and the next finds none of it to take.
  local radius, cell = diameter / 2, material:cell()
  local how = clearing(planner, setup, radius)
  if radius > cell then how.radius = (radius / cell + 0.5) // 1 * cell + 1e-6 end
  how.allowance, how.trial = operation.allowance, true
  local tool = shortest_tool(planner, setup, operation, how)
  local is_later = setup.has_cleared or not setup.is_raw
  if tool and is_later and is_only_blur(material, setup, how, operation.clears) then
    return false
  end
  setup.cleared_by = math.min(diameter, setup.cleared_by or math.huge)
  if not tool then return false end
  setup.has_cleared = true
  local _, top = material:extent(setup.direction)
  how.trial, operation.request.reach = false, nil
  local volume, lowest = material:clear(setup, how)
  operation.tools, operation.volume = { tool }, volume
  local depth = top - dot(setup.origin, setup.direction) - (lowest or 0)
  operation.depth = math.floor(math.min(depth, tool.reach or depth) * 10 + 0.5) / 10
  return lowest ~= nil and operation.depth > 0
end

---What the features' own cuts take is not there for later setups to rough.
---@param planner Planner
---@param setup Setup
local function finish(planner, setup)
  local material = planner.workpiece:material()
  material:clear(setup, clearing(planner, setup, material:cell()))
end

---The operations of a goal that has no feature, such as a setup's roughing.
---@param planner Planner
---@param plan Plan
---@param fields table
---@return PlannedOperation[]
function setups.own_work(planner, plan, fields)
  local route = routes.to(planner, fields)
  if plan.why then table.insert(plan.why.own_work, route) end
  for _, rule in ipairs(route.cost and route.uses or {}) do
    table.insert(plan.uses, { rule = rule })
  end
  return route.cost and route.operations or {}
end

---Whether stock that no earlier setup has taken still lies over a hole's mouth.
---@param workpiece Workpiece
---@param hole Feature
---@param direction Vector
---@return boolean
local function is_buried(workpiece, hole, direction)
  if not hole.origin then return false end
  local material = workpiece:material()
  local blur, radius = workpiece:blur(), hole.diameter / 2
  local top = (material:top(direction, hole.origin, radius) or -math.huge) - blur
  return top > select(2, extent(hole.faces, direction))
    and top > (workpiece:part():top(direction, hole.origin, radius) or -math.huge)
end

---@param planner Planner
---@param setup Setup
---@return boolean whether it may have anything to rough
local function has_bulk(planner, setup)
  local z = assert(setup.direction)
  if parallel(z, planner.stock.z) and not planner.faced[z] then return true end
  return lists.find(setup.works, function(work)
    return not work.feature.is_hole
      or setup.machine.type == "mill" and is_buried(planner.workpiece, work.feature, z)
  end) ~= nil
end

---@param planner Planner
---@param plan Plan
---@param setup Setup changed
local function rough(planner, plan, setup)
  local blank, z = planner.stock, assert(setup.direction)
  if blank.shape == "sheet" or not has_bulk(planner, setup) then return end
  local is_end = parallel(z, blank.z) and not planner.faced[z]
  local surplus = is_end and (dot(z, blank.z) > 0 and blank.above
    or not blank.parted and blank.below)
  planner.faced[z], setup.is_faced_first = true, is_end
  local operations = setups.own_work(planner, plan, {
    form = "material", machine = setup.machine, direction = z, number = setup.number,
    surplus = surplus or 0, top_area = blank.section or blank.length * blank.width,
  })
  if is_end and setup.machine.type == "mill" then
    planner.workpiece:material():clear(setup, { radius = 0, floor = 0, avoid = setup.holding })
  end
  for _, operation in ipairs(operations) do
    if not operation.clears or clear(planner, setup, operation) then
      table.insert(setup.opening, operation)
    end
  end
end

---@param planner Planner
---@param plan Plan
---@param work Work changed
local function route_work(planner, plan, work)
  local route, problem = works.route(planner, work)
  local feature = work.feature
  work.route = route
  for _, record in ipairs(plan.why and plan.why.features[feature] or {}) do
    if record.machine == route.machine and record.direction == route.direction then
      record.chosen, record.tried, record.problem = true, route.tried, problem
    end
  end
  if not route.cost then
    route.operations, route.links = {}, {}
    table.insert(plan.unplanned,
      { feature = feature, reason = problem, lacks = { toolbox.lacked(problem) } })
    return
  end
  for i, reason in ipairs(lists.distinct(route.leaves)) do
    table.insert(plan.unfinished,
      { feature = feature, reason = reason, lacks = i == 1 and route.lacks or nil })
  end
  for _, remark in ipairs(lists.distinct(route.remarks)) do
    table.insert(plan.remarks, { feature = feature, reason = remark })
  end
  for _, rule in ipairs(planner.context.is_test and route.uses or {}) do
    table.insert(plan.uses, { rule = rule, feature = feature })
  end
  if not route.model then
    route.leaves, route.lacks, route.remarks, route.uses = nil, nil, nil, nil
  end
end

---@param work Work
---@return boolean
local function parts_off(work)
  local operations = work.route.operations
  return operations[1] ~= nil and operations[#operations].kind == "part"
end

---@param planner Planner
---@param plan Plan
---@param list Setup[] changed
function setups.walk(planner, plan, list)
  local workpiece, counts = planner.workpiece, {}
  find_indexed(list, planner)
  local features = features_by_clamping(list)
  for place, setup in ipairs(list) do
    local machine = setup.machine
    counts[machine] = (counts[machine] or 0) + 1
    setup.number, planner.setup = counts[machine], setup
    if setup.direction then
      hold(planner, plan, setup, features[setup] or {})
      setup.is_raw = workpiece.is_raw
      setup.has_spare_stock = workpiece.is_raw
        or not (planner.stock.parted or planner.faced[planner.direction(-planner.stock.z)])
      rough(planner, plan, setup)
    end
    for _, work in ipairs(setup.works) do route_work(planner, plan, work) end
    if setup.direction then
      setup.closing = setups.own_work(planner, plan, {
        form = "setup", machine = machine, direction = setup.direction, number = setup.number,
        is_parted = lists.find(setup.works, parts_off) ~= nil,
      })
    end
    if setup.cleared_by and list[place + 1] then finish(planner, setup) end
    workpiece.is_raw = workpiece.is_raw and not setup.direction
    local next_type = list[place + 1] and list[place + 1].machine.type
    if machine.type == "lathe" and next_type ~= "lathe" then workpiece.is_turned = true end
  end
  planner.setup = nil
end

---Holds the setups that were added once the material had been followed to its end.
---@param planner Planner
---@param plan Plan
---@param list Setup[] changed
function setups.hold_added(planner, plan, list)
  for _, setup in ipairs(list) do
    if setup.direction and not setup.origin then
      local features = {}
      for _, operation in ipairs(setup.operations) do
        features[#features + 1] = operation.feature
      end
      hold(planner, plan, setup, lists.distinct(features))
    end
  end
end

---Some holding must be prepared for, as a centre needs its hole. That work becomes a setup of its
---own, since the holding changes after it.
---@param planner Planner
---@param plan Plan
---@param setup Setup changed
---@param links PlannedLink[]
---@return Setup? earlier
function setups.split(planner, plan, setup, links)
  local first = setup.hold and setup.hold.after
  if not first then return nil end
  local earlier = arrange.new_setup(setup.side)
  local wanted, leaders = lists.set_of(first.features or {}), graph.leaders(links)
  local function move(operation)
    if operation.setup ~= setup then return end
    operation.setup = earlier
    for _, link in leaders, operation do move(link.before) end
  end
  for _, operation in ipairs(setup.operations) do
    if wanted[operation.feature] then move(operation) end
  end
  for _, own in ipairs { earlier, setup } do
    own.operations = lists.filter(setup.operations, function(each) return each.setup == own end)
  end
  earlier.origin, earlier.opening, setup.opening = setup.origin, setup.opening, {}
  earlier.closing = first.needs and setups.own_work(planner, plan,
    { form = tostring(first.needs), machine = setup.machine, direction = setup.direction }) or {}
  earlier.is_raw, earlier.has_spare_stock = setup.is_raw, setup.has_spare_stock
  holding.put(earlier, first)
  return earlier
end

return setups
