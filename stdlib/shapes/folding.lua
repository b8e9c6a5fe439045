-- Finds an order in which a press brake can fold a sheet. It works back from the finished part,
-- opening one bend after another, and tries each stroke against the sections of the tools.
local brake = require "private.sheet.brake"
local lists = require "app.base.lists"
local model = require "private.sheet.model"
local poses = require "private.sheet.poses"
local records = require "private.records"
local sorted = require "app.base.sorted"

local folding = {}

---The tools of a press brake. The section of each is a list of {x, y} corners, with y upward.
---@class BrakeTools
---@field punches {name: string, section: number[][]}[] the punches, with the preferred one first.
---Each has its tip at zero
---@field die number[][] the section of the die, with the middle of its top at zero
---@field opening number the width of the die's V, as a multiple of the sheet's thickness
---@field max_angle number the greatest angle that these tools bend. A bend that turns further, such
---as a hem, is closed in another tool

---One stroke of the press brake.
---@class BendStroke
---@field bend SheetBend the bend that it makes
---@field number integer its place in the order
---@field punch string|false the name of the first punch that clears the part, or false if none does

---@class FoldSearch
---@field package folds Fold[]
---@field package base Vector[]
---@field package thickness number
---@field package tools BrakeTools
---@field package is_exempt fun(bend: SheetBend): any
---@field package angles table<Fold, number>
---@field package tries integer that are left
---@field package dead_ends table<string, true>

-- After so many strokes have been tried, the best order so far will do.
local MOST_TRIES = 600

---@param section number[][]
---@param flip integer
---@param drop number
---@return number[][]
local function placed(section, flip, drop)
  return lists.map(section, function(corner) return { flip * corner[1], corner[2] - drop } end)
end

---The shadows of the flats while a bend is at some angle, without the two that the tools touch.
---@param search FoldSearch
---@param fold Fold
---@param angle number
---@return number[][][]
local function shadows_at(search, fold, angle)
  local before, shadows = search.angles[fold], {}
  search.angles[fold] = angle
  local motions = poses.of(search.folds, search.angles, search.thickness)
  search.angles[fold] = before
  local view =
    brake.view(fold, motions[fold.parent or false] or poses.STILL, angle, search.thickness)
  if fold.parent then shadows[1] = brake.shadow(search.base, poses.STILL, view) end
  for _, other in ipairs(search.folds) do
    for _, outline in ipairs(other ~= fold and other ~= fold.parent and other.outlines or {}) do
      shadows[#shadows + 1] = brake.shadow(outline, motions[other], view)
    end
  end
  return shadows
end

---@param shadows number[][][]
---@param tool number[][]
---@return boolean
local function clears(shadows, tool)
  return not lists.find(shadows, function(shadow) return brake.strikes(shadow, tool) end)
end

---The punch that can make a bend last of those that are made so far.
---@param search FoldSearch
---@param fold Fold
---@return string?
local function punch_for(search, fold)
  local tools, thickness = search.tools, search.thickness
  if search.is_exempt(fold.bend) then return tools.punches[1] and tools.punches[1].name end
  search.tries = search.tries - 1
  local angle = math.min(fold.bend.angle, tools.max_angle)
  local flat, bent = shadows_at(search, fold, 0), shadows_at(search, fold, angle)
  local sunk = tools.opening * thickness / 2 * math.tan(math.rad(angle) / 2)
  local under = thickness / math.cos(math.rad(angle) / 2)
  if not (clears(flat, placed(tools.die, 1, thickness))
    and clears(bent, placed(tools.die, 1, under - sunk))) then
    return nil
  end
  for _, punch in ipairs(tools.punches) do
    for _, flip in ipairs { 1, -1 } do
      if clears(bent, placed(punch.section, flip, 0)) then return punch.name end
    end
  end
end

---@param search FoldSearch
---@return string
local function state_of(search)
  return table.concat(lists.map(search.folds, function(fold)
    return search.angles[fold] > 0 and 1 or 0
  end))
end

---Opens all the bends that are still made, if it can.
---@param search FoldSearch
---@param preferred Fold[] the last to be made first
---@param strokes BendStroke[] added to, from the last
---@return boolean
local function open_all(search, preferred, strokes)
  local state = state_of(search)
  if #strokes == #preferred then return true end
  for _, fold in ipairs(search.dead_ends[state] and {} or preferred) do
    local punch = search.tries > 0 and search.angles[fold] > 0 and punch_for(search, fold)
    if punch then
      strokes[#strokes + 1] = { bend = fold.bend, punch = punch, number = 0 }
      search.angles[fold] = 0
      if open_all(search, preferred, strokes) then return true end
      strokes[#strokes], search.angles[fold] = nil, fold.bend.angle
    end
  end
  search.dead_ends[state] = true
  return false
end

---With no order that works: opens whatever can be opened, and else a bend that no punch makes.
---@param search FoldSearch
---@param preferred Fold[]
---@return BendStroke[] from the last
local function open_anyhow(search, preferred)
  local strokes = {}
  search.tries = MOST_TRIES
  for i = 1, #preferred do
    local left, punch = lists.filter(preferred, function(fold) return search.angles[fold] > 0 end),
      nil
    local fold = lists.find(left, function(each)
      punch = (search.tries > 0 or each == left[1]) and punch_for(search, each)
      return punch
    end) or left[1]
    strokes[i], search.angles[fold] = { bend = fold.bend, punch = punch or false }, 0
  end
  return strokes
end

---Two bends in a row that have a tool of their own, as a jog has, are made in one stroke.
---@param preferred Fold[] each after its parent
---@param is_exempt fun(bend: SheetBend): any
---@return Fold[]
local function with_pairs_together(preferred, is_exempt)
  return lists.flattened(lists.groups(preferred, function(fold)
    return fold.parent and is_exempt(fold.bend) and is_exempt(fold.parent.bend) and fold.parent
      or fold
  end))
end

---The bends in an order that can be folded. Where it is free to choose, it works from the edges
---inward, and makes short bends before long ones.
---@param solid Solid a sheet-metal part
---@param tools BrakeTools
---@param is_exempt fun(bend: SheetBend): any whether a bend has a tool of its own, and so always
---fits
---@return BendStroke[]
function folding.order(solid, tools, is_exempt)
  local found = model.of(solid)
  if not found then return {} end
  local folds, base = poses.folds(found)
  local search = {
    folds = folds, base = base, thickness = found.skins.thickness, tools = tools, angles = {},
    is_exempt = is_exempt, tries = MOST_TRIES + #folds, dead_ends = {},
  }
  for _, fold in ipairs(folds) do search.angles[fold] = fold.bend.angle end
  local preferred, strokes, order = lists.joined(folds, {}), {}, {}
  sorted.sort(preferred, function(a, b)
    if a.depth ~= b.depth then return a.depth < b.depth end
    return a.bend.length > b.bend.length + 1e-3
  end)
  preferred = with_pairs_together(preferred, is_exempt)
  if not open_all(search, preferred, strokes) then strokes = open_anyhow(search, preferred) end
  for i = 1, #strokes do
    order[i] = strokes[#strokes + 1 - i]
    order[i].number = i
    records.result(order[i])
  end
  return order
end

local shop_order = lists.once(function(solid)
  return folding.order(solid, config.sheet.brake, function(bend)
    local feature = bend.faces[1].feature
    return feature and lists.find(config.sheet.brake.own_tools, function(role)
      return role == feature.role
    end)
  end)
end)

---The order of folding with the shop's own tools, which are under `sheet.brake` in the
---configuration.
---@param solid Solid a sheet-metal part whose features have been found
---@return BendStroke[]
function folding.on_shop_brake(solid) return shop_order(solid) end

---@type fun(solid: Solid): table<Face, BendStroke>
local strokes_by_face = lists.once(function(solid)
  local by_face = {}
  for _, stroke in ipairs(shop_order(solid)) do
    for _, face in ipairs(stroke.bend.faces) do by_face[face] = stroke end
  end
  return by_face
end)

---The stroke that makes a face of a bend, in the order that `folding.on_shop_brake` gives.
---@param face Face
---@return BendStroke?
function folding.stroke_at(face) return strokes_by_face(face.solid)[face] end

return folding
