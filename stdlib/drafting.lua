-- For drawing rules: lines and arcs to look for in a view, and the cuts that elements make.
-- The part lies along X. Angles are degrees round it, from +Y towards +Z.
local lists = require "app.base.lists"
local planar = require "app.base.planar"
local settings = require "app.settings.config"

local drafting = {}

local X = vector(1, 0, 0)

---Whether two lengths agree to within four times `drawing.tolerance`. Lengths from different views
---seldom agree more closely.
---@param a number
---@param b number
---@return boolean
function drafting.same(a, b) return math.abs(a - b) <= 4 * settings.values.drawing.tolerance end

---Whether two angles round the axis agree to within half a degree.
---@param a number
---@param b number
---@return boolean
function drafting.same_angle(a, b) return math.abs((a - b + 180) % 360 - 180) < 0.5 end

---The straight line from one point to another.
---@type fun(x1: number, y1: number, x2: number, y2: number): Piece
drafting.line = planar.line

---The point half way along a line or an arc.
---@param piece Piece
---@return number x
---@return number y
function drafting.middle(piece) return planar.point(piece, 0.5) end

---The closed loop through corners given as {x, y}.
---@type fun(corners: number[][]): Piece[]
drafting.polygon = planar.polygon

---The outline of a rectangle.
---@param left number
---@param right number
---@param bottom number
---@param top number
---@return Piece[]
function drafting.rectangle(left, right, bottom, top)
  return planar.polygon { { left, bottom }, { right, bottom }, { right, top }, { left, top } }
end

---The outline of a circle.
---@param x number
---@param y number
---@param radius number
---@return Piece[]
function drafting.circle(x, y, radius) return { planar.arc(x, y, radius, 0, 2 * math.pi) } end

---The outline of a slot that is centred on y = 0. Each of its ends is a half circle or is square.
---@param strip {left: number, right: number, width: number, round_left: any, round_right: any}
---@return Piece[]
function drafting.strip(strip)
  local half, left, right = strip.width / 2, strip.left, strip.right
  if strip.round_left then left = left + half end
  if strip.round_right then right = right - half end
  local loop = {}
  local function add_side_and_end(from, x, y, is_round)
    -- A slot that is as short as it is wide has no straight sides.
    if from ~= x then loop[#loop + 1] = planar.line(from, y, x, y) end
    local piece = planar.line(x, y, x, -y)
    if is_round then piece.cx, piece.cy, piece.radius, piece.sweep = x, 0, half, math.pi end
    loop[#loop + 1] = piece
  end
  add_side_and_end(left, right, -half, strip.round_right)
  add_side_and_end(right, left, half, strip.round_left)
  return loop
end

---Gives the pieces together with their mirror images about y = 0, as for the two walls of a hole.
---If `y` is given, they are all moved up by that much.
---@param pieces Piece[]
---@param y number?
---@return Piece[]
function drafting.both_sides(pieces, y)
  local both = lists.append(planar.mirrored(pieces), pieces)
  return planar.measured_in(both, { x = 0, y = -(y or 0), turn = 0 })
end

---@param angle number
---@return Vector
local function outward(angle)
  return vector(0, math.cos(math.rad(angle)), math.sin(math.rad(angle)))
end

---The y at which a side view shows a point that lies at some angle round the axis and some distance
---from it.
---@param view View
---@param angle number
---@param distance number
---@param aside number? moves the point sideways by this much, square to the direction `angle`
---@return number
function drafting.height_in(view, angle, distance, aside)
  local turn = math.rad(angle - view.angle)
  return distance * math.cos(turn) + (aside or 0) * math.sin(turn)
end

---A cut that is sunk into the side of the part, as a keyway is. The outline is as seen from the
---direction `angle`, and the cut reaches between the distances `from` and `to` from the axis.
---@param outline Piece[]
---@param angle number
---@param from number
---@param to number
---@return Sweep
function drafting.cut_across(outline, angle, from, to)
  return { outline = outline, axis = outward(angle), x_axis = X, from = from, to = to }
end

---A cut that runs along the axis from `left` to `right`, as a flat does. The outline is its
---cross-section, with x pointing in the direction `angle`.
---@param outline Piece[]
---@param angle number
---@param left number
---@param right number
---@return Sweep
function drafting.cut_along(outline, angle, left, right)
  return { outline = outline, axis = X, x_axis = outward(angle), from = left, to = right }
end

---A hole that is parallel to the axis, at an angle round it and a distance from it. The outline is
---half of the hole's section.
---@param outline Piece[]
---@param angle number
---@param distance number
---@return Sweep
function drafting.drill_along(outline, angle, distance)
  return { outline = outline, spun = true, origin = outward(angle) * distance, axis = X,
    x_axis = outward(angle) }
end

---A cross hole that runs in the direction `angle`. The outline is half of the hole's section.
---@param outline Piece[] its x is the distance from the part's axis, and its y is the hole's radius
---@param angle number
---@param x number where the hole lies along the part's axis
---@param aside number? how far to one side of the part's axis the hole passes
---@return Sweep
function drafting.drill_across(outline, angle, x, aside)
  return { outline = outline, spun = true, origin = X * x + outward(angle - 90) * (aside or 0),
    axis = outward(angle), x_axis = X }
end

return drafting
