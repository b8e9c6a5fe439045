-- Where a feature opens: the face round its mouth, and the ends that a tool can enter.
local planes_beside = require("native.walks").planes_beside

local mouths = {}

---The face that a feature's mouth opens in, such as the one that a hole is drilled into. It belongs
---to another feature, looks the same way as the mouth, and either has the mouth as a window or is
---that feature's floor.
---@param feature Feature a feature that has an `origin` and an `axis`
---@param passed_over table<string, boolean> the types of feature whose faces do not count
---@return Face?
function mouths.face_round(feature, passed_over)
  local faces = planes_beside(feature.faces, feature.origin, feature.axis)
  for i = 1, faces and #faces or 0 do
    local face = faces[i]
    local owner = face.feature
    if owner and owner ~= feature and not passed_over[owner.type]
      and (face.inner_loops[1] or owner.floor and owner.floor[1] == face and not owner.is_boss)
    then
      return face
    end
  end
end

---Looks both ways along an axis from a point, and gives the directions that meet no material.
---@param solid Solid
---@param point Vector
---@param axis Vector
---@return Vector[]
function mouths.open_ends(solid, point, axis)
  local open = {}
  for _, way in ipairs { axis, -axis } do
    if not solid:ray(point, way) then open[#open + 1] = way end
  end
  return open
end

return mouths
