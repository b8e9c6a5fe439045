-- The two sides of a solid that may be of one thickness. What is on neither side is a cut edge, or
-- shows that the thickness varies.
local count_edges = require("native.faces").count_edges
local lists = require "app.base.lists"

local skins = {}

---@class Skins
---@field thickness number
---@field front Face[] the largest face first
---@field side table<Face, 1|-1> 1 on the front, -1 on the back
---@field behind table<Face, Face> the face on the other side of the metal

-- Exporters fit the far side of a formed shape less closely than the near one.
local THICKNESS_SLACK = 0.03
local FACING_DEGREES = 5
-- A ray may fall on a countersink or an engraving, so some faces need a second try.
local MOST_TRIES = 4

---@param face Face
---@param try integer from 0: which point of the face to start from
---@param reach number?
---@return Hit? hit on a face that looks the other way
local function through_metal(face, try, reach)
  local point = try == 0 and face.point
    or face:nearest((face.point + face.edges[try].midpoint * 3) / 4)
  local normal = face.normal or face:normal_at(point)
  local hit = face.solid:ray(point, -normal, reach or face.solid.size)
  return hit and opposite(hit.normal, normal, FACING_DEGREES) and hit or nil
end

---@param face Face
---@param thickness number
---@return Face? behind the face itself, for the outside of a bend that is sharp inside
function skins.backing_of(face, thickness)
  if face.surface == "unsupported" then return nil end
  local slack = THICKNESS_SLACK * thickness
  for try = 0, math.min(MOST_TRIES, count_edges(face)) do
    local hit = through_metal(face, try, thickness + slack)
    if hit and hit.distance >= thickness - slack then return hit.face end
  end
  return face.surface == "cylinder" and face.outside and near(face.radius, thickness, slack)
    and face or nil
end

---@param solid Solid
---@return Face?
local function largest_face(solid)
  local best, area = nil, 0
  local faces = lists.joined(solid:faces_of "plane", solid:faces_of "cylinder")
  for i = 1, #faces do
    local face = faces[i]
    -- A cylinder's true area is dear, and most are only holes.
    local girth = not face.normal and 2 * math.pi * face.radius
    local may_win = not girth or girth * solid.size > area and girth * face.length > area
    -- The two sides of a flat are often equal, and noise must not choose between them.
    if may_win and face.area > area * (1 + 1e-6) then best, area = face, face.area end
  end
  return best
end

---@type fun(solid: Solid): {thickness: number?, face: Face?}
local behind_largest = lists.once(function(solid)
  local face, best = largest_face(solid), nil
  if not face then return {} end
  for try = 0, math.min(MOST_TRIES, count_edges(face)) do
    local hit = through_metal(face, try)
    if hit and (not best or hit.face.area > best.face.area) then best = hit end
    if best and best.face.area > face.area / 4 then break end
  end
  return { thickness = best and best.distance, face = face }
end)

---The thickness behind the largest face, which mostly costs one ray.
---@param solid Solid
---@return number? thickness
---@return Face? face
function skins.thickness(solid)
  local found = behind_largest(solid)
  return found.thickness, found.face
end

---@param found Skins
---@param seed Face
---@param side 1|-1
---@return Face[] faces
local function spread(found, seed, side)
  local faces, done, tried = { seed }, 0, {}
  found.side[seed] = side
  while done < #faces do
    done = done + 1
    local face = faces[done]
    local behind = found.behind[face]
    for _, other in ipairs(face:neighbours()) do
      if not (found.side[other] or tried[other]) then
        -- The edge of a tab that is as wide as it is thick has a backing too.
        local is_cut = behind ~= face and other:meets(behind) and face:meets(other) ~= "smooth"
        local backing = not is_cut and skins.backing_of(other, found.thickness)
        tried[other] = true
        if backing and (backing ~= other or face:meets(other) == "smooth") then
          faces[#faces + 1], found.side[other], found.behind[other] = other, side, backing
        end
      end
    end
  end
  return faces
end

---@param solid Solid
---@return Skins? skins nil if nothing lies behind the largest face
function skins.of(solid)
  local thickness, seed = skins.thickness(solid)
  if not (thickness and seed) then return nil end
  local back = skins.backing_of(seed, thickness)
  if not back or back == seed then return nil end
  local found = {
    thickness = thickness, side = { [back] = -1 }, behind = { [seed] = back, [back] = seed },
  }
  found.front = spread(found, seed, 1)
  spread(found, back, -1)
  -- A score right across the back parts it into pieces, each of which lies behind the front.
  for _, face in ipairs(found.front) do
    local piece = found.behind[face]
    if not found.side[piece] then
      found.behind[piece] = face
      spread(found, piece, -1)
    end
  end
  return found
end

return skins
