-- The B-rep of a part with its recesses. Slicing the whole part at each depth costs recesses times
-- depths, so where there are many, those that are clear of the walls are each sewn in a block of
-- their own and then set into the part's flat faces.
local clearance = require("native.offset").clearance
local lists = require "app.base.lists"
local maps = require "app.base.planar.maps"
local new_joiner = require "app.import.extruded.faces"
local outlines = require "app.import.extruded.outlines"
local planar = require "app.base.planar"
local sew = require "app.import.extruded.skin"
local slabs = require "app.import.extruded.slabs"
local walls = require "app.import.extruded.walls"

local FEW_HEIGHTS = 12
local MARGIN = 4 * outlines.tolerance

---Recesses that may meet each other, and no others.
---@class Cluster
---@field recesses LevelRecess[]
---@field x number with `y`, a point in one of them
---@field y number
---@field is_solid boolean[] for each storey, whether it has material there
---@field flats table<number, SkinPatch> the part's flat faces there, by height

---@param recess LevelRecess
---@return table box with its `recess`
local function box_of(recess)
  local reach, box = (recess.outline and 0 or recess.radius) + MARGIN,
    planar.box(recess.outline or { planar.line(recess.x1, recess.y1, recess.x2, recess.y2) })
  return { recess = recess, left = box.left - reach, right = box.right + reach,
    bottom = box.bottom - reach, top = box.top + reach }
end

---@param a table
---@param b table
---@return boolean
local function overlap(a, b)
  return a.left <= b.right and b.left <= a.right and a.bottom <= b.top and b.bottom <= a.top
end

---@param recesses LevelRecess[]
---@return Cluster[] clusters of those whose boxes overlap
local function clusters_of(recesses)
  local boxes, sizes, squares = lists.map(recesses, box_of), {}, {}
  for i, box in ipairs(boxes) do sizes[i] = math.max(box.right - box.left, box.top - box.bottom) end
  table.sort(sizes)
  local side = math.max(2 * sizes[#sizes // 2 + 1], sizes[#sizes] / 64)
  local function each_square(box, visit)
    for column = box.left // side, box.right // side do
      for row = box.bottom // side, box.top // side do
        local key = column * 1e6 + row
        squares[key] = squares[key] or {}
        visit(squares[key])
      end
    end
  end
  for _, box in ipairs(boxes) do each_square(box, function(list) list[#list + 1] = box end) end
  local clusters = {}
  for _, first in ipairs(boxes) do
    local found = not first.is_taken and { first } or {}
    first.is_taken = true
    for _, a in ipairs(found) do
      each_square(a, function(list)
        for _, b in ipairs(list) do
          if not b.is_taken and overlap(a, b) then b.is_taken, found[#found + 1] = true, b end
        end
      end)
    end
    clusters[#clusters + 1] = found[1] and { x = first.recess.x1, y = first.recess.y1, flats = {},
      is_solid = {}, recesses = lists.map(found, function(box) return box.recess end) }
  end
  return clusters
end

---@param clusters Cluster[]
---@param storeys Storey[]
---@return table<Cluster, true> those that meet a wall, or lie under a sloping one
local function at_walls(clusters, storeys)
  local rims, found = {}, {}
  for i, storey in ipairs(storeys) do
    local low = lists.map(storey.walls, function(wall) return walls.section(wall, storey.low) end)
    local high = lists.map(storey.walls, function(wall) return walls.section(wall, storey.high) end)
    local below, above = planar.encloses(low, clusters), planar.encloses(high, clusters)
    for k, cluster in ipairs(clusters) do
      cluster.is_solid[i], found[cluster] = below[k], found[cluster] or below[k] ~= above[k] or nil
    end
    lists.append(rims, lists.distinct(lists.joined(low, high)))
  end
  local boxes = lists.map(rims, function(rim) return planar.box { rim } end)
  for _, cluster in ipairs(clusters) do
    for _, recess in ipairs(cluster.recesses) do
      local box, near, reach = box_of(recess), {}, recess.radius + MARGIN
      for i = 1, #rims do near[#near + 1] = overlap(box, boxes[i]) and rims[i] or nil end
      local path = planar.line(recess.x1, recess.y1, recess.x2, recess.y2)
      if near[1] and clearance({ path }, near, reach) < reach then found[cluster] = true end
    end
  end
  return found
end

---@param clusters Cluster[] each is given the flat faces that it lies in
---@param flats SkinFlat[]
local function find_flats(clusters, flats)
  for _, flat in ipairs(flats) do
    local cell, border = flat.cell, {}
    local near = lists.filter(clusters, function(at)
      return at.x > cell.left and at.x < cell.right and at.y > cell.bottom and at.y < cell.top
    end)
    for _, loop in ipairs(near[1] and lists.joined({ cell }, cell.islands) or {}) do
      lists.append(border, maps.pieces_of(flat.map, loop))
    end
    for i, is_inside in ipairs(planar.encloses(border, near)) do
      if is_inside then near[i].flats[flat.z] = flat.patch end
    end
  end
end

---The storeys of a block round a cluster, which has material where the part has.
---@param cluster Cluster
---@param storeys Storey[]
---@return Storey[]
local function block_round(cluster, storeys)
  local box = planar.box(lists.map(cluster.recesses, function(recess)
    local own = box_of(recess)
    return planar.line(own.left - 1, own.bottom - 1, own.right + 1, own.top + 1)
  end))
  local sides = lists.map(planar.polygon { { box.left, box.bottom }, { box.right, box.bottom },
    { box.right, box.top }, { box.left, box.top } }, function(side) return walls.upright(side) end)
  local block = {}
  for i, storey in ipairs(storeys) do
    block[i] = { low = storey.low, high = storey.high, walls = cluster.is_solid[i] and sides or {} }
  end
  return block
end

---The edges of a cluster's own skin, with the part's flat faces in place of its block's.
---@param cluster Cluster
---@param own SkinEdge[]
---@return SkinEdge[]
local function set_in(cluster, own)
  local function is_side(patch) return patch.wall and not patch.wall.recess end
  local kept, stands_for = {}, {}
  for _, edge in ipairs(own) do
    local side, other = edge.forward, edge.backward
    if is_side(other) then side, other = other, side end
    if not is_side(side) then
      kept[#kept + 1] = edge
    elseif not other.wall then
      stands_for[other] = cluster.flats[edge.from.z]
    end
  end
  for _, edge in ipairs(kept) do
    edge.forward = stands_for[edge.forward] or edge.forward
    edge.backward = stands_for[edge.backward] or edge.backward
  end
  return kept
end

---@param storeys Storey[]
---@param recesses LevelRecess[]
---@return LevelRecess[] together those that are cut with the part
---@return Cluster[] apart
local function divide(storeys, recesses)
  if #slabs.heights({}, recesses) <= FEW_HEIGHTS then return recesses, {} end
  local clusters, together, apart = clusters_of(recesses), {}, {}
  local is_at_wall = at_walls(clusters, storeys)
  for _, cluster in ipairs(clusters) do
    if is_at_wall[cluster] then
      lists.append(together, cluster.recesses)
    else
      apart[#apart + 1] = cluster
    end
  end
  return together, apart
end

---@param storeys Storey[]
---@param recesses LevelRecess[]
---@param problems Problems
---@return Slab[]
local function sliced(storeys, recesses, problems)
  local slices = slabs.slice(storeys, recesses, problems)
  for _, recess in ipairs(recesses) do
    if not (recess.used or recess.is_refused) then
      problems:add(recess.line, "this %s at %s meets no material; correct its place or its depth",
        recess.type, problems:place(recess.x1, recess.y1, recess.z))
    end
  end
  return slices
end

---@param joiner Joiner
---@param slices Slab[]
---@param apart Cluster[] each is given the flat faces that it lies in
---@param problems Problems
local function add_body(joiner, slices, apart, problems)
  if problems.errors[1] then return end
  local edges, flats = sew(slices, problems)
  joiner:add(edges, flats)
  find_flats(apart, flats)
end

---Only one cluster's slices and skin are held at a time. After an error, the rest are only checked.
---@param storeys Storey[]
---@param recesses LevelRecess[]
---@param problems Problems
---@return Brep
return function(storeys, recesses, problems)
  slabs.place(storeys, recesses)
  local joiner, together, apart = new_joiner(problems), divide(storeys, recesses)
  add_body(joiner, sliced(storeys, together, problems), apart, problems)
  for i = 1, #apart do
    local slices = sliced(block_round(apart[i], storeys), apart[i].recesses, problems)
    if not problems.errors[1] then joiner:add(set_in(apart[i], (sew(slices, problems))), {}) end
    apart[i] = nil
  end
  problems:check()
  return joiner:finished()
end
