-- The pattern language (docs/patterns.md): compiles a pattern once, and finds its matches.
local features = require "private.features"
local make_model = require "app.recognise.pattern.model"
local plan = require "app.recognise.pattern.plan"
local search = require "app.recognise.pattern.search"
local syntax = require "app.recognise.pattern.syntax"

---@class Pattern
---@field nodes PatternNode[]
---@field required PatternNode[]
---@field variants Variant[]
---@field strict table the metatable of its matches
local Pattern = {}
Pattern.__index = Pattern

---@param nodes PatternNode[]
---@param state Search
---@return boolean
local function has_faces_for(nodes, state)
  for i = 1, #nodes do
    if not state[nodes[i].selector][1] then return false end
  end
  return true
end

---@param variant Variant
---@param state Search
---@return Step[] steps the plan that starts from the rarest face
local function cheapest_plan(variant, state)
  local plans, best, fewest = variant.plans, nil, math.huge
  for i = 1, #plans do
    local node = plans[i][1].node
    local count = #state[node.selector] * plan.weight_of(node)
    if count < fewest then best, fewest = plans[i], count end
  end
  return best
end

---@param bound Face|Face[]
---@param node PatternNode
---@return integer
local function identity(bound, node) return node.group and bound[1].id or bound.id end

---Whether a match binds all that another does, to the same faces, and more.
---@param larger table
---@param smaller table
---@return boolean
function Pattern:extends(larger, smaller)
  local has_more = false
  for _, node in ipairs(self.nodes) do
    local a, b = larger[node.name], smaller[node.name]
    if b and not (a and identity(a, node) == identity(b, node)) then return false end
    has_more = has_more or (a ~= nil and b == nil)
  end
  return has_more
end

---An optional face is absent only where there is none to be had.
---@param matches table[]
---@return table[]
function Pattern:without_needless_gaps(matches)
  local alike, keys, kept = {}, {}, {}
  for i, match in ipairs(matches) do
    local key = ""
    for _, node in ipairs(self.required) do key = key .. identity(match[node.name], node) .. " " end
    keys[i], alike[key] = key, alike[key] or {}
    table.insert(alike[key], match)
  end
  for i, match in ipairs(matches) do
    local is_extended = false
    for _, other in ipairs(alike[keys[i]]) do
      is_extended = self:extends(other, match)
      if is_extended then break end
    end
    if not is_extended then kept[#kept + 1] = match end
  end
  return kept
end

---Every way in which the pattern fits. A symmetrical pattern fits the same faces in several.
---@param state Search
---@param taken table<Face, any> faces that only context may use
---@return table[]? matches
function Pattern:find(state, taken)
  if not has_faces_for(self.required, state) then return nil end
  state.taken, state.sifted = taken, false
  local variants, bound = self.variants, {}
  for i = 1, #variants do
    local variant = variants[i]
    if not variants[2] or has_faces_for(variant.nodes, state) then
      cheapest_plan(variant, state).run(bound, state)
    end
  end
  local matches = state.found
  if not matches[1] then return nil end
  state.found = {}
  if variants[2] and matches[2] then matches = self:without_needless_gaps(matches) end
  for i = 1, #matches do setmetatable(matches[i], self.strict) end
  return matches
end

---@param text string
---@param refuse Refuse
---@return Pattern
return function(text, refuse)
  local model = make_model(text, syntax.parse(text, refuse), refuse)
  local names, required = { "faces" }, {}
  for _, node in ipairs(model.nodes) do
    names[#names + 1] = node.name
    if not node.optional then required[#required + 1] = node end
  end
  local variants = plan.variants(model)
  for _, variant in ipairs(variants) do
    for _, steps in ipairs(variant.plans) do steps.run = search.compile(steps, variant) end
  end
  return setmetatable({
    nodes = model.nodes, required = required, variants = variants,
    strict = features.strict("match", names),
  }, Pattern)
end
