-- What all patterns need to know about one solid, each fact worked out once and shared by them.
-- Facts are looked up by selectors, of which there is one for each distinct question.
local lists = require "app.base.lists"
local vocabulary = require "app.recognise.pattern.vocabulary"

local index = {}

---@alias Selector fun(solid: Solid): table

---@type table<string, Selector>
local selectors = {}

---@param surfaces string[] each once
---@param solid Solid
---@return Face[]
local function faces_on(surfaces, solid)
  if not surfaces[2] then return solid:faces_of(surfaces[1]) end
  local faces = {}
  for _, surface in ipairs(surfaces) do lists.append(faces, solid:faces_of(surface)) end
  return faces
end

---`state[selector]` lists the faces of a kind.
---@param surfaces string[]? nil for any
---@param flags string[]
---@return Selector
function index.faces(surfaces, flags)
  local key = table.concat(surfaces or {}, "|") .. "(" .. table.concat(flags, ",")
  local distinct = surfaces and lists.distinct(surfaces)
  selectors[key] = selectors[key] or function(solid)
    local faces = distinct and faces_on(distinct, solid) or solid.faces
    for i = 1, #flags do faces = lists.filter(faces, vocabulary.flags[flags[i]].test) end
    return faces
  end
  return selectors[key]
end

local KERNEL_KNOWS = { convex = true, concave = true, smooth = true }

---@param words string[] joins, any of which will do
---@return string? convexity if that is all that they ask for
function index.convexity_of(words)
  return not words[2] and KERNEL_KNOWS[words[1]] and words[1] or nil
end

---@param words string[]
---@return fun(face: Face): Face[]
local function neighbours_by(words)
  local convexity = index.convexity_of(words)
  if convexity or not words[2] and words[1] == "any" then
    return function(face) return face:neighbours(convexity) end
  end
  local meets = vocabulary.join_test(words)
  return function(face)
    local found = {}
    for _, other in ipairs(face:neighbours()) do
      if meets(face, other) then found[#found + 1] = other end
    end
    return found
  end
end

---@param compute fun(face: Face): table
---@return Selector
local function for_each_face(compute)
  local lazily = {
    __index = function(known, face)
      local value = compute(face)
      known[face] = value
      return value
    end,
  }
  return function() return setmetatable({}, lazily) end
end

---`state[selector][face]` lists the neighbours that meet a face in some way.
---@param words string[] joins, any of which will do
---@return Selector
function index.neighbours(words)
  local distinct = lists.distinct(words)
  local key = "-" .. table.concat(distinct, "|")
  selectors[key] = selectors[key] or for_each_face(neighbours_by(distinct))
  return selectors[key]
end

---`state[index.across[loops]][face]` is the set of faces across that kind of loop of a face.
---@type table<string, Selector>
index.across = {}
for _, loops in pairs(vocabulary.loops) do
  index.across[loops] = for_each_face(function(face)
    local across = {}
    for _, loop in ipairs(face[loops]) do
      for _, neighbour in ipairs(loop:neighbours()) do across[neighbour] = true end
    end
    return across
  end)
end

---The state of the searches on one solid.
---@class Search
---@field solid Solid
---@field taken table<Face, any> faces that only context may use
---@field used table<Face, true?> faces in the partial match
---@field found table[] the current search's matches
---@field sifted table<Step, table>|false the current search's notes on faces with many neighbours
---@field [Selector] table

local ON_DEMAND = {
  __index = function(state, selector)
    state[selector] = selector(state.solid)
    return state[selector]
  end,
}

---@param solid Solid
---@return Search
function index.of(solid)
  return setmetatable({ solid = solid, taken = {}, used = {}, found = {}, sifted = false },
    ON_DEMAND)
end

return index
