-- Each stage of the work on a large solid leaves memory that the next can use, once it is freed.
local geometry = require "native.geometry"

---@param solid Solid
return function(solid)
  if geometry.is_large(solid) then geometry.make_room(solid) end
end
