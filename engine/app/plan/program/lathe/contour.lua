-- The contour that a lathe is to leave, in the half plane of one setup.
local moves = require "app.base.moves"
local notation = require "notation"
local plane = require "app.plan.program.lathe.plane"

local contour = {}

-- How far the chords of the part's arcs may stray.
local CHORD = 0.001
contour.CHORD = CHORD
-- A fit takes a surface no further into the model than this, which is short of a gouge.
local DEEPEST_FIT = 0.04

---@param profile Profile
---@param frame Frame|Setup
---@return fun(point: number[]): LathePoint from a place in the profile's contours
local function placing(profile, frame)
  local start, sense = dot(profile.origin - frame.origin, frame.z), dot(profile.axis, frame.z)
  return function(point) return { point[2], start + (sense > 0 and point[1] or -point[1]) } end
end

---@param pieces (ContourPiece|{from: number[]})[]
---@param place fun(point: number[]): LathePoint
---@return LatheRing
local function ring_of(pieces, place)
  local ring = {}
  for _, piece in ipairs(pieces) do
    ring[#ring + 1] = place(piece.from)
    local points = piece.centre and moves.arc_points({ kind = "arc", x = piece.to[1],
      y = piece.to[2], cx = piece.centre[1], cy = piece.centre[2], clockwise = piece.clockwise },
      { x = piece.from[1], y = piece.from[2], z = 0 }, CHORD) or {}
    for i = 1, #points - 1 do ring[#ring + 1] = place { points[i].x, points[i].y } end
  end
  return ring
end

---@param profile Profile
---@param frame Frame|Setup
---@return LatheRing
function contour.ring(profile, frame)
  return ring_of(profile.contours[1], placing(profile, frame))
end

---@param profile Profile
---@param setup Setup
---@param piece ContourPiece
---@return LatheRing
function contour.line_of(profile, setup, piece)
  return ring_of({ piece, { from = piece.to } }, placing(profile, setup))
end

---Only some sets of rules know of grinding, and a goal refuses a field that none of them sets.
---@param goal Goal
---@return number? mm
local function left_to_grind(goal)
  local is_known, stock = pcall(function() return goal.to_grind end)
  return is_known and stock or nil
end

---@param plan Plan
---@return table<Face, number> how far the middle of its fit lies outside each cylinder's radius
local function shifts_of(plan)
  local types, shifts = require("app.settings.config").values.tool_types, {}
  for _, operation in ipairs(plan.operations) do
    local goal, tool = operation.goal, operation.tool
    local is_turned = operation.machine.type == "lathe" and tool and types[tool.type].single_point
    local is_to_size = is_turned and goal.fit and not left_to_grind(goal)
    for _, face in ipairs(is_to_size and operation.faces or {}) do
      local fit = face.surface == "cylinder" and near(face.diameter, operation.diameter or 0, 0.001)
        and notation.fit(goal.fit, face.diameter)
      local shift = fit and (fit.lower + fit.upper) / 4
      if shift then
        shifts[face] = face.inside and math.min(shift, DEEPEST_FIT) or math.max(shift, -DEEPEST_FIT)
      end
    end
  end
  return shifts
end

---The part, with each diameter that an insert cuts to a fit in the middle of its limits.
---@param plan Plan
---@param profile Profile
---@param setup Setup
---@return LatheRing
function contour.to_size(plan, profile, setup)
  local shifts, pieces, ring = shifts_of(plan), profile.contours[1], {}
  local function shift_of(piece) return shifts[piece.faces[1] or false] end
  for i, piece in ipairs(pieces) do
    local line = contour.line_of(profile, setup, piece)
    line[1][1] = line[1][1] + (shift_of(piece) or shift_of(pieces[i - 1] or pieces[#pieces]) or 0)
    table.move(line, 1, #line - 1, #ring + 1, ring)
  end
  return ring
end

---What the plan leaves on for grinding is kept as if it were of the part.
---@param plan Plan
---@param profile Profile
---@param setup Setup
---@return LatheRing[]
function contour.grinding_stock(plan, profile, setup)
  local left_on, rings = {}, {}
  for _, operation in ipairs(plan.operations) do
    local stock = operation.machine.type == "lathe" and left_to_grind(operation.goal)
    for _, face in ipairs(stock and operation.faces or {}) do left_on[face] = stock end
  end
  for _, piece in ipairs(profile.contours[1]) do
    local stock = left_on[piece.faces[1] or false]
    local line = stock and contour.line_of(profile, setup, piece) or {}
    for i = 2, #line do
      local a, b = line[i - 1], line[i]
      local share = stock / plane.length { a, b }
      local r, z = (b[2] - a[2]) * share, (a[1] - b[1]) * share
      rings[#rings + 1] = { { a[1] + r, a[2] + z }, { b[1] + r, b[2] + z }, { b[1] - r, b[2] - z },
        { a[1] - r, a[2] - z } }
    end
  end
  return rings
end

return contour
