-- Slices storeys wherever a recess starts or ends, and cuts the recesses out of each slice.
local clearance = require("native.offset").clearance
local lists = require "app.base.lists"
local maps = require "app.base.planar.maps"
local new_points = require "app.import.extruded.points"
local outlines = require "app.import.extruded.outlines"
local planar = require "app.base.planar"
local sorted = require "app.base.sorted"
local walls = require "app.import.extruded.walls"

---The part of a wall that bounds one slab.
---@class WallPatch
---@field wall RisingWall
---@field bottom Piece
---@field top Piece

---@class Slab
---@field low number
---@field high number
---@field patches WallPatch[]

local slabs = {}

local hypot, TOLERANCE, PI = planar.hypot, outlines.tolerance, math.pi
-- With these weights a winding is odd within the body, and one where no recess takes it away.
local BODY, RECESS = 1, 2

---@param recess LevelRecess
---@return RisingWall[] walls clockwise
local function walls_of(recess)
  local r, pieces = recess.radius, {}
  if recess.outline then
    pieces = lists.append({}, recess.outline)
  elseif hypot(recess.x2 - recess.x1, recess.y2 - recess.y1) <= 2 * TOLERANCE then
    pieces[1] = planar.arc(recess.x1, recess.y1, r, 0, -2 * PI)
  else
    local turn = math.atan(recess.y2 - recess.y1, recess.x2 - recess.x1)
    local a = planar.arc(recess.x2, recess.y2, r, turn + PI / 2, -PI)
    local b = planar.arc(recess.x1, recess.y1, r, turn - PI / 2, -PI)
    pieces = { a, planar.line(a.x2, a.y2, b.x1, b.y1), b, planar.line(b.x2, b.y2, a.x1, a.y1) }
  end
  for i, piece in ipairs(pieces) do
    pieces[i] = walls.upright(piece, recess.line)
    pieces[i].recess = recess
  end
  return pieces
end

---@param storey Storey?
---@param z number
---@param recess LevelRecess
---@return boolean
local function holds(storey, z, recess)
  local section = {}
  for i, wall in ipairs(storey and storey.walls or {}) do section[i] = walls.section(wall, z) end
  local middle = { x = (recess.x1 + recess.x2) / 2, y = (recess.y1 + recess.y2) / 2 }
  return planar.encloses(section, { middle })[1]
end

---A recess goes down from its mouth, unless that is on an underside.
---@param recess LevelRecess
---@param storeys Storey[]
---@return boolean
local function goes_up(recess, storeys)
  for i, storey in ipairs(storeys) do
    if math.abs(storey.low - recess.z) <= TOLERANCE then
      return i == 1 or holds(storey, storey.low, recess)
        and not holds(storeys[i - 1], storey.low, recess)
    end
  end
  return false
end

---@param a LevelRecess
---@param b LevelRecess
---@return boolean
local function by_place(a, b)
  if a.z ~= b.z then return a.z > b.z end
  for _, key in ipairs { "x1", "y1", "x2", "y2", "radius", "depth" } do
    if a[key] ~= b[key] then return a[key] < b[key] end
  end
  return false
end

---Sorts the recesses, and gives each its `low` and `high`.
---@param storeys Storey[]
---@param recesses LevelRecess[]
function slabs.place(storeys, recesses)
  sorted.sort(recesses, by_place)
  local bottom, top, heights = storeys[1].low, storeys[#storeys].high, new_points(TOLERANCE)
  local function settled(z) return heights:at(math.min(math.max(z, bottom), top), 0).x end
  for _, storey in ipairs(storeys) do settled(storey.high) end
  settled(bottom)
  for _, recess in ipairs(recesses) do
    local far = recess.z + (goes_up(recess, storeys) and recess.depth or -recess.depth)
    recess.low, recess.high = settled(math.min(recess.z, far)), settled(math.max(recess.z, far))
  end
end

---What a wall covers in plan. A recess may cross one that stands upright, but not its sloping ends.
---@param patch WallPatch
---@return Piece[] shadow
---@return boolean is_closed
local function shadow_of(patch)
  local a, b, surface = patch.bottom, patch.top, walls.surface(patch.wall)
  local shadow = { planar.line(a.x1, a.y1, b.x1, b.y1), planar.line(a.x2, a.y2, b.x2, b.y2) }
  if surface.surface ~= "plane" or math.abs(surface.axis.z) > 1e-5 then
    return lists.append(shadow, { a, b }), true
  end
  for i = 2, 1, -1 do
    if outlines.is_point(shadow[i]) then table.remove(shadow, i) end
  end
  return shadow, false
end

---@param patch WallPatch of a wall that is no plain extrusion
---@param recesses LevelRecess[]
---@param problems Problems
local function check_taper(patch, recesses, problems)
  local shadow, is_closed = shadow_of(patch)
  local box = planar.box(shadow)
  for _, recess in ipairs(recesses) do
    local reach = recess.radius + 2 * TOLERANCE
    local x1, y1, x2, y2 = recess.x1, recess.y1, recess.x2, recess.y2
    if not recess.is_refused and math.min(x1, x2) - reach <= box.right
      and math.max(x1, x2) + reach >= box.left and math.min(y1, y2) - reach <= box.top
      and math.max(y1, y2) + reach >= box.bottom
      and (clearance({ planar.line(x1, y1, x2, y2) }, shadow, reach) < reach
        or is_closed and planar.encloses(shadow, { { x = x1, y = y1 } })[1]) then
      recess.is_refused = true
      problems:add(recess.line, "this %s breaks into the tapered wall on line %d, which cannot be \z
        built; move it clear of the slope", recess.type, patch.wall.line)
    end
  end
end

---@param piece Piece along the middle section of a wall
---@param source Piece that whole section, with its `patch`
---@return WallPatch
local function part_of(piece, source)
  local whole = source.patch
  if whole.bottom == whole.top then return { wall = whole.wall, bottom = piece, top = piece } end
  local keeps_start = hypot(piece.x1 - source.x1, piece.y1 - source.y1) <= TOLERANCE
  local keeps_end = hypot(piece.x2 - source.x2, piece.y2 - source.y2) <= TOLERANCE
  if keeps_start and keeps_end then return whole end
  local function moved(to)
    local start, finish = keeps_start and to or piece, keeps_end and to or piece
    return planar.line(start.x1, start.y1, finish.x2, finish.y2)
  end
  return { wall = whole.wall, bottom = moved(whole.bottom), top = moved(whole.top) }
end

---Notes the recesses that take material away here, and refuses a wall with none behind it.
---@param edge MapEdge
---@param left integer
---@param right integer
---@param z number
---@param problems Problems
local function check_sides(edge, left, right, z, problems)
  for _, source in ipairs(edge.sources) do
    local wall, behind, before = source.patch.wall, left, right
    if not maps.same_way(edge, source) then behind, before = right, left end
    if wall.recess then
      wall.recess.used = wall.recess.used or before % 2 == 1
    elseif behind % 2 == 0 or before % 2 == 1 or behind > BODY then
      problems:refuse(wall.line, "the wall on this element crosses another near %s; check which \z
        corners the lines between the levels join", problems:place(edge.x1, edge.y1, z))
    end
  end
end

---@param patches WallPatch[] of the body and of the recesses
---@param z number
---@return Map
local function section_map(patches, z)
  local pieces = {}
  for _, patch in ipairs(patches) do
    local piece = planar.copy(walls.section(patch.wall, z))
    piece.patch, piece.weight = patch, patch.wall.recess and RECESS or BODY
    pieces[#pieces + 1] = piece
  end
  return maps.of(pieces, TOLERANCE)
end

---@param patches WallPatch[]
---@param z number half way up the slab
---@param problems Problems
---@return WallPatch[] skin what is left of them
local function cut(patches, z, problems)
  local map, skin, left_by = section_map(patches, z), {}, {}
  local windings = maps.windings(map)
  for _, edge in ipairs(map.edges) do
    local left, right = windings[edge.on_left] or 0, windings[edge.on_right] or 0
    check_sides(edge, left, right, z, problems)
    if (left == BODY) ~= (right == BODY) then
      local piece = left == BODY and planar.copy(edge) or planar.reversed(edge)
      local start, source = left == BODY and edge.from or edge.to, edge.sources[1]
      for _, other in ipairs(edge.sources) do
        if not maps.same_way(piece, source) then source = other end
      end
      local rival = left_by[start]
      if rival then
        local a, b = rival.line, source.patch.wall.line
        problems:refuse(math.max(a, b), "the wall of this element touches %s at %s and leaves no \z
          thickness; move them apart or let them overlap",
          a == b and "another" or "that of line " .. math.min(a, b),
          problems:place(piece.x1, piece.y1))
      end
      left_by[start], skin[#skin + 1] = source.patch.wall, part_of(piece, source)
    end
  end
  return skin
end

---@param slab {low: number, high: number} becomes a Slab
---@param storey Storey
---@param recesses LevelRecess[] those that pass through it
---@param walls_round table<LevelRecess, RisingWall[]>
---@param problems Problems
local function fill(slab, storey, recesses, walls_round, problems)
  local patches, is_plain = {}, not recesses[1]
  for i, wall in ipairs(storey.walls) do
    patches[i] = { wall = wall, bottom = walls.section(wall, slab.low),
      top = walls.section(wall, slab.high) }
    if wall.bottom ~= wall.top then
      is_plain = false
      check_taper(patches[i], recesses, problems)
    end
  end
  for _, recess in ipairs(recesses) do
    for _, wall in ipairs(recess.is_refused and {} or walls_round[recess]) do
      patches[#patches + 1] = { wall = wall, bottom = wall.bottom, top = wall.top }
    end
  end
  slab.patches = is_plain and patches or cut(patches, (slab.low + slab.high) / 2, problems)
end

---@param storeys Storey[]
---@param recesses LevelRecess[] that have been placed
---@return number[] heights at which slabs start and end, from the lowest up
function slabs.heights(storeys, recesses)
  local heights = {}
  for _, item in ipairs(lists.joined(storeys, recesses)) do
    heights[item.low + 0.0], heights[item.high + 0.0] = true, true
  end
  return sorted.keys(heights)
end

---@param storeys Storey[]
---@param recesses LevelRecess[] that have been placed
---@param problems Problems
---@return Slab[]
function slabs.slice(storeys, recesses, problems)
  local heights, slices, index = slabs.heights(storeys, recesses), {}, 1
  local walls_round = {}
  for _, recess in ipairs(recesses) do walls_round[recess] = walls_of(recess) end
  for i = 1, #heights - 1 do
    local slab, passing = { low = heights[i], high = heights[i + 1] }, {}
    if storeys[index].high <= slab.low then index = index + 1 end
    for _, recess in ipairs(recesses) do
      passing[#passing + 1] = recess.low <= slab.low and recess.high >= slab.high and recess or nil
    end
    fill(slab, storeys[index], passing, walls_round, problems)
    slices[i] = slab
  end
  return slices
end

return slabs
