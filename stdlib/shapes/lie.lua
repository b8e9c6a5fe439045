-- How faces lie: against a tool's direction, against one another and against the stock.
local blocks = require "private.shapes.block"
local native = require "native.lie"
local parallel_to_any = require("native.vectors").parallel_to_any

local lie = {}

local NOISE = math.sin(math.rad(config.tolerance.angle))

---@alias Lie "floor"|"wall"|"slope"|"overhang"|"round" what a face is to a tool that comes from one
---direction

---Says whether a face is a floor, a wall or something else to a tool that comes from a direction. A
---"round" is a curved face that turns from one of those into another, as the fillet of a floor
---does.
---@param face Face
---@param direction Vector toward the spindle
---@param draft? number how many degrees a wall may lean back and still count as a wall. By default
---it may not lean
---@return Lie
function lie.to_tool(face, direction, draft) return native.to_tool(face, direction, draft) end

---Whether a face is a wall to a tool from either end of an axis.
---@param face Face
---@param axis Vector
---@param draft? number
---@return boolean
function lie.is_along(face, axis, draft) return native.is_along(face, axis, draft) end

---Sorts faces into those that are walls when seen from either end of an axis, and the rest.
---@param faces Face[]
---@param axis Vector
---@param draft? number
---@return Face[] walls
---@return Face[] others
function lie.along(faces, axis, draft) return native.along(faces, axis, draft) end

---Picks out the flat faces that are square to a direction, and the round faces whose axes run along
---it.
---@param faces Face[]
---@param direction Vector
---@return Face[]
function lie.aligned(faces, direction) return native.aligned(faces, direction) end

---The direction in which all these faces run, as the walls of a pocket do. It is nil if there is
---none.
---@param faces Face[]
---@param draft? number how many degrees cones and sculptured faces may lean from that direction
---@return Vector?
function lie.common_axis(faces, draft) return native.common_axis(faces, draft) end

---Finds the planes among some faces that could be a floor, because all the other flat faces would
---be its walls. For each, it gives its pieces, its normal, the walls, and the curved faces that are
---no walls.
---@param faces Face[]
---@param draft? number
---@return {floor: Face[], axis: Vector, walls: Face[], others: Face[]}[]
function lie.floors_among(faces, draft) return native.floors_among(faces, draft) end

---How far a plane lies along its own normal.
---@param plane Face
---@return number
function lie.level(plane) return native.level(plane) end

---Whether a face, or a list of faces, lies wholly on the side of a plane that its normal points to.
---@param faces Face|Face[]
---@param plane Face
---@return boolean
function lie.in_front(faces, plane) return native.in_front(faces, plane) end

---Whether two sets of faces look at each other, as the pieces of one simple cut do. Each set must
---lie in front of every flat face of the other.
---@param faces Face[]
---@param others Face[]
---@return boolean
function lie.face_each_other(faces, others) return native.face_each_other(faces, others) end

---Whether two faces come within some distance of each other. This is far quicker than measuring
---their `clearance`.
---@param face Face
---@param other Face
---@param reach number
---@return boolean
function lie.are_within(face, other, reach) return native.are_within(face, other, reach) end

---Whether a face is flat, with nothing of the part in front of it.
---@param face Face
---@return boolean
function lie.is_outermost(face) return native.is_outermost(face) end

---The share of the faces' area, from 0 to 1, that material hides from a direction. It is sampled,
---so it is good to about a tenth.
---@param faces Face[]
---@param direction Vector
---@param both_ways? boolean a spot also counts if it is hidden from the opposite direction
---@return number
function lie.hidden_share(faces, direction, both_ways)
  return native.hidden_share(faces, direction, both_ways)
end

---Finds the chamfers and rounds at the ends of some faces. These are the faces beyond their convex
---or rounded edges that neither run along the axis nor are square to it.
---@param faces Face[]
---@param axis Vector
---@param draft? number
---@return Face[]? slopes nil if there are none
function lie.slopes_beside(faces, axis, draft) return native.slopes_beside(faces, axis, draft) end

-- The kernel's own functions are called directly, which saves a call on each face.
for name in pairs(lie) do lie[name] = native[name] end

---The block that a part seems to have been cut from. Its sides are square to most of the part's
---flat area, however the part lies in its file. The result has three `axes`, and lists of the
---part's `low` and `high` levels along them.
---@param solid Solid
---@return Block
function lie.block(solid) return blocks.of(solid) end

---Whether a direction lies along one of the edges of the block that `lie.block` gives.
---@param direction Vector
---@param solid Solid
---@return boolean
function lie.is_square(direction, solid)
  return parallel_to_any(direction, blocks.axes_of(solid), NOISE)
end

---Of the block's six directions, the one that is nearest to a given one.
---@param direction Vector
---@param solid Solid
---@return Vector
function lie.nearest_square(direction, solid)
  local axes = blocks.axes_of(solid)
  local best = axes[1] ---@type Vector
  for i = 2, 3 do
    if math.abs(dot(axes[i], direction)) > math.abs(dot(best, direction)) + 1e-6 then
      best = axes[i]
    end
  end
  return dot(best, direction) < 0 and best * -1 or best
end

---Whether there is only air between two faces.
---@param face Face
---@param other Face
---@return boolean
function lie.in_sight(face, other)
  local lift = 5 * config.tolerance.length
  local from = face.point + (face.normal or face:normal_at(face.point)) * lift
  local way = other.point + (other.normal or other:normal_at(other.point)) * lift - from
  local length = way.length
  return length < lift or not native.is_stopped(face.solid, from, way, length)
end

return lie
