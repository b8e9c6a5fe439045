-- The notches in a blank that run in from the ends of its bends.
local lists = require "app.base.lists"
local planar = require "app.base.planar"

local notches = {}

local NONE, BOTH_WAYS = {}, { 1, -1 }

-- In radians: a contour that turns right this far has gone round the end of a notch, and one
-- that turns left this far has left it.
local ROUND_THE_END, AWAY = math.rad(150), math.rad(30)

---How far a contour turns right from one step to the next.
---@param before Piece
---@param after Piece
---@return number
local function corner(before, after)
  local ax, ay = planar.tangent(before, 1)
  local bx, by = planar.tangent(after, 0)
  local turn = math.atan(ay * bx - ax * by, ax * bx + ay * by)
  return turn < 1e-3 - math.pi and math.pi or turn -- a slit of no width
end

---The steps from the end of a bend round a notch, up to its far side.
---@param steps ContourStep[]
---@param start integer the bend's own step
---@param way integer 1 to go on from it, -1 to go back
---@param reach number how far to look
---@return ContourStep[]? round
---@return ContourStep? far_side
local function round_the_notch(steps, start, way, reach)
  local round, turned, gone, last = {}, 0, 0, steps[start]
  for i = 1, #steps - 1 do
    local step = steps[(start - 1 + way * i) % #steps + 1]
    turned = turned + (way > 0 and corner(last, step) or corner(step, last))
    if turned >= ROUND_THE_END then return round, step end
    turned, gone = turned - (step.sweep or 0), gone + planar.length(step)
    if turned < -AWAY or gone > reach then return nil end
    round[#round + 1], last = step, step
  end
end

---@param own ContourStep the bend's
---@param way integer
---@param round ContourStep[]
---@param far_side ContourStep
---@return number width
---@return number depth beyond the bend
local function size_of(own, way, round, far_side)
  local at = way > 0 and 1 or 0
  local dx, dy = planar.tangent(own, at)
  local x, y = planar.point(own, at)
  local end_x, end_y = planar.point(far_side, 1 - at)
  local pieces = lists.joined(round, { planar.line(end_x, end_y, end_x, end_y) })
  local box =
    planar.box(planar.measured_in(pieces, { x = x, y = y, turn = math.atan(way * dy, way * dx) }))
  return math.max(box.top, -box.bottom), math.max(box.right, 0)
end

---@param found SheetModel
---@param step ContourStep
---@param neighbour ContourStep
---@return SheetBend?
local function bend_at(found, step, neighbour)
  if step.face then return found.folds.bend_of[step.face] end
  return lists.find(found.folds.bends, function(bend)
    return bend.radius == 0 and (bend.legs[1] == neighbour.face or bend.legs[2] == neighbour.face)
      and not found.folds.bend_of[bend.faces[1]]
  end)
end

---The bite out of a flat between the ends of two of its bends.
---@param found SheetModel
---@param steps ContourStep[]
---@param start integer the first bend's own step
---@param bend SheetBend
---@param reach number
---@return SheetNotch?
local function corner_notch(found, steps, start, bend, reach)
  local flat, faces, last = steps[start % #steps + 1].face, {}, nil
  local turned, gone, width = 0, 0, 0
  for i = 1, #steps - 1 do
    local step = steps[(start - 1 + i) % #steps + 1]
    if step.face ~= flat then
      local other = found.folds.bend_of[step.face or false]
      local is_corner = other and not parallel(other.axis, bend.axis, 5) and turned > AWAY
      return is_corner and {
        bend = bend, faces = lists.distinct(faces), width = width, depth = 0, in_corner = true,
      } or nil
    end
    local turn = (last and corner(last, step) or 0) - (step.sweep or 0)
    turned, gone, last = turned + turn, gone + planar.length(step), step
    if turn < -0.01 or gone > reach then return nil end
    faces[#faces + 1] = step.edge:other(step.face)
    width = math.max(width, step.sweep and 2 * step.radius or planar.length(step))
  end
end

---@param found SheetModel
---@param contour SheetContour
---@param reach number the longest way round a notch
---@return SheetNotch[]
function notches.of(found, contour, reach)
  local steps, all = contour.steps, {}
  for i, step in ipairs(steps) do
    for _, way in ipairs(step.face and step.face.normal and NONE or BOTH_WAYS) do
      local neighbour = steps[(i - 1 + way) % #steps + 1]
      local bend = neighbour.face and neighbour.face.normal and bend_at(found, step, neighbour)
      local round, far_side = nil, nil
      if bend then round, far_side = round_the_notch(steps, i, way, reach) end
      -- Between two bends it is a window, or the gap at a corner.
      if round and far_side and far_side.face == neighbour.face then
        local width, depth = size_of(step, way, round, far_side)
        local own, faces = step.edge and step.edge:other(step.face), {}
        for _, each in ipairs(round) do
          local face = each.edge and each.edge:other(each.face)
          if face ~= own then faces[#faces + 1] = face end
        end
        all[#all + 1] = {
          bend = bend, faces = lists.distinct(faces), width = width, depth = depth,
          in_corner = false,
        }
      elseif bend and way > 0 then
        all[#all + 1] = corner_notch(found, steps, i, bend, reach)
      end
    end
  end
  return all
end

return notches
