-- Finds keyways: their outlines in the side views, and their sections in the end views.
local drafting = require "drafting"

local keyways = {}

local same = drafting.same

---The outline of a keyway that runs along the axis.
---@class KeywayStrip
---@field left number where it starts along the axis
---@field right number where it ends along the axis
---@field width number its width
---@field angle number the direction round the axis in which it opens
---@field radius number of the shaft there
---@field round_left any whether its left end is a half circle
---@field round_right any whether its right end is a half circle
---@field view View? the side view that has its outline
---@field visible boolean? that outline is not hidden

---The cross-section of a keyway, which an end view shows as a square notch.
---@class KeywaySection
---@field width number its width
---@field floor number the distance of its floor from the axis
---@field radius number of the shaft or bore
---@field angle number the direction round the axis in which it lies
---@field in_bore boolean it is cut in a bore, and not in a shaft
---@field element Element? the element that explains it

---An ear, a tooth or a window has the same three sides as a keyway, but opens into no bore.
---@param drawing Drawing
---@param view View
---@param radius number
---@return boolean
local function has_bore(drawing, view, radius)
  local gap, widest = config.drawing.gap, 0
  for _, line in ipairs(drawing.sides[1].outline) do widest = math.max(widest, line.top) end
  for _, circle in ipairs(radius < widest - gap and view:circles(view.lines) or {}) do
    if same(circle.x, 0) and same(circle.y, 0) and math.abs(circle.radius - radius) <= 5 * gap then
      return true
    end
  end
  return false
end

---Finds the square notches in the end views. Each is a floor with a wall at both ends.
---@param drawing Drawing
---@return KeywaySection[]
function keyways.sections(drawing)
  local found = {}
  for _, whole in ipairs(drawing.ends) do
    for _, view in ipairs(whole:directions()) do
      for _, floor in ipairs(view:runs("across")) do
        local wall = floor.at > 0 and same(floor.from, -floor.to)
          and view:run_through(floor.at, floor.from) and view:run_through(floor.at, floor.to)
        if wall and (wall.to > floor.at + config.drawing.gap or wall.from > 0) then
          local in_bore = same(wall.to, floor.at)
          local mouth = in_bore and wall.from or wall.to
          local radius = math.sqrt(mouth ^ 2 + floor.to ^ 2)
          found[#found + 1] = (not in_bore or has_bore(drawing, whole, radius)) and {
            view = view, angle = view.angle, in_bore = in_bore, floor = drawing:snap(floor.at),
            width = 2 * drawing:snap(floor.to), radius = radius,
            lines = drafting.rectangle(floor.at, mouth, floor.from, floor.to),
          } or nil
        end
      end
    end
  end
  return found
end

---Finds the outlines of keyways in a side view. Each is centred on the axis, and has a half circle
---at one end or at both.
---@param drawing Drawing
---@param view View
---@return KeywayStrip[]
function keyways.strips(drawing, view)
  local ends, found = {}, {}
  for _, circle in ipairs(view:circles()) do
    local half = same(circle.y, 0) and math.abs(circle.sweep - 180) < 1
    if half and view:run_through(circle.x, circle.radius) then ends[#ends + 1] = circle end
  end
  for i, first in ipairs(ends) do
    local side, second = view:run_through(first.x, first.radius), ends[i + 1]
    local strip = { view = view, width = 2 * first.radius, visible = first.visible }
    if same(first.right, first.x) then
      local closed = second and same(second.radius, first.radius) and same(second.left, second.x)
        and second.x <= side.to + config.drawing.gap
      strip.left, strip.round_left = first.x - first.radius, true
      strip.right, strip.round_right = closed and second.x + first.radius or side.to, closed
      found[#found + 1] = strip
    elseif not (found[1] and same(found[#found].right, first.right)) then
      strip.left, strip.right, strip.round_right = side.from, first.x + first.radius, true
      found[#found + 1] = strip
    end
  end
  for _, strip in ipairs(found) do
    strip.angle = view.angle + (strip.visible and 90 or -90)
    strip.radius = drawing:radius_over(strip.left, strip.right)
  end
  return found
end

---@param drawing Drawing
---@param strip KeywayStrip
---@param angle number
---@return number?
local function floor_beside(drawing, strip, angle)
  for _, view in ipairs(drawing.sides) do
    local up = drafting.height_in(view, angle, 1)
    for _, line in ipairs(math.abs(up) > 0.5 and view.lines or {}) do
      local run = line.shape == "along" and line.y1 * up > 0 and view:run_through(line.x1, line.y1)
      if run and (same(run.from, strip.left) or not strip.round_left)
        and (same(run.to, strip.right) or not strip.round_right)
        and run.from < strip.right and run.to > strip.left
        and math.abs(run.at) ^ 2 < drawing:radius_over(run.from, run.to) ^ 2
          - (strip.width / 2) ^ 2 - config.drawing.gap then
        return math.abs(run.at)
      end
    end
  end
  return nil
end

---@param drawing Drawing
---@param strip KeywayStrip
---@return boolean
local function goes_through(drawing, strip)
  local half = strip.width / 2
  local reach = 0.9 * math.sqrt(math.max(strip.radius ^ 2 - half ^ 2, 0))
  local walls = drafting.both_sides { drafting.line(-reach, half, reach, half) }
  for _, view in ipairs(drawing.ends) do
    if view:turned(strip.angle):shows(walls) then return true end
  end
  for _, view in ipairs(drawing.sides) do
    if view ~= strip.view and view:shows { drafting.line(strip.left, -reach, strip.left, reach),
      drafting.line(strip.right, -reach, strip.right, reach) } then
      return true
    end
  end
  return false
end

---Finds how far a keyway's floor is from the axis. It uses a section of the same width and shaft
---radius if there is one, and gives that too. Otherwise it uses a side view at a right angle to the
---keyway's own. If the keyway goes right through, the distance is negative.
---@param drawing Drawing
---@param strip KeywayStrip
---@param sections KeywaySection[]
---@return number? floor nil if no view shows it
---@return KeywaySection? section
function keyways.floor(drawing, strip, sections)
  for _, section in ipairs(sections) do
    if not section.in_bore and same(section.width, strip.width)
      and math.abs(section.radius - strip.radius) <= config.drawing.gap then
      return section.floor, section
    end
  end
  local floor = floor_beside(drawing, strip, strip.angle)
  if not floor and not drawing.ends[1] then
    -- Without an end view, the side views may be in either projection.
    floor = floor_beside(drawing, strip, strip.angle + 180)
    strip.flipped = floor ~= nil
  end
  return floor or goes_through(drawing, strip) and -strip.radius - 1 or nil
end

---Finds where a keyway that an end view shows lies along the axis. It takes the longest stretch
---over which a side view has both edges of its floor. If the floor is seen only edge on, an end
---that stops in the material is assumed to be round.
---@param drawing Drawing
---@param section KeywaySection
---@return KeywayStrip?
function keyways.strip_of(drawing, section)
  local best
  for _, view in ipairs(drawing.sides) do
    local a = drafting.height_in(view, section.angle, section.floor, section.width / 2)
    local b = drafting.height_in(view, section.angle, section.floor, -section.width / 2)
    for _, run in ipairs(view:runs_at(a)) do
      local middle = (run.from + run.to) / 2
      local radius = drawing:radius_over(run.from, run.to)
      local fits = section.in_bore and radius > section.floor
        or math.abs(radius - section.radius) <= config.drawing.gap
      if fits and view:run_through(middle, b) and not run.lines[1].taken
        and not (best and best.right - best.left >= run.to - run.from) then
        best = { left = run.from, right = run.to, width = section.width, angle = section.angle,
          radius = radius, edge_on = same(a, b) }
      end
    end
  end
  local function is_closed(x) return drawing:radius_at(x) >= section.radius - config.drawing.gap end
  if best and best.edge_on and best.right - best.left > section.width then
    best.round_left = is_closed(best.left - section.width / 4)
    best.round_right = is_closed(best.right + section.width / 4)
  end
  return best
end

---Adds an element to the drawing that cuts a keyway in a shaft, and marks its lines as explained.
---@param drawing Drawing
---@param strip KeywayStrip
---@param floor number
---@param section KeywaySection?
---@param element Element its `type` and any fields of your own. Its `cuts` are filled in for you
---@return Element
function keyways.cut(drawing, strip, floor, section, element)
  local radius, angle = strip.radius, strip.angle
  local cut = { width = strip.width, round_left = strip.round_left, round_right = strip.round_right,
    left = strip.round_left and strip.left or drawing:run_out(strip.left, -1, floor, radius),
    right = strip.round_right and strip.right or drawing:run_out(strip.right, 1, floor, radius) }
  element.cuts = { drafting.cut_across(drafting.strip(cut), angle, floor, radius + 1) }
  drawing:add(element)
  for _, view in ipairs(drawing.sides) do
    local up = drafting.height_in(view, angle, strip.flipped and -1 or 1)
    local outline = math.abs(up) < 0.5 and drafting.strip(cut)
      or drafting.rectangle(cut.left, cut.right, up * floor, up * radius)
    view:take(outline, element)
    view:blank(outline)
  end
  if section then
    section.view:take(section.lines, element)
    section.element = element
  end
  return element
end

---Adds an element to the drawing that cuts a keyway along a bore, and marks its lines as explained.
---@param drawing Drawing
---@param section KeywaySection
---@param element Element its `type`, and the `from` and `to` between which it is cut. Its `cuts`
---are filled in for you
---@return Element
function keyways.cut_in_bore(drawing, section, element)
  local half, from, to = section.width / 2, element.from, element.to
  local outline = drafting.rectangle(0, section.floor, -half, half)
  element.cuts = { drafting.cut_along(outline, section.angle, from, to) }
  drawing:add(element)
  section.view:take(section.lines, element)
  section.element = element
  for _, view in ipairs(drawing.sides) do
    for _, corner in ipairs(section.lines) do
      local y = drafting.height_in(view, section.angle, corner.x1, corner.y1)
      view:take({ drafting.line(from, y, to, y) }, element)
    end
  end
  return element
end

return keyways
