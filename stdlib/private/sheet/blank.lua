-- The flat blank of a sheet: its outline, openings, bend lines and the places of formed features.
local chains = require "app.base.planar.chains"
local contours = require "private.sheet.contours"
local layout = require "private.sheet.layout"
local lists = require "app.base.lists"
local maps = require "app.base.planar.maps"
local planar = require "app.base.planar"
local rectangle = require "private.sheet.rectangle"

local blank = {}

-- Flaps that share less than this, in square mm, only touch.
local LEAST_OVERLAP = 0.05

---Why a sheet cannot be laid flat.
---@param found SheetModel
---@return string? problem
---@return Face[]? faces
function blank.obstacle(found)
  local function reaches_rim(face)
    return lists.find(face.edges, function(edge)
      return found.skins.side[edge:other(face) or false] ~= 1
    end)
  end
  if not lists.find(found.skins.front, reaches_rim) then
    return "it is closed all round; it needs a seam", found.skins.front
  end
  local joint = found.folds.joints[1]
  if joint then
    return found.folds.is_ring and "its flats are joined in a ring; it needs a seam"
      or "two of its flats are joined at a sharp corner; it needs a gap or a bend radius there",
      joint.faces
  end
  for _, patch in ipairs(found.patches) do
    if not patch.is_enclosed then
      local curved = lists.filter(patch.faces, function(face)
        return found.skins.side[face] and not face.normal and face.surface ~= "cylinder"
      end)
      if not curved[1] then
        return "part of it is joined on by no straight bend; a sharp corner needs a radius",
          patch.faces
      end
      return "its edge runs through a shape that is drawn or rolled, and not simply bent", curved
    end
  end
end

---The middle line of what a bend's face, or a sharp bend's edge, becomes in the flat.
---@param place Placement
---@param edges Edge[]
---@param back number how far behind them the line lies
---@return Piece
local function middle_line(place, edges, back)
  local ends = {}
  for i, edge in ipairs(edges) do
    local x, y = layout.flatten(place, edge.from)
    ends[i] = planar.line(x, y, layout.flatten(place, edge.to))
  end
  local axes = { x = place.x, y = place.y, turn = math.atan(place.dy, place.dx) }
  local box = planar.box(planar.measured_in(ends, axes))
  local middle = (box.bottom + box.top) / 2 - back
  return planar.measured_in({ planar.line(box.left, middle, box.right, middle) },
    planar.inverse(axes))[1]
end

---@param found SheetModel
---@param places table<Face, Placement>
---@param allowance_of fun(bend: SheetBend): number
---@return table<SheetBend, Piece[]>
local function bend_lines(found, places, allowance_of)
  local lines = {}
  for _, bend in ipairs(found.folds.bends) do lines[bend] = {} end
  for _, face in ipairs(found.skins.front) do
    local bend = found.folds.bend_of[face]
    if bend then table.insert(lines[bend], middle_line(places[face], face.outer_loop.edges, 0)) end
  end
  for _, hinge in ipairs(found.folds.hinges) do
    if hinge.bend then
      local edges = hinge.from:edges_with(hinge.to)
      lines[hinge.bend] = { middle_line(places[hinge.to], edges, allowance_of(hinge.bend) / 2) }
    end
  end
  return lines
end

---Where the flats give way to what is formed in them.
---@param found SheetModel
---@param places table<Face, Placement>
---@param is_formed table<Face, true>
---@return Piece[]
local function form_lines(found, places, is_formed)
  local pieces = {}
  for _, face in ipairs(next(is_formed) and found.skins.front or {}) do
    for _, edge in ipairs(found.is_body[face] and face.edges or {}) do
      if is_formed[edge:other(face) or false] then
        lists.append(pieces, contours.pieces_of(edge, face, places[face]))
      end
    end
  end
  return pieces
end

---@param loops Piece[][]
---@return BlankOverlap[]
local function overlaps_of(loops)
  local pieces = lists.map(lists.flattened(loops), function(piece)
    local copy = planar.copy(piece) --[[@as table]]
    copy.weight = 1
    return copy
  end)
  local map, overlaps = maps.of(pieces, contours.FIT / 5), {}
  local windings = maps.windings(map)
  for _, cell in ipairs(map.cells) do
    local outline = windings[cell] > 1 and cell.area >= LEAST_OVERLAP and maps.pieces_of(map, cell)
    if outline and cell.area / planar.total_length(outline) > contours.FIT then
      local pieces_only = lists.map(outline, planar.copy)
      overlaps[#overlaps + 1] = { x = cell.x, y = cell.y, area = cell.area, outline = pieces_only }
    end
  end
  return overlaps
end

---@param found SheetModel one with no obstacle
---@param allowance_of fun(bend: SheetBend): number
---@param is_formed table<Face, true> the faces of its formed features
---@param pilot number the share of its bore that an extruded hole is cut at
---@return SheetBlank
---@return table<SheetBend, Piece[]> lines along the middle of each bend
function blank.of(found, allowance_of, is_formed, pilot)
  local places = contours.places(found, allowance_of)
  local all = contours.of(found, places)
  local length, width, axes = rectangle.round(all[1].steps)
  local function laid(pieces) return planar.measured_in(pieces, axes) end
  local loops, forms, area, cut_length = {}, form_lines(found, places, is_formed), 0, 0
  for i, contour in ipairs(all) do
    local sort = i == 1 and "opening" or contours.sort_of(contour, found)
    if contour.radius and lists.find(contour.faces, function(face) return is_formed[face] end) then
      contour = contours.scaled_hole(contour, pilot)
    end
    if sort == "opening" then
      loops[#loops + 1] = laid(chains.simplified(contour.steps, contours.FIT / 10))
      area, cut_length = area + contour.area, cut_length + contour.length
    elseif sort == "lance" then
      lists.append(forms, lists.filter(contour.steps, function(step)
        return found.is_body[step.face or false]
      end))
    end
  end
  local lines = bend_lines(found, places, allowance_of)
  for bend, pieces in pairs(lines) do lines[bend] = laid(pieces) end
  return {
    length = length, width = width, area = area, cut_length = cut_length, openings = #loops - 1,
    contours = loops, forms = laid(forms),
    overlaps = found.folds.bends[1] and overlaps_of(loops) or {},
  }, lines
end

return blank
