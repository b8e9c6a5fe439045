-- The order in which one rule's matches are tried, and so which of them gets a contested face:
-- by rank, then the match with more faces, then with more area, then by the faces' numbers.
local declare = require "app.host.rules.declare"
local features = require "private.features"
local lists = require "app.base.lists"
local native = require "native.faces"
local tables = require "native.tables"

local order = {}

local NONE = {}

---@param a Face
---@param b Face
---@return boolean
local function by_id(a, b) return a.id < b.id end

---The faces of a match: itself, its `faces`, or the faces and lists of faces that it holds.
---@param match table
---@return Face[]
function order.faces_of(match)
  local faces = rawget(match, "faces")
  if type(faces) == "table" then return faces end
  if getmetatable(match) == "face" then return { match } end
  faces = {}
  for _, value in pairs(match) do
    if getmetatable(value) == "face" then
      faces[#faces + 1] = value
    elseif type(value) == "table" and getmetatable(rawget(value, 1)) == "face" then
      table.move(value, 1, #value, #faces + 1, faces)
    end
  end
  table.sort(faces, by_id)
  return faces
end

---@param match table
---@return Face[]
local function faces_at_stake(match)
  local members = not features.is_feature(match) and rawget(match, "members")
  if type(members) ~= "table" then return order.faces_of(match) end
  local faces = {}
  for _, member in ipairs(members) do
    faces[#faces + 1] = features.is_feature(member) and member.faces[1] or nil
  end
  return faces
end

---Rounds away the noise that moving a part leaves in its last digits. The steps are set off
---from round numbers, which is where designed sizes lie.
---@param value number
---@param step number
---@return number
local function coarse(value, step)
  if math.abs(value) == math.huge then return value end
  return (value / step + 0.37) // 1
end

---@param rule Declaration
---@param ... any what `rank` returned
---@return number[]
local function rank_key(rule, ...)
  local key = { ... }
  for i = 1, math.max(select("#", ...), 1) do
    local value = key[i]
    if type(value) ~= "number" or value ~= value then
      declare.refuse(rule, ('"rank" must return a number, not %s.')
        :format(value ~= value and "0/0" or declare.type_words(value)), "rank")
    end
    key[i] = -coarse(value, 1e-5)
  end
  return key
end

---@param key number[] added to
---@param faces Face[]
---@param is_ordered boolean each place in the list has a meaning
---@param is_common fun(face: Face): boolean every match has it, so that its area settles nothing
local function add_areas(key, faces, is_ordered, is_common)
  local own = lists.filter(faces, function(face) return not is_common(face) end)
  key[#key + 1] = -coarse(lists.area(own), 0.01)
  for i = 1, is_ordered and #faces or 0 do key[#key + 1] = -coarse(faces[i].area, 0.01) end
end

---@param a number[]
---@param b number[]
---@return boolean
local function key_before(a, b)
  for i = 1, #a do
    local x, y = a[i], b[i]
    if x ~= y then return y ~= nil and x < y end
  end
  if #a ~= #b then return true end
  return a.position < b.position
end

---@param rule Declaration
---@param matches table[]
---@return Face[][] faces each match's
---@return table<Face, integer> contested how many matches want each face, where several do
local function find_contests(rule, matches)
  local face_lists, contested = tables.new(#matches, 0), {}
  local seen = tables.new(0, 2 * #matches)
  for i = 1, #matches do
    local faces = rule.refine and NONE or faces_at_stake(matches[i])
    face_lists[i] = faces
    for j = 1, #faces do
      local face = faces[j]
      if seen[face] then
        contested[face] = (contested[face] or 1) + 1
      elseif getmetatable(face) ~= "face" then
        declare.refuse(rule, 'the "faces" of a match must all be faces.', "find")
      end
      seen[face] = true
    end
  end
  return face_lists, contested
end

---@param faces Face[]
---@param contested table<Face, integer>
---@return boolean
local function has_any(faces, contested)
  for i = 1, #faces do
    if contested[faces[i]] then return true end
  end
  return false
end

---@param rule Declaration
---@param matches table[] left as it is
---@return table[]? sorted nil if they are in order already
local function reordered(rule, matches)
  if not matches[2] then
    if rule.find and not rule.as_built then find_contests(rule, matches) end -- for its checks
    return nil
  end
  local rank = rule.rank
  local apart = not rank and native.by_first_face(matches)
  if apart then return rule.find and apart or nil end
  local face_lists, contested = find_contests(rule, matches)
  if not (rank or rule.find or next(contested)) then return nil end
  local sizes, with_size = tables.new(#matches, 0), {}
  for i = 1, #matches do
    local size = has_any(face_lists[i], contested) and #face_lists[i] or 0
    sizes[i], with_size[size] = size, (with_size[size] or 0) + 1
  end
  local function is_common(face) return contested[face] == #matches end
  local keys, is_sorted = tables.new(#matches, 0), true
  for i = 1, #matches do
    local faces, size = face_lists[i], sizes[i]
    local key = rank and rank_key(rule, rank(matches[i])) or tables.new(#faces + 1, 1)
    key[#key + 1] = -size
    -- Areas are costly, and only settle ties.
    if size > 0 and with_size[size] > 1 then add_areas(key, faces, rule.pattern, is_common) end
    for j = 1, #faces do key[#key + 1] = faces[j].id end
    key.position, keys[i] = i, key
    is_sorted = is_sorted and (i == 1 or key_before(keys[i - 1], key))
  end
  if is_sorted then return nil end
  table.sort(keys, key_before)
  for i = 1, #keys do keys[i] = matches[keys[i].position] end
  return keys
end

---@param rule Declaration
---@param matches table[] left as it is, since a rule may have given a list that it keeps
---@return table[] sorted a new list
function order.sorted(rule, matches)
  if rule.as_built and not matches[2] then return { matches[1] } end
  return reordered(rule, matches) or tables.joined(matches, NONE)
end

return order
