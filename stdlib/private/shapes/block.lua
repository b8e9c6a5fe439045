-- The block that a part was drawn in: square to most of its flat area. The smallest block round
-- a part with a large slanted cut may lie along the cut instead.
local lists = require "app.base.lists"
local native = require "native.lie"

-- A face may be this many tolerances behind a plane, and still count as in it.
local SLACK = 5

native.configure(config.tolerance.angle, SLACK * config.tolerance.length)

---@class Block
---@field axes Vector[] three, that of the largest flat face first
---@field low number[] the part's reach along each
---@field high number[]

local blocks = {}

---@type fun(solid: Solid): Vector[]
blocks.axes_of = lists.once(function(solid)
  local axes = { native.square_axes(solid) }
  return axes[1] and axes or { solid.stock.z, solid.stock.x, solid.stock.y }
end)

---@type fun(solid: Solid): Block
blocks.of = lists.once(function(solid)
  local block = { axes = blocks.axes_of(solid), low = {}, high = {} }
  for i, axis in ipairs(block.axes) do
    block.low[i], block.high[i] = extent(solid, axis)
  end
  return block
end)

return blocks
