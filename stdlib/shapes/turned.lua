-- Finds what a lathe makes on a turned part: diameters, shoulders and forms, and the flats and
-- keyways that are cut into them. On any other part it finds nothing.
local access = require "shapes.access"
local contour = require "private.profile"
local lists = require "app.base.lists"
local records = require "private.records"
local rings_about = require "private.shapes.rings"
local skylines = require "private.shapes.skylines"
local terms = require "shapes.terms"

local turned = {}

---A diameter, a shoulder or a form that one pass of a lathe tool makes.
---@class TurnedStretch
---@field faces Face[] its faces
---@field diameter number its largest diameter
---@field diameter2 number its smallest diameter
---@field length number along the axis
---@field internal boolean it faces the axis
---@field origin Vector the centre of the end that a tool meets first
---@field axis Vector the direction out of that end
---@field directions Vector[] the ends of the part from which a tool can see it. If it is hidden
---from both ends, both are given

---A flat that is milled on a turned diameter.
---@class Flat
---@field faces Face[] the flat first, then the walls at its ends
---@field floor Face[] the flat face, or its pieces
---@field length number along the part's axis
---@field width number its width across the part's axis
---@field depth number below the diameter that it is cut into
---@field origin Vector its middle
---@field axis Vector the direction that it faces

-- Rounding in real files moves the ends of faces by more than it moves their surfaces.
local TOUCHING = 0.01
local NONE = {}

---@type fun(solid: Solid): table<Face, Ring>
local rings_by_face = lists.once(function(solid)
  local by_face = {}
  for _, ring in ipairs(contour.rings(solid.profile)) do by_face[ring.face] = ring end
  return by_face
end)

---Whether a spinning tool could leave the face. The root between two gear teeth is round about the
---axis too, and the end of a keyway square to it, but walls stand in the tool's way.
---@param ring Ring
---@return boolean
local function is_open_all_round(ring)
  local face = ring.face
  if face.concavity_index == 0 or face.full then return true end
  local rings = rings_by_face(face.solid)
  for _, loop in ipairs(face.outer_loops) do
    for _, edge in ipairs(loop.edges) do
      if edge.bend == "concave" and not rings[edge:other(face)] then return false end
    end
  end
  return true
end

---The rings that no feature has taken, a lathe can reach, and a test accepts.
---@param solid Solid
---@param accepts fun(ring: Ring): any
---@return Ring[]
local function free_rings(solid, accepts)
  return lists.filter(contour.rings(solid.profile), function(ring)
    return not ring.face.feature and accepts(ring) and is_open_all_round(ring)
  end)
end

---@param rings Ring[]
---@return Ring all that they sweep, with `faces`
local function merged(rings)
  local all = { faces = {}, low = math.huge, high = -math.huge, inner = math.huge, outer = 0 }
  for i, ring in ipairs(rings) do
    all.faces[i], all.outward = ring.face, all.outward or ring.outward
    all.low, all.high = math.min(all.low, ring.low), math.max(all.high, ring.high)
    all.inner, all.outer = math.min(all.inner, ring.inner), math.max(all.outer, ring.outer)
  end
  return all
end

---@type fun(profile: Profile): Skyline
local seen_from_chuck = lists.once(function(profile)
  return skylines.of(contour.rings(profile), false)
end)

---@type fun(profile: Profile): Skyline
local seen_from_tail = lists.once(function(profile)
  return skylines.of(contour.rings(profile), true)
end)

---Whether nothing between an end of the part and a level hides a stretch.
---@param all Ring
---@param skyline Skyline
---@param level number
---@return boolean
local function is_in_view(all, skyline, level)
  local outer, inner = skyline:reach_to(level + TOUCHING)
  if all.outward then return outer <= all.outer + TOUCHING end
  return inner >= all.inner - TOUCHING
end

---The ends from which a stretch can be reached, the one away from the chuck first.
---@param all Ring
---@param profile Profile
---@return Vector[]
local function ways_in(all, profile)
  local from_tail = is_in_view(all, seen_from_tail(profile), -all.high)
  local from_chuck = is_in_view(all, seen_from_chuck(profile), all.low)
  if not (from_tail or from_chuck) and all.outward then
    -- The side of an island in an end face is hidden from the side, but not from that end.
    local face = all.faces[1]
    if face.solid:ray(face.point, face:normal_at(face.point)) then
      from_tail, from_chuck = face:visible_from(profile.axis), face:visible_from(-profile.axis)
    end
  end
  if from_tail == from_chuck then return { profile.axis, -profile.axis } end
  return { from_tail and profile.axis or -profile.axis }
end

---@param rings Ring[]
---@param directions Vector[]?
---@param is_break? fun(face: Face): any
---@return TurnedStretch
local function stretch_of(rings, directions, is_break)
  local all, profile = merged(rings), rings[1].face.solid.profile
  directions = directions or ways_in(all, profile)
  if is_break then
    local zero, low, high = dot(profile.origin, profile.axis),
      rings_about.reach(all.faces, profile.axis, is_break)
    all.low, all.high = low - zero, high - zero
  end
  local level = dot(directions[1], profile.axis) > 0 and all.high or all.low
  return records.turned_stretch {
    faces = all.faces, diameter = 2 * all.outer, diameter2 = 2 * all.inner,
    length = all.high - all.low, internal = not all.outward,
    origin = profile.origin + profile.axis * level, axis = directions[1], directions = directions,
  }
end

---@param rings Ring[]
---@return Ring[][] groups those on one surface together, each from the chuck outward
local function by_surface(rings)
  local groups = lists.groups(rings, function(ring) return ring.face.siblings end)
  for _, group in ipairs(groups) do
    if group[2] then table.sort(group, function(a, b) return a.low < b.low end) end
  end
  return groups
end

---Whether a diameter runs on across a gap: nothing there is larger, or a diameter of its own.
---@param ring Ring beyond the gap
---@param from number where the gap starts
---@return boolean
local function runs_on(ring, from)
  if ring.low <= from + TOUCHING then return true end
  local skyline = seen_from_chuck(ring.face.solid.profile)
  for i = skyline:count_to(from - TOUCHING) + 1, skyline:count_to(ring.low + TOUCHING) do
    local other = skyline.rings[i]
    local is_in_the_way = other.outer > ring.outer + TOUCHING
      or other.outward and other.face.surface == "cylinder" and not other.face.feature
    if is_in_the_way and other.high <= ring.low + TOUCHING then return false end
  end
  return true
end

---Finds the outer diameters. A diameter counts as one even where grooves, keyways, flats or cross
---holes interrupt it.
---@param solid Solid
---@param is_break? fun(face: Face): any says whether a cone or torus is only a chamfer or a round
---on the edge of a diameter
---@return TurnedStretch[]
function turned.diameters(solid, is_break)
  if not solid.profile then return NONE end
  local found = {}
  local rings = free_rings(solid, function(ring)
    return ring.outward and ring.face.surface == "cylinder"
  end)
  for _, group in ipairs(by_surface(rings)) do
    local run, reach = {}, group[1].high
    for _, ring in ipairs(group) do
      if not runs_on(ring, reach) then
        found[#found + 1], run = stretch_of(run, nil, is_break), {}
      end
      run[#run + 1], reach = ring, math.max(reach, ring.high)
    end
    found[#found + 1] = stretch_of(run, nil, is_break)
  end
  return found
end

---The shoulders and end faces, with those on one plane together.
---@param solid Solid
---@return TurnedStretch[]
function turned.shoulders(solid)
  if not solid.profile then return NONE end
  local found, axis = {}, solid.profile.axis
  local rings = free_rings(solid, function(ring) return ring.face.normal end)
  for i, group in ipairs(by_surface(rings)) do
    found[i] = stretch_of(group, { dot(group[1].face.normal, axis) > 0 and axis or -axis })
  end
  return found
end

---The connected runs of curved faces round the axis that no feature has taken.
---@param solid Solid
---@return TurnedStretch[]
function turned.forms(solid)
  if not solid.profile then return NONE end
  local found, seen, by_face = {}, {}, rings_by_face(solid)
  local rings = free_rings(solid, function(ring) return not ring.face.normal end)
  local is_free = lists.set_of(rings)
  local function next_to(ring)
    local around = {}
    for _, face in ipairs(ring.face:neighbours()) do
      if is_free[by_face[face] or NONE] then around[#around + 1] = by_face[face] end
    end
    return around
  end
  for _, ring in ipairs(rings) do
    if not seen[ring] then
      local run = lists.flood(ring, seen, next_to)
      -- A ball end hides behind a shank of its own size.
      local ends = access.among(merged(run).faces, { solid.profile.axis, -solid.profile.axis })
      found[#found + 1] = stretch_of(run, #ends == 1 and ends or nil)
    end
  end
  return found
end

---The walls that end a flat, without a shoulder that it runs up to.
---@param face Face
---@param axis Vector
---@return Face[]? walls nil if one runs along it, as in a keyway
local function end_walls(face, axis)
  local walls, rings = {}, rings_by_face(face.solid)
  for _, edge in ipairs(face.outer_loop.edges) do
    -- The broken edge of a wall runs into the flat, but is no wall itself.
    if edge.bend == "concave" and not terms.is_small_break(edge:other(face)) then
      if not (edge.direction and perpendicular(edge, axis)) then return nil end
      local wall = edge:other(face)
      local is_shoulder = rings[wall] and is_open_all_round(rings[wall])
      if not (is_shoulder or wall.feature) then walls[#walls + 1] = wall end
    end
  end
  return walls
end

---Where a flat starts and ends: beyond a broken edge, but not beyond the wall that it runs up to.
---@param floor Face[]
---@param axis Vector
---@return number low
---@return number high
local function ends_of(floor, axis)
  local low, high = extent(floor, axis)
  local from, to = terms.unbroken_extent(floor, axis)
  local most = config.recesses.max_rim
  if from and low - from + to - high <= math.min(2 * most, (high - low) / 2) then
    low, high = from, to
  end
  for _, face in ipairs(floor) do
    for _, wall in ipairs(face:neighbours "concave") do
      local level = wall.normal and parallel(wall.normal, axis) and dot(wall.point, axis)
      if level and dot(wall.normal, axis) > 0 then
        low = level - low <= most and level or low
      elseif level then
        high = high - level <= most and level or high
      end
    end
  end
  return low, high
end

---@param face Face along the axis
---@param profile Profile
---@return Flat?
local function flat_of(face, profile)
  local height = dot(face.origin - profile.origin, face.normal)
  local across = cross(profile.axis, face.normal).unit
  local left, right = extent(face, across)
  local middle = dot(profile.origin, across)
  local walls = height > -TOUCHING and left < middle and middle < right
    and end_walls(face, profile.axis)
  if not walls then return nil end
  local reach = math.max(middle - left, right - middle)
  local start, finish = ends_of({ face }, profile.axis)
  return records.flat {
    faces = lists.append({ face }, walls), floor = { face }, length = finish - start,
    width = right - left, depth = math.sqrt(height ^ 2 + reach ^ 2) - height,
    origin = face.centroid, axis = face.normal,
  }
end

---Whether one pass of a cutter makes both: no more than a groove or a hole parts them.
---@param first Flat
---@param second Flat further along the axis, in the same plane
---@param axis Vector
---@return boolean
local function are_one_flat(first, second, axis)
  local _, from = extent(first.floor[#first.floor], axis)
  local gap = extent(second.floor, axis) - from
  local start = first.origin + axis * (from - dot(first.origin, axis)) + first.axis * TOUCHING
  return gap <= first.width
    and not first.faces[1].solid:ray(start - axis * TOUCHING, axis, gap + 2 * TOUCHING)
end

---@param pieces Flat[] in one plane
---@param axis Vector
---@return Flat[]
local function joined_flats(pieces, axis)
  table.sort(pieces, function(a, b) return dot(a.origin, axis) < dot(b.origin, axis) end)
  local runs = lists.stretches(pieces, function(a, b) return are_one_flat(a, b, axis) end)
  return lists.map(runs, function(run)
    local flat = run[1]
    if not run[2] then return flat end
    for i = 2, #run do
      lists.append(flat.faces, run[i].faces)
      lists.append(flat.floor, run[i].floor)
      flat.width, flat.depth = math.max(flat.width, run[i].width),
        math.max(flat.depth, run[i].depth)
    end
    local low, high = ends_of(flat.floor, axis)
    flat.length, flat.origin = high - low,
      flat.origin + axis * ((low + high) / 2 - dot(flat.origin, axis))
    return records.flat(flat)
  end)
end

---Finds the flats on a turned part. A flat lies along the axis, faces away from it, and is open at
---both sides. If grooves have cut it into pieces, they are put together.
---@param solid Solid
---@return Flat[]
function turned.flats(solid)
  local found, profile = {}, solid.profile
  if not profile or profile.exact then return found end
  for _, face in ipairs(solid:faces_of "plane") do
    if not face.feature and perpendicular(face.normal, profile.axis) then
      found[#found + 1] = flat_of(face, profile)
    end
  end
  local planes = lists.groups(found, function(flat) return flat.floor[1].siblings end)
  return lists.flattened(lists.map(planes, function(pieces)
    return joined_flats(pieces, profile.axis)
  end))
end

---Whether a feature lies on the axis of a turned part, with all its faces round it.
---@param feature Feature
---@return boolean
function turned.is_on_axis(feature)
  local solid = feature.faces[1] and feature.faces[1].solid
  if not (solid and solid.profile) then return false end
  local rings, is_round = rings_by_face(solid), false
  for _, face in ipairs(feature.faces) do
    if not rings[face] then return false end
    is_round = is_round or not face.normal
  end
  return is_round
end

---The ends of the part from which a lathe reaches a feature that is on its axis.
---@param feature Feature
---@return Vector[]
function turned.directions(feature)
  local rings, solid = {}, feature.faces[1].solid
  for i, face in ipairs(feature.faces) do rings[i] = rings_by_face(solid)[face] end
  return ways_in(merged(rings), solid.profile)
end

---How far the shoulder beside an outer or inner groove rises above the groove's mouth. This tells a
---relief at the foot of a shoulder from a groove in the middle of a diameter.
---@param groove Feature a groove on the part's axis
---@return number
function turned.shoulder_height(groove)
  local rings, height = rings_by_face(groove.faces[1].solid), 0
  for _, face in ipairs(groove.faces) do
    for _, other in ipairs(face:neighbours "hollow") do
      local ring = other.normal and rings[other]
      if ring then
        local rise = groove.shape == "outer" and ring.outer - groove.diameter / 2
          or groove.diameter / 2 - ring.inner
        height = math.max(height, rise - groove.depth)
      end
    end
  end
  return height
end

---Finds the diameter or the bore that a pocket or a slot runs along, as a keyway does. The recess
---must be centred on the part's axis. In the result, `width` is the size of the recess across that
---axis, and `length` its size along it.
---@param recess Feature
---@return {diameter: number, width: number, length: number, internal: boolean}? seat
function turned.seat_of(recess)
  local solid = recess.faces[1] and recess.faces[1].solid
  local profile, sides = solid and solid.profile, {}
  if not profile then return nil end
  for _, face in ipairs(recess.faces) do
    if face.normal and perpendicular(face.normal, profile.axis) then sides[#sides + 1] = face end
  end
  for _, side in ipairs(sides) do
    local half = dot(profile.origin - side.origin, side.normal)
    local round = half > 0 and lists.find(sides, function(other)
      return opposite(side, other) and near(distance(profile.origin, other), half, TOUCHING)
    end) and lists.find(side:neighbours "rounded", function(face)
      return rings_by_face(solid)[face] and (face.surface == "cylinder" or face.surface == "cone")
    end)
    if round then
      return records.result {
        diameter = 2 * rings_by_face(solid)[round].outer, width = 2 * half,
        length = span(recess.faces, profile.axis), internal = round.inside,
      }
    end
  end
end

return turned
