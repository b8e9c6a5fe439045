-- Features by where they are, so that those near a point are found without going through all.
local points = require "native.points"
local tables = require "native.tables"

local places = {}

---@class Places
---@field private list Feature[]
---@field private position table<Feature, integer>
---@field private origins userdata
---@field used table<Feature, true> no search finds these
local Places = {}
Places.__index = Places

---@param features Feature[] each with an origin
---@return Places
function places.of(features)
  local origins, ids = tables.new(#features, 0), tables.new(#features, 0)
  local axes, position = tables.new(#features, 0), tables.new(0, #features)
  for i = 1, #features do
    local feature = features[i]
    local face = feature.faces[1]
    origins[i], axes[i] = feature.origin, feature.axis
    ids[i], position[feature] = face and face.id or 0, i
  end
  return setmetatable(
    { list = features, position = position, origins = points.of(origins, ids, axes), used = {} },
    Places
  )
end

---@param feature Feature
function Places:use(feature)
  self.used[feature] = true
  self.origins:remove(self.position[feature])
end

---@param point Vector
---@param tolerance number
---@return Feature?
function Places:at(point, tolerance) return self.list[self.origins:at(point, tolerance) or 0] end

---@param point Vector
---@param radius number
---@return Feature[] features in the order in which they were given
function Places:within(point, radius)
  local found = self.origins:within(point, radius)
  table.sort(found)
  for i = 1, #found do
    found[i] = self.list[found[i]]
  end
  return found
end

---The feature that lies a step on from another, with a parallel axis.
---@param feature Feature
---@param step Vector
---@param tolerance number
---@return Feature?
function Places:beside(feature, step, tolerance)
  return self.list[self.origins:beside(self.position[feature], step, tolerance) or 0]
end

---The step to the nearest level feature with a parallel axis. Ties go to the lowest face.
---@param feature Feature
---@param tolerance number
---@param square_to Vector? a direction in which the step goes no further than the tolerance
---@return Vector?
function Places:step_to_like(feature, tolerance, square_to)
  return (self.origins:step_to_like(self.position[feature], tolerance, square_to))
end

---The step to the nearest level feature, whatever its axis.
---@param feature Feature
---@param from Vector? a direction to which the step is not parallel,
---@param degrees number? within this
---@return Vector?
function Places:step_aside(feature, from, degrees)
  return (self.origins:step_aside(self.position[feature], from, degrees))
end

---The features in rings: at one distance from an axis, and one level along it.
---@param line {origin: Vector, axis: Vector}
---@param tolerance number
---@return Feature[][] rings of three or more
function Places:rings(line, tolerance)
  local rings = self.origins:rings(line.origin, line.axis, tolerance)
  for i = 1, #rings do
    local ring = rings[i]
    for j = 1, #ring do ring[j] = self.list[ring[j]] end
  end
  return rings
end

return places
