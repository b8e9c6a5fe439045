-- Finds the rings in a face that a form tool cuts: round, V, trapezoid or dovetail in section.
local is_alone = require("native.faces").is_alone
local lists = require "app.base.lists"
local records = require "private.records"
local rings = require "private.shapes.rings"
local vectors = require "native.vectors"

local troughs = {}

local LEAST_SIZE = 0.01

---A circle at which a trough gives way to other faces.
---@class Lip
---@field radius number
---@field level number along the axis

---Every trough has a round root, or an island that stands in a hollow.
---@param face Face
---@return boolean
local function could_start_trough(face)
  if face.surface == "torus" then return face.inside and not face.feature end
  return face.outside and face.concavity_index > 0 and not face.feature
end

---The faces that hollow edges join to a round one, with the pieces that other cuts have parted.
---@param round Face
---@param seen table<Face|Face[], true> faces, and the surfaces whose pieces have been listed
---@return Face[]? faces nil unless they all go round its axis, and are free
local function rings_joined_to(round, seen)
  local all_rings = true
  local function is_ring(face)
    local fits = not face.feature and rings.is_about(face, round)
    all_rings = all_rings and fits
    return fits
  end
  local faces = lists.flood(round, seen, function(face)
    local around = lists.filter(face:neighbours "hollow", is_ring)
    if face.normal or is_alone(face) or face.full or seen[face.siblings] then return around end
    seen[face.siblings] = true
    return lists.append(lists.free(face.siblings), around)
  end)
  return all_rings and faces or nil
end

---@param faces Face[]
---@param round Face gives the axis
---@return Lip? inner
---@return Lip? outer
local function lips_of(faces, round)
  local own, inner, outer = lists.set_of(faces), nil, nil
  for _, face in ipairs(faces) do
    for _, edge in ipairs(face.edges) do
      if edge.radius and not own[edge:other(face) or face] and coaxial(edge, round) then
        local lip = { radius = edge.radius, level = dot(edge.centre, round.axis) }
        if not inner or lip.radius < inner.radius then inner = lip end
        if not outer or lip.radius > outer.radius then outer = lip end
      end
    end
  end
  return inner, outer
end

---Whether it is a flat floor between two upright walls, which needs no form tool.
---@param faces Face[]
---@return boolean
local function is_plain(faces)
  local walls = lists.filter(faces, function(face) return face.surface == "cylinder" end)
  return lists.find(faces, function(face) return face.normal end) ~= nil
    and not lists.find(faces, function(face) return face.surface == "cone" end)
    and #lists.by_surface(walls) >= 2
end

---@param faces Face[]
---@param round Face
---@return Groove?
local function groove_of(faces, round)
  if is_plain(faces) then return nil end
  local inner, outer = lips_of(faces, round)
  if not inner or outer.radius - inner.radius < LEAST_SIZE then return nil end
  local low, high = extent(faces, round.axis)
  local side = inner.level + outer.level > low + high and 1 or -1
  local bottom, axis = side > 0 and low or high, round.axis * side
  local island, rim = (inner.level - bottom) * side, (outer.level - bottom) * side
  local depth = math.min(island, rim)
  if depth < LEAST_SIZE then return nil end
  local floor = lists.filter(faces, function(face)
    return near(extent(face, axis), bottom * side, LEAST_SIZE)
  end)
  local flats = lists.filter(floor, function(face) return face.normal end)
  return records.groove {
    faces = faces,
    floor = flats[1] and flats or floor,
    shape = "face",
    sweep = lists.sweep(round.siblings),
    width = outer.radius - inner.radius,
    depth = depth,
    island = island,
    rim = rim,
    diameter = 2 * outer.radius,
    diameter2 = 2 * inner.radius,
    axis = axis,
    origin = vectors.at_level(round.origin, round.axis, bottom + depth * side),
  }
end

---@param face Face
---@return boolean
local function is_formed(face) return face.surface ~= "cylinder" and face.inside end

---@param solid Solid
---@return Groove[]
function troughs.find(solid)
  local found, seen, sets = {}, {}, solid.coaxial_sets
  for k = 1, #sets do
    local set = sets[k]
    local has_form = (set[2] or set[1].surface == "torus") and lists.find(set, is_formed)
    for i = 1, has_form and #set or 0 do
      local round = set[i]
      local faces = could_start_trough(round) and not seen[round] and rings_joined_to(round, seen)
      found[#found + 1] = faces and groove_of(faces, round) or nil
    end
  end
  return found
end

return troughs
