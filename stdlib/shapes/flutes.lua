-- Finds flutes: straight grooves that a ball or V cutter makes, and that stop where it stopped.
local released = require "private.released"

local flutes = {}

---A straight groove that one pass of a ball or V cutter makes.
---@class Flute
---@field faces Face[] its sides and its ends
---@field shape "round"|"v" its cross-section
---@field closed boolean it stops at both ends
---@field width number at the mouth
---@field depth number its depth below the mouth
---@field length number its overall length
---@field floor_radius number the radius at its bottom
---@field origin Vector the centre of the mouth
---@field axis Vector the direction out of its mouth

---Finds the flutes that no feature has taken. The term "flutes" decides which they are.
---@param solid Solid
---@return Flute[]
function flutes.find(solid) return released.flutes(solid) end

return flutes
