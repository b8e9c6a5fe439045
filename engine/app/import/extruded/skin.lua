-- Sews a stack of slabs together: their walls, the flat faces between them, and every edge.
local lists = require "app.base.lists"
local maps = require "app.base.planar.maps"
local new_points = require "app.import.extruded.points"
local outlines = require "app.import.extruded.outlines"
local planar = require "app.base.planar"
local walls = require "app.import.extruded.walls"

---A face, or a part of one.
---@class SkinPatch
---@field surface BrepFace
---@field wall RisingWall? nil for a flat face
---@field apex SkinVertex? where the wall narrows to a point
---@field number integer? of its face, once that is in a B-rep

---@alias SkinFlat {patch: SkinPatch, z: number, map: Map, cell: MapLoop}
---@alias SkinVertex {x: number, y: number, z: number, number: integer?}

---@class SkinEdge
---@field from SkinVertex
---@field to SkinVertex
---@field arc Piece?
---@field forward SkinPatch the patch on its left
---@field backward SkinPatch

local TOLERANCE = outlines.tolerance
local BELOW, ABOVE = 1, 2

---@param sewing {edges: SkinEdge[], problems: Problems}
---@param edge SkinEdge
---@param patch SkinPatch?
local function refuse(sewing, edge, patch)
  local problems = sewing.problems
  local wall = patch and patch.wall or edge.forward and edge.forward.wall
    or edge.backward and edge.backward.wall
  problems:refuse(wall and wall.line, "walls meet at %s in a way that leaves \z
    no thickness; move them apart or let them overlap",
    problems:place(edge.from.x, edge.from.y, edge.from.z))
end

---@param sewing table
---@param edge SkinEdge
---@param is_forward boolean
---@param patch SkinPatch
local function attach(sewing, edge, is_forward, patch)
  local side = is_forward and "forward" or "backward"
  if edge[side] then refuse(sewing, edge, patch) end
  edge[side] = patch
end

---@param pieces Piece[] added to
---@param slab Slab?
---@param side "bottom"|"top"
---@param weight integer
local function add_rims(pieces, slab, side, weight)
  for _, patch in ipairs(slab and slab.patches or {}) do
    if not outlines.is_point(patch[side]) then
      local piece = planar.copy(patch[side])
      piece.patch, piece.weight, pieces[#pieces + 1] = patch, weight, piece
    end
  end
end

---@param sewing table
---@param map Map
---@param edges SkinEdge[] one for each of the map's
---@param z number
local function add_flats(sewing, map, edges, z)
  local windings = maps.windings(map)
  for _, cell in ipairs(map.cells) do
    local winding = windings[cell]
    if winding == BELOW or winding == ABOVE then
      local faces_up = winding == BELOW
      local patch = { surface = { surface = "plane", origin = vector(0, 0, z),
        axis = vector(0, 0, faces_up and 1 or -1) } }
      table.insert(sewing.flats, { patch = patch, z = z, map = map, cell = cell })
      for _, loop in ipairs(lists.append({ cell }, cell.islands)) do
        for _, step in ipairs(loop.steps) do
          attach(sewing, edges[math.abs(step)], (step > 0) == faces_up, patch)
        end
      end
    elseif winding ~= 0 and winding ~= BELOW + ABOVE then
      refuse(sewing, edges[math.abs(cell.steps[1])])
    end
  end
end

---@param sewing table
---@param below Slab?
---@param above Slab?
---@return Points vertices
local function sew_level(sewing, below, above)
  local z, pieces = below and below.high or above.low, {}
  add_rims(pieces, below, "top", BELOW)
  add_rims(pieces, above, "bottom", ABOVE)
  local map, vertices, edges = maps.of(pieces, TOLERANCE), new_points(TOLERANCE), {}
  for i, piece in ipairs(map.edges) do
    local from, to = vertices:at(piece.x1, piece.y1), vertices:at(piece.x2, piece.y2)
    from.z, to.z = z, z
    -- The piece itself would keep its whole map alive.
    edges[i] = { from = from, to = to, arc = piece.sweep and planar.copy(piece) }
    for _, source in ipairs(piece.sources) do
      attach(sewing, edges[i], maps.same_way(piece, source) == (source.weight == ABOVE),
        source.patch)
    end
  end
  add_flats(sewing, map, edges, z)
  lists.append(sewing.edges, edges)
  return vertices
end

---@param sewing table
---@param slab Slab
---@param below Points
---@param above Points
local function sew_sides(sewing, slab, below, above)
  local function side(from, to)
    from.z, to.z = slab.low, slab.high
    if not from[to] then
      from[to] = { from = from, to = to }
      table.insert(sewing.edges, from[to])
    end
    return from[to]
  end
  for _, patch in ipairs(slab.patches) do
    local a, b = patch.bottom, patch.top
    local first = side(below:at(a.x1, a.y1), above:at(b.x1, b.y1))
    attach(sewing, first, false, patch)
    attach(sewing, side(below:at(a.x2, a.y2), above:at(b.x2, b.y2)), true, patch)
    patch.surface = walls.surface(patch.wall)
    patch.apex = outlines.is_point(b) and first.to or outlines.is_point(a) and first.from or nil
  end
end

---@param slabs Slab[]
---@param problems Problems
---@return SkinEdge[] edges
---@return SkinFlat[] flats
return function(slabs, problems)
  local sewing = { edges = {}, flats = {}, problems = problems }
  local below = sew_level(sewing, nil, slabs[1])
  for i, slab in ipairs(slabs) do
    local above = sew_level(sewing, slab, slabs[i + 1])
    sew_sides(sewing, slab, below, above)
    below = above
  end
  for _, edge in ipairs(sewing.edges) do
    if not (edge.forward and edge.backward) then refuse(sewing, edge) end
  end
  return sewing.edges, sewing.flats
end
