-- Runs the drawing rules over the views of a sheet, stage by stage.
local body = require "app.import.drawing.body"
local chains = require "app.base.planar.chains"
local drafting = require "drafting"
local fail = require "app.base.fail"
local lists = require "app.base.lists"
local maps = require "app.base.planar.maps"
local planar = require "app.base.planar"
local regions = require "app.import.drawing.regions"
local rules = require "app.host.rules"
local sorted = require "app.base.sorted"
local View = require "app.import.drawing.view"
local views = require "app.import.drawing.views"

local Drawing = {}
Drawing.__index = Drawing

local same = drafting.same
local SIGHT_SAMPLES = 200
-- Each is held against all the others, and no real part has nearly so many.
local MOST_NOTCHES = 100

---@param element Element
---@return Element element
function Drawing:add(element)
  if type(element) ~= "table" or type(element.type) ~= "string" then
    fail.mistake('an element needs a type, as in drawing:add { type = "keyway" }')
  end
  for _, cut in ipairs(element.cuts or {}) do
    if type(cut) ~= "table" or not cut.outline then
      fail.mistake("an element's cuts must be made with drafting.cut_across and its like")
    end
    cut.removed = true
  end
  element.rule = rules.running.name
  table.insert(self.elements, element)
  local region, notch = element.region, element.notch
  for _, cell in ipairs(region and region.cells or {}) do cell.removed = true end
  for _, view in ipairs(region and self.sides or {}) do
    view:take(drafting.both_sides(region.outline), element)
  end
  if region or notch then (region or notch).taken = element end
  if notch then element.line = notch.line end
  return element
end

---@param x number
---@return number
function Drawing:radius_at(x)
  local radius = 0
  for _, view in ipairs(self.sides) do
    local bottom, top = view:outline_at(x)
    radius = math.max(radius, top, -bottom)
  end
  return radius
end

---@param left number
---@param right number
---@return number
function Drawing:radius_over(left, right)
  local radius = 0
  for i = 1, 7 do radius = math.max(radius, self:radius_at(left + (right - left) * i / 8)) end
  return radius
end

---@param x number
---@param way 1|-1
---@param low number
---@param high number
---@return number
function Drawing:run_out(x, way, low, high)
  local step = 4 * config.drawing.tolerance
  for _ = 1, #self.stations do
    local next_x = way * math.huge
    for _, station in ipairs(self.stations) do
      if (station - x) * way > step and (station - next_x) * way < 0 then next_x = station end
    end
    if math.abs(next_x) == math.huge or self:radius_at(x + way * step) <= low
      or self:radius_at((x + next_x) / 2) >= high - config.drawing.tolerance then
      break
    end
    x = next_x
  end
  return x
end

---@param radius number
---@return number
function Drawing:snap(radius) return self.snap_radius(radius) end

---@param radius number
---@return boolean
function Drawing:has_circle(radius)
  for _, drawn in ipairs(self.end_radii) do
    if same(drawn, math.abs(radius)) then return true end
  end
  return false
end

---@param drawn number
---@param exact number
function Drawing:correct_radius(drawn, exact)
  if math.abs(drawn - exact) <= config.drawing.tolerance then self.exact_radii[drawn] = exact end
end

---@param loop Piece[]
function Drawing:restore(loop)
  table.insert(self.restored, loop)
  self.radius = math.max(self.radius, planar.box(loop).top)
end

---The run that carries a line on after a break that lies between two places.
---@param view View
---@param line DrawnLine
---@param left number
---@param right number
---@return Run?
local function run_after_break(view, line, left, right)
  local gap = config.drawing.gap
  if line.shape ~= "along" or line.taken or line.right < left - gap or line.right > right
    or not same(view:run_through(line.right, line.y1).to, line.right) then
    return nil
  end
  for _, run in ipairs(view:runs_at(line.y1)) do
    if run.from > line.right and run.from <= right + gap then return run end
  end
  return nil
end

---@param left number
---@param right number
function Drawing:mend(left, right)
  for _, view in ipairs(self.sides) do
    local bridges = {}
    for _, line in ipairs(view.lines) do
      local after = run_after_break(view, line, left, right)
      local y = math.abs(line.y1)
      if after and line.outline then
        local dip = y - math.sqrt(math.max(y * y - (right - left) ^ 2 / 4, 0))
        self:restore(drafting.rectangle(line.right, after.from, math.max(y - 2 * dip, y / 2), y))
      elseif after then
        local bridge = View.describe(planar.line(line.right, line.y1, after.from, line.y1))
        bridge.visible, bridge.hidden, bridge.line = line.visible, line.hidden, line.line
        bridge.strokes, bridges[#bridges + 1] = { line.strokes[1] }, bridge
      end
    end
    lists.append(view.lines, bridges)
    view.by_height = nil
  end
end

---@param cut Sweep
---@param points Vector[]
---@return boolean[]
local function removes(cut, points)
  local origin, flat, depths = cut.origin or vector(0, 0, 0), {}, {}
  local y_axis = cross(cut.axis, cut.x_axis)
  for i, point in ipairs(points) do
    local p = point - origin
    depths[i] = dot(p, cut.axis)
    flat[i] = cut.spun and { x = depths[i], y = p:across(cut.axis).length }
      or { x = dot(p, cut.x_axis), y = dot(p, y_axis) }
  end
  local inside = planar.encloses(cut.outline, flat)
  for i, depth in ipairs(depths) do
    inside[i] = inside[i] and (cut.spun or depth > cut.from and depth < cut.to)
  end
  return inside
end

---Points of the spun body that lie behind a point of a view.
---@param drawing Drawing
---@param view View
---@param x number
---@param y number
---@return Vector[]
local function line_of_sight(drawing, view, x, y)
  local points = {}
  if view.kind == "end" then
    for i = 1, SIGHT_SAMPLES do
      points[i] = { x = drawing.length * (i - 0.5) / SIGHT_SAMPLES, y = planar.hypot(x, y) }
    end
    local inside = {}
    for i, is_inside in ipairs(planar.encloses(drawing.profile, points)) do
      inside[#inside + 1] = is_inside and vector(points[i].x, x, y) or nil
    end
    return inside
  end
  local turn = math.rad(view.angle)
  local up = vector(0, math.cos(turn), math.sin(turn))
  local half = math.sqrt(math.max(drawing:radius_at(x) ^ 2 - y * y, 0))
  for i = 1, SIGHT_SAMPLES do
    local depth = half * ((2 * i - 1) / SIGHT_SAMPLES - 1)
    points[i] = vector(x, 0, 0) + up * y + cross(vector(1, 0, 0), up) * depth
  end
  return points
end

---@param view View
---@param x number
---@param y number
---@return boolean
function Drawing:is_clear(view, x, y)
  local points = line_of_sight(self, view, x, y)
  for _, element in ipairs(self.elements) do
    for _, cut in ipairs(element.cuts or {}) do
      local gone, left = removes(cut, points), {}
      for i, point in ipairs(points) do left[#left + 1] = not gone[i] and point or nil end
      points = left
    end
  end
  return points[1] == nil
end

---@param stage string
function Drawing:run(stage)
  for _, rule in ipairs(rules.active("drawing_rule")) do
    if rule.stage == stage then
      rules.running = rule
      rule.read(self)
      rules.running = nil
    end
  end
end

---@param sheet Sheet
---@param layout Layout
---@return Drawing
local function begin(sheet, layout)
  local drawing = setmetatable({ sheet = sheet, layout = layout, elements = {}, restored = {},
    exact_radii = {}, end_radii = {}, radius = 0, length = 0 }, Drawing)
  drawing.sides, drawing.ends, drawing.snap_radius = views.of(sheet, layout)
  local stations = {}
  for _, view in ipairs(drawing.sides) do
    view.drawing = drawing
    for _, line in ipairs(view.outline) do
      stations[line.x1], stations[line.x2] = true, true
      drawing.radius = math.max(drawing.radius, line.top, -line.bottom)
      drawing.length = math.max(drawing.length, line.right)
    end
  end
  drawing.stations = sorted.keys(stations)
  for _, view in ipairs(drawing.ends) do
    for _, circle in ipairs(view:circles()) do
      if same(circle.x, 0) and same(circle.y, 0) and circle.sweep > 300 then
        table.insert(drawing.end_radii, circle.radius)
      end
    end
  end
  return drawing
end

---@param sheet Sheet
---@param layout Layout
---@return Drawing
local function read(sheet, layout)
  local drawing = begin(sheet, layout)
  drawing:run("lines")
  drawing.envelope = body.envelope(drawing)
  drawing.notches = body.notches(drawing)
  if #drawing.notches > MOST_NOTCHES then
    sheet:refuse(drawing.notches[1].line, "the two sides of the outline differ in %d places, \z
      which is too many for a turned part; if it is a flat part, give its thickness with \z
      --thickness", #drawing.notches)
  end
  drawing:run("notches")
  drawing.regions, drawing.map = regions.find(drawing)
  drawing:run("regions")
  local cells = {}
  for _, cell in ipairs(drawing.map.cells) do
    cells[#cells + 1] = not cell.removed and cell or nil
  end
  drawing.profile = {}
  for _, loop in ipairs(maps.boundary(drawing.map, cells)) do
    lists.append(drawing.profile, chains.simplified(loop, config.drawing.tolerance))
  end
  drawing:run("edges")
  return drawing
end

return { read = read }
