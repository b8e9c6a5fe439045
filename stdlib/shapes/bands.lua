-- The round faces about each axis of a solid, as bands along it and the chains that they form.
local native = require "native.bands"

local bands = {}

---A stretch of one cylinder, cone or torus. Other cuts may have left it in pieces.
---@class Band
---@field surface "cylinder"|"cone"|"torus" the kind of surface that it lies on
---@field faces Face[] its pieces
---@field low number where it starts along the axis, measured as `dot(point, axis)`
---@field high number where it ends along the axis
---@field low_radius number its radius at the low end
---@field high_radius number its radius at the high end
---@field radius number? of a cylinder
---@field sweep number how many degrees round the axis its pieces cover together
---@field low_caps Face[]? the faces that it meets in a hollow edge at its low end
---@field high_caps Face[]? the faces that it meets in a hollow edge at its high end
---@field low_flat Face? the flat face at either end that looks toward the low end of the axis
---@field high_flat Face? the flat face at either end that looks toward the high end of the axis

---One axis, with all the bands round it.
---@class BandAxis
---@field origin Vector a point on the axis
---@field axis Vector its direction
---@field chains Band[][] the bands in order from low to high. Those that lead into one another,
---directly or over a shoulder, make one chain

---The bands that look toward their axis, as a bore does, or away from it, as a shaft does. Part
---of a round that runs on into a wall, such as the end of a slot, is no band.
---@param solid Solid
---@param side "inside"|"outside"
---@return BandAxis[]
function bands.find(solid, side) return native.find(solid, side) end

return bands
