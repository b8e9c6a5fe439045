-- Finds modelled helices: the curved flanks that wind round a cylinder.
local cylinders_beside = require("native.faces").cylinders_beside
local lists = require "app.base.lists"
local records = require "private.records"

local helices = {}

---A thread or another helical groove whose turns are modelled.
---@class Helix
---@field faces Face[] its flanks, root and stopped ends, and the crest of an outside one
---@field internal boolean it is in a hole
---@field pitch number the advance in one turn
---@field diameter number its largest diameter
---@field diameter2 number its smallest diameter
---@field length number its length along the axis
---@field left_hand boolean it is a left-hand helix
---@field origin Vector the point of the axis at one end
---@field axis Vector the direction out of that end

---The advance in one turn of an edge that climbs a cylinder evenly. Negative is left-handed.
---@param edge Edge
---@param cylinder Face
---@return number?
local function lead_of(edge, cylinder)
  if edge.length < cylinder.radius / 2 then return nil end
  local lead
  for _, fraction in ipairs { 0.5, 0.25, 0.7 } do
    local point, tangent = edge:at(fraction)
    local round = dot(tangent, cross(cylinder.axis, point - cylinder.origin).unit)
    local here = 2 * math.pi * cylinder.radius * dot(tangent, cylinder.axis) / round
    if
      math.abs(round) < 0.8
      or math.abs(here) < 0.05
      or lead and math.abs(here - lead) > 0.08 * math.abs(lead)
    then
      return nil
    end
    lead = lead or here
  end
  return lead
end

---@param face Face
---@return boolean
local function is_flank(face)
  return not (face.feature or face.normal or face.inside or face.outside)
end

---The exact pitch, from where a long edge starts and ends. Its tangents are a little off.
---@param edge Edge
---@param cylinder Face
---@param lead number roughly
---@return number
local function pitch_of(edge, cylinder, lead)
  local axis = cylinder.axis
  local from, to =
    (edge.from - cylinder.origin):across(axis), (edge.to - cylinder.origin):across(axis)
  local climb = dot(edge.to - edge.from, axis)
  local part_turn = math.atan(dot(cross(from, to), axis), dot(from, to)) / (2 * math.pi)
  local turns = part_turn + math.floor(climb / lead - part_turn + 0.5)
  return math.abs(turns ~= 0 and climb / turns or lead)
end

---@param faces Face[]
---@param cylinder Face
---@return number least radius
---@return number greatest
local function radii_of(faces, cylinder)
  local least, greatest = math.huge, 0
  for _, face in ipairs(faces) do
    for _, edge in ipairs(face.edges) do
      local radius = (edge.midpoint - cylinder.origin):across(cylinder.axis).length
      least, greatest = math.min(least, radius), math.max(greatest, radius)
    end
  end
  return least, greatest
end

---The flat faces at which the groove stops short of the end of the part.
---@param flanks Face[]
---@param axis Vector
---@return Face[]
local function stops_of(flanks, axis)
  local stops, touches = {}, {}
  for _, flank in ipairs(flanks) do
    for _, face in ipairs(flank:neighbours "concave") do
      touches[face] = (touches[face] or 0) + 1
      local looks_round = face.normal and math.abs(dot(face.normal, axis)) < 0.5
      if touches[face] == 2 and looks_round and not face.feature then stops[#stops + 1] = face end
    end
  end
  return stops
end

---@param cylinders Face[] on one axis, all hollow or all rounded
---@return Helix?
local function helix_on(cylinders)
  if not cylinders[1] then return nil end
  local flanks, strips, seen, longest, on, lead = {}, {}, {}, nil, nil, nil
  for _, cylinder in ipairs(cylinders) do
    local is_root, is_strip = true, false
    for _, edge in ipairs(cylinder.edges) do
      local flank = edge.curve == "bspline" and edge:other(cylinder)
      local here = flank and is_flank(flank) and lead_of(edge, cylinder)
      if here then
        is_strip, is_root = true, is_root and edge.bend == "concave"
        if not seen[flank] then
          flanks[#flanks + 1], seen[flank] = flank, true
        end
        if not longest or edge.length > longest.length * 1.001 then
          longest, on, lead = edge, cylinder, here
        end
      end
    end
    if is_strip and (is_root or cylinder.outside) then strips[#strips + 1] = cylinder end
  end
  if not longest then return nil end
  for i = 1, #flanks do
    for _, other in ipairs(flanks[i]:neighbours()) do
      if not seen[other] and is_flank(other) then
        flanks[#flanks + 1], seen[other] = other, true
      end
    end
  end
  local pitch, low, high = pitch_of(longest, on, lead), extent(flanks, on.axis)
  local least, greatest = radii_of(flanks, on)
  -- A crest that runs on as a plain shank is a turned diameter.
  strips = lists.filter(strips, function(strip) return strip.length <= high - low + pitch end)
  local stops = stops_of(flanks, on.axis)
  return records.helix {
    faces = lists.append(lists.append(flanks, strips), stops),
    internal = on.inside,
    pitch = pitch,
    left_hand = lead < 0,
    diameter = 2 * greatest,
    diameter2 = 2 * least,
    length = high - low,
    axis = on.axis,
    origin = on.origin + on.axis * (high - dot(on.origin, on.axis)),
  }
end

---The modelled helices of a solid.
---@param solid Solid
---@return Helix[]
function helices.find(solid)
  local found = {}
  if not solid:faces_of "bspline"[1] then return found end
  local flanks = lists.flattened {
    solid:faces_of "bspline", solid:faces_of "extrusion", solid:faces_of "revolution",
    solid:faces_of "offset", solid:faces_of "unsupported",
  }
  local beside_flank = lists.set_of(lists.free(cylinders_beside(lists.free(flanks))))
  local function is_beside_flank(face) return beside_flank[face] end
  for _, faces in ipairs(next(beside_flank) and solid.coaxial_sets or {}) do
    if lists.find(faces, is_beside_flank) then
      local cylinders = lists.filter(faces, is_beside_flank)
      found[#found + 1] = helix_on(lists.filter(cylinders, function(face) return face.inside end))
      found[#found + 1] = helix_on(lists.filter(cylinders, function(face) return face.outside end))
    end
  end
  return found
end

return helices
