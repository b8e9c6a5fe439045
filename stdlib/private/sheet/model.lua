-- Sorts the faces of a sheet: its flats and bends, its cut edges, and the shapes formed in it.
local folds = require "private.sheet.folds"
local lists = require "app.base.lists"
local rings = require "private.shapes.rings"
local skins = require "private.sheet.skins"

local model = {}

---@class SheetModel
---@field solid Solid
---@field skins Skins
---@field folds Folds
---@field is_body table<Face, true> on either side of a flat or a bend
---@field is_cut table<Face, true> it runs from one side to the other
---@field break_of table<Face, Face[]> for a chamfer or round on a cut edge, the cuts beyond it
---@field patches Patch[]
---@field patch_of table<Face, Patch>

---Connected faces that are neither flats, bends nor cuts, with what lies behind them.
---@class Patch
---@field faces Face[]
---@field flat Face? the largest flat of the front that it lies in
---@field is_skin boolean it is sheet, of the same thickness
---@field is_enclosed boolean the blank's outline does not depend on it
---@field touches table<integer, true> the sides that it meets

---@param face Face
---@param sides Skins
---@return table<integer, true> touched 0 stands for what is on neither side
local function sides_beside(face, sides)
  local touched = {}
  for _, other in ipairs(face:neighbours()) do touched[sides.side[other] or 0] = true end
  return touched
end

---Whether a face meets a side, and other than squarely.
---@param face Face
---@param sides Skins
---@return boolean
local function is_leaning(face, sides)
  return lists.find(face.edges, function(edge)
    return sides.side[edge:other(face) or false] and edge.angle > 100 and edge.angle < 181
  end) ~= nil
end

---Whether a face is a narrow strip along the edge of one side.
---@param face Face
---@param touched table<integer, true>
---@param sides Skins
---@return boolean
local function could_be_break(face, touched, sides)
  local length = 0
  for _, loop in ipairs(face.outer_loops) do length = length + loop.length end
  return touched[1] ~= touched[-1] and face.area < sides.thickness * length
    and is_leaning(face, sides)
end

---Adds the cuts whose edges are chamfered or rounded on both sides, and notes all such breaks.
---@param is_cut table<Face, true> added to
---@param touched table<Face, table<integer, true>>
---@param solid Solid
---@param sides Skins
---@return table<Face, Face[]> break_of
local function add_broken_cuts(is_cut, touched, solid, sides)
  local break_of = {}
  for _, wall in ipairs(solid.faces) do
    local own = touched[wall]
    local breaks = own and not (own[1] and own[-1]) and lists.filter(wall:neighbours "rounded",
      function(face)
        return touched[face] and not (own[1] and touched[face][1] or own[-1] and touched[face][-1])
          and could_be_break(face, touched[face], sides)
      end) or {}
    local function reaches(side)
      return own[side] or lists.find(breaks, function(face) return touched[face][side] end)
    end
    if breaks[1] and reaches(1) and reaches(-1) and not is_leaning(wall, sides) then
      is_cut[wall] = true
      for _, face in ipairs(breaks) do
        is_cut[face], break_of[face] = true, lists.append(break_of[face] or {}, { wall })
      end
    end
  end
  return break_of
end

---A cut may be in two or three bands, where its edges are chamfered or countersunk.
---@param solid Solid
---@param sides Skins
---@return table<Face, true> is_cut
---@return table<Face, Face[]> break_of
local function cuts_of(solid, sides)
  local is_cut, touched = {}, {}
  for _, face in ipairs(solid.faces) do
    touched[face] = not sides.side[face] and sides_beside(face, sides) or nil
  end
  for face, own in pairs(touched) do
    local far = own[1] and -1 or own[-1] and 1
    is_cut[face] = far and (own[far] or lists.find(face:neighbours "rounded", function(other)
      return touched[other] and touched[other][far] and not touched[other][-far]
    end)) and true or nil
  end
  local break_of = add_broken_cuts(is_cut, touched, solid, sides)
  -- Where two cuts cross at a corner they leave slivers, which reach only one side.
  local slivers = lists.filter(solid.faces, function(face)
    local own = touched[face]
    return own and not is_cut[face] and (own[1] or own[-1]) and face.area < sides.thickness ^ 2
      and lists.find(face:neighbours(), function(other) return is_cut[other] end)
  end)
  for _, face in ipairs(slivers) do is_cut[face] = true end
  return is_cut, break_of
end

---@param found SheetModel
---@param faces Face[]
---@return Patch
local function patch_from(found, faces)
  local side, patch = found.skins.side, { faces = faces, is_skin = false, touches = {} }
  local is_free, is_in_window = false, false
  for _, face in ipairs(faces) do
    found.patch_of[face], patch.is_skin = patch, patch.is_skin or side[face] ~= nil
    is_in_window = is_in_window or found.folds.is_stretched[face]
    for _, other in ipairs(face:neighbours()) do
      is_free = is_free or side[face] and found.is_cut[other]
      if found.is_body[other] then
        local flat = side[other] == 1 and other or found.skins.behind[other]
        patch.touches[side[other]] = true
        if flat.normal and (not patch.flat or flat.area > patch.flat.area) then
          patch.flat = flat
        end
      end
    end
  end
  patch.is_enclosed = is_in_window or not is_free
  return patch
end

---@param found SheetModel
local function add_patches(found)
  local seen, behind, sheared = {}, found.skins.behind, {}
  local function is_loose(face) return not (found.is_body[face] or found.is_cut[face]) end
  -- A half shear is a disc of the sheet, pushed part of the way out.
  for _, face in ipairs(found.solid:faces_of "plane") do
    local is_disc = is_loose(face) and not (behind[face] or face.edges[2])
    sheared[face] = is_disc and skins.backing_of(face, found.skins.thickness) or nil
  end
  local function next_to(face)
    local back = behind[face] or sheared[face]
    return lists.filter(lists.joined(face:neighbours(), { back }), is_loose)
  end
  for _, face in ipairs(found.solid.faces) do
    if not seen[face] and is_loose(face) then
      local patch = patch_from(found, lists.flood(face, seen, next_to))
      patch.is_skin = patch.is_skin
        or lists.find(patch.faces, function(each) return sheared[each] end) ~= nil
      table.insert(found.patches, patch)
    end
  end
end

local known = lists.once(function(solid)
  local sides, folding = folds.of_solid(solid)
  if not (sides and folding) then return {} end
  local found = {
    solid = solid, skins = sides, folds = folding, is_body = {}, patches = {}, patch_of = {},
  }
  found.is_cut, found.break_of = cuts_of(solid, sides)
  for face, side in pairs(sides.side) do
    local front = side == 1 and face or sides.behind[face]
    found.is_body[face] = folding.is_folded[front]
  end
  for _, bend in ipairs(folding.bends) do
    for _, face in ipairs(bend.faces) do found.is_body[face] = true end
  end
  add_patches(found)
  return { model = found }
end)

---@param solid Solid
---@return SheetModel? model nil if nothing lies behind its largest face
function model.of(solid) return known(solid).model end

---What lies within a round window of a flat, if it is all round and a hole goes right through.
---@param found SheetModel
---@param edge Edge the window's circle
---@param flat Face
---@return number? radius of the hole where it is narrowest
---@return Face[]? faces
function model.piercing(found, edge, flat)
  local first, is_round, is_through, radius = edge:other(flat), true, false, edge.radius
  if not (first and edge.closed and radius and first.axis) then return nil end
  local faces = lists.flood(first, {}, function(face)
    is_round = is_round and rings.is_about(face, first)
    for _, rim in ipairs(is_round and face.edges or {}) do
      local other = rim:other(face)
      radius = math.min(radius, rim.radius or radius)
      is_through = is_through or found.is_body[other] and found.skins.side[other] == -1
    end
    return lists.filter(is_round and face:neighbours() or {}, function(other)
      return not found.is_body[other]
    end)
  end)
  if is_round and is_through then return radius, faces end
end

return model
