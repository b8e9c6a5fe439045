-- Hollows: the free faces that concave edges hold together. Where two cuts cross they meet in
-- convex edges, so a hollow is the work of one cut. The readings of recesses start from them.
-- A hollow has `faces`, and a `window` (a direction) if its mouth is a closed loop in a flat face.
-- One that borrows walls from another has all of its walls as `sides`.
local gathering = require "shapes.gathering"
local lie = require "shapes.lie"
local sets = require "shapes.sets"
local terms = require "shapes.terms"
local walks = require "shapes.walks"

local limits = config.recesses

-- Pieces that another cut has parted -------------------------------------------------------------

-- A wall dips below its floor where the floor's open edge is broken, and so seems to be behind it.
local function are_sides_of_a_slot(faces, others)
  return #faces <= 3 and sets.any(faces, function(wall)
    return wall.normal and wall.concavity_index > #faces - 1
      and sets.any(wall:neighbours "concave", terms.is_small_break)
      and sets.any(others, function(other)
        return other.normal and opposite(other, wall) and lie.in_front(other, wall)
      end)
  end)
end

term "could_be_one_cut" {
  summary = "Two sets of faces look toward each other, or have two surfaces in common",
  means = function(faces, others)
    return sets.shared_surfaces(faces, others) > 1 or lie.face_each_other(faces, others)
      or are_sides_of_a_slot(faces, others)
  end,
}

term "close_enough" {
  summary = "The gap between two pieces is small for the area of the larger cut",
  means = function(face, piece, area)
    return lie.are_within(face, piece, limits.max_gap * math.sqrt(area))
  end,
}

term "parted_by_a_corner" {
  summary = "Walls on two pieces of a floor meet in a slanted outside corner between them",
  means = function(floor, piece)
    if not floor.normal or not piece:neighbours "concave"[1] then return false end
    for _, wall in ipairs(floor:neighbours "concave") do
      for _, other in ipairs(wall:neighbours "convex") do
        if other:meets(piece) == "concave" and not perpendicular(wall, other) then return true end
      end
    end
  end,
}

local function continues(face, piece, could_be_one_cut, hollow, other)
  if not could_be_one_cut then return terms.parted_by_a_corner(face, piece) end
  return lie.in_sight(face, piece)
    and terms.close_enough(face, piece, math.max(sets.area(hollow.faces), sets.area(other.faces)))
end

-- Hollows ----------------------------------------------------------------------------------------

local function is_no_chamfer(face) return not terms.is_chamfer(face) end

local function without_rounded_lips(faces)
  local lips = terms.rounded_lips(faces)
  return lips and sets.without(faces, lips) or faces
end

-- Mitred outside chamfers meet in concave edges, but make no hollow. An inside chamfer holds a
-- hollow together, but is no part of it.
local function groups_without_chamfers(faces)
  local kept, has_chamfers = {}, false
  for i = 1, #faces do
    local face = faces[i]
    local chamfer = terms.is_chamfer(face)
    has_chamfers = has_chamfers or chamfer
    if not (chamfer and terms.bevel(face).convex) then kept[#kept + 1] = face end
  end
  local groups = walks.groups(kept, "hollow")
  for i = 1, has_chamfers and #groups or 0 do groups[i] = sets.those(groups[i], is_no_chamfer) end
  return groups
end

-- A face that only a boss stands on is in no hollow.
local function is_hollow(faces)
  return faces[2] or faces[1] and (faces[1].concavity_index > 0 or faces[1].inside)
end

-- Makes a new hollow of faces that others may have had so far.
local function add(hollow, found, hollow_of)
  local losers, faces = {}, hollow.faces
  for _, face in ipairs(faces) do
    if hollow_of[face] then losers[hollow_of[face]] = true end
    hollow_of[face] = hollow
  end
  for loser in pairs(losers) do
    loser.faces = without_rounded_lips(sets.those(loser.faces, function(face)
      return hollow_of[face] == loser
    end))
    loser.is_absorbed = not loser.faces[1]
  end
  found[#found + 1] = hollow
end

-- The two faces beside a relief are one hollow, as if its material were put back.
local function look_through(relief, found, hollow_of)
  local one, other = relief.joins[1], relief.joins[2]
  if relief.hollow then add(relief.hollow, found, hollow_of) end
  for _, face in ipairs(relief.joins) do
    if not hollow_of[face] then add({ faces = { face } }, found, hollow_of) end
  end
  if hollow_of[one] ~= hollow_of[other] then
    gathering.absorb(hollow_of[one], hollow_of[other], hollow_of)
  end
  hollow_of[one].is_relieved = true
end

term "hollows" {
  summary = "The free faces, gathered into the cuts that made them",
  means = function(solid)
    local found, hollow_of = {}, {}
    for _, faces in ipairs(groups_without_chamfers(sets.unread(walks.in_hollows(solid)))) do
      local hollow = is_hollow(faces) and { faces = without_rounded_lips(faces) }
      if hollow and hollow.faces[1] then
        found[#found + 1] = hollow
        for i = 1, #hollow.faces do hollow_of[hollow.faces[i]] = hollow end
      end
    end
    for _, relief in ipairs(terms.reliefs(solid, found) or {}) do
      look_through(relief, found, hollow_of)
    end
    gathering.join_pieces(found, hollow_of, terms.could_be_one_cut, continues)
    for _, window in ipairs(walks.inner_loops(solid, "convex")) do
      local hollow = window.face.normal and terms.hollow_under(window, hollow_of)
      if hollow then
        hollow.window = hollow.window or window.face.normal
        if hollow_of[hollow.faces[1]] ~= hollow then add(hollow, found, hollow_of) end
      end
    end
    return sets.those(found, function(hollow) return not hollow.is_absorbed end)
  end,
}
