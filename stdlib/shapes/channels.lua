-- Measures recesses that run one way: slots and steps.
local lie = require "shapes.lie"
local lists = require "app.base.lists"
local recesses = require "shapes.recesses"
local records = require "private.records"
local released = require "private.released"
local terms = require "shapes.terms"
local walks = require "shapes.walks"

local channels = {}

---A recess that runs straight in one direction, such as a slot or a step.
---@class Channel
---@field faces Face[] its floor and walls
---@field along Vector the direction in which it runs
---@field mouth Vector the direction out of it, which is square to `along`
---@field rims Face[] the faces that it is cut into, on each side of its mouth. A chamfer or round
---on the edge is passed over
---@field width number its width at the mouth
---@field depth number its depth below the mouth
---@field length number its length in the direction `along`
---@field origin Vector the centre of the mouth

---The straight edges where faces that run along an axis give way to others.
---@param faces Face[]
---@param along Vector
---@return Edge[] lips
---@return Face[] rims
local function lips_of(faces, along)
  local lips, rims = {}, {}
  for i, rim in ipairs(walks.rims(faces, faces, along)) do
    lips[i], rims[i] = rim.edge, terms.face_beyond(rim)
  end
  return lips, rims
end

---Where the lips would be if sloping sides ran on through their broken edges, up to the mouth.
---@param lips Edge[]
---@param rims Face[]
---@param faces Face[]
---@param across Vector
---@param mouth Vector
---@return number left
---@return number right
local function unbroken_lips(lips, rims, faces, across, mouth)
  local left, right = extent(lips, across)
  for i, lip in ipairs(lips) do
    local rim = rims[i]
    local rise = rim.normal and same_direction(rim, mouth) and lie.level(rim) - dot(lip.from, mouth)
    local side = rise and rise > config.tolerance.length and lists.find(faces, function(face)
      return face.normal and lists.find(lip.faces, function(own) return own == face end)
    end)
    if side and not parallel(side, across) and dot(side.normal, mouth) > 0 then
      local at = dot(lip.from, across) - rise * dot(side.normal, mouth) / dot(side.normal, across)
      left, right = math.min(left, at), math.max(right, at)
    end
  end
  return left, right
end

---Measures the width, depth and length of some faces that all run in the direction `along`.
---@param faces Face[]
---@param along Vector
---@param mouth? Vector the direction out of the channel. By default the term "mouth_of_channel"
---decides it
---@return Channel
function channels.measure(faces, along, mouth)
  local lips, rims = lips_of(faces, along)
  mouth = mouth or terms.mouth_of_channel(faces, rims, along)
  local across = cross(mouth, along)
  local left, right = 0, 0
  if lips[2] then left, right = unbroken_lips(lips, rims, faces, across, mouth) end
  -- Where one side runs out in a curve, all the straight lips may be on the other.
  if right - left <= config.tolerance.length then left, right = extent(faces, across) end
  local bottom, top = terms.unbroken_extent(faces, mouth)
  -- A chamfer round the end of a channel goes lower than its floor, but makes it no deeper.
  if #lie.along(faces, mouth) < #faces then
    bottom = extent(faces, mouth)
  end
  local start, finish = terms.unbroken_extent(faces, along)
  return records.channel {
    faces = faces,
    along = along,
    mouth = mouth,
    rims = rims,
    width = right - left,
    depth = top - bottom,
    length = finish - start,
    origin = across * ((left + right) / 2) + mouth * top + along * ((start + finish) / 2),
  }
end

---The directions from which a tool can cut a channel. The term "ways_into_channel" decides them.
---@param channel Channel
---@param seen? Face[] the faces that a tool must be able to see through the mouth. By default it
---must see them all
---@return Vector[]
function channels.directions(channel, seen) return released.ways_into_channel(channel, seen) end

---The direction in which the floor and all the walls of a recess run, as those of a through slot
---do. It is nil if there is no such direction.
---@param recess Recess
---@return Vector?
function channels.along(recess)
  if not recess.floor[1] then return recess.axis end
  return lie.common_axis(recess.form, config.recesses.max_draft)
end

---Whether a direction lies along one of the stock's edges.
---@param direction Vector
---@param solid Solid
---@return boolean
function channels.is_square(direction, solid) return lie.is_square(direction, solid) end

---Takes a direction along a recess's floor, and gives the nearest direction of the stock. If the
---floor is not square to the stock, it gives the direction unchanged.
---@param direction Vector
---@param recess Recess
---@return Vector
function channels.nearest_square(direction, recess)
  local solid = recess.faces[1].solid
  return lie.is_square(recess.axis, solid) and lie.nearest_square(direction, solid)
    or direction.unit
end

---Whether a recess runs the whole length of the part in a direction. It may fall short by
---`recesses.max_rim`, to allow for chamfers.
---@param recess Recess
---@param along Vector
---@return boolean
function channels.runs_through(recess, along)
  return span(recess.faces, along) >= span(recess.faces[1].solid, along) - config.recesses.max_rim
end

---How many of the part's corners a recess cuts off, when you look straight at its floor. The term
---"corners_cut" decides this.
---@param recess Recess
---@return integer
function channels.corners_cut(recess) return released.corners_cut(recess) end

---Finds the slots that cross each other and share one floor, and gives a recess for each slot. The
---term "crossing" decides which they are.
---@param solid Solid
---@return Recess[]
function channels.crossing(solid) return released.crossing(recesses.find(solid)) end

---Finds saw cuts, which are pairs of flat faces that look at each other across a gap of at most
---`widest`. The term "slits" decides which they are.
---@param solid Solid
---@param widest number
---@return {faces: Face[], along: Vector, mouth: Vector}[]
function channels.slits(solid, widest) return released.slits(solid, widest) end

return channels
