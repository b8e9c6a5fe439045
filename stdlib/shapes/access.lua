-- The directions from which a tool can reach faces.
local all_visible = require("native.geometry").all_visible
local blocks = require "private.shapes.block"
local lie = require "shapes.lie"
local lists = require "app.base.lists"
local visible_among = require("native.faces").visible_among

local access = {}

---Whether all of the faces can be seen from a direction.
---@param faces Face[]
---@param direction Vector
---@return boolean
function access.sees(faces, direction) return all_visible(faces, direction) end

---Picks out the directions from which all of the faces can be seen. They keep their order, and none
---is repeated.
---@param faces Face[]
---@param candidates Vector[]
---@return Vector[]
function access.among(faces, candidates) return visible_among(faces, candidates) end

---@param solid Solid
---@return Vector[]
local function sides_of(solid)
  local axes = blocks.axes_of(solid)
  return { axes[1], -axes[1], axes[2], -axes[2], axes[3], -axes[3] }
end

---Tries the six sides of the stock, and gives the directions from which all of the faces can be
---seen.
---@param faces Face[]
---@return Vector[]
function access.from_sides(faces) return access.among(faces, sides_of(faces[1].solid)) end

---@param faces Face[]
---@param sides Vector[]
---@param suits fun(face: Face, side: Vector): any
---@return {faces: Face[], direction: Vector?} best
local function best_side(faces, sides, suits)
  local best = { faces = {} }
  for _, side in ipairs(sides) do
    local seen = lists.filter(faces, function(face) return suits(face, side) end)
    if #seen > #best.faces then best = { faces = seen, direction = side } end
  end
  return best
end

---Shares faces out among the six sides of the stock. The best side gets all the faces that it sees,
---and then the best side for the rest gets those. A side that looks at a face is better than one
---that looks along it. The faces that no side sees come last, with no direction.
---@param faces Face[]
---@return {faces: Face[], direction: Vector?}[]
function access.by_side(faces)
  local sides, found, known = sides_of(faces[1].solid), {}, {}
  for _, side in ipairs(sides) do known[side] = {} end
  local function is_seen(face, side)
    if known[side][face] == nil then known[side][face] = face:visible_from(side) end
    return known[side][face]
  end
  local function is_faced(face, side)
    return not lie.is_along(face, side) and is_seen(face, side)
  end
  while faces[1] do
    local best = best_side(faces, sides, is_faced)
    best = best.direction and best or best_side(faces, sides, is_seen)
    found[#found + 1] = best.direction and best or { faces = faces }
    local done = lists.set_of(found[#found].faces)
    faces = lists.filter(faces, function(face) return not done[face] end)
  end
  return found
end

return access
