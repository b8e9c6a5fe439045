-- One pass round a contour: onto it, round it and off it, with the cutter on the left. The mill's
-- own code makes the cutter's path, and judges it against the solid.
local lists = require "app.base.lists"
local offset = require "native.offset"
local planar = require "app.base.planar"
local zones = require "app.plan.gcode.zones"

local PI = math.pi
local TOLERANCE = 0.009

---A place on the contour with nothing of the part beyond it, so that any lead has room there.
---@class Start
---@field index integer of the piece
---@field t number how far along it
---@field x number
---@field y number
---@field angle number of the way out from the part

---@param contour Piece[]
---@return Start on the longest straight piece if that will do, else as far out the same way
local function start_of(contour)
  local angle, longest = PI, 0
  for _, piece in ipairs(contour) do
    if not piece.sweep and planar.length(piece) > longest + 1e-3 then
      angle, longest = math.atan(piece.x2 - piece.x1, piece.y1 - piece.y2), planar.length(piece)
    end
  end
  local start, furthest = {}, -math.huge
  local function try(index, t)
    local x, y = planar.point(contour[index], t)
    local out = x * math.cos(angle) + y * math.sin(angle)
    if out > furthest + 1e-6 then
      start, furthest = { index = index, t = t, x = x, y = y, angle = angle }, out
    end
  end
  for i in ipairs(contour) do try(i, 0.5) end
  for i, piece in ipairs(contour) do
    try(i, 0)
    if (piece.sweep or 0) < 0 then
      local turn = (math.atan(piece.y1 - piece.cy, piece.x1 - piece.cx) - angle) % (2 * PI)
      if turn < -piece.sweep - 1e-3 then try(i, turn / -piece.sweep) end
    end
  end
  return start
end

---@param p Piece
---@param from number
---@param to number
---@return Piece
local function stretch(p, from, to)
  local part = planar.copy(p)
  part.x1, part.y1 = planar.point(p, from)
  part.x2, part.y2 = planar.point(p, to)
  part.sweep = p.sweep and p.sweep * (to - from)
  return part
end

---@param contour Piece[]
---@param start Start
---@return Piece[] round from there to the same place
local function from_start(contour, start)
  local index, t = start.index, start.t
  local round = { stretch(contour[index], t, 1) }
  for k = 1, #contour - 1 do round[k + 1] = contour[(index + k - 1) % #contour + 1] end
  round[#round + 1] = t > 0 and stretch(contour[index], 0, t) or nil
  return round
end

---The first and last lines are where compensation starts and ends.
---@param start Start
---@param reach number the radius of the leads, at the cutter's edge
---@param inset number of the path from that edge
---@param round Piece[]
---@return Piece[]
local function with_leads(start, reach, inset, round)
  local out_x, out_y = reach * math.cos(start.angle), reach * math.sin(start.angle)
  local cx, cy = start.x + out_x, start.y + out_y
  local enter = planar.arc(cx, cy, reach - inset, start.angle + PI / 2, PI / 2)
  local leave = planar.arc(cx, cy, reach - inset, start.angle + PI, PI / 2)
  return lists.flattened {
    { planar.line(cx + out_x - out_y, cy + out_y + out_x, enter.x1, enter.y1), enter }, round,
    { leave, planar.line(leave.x2, leave.y2, cx + out_x + out_y, cy + out_y - out_x) } }
end

---@param setup GcodeSetup
---@param radius number
---@param reach number the radius of the leads
---@return Piece[]? pass the contour itself if the control compensates, else the cutter's centre
return function(setup, radius, reach)
  local outline, contour, start = setup.outline, setup.contour, start_of(setup.contour)
  -- Where a control's compensation puts the cutter. One that just fits must not fail by rounding.
  local compensated = offset.paths(contour, radius - 1e-5, zones.SMOOTH)
  for i = 1, #contour do
    if not compensated[i] then return nil end
  end
  if outline:gouges(radius, compensated) then return nil end
  if setup.settings.compensation then
    return with_leads(start, reach, 0, from_start(contour, start))
  end
  local round = outline:lap(radius, start.x + radius * math.cos(start.angle),
    start.y + radius * math.sin(start.angle), TOLERANCE)
  return not outline:gouges(radius, round) and with_leads(start, reach, radius, round) or nil
end
