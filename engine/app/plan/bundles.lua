-- Gathers the works that the `together` rules keep in one setup.
local judgements = require "app.plan.judgements"
local lists = require "app.base.lists"
local precedences = require "app.plan.precedences"
local rules = require "app.host.rules"

local bundles = {}

---Works that go to one side: a Task for the search that chooses the setups.
---@class Bundle: Task
---@field works Work[]
---@field ways SideWay[]
---@field way SideWay the one chosen
---@field wants_first boolean? it should be cut in the first setup
---@field costs table<Side, number>? of a bundle that has been joined to another

---@class Bond
---@field rule Declaration
---@field a Work
---@field b Work

---@param bundle Bundle
---@return table<Side, number> costs of the sides that all its works can be made from
function bundles.costs(bundle)
  if bundle.costs then return bundle.costs end
  local costs = {}
  for _, option in ipairs(bundle.works[1].options) do
    costs[option.side] = math.min(option.cost, costs[option.side] or math.huge)
  end
  return costs
end

---@param bundle_of table<Work, Bundle> changed
---@param bond Bond
local function join(bundle_of, bond)
  local kept, gone = bundle_of[bond.a], bundle_of[bond.b]
  if kept == gone then return end
  if #kept.works < #gone.works then kept, gone = gone, kept end
  local common, others = {}, bundles.costs(gone)
  for side, cost in pairs(bundles.costs(kept)) do
    common[side] = others[side] and cost + others[side]
  end
  if not next(common) then return end
  kept.costs = common
  for _, work in ipairs(gone.works) do
    bundle_of[work] = kept
    table.insert(kept.works, work)
  end
end

---@param works Work[]
---@return Bond[]
local function bonds_between(works)
  local work_of, bonds = precedences.work_of(works), {}
  for _, rule in ipairs(rules.active("together")) do
    for _, work in ipairs(works) do
      for _, feature in ipairs(precedences.listed_by(rule, work.feature)) do
        local other = work_of[feature]
        if other and other ~= work
          and (not rule.where or judgements.call(rule, "where", feature, work.feature))
        then
          bonds[#bonds + 1] = { rule = rule, a = other, b = work }
        end
      end
    end
  end
  return bonds
end

---Works that share their options, and are tied to no other, are one bundle with a `count`.
---@param works Work[]
---@param links PlannedLink[] between them
---@return Bundle[] all
---@return table<Work, Bundle> bundle_of for each work that has a link or a bond
---@return Bond[] bonds what the rules asked for, whether or not one side allows it
function bundles.of(works, links)
  local bundle_of, bonds = {}, bonds_between(works)
  local function set_apart(work) bundle_of[work] = bundle_of[work] or { works = { work } } end
  for _, link in ipairs(links) do
    for _, work in ipairs(link.earlier or { link.before }) do set_apart(work) end
    for _, work in ipairs(link.later or { link.after }) do set_apart(work) end
  end
  for _, bond in ipairs(bonds) do
    set_apart(bond.a)
    set_apart(bond.b)
    join(bundle_of, bond)
  end
  local alike = {}
  local function bundle_for(work)
    if bundle_of[work] then return bundle_of[work] end
    local bundle = alike[work.options] or { works = {}, count = 0 }
    alike[work.options], bundle.count = bundle, bundle.count + 1
    bundle.works[bundle.count] = work
    return bundle
  end
  return lists.distinct(lists.map(works, bundle_for)), bundle_of, bonds
end

return bundles
