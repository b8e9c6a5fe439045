-- Parts the front of a sheet into what a press brake folds, flats and bends, and what is formed.
local layout = require "private.sheet.layout"
local lists = require "app.base.lists"
local skins_of = require("private.sheet.skins").of

local folds = {}

---@class Folds
---@field root Face the largest flat
---@field hinges Hinge[] a tree from the root
---@field bends SheetBend[]
---@field bend_of table<Face, SheetBend>
---@field is_folded table<Face, true> the faces that the hinges reach
---@field is_stretched table<Face, true> those in the windows of flats that no hinge can flatten
---@field joints Edge[] between such faces, that would have to be cut to lay them flat
---@field is_ring boolean one of those is smooth, as in a tube

-- Exporters leave a kink this small between two flats, and modellers one this large where a bend
-- meets its flat.
local SMOOTH_DEGREES, KINK_DEGREES = 1, 12
-- Two ways round a window must agree this well, in thicknesses, for it to lie flat.
local MISFIT = 0.05

---@param edge Edge
---@return boolean
local function is_smooth(edge)
  local is_between_flats = edge.faces[1].normal and edge.faces[2].normal
  return math.abs(edge.angle - 180) < (is_between_flats and SMOOTH_DEGREES or KINK_DEGREES)
end

---@param face Face
---@param edge Edge
---@return boolean
local function can_fold_at(face, edge)
  return face.normal ~= nil
    or face.surface == "cylinder" and not face.full and parallel(edge, face, SMOOTH_DEGREES)
end

---The outside of a bend that has no inside but this edge.
---@param edge Edge
---@param skins Skins
---@return Face?
local function round_behind(edge, skins)
  local a, b = edge.faces[1], edge.faces[2]
  if not (edge.convexity == "concave" and a.normal and b.normal) then return nil end
  return lists.find(skins.behind[a]:neighbours "smooth", function(face)
    return skins.behind[face] == face and face:meets(skins.behind[b]) == "smooth"
  end)
end

---@param edge Edge between two faces of the front
---@param skins Skins
---@return boolean
local function is_hinge(edge, skins)
  return edge.direction ~= nil and can_fold_at(edge.faces[1], edge)
    and can_fold_at(edge.faces[2], edge) and (is_smooth(edge) or round_behind(edge, skins) ~= nil)
end

---A bend runs out at cut edges. The side of an emboss does not.
---@param face Face
---@param skins Skins
---@return boolean
local function reaches_cut(face, skins)
  return lists.find(face:neighbours(), function(other) return not skins.side[other] end) ~= nil
end

---@param a Edge
---@param b Edge
---@return boolean
local function are_in_line(a, b)
  return parallel(a, b, SMOOTH_DEGREES)
    and (b.midpoint - a.from):across(a.direction).length < 0.01 + 1e-4 * a.length
end

---Whether a window goes right through: none of its walls stands on a floor.
---@param window Loop
---@param skins Skins
---@return boolean
local function is_open(window, skins)
  return not lists.find(window:neighbours(), function(wall)
    return not skins.side[wall] and wall.concavity_index > 0
      and not wall:meets(skins.behind[window.face])
  end)
end

---The faces beyond a flat that hang on it by more than one fold, and so must be stretched: a
---dimple, a louvre, a bridge. Only what lies in a window of the flat is looked at.
---@param flat Face
---@param skins Skins
---@param stretched table<Face, true> added to
---@param passed table<Face, true> faces nearer the root
local function mark_stretched(flat, skins, stretched, passed)
  local seen = { [flat] = true }
  local function on_front(face)
    return lists.filter(face:neighbours(), function(other) return skins.side[other] == 1 end)
  end
  for _, loop in ipairs(flat.inner_loops) do
    for _, start in ipairs(loop:neighbours()) do
      if skins.side[start] == 1 and not seen[start] then
        local faces = lists.flood(start, seen, on_front)
        local first, is_flap, leads_back = nil, is_open(loop, skins), false
        for _, face in ipairs(faces) do
          leads_back = leads_back or passed[face] or false
          for _, edge in ipairs(face:edges_with(flat)) do
            first = first or edge
            is_flap = is_flap and is_hinge(edge, skins) and are_in_line(first, edge)
          end
        end
        for _, face in ipairs((is_flap or leads_back) and {} or faces) do stretched[face] = true end
      end
    end
  end
end

---@param skins Skins
---@return Face? root
local function root_of(skins)
  local first = skins.front[1]
  if first.normal then return first end
  local flat = lists.find(skins.front, function(face)
    return face.normal and reaches_cut(face, skins)
  end)
  if flat or first.full then return flat end
  return lists.find(first.outer_loop.edges, function(edge) return edge.direction end) and first
end

---@param root Face
---@param skins Skins
---@return Hinge[] hinges
---@return table<Face, true> is_folded
---@return table<Face, true> is_stretched
local function hinges_from(root, skins)
  local hinges, is_folded, stretched, faces, done = {}, { [root] = true }, {}, { root }, 0
  while done < #faces do
    done = done + 1
    local face = faces[done]
    if face.normal then mark_stretched(face, skins, stretched, is_folded) end
    for _, edge in ipairs(face.edges) do
      local other = edge:other(face)
      if
        other and skins.side[other] == 1 and not (is_folded[other] or stretched[other])
        and is_hinge(edge, skins) and (other.normal or reaches_cut(other, skins))
      then
        hinges[#hinges + 1] = { edge = edge, from = face, to = other }
        faces[#faces + 1], is_folded[other] = other, true
      end
    end
  end
  return hinges, is_folded, stretched
end

---@param round Face a cylinder on either side
---@param skins Skins
---@return Face[] legs the faces of that side that it runs into, by their numbers
local function legs_of(round, skins)
  local legs = {}
  for _, edge in ipairs(round.edges) do
    local other = edge:other(round)
    if other and skins.side[other] and is_hinge(edge, skins) then legs[#legs + 1] = other end
  end
  legs = lists.distinct(legs)
  table.sort(legs, function(a, b) return a.id < b.id end)
  return legs
end

---@param rounds Face[] the pieces of one cylinder
---@param legs Face[]
---@param skins Skins
---@return SheetBend
local function bend_from(rounds, legs, skins)
  local first, faces, angle, length = rounds[1], {}, 0, 0
  for _, round in ipairs(rounds) do
    lists.append(faces, { round, skins.behind[round] })
    angle, length = math.max(angle, round.sweep), length + round.length
  end
  local low, high = extent(rounds, first.axis)
  return {
    faces = lists.distinct(faces), legs = legs, angle = angle,
    length = math.min(length, high - low),
    radius = first.inside and first.radius or math.max(first.radius - skins.thickness, 0),
    up = first.inside == (skins.side[first] == 1), axis = first.axis,
    origin = first.origin + first.axis * ((low + high) / 2 - dot(first.origin, first.axis)),
  }
end

---The bends among some faces of the front. Pieces of one cylinder between two flats are one bend.
---@param faces Face[]
---@param skins Skins
---@param bend_of table<Face, SheetBend> added to
---@return SheetBend[]
function folds.bends_among(faces, skins, bend_of)
  local bends, legs = {}, {}
  local rounds = lists.filter(faces, function(face)
    legs[face] = face.surface == "cylinder" and legs_of(face, skins) or nil
    return legs[face]
  end)
  for _, pieces in ipairs(lists.by_surface(rounds)) do
    for _, group in ipairs(lists.groups(pieces, function(round)
      return table.concat(lists.map(legs[round], function(leg) return leg.id end), " ")
    end)) do
      local bend = bend_from(group, legs[group[1]], skins)
      bends[#bends + 1] = bend
      for _, round in ipairs(group) do bend_of[round] = bend end
    end
  end
  return bends
end

---Gives each hinge that is a sharp edge its bend, from the rounds behind it.
---@param found Folds
---@param skins Skins
local function add_sharp_bends(found, skins)
  for _, hinge in ipairs(found.hinges) do
    if not is_smooth(hinge.edge) then
      local rounds = {}
      for _, round in ipairs(round_behind(hinge.edge, skins).siblings) do
        if round:meets(skins.behind[hinge.from]) and round:meets(skins.behind[hinge.to]) then
          rounds[#rounds + 1] = round
        end
      end
      hinge.bend = bend_from(rounds, { hinge.from, hinge.to }, skins)
      -- The round may run on along a free edge, where nothing is bent.
      hinge.bend.length = 0
      for _, edge in ipairs(hinge.from:edges_with(hinge.to)) do
        hinge.bend.length = hinge.bend.length + edge.length
      end
      table.insert(found.bends, hinge.bend)
    end
  end
end

---@param found Folds
---@param skins Skins
---@return Edge[]
local function joints_of(found, skins)
  local places = layout.of(found.root, found.hinges, function(bend)
    return math.rad(bend.angle) * (bend.radius + skins.thickness / 2)
  end, found.bend_of)
  local joints = {}
  for _, face in ipairs(skins.front) do
    for _, edge in ipairs(places[face] and face.edges or {}) do
      local other = edge:other(face)
      if other and places[other] and face.id < other.id then
        local x1, y1 = layout.flatten(places[face], edge.midpoint)
        local x2, y2 = layout.flatten(places[other], edge.midpoint)
        local gap = is_smooth(edge) and 0 or math.rad(edge.angle - 180) * skins.thickness / 2
        local misfit = math.abs(math.sqrt((x1 - x2) ^ 2 + (y1 - y2) ^ 2) - gap)
        if misfit > MISFIT * skins.thickness or not is_hinge(edge, skins) then
          joints[#joints + 1] = edge
        end
      end
    end
  end
  return joints
end

---@param skins Skins
---@return Folds? folds nil for a tube, which has no place to start from
function folds.of(skins)
  local root = root_of(skins)
  if not root then return nil end
  local found = { root = root, bend_of = {} }
  found.hinges, found.is_folded, found.is_stretched = hinges_from(root, skins)
  local faces = lists.filter(skins.front, function(face) return found.is_folded[face] end)
  found.bends = folds.bends_among(faces, skins, found.bend_of)
  add_sharp_bends(found, skins)
  found.joints = joints_of(found, skins)
  found.is_ring = lists.find(found.joints, is_smooth) ~= nil
  return found
end

local known = lists.once(function(solid)
  local sides = skins_of(solid)
  return { sides = sides, folding = sides and folds.of(sides) }
end)

---@param solid Solid
---@return Skins? sides nil if nothing lies behind its largest face
---@return Folds? folding
function folds.of_solid(solid) return known(solid).sides, known(solid).folding end

return folds
