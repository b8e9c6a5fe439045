-- Holes: what a drill, a counterbore or a countersink makes.
-- The limits are under "holes" in config.yaml. Sizes are mm.
local bores = require "shapes.bores"
local cones = require "shapes.cones"
local threads = require "standards.threads"
local units = require "standards.units"

local limits = config.holes

local ALL_ROUND = 359.9 -- degrees
local INCH = units.inches(1)
local SAME = 0.02 -- two diameters that differ by less

-- A recess this wide and shallow is milled or turned, not drilled: pockets.lua takes it.
local function is_pocket(diameter, depth)
  return diameter > limits.max_shallow_diameter and depth < limits.shallow_ratio * diameter
end

-- The mouth of a through hole is its wider end. Failing that it is the end that a drill can get
-- to, and then the one in the smaller flat face, such as a pocket's floor. In a round wall, it is
-- the outer end.
local function is_better_mouth(this, other)
  if not near(this.diameter, other.diameter, SAME) then return this.diameter > other.diameter end
  if this.is_clear ~= other.is_clear then return this.is_clear end
  if not (this.face or other.face) then return this.inset < other.inset - SAME end
  return this.face and (not other.face or this.face.area < 0.99999 * other.face.area)
end

-- A cone at the mouth is a countersink if it is wide enough to take a screw's head. A narrower one
-- only breaks the edge. A small screw has a small head, so in a small through hole a narrower cone
-- will do, provided that it is flatter than a 45° chamfer or wide for its hole.
local function is_countersink(cone, bore)
  local width, least = (cone.diameter - cone.diameter2) / 2, limits.min_countersink
  local is_unlike_chamfer = width > 1.05 * cone.length or width >= cone.diameter2 / 3
  if bore.bottom == "through" and is_unlike_chamfer then
    least = least * math.min(1, cone.diameter2 / limits.small_diameter)
  end
  return width >= least and width >= limits.min_countersink_ratio * cone.diameter2
end

-- The name goes by the cylinders, and by the cones that lead into them. Segments run from the
-- mouth, and only a cone has a diameter2.
local function shape_of(bore)
  local cylinders, countersunk, cone_between = 0, false, false
  for _, segment in ipairs(bore.segments) do
    if not segment.diameter2 then
      cylinders = cylinders + 1
    elseif cylinders == 0 then
      countersunk = countersunk or is_countersink(segment, bore)
    elseif cylinders == 1 then
      cone_between = cone_between or is_countersink(segment, bore)
    end
  end
  if cylinders == 1 then return countersunk and "countersink" or "simple" end
  if cylinders == 2 then return cone_between and "counterdrill" or "counterbore" end
  return "stepped"
end

-- The widest drill must get to the mouth. Only a simple hole that does not narrow can be made
-- from its far end too.
local function directions_of(bore, shape)
  local widest, is_reversible = bore.diameter, shape == "simple"
  for _, segment in ipairs(bore.segments) do
    if not segment.diameter2 then
      widest = math.max(widest, segment.diameter)
    elseif math.min(segment.diameter, segment.diameter2) < bore.diameter - SAME then
      is_reversible = false
    end
  end
  if not is_reversible then
    local is_reached = bore.solid:is_clear(bore.origin, bore.axis, widest / 2)
    return is_reached and { bore.axis } or {}
  end
  local from_mouth, from_far_end = bores.reachable(bore, widest)
  local directions = {}
  if from_mouth then table.insert(directions, bore.axis) end
  if from_far_end then table.insert(directions, -bore.axis) end
  return directions
end

local PITCHES = {}
for _, thread in ipairs(threads.all()) do PITCHES[thread.name] = thread.pitch end

local function holds_thread(bore, name)
  return bore.depth >= math.min(bore.diameter, limits.min_thread_turns * PITCHES[name] - 0.001)
end

-- The thread that the diameter suggests, and whether the hole is its "tap drill", its "minor
-- diameter" or its "clearance". No screw goes in a hole that is open at one side, and none passes
-- through a blind one.
local function thread_for(bore)
  if bore.sweep < limits.min_screw_sweep then return nil end
  local hint = threads.hint(bore.diameter, near(bore.solid.unit, INCH)) or ""
  local tapped, cleared = hint:match "^(.+) tap drill", hint:match "^(.+) clearance"
  if tapped then return holds_thread(bore, tapped) and tapped or nil, "tap drill" end
  if cleared and bore.bottom == "through" then return cleared, "clearance" end
  -- Some CAD programs draw a tapped hole at the thread's minor diameter, which is no drill's size.
  local is_odd_size = not near(bore.diameter, math.floor(bore.diameter * 20 + 0.5) / 20)
  local thread = is_odd_size and threads.with_minor_diameter(bore.diameter)
  if thread then return thread.name, "minor diameter" end
end

rule "round_hole" {
  summary = "A through or blind hole, with its counterbores and countersinks",
  stage = "round",
  find = function(solid)
    return bores.find(solid, {
      max_gap = limits.max_gap, leave = is_pocket, is_better_mouth = is_better_mouth,
    })
  end,
  -- One piece of half a round or less is a notch or a corner: a drill would run out of it.
  -- Pieces on several sides are what other cuts have left of a hole.
  where = function(bore) return bore.sweep >= limits.min_sweep or bore.pieces > 1 end,
  feature = function(bore)
    local shape = shape_of(bore)
    local thread, use = thread_for(bore)
    return {
      type = "hole",
      shape = shape,
      diameter = bore.diameter,
      depth = bore.depth,
      through = bore.bottom == "through",
      bottom = bore.bottom,
      floor_radius = bore.floor_radius > 0 and bore.floor_radius or nil,
      origin = bore.origin,
      axis = bore.axis,
      segments = bore.segments,
      sweep = bore.sweep < ALL_ROUND and bore.sweep or nil,
      directions = directions_of(bore, shape),
      hint = thread and thread .. " " .. use,
      likely_thread = use ~= "clearance" and thread or nil,
      likely_screw = use == "clearance" and thread or nil,
    }
  end,
}

-- It looks on to a flat face at each end, and has the angle of a screw's head.
local function is_knife_edge(face)
  local rims = face.inside and face.full and face.outer_loops
  if not (rims and rims[2] and near(2 * face.half_angle, 90, 30.01)) then return false end
  for _, rim in ipairs(rims) do
    if rim.convexity ~= "convex" or not rim:neighbours()[1].normal then return false end
  end
  return true
end

rule "knife_edge_countersink" {
  summary = "A countersink that goes right through a thin wall, and leaves no cylinder",
  stage = "round",
  priority = -1,
  find = function(solid) return cones.find(solid, is_knife_edge) end,
  feature = function(cone)
    return {
      type = "hole",
      shape = "countersink",
      diameter = cone.diameter,
      depth = cone.length,
      through = true,
      bottom = "through",
      origin = cone.origin,
      axis = cone.axis,
      segments = {
        { diameter = cone.diameter2, diameter2 = cone.diameter, length = cone.length },
        { diameter = cone.diameter, length = 0 },
      },
      directions = cones.directions(cone),
    }
  end,
}
