-- Measures the signs that a solid was cast, forged, moulded or printed.
local leaning_areas = require("native.lie").leaning_areas
local lists = require "app.base.lists"
local native = require "native.faces"
local tables = require "native.tables"

require "private.shapes.block" -- which sets the kernel's tolerance

local moulding = {}

-- A wall that leans less than this, in degrees, is upright: nobody draws so little draft.
local LEAST_DRAFT = 0.2
-- The face that a part leaves its mould by is among so many of its largest.
local MOST_FLATS = 10
-- Along a chance direction a part has hardly any walls, so they count as this share of it at least.
local LEAST_WALLS = 0.4

---The share of a solid's faces that round an edge or a corner.
---@param solid Solid
---@return number
function moulding.rounded_share(solid)
  local count = #solid:faces_of "torus" + #solid:faces_of "sphere"
  for _, surface in ipairs { "cylinder", "cone", "bspline" } do
    count = count + native.count_blends(solid:faces_of(surface))
  end
  return count / #solid.faces
end

---@param faces Face[]
---@param count integer
---@return Face[] largest so many, and any that tie with the last
local function largest(faces, count)
  local sizes, kept = {}, {}
  for i = 1, #faces do sizes[i] = -faces[i].area end
  local order = tables.rising(sizes)
  for i, at in ipairs(order) do
    if i > count and (i > 2 * count or sizes[at] > sizes[order[count]] * (1 - 1e-6)) then break end
    kept[i] = faces[at]
  end
  return kept
end

---The share of the walls' area that has draft. Each of the largest flat faces is tried as the
---parting plane, and the one that gives the most is used. Walls that all lean one way are only a
---slant, so a wall counts only as far as others face it.
---@param solid Solid
---@param max_draft number the greatest lean that counts as draft, in degrees
---@return number
function moulding.drafted_share(solid, max_draft)
  local least, most = math.sin(math.rad(LEAST_DRAFT)), math.sin(math.rad(max_draft))
  local flats, ways, best, all_walls = solid:faces_of "plane", {}, 0, nil
  for _, flat in ipairs(largest(flats, MOST_FLATS)) do
    local way = flat.normal --[[@as Vector]]
    if not lists.find(ways, function(other) return parallel(other, way) end) then
      ways[#ways + 1] = way
      local drafted, upright, slant = leaning_areas(solid, way, least, most)
      if drafted and drafted - slant > best * (drafted + upright) then
        all_walls = all_walls or lists.area(flats) + lists.area(solid:faces_of "cylinder")
          + lists.area(solid:faces_of "cone")
        best = math.max(best,
          (drafted - slant) / math.max(drafted + upright, LEAST_WALLS * all_walls))
      end
    end
  end
  return best
end

---Whether a free-form face is only the wall of a curved outline, or the flank of a thread.
---@param face Face
---@return boolean
local function is_wall_or_flank(face)
  return lists.find(face.edges, function(edge)
    local other = edge:other(face)
    if other and other.surface == "cylinder" then
      return edge.convexity ~= "smooth" and other.sweep > 180
    end
    return other and other.normal and near(edge.angle % 180, 90, LEAST_DRAFT)
  end) ~= nil
end

---More than the area of a patch, from its corners alone.
---@param face Face
---@return number area infinite where the corners say too little
local function area_at_most(face)
  local way_round = 0
  for _, edge in ipairs(face.edges) do
    way_round = way_round + (edge.closed and math.huge or (edge.to - edge.from).length)
  end
  return face.edges[3] and way_round ^ 2 / 4 or math.huge
end

---Whether at least this share of its area is free-form.
---@param solid Solid
---@param share number
---@return boolean
function moulding.is_sculptured(solid, share)
  if not (solid:faces_of "bspline"[1] or solid:faces_of "offset"[1]) then return false end
  local faces, most = {}, 0
  for _, surface in ipairs { "bspline", "offset" } do
    for _, face in ipairs(solid:faces_of(surface)) do
      if not is_wall_or_flank(face) then
        faces[#faces + 1], most = face, most + area_at_most(face)
      end
    end
  end
  -- The true area of a spline is dear, and most are only blends.
  return faces[1] ~= nil and most >= share * lists.area(solid:faces_of "plane")
    and lists.area(faces) >= share * solid.area
end

---How many of its faces are flat triangles.
---@param solid Solid
---@return integer
function moulding.facets(solid)
  local flats, count = solid:faces_of "plane", 0
  for i = 1, #flats do
    if native.count_edges(flats[i]) == 3 then count = count + 1 end
  end
  return count
end

return moulding
