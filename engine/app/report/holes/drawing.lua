-- Hole charts as DXF: each side's outline, its tagged holes and its table, one beside the other.
-- The first side has its zero at the drawing's, so a CAM system can take its circles as they are.
local Drawing = require "app.write.dxf"
local columns = require "app.base.columns"
local lists = require "app.base.lists"
local sheet = require "app.report.holes.sheet"

local COLOURS, PART = Drawing.colours, "PART"
-- Text is this share of the part's size high. In text heights: a letter's width, a line's pitch.
local TEXT_SHARE, LETTER, PITCH = 1 / 70, 1.0, 1.8
-- Sight is tried in steps of this share of the part's size. A curve has at least so many.
local STEP_SHARE, CURVE_STEPS = 1 / 100, 24
local UNIT_NAMES = { ["in"] = "inches" }

---One side on the drawing.
---@class ChartView
---@field drawing DxfDrawing
---@field solid Solid
---@field frame Frame
---@field shift number along X
---@field height number of text

---@param view ChartView
---@param point Vector
---@return number x
---@return number y
local function place(view, point)
  local offset = point - view.frame.origin
  return dot(offset, view.frame.x) + view.shift, dot(offset, view.frame.y)
end

---Draws the stretches of a line or a curve that are in sight.
---@param view ChartView
---@param at fun(fraction: number): Vector
---@param length number
---@param is_straight boolean
---@param face Face? that they must lie on
local function draw_in_sight(view, at, length, is_straight, face)
  local steps = math.max(math.ceil(length / (STEP_SHARE * view.solid.size)),
    is_straight and 1 or CURVE_STEPS)
  local function is_seen(step)
    local point = step <= steps and at((step - 0.5) / steps)
    return point and (not face or face:contains(point)) and not view.solid:ray(point, view.frame.z)
  end
  local from = is_seen(1) and 0
  for step = 1, steps do
    local goes_on = is_seen(step + 1)
    if from and not (goes_on and is_straight) then
      local x, y = place(view, (at(from / steps)))
      local to_x, to_y = place(view, (at(step / steps)))
      if not (near(x, to_x) and near(y, to_y)) then view.drawing:line(PART, x, y, to_x, to_y) end
    end
    from = goes_on and (is_straight and from or step)
  end
end

---@param view ChartView
---@param edge Edge
local function draw_edge(view, edge)
  if edge.curve ~= "circle" or not parallel(edge.axis, view.frame.z) then
    return draw_in_sight(view, function(fraction) return (edge:at(fraction)) end, edge.length,
      edge.curve == "line")
  end
  if view.solid:ray(edge.midpoint, view.frame.z) then return end
  local x, y = place(view, edge.centre)
  if edge.closed then return view.drawing:circle(PART, x, y, edge.radius) end
  local mid_x, mid_y = place(view, edge.midpoint)
  local middle = math.deg(math.atan(mid_y - y, mid_x - x))
  view.drawing:arc(PART, x, y, edge.radius, middle - edge.sweep / 2, middle + edge.sweep / 2)
end

---A cylinder or a cone that is seen from the side has two outlines, where it has no edges.
---@param view ChartView
---@param face Face
local function draw_flanks(view, face)
  local is_round = face.surface == "cylinder" or face.surface == "cone"
  if not (is_round and face.outside and perpendicular(face.axis, view.frame.z)) then return end
  local low, high = extent(face, face.axis)
  local start = face.origin + face.axis * (low - dot(face.origin, face.axis))
  for _, sign in ipairs { 1, -1 } do
    local outward = cross(face.axis, view.frame.z).unit * sign
    draw_in_sight(view, function(fraction)
      local centre = start + face.axis * ((high - low) * fraction)
      return centre + outward * face:radius_at(centre)
    end, high - low, true, face)
  end
end

---What is in sight of the faces that look toward the side, without its holes.
---@param view ChartView
---@param side ChartSide
local function draw_part(view, side)
  local toward, is_charted, done = view.frame.z, {}, {}
  view.drawing:layer(PART, COLOURS.white)
  for _, row in ipairs(side.rows) do
    for _, face in ipairs(row.feature.faces) do is_charted[face] = true end
  end
  for _, face in ipairs(view.solid.faces) do
    local is_edge_on = face.normal and dot(face.normal, toward) < 1e-6
      or face.surface == "cylinder" and parallel(face.axis, toward)
    if not (is_charted[face] or is_edge_on) then
      for _, edge in ipairs(face.edges) do
        if not (done[edge:other(face) or face] or is_charted[edge:other(face) or face]) then
          draw_edge(view, edge)
        end
      end
      draw_flanks(view, face)
      done[face] = true
    end
  end
end

---@param view ChartView
---@param side ChartSide
local function draw_holes(view, side)
  local drawing, height, tops = view.drawing, view.height, {}
  for _, row in ipairs(side.rows) do
    local x, y, radius = row.x + view.shift, row.y, row.hole.diameter / 2
    drawing:circle(drawing:layer("HOLES_" .. row.tag:match "%a+", COLOURS.cyan), x, y, radius)
    local mouth = row.hole.segments[1] and row.hole.segments[1].diameter / 2 or radius
    if not near(mouth, radius) then
      drawing:circle(drawing:layer("MOUTHS", COLOURS.blue), x, y, mouth)
    end
    local corner = 0.75 * math.max(mouth, radius) + height / 4
    -- The tags of holes on one axis stand one above the other.
    local spot = ("%.2f %.2f"):format(x + 0.0013, y + 0.0013)
    tops[spot] = math.max(y + corner, (tops[spot] or -math.huge) + PITCH * height)
    drawing:text(drawing:layer("TAGS", COLOURS.yellow), x + corner, tops[spot], height, row.tag)
  end
  local layer, arm = drawing:layer("ZERO", COLOURS.red), 3 * height
  drawing:line(layer, view.shift - arm, 0, view.shift + arm, 0)
  drawing:line(layer, view.shift, -arm, view.shift, arm)
end

---@param view ChartView
---@param side ChartSide
---@param unit Units
---@param left number
---@param top number
---@return number right
local function draw_table(view, side, unit, left, top)
  local drawing, height = view.drawing, view.height
  local layer, lines = drawing:layer("CHART", COLOURS.green), sheet.heading(side)
  lines[#lines + 1] = ("Lengths in %s."):format(UNIT_NAMES[unit.name] or unit.name)
  local right = left
  for i, line in ipairs(lines) do
    drawing:text(layer, left, top - i * PITCH * height, height, line)
    right = math.max(right, left + columns.width(line) * LETTER * height)
  end
  local rows, x = lists.map(side.rows, function(row) return sheet.row(row, unit) end), left
  for c, heading in ipairs(sheet.headings()) do
    local title = type(heading) == "table" and heading[1] or tostring(heading)
    local texts, width = { title }, 0
    for r, row in ipairs(rows) do texts[r + 1] = row[c] end
    for r, text in ipairs(table.concat(texts, "", 2) ~= "" and texts or {}) do
      if text ~= "" then
        drawing:text(layer, x, top - (#lines + 1 + r) * PITCH * height, height, text)
      end
      width = math.max(width, columns.width(text) + 2)
    end
    x = x + width * LETTER * height
  end
  return math.max(right, x)
end

---@param sides ChartSide[]
---@param solid Solid
---@param unit Units
---@return string rest of the answer
return function(sides, solid, unit)
  local drawing, height, used = Drawing.new(unit, true), solid.size * TEXT_SHARE, nil
  for _, side in ipairs(sides) do
    local frame = side.frame
    local low, high = extent(solid, frame.x)
    low, high = low - dot(frame.origin, frame.x), high - dot(frame.origin, frame.x)
    local bottom = extent(solid, frame.y) - dot(frame.origin, frame.y)
    local view = { drawing = drawing, solid = solid, frame = frame, height = height,
      shift = used and used + 8 * height - math.min(low, 0) or 0 }
    draw_part(view, side)
    draw_holes(view, side)
    used = math.max(view.shift + math.max(high, 0),
      draw_table(view, side, unit, view.shift + low, math.min(bottom, 0) - 4 * height))
  end
  return drawing:file()
end
