-- Lets the features of a large solid share their equal lists. A site's rule could tell, and could
-- change one, so no solid counts as large beside such a rule.

local MOST_REMEMBERED = 200

---@param a table[] segments, or directions, of which equal ones are mostly one object
---@param b table[]
---@return boolean
local function are_equal(a, b)
  for i = 1, math.max(#a, #b) do
    local own, other = a[i], b[i]
    if not rawequal(own, other) and not (type(own) == "table" and other
      and own.diameter == other.diameter and own.diameter2 == other.diameter2
      and own.length == other.length)
    then
      return false
    end
  end
  return true
end

---@return fun(feature: table) share gives it the lists of an earlier one, where they are equal
return function()
  local known, count = {}, 0
  ---@param list table[]
  ---@param key any
  ---@return table[]
  local function shared(list, key)
    if known[key] and are_equal(known[key], list) then return known[key] end
    if count == MOST_REMEMBERED then known, count = {}, 0 end
    known[key], count = list, count + 1
    return list
  end
  return function(feature)
    local segments, directions = rawget(feature, "segments"), rawget(feature, "directions")
    if segments and segments[1] then
      local first = segments[1]
      feature.segments = shared(segments, string.pack("nn", first.diameter, first.length))
    end
    if directions and directions[1] then feature.directions = shared(directions, directions[1]) end
  end
end
