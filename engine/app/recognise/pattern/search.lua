-- Compiles a plan into nested closures, each of which binds one name and calls the next.
local conditions = require "app.recognise.pattern.conditions"
local fail = require "app.base.fail"
local groups = require "app.recognise.pattern.groups"
local index = require "app.recognise.pattern.index"
local lists = require "app.base.lists"
local meeting = require("native.faces").meeting
local vocabulary = require "app.recognise.pattern.vocabulary"

local search = {}

-- A face with more neighbours than this has them sifted once, not once a match.
local MANY_NEIGHBOURS = 24

local NONE = {}

---@alias Matcher fun(m: table, state: Search)

---@param first (fun(face: Face): boolean)?
---@param second fun(face: Face): boolean
---@return fun(face: Face): boolean
local function both(first, second)
  return first and function(face) return first(face) and second(face) end or second
end

---@param node PatternNode
---@return fun(face: Face): boolean is_kind whether it has one of the node's surfaces, and its flags
---@return (fun(face: Face): boolean)? has_size whether it passes the node's comparisons
local function tests_of(node)
  local surfaces = node.surfaces and lists.set_of(node.surfaces)
  local is_kind = function(face) return not surfaces or surfaces[face.surface] end
  local has_size
  for _, filter in ipairs(node.filters) do
    if filter.kind == "flag" then
      is_kind = both(is_kind, vocabulary.flags[filter.word].test)
    else
      has_size = both(has_size, filter.fits)
    end
  end
  return is_kind, has_size
end

---The step's join, as a test of the face already bound and a candidate.
---@param step Step
---@return fun(host: Face, face: Face, state: Search): boolean
function search.joiner(step)
  local joined = step.join.joined
  if step.from == step.join.left then return joined end
  return function(host, face, state) return joined(face, host, state) end
end

---The faces that meet a bound one as a step's join asks, perhaps with some that do not fit it.
---@param step Step
---@return fun(host: Face, state: Search): Face[]
local function neighbourhood(step)
  local join, node, joins = step.join, step.node, search.joiner(step)
  local by_join, has_loops = join.neighbours, join.left.loops or join.right.loops
  local is_kind = tests_of(node)

  local function sift(host, state)
    local faces
    for _, face in ipairs(state[by_join][host]) do
      if is_kind(face) and (node.context or not state.taken[face]) and joins(host, face, state) then
        faces = faces or {}
        faces[#faces + 1] = face
      end
    end
    return faces or NONE
  end

  return function(host, state)
    local faces = state[by_join][host]
    if #faces <= MANY_NEIGHBOURS then
      return has_loops and faces[1] and sift(host, state) or faces
    end
    state.sifted = state.sifted or {}
    local known = state.sifted[step] or {}
    state.sifted[step], known[host] = known, known[host] or sift(host, state)
    return known[host]
  end
end

---The faces of a node's kind that have as many neighbours of each sort as its joins need.
---@param node PatternNode
---@param joins table[] those that it is an end of
---@return fun(state: Search): Face[]
local function candidates_for(node, joins)
  local ways, partners = {}, {}
  for _, join in ipairs(joins) do
    local way, other = join.convexity, (join.left.node == node and join.right or join.left).node
    if way and not other.group then
      ways[#ways + 1] = not partners[way] and way or nil
      partners[way] = lists.distinct(lists.append(partners[way] or {}, { other }))
    end
  end
  return function(state)
    local faces = state[node.selector]
    for i = 1, #ways do faces = meeting(faces, ways[i], #partners[ways[i]]) end
    return faces
  end
end

---@param step Step
---@param proceed Matcher
---@param candidates? fun(state: Search): Face[] for the first step
---@return Matcher
local function bind_face(step, proceed, candidates)
  local node, from = step.node, step.from
  local name, selector, context = node.name, node.selector, node.context
  local is_kind, has_size = tests_of(node)
  local around, host_name = from and neighbourhood(step), from and from.node.name
  local is_from_group = from and from.node.group
  return function(m, state)
    local host = around and (is_from_group and conditions.faces_at(from, m)[1] or m[host_name])
    local faces = host and around(host, state) or candidates and candidates(state)
      or state[selector]
    local used, taken = state.used, context and NONE or state.taken
    for i = 1, #faces do
      local face = faces[i]
      if not (used[face] or taken[face]) and (not host or is_kind(face))
        and (not has_size or has_size(face))
      then
        m[name], used[face] = face, true
        if not is_from_group or step.join.test(m, state) then proceed(m, state) end
        used[face] = nil
      end
    end
  end
end

---@param step Step
---@return GroupQuery
local function query_for(step)
  local node = step.node
  local context, is_kind, has_size = node.context, tests_of(node)
  return {
    loops = step.from.loops or "loops", open = step.open,
    joins = search.joiner(step), around = neighbourhood(step),
    link = index.neighbours(node.links or { "any" }),
    is_linked = node.links and vocabulary.join_test(node.links),
    fits = function(face, state)
      return is_kind(face) and not state.used[face] and (context or not state.taken[face])
        and (not has_size or has_size(face))
    end,
  }
end

---@param step Step
---@param proceed Matcher
---@return Matcher
function search.bind_group(step, proceed)
  local name, from = step.node.name, step.from
  local find, query = groups[step.node.group], query_for(step)
  return function(m, state)
    local used, choices = state.used, find(query, conditions.faces_at(from, m), state) or NONE
    for i = 1, #choices do
      local faces = choices[i]
      m[name] = faces
      for j = 1, #faces do used[faces[j]] = true end
      if not from.node.group or step.join.test(m, state) then proceed(m, state) end
      for j = 1, #faces do used[faces[j]] = nil end
    end
  end
end

---@param checks Condition[]
---@param proceed Matcher
---@return Matcher
local function checked(checks, proceed)
  local count = #checks
  if count == 0 then return proceed end
  return function(m, state)
    for i = 1, count do
      if not checks[i].test(m, state) then return end
    end
    return proceed(m, state)
  end
end

local LIST_OF_FACES = {
  __index = function(_, key)
    if type(key) ~= "string" then return nil end
    fail.mistake('this is a list of faces, which has no "%s". Pick one of them, as in '
      .. "m.walls[1].%s, or count them with #m.walls.", key, key)
  end,
}

---The last stage: copies the bindings into a match, with the faces that it would take.
---@param nodes PatternNode[]
---@return Matcher
local function recorder(nodes)
  return function(m, state)
    local faces = {}
    local match = { faces = faces }
    for i = 1, #nodes do
      local node = nodes[i]
      local bound = m[node.name]
      match[node.name] = node.group and setmetatable(bound, LIST_OF_FACES) or bound
      if node.group and not node.context then
        table.move(bound, 1, #bound, #faces + 1, faces)
      elseif not node.context then
        faces[#faces + 1] = bound
      end
    end
    state.found[#state.found + 1] = match
  end
end

---@param steps Step[]
---@param variant Variant
---@return Matcher
function search.compile(steps, variant)
  local stage = recorder(variant.nodes)
  for i = #steps, 1, -1 do
    local step = steps[i]
    local proceed = checked(step.checks, stage)
    stage = step.node.group and search.bind_group(step, proceed) or bind_face(step, proceed,
      i == 1 and candidates_for(step.node, variant.joins_at[step.node]) or nil)
  end
  return stage
end

return search
