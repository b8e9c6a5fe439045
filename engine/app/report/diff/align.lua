-- Finds the motion that lays a part on its earlier revision. Faces that have kept their size
-- propose motions, and the one that brings the most faces together is taken.
local Motion = require "app.report.diff.motion"
local lists = require "app.base.lists"
local points = require "native.points"
local sorted = require "app.base.sorted"

-- How many kinds of face propose motions, how many faces of each, and with how many directions.
local ANCHORS, TWINS, POINTERS = 5, 12, 12
-- Faces on which a motion is scored.
local WITNESSES = 150
-- Faces this close have been brought together. It is loose, as the comparison comes later.
local TOGETHER = 0.02
-- Directions nearer than this sine to one another fix no turn.
local LEAST_SINE = 0.05
local SAME_COSINE = 1e-4

---A key that is the same for faces of one shape and size.
---@type fun(face: Face): string
local kind_of = lists.once(function(face)
  -- The offset keeps round sizes away from the limits of rounding.
  return ("%s %.4g %.2f"):format(face.surface, face.area * 1.00001234, (face.radius or 0) + 0.00123)
end)

---@param face Face
---@return Vector?
local function direction_of(face) return face.normal or face.axis end

---@param faces Face[]
---@return Vector
local function middle_of(faces)
  local sum = vector(0, 0, 0)
  for _, face in ipairs(faces) do sum = sum + face.centroid end
  return sum / #faces
end

---@param solid Solid
---@return table<string, Face[]> groups the outermost face of each first, as it has fewest twins
local function kinds_in(solid)
  local kinds = {}
  for _, group in ipairs(lists.groups(solid.faces, kind_of)) do
    local middle, away = middle_of(group), {}
    for _, face in ipairs(group) do away[face] = (face.centroid - middle).length end
    kinds[kind_of(group[1])] = sorted.sort(group, function(a, b) return away[a] > away[b] end)
  end
  return kinds
end

---@param solid Solid
---@return Vector[] directions of normals and axes, those of most area first
local function main_directions(solid)
  local found, by_key = {}, {}
  for _, face in ipairs(solid.faces) do
    local way = direction_of(face)
    if way then
      local key = ("%.3f"):format(math.abs(way.x * 0.8147 + way.y * 0.5313 + way.z * 0.2321))
      if not by_key[key] then
        by_key[key] = { way = way, area = 0 }
        found[#found + 1] = by_key[key]
      end
      by_key[key].area = by_key[key].area + face.area
    end
  end
  sorted.sort(found, function(a, b) return a.area > b.area end)
  return lists.map(found, function(each) return each.way end)
end

---@class Aligning one of the two solids
---@field solid Solid
---@field kinds table<string, Face[]>
---@field directions Vector[]

---@param old Aligning
---@param new Aligning
---@return string[] kinds that both have, the rarest and then the largest first
local function shared_kinds(old, new)
  local shared = lists.filter(sorted.keys(old.kinds), function(kind) return new.kinds[kind] end)
  return sorted.sort(shared, function(a, b)
    local count_a, count_b = #old.kinds[a] + #new.kinds[a], #old.kinds[b] + #new.kinds[b]
    if count_a ~= count_b then return count_a < count_b end
    return old.kinds[a][1].area > old.kinds[b][1].area
  end)
end

---Ways to fix the turn about an anchor's direction: by a main direction, or toward another face.
---@param old Aligning
---@param new Aligning
---@param shared string[]
---@param from Frame of the old anchor, without its `x`
---@return {way: Vector, twins: fun(to: Frame): Vector[]}[]
local function pointers(old, new, shared, from)
  local found = {}
  local main = lists.find(old.directions,
    function(way) return way:across(from.z).length > LEAST_SINE end)
  found[1] = main and { way = main, twins = function(to)
    local ways = {}
    for i = 1, math.min(#new.directions, POINTERS) do
      for _, way in ipairs { new.directions[i], -new.directions[i] } do
        ways[#ways + 1] = near(dot(way, to.z), dot(main, from.z), SAME_COSINE) and way or nil
      end
    end
    return ways
  end }
  for _, kind in ipairs(shared) do
    local offset = old.kinds[kind][1].centroid - from.origin
    if offset:across(from.z).length > LEAST_SINE * old.solid.size then
      found[#found + 1] = { way = offset, twins = function(to)
        local ways = {}
        for _, face in ipairs(new.kinds[kind]) do
          local way = face.centroid - to.origin
          local is_twin = near(way.length, offset.length, TOGETHER)
            and near(dot(way, to.z), dot(offset, from.z), TOGETHER)
          ways[#ways + 1] = is_twin and #ways < POINTERS and way or nil
        end
        return ways
      end }
      if #found > 2 then break end
    end
  end
  -- A part that is round all over may be turned any way, so it is turned least.
  local any = from.z:any_perpendicular()
  found[1] = found[1] or { way = any, twins = function(to)
    return { any:across(to.z).length > LEAST_SINE and any or to.z:any_perpendicular() }
  end }
  return found
end

---@param old Aligning
---@param new Aligning
---@param shared string[]
---@param anchor Face of the old solid
---@param propose fun(from: Frame, to: Frame)
local function propose_by_anchor(old, new, shared, anchor, propose)
  local from, twins = { origin = anchor.centroid, z = direction_of(anchor) },
    new.kinds[kind_of(anchor)]
  for _, pointer in ipairs(pointers(old, new, shared, from)) do
    from.x = pointer.way:across(from.z).unit
    for i = 1, math.min(#twins, TWINS) do
      local twin = twins[i]
      for _, z in ipairs(twin.normal and { twin.normal } or { twin.axis, -twin.axis }) do
        local to = { origin = twin.centroid, z = z }
        for _, way in ipairs(pointer.twins(to)) do
          to.x = way:across(z).unit
          propose(to, from)
        end
      end
    end
  end
end

---@param old Aligning
---@param new Aligning
---@param propose fun(from: Frame, to: Frame)
local function propose_by_faces(old, new, propose)
  local shared, anchors = shared_kinds(old, new), 0
  for _, kind in ipairs(shared) do
    local faces = old.kinds[kind]
    if direction_of(faces[1]) and anchors < ANCHORS then
      anchors = anchors + 1
      propose_by_anchor(old, new, shared, faces[1], propose)
      -- Of the two ends of a part that has grown, either may be the one that stayed.
      if #faces == 2 then propose_by_anchor(old, new, shared, faces[2], propose) end
    end
  end
end

---Where no face has kept its size, the two blocks of stock are laid together: by a corner, or by
---the middle of a side.
---@param old Solid
---@param new Solid
---@param propose fun(from: Frame, to: Frame)
local function propose_by_stock(old, new, propose)
  local stock = new.stock
  local ways = { stock.x, -stock.x, stock.y, -stock.y, stock.z, -stock.z }
  local function frame(block, x, z, shares)
    local sides = { block.x * block.length, block.y * block.width, block.z * block.height }
    local origin = block.origin + (sides[1] + sides[2] + sides[3]) / 2
    for i, way in ipairs { x, cross(z, x), z } do
      for _, side in ipairs(sides) do
        origin = origin - way * (shares[i] * math.abs(dot(side, way)))
      end
    end
    return { x = x, z = z, origin = origin }
  end
  for _, shares in ipairs { { 0.5, 0.5, 0.5 }, { 0.5, 0, 0 }, { 0, 0, 0.5 } } do
    local goal = frame(old.stock, old.stock.x, old.stock.z, shares)
    for _, x in ipairs(ways) do
      for _, z in ipairs(ways) do
        if math.abs(dot(x, z)) < 0.5 then propose(frame(stock, x, z, shares), goal) end
      end
    end
  end
end

---@param old Solid
---@param new Aligning
---@return fun(motion: Motion): number score for faces in place, less in plane or on axis
local function scorer(old, new)
  local middle = (old.box.low + old.box.high) / 2
  local function foot(normal, point) return normal * (dot(normal, point - middle) + old.size) end
  local centroids = points.of(lists.map(old.faces, function(face) return face.centroid end), {})
  local planes = points.of(lists.map(old:faces_of "plane",
    function(face) return foot(face.normal, face.centroid) end), {})
  local function axis_foot(origin, axis) return (origin - middle):across(axis) end
  local rounds = lists.map(old.coaxial_sets, function(set) return set[1] end)
  local axes = points.of(lists.map(rounds, function(f) return axis_foot(f.origin, f.axis) end), {})
  local function is_on_axis(face, motion)
    local axis = face.axis and face.origin and motion:direction(face.axis)
    local other = axis and rounds[axes:at(axis_foot(motion:point(face.origin), axis), TOGETHER)
      or 0]
    return other and parallel(other.axis, axis)
  end
  local function twin_of(face, place, motion)
    local way = direction_of(face)
    return lists.find(centroids:within(place, TOGETHER), function(i)
      local twin = old.faces[i]
      return twin.surface == face.surface and near(twin.radius or 0, face.radius or 0, TOGETHER)
        and (not way or parallel(direction_of(twin) or way, motion:direction(way)))
    end)
  end
  -- A face of every kind comes before the second of any, as the rare ones tell most.
  local witnesses, kinds = {}, sorted.keys(new.kinds)
  for round = 1, WITNESSES do
    for _, kind in ipairs(#witnesses < WITNESSES and kinds or {}) do
      witnesses[#witnesses + 1] = #witnesses < WITNESSES and new.kinds[kind][round] or nil
    end
  end
  return function(motion)
    local score = 0
    for _, face in ipairs(witnesses) do
      -- The many small faces of one pocket must not outvote the outside of the part.
      local place, weight = motion:point(face.centroid), math.sqrt(face.area)
      local twin = old.faces[twin_of(face, place, motion) or 0]
      -- Of two ways to lay a nearly symmetrical part, the exact one must win. But a face that has
      -- grown is as well placed by its plane as by its middle, or the part would be centred.
      if twin and near(twin.centroid, place) and kind_of(twin) == kind_of(face) then
        score = score + 3 * weight
      elseif twin or is_on_axis(face, motion)
        or face.normal and planes:at(foot(motion:direction(face.normal), place), TOGETHER) then
        score = score + 2 * weight
      end
    end
    return score
  end
end

---@param old Solid
---@param new Solid
---@param mirrors boolean? try mirror images instead
---@return Motion motion from the new to the old; of equally good ones, the one that turns least
return function(old, new, mirrors)
  local function aligning(solid)
    return { solid = solid, kinds = kinds_in(solid), directions = main_directions(solid) }
  end
  local before, after = aligning(old), aligning(new)
  local score_of, best, seen = scorer(old, after), Motion.none, {}
  local best_scores = { mirrors and -1 or score_of(best), 0, 0 }
  local function propose(from, to)
    local motion = Motion.between(from, to, mirrors)
    local x, z, shift = motion.x, motion.z, motion.shift
    local key = ("%.5f %.5f %.5f %.5f %.5f %.5f %.3f %.3f %.3f"):format(x.x, x.y, x.z, z.x, z.y,
      z.z, shift.x, shift.y, shift.z)
    if seen[key] then return end
    seen[key] = true
    local scores = { score_of(motion), -motion:turn(), -shift.length }
    if lists.beats(scores, best_scores) then best, best_scores = motion, scores end
  end
  propose_by_faces(before, after, propose)
  propose_by_stock(old, new, propose)
  return best
end
