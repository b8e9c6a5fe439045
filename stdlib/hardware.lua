-- Measures what tells a screw, a nut, a washer or a bearing, and reads the names of parts.
local lists = require "app.base.lists"

local hardware = {}

---The sizes of a small round part, such as a screw or a washer. They are measured about the axis
---that most of its round faces share.
---@class RoundPiece
---@field length number along the axis
---@field diameter number of its widest outside cylinder or cone, or across its hexagon
---@field bore number? the diameter of its narrowest bore, if it has a hole right through
---@field shank number the diameter near its thinner end, over any thread
---@field hexagon number? the size across the flats of an outside hexagon
---@field socket number? the size across the flats of an inside hexagon
---@field head number? the length of its head, which is all that is wider than the shank. It is nil
---if nothing is wider
---@field recess number the depth of a recess in one end, such as the socket of a screw, measured on
---the axis. It is 0 if there is none
---@field plain_share number the share of its area that is round about the axis, square to it, or
---part of a hexagon

-- Hardware is simple, but a modelled thread has many faces.
local MOST_FACES = 1000
-- Sizes of one hexagon or shank agree to this many mm.
local SAME_SIZE = 0.02
-- This share of the length at the thinner end is shank, even on a short screw.
local END_SHARE = 0.3

---@param face Face
---@param origin Vector
---@param axis Vector
---@return number radius of its furthest vertex or circle
local function reach_of(face, origin, axis)
  local reach = face.surface == "cylinder" and face.outside and face.radius or 0
  for _, edge in ipairs(face.edges) do
    reach = math.max(reach, (edge.midpoint - origin):across(axis).length)
  end
  return reach
end

---@param solid Solid
---@param origin Vector
---@param axis Vector
---@return number? across the flats
---@return number? socket likewise
---@return Face[] flats of both
local function hexagon_of(solid, origin, axis)
  local flats = lists.filter(solid:faces_of "plane", function(face) return parallel(face, axis) end)
  local function offset(face) return dot(face.centroid - origin, face.normal) end
  -- The added share keeps round sizes away from the limits of a step.
  local function step_of(face) return (offset(face) / SAME_SIZE + 0.31) // 1 end
  local across, socket, found = nil, nil, {}
  for _, like in ipairs(lists.groups(flats, step_of)) do
    if #like == 6 then
      local size = 2 * offset(like[1])
      if size > 0 then across = size else socket = -size end
      lists.append(found, like)
    end
  end
  return across, socket, found
end

---@param solid Solid
---@param piece RoundPiece
---@param origin Vector
---@param axis Vector
---@return number?
local function head_of(solid, piece, origin, axis)
  local wide = lists.filter(solid.faces, function(face)
    return reach_of(face, origin, axis) > 0.6 * piece.shank
  end)
  if not wide[1] then return nil end
  local low, high = extent(solid, axis)
  local from, to = extent(wide, axis)
  return math.min(to - low, high - from)
end

---@param solid Solid
---@return RoundPiece|false
local function measure(solid)
  local set = #solid.faces <= MOST_FACES and lists.best(solid.coaxial_sets, 1,
    function(faces) return { lists.area(faces) } end)[1]
  if not set then return false end
  local origin, axis = set[1].origin, set[1].axis
  if not (origin and axis) then return false end
  local low, high = extent(solid, axis)
  local function on_axis(level) return origin + axis * (level - dot(origin, axis)) end
  local from_low, from_high = solid:ray(on_axis(low - 1), axis), solid:ray(on_axis(high + 1), -axis)
  local hexagon, socket, flats = hexagon_of(solid, origin, axis)
  local piece = { length = high - low, hexagon = hexagon, socket = socket, diameter = 0 }
  local near_low, near_high = 0, 0
  for _, face in ipairs(set) do
    if face.outside then
      local diameter, from, to = 2 * reach_of(face, origin, axis), extent(face, axis)
      piece.diameter = math.max(piece.diameter, diameter)
      if from < low + END_SHARE * piece.length then near_low = math.max(near_low, diameter) end
      if to > high - END_SHARE * piece.length then near_high = math.max(near_high, diameter) end
    elseif face.surface == "cylinder" and not from_low then
      piece.bore = math.min(piece.bore or math.huge, face.diameter)
    end
  end
  local thinner = math.min(near_low, near_high)
  piece.shank = thinner > 0 and thinner or math.max(near_low, near_high)
  piece.diameter = math.max(piece.diameter, hexagon or 0)
  piece.recess = from_low and from_high and math.max(from_low.distance, from_high.distance) - 1 or 0
  piece.head = head_of(solid, piece, origin, axis)
  local ends = lists.filter(solid:faces_of "plane", function(f) return perpendicular(f, axis) end)
  piece.plain_share = (lists.area(set) + lists.area(ends) + lists.area(flats)) / solid.area
  return piece
end

local measured = lists.once(measure)

---The sizes of a small round solid. Do not change them.
---@param solid Solid
---@return RoundPiece? piece nil if it has no round face, or too many faces to be hardware
function hardware.round_piece(solid) return measured(solid) or nil end

---@param text string
---@return string words in small letters, with a space before and after each
local function spaced(text)
  text = text:gsub("(%l)(%u)", "%1 %2"):gsub("(%a)(%d)", "%1 %2"):gsub("(%d)(%a)", "%1 %2")
  return ((" " .. text:lower() .. " "):gsub("[^%w\128-\255]+", " "))
end

---Looks for any of some words or phrases in a part's name. Letter case and punctuation do not
---matter, so "ISO_4762-M5" has "iso 4762". A word that starts with * may be the end of a longer
---one, so "*screw" is found in "setscrew". The results are the place where the word ends, and the
---word.
---@param name string
---@param words string[]
---@param after? integer a place that an earlier call gave. Only the rest of the name is searched
---@return integer? place
---@return string? word
function hardware.name_has(name, words, after)
  local text = spaced(name)
  for i = 1, #words do
    local word = tostring(words[i])
    local wanted = spaced(word)
    -- Chinese and Japanese put no spaces between words.
    if word:find "^[\227-\233]" then wanted = wanted:sub(2, -2) end
    local _, last = text:find(word:find "^%*" and wanted:sub(2) or wanted, after or 1, true)
    if last then return last, word end
  end
  return nil, nil
end

return hardware
