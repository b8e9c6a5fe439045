-- Finds holes that run parallel to the axis. An end view gives their number and places, and a side
-- view their depths, where they are often drawn as if turned into its plane.
local drafting = require "drafting"

local pitch_circles = {}

local same = drafting.same

local THREAD_RATIO = 1.35 -- a thread's line lies no further out than this, of the hole's radius
local COUNTERBORE_RATIO = 2.5 -- nor a counterbore's than this
local LEAST_SHOWN = 0.6 -- of a hole's walls, in a view that shows it
local JUST_INSIDE = 0.05 -- mm from the end of a line

---Equal holes at one distance from the axis.
---@class PitchCircle
---@field radius number their distance from the axis
---@field holes {angle: number, x: number?, y: number?}[] one entry for each hole, with its angle
---round the axis and its place in the end view
---@field radii number[]? of the circles that an end view has at each hole, smallest first

---The circles off the axis of an end view: one hole for each centre, smallest radius first.
---@param view View
---@return table[]
local function holes_in(view)
  local holes, by_place = {}, {}
  for _, circle in ipairs(view:circles()) do
    local distance = math.sqrt(circle.x ^ 2 + circle.y ^ 2)
    if circle.full and not same(distance, 0) then
      local place = ("%.0f %.0f"):format(20 * circle.x + 1e6, 20 * circle.y + 1e6)
      if not by_place[place] then
        by_place[place] = { distance = distance, radii = {}, x = circle.x, y = circle.y,
          angle = math.deg(math.atan(circle.y, circle.x)) }
        holes[#holes + 1] = by_place[place]
      end
      table.insert(by_place[place].radii, circle.radius)
    end
  end
  return holes
end

---The pitch circles that an end view shows.
---@param drawing Drawing
---@param view View
---@return PitchCircle[]
function pitch_circles.in_end_view(drawing, view)
  local circles = {}
  for _, hole in ipairs(holes_in(view)) do
    local home
    for _, circle in ipairs(circles) do
      if same(circle.radius, hole.distance) and #circle.radii == #hole.radii
        and same(circle.radii[1], hole.radii[1]) then
        home = circle
      end
    end
    if not home then
      home = { radius = drawing:snap(hole.distance), radii = hole.radii, holes = {} }
      circles[#circles + 1] = home
    end
    table.insert(home.holes, hole)
  end
  return circles
end

---@param drawing Drawing
---@param y number
---@return boolean
local function is_known(drawing, y)
  for _, element in ipairs(drawing.elements) do
    if element.pitch_diameter and same(element.pitch_diameter / 2, math.abs(y)) then return true end
  end
  return false
end

---Finds the holes on a centre line of a side view that no pitch circle explains yet. Each result's
---circle has that one hole, or two holes if the view shows another on the other side of the axis.
---@param drawing Drawing
---@param view View
---@param line DrawnLine
---@return {circle: PitchCircle, walls: Walls}[]
function pitch_circles.on_centre_line(drawing, view, line)
  local y, found = line.y1, {}
  if line.shape ~= "along" or same(y, 0) or is_known(drawing, y) then return found end
  for _, walls in ipairs(view:walls_about(y, { within = math.abs(y) })) do
    if walls.from < line.right and walls.to > line.left then
      local holes = { { angle = view.angle + (y > 0 and 0 or 180) } }
      if view:shows(drafting.both_sides(walls.pieces, -y)) then
        holes[2] = { angle = holes[1].angle + 180 }
      end
      found[#found + 1] = { circle = { radius = math.abs(y), holes = holes }, walls = walls }
    end
  end
  return found
end

---@param view View
---@param y number
---@return boolean
local function has_centre_line(view, y)
  for _, line in ipairs(view.centre_lines) do
    if line.shape == "along" and same(line.y1, y) then return true end
  end
  return false
end

---The heights at which a side view may show the holes: turned into its plane, or where they are.
---@param view View
---@param circle PitchCircle
---@return number[]
local function heights(view, circle)
  local list, seen = { circle.radius, -circle.radius }, {}
  for _, hole in ipairs(circle.holes) do
    local y = drafting.height_in(view, hole.angle, circle.radius)
    if not seen[y // 0.01] and not same(math.abs(y), circle.radius) then list[#list + 1] = y end
    seen[y // 0.01] = true
  end
  return list
end

---@param view View
---@param circle PitchCircle
---@param y number
---@return Walls[]?
local function walls_at(view, circle, y)
  local function is_the_hole(found) return found[1] and same(found[1].radius, circle.radii[1]) end
  if not view:runs_at(y + circle.radii[1])[1] then return nil end
  local found = view:walls_about(y, { radii = circle.radii })
  -- What seems to be a bottom may be a counterbore at the far end, which the end view lacks.
  local is_open = is_the_hole(found) and not (found[1].closed_from or found[1].closed_to)
  if not is_open and has_centre_line(view, y) and same(math.abs(y), circle.radius) then
    local within = math.min(COUNTERBORE_RATIO * circle.radii[1], circle.radius)
    found = view:walls_about(y, { within = within })
  end
  return is_the_hole(found) and found or nil
end

---Finds the walls of a circle's holes in the first side view that shows them. There are several
---results if the holes pass through several flanges.
---@param drawing Drawing
---@param circle PitchCircle a circle that `in_end_view` has found
---@return Walls[]
function pitch_circles.walls(drawing, circle)
  for _, view in ipairs(drawing.sides) do
    for _, y in ipairs(heights(view, circle)) do
      local found = walls_at(view, circle, y)
      if found then return found end
    end
  end
  return {}
end

---@param drawing Drawing
---@param view View
---@param y number
---@param walls Walls
---@param element Element
local function take_thread(drawing, view, y, walls, element)
  for _, run in ipairs(view:runs("along")) do
    local radius = math.abs(run.at - y)
    if radius > walls.radius and radius < THREAD_RATIO * walls.radius and not same(y, 0)
      and run.from >= walls.from and run.to <= walls.to and not drawing:has_circle(run.at)
      and view:run_through(run.from, 2 * y - run.at) then
      view:take(drafting.rectangle(run.from, run.to, y - radius, y + radius), element)
      element.threaded = true
    end
  end
end

---@param drawing Drawing
---@param view View
---@param y number
---@param walls Walls
---@param outline Piece[]
---@param element Element
local function take_walls(drawing, view, y, walls, outline, element)
  if not (view:runs_at(y + walls.radius)[1] and view:runs_at(y - walls.radius)[1]
    and view:shows(drafting.both_sides(walls.pieces, y), LEAST_SHOWN)) then
    return
  end
  local lines = drafting.both_sides(outline, y)
  view:take(lines, element)
  view:blank(lines)
  for _, piece in ipairs(walls.pieces) do
    view:take({ drafting.line(piece.x1, y - piece.y1, piece.x1, y + piece.y1) }, element)
  end
  take_thread(drawing, view, y, walls, element)
end

---The edges that a hole leaves where it breaks through a round wall.
---@param drawing Drawing
---@param view View
---@param circle PitchCircle
---@param walls Walls
---@return Piece[]
local function breakouts(drawing, view, circle, walls)
  local lines, pitch = {}, circle.radius
  for _, wall in ipairs(drawing.end_radii) do
    for _, radius in ipairs { walls.radius, walls.mouth_radius } do
      local out = (pitch ^ 2 + wall ^ 2 - radius ^ 2) / (2 * pitch)
      for _, hole in ipairs(math.abs(out) < wall and circle.holes or {}) do
        for _, side in ipairs { 1, -1 } do
          local y = drafting.height_in(view, hole.angle, out, side * math.sqrt(wall ^ 2 - out ^ 2))
          if not drawing:has_circle(y) then
            lines[#lines + 1] = drafting.line(0, y, drawing.length, y)
          end
        end
      end
    end
  end
  return lines
end

---Where a hole breaks into a recess, one of its walls goes on further than the other.
---@param drawing Drawing
---@param circle PitchCircle
---@param walls Walls
---@return number from
---@return number to
local function longest_wall(drawing, circle, walls)
  local from, to = walls.from, walls.to
  local last = walls.pieces[#walls.pieces]
  for _, view in ipairs(drawing.sides) do
    for _, y in ipairs(heights(view, circle)) do
      for _, side in ipairs { 1, -1 } do
        local before = view:run_through(from, y + side * walls.pieces[1].y1)
        local after = view:run_through(to, y + side * last.y2)
        -- A bore that happens to be in line goes on beyond the material that the hole is in.
        if before and drawing:radius_at(before.from + JUST_INSIDE) > circle.radius then
          from = math.min(from, before.from)
        end
        if after and drawing:radius_at(after.to - JUST_INSIDE) > circle.radius then
          to = math.max(to, after.to)
        end
      end
    end
  end
  return walls.closed_from and walls.from or from, walls.closed_to and walls.to or to
end

---@param drawing Drawing
---@param circle PitchCircle
---@param walls Walls
---@return Piece[] outline to spin
local function drill_outline(drawing, circle, walls)
  local from, to = longest_wall(drawing, circle, walls)
  -- A mouth in a slope is drawn where it is nearest; the drill goes on into the open.
  local inner = circle.radius - walls.mouth_radius
  local outer = circle.radius + walls.mouth_radius
  if not walls.closed_from then from = drawing:run_out(from, -1, inner, outer) end
  if not walls.closed_to then to = drawing:run_out(to, 1, inner, outer) end
  return walls.outline(from, to)
end

---Adds an element to the drawing that drills the holes, and marks their lines in the side views as
---explained.
---@param drawing Drawing
---@param circle PitchCircle
---@param walls Walls? the walls of one hole. If this is nil, the holes go right through
---@param element Element its `type` and any fields of your own. Its `cuts` are filled in for you
---@return Element
function pitch_circles.drill(drawing, circle, walls, element)
  local outline = walls and drill_outline(drawing, circle, walls)
    or drafting.rectangle(-1, drawing.length + 1, 0, circle.radii[1])
  element.cuts = {}
  for i, hole in ipairs(circle.holes) do
    element.cuts[i] = drafting.drill_along(outline, hole.angle, circle.radius)
  end
  drawing:add(element)
  for _, view in ipairs(walls and drawing.sides or {}) do
    for _, y in ipairs(heights(view, circle)) do
      take_walls(drawing, view, y, walls, outline, element)
    end
    view:take(breakouts(drawing, view, circle, walls), element)
  end
  return element
end

---Marks the circles that have these radii as explained, at each hole and in every end view.
---@param drawing Drawing
---@param circle PitchCircle a circle that `in_end_view` has found
---@param radii number[]
---@param element Element
function pitch_circles.take(drawing, circle, radii, element)
  local circles = {}
  for _, hole in ipairs(circle.holes) do
    for _, radius in ipairs(radii) do
      circles[#circles + 1] = drafting.circle(hole.x, hole.y, radius)[1]
    end
  end
  for _, view in ipairs(drawing.ends) do view:take(circles, element) end
end

return pitch_circles
