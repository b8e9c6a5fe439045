-- Flutes: straight grooves that a ball or V cutter makes, and that stop where it stopped.
-- slots.lua names those that run in from an edge, and pockets.lua those that stop at both ends.
local channels = require "shapes.channels"
local lie = require "shapes.lie"
local outlines = require "shapes.outlines"
local sets = require "shapes.sets"
local walks = require "shapes.walks"

-- The most that a flute has are two sides and a root, with a tip and a wall at each end.
local MOST_SURFACES = 7

-- A cutter's tip could have left the face where it stopped.
local function is_tip(face)
  return face.inside and not (face.surface == "cone" and face.full)
    and #face:neighbours "smooth" > 0
end

local function shape_of(section)
  local root, sides = section.rounds[1], #section.flats
  if #section.curves > 0 or #section.rounds > 1 or root and not root.inside then return nil end
  -- Sides that do not come together are the chamfer round a deeper cut.
  if sides == 2 and not (root or section.flats[1]:meets(section.flats[2])) then return nil end
  if sides == 2 and not outlines.opposite_sides(section) then return "v" end
  return root and (sides == 0 or sides == 2) and "round" or nil
end

-- The faces as a flute, if they all run one way but for its ends.
local function flute_along(faces, along)
  local body, ends = {}, {}
  for _, face in ipairs(faces) do
    local runs = (face.normal or face.surface == "cylinder") and parallel(face, along)
    if not runs and not (face.inside and face.surface ~= "torus") then return nil end
    table.insert(runs and body or ends, face)
  end
  local section = outlines.of(body, along)
  local shape = shape_of(section)
  if not shape then return nil end
  local channel = channels.measure(body, along)
  local function leans(face) return face.axis and not parallel(face.axis, channel.mouth) end
  if sets.any(ends, leans) then return nil end
  local from, to = extent(body, along)
  local start, finish = extent(faces, along)
  return {
    faces = faces,
    shape = shape,
    closed = not near(start, from) and not near(finish, to),
    width = channel.width,
    depth = channel.depth,
    length = span(faces, along),
    floor_radius = section.rounds[1] and section.rounds[1].radius or 0,
    origin = channel.origin + along * ((start + finish - from - to) / 2),
    axis = channel.mouth,
  }
end

-- A deep flute that is open at one end could be read from either opening; it runs the longer way.
local function flute_of(faces)
  if #sets.by_surface(faces) > MOST_SURFACES or #sets.free(faces) < #faces then return nil end
  local courses = { lie.common_axis(sets.those(faces, function(face) return face.normal end)) }
  for _, face in ipairs(faces) do
    if face.surface == "cylinder" then courses[#courses + 1] = face.axis end
  end
  local best
  for _, along in ipairs(courses) do
    local flute = flute_along(faces, along)
    if flute and (not best or flute.length > best.length + config.tolerance.length) then
      best = flute
    end
  end
  return best
end

local function anything() return true end

term "flutes" {
  summary = "The free grooves that end in the shape of a ball or V cutter",
  means = function(solid)
    local found, seen = {}, {}
    local balls, cones = solid:faces_of "sphere", solid:faces_of "cone"
    if not (balls[1] or cones[1]) then return found end
    for _, tip in ipairs(sets.free(sets.joined(balls, cones))) do
      if not seen[tip] and is_tip(tip) then
        found[#found + 1] = flute_of(walks.flood({ tip }, "hollow", anything, seen))
      end
    end
    return found
  end,
}
