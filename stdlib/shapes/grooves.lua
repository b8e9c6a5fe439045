-- Finds ring grooves: round an outer diameter, in a bore, or in a flat face.
local lists = require "app.base.lists"
local records = require "private.records"
local rings = require "private.shapes.rings"
local stands_on_rings = require("native.rounds").stands_on_rings
local troughs = require "private.shapes.troughs"
local vectors = require "native.vectors"

local grooves = {}

---A groove that goes round an axis.
---@class Groove
---@field faces Face[] its floor and its sides
---@field floor Face[] the faces at its bottom
---@field shape "outer"|"inner"|"face" whether it goes round a diameter, lies in a bore, or is cut
---into a flat face
---@field width number at the mouth
---@field depth number its depth, measured on the lower of its two sides
---@field diameter number the diameter at its bottom. For a face groove, it is that of the outer
---wall at the mouth
---@field diameter2 number? of a face groove's inner wall
---@field angle number? between the flanks of an outer or inner groove, if both are cones
---@field sweep number how many degrees round the axis it goes
---@field origin Vector the point of the axis that is level with its middle, or with the mouth of a
---face groove
---@field axis Vector the direction of its axis, which points out of a face groove
---@field island number? how far the inner wall of a face groove rises above the floor
---@field rim number? how far the outer wall of a face groove rises above the floor

local SLOPING = 0.05
local RUN_OUT_HALF_ANGLE = 80
local NONE = {}

---@param face Face
---@param point Vector
---@return number radius of the point about the face's axis
local function radius_of(face, point) return (vectors.about(point, face.origin, face.axis)) end

---A face's pieces that lie level with it, as a keyway leaves them.
---@param face Face
---@return Face[] pieces
---@return number sweep
local function ring_of(face)
  if face.full or not face.siblings[2] then return { face }, face.sweep end
  local low, high = extent(face, face.axis)
  local pieces = {}
  local siblings = face.siblings
  for i = 1, #siblings do
    local piece = siblings[i]
    local from, to = extent(piece, face.axis)
    if not piece.feature and from < high - 0.01 and to > low + 0.01 then
      pieces[#pieces + 1] = piece
    end
  end
  return pieces, lists.sweep(pieces)
end

---Whether a ring carries a trough on. Only a run-out, as in a relief that is cut into a shoulder
---too, comes after a flat flank.
---@param ring Face
---@param from Face
---@return boolean
local function carries_on(ring, from)
  if from.normal then return ring.surface == "cone" and ring.half_angle >= RUN_OUT_HALF_ANGLE end
  return ring.normal ~= nil or ring.surface == "cone" or ring.surface == "torus" and ring.inside
end

---The floor with the blends and flanks that rise from it on the same axis.
---@param floor Face[]
---@param round Face gives the axis
---@return Face[]? faces nil if something else stands on it, as in a pocket
local function trough_of(floor, round)
  local seen = lists.set_of(floor)
  local faces, done = lists.append({}, floor), 0
  while done < #faces do
    done = done + 1
    local face = faces[done]
    local around = face:neighbours "hollow"
    for i = 1, #around do
      local other = around[i]
      if not seen[other] then
        local is_ring = rings.is_about(other, round)
        if not is_ring and done <= #floor then return nil end
        if is_ring and carries_on(other, face) then
          faces[#faces + 1], seen[other] = other, true
        end
      end
    end
  end
  return faces
end

---@param face Face
---@param round Face gives the axis
---@return boolean
local function closes_bore(face, round)
  return face.normal ~= nil
    and face:contains(vectors.at_level(round.origin, round.axis, dot(face.origin, round.axis)))
end

---How far from the floor each side of a trough rises, and where along the axis it ends.
---@param faces Face[]
---@param round Face gives the axis
---@param outward 1|-1 the way from the floor to the mouth, in radius
---@return {reach: number, level: number}[] lips low side, then high
local function lips_of(faces, round, outward)
  local lips, axis = {}, round.axis
  for _, face in ipairs(faces) do
    local is_bottom = outward < 0 and closes_bore(face, round)
    local edges = face.surface == "cylinder" and NONE -- which does not slope
      or outward > 0 and face.normal and face.outer_loop.edges or face.edges
    for i = 1, #edges do
      local point = edges[i].midpoint
      local slope = dot(face.normal or face:normal_at(point), axis)
      local side = slope > SLOPING and 1 or slope < -SLOPING and 2
      local reach = is_bottom and 0 or side and outward * radius_of(round, point)
      if side and (not lips[side] or reach > lips[side].reach) then
        lips[side] = { reach = reach, level = dot(point, axis), face = face }
      end
    end
  end
  return lips
end

---Carries a flank on over the chamfer or round at its lip, to the diameter that it is cut into.
---@param lip {reach: number, level: number, face: Face}
---@param outward 1|-1
---@param round Face gives the axis
---@param largest number a break is no larger than this
local function mend_lip(lip, outward, round, largest)
  for _, face in ipairs(lip.face:neighbours "rounded") do
    local is_break = (face.apex or face.minor_radius) and coaxial(face, round)
      and rings.break_size(face) <= largest
    local land = is_break and lists.find(face:neighbours "rounded", function(other)
      return other.surface == "cylinder" and outward * other.radius > lip.reach
        and coaxial(other, round)
    end)
    if land and (lip.face.normal or lip.face.apex) then
      local slope = lip.face.apex
        and dot(lip.face.axis, round.axis) / math.tan(math.rad(lip.face.half_angle))
      lip.level = lip.level + (slope or 0) * (land.radius - outward * lip.reach)
      lip.reach = outward * land.radius
      return
    end
  end
end

---@param face Face
---@return number radius at the bottom of a trough with this floor
---@return 1|-1 outward
local function bottom_of(face)
  if face.radius and not face.minor_radius then return face.radius, face.inside and -1 or 1 end
  local point = face.point
  local outward = dot(face:normal_at(point), (point - face.origin):across(face.axis)) > 0 and 1
    or -1
  if face.minor_radius then
    -- A floor that slopes all the way is deepest at an edge, and not where its torus is.
    local level, low, high = dot(face.origin, face.axis), extent(face, face.axis)
    if level >= low and level <= high then
      return face.radius - outward * face.minor_radius, outward
    end
  end
  local reach = math.huge
  for _, edge in ipairs(face.edges) do
    reach = math.min(reach, outward * radius_of(face, edge.from))
  end
  return outward * reach, outward
end

---@param face Face the floor, or one side of a V
---@return Groove?
local function radial_groove(face)
  local floor, sweep = ring_of(face)
  local faces = trough_of(floor, face)
  -- Only a torus slopes both ways by itself.
  if not faces or #faces == #floor and face.surface ~= "torus" then return nil end
  local radius, outward = bottom_of(face)
  local lips = lips_of(faces, face, outward)
  if not (lips[1] and lips[2]) then return nil end
  for _, lip in ipairs(lips) do
    mend_lip(lip, outward, face,
      math.min(lip.reach - outward * radius, lips[2].level - lips[1].level))
  end
  local reach = math.min(lips[1].reach, lips[2].reach)
  local depth, width = reach - outward * radius, lips[2].level - lips[1].level
  local is_void = reach == 0
  if is_void or depth < 0.01 or width < 0.01 then return nil end
  -- A flank that rises far above the other is a shoulder, with the groove at its foot.
  faces = lists.filter(faces, function(member)
    return not member.feature
      and not lists.find(
        lips,
        function(lip)
          return member.normal and lip.face == member and lip.reach > reach + 2 * depth + 0.01
        end
      )
  end)
  local middle = (lips[1].level + lips[2].level) / 2
  return records.groove {
    faces = faces,
    floor = floor,
    shape = outward > 0 and "outer" or "inner",
    sweep = sweep,
    width = width,
    depth = depth,
    diameter = 2 * radius,
    angle = lips[1].face.apex and lips[2].face.apex
      and 180 - lips[1].face.half_angle - lips[2].face.half_angle,
    axis = face.axis,
    origin = face.origin + face.axis * (middle - dot(face.origin, face.axis)),
  }
end

---@param face Face
---@return boolean
local function is_plain_floor(face)
  return face.surface == "cylinder" and face.concavity_index >= 2
end

---@param face Face
---@return boolean
local function could_be_floor(face)
  if face.surface == "cylinder" then return face.concavity_index >= 2 end
  if face.surface == "revolution" or face.surface == "torus" and not face.inside then
    return false
  end
  local around = face:neighbours "hollow"
  return (face.surface == "torus" or around[1] ~= nil) and not lists.find(around, is_plain_floor)
end

---Finds the grooves round outer diameters and in bores, whether their bottom is flat, round or a V.
---@param solid Solid
---@return Groove[]
function grooves.radial(solid)
  local found, seen, sets = {}, {}, solid.coaxial_sets
  for k = 1, #sets do
    local faces = sets[k]
    for i = 1, #faces do
      local face = faces[i]
      local groove = could_be_floor(face)
        and not (seen[face] or face.feature)
        and stands_on_rings(face)
        and radial_groove(face)
      if groove then
        found[#found + 1] = groove
        for _, member in ipairs(groove.faces) do
          seen[member] = not member.normal
        end
      end
    end
  end
  return found
end

---The flat faces that a wall stands on, directly or through a blend, with those blends.
---@param walls Face[]
---@return Face[] floors
---@return Face[] blends
local function footing(walls)
  local floors, blends = {}, {}
  for _, wall in ipairs(walls) do
    for _, other in ipairs(wall:neighbours "hollow") do
      local is_blend = other.surface == "torus" and coaxial(other, wall)
      if is_blend then blends[#blends + 1] = other end
      for _, floor in ipairs(is_blend and other:neighbours "smooth" or { other }) do
        if floor.normal and perpendicular(floor, wall) then floors[#floors + 1] = floor end
      end
    end
  end
  return floors, blends
end

---A wall of a face groove, with all its pieces.
---@class RingWall
---@field package pieces Face[]
---@field package sweep number
---@field package floors Face[]
---@field package blends Face[]

---@param face Face
---@param known table<Face, RingWall> added to
---@return RingWall
local function wall_of(face, known)
  if not known[face] then
    local pieces, sweep = ring_of(face)
    local floors, blends = footing(pieces)
    known[face] = { pieces = pieces, sweep = sweep, floors = floors, blends = blends }
  end
  return known[face]
end

---@param outer Face a hollow wall
---@param inner Face a smaller, rounded wall on the same axis
---@param known table<Face, RingWall> added to
---@return Groove?
local function face_groove(outer, inner, known)
  local outside, inside = wall_of(outer, known), wall_of(inner, known)
  local outers, inners, floors = outside.pieces, inside.pieces, outside.floors
  local floor = inside.floors[1] and lists.find(floors, function(one)
    return lists.find(inside.floors, function(other) return other.siblings == one.siblings end)
  end)
  -- With a roof as well, it is a void.
  if not floor or lists.find(floors, function(other) return opposite(other, floor) end) then
    return nil
  end
  floors = lists.filter(
    lists.joined(floors, inside.floors),
    function(one) return one.siblings == floor.siblings end
  )
  for _, piece in ipairs(floors) do
    -- Other walls on the floor make it a pocket, such as a curved slot.
    if
      lists.find(piece:neighbours "hollow", function(wall) return not coaxial(wall, outer) end)
    then
      return nil
    end
  end
  local axis, level = floor.normal, dot(floor.origin, floor.normal)
  local function is_break(face)
    return rings.break_size(face) <= (outer.radius - inner.radius) / 2
  end
  local _, top = rings.reach(outers, axis, is_break)
  local _, island = rings.reach(inners, axis, is_break)
  local mouth = math.min(top, island)
  local faces = {}
  for _, list in ipairs { outers, inners, floors, outside.blends, inside.blends } do
    lists.append(faces, list)
  end
  return records.groove {
    faces = faces,
    floor = floors,
    shape = "face",
    sweep = math.max(outside.sweep, inside.sweep),
    width = outer.radius - inner.radius,
    depth = mouth - level,
    island = island - level,
    rim = top - level,
    diameter = outer.diameter,
    diameter2 = inner.diameter,
    axis = axis,
    origin = outer.origin + axis * (mouth - dot(outer.origin, axis)),
  }
end

---@param face Face
---@return any
local function is_wall(face)
  return face.surface == "cylinder" and not face.feature and face:neighbours "hollow"[1]
end

---@param face Face
---@return any
local function is_island(face) return face.outside and is_wall(face) end

---@param a Face
---@param b Face on the same axis
---@return boolean level they share a stretch of it
local function are_level(a, b)
  local low, high = extent(a, a.axis)
  local from, to = extent(b, a.axis)
  local play = math.abs(a.radius - b.radius) -- for the rounds at their feet
  return from < high + play and low < to + play
end

---Finds the plain grooves in flat faces. Each has a flat floor between an outer wall and an inner
---wall.
---@param solid Solid
---@return Groove[]
function grooves.axial(solid)
  local found, known, sets = {}, {}, solid.coaxial_sets
  for i = 1, #sets do
    local walls = sets[i][2] and lists.find(sets[i], is_island) and lists.filter(sets[i], is_wall)
    for j = 1, walls and #walls or 0 do
      local outer = walls[j]
      for _, inner in ipairs(outer.inside and walls or NONE) do
        if inner.outside and inner.radius < outer.radius and are_level(outer, inner) then
          found[#found + 1] = face_groove(outer, inner, known)
        end
      end
    end
  end
  return found
end

---The rings in a face whose bottom is round or a V, or whose sides lean.
---@param solid Solid
---@return Groove[]
function grooves.formed(solid) return troughs.find(solid) end

return grooves
