-- Measures slots that are wider inside than at the mouth: T-slots and dovetails.
local channels = require "shapes.channels"
local lists = require "app.base.lists"
local records = require "private.records"
local released = require "private.released"
local tables = require "native.tables"

local undercuts = {}

local UNDERCUT_SHAPES = { t = true, dovetail = true }

---The sizes of a T-slot or a dovetail.
---@class Undercut
---@field width number at the mouth
---@field width2 number its width where it is widest
---@field depth number its depth below the mouth
---@field length number its length
---@field origin Vector the centre of the mouth
---@field axis Vector the direction out of its mouth
---@field directions Vector[] a list that holds `axis` if a cutter's shank can come in that way, and
---is otherwise empty

---T-slots or dovetails that lie in line, so that one pass could cut them all.
---@class UndercutRun
---@field pieces Feature[] the slots
---@field floor Face[] of all the pieces
---@field walls Face[] of all the pieces
---@field gap number the average distance between one piece and the next

---Measures a T-slot or a dovetail from its floor and its walls.
---@param floor Face[] the flat faces at its bottom
---@param walls Face[] its walls. The first must be flat, and must stand on the floor
---@return Undercut
function undercuts.measure(floor, walls)
  local mouth = floor[1].normal
  local along = cross(mouth, walls[1].normal).unit
  local faces = lists.joined(floor, walls)
  local channel = channels.measure(faces, along, mouth)
  local is_open = floor[1].solid:is_clear(channel.origin, mouth, channel.width / 2)
  return records.result {
    width = channel.width,
    width2 = span(faces, cross(mouth, along)),
    depth = channel.depth,
    length = channel.length,
    origin = channel.origin,
    axis = mouth,
    directions = { is_open and mouth or nil },
  }
end

---Whether a wall rises to a face that is parallel to the floor, though its lip may be chamfered.
---@param wall Face
---@param floor Face
---@return boolean
function undercuts.is_open_above(wall, floor) return released.is_open_above(wall, floor) end

---@param pieces Feature[] two or more
---@return UndercutRun
local function run_of(pieces)
  local floor, walls, length = {}, {}, 0
  for i, piece in ipairs(pieces) do
    floor[i], length = piece.floor[1], length + piece.length
    lists.append(walls, piece.walls)
  end
  local gap = (undercuts.measure(floor, walls).length - length) / (#pieces - 1)
  return records.result { pieces = pieces, floor = floor, walls = walls, gap = gap }
end

---Gathers the T-slots and dovetails that have been found so far into runs, whose floors and walls
---lie in the same planes.
---@param solid Solid
---@return UndercutRun[]
function undercuts.in_line(solid)
  local lines, by_floor, runs = {}, {}, {}
  for _, piece in ipairs(tables.having(solid.features, "shape", UNDERCUT_SHAPES)) do
    -- A site's own slots may lack the sizes and faces that the shipped rules give.
    local is_measured = piece.is_slot and piece.width2 and piece.floor and piece.walls
    if is_measured and piece.walls[2] and piece.through ~= false then
      local by_wall = by_floor[piece.floor[1].siblings] or {}
      by_floor[piece.floor[1].siblings] = by_wall
      local line = by_wall[piece.walls[1].siblings]
      if not line then
        line = {}
        by_wall[piece.walls[1].siblings], by_wall[piece.walls[2].siblings] = line, line
        lines[#lines + 1] = line
      end
      line[#line + 1] = piece
    end
  end
  for _, line in ipairs(lines) do
    runs[#runs + 1] = line[2] and run_of(line)
  end
  return runs
end

return undercuts
