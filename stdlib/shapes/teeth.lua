-- Finds what repeats round the axis of a turned part: the teeth of gears, pulleys, splines and
-- knurls. On any other part it finds nothing.
local access = require "shapes.access"
local contour = require "private.profile"
local lie = require "shapes.lie"
local lists = require "app.base.lists"
local records = require "private.records"
local settle = require("native.tables").settle

local teeth = {}

---The space between two teeth. It is open at both ends.
---@class ToothGap
---@field faces Face[] its flanks and its root
---@field count integer how many gaps like it there are round the axis
---@field internal boolean it opens toward the axis
---@field straight boolean it runs along the axis, and does not wind
---@field tip_diameter number the diameter over the tips of the teeth
---@field width number between the tips
---@field depth number its depth below the tips
---@field length number its length along the part's axis
---@field origin Vector the centre of its mouth
---@field axis Vector the direction out of its mouth
---@field directions Vector[] the ways in for a tool. They lie along the part's axis if that is
---possible, since one setup then cuts all the gaps. Otherwise the tool comes in through the mouth

---An outline that repeats round the axis, with pointed or rounded tips.
---@class ToothedOutline
---@field faces Face[] its walls
---@field count integer how many teeth it has
---@field length number along the axis
---@field axis Vector the direction of the part's axis
---@field directions Vector[] the directions from which a tool can cut it

-- A gap has two flanks and a root, each perhaps in a few pieces, and the rounds between them.
local MOST_FACES = 16
-- Like teeth differ by less than this, in mm.
local ALIKE = 0.02
local NONE = {}

---Where a tip gives way to a gap.
---@param face Face
---@param tip Face
---@return Vector
local function lip_of(face, tip) return face:edges_with(tip)[1].midpoint end

---@param faces Face[]
---@param lips Vector[]
---@param tip Face
---@return ToothGap
local function gap_of(faces, lips, tip)
  local profile = tip.solid.profile --[[@as Profile]]
  local along, middle = profile.axis, (lips[1] + lips[2]) / 2
  local mouth = (middle - profile.origin):across(along).unit * (tip.inside and -1 or 1)
  local _, winding = lie.along(faces, along)
  local low, high = extent(faces, along)
  local depth = 0
  if not winding[1] then depth = dot(middle, mouth) - extent(faces, mouth) end
  for _, face in ipairs(winding) do
    for _, edge in ipairs(face.edges) do
      local radius = (edge.midpoint - profile.origin):across(along).length
      depth = math.max(depth, math.abs(tip.radius - radius))
    end
  end
  return {
    faces = faces, count = 0, internal = tip.inside, straight = not winding[1],
    tip_diameter = tip.diameter, width = (lips[2] - lips[1]):across(along).length, depth = depth,
    length = high - low, origin = middle + along * ((low + high) / 2 - dot(middle, along)),
    axis = mouth, directions = NONE,
  }
end

---@param face Face
---@param axis Vector
---@return boolean foreign it is no side or root of a gap
local function is_foreign(face, axis)
  return face.feature ~= nil or face.full or face.normal ~= nil and parallel(face.normal, axis)
end

---The gap that starts at a flank, if it leads to one other tip and nothing closes its ends.
---@param flank Face
---@param is_tip table<Face, true>
---@param seen table<Face, true> added to
---@return ToothGap?
local function gap_from(flank, is_tip, seen)
  local axis, count, is_open, tips, lips = flank.solid.profile.axis, 0, true, {}, {}
  local faces = lists.flood(flank, seen, function(face)
    count = count + 1
    is_open = is_open and count <= MOST_FACES
    return lists.filter(is_open and face:neighbours() or NONE, function(other)
      if is_tip[other] then
        if other ~= tips[1] and other ~= tips[2] then
          tips[#tips + 1], lips[#lips + 1] = other, lip_of(face, other)
        end
        return false
      end
      local belongs = face:meets(other) ~= "convex" or lie.is_along(other, axis)
      is_open = is_open and not (belongs and is_foreign(other, axis))
      return belongs
    end)
  end)
  local gap = is_open and #tips == 2 and gap_of(faces, lips, tips[1])
  return gap and gap.depth > ALIKE and gap or nil
end

---@param gaps ToothGap[]
---@return ToothGap[] most those of the commonest size
local function commonest(gaps)
  local best, left = NONE, gaps
  while #left > #best do
    local first, like, others = left[1], {}, {}
    for _, gap in ipairs(left) do
      local is_like = near(gap.width, first.width, ALIKE) and near(gap.depth, first.depth, ALIKE)
      table.insert(is_like and like or others, gap)
    end
    best, left = #like > #best and like or best, others
  end
  return best
end

---@param tips Face[] the pieces of one cylinder
---@return ToothGap[]
local function gaps_between(tips)
  local axis, is_tip, seen, gaps = tips[1].solid.profile.axis, lists.set_of(tips), {}, {}
  for _, tip in ipairs(tips) do
    for _, flank in ipairs(tip:neighbours "rounded") do
      if not (seen[flank] or is_foreign(flank, axis) or coaxial(flank, tip)) then
        gaps[#gaps + 1] = gap_from(flank, is_tip, seen)
      end
    end
  end
  return commonest(gaps)
end

---Straight teeth are all in view from the same ends, so one of them answers for the rest.
---@param gaps ToothGap[] changed
local function add_directions(gaps)
  local first = gaps[1]
  local along = first.faces[1].solid.profile.axis
  local ends = first.straight and access.among(first.faces, { along, -along }) or NONE
  for _, gap in ipairs(gaps) do
    gap.directions = lists.joined(ends, { not (ends[1] or gap.internal) and gap.axis or nil })
  end
end

---The gaps between teeth whose tips lie on one cylinder round the axis.
---@param solid Solid
---@param min_count integer
---@return ToothGap[]
function teeth.gaps(solid, min_count)
  local found, seen, profile = {}, {}, solid.profile
  for _, ring in ipairs(profile and not profile.exact and contour.rings(profile) or NONE) do
    local tips = ring.face.surface == "cylinder" and ring.face.siblings
    if tips and #tips >= min_count and not seen[tips] then
      local gaps = gaps_between(tips)
      seen[tips] = true
      if gaps[1] and #gaps >= min_count then
        add_directions(gaps)
        for _, gap in ipairs(gaps) do
          gap.count = #gaps
          found[#found + 1] = records.result(settle(gap))
        end
      end
    end
  end
  return found
end

---How many times a loop repeats round an axis.
---@param loop Loop
---@param profile Profile
---@return integer
local function repeats_of(loop, profile)
  local points, radii = loop.points, {}
  for i, point in ipairs(points) do
    radii[i] = (point - profile.origin):across(profile.axis).length
  end
  for period = 1, math.min(MOST_FACES, #points // 2) do
    local repeats = #points % period == 0
    for i = 1, repeats and #points or 0 do
      local later = (i + period - 1) % #points + 1
      repeats = repeats and near(radii[i], radii[later], ALIKE)
        and near(loop.edges[i].length, loop.edges[later].length, ALIKE)
    end
    if repeats then return #points // period end
  end
  return 1
end

---@param wall Face
---@return boolean
local function is_hollow(wall) return wall.inside or wall.concavity_index > 0 end

---Finds toothed outlines, such as a sprocket's. Their walls go round an end face and repeat round
---the axis, with a hollow between each two teeth.
---@param solid Solid
---@param min_count integer
---@return ToothedOutline[]
function teeth.outlines(solid, min_count)
  local found, profile = {}, solid.profile
  for _, ring in ipairs(profile and not profile.exact and contour.rings(profile) or NONE) do
    local loop = ring.face.normal and ring.face.concavity_index == 0 and ring.face.outer_loop
    local walls = loop and #loop.edges >= 2 * min_count and loop:neighbours()
    if profile and loop and walls and not lists.any_taken(walls) then
      local along, count = profile.axis, repeats_of(loop, profile)
      local _, others = lie.along(walls, along)
      if count >= min_count and not others[1] and lists.find(walls, is_hollow) then
        found[#found + 1] = records.result {
          faces = walls, count = count, length = span(walls, along), axis = along,
          directions = access.among(walls, { along, -along }),
        }
      end
    end
  end
  return found
end

return teeth
