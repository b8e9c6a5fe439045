-- From where a recess is cut. Slots that a form cutter makes are in channels.lua.
local access = require "shapes.access"
local lie = require "shapes.lie"
local outlines = require "shapes.outlines"
local sets = require "shapes.sets"

local limits = config.recesses

-- A tool cannot come in through the back of a wall.
local function is_open_toward(way, normals)
  for i = 1, #normals do
    if dot(normals[i], way) < 0 and not perpendicular(normals[i], way) then return false end
  end
  return true
end

-- The other ways into an open recess: square to a wall, or along it where it runs right through.
local function side_entries(recess, reach)
  local found, normals, axis = {}, recess.outline.normals, recess.axis
  if #normals > 3 then return found end
  local _, _, across = outlines.opposite_sides(recess.outline)
  local ways = { normals[1], normals[2], normals[3] }
  if #normals == 1 or across then
    local along = cross(axis, across or normals[1])
    ways[#ways + 1], ways[#ways + 2] = along, -along
  end
  for _, way in ipairs(ways) do
    if is_open_toward(way, normals) and span(recess.faces, way)
      <= reach * math.min(recess.depth, span(recess.faces, cross(axis, way)))
    then
      found[#found + 1] = way
    end
  end
  return access.among(recess.faces, found)
end

term "directions" {
  summary = "Every way in for a tool, the one that a machinist would take first",
  of = "reading",
  means = function(recess)
    local axis = recess.axis
    if #recess.floor == 0 then
      local ends = access.among(recess.faces, { axis, -axis })
      if ends[1] or recess.hidden_share > limits.max_hidden then return ends end
      local is_front = lie.hidden_share(recess.walls, axis) <= recess.hidden_share
      return { is_front and axis or -axis }
    end
    local is_in_reach = recess.hidden_share <= limits.max_hidden
    local above = { is_in_reach and axis or nil }
    if recess.closed then return above end
    local sides = side_entries(recess, is_in_reach and limits.max_reach or math.huge)
    return sides[1] and sets.joined(above, sides) or above
  end,
}
