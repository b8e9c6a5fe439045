-- Tools that go down a lathe's axis, and the holes that they have to open.
local lists = require "app.base.lists"
local plane = require "app.plan.program.lathe.plane"
local sorted = require "app.base.sorted"

local holes = {}

local settings = config.turning_programs
local FAR = plane.FAR
-- The width of the probe that finds the part's inner wall, and the least hole that it looks for.
local NEEDLE, LEAST_RADIUS = 0.002, 0.1
-- A drill may be this much over a hole's radius: drills come in steps.
local OVERSIZE = 0.025
-- The share of a tap's radius that must find the hole open; and the most that a reamer takes.
local TAP_CORE, REAMER_BITE = 0.72, 0.3

---@param profile number[][] radius and height, from the bottom up
---@param most number? the widest radius to keep
---@return LatheRing[]
local function convex_pieces(profile, most)
  local pieces = {}
  for i = 2, #profile do
    local a, b = profile[i - 1], profile[i]
    local piece = { { -a[1], a[2] }, { a[1], a[2] }, { b[1], b[2] }, { -b[1], b[2] } }
    if most then piece = plane.beyond(plane.beyond(piece, 1, most, -1), 1, -most, 1) end
    pieces[#pieces + 1] = b[2] > a[2] and piece or nil
  end
  return pieces
end

---@param tool Tool
---@return table shape a ToolingShape
function holes.shape(tool)
  local outline = assert(require("app.plan.tool_shapes").of(tool))
  return { outline = outline, cutters = convex_pieces(outline.cutter),
    body = convex_pieces(outline.body), oversize = OVERSIZE }
end

---@param tooling Tooling
---@param obstacles LatheRing[]
---@param radius number of as much of the cutter as must keep off them
---@return number z the lowest that the tip can go
local function drop(tooling, obstacles, radius)
  local shapes = convex_pieces(tooling.shape.outline.cutter, radius)
  for _, body in ipairs(tooling.shape.body) do
    local is_holder = plane.box { body }[3] > tooling.size[3] + OVERSIZE
    shapes[#shapes + 1] = is_holder and plane.grown(body, settings.holder_clearance) or nil
  end
  local floor = tooling.work.material:floor(obstacles, 0, shapes,
    { -NEEDLE / 100, -FAR, NEEDLE / 100, 0 })
  return plane.box { floor }[4]
end

---@param tooling Tooling
---@return number height of the cutter's point
local function point_of(tooling)
  return lists.find(tooling.shape.outline.cutter,
    function(step) return step[1] >= tooling.size[3] end)[2]
end

---@param tooling Tooling
---@param operation PlannedOperation?
---@param top number of the material that the tool meets
---@return number z
local function bottom_for(tooling, operation, top)
  local work, radius, kind = tooling.work, tooling.size[3], tooling.tool.type
  local obstacles = operation and work.solids or work.obstacles.axis
  local z = math.max(drop(tooling, obstacles, radius - OVERSIZE - NEEDLE), top - tooling.size[4],
    work.back - point_of(tooling) - settings.overrun)
  if kind == "reamer" then
    z = math.max(z, drop(tooling, { work.material:contour() }, radius - REAMER_BITE))
  elseif operation and operation.kind == "spot" then
    z = math.max(z, top - (operation.depth or 0))
  end
  return z
end

---Drills, countersinks or reams as deep as the part allows and the tool reaches.
---@param tooling Tooling
---@param numbers LatheNumbers
---@param operation PlannedOperation?
function holes.drill(tooling, numbers, operation)
  local tool, radius = tooling.tool, tooling.size[3]
  local met = tooling.work:material_in(0, -FAR, radius - NEEDLE, FAR)
  if not met then return end
  local z, retract = bottom_for(tooling, operation, met[4]), met[4] + settings.gap
  if tool.type == "centre_drill" and operation and not operation.feature then
    -- The shop has allowed a centre hole that the model does not show.
    z, tooling.shape.oversize = met[4] - operation.depth, radius
  end
  if z >= met[4] then return end
  local is_deep = tool.type == "drill"
    and met[4] - z > config.planning.holes.peck_above * 2 * radius
  tooling:attempt({ 0, retract }, {
    { kind = tool.type == "reamer" and "bore" or "drill", x = 0, z = z, retract = retract,
      feed = numbers.feed, peck = is_deep and 2 * radius or nil },
    tooling:move("rapid", { 0, retract }),
  }, {})
end

---@param tooling Tooling
---@param operation PlannedOperation
---@return LatheBox? thread where it has cut one
function holes.tap(tooling, operation)
  local work, radius = tooling.work, tooling.size[3]
  local core = TAP_CORE * radius
  local low, high = work:extent_of(operation.faces)
  local z = math.max(high - (operation.depth or high - low), high - tooling.size[4],
    drop(tooling, { work.material:contour() }, core) + settings.lift)
  local met = work:material_in(0, z, radius, FAR)
  local retract = math.min((met and met[4] or high) + settings.gap + operation.pitch, work.home[2])
  local way_in = { tooling:move("rapid", { 0, work.home[2] }), tooling:move("rapid", { 0, z }) }
  local cores = convex_pieces(tooling.shape.outline.cutter, core)
  if z > high - operation.pitch or not tooling:simulate(way_in, cores) then return nil end
  lists.append(tooling.moves, { way_in[1],
    { kind = "tap", x = 0, z = z, retract = retract, pitch = operation.pitch },
    tooling:move("rapid", tooling.home) })
  return { 0, z, radius, high }
end

---@param work LatheWork
---@param z number
---@return number diameter of the hole that the material has there
local function opening_at(work, z)
  local wall = work:material_in(0, z - NEEDLE, FAR, z + NEEDLE)
  return wall and 2 * wall[1] or math.huge
end

---A drill takes most from a cone if it stops part of the way down.
---@param line LatheRing
---@return LatheRing
local function with_middles(line)
  local points = { line[1] }
  for i = 2, #line do
    local a, b = line[i - 1], line[i]
    lists.append(points, { { (a[1] + b[1]) / 2, (a[2] + b[2]) / 2 }, b })
  end
  return points
end

---The steps of the hole in the part, as the tailstock sees them, the widest first.
---@param work LatheWork
---@return TurningBore[]
function holes.bores(work)
  local wall = work.material:floor(plane.mapped(work.obstacles.axis, plane.views.inside.to), 0,
    { plane.rectangle(0, 0, NEEDLE, NEEDLE) }, { work.back, -work.radius, work.front - NEEDLE, 0 })
  wall = with_middles(wall)
  local steps, radius, top, largest = {}, work.radius, work.front, nil
  for i = #wall, 1, -1 do
    local z, own = wall[i][1], -wall[i][2]
    if own < radius - NEEDLE then radius, top = own, z end
    if radius < LEAST_RADIUS then break end
    local step = { diameter = 2 * radius, depth = work.front - z, middle = (top + z) / 2,
      through = i == 1 }
    if not largest or step.diameter * step.depth > largest.diameter * largest.depth then
      largest = step
    end
    if top - z > 2 * LEAST_RADIUS then
      local is_same = steps[1] and steps[#steps].diameter == step.diameter
      steps[#steps + (is_same and 0 or 1)] = step
    end
  end
  if largest and not lists.set_of(steps)[largest] then steps[#steps + 1] = largest end
  for _, step in ipairs(steps) do
    local floor = work.front - step.depth
    step.open = opening_at(work, math.max(step.middle, floor + LEAST_RADIUS))
    step.open_at_floor, step.middle = opening_at(work, floor + LEAST_RADIUS), nil
    -- A hole that was drilled from the other end may be closed at this one.
    local tube = step.through and work:material_in(0, floor + LEAST_RADIUS, FAR, work.front)
    if tube then step.open = 2 * tube[1] end
  end
  return sorted.sort(steps, function(a, b) return a.diameter > b.diameter end)
end

return holes
