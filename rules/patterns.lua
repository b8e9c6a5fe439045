-- Patterns: like features at even spacing, which are programmed as one.
-- The limits are under "patterns" in config.yaml.
needs "sheet/features.lua"
local arrays = require "shapes.arrays"
local sets = require "shapes.sets"

local limits = config.patterns

local function are_parallel(members)
  for _, member in ipairs(members) do
    if not parallel(member.axis, members[1].axis) then return false end
  end
  return true
end

-- On a turned part, steps that would go evenly round are part of a bolt circle.
local function is_indexed(array)
  local steps = 360 / array.pitch
  return array.members[1].faces[1].solid.kind == "turned"
    and near(steps, math.floor(steps + 0.5), 0.001)
end

-- Any three points lie on a circle, and so do the corners of any square in a grid. So a few count
-- as a circle only if they go round a bore or a hub, or if there are no others like them.
local function is_meant_as_circle(array)
  local count, is_whole = #array.members, near(array.sweep, 360) and array.missing == 0
  -- They belong to a larger grid.
  if array.in_lattice then return false end
  if count >= limits.sure_count then return true end
  -- A few round a bore or a hub.
  if array.centred then
    return is_whole or count > 3 or is_indexed(array) or array.alone and array.sweep < 179
  end
  -- A few round nothing, with no others like them.
  return array.alone and are_parallel(array.members) and (is_whole or count > 3)
end

local function is_meant(array)
  local count = #array.members
  if array.missing > 0 and count <= limits.sure_count then return false end
  if array.missing > limits.max_missing * (count + array.missing) then return false end
  return array.shape ~= "circular" or is_meant_as_circle(array)
end

-- The reliefs in the corners of a pocket are laid out by the pocket.
local function stands_alone(feature)
  return not (feature.is_hole and feature.sweep and feature.sweep < limits.min_hole_sweep)
end

rule "pattern" {
  summary = "Like holes, pockets, slots or bosses on a circle or an arc, in a row or on a grid",
  group = { "hole", "pocket", "slot", "open_pocket", "boss", "cut_out", "formed" },
  find = function(features)
    local candidates = sets.those(features, stands_alone)
    return arrays.find(candidates, limits.min_count, limits.tolerance, is_meant)
  end,
  feature = function(array)
    return {
      type = "pattern",
      shape = array.shape,
      role = array.members[1].role == "tooth_gap" and "teeth" or nil,
      members = array.members,
      missing = array.missing > 0 and array.missing or nil,
      diameter = array.diameter,
      sweep = not near(array.sweep, 360) and array.sweep or nil,
      pitch = array.pitch,
      pitch2 = array.pitch2,
      offset = array.offset,
      rows = array.rows,
      columns = array.columns,
      origin = array.origin,
      directions = array.members[1].directions,
    }
  end,
}
