-- Gathers small features that lie close together into texts.
local blocks = require "private.shapes.block"
local lists = require "app.base.lists"
local places = require "private.shapes.places"
local records = require "private.records"
local tables = require "native.tables"

local texts = {}

local GENERAL = { general = true }

---Lettering that is engraved, raised or cut through.
---@class Text
---@field strokes Feature[] the letters and their parts
---@field faces Face[] of the first stroke
---@field through boolean it is cut right through
---@field shapes integer how many different shapes there are among its strokes. Only strokes whose
---`shape` is "general" are counted

---@param strokes Feature[]
---@return integer
local function count_shapes(strokes)
  local seen, count = {}, 0
  for _, stroke in ipairs(strokes) do
    local sides = stroke.shape == "general" and #stroke.faces
    if sides and not seen[sides] then
      seen[sides], count = true, count + 1
    end
  end
  return count
end

---@param strokes Feature[]
---@param measure fun(stroke: Feature): number
---@return number
local function greatest(strokes, measure)
  local most = 0
  for _, stroke in ipairs(strokes) do
    most = math.max(most, measure(stroke))
  end
  return most
end

---Finds the texts among some features. Each text starts from a stroke whose shape is "general", and
---grows by taking in the strokes beside it.
---@param solid Solid
---@param is_stroke fun(feature: Feature): any says whether a feature could be part of a letter. It
---must say no to one that has no origin
---@param follows fun(stroke: Feature, other: Feature): any says whether two strokes are neighbours
---in one text
---@param reach fun(stroke: Feature): number says how far from a stroke to look for its neighbours.
---Two strokes are compared only if they are within the larger of their two reaches
---@return Text[]
function texts.find(solid, is_stroke, follows, reach)
  if not lists.find(tables.having(solid.features, "shape", GENERAL), is_stroke) then return {} end
  local strokes, found, seen = lists.filter(solid.features, is_stroke), {}, {}
  local spots, farthest = nil, 0
  local function next_to(stroke)
    local following = {}
    spots:use(stroke)
    for _, other in ipairs(spots:within(stroke.origin, farthest)) do
      if follows(stroke, other) then
        following[#following + 1] = other
        spots:use(other)
      end
    end
    return following
  end
  for _, seed in ipairs(strokes) do
    if seed.shape == "general" and not seen[seed] then
      if not spots then
        spots, farthest = places.of(strokes), greatest(strokes, reach)
      end
      local text = lists.flood(seed, seen, next_to)
      found[#found + 1] = records.result {
        strokes = text,
        faces = seed.faces,
        through = seed.through or false,
        shapes = count_shapes(text),
      }
    end
  end
  return found
end

---Measures a text's overall size, square to the stock, and finds the face that it stands on or is
---cut down to.
---@param text Text
---@return {largest: Feature, length: number, width: number, floor: Face[]}
function texts.measure(text)
  local function size_of(stroke) return stroke.length or stroke.diameter end
  local largest, faces, floor = text.strokes[1], {}, {}
  for _, stroke in ipairs(text.strokes) do
    if size_of(stroke) > size_of(largest) + 0.001 then largest = stroke end
    lists.append(faces, stroke.faces)
    local own = stroke.is_pocket and not stroke.through and stroke.floor -- a flute has none
    floor[#floor + 1] = own and own[1] or nil
  end
  local axes = blocks.axes_of(faces[1].solid)
  local along = axes[parallel(axes[2], largest.axis, 45) and 3 or 2]:across(largest.axis).unit
  local length, width = span(faces, along), span(faces, cross(largest.axis, along))
  return records.result {
    largest = largest,
    length = math.max(length, width),
    width = math.min(length, width),
    floor = largest.is_boss and largest.floor or floor,
  }
end

return texts
