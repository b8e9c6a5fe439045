-- Small jobs on lists of faces. None changes the lists that it is given.
local lists = require "app.base.lists"
local native = require "native.faces"
local settlement = require "private.settlement"
local tables = require "native.tables"

local sets = {}

---The items that pass a test.
---@param list any[]
---@param test fun(item: any): any
---@return any[]
function sets.those(list, test) return lists.filter(list, test) end

---The first item that passes a test.
---@param list any[]
---@param test fun(item: any): any
---@return any
function sets.any(list, test) return lists.find(list, test) end

---Whether every item passes a test.
---@param list any[]
---@param test fun(item: any): any
---@return boolean
function sets.all(list, test)
  for i = 1, #list do
    if not test(list[i]) then return false end
  end
  return true
end

---A table in which each item is a key, so that `set[item]` says whether it is there.
---@param list any[]
---@return table<any, true>
function sets.of(list) return lists.set_of(list) end

---A new list that has the items of the first list, followed by those of the second.
---@param first any[]
---@param second any[]
---@return any[] both
function sets.joined(first, second) return lists.joined(first, second) end

---The items of a list that are not among the others.
---@param list any[]
---@param others any[]
---@return any[] items
function sets.without(list, others)
  local left_out = lists.set_of(others)
  return lists.filter(list, function(item) return not left_out[item] end)
end

---The area of all the faces together.
---@param faces Face[]
---@return number area
function sets.area(faces) return lists.area(faces) end

---Sorts faces into groups that each lie on one surface.
---@param faces Face[]
---@return Face[][] groups
function sets.by_surface(faces) return lists.by_surface(faces) end

---How many surfaces have faces in both lists.
---@param faces Face[]
---@param others Face[]
---@return integer
function sets.shared_surfaces(faces, others) return native.count_shared_surfaces(faces, others) end

---The faces that no feature has taken.
---@param faces Face[]
---@return Face[]
function sets.free(faces) return tables.lacking(faces, "feature") end

---The reading that has won a face, if one has.
---@param face Face
---@return Reading?
function sets.reading_of(face)
  local settled = settlement.of[face.solid]
  return settled and settled.holder[face]
end

---The faces that no feature has taken, and no reading has won.
---@param faces Face[]
---@return Face[]
function sets.unread(faces)
  local settled = faces[1] and settlement.of[faces[1].solid]
  return tables.lacking(faces, "feature", settled and settled.holder)
end

sets.those, sets.any, sets.of, sets.area = lists.filter, lists.find, lists.set_of, lists.area
sets.joined, sets.by_surface, sets.free = tables.joined, lists.by_surface, lists.free

return sets
