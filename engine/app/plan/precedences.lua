-- Asks the precedence rules what comes before what, and settles their cycles.
local declare = require "app.host.rules.declare"
local fail = require "app.base.fail"
local features = require "private.features"
local gates = require "app.plan.gates"
local graph = require "app.plan.graph"
local judgements = require "app.plan.judgements"
local lists = require "app.base.lists"
local machining = require "machining"
local rules = require "app.host.rules"
local sorted = require "app.base.sorted"
local tables = require "native.tables"

local precedences = {}

-- Where more features than this come before several others, they are not linked pair by pair.
local MOST_PAIRED = 8
-- Every pair of so many features is compared in a second or two.
local MOST_COMPARED = 1500
-- Of more features than this, those that a rule cannot tell apart are compared as one.
local MANY_FEATURES = 200
-- More links than this between two sets of operations go through a gate.
local MOST_LINKS = 10000
local NONE = {}

---@type table<Work[], table<Feature, Work>>
local indexes = setmetatable({}, { __mode = "k" })

---@param works Work[]
---@return table<Feature, Work>
function precedences.work_of(works)
  if not indexes[works] then
    local index = tables.new(0, #works)
    for _, work in ipairs(works) do index[work.feature] = work end
    indexes[works] = index
  end
  return indexes[works]
end

---@param rule Declaration
---@param feature Feature
---@return Feature[]
function precedences.listed_by(rule, feature)
  local list = judgements.call(rule, "among", feature) or NONE
  if features.is_feature(list) then return { list } end
  if type(list) ~= "table" or list[1] ~= nil and not features.is_feature(list[1]) then
    declare.refuse(rule, '"among" must return a list of features.', "among")
  end
  return list
end

---@param rule Declaration
---@param features_count integer
local function warn_of_pairs(rule, features_count)
  declare.warn(rule, ('it compares every pair of %d features, which may take minutes; say with \z
    "among" where to look, as in among = "touching".'):format(features_count))
end

---Visits each pair of works that a rule is about.
---@param rule Declaration
---@param works Work[]
---@param visit fun(earlier: Work, later: Work)
---@param takes_list? fun(others: Feature[], later: Work): boolean? true in place of its pairs
local function each_pair(rule, works, visit, takes_list)
  local among, work_of = rule.among or "all", precedences.work_of(works)
  local all = among == "all" and lists.map(works, function(work) return work.feature end)
  if all and #all > MOST_COMPARED then warn_of_pairs(rule, #all) end
  rules.running = rule
  for _, later in ipairs(works) do
    local others = all or among == "own" and NONE
      or among == "touching" and machining.touching(later.feature)
      or precedences.listed_by(rule, later.feature)
    for _, feature in ipairs(takes_list and takes_list(others, later) and NONE or others) do
      local earlier = work_of[feature]
      if earlier and earlier ~= later then visit(earlier, later) end
    end
    if rule.compares == "operations" and type(among) == "string" then visit(later, later) end
  end
  rules.running = nil
end

---On a large part, asks a rule that compares everything about sets in place of pairs.
---@generic T
---@param rule Declaration
---@param works Work[]
---@param items_of fun(work: Work): T[]
---@param subject_of fun(item: T): table
---@param visit fun(earlier: T[], later: T[]) given lists with no item in common
---@return boolean is_done false if it must be asked about each pair
local function each_pair_of_sets(rule, works, items_of, subject_of, visit)
  if #works <= MANY_FEATURES or (rule.among or "all") ~= "all" then return false end
  rules.running = rule
  local alike = require "app.plan.alike"
  local firsts, seconds = alike.sets(rule.before, lists.flattened(lists.map(works, items_of)),
    subject_of)
  if firsts and #firsts * #seconds > MOST_COMPARED ^ 2 then warn_of_pairs(rule, #works) end
  if firsts then
    alike.compare(firsts, seconds,
      function(a, b) return rule.before(subject_of(a), subject_of(b)) end, visit)
  end
  rules.running = nil
  return firsts ~= nil
end

---A rule may make very many links, so they share what they take from it.
---@type table<Declaration, table>
local link_metatables = {}

---@param rule Declaration
---@param before table?
---@param after table?
---@return PlannedLink
local function link(rule, before, after)
  link_metatables[rule] = link_metatables[rule] or { __index = {
    rule = rule.name, kind = rule.kind, reason = rule.reason, source = rule, firm = rule.firm,
  } }
  return setmetatable({ before = before, after = after }, link_metatables[rule])
end

---@return Declaration[] the firm ones first, then by priority
local function strongest_first()
  local list = {}
  for _, firm in ipairs { true, false } do
    for _, rule in ipairs(rules.active("precedence")) do
      if (rule.firm or false) == firm then list[#list + 1] = rule end
    end
  end
  return list
end

---A rule that gives many features the very same long list, and has no `before`, makes one link
---between the two groups.
---@param rule Declaration
---@param works Work[]
---@param links PlannedLink[] added to
---@return fun(others: Feature[], later: Work): boolean?
local function group_linker(rule, works, links)
  local groups, is_seen = {}, setmetatable({}, { __mode = "k" })
  return function(others, later)
    if #others <= MOST_PAIRED then return false end
    if is_seen[others] and not groups[others] then
      local listed, group = lists.set_of(others), link(rule)
      group.earlier = lists.filter(works, function(work) return listed[work.feature] end)
      group.later, group.listed, groups[others] = {}, listed, group
      links[#links + 1] = group.earlier[1] and group or nil
    end
    is_seen[others] = true
    local group = groups[others]
    if not group or group.listed[later.feature] then return false end
    table.insert(group.later, later)
    return true
  end
end

---@param links PlannedLink[] added to
---@param rule Declaration
---@param works Work[]
local function compare_features(links, rule, works)
  local before, may_group = rule.before, not (rule.gives_way or rule.finishing_only)
  local function link_sets(earlier, later)
    if may_group and math.min(#earlier, #later) > MOST_PAIRED then
      links[#links + 1] = link(rule)
      links[#links].earlier, links[#links].later = earlier, later
      return
    end
    for _, b in ipairs(later) do
      for _, a in ipairs(earlier) do links[#links + 1] = link(rule, a, b) end
    end
  end
  if each_pair_of_sets(rule, works, function(work) return { work } end,
    function(work) return work.feature end, link_sets)
  then
    return
  end
  each_pair(rule, works, function(earlier, later)
    if not before or before(earlier.feature, later.feature) then
      links[#links + 1] = link(rule, earlier, later)
    end
  end, may_group and not before and group_linker(rule, works, links) or nil)
end

---What the rules that compare features say, the strongest first. There may be cycles.
---@param works Work[]
---@return PlannedLink[] links between works
function precedences.of_features(works)
  local links = {}
  for _, rule in ipairs(strongest_first()) do
    if rule.compares ~= "operations" then compare_features(links, rule, works) end
  end
  return links
end

---The operations that begin a work, or that end it. What is done in another setup is no part of the
---end: a chamfer underneath should not hold up what waits for the hole.
---@param work Work
---@param side "first"|"last"
---@return PlannedOperation[]
local function ends_of(work, side)
  local route = work.route
  if not route[side] then
    local inner = {}
    for _, step in ipairs(route.links) do
      if side == "first" then
        inner[step.after] = true
      elseif step.after.setup == work.setup then
        inner[step.before] = true
      end
    end
    local list = lists.filter(route.operations, function(operation)
      return not inner[operation] and (side == "first" or operation.setup == work.setup)
    end)
    route[side] = list[1] and list or route.operations
  end
  return route[side]
end

---@param work Work
---@return PlannedOperation[] those that bring it to size
local function finishing_of(work)
  local last = ends_of(work, "last")
  local finishing = lists.filter(last, function(operation) return operation.stage == "finish" end)
  return finishing[1] and finishing or last
end

---@param links PlannedLink[]
---@param rule Declaration
---@param earlier PlannedOperation[]
---@param later PlannedOperation[]
---@param before? fun(a: Operation, b: Operation): any
local function link_operations(links, rule, earlier, later, before)
  for _, b in ipairs(later) do
    for _, a in ipairs(earlier) do
      if a ~= b and (not before or before(a, b)) then links[#links + 1] = link(rule, a, b) end
    end
  end
end

---@param links PlannedLink[] added to
---@param rule Declaration
---@param earlier PlannedOperation[]
---@param later PlannedOperation[] none of which is among the earlier
local function link_all(links, rule, earlier, later)
  if #earlier * #later <= MOST_LINKS then return link_operations(links, rule, earlier, later) end
  local gate = { gates.new() }
  link_operations(links, rule, earlier, gate)
  link_operations(links, rule, gate, later)
end

---What a shipped rule finds nothing to say about within one route, it need not be shown a copy of.
---@param links PlannedLink[] added to
---@param rule Declaration
---@param works Work[]
local function compare_operations(links, rule, works)
  if each_pair_of_sets(rule, works, function(work) return work.route.operations end,
    function(operation) return operation end,
    function(earlier, later) link_all(links, rule, earlier, later) end)
  then
    return
  end
  local is_unlinked = {}
  each_pair(rule, works, function(earlier, later)
    local model, count = earlier == later and rule.as_built and later.route.model, #links
    if is_unlinked[model] then return end
    link_operations(links, rule, earlier.route.operations, later.route.operations, rule.before)
    if model then is_unlinked[model] = #links == count end
  end)
end

---The order of the setups has seen to most pairs of two groups. Of those only one is linked, to say
---why a work waits.
---@param links PlannedLink[] added to
---@param group PlannedLink
local function link_groups(links, group)
  local latest_first = sorted.sort(lists.append({}, group.earlier), function(a, b)
    return a.setup.place > b.setup.place
  end)
  for _, later in ipairs(lists.groups(group.later, function(work) return work.setup end)) do
    local ends = {}
    for _, earlier in ipairs(latest_first) do
      lists.append(ends, ends_of(earlier, "last"))
      if earlier.setup.place < later[1].setup.place then break end
    end
    link_all(links, group.source, ends,
      lists.flattened(lists.map(later, function(work) return ends_of(work, "first") end)))
  end
end

---Says why a setup's features wait for its roughing, and why what ends it waits for them.
---@param links PlannedLink[] added to
---@param setup Setup whose operations are in order
function precedences.add_own_work(links, setup)
  local function add(own, before, after, usual_reason)
    local rule = lists.find(rules.active("operation"),
      function(each) return each.name == own.rule end)
    links[#links + 1] = before and after and {
      before = before, after = after, rule = own.rule, kind = "technological", source = rule,
      reason = rule.reason or usual_reason,
    } or nil
  end
  local operations = setup.operations
  for place, operation in ipairs(operations) do
    if operation == setup.opening[#setup.opening] then
      add(operation, operation, operations[place + 1], "It begins the setup")
    elseif operation == setup.closing[1] then
      add(setup.closing[#setup.closing], operations[place - 1], operation, "It ends the setup")
    end
  end
end

---@param operation PlannedOperation
---@return string
local function name_of(operation)
  local feature = operation.feature
  return feature and ("%s of %s %d"):format(operation.kind, feature.type, feature.id)
    or operation.kind
end

---@param closing PlannedLink
---@param others PlannedLink[]
local function refuse_cycle(closing, others)
  local lines = {}
  others[#others + 1] = closing
  for i, step in ipairs(others) do
    lines[i] = ('  %s:%d: %s "%s" puts the %s before the %s'):format(step.source.file,
      step.source.line, step.source.word, step.rule, name_of(step.before), name_of(step.after))
  end
  fail.at(closing.source.file, closing.source.line, "rules that may not give way form a cycle; \z
    narrow one, or remove its firm = true:\n%s", table.concat(lines, "\n"))
end

---@param links PlannedLink[]
---@return PlannedLink[] kept
---@return PlannedLink[] overruled each with `by`, the rules on the rest of its cycle
local function settle(links)
  local overruled = {}
  local kept = graph.without_cycles(links, function(dropped, others)
    dropped, others = gates.skipped(dropped, others)
    if dropped.firm then refuse_cycle(dropped, others) end
    local winners, all = {}, {}
    for _, other in ipairs(others) do
      all[other.rule] = true
      if other.source.word ~= "operation" then winners[other.rule] = true end
    end
    dropped.by = sorted.keys(next(winners) and winners or all)
    overruled[#overruled + 1] = dropped
  end)
  return gates.removed(kept), overruled
end

---All the precedences between the operations of the chosen routes.
---@param works Work[]
---@param between_works PlannedLink[]
---@return PlannedLink[] kept
---@return PlannedLink[] overruled
function precedences.of_operations(works, between_works)
  local links, by_rule, spared, is_in_cycle = {}, {}, {}, {}
  graph.without_cycles(lists.filter(between_works, function(pair) return not pair.earlier end),
    function(pair) is_in_cycle[pair] = true end)
  for _, work in ipairs(works) do lists.append(links, work.route.links) end
  for _, pair in ipairs(between_works) do
    by_rule[pair.source] = by_rule[pair.source] or {}
    table.insert(by_rule[pair.source], pair)
  end
  for _, rule in ipairs(strongest_first()) do
    for _, pair in ipairs(by_rule[rule] or {}) do
      if pair.earlier then
        link_groups(links, pair)
      else
        local is_spared = rule.gives_way and not is_in_cycle[pair]
          and pair.before.setup.place > pair.after.setup.place
        local is_eased = rule.finishing_only and pair.before.setup == pair.after.setup
        link_operations(is_spared and spared or links, rule, ends_of(pair.before, "last"),
          is_eased and finishing_of(pair.after) or ends_of(pair.after, "first"))
      end
    end
    if rule.compares == "operations" then
      compare_operations(links, rule, works)
    end
  end
  local kept, overruled = settle(links)
  for _, each in ipairs(spared) do each.by = { "one setup fewer" } end
  return kept, lists.append(overruled, spared)
end

return precedences
