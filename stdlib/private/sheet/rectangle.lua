-- The smallest rectangle round lines and arcs.
local hull_sides = require("native.outlines").hull_sides
local planar = require "app.base.planar"

local rectangle = {}

---@param pieces Piece[]
---@param turn number
---@return {turn: number, length: number, width: number}
local function fitted_at(pieces, turn)
  local box = planar.box(planar.measured_in(pieces, { x = 0, y = 0, turn = turn }))
  local along, across = box.right - box.left, box.top - box.bottom
  return {
    turn = across > along + 1e-6 and turn + math.pi / 2 or turn,
    length = math.max(along, across), width = math.min(along, across),
  }
end

---@param pieces Piece[] a closed loop
---@return number length
---@return number width
---@return Axes axes at a corner, with x along the longer side
function rectangle.round(pieces)
  -- One side of the rectangle lies along the hull, and all but always on one of its longest sides.
  local turns, areas = hull_sides(pieces)
  local best, tried = nil, {}
  for i, turn in ipairs(turns) do
    local square = (turn + 1e-7) % (math.pi / 2) // 1e-6
    local least = best and best.length * best.width * (1 - 1e-6) or math.huge
    -- The hull cuts its arcs short, so the true rectangle is never the smaller.
    local fit = not tried[square] and areas[i] < least and fitted_at(pieces, turn)
    if fit and fit.length * fit.width < least then best = fit end
    tried[square] = true
  end
  best = best or fitted_at(pieces, 0)
  local box = planar.box(planar.measured_in(pieces, { x = 0, y = 0, turn = best.turn }))
  local cos, sin = math.cos(best.turn), math.sin(best.turn)
  return best.length, best.width, {
    x = box.left * cos - box.bottom * sin, y = box.left * sin + box.bottom * cos, turn = best.turn,
  }
end

return rectangle
