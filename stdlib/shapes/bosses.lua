-- The bosses that the readings have settled on.
local lie = require "shapes.lie"
local lists = require "app.base.lists"
local records = require "private.records"
local settlement = require "private.settlement"

local bosses = {}

---The geometry of something that stands up from a face.
---@class Boss
---@field faces Face[] those of its walls that no other feature has taken
---@field sides Face[] the walls that give its size
---@field base Face the face that it stands on
---@field axis Vector the direction from its base to its top
---@field outline Outline the outline that its walls make
---@field height number how far it stands up
---@field top number how far its top lies along `axis`

---The bosses that the readings have settled on, and that no rule has named yet.
---@param solid Solid
---@return Boss[]
function bosses.find(solid)
  local found = {}
  for _, boss in ipairs(settlement.winners(solid, "boss")) do
    local base = boss.base or boss.floor[1]
    local free = lists.free(boss.walls)
    if free[1] then
      local foot = base and base.normal and lie.level(base) or extent(boss.walls, boss.axis)
      found[#found + 1] = records.boss {
        faces = free, sides = settlement.terms.sides_of_boss(boss) or boss.walls,
        base = base, axis = boss.axis, outline = boss.outline,
        top = boss.top, height = boss.top - foot,
      }
    end
  end
  return found
end

return bosses
