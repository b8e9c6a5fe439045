-- Open features, by concavity index: the number of concave edges round a face.
--
-- Of the faces that concave edges hold together, the one with the highest index is a floor. Its
-- concave neighbours are the walls, its normal is the tool direction, and the tallest wall gives
-- the depth. Those faces are set aside, and the best of the rest is the next floor, until every
-- concave edge is explained. slots.lua and steps.lua name the simple results; the rest are open
-- pockets.
needs "doubts.lua"
local channels = require "shapes.channels"
local outlines = require "shapes.outlines"
local recesses = require "shapes.recesses"
local sets = require "shapes.sets"
local terms = require "shapes.terms"
local walks = require "shapes.walks"

-- A floor with seven walls is taken before one with two, which may be only a wall of the first.
-- Edges with a chamfer, or with pieces of one wall, add nothing.
prefer "high_concavity" {
  summary = "The face with the most concave edges is the floor",
  priority = 30,
  score = function(recess)
    return recesses.rank_of(recess)
      or recess.is_partial and #recess.walls + #recess.blends
      or math.min(recess.concavity_index, #recess.walls + #recess.blends)
  end,
}

-- Faces that all run right through the part are its outline, whichever is called the floor.
local function is_outline(recess)
  local along = recess.upright and channels.along(recess)
  return along and channels.runs_through(recess, along)
end

-- Floors that cover less than this share of the box round them are far apart.
local LEAST_COVER = 0.25

-- A group of faces that has no piece of the floor goes with the nearest that has.
local function round_each_floor(groups, floor)
  local function has_floor(faces) return sets.any(faces, function(face) return floor[face] end) end
  local found = sets.those(groups, has_floor)
  for _, faces in ipairs(found[1] and sets.without(groups, found) or {}) do
    local nearest, least = nil, math.huge
    for i, other in ipairs(found) do
      local gap = distance(faces[1].centroid, has_floor(other).centroid)
      if gap < least then nearest, least = i, gap end
    end
    found[nearest] = sets.joined(found[nearest], faces)
  end
  return found
end

term "ledges" {
  summary = "The small pieces of a recess that lie far apart, and share only their level",
  means = function(recess)
    local groups = recess.floor[2] and walks.groups(recess.faces, "hollow")
    if not (groups and groups[2]) then return nil end
    local length, width = outlines.box(recess.outline, recess.floor, recess.axis)
    if sets.area(recess.floor) >= LEAST_COVER * length * width then return nil end
    local ledges = {}
    for i, faces in ipairs(round_each_floor(groups, sets.of(recess.floor))) do
      ledges[i] = recesses.piece_of(recess, faces)
      if not ledges[i].walls[1] then return nil end
    end
    return ledges[2] and ledges
  end,
}

local function is_open(recess)
  return #recess.floor > 0 and not recess.closed and not is_outline(recess)
end

rule "open_pocket" {
  summary = "Any other floor with walls that is open at a side",
  stage = "open",
  priority = -10,
  find = function(solid)
    local found = {}
    for _, recess in ipairs(recesses.find(solid)) do
      local ledges = is_open(recess) and terms.ledges(recess)
      for _, piece in ipairs(ledges or { recess }) do found[#found + 1] = piece end
    end
    return found
  end,
  where = function(recess) return is_open(recess) and recess.depth > config.tolerance.length end,
  feature = function(recess)
    local floor = sets.joined(recess.floor, recess.blends)
    local _, _, _, along = outlines.box(recess.outline, floor, recess.axis)
    local function size(direction)
      local low, high = terms.unbroken_extent(floor, direction)
      return terms.span_to_walls(recess, direction, low, high)
    end
    return recesses.feature(recess, {
      type = "open_pocket", length = size(along), width = size(cross(recess.axis, along)),
    })
  end,
}
