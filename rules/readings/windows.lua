-- Windows: closed loops of convex edges in a flat face. A cut-out's walls need not meet in concave
-- edges, but one window holds them all.
local lie = require "shapes.lie"
local outlines = require "shapes.outlines"
local sets = require "shapes.sets"
local terms = require "shapes.terms"

local limits = config.recesses
local draft = limits.max_draft

-- The walls under a window in a flat face, looking through a chamfered or rounded rim.
local function walls_under(rims, normal)
  if #sets.unread(rims) < #rims then return nil end
  local walls, broken = lie.along(rims, normal, draft)
  for _, rim in ipairs(broken) do
    local _, top = extent(rim, normal)
    for _, wall in ipairs((lie.along(sets.unread(rim:neighbours "rounded"), normal, draft))) do
      local _, wall_top = extent(wall, normal)
      if wall_top < top - config.tolerance.length then walls[#walls + 1] = wall end
    end
  end
  return walls
end

local MOST_SIDES_OF_A_CUT = 6

local function is_whole_polygon(outline, faces, normal)
  return #outline.flats <= MOST_SIDES_OF_A_CUT
    and #outline.rounds + #outline.curves == 0
    and outlines.surrounds(outline, faces, normal)
end

term "are_overlapping_cuts" {
  summary = "A window's walls are several whole polygons, or one with the rest askew to it",
  means = function(parts, normal)
    local are_all_whole = true
    for _, faces in ipairs(parts) do
      local outline = outlines.of(faces, normal)
      local function is_askew(wall)
        return not sets.any(outline.flats, function(flat)
          return wall.normal and parallel(flat, wall)
        end)
      end
      local function is_clear_of_it(others) return others == faces or sets.all(others, is_askew) end
      if not is_whole_polygon(outline, faces, normal) then
        are_all_whole = false
      elseif sets.all(parts, is_clear_of_it) then
        return true
      end
    end
    return are_all_whole
  end,
}

local function is_no_chamfer(face) return not terms.is_chamfer(face) end

-- The flat faces that a wall stands on: one that looks toward the window, and one that looks away.
local function floors_of(wall, normal)
  local near_floor, far_floor
  for _, face in ipairs(terms.floors_under(wall)) do
    local how = lie.to_tool(face, normal, draft)
    local is_slope = how == "slope" and not terms.breaks_an_edge(face)
    if how == "floor" or is_slope then near_floor = face end
    if how == "overhang" and face.normal and perpendicular(face, normal) then far_floor = face end
  end
  return near_floor, far_floor
end

-- The edges at which walls come up to a window, or to its broken rim.
local function mouth_of(window, walls)
  local above, edges = sets.of(sets.without(window:neighbours(), walls)), {}
  above[window.face] = true
  for _, wall in ipairs(walls) do
    for _, edge in ipairs(wall.edges) do
      if above[edge:other(wall)] then edges[#edges + 1] = edge end
    end
  end
  return edges
end

-- A wall that goes on into a wider space, such as the floor of a box beside a port in its side.
local function spreads_beyond(wall, window, normal)
  local across = wall.normal and cross(wall.normal, normal)
  return across and span(wall, across) > span(window.edges, across) + limits.max_rim
end

-- A wall goes a little beyond a floor where it cuts through the fillet round that floor.
local function rise_of(wall)
  local fillet = sets.any(wall:neighbours "convex", function(face)
    return face.inside and not (face.feature or face.surface == "cone")
  end)
  local radius = fillet and (fillet.minor_radius or fillet.radius) or 0
  return math.min(radius, limits.max_rim) + config.tolerance.length
end

term "flush_window" {
  summary = "A cut-out with walls that carry on, as those of a pocket or a rib on its far side",
  means = function(window, walls)
    local normal, level, stands = window.face.normal, nil, {}
    for _, wall in ipairs(walls) do
      local near_floor, far_floor = floors_of(wall, normal)
      if near_floor and not (far_floor and spreads_beyond(wall, window, normal)) then return nil end
      if far_floor then
        level, stands[wall] = math.min(level or math.huge, -lie.level(far_floor)), true
      end
    end
    local own = level and sets.those(walls, function(wall)
      return not stands[wall] and extent(wall, normal) >= level - rise_of(wall)
    end)
    return own and own[1]
      and { faces = own, window = normal, sides = walls, mouth = mouth_of(window, walls) }
  end,
}

local function parts_of(walls, hollow_of)
  local parts, seen = {}, {}
  for _, wall in ipairs(walls) do
    local part = hollow_of[wall] or wall
    if not seen[part] then parts[#parts + 1] = hollow_of[wall] and part.faces or { wall } end
    seen[part] = true
  end
  return parts
end

local function are_one_cut_out(parts, normal)
  local bottom = extent(parts[1], normal)
  local function runs_to_the_bottom(faces)
    local _, others = lie.along(faces, normal, draft)
    return not others[1] and near(extent(faces, normal), bottom, limits.max_rim)
  end
  return sets.all(parts, runs_to_the_bottom)
    and not (parts[2] and terms.are_overlapping_cuts(parts, normal))
end

-- The one hollow that a broken rim leads into all round.
local function hollow_below(window, hollow_of)
  local function is_a_wall(face) return face ~= window.face and hollow_of[face] end
  local found
  for _, rim in ipairs(window:neighbours()) do
    local wall = not rim.feature and terms.breaks_an_edge(rim)
      and sets.any(rim:neighbours "rounded", is_a_wall)
    if not wall or found and hollow_of[wall] ~= found then return nil end
    found = hollow_of[wall]
  end
  return found
end

term "hollow_under" {
  summary = "The hollow that a window opens into: one of those found so far, or a new one",
  means = function(window, hollow_of)
    local rims, normal = window:neighbours(), window.face.normal
    if rims[1] and rims[1].feature then return nil end
    local only = hollow_of[rims[1]]
    for i = 2, #rims do only = hollow_of[rims[i]] == only and only end
    if only and #only.faces == #rims then return only end
    local walls = only and lie.along(rims, normal, draft)
      or sets.those(walls_under(rims, normal) or {}, is_no_chamfer)
    if not walls[1] then return only or hollow_below(window, hollow_of) end
    local flush = (not only or #walls == #rims) and terms.flush_window(window, walls)
    if flush or only then return flush or only end
    local parts = parts_of(walls, hollow_of)
    if not parts[2] and hollow_of[walls[1]] then return hollow_of[walls[1]] end
    if not are_one_cut_out(parts, normal) then return nil end
    local faces = {}
    for _, part in ipairs(parts) do table.move(part, 1, #part, #faces + 1, faces) end
    return { faces = faces }
  end,
}
