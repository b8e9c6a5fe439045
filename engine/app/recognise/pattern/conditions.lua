-- Turns qualifiers, comparisons, relations and joins into tests on a partial match.
local index = require "app.recognise.pattern.index"
local vocabulary = require "app.recognise.pattern.vocabulary"

local conditions = {}

local MM_PER_INCH = require("app.base.units").MM_PER_INCH

---One thing that a pattern asks for.
---@class Condition
---@field kind string
---@field at integer where it is in the pattern's text
---@field text string
---@field nodes PatternNode[] the faces that it is about
---@field fits? fun(face: Face): boolean for a condition on each face by itself
---@field test? fun(m: table, search: Search): boolean for any other

---@class PatternNode
---@field name string
---@field at integer
---@field surfaces string[]? nil for any
---@field optional boolean?
---@field context boolean?
---@field group "chain"|"ring"|"all"|nil
---@field links string[]? the joins between one face of a chain or ring and the next
---@field selector Selector its surfaces and flags
---@field filters Condition[]
---@field is_sized boolean some of its filters are comparisons

---@param operand table a number, a config key or a face's field
---@return fun(subject: Face|Face[]|nil): number?
local function reader(operand)
  local factor, field = operand.factor or 1, operand.field
  if operand.number then
    local value = factor * operand.number * (operand.unit == "in" and MM_PER_INCH or 1)
    return function() return value end
  elseif not field then
    return function()
      local value = config
      for i = 2, #operand.path do value = value[operand.path[i]] end
      return type(value) == "number" and factor * value or nil
    end
  elseif field == "count" then
    return function(faces) return factor * #faces end
  elseif vocabulary.fields[field].counted then
    return function(face) return factor * #face[field] end
  end
  return function(face)
    local value = face[field]
    return value and factor * value
  end
end
conditions.reader = reader

---@param comparison table
---@return fun(a: any, b: any): boolean
local function comparer(comparison)
  local left, right = reader(comparison.left), reader(comparison.right)
  local accepted = vocabulary.operators[comparison.operator]
  local degrees = vocabulary.fields[comparison.left.field or comparison.right.field].degrees
  return function(a, b)
    local x, y = left(a), right(b)
    if not (x and y) then return false end
    if near(x, y, degrees and config.tolerance.angle or nil) then return accepted[0] end
    return accepted[x < y and -1 or 1]
  end
end

---The commonest comparison needs no tolerance, and is tried on most faces of a part.
---@param operator string
---@param wanted number a whole one
---@return fun(face: Face): boolean
local function index_test(operator, wanted)
  local accepted = vocabulary.operators[operator]
  return function(face)
    local own = face.concavity_index
    return accepted[own == wanted and 0 or own < wanted and -1 or 1]
  end
end

---Applies a test of two faces to two names of a match, and to every face of those that are lists.
---@param holds fun(a: any, b: any): boolean
---@param a string
---@param b string
---@param a_is_list any
---@param b_is_list any
---@return fun(m: table): boolean
local function for_every_pair(holds, a, b, a_is_list, b_is_list)
  if not (a_is_list or b_is_list) then return function(m) return holds(m[a], m[b]) end end
  return function(m)
    for _, first in ipairs(a_is_list and m[a] or { m[a] }) do
      for _, second in ipairs(b_is_list and m[b] or { m[b] }) do
        if first ~= second and not holds(first, second) then return false end
      end
    end
    return true
  end
end

---@param comparison table with each operand's `node` and `field` filled in
---@return Condition
function conditions.comparison(comparison)
  local holds = comparer(comparison)
  local left, right = comparison.left, comparison.right
  local a, b = left.node or right.node, right.node or left.node
  comparison.nodes = a == b and { a } or { a, b }
  if a ~= b then
    comparison.test = for_every_pair(holds, a.name, b.name,
      a.group and left.field ~= "count", b.group and right.field ~= "count")
  elseif left.field == "count" or right.field == "count" then
    comparison.test = function(m) return holds(m[a.name], m[a.name]) end
  elseif left.field == "concavity_index" and math.tointeger(right.number or 0.5)
    and not (left.factor or right.factor or right.unit)
  then
    comparison.fits = index_test(comparison.operator, right.number)
  else
    comparison.fits = function(face) return holds(face, face) end
  end
  return comparison
end

---@param relation table
---@param a PatternNode
---@param b PatternNode
---@return Condition
function conditions.relation(relation, a, b)
  local related = vocabulary.relations[relation.word]
  local holds = relation.negated and function(x, y) return not related(x, y) end or related
  relation.nodes = { a, b }
  relation.test = for_every_pair(holds, a.name, b.name, a.group, b.group)
  return relation
end

---The first neighbour of a name's faces that is not part of the match.
---@param closure table
---@param m table
---@param search Search
---@return Face?
function conditions.stranger(closure, m, search)
  local node, used = closure.nodes[1], search.used
  for _, face in ipairs(node.group and m[node.name] or { m[node.name] }) do
    for _, other in ipairs(search[closure.neighbours][face]) do
      if not used[other] then return other end
    end
  end
end

---@param closure table
---@param node PatternNode
---@return Condition
function conditions.closure(closure, node)
  closure.nodes = { node }
  closure.neighbours = index.neighbours(closure.words or { "any" })
  closure.test = function(m, search) return not conditions.stranger(closure, m, search) end
  return closure
end

---One end of a join.
---@class JoinEnd
---@field node PatternNode
---@field loops "inner_loops"|"outer_loops"|nil
---@field tip "first"|"last"|nil which face of a chain

---The faces that stand at one end of a join.
---@param side JoinEnd
---@param m table
---@return Face[]
function conditions.faces_at(side, m)
  local bound = m[side.node.name]
  if not side.node.group then return { bound } end
  if side.tip then return { bound[side.tip == "first" and 1 or #bound] } end
  return bound
end

---@param these Face[]
---@param those Face[]
---@param joined fun(a: Face, b: Face): boolean
---@return boolean
local function each_joins_one(these, those, joined)
  for _, this in ipairs(these) do
    local found = false
    for _, that in ipairs(those) do
      found = joined(this, that)
      if found then break end
    end
    if not found then return false end
  end
  return true
end

---@param left JoinEnd
---@param right JoinEnd
---@param words string[]
---@param at integer
---@return Condition|{left: JoinEnd, right: JoinEnd, joined: function}
function conditions.join(left, right, words, at)
  local meets = vocabulary.join_test(words)
  local joined = meets
  if left.loops or right.loops then
    joined = function(a, b, search)
      return (not left.loops or search[index.across[left.loops]][a][b])
        and (not right.loops or search[index.across[right.loops]][b][a]) and meets(a, b)
    end
  end
  local a, b = left.node.name, right.node.name
  local test = function(m, search) return joined(m[a], m[b], search) end
  if left.node.group or right.node.group then
    test = function(m, search)
      local lefts, rights = conditions.faces_at(left, m), conditions.faces_at(right, m)
      return each_joins_one(lefts, rights, function(x, y) return joined(x, y, search) end)
        and each_joins_one(rights, lefts, function(y, x) return joined(x, y, search) end)
    end
  end
  local function label(side)
    return side.node.name .. (side.loops and "." .. side.loops:sub(1, -2) or "")
  end
  return {
    kind = "join", at = at, nodes = { left.node, right.node }, left = left, right = right,
    text = ("%s -%s- %s"):format(label(left), table.concat(words, "|"), label(right)),
    neighbours = index.neighbours(words), convexity = index.convexity_of(words),
    meets = meets, joined = joined, test = test,
  }
end

return conditions
