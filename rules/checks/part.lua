-- The part as a whole: its walls, what tools can reach, and its size. The limits are under "checks"
-- and "machines" in config.yaml.
local checking = require "checking"
local sets = require "shapes.sets"

local limits = config.checks

-- The flanks of a thread or a letter are meant to be thin.
local function is_fine_detail(face)
  local feature = face.feature
  return feature and (feature.is_thread or feature.role == "lettering")
end

-- A low ridge is stiff however thin it is. Two faces that meet make an edge, which has no
-- thickness to speak of. A tube that is one face has that face on both sides.
local function is_wall(wall)
  local one, other = wall.faces[1], wall.faces[#wall.faces]
  return not (one ~= other and one:meets(other))
    and not (is_fine_detail(one) or is_fine_detail(other))
    and wall.height >= limits.walls.min_height_ratio * wall.thickness
end

-- The thin walls, or one finding for them all if there is little else.
local function thin_walls(solid)
  if solid.kind == "sheet" then return {} end
  local walls = checking.walls(solid, limits.walls.min_thickness, limits.walls.max_angle, is_wall)
  local area, thinnest = checking.measure_walls(walls)
  -- The walls hold no more material than the part has, unless they are thin only in places.
  local is_sheet = area >= limits.walls.sheet_share * solid.area
    and 2 * solid.volume / solid.area < limits.walls.min_thickness
  if not is_sheet then return walls end
  return { { faces = solid.faces, thickness = thinnest,
             problem = "thin all over, down to {thickness}",
             remedy = "Make it from sheet or tube, or support it all over while it is cut" } }
end

check "thin_wall" {
  summary = "A wall or floor that bends or chatters under the tool",
  severity = "warning",
  find = thin_walls,
  where = function() return { least = limits.walls.min_thickness } end,
  problem = "a wall is {thickness} thick",
  remedy = "Thicken it to {least}, or support it and take light cuts",
}

-- The slivers where a modelled thread runs out are left by the tap. A sliver is smaller than the
-- thread's face beside it, or than this share of the whole thread.
local RUN_OUT_SHARE = 0.05

local function off_threads(faces)
  local kept = {}
  for _, face in ipairs(faces) do
    local is_run_out = false
    for _, other in ipairs(face:neighbours()) do
      local is_thread = other.feature and other.feature.is_thread
      is_run_out = is_run_out or is_thread
        and face.area < math.max(other.area, RUN_OUT_SHARE * sets.area(other.feature.faces))
    end
    if not is_run_out then table.insert(kept, face) end
  end
  return kept
end

check "unreachable" {
  summary = "A feature that no tool can get at",
  severity = "error",
  find = checking.without_direction,
  where = function(place)
    -- A hole is drilled in one stroke; other features may be milled from several sides in turn.
    local is_hole = place.feature and place.feature.is_hole
    local hidden = is_hole and place.faces or checking.hidden_faces(off_threads(place.faces))
    return #hidden > 0 and { faces = hidden }
  end,
  problem = "no straight tool reaches all of it",
  remedy = "Open a way to it or split the part; otherwise it needs special tools or casting",
}

local function is_slender(length, diameter)
  if not (length and diameter) then return false end
  return checking.exceeds(length / diameter, limits.turning.max_length_ratio)
end

check "slender_part" {
  summary = "A turned part, or one diameter of it, that bends away from the tool",
  severity = "warning",
  find = function(solid)
    local profile, found = solid.profile, {}
    local diameter = profile and checking.mean_diameter(profile)
    if profile and is_slender(profile.length, diameter) then
      return { { faces = solid.faces, length = profile.length, diameter = diameter } }
    end
    for _, feature in ipairs(solid.features) do
      if feature.is_outer_diameter and is_slender(feature.length, feature.diameter) then
        found[#found + 1] = feature
      end
    end
    return found
  end,
  where = function(stretch) return { ratio = stretch.length / stretch.diameter } end,
  problem = "{length} long, which is {ratio} diameters",
  remedy = "Shorten or thicken it, or turn it with a tailstock and a steady",
}

check "too_large" {
  summary = "A part that the machines do not hold",
  severity = "error",
  on = "part",
  where = function(solid)
    if solid.kind == "sheet" then return false end
    local profile, stock, on_mill = solid.profile, solid.stock, checking.fits("mill", solid)
    local on_lathe = profile and checking.fits("lathe", solid)
    if on_lathe == false then
      return { problem = "Ø{diameter} × {length} fits no lathe", severity = on_mill and "warning",
               diameter = profile.diameter, length = profile.length }
    end
    local needs_mill = not on_lathe or #profile.remaining > 0
    return needs_mill and on_mill == false
      and { length = stock.length, width = stock.width, height = stock.height }
  end,
  problem = "{length} × {width} × {height} fits no mill",
  remedy = "Split the part, or send it to a shop with a larger machine",
}
