-- The methods that cut with an insert: levels, a contour, plunges and parting off. Each finds the
-- material that its tool can reach, whatever the features there are called.
local lists = require "app.base.lists"
local plane = require "app.plan.program.lathe.plane"
local sorted = require "app.base.sorted"

local turning = {}

local settings = config.turning_programs
local FAR = plane.FAR
-- Material no thicker than twice this is the error of chords; no thicker than twice SKIN, a
-- finishing pass takes it in its stride.
local FILM, SKIN = 0.008, 0.1
-- A blade is taken to be this much narrower on each side, so that it fits a groove of its width.
local FIT = 0.0004
-- The share of its allowance by which a roughing pass may stray, so as to be a few arcs.
local ROUGH_FIT = 0.05
-- A refused pass is halved so often, to save what can be cut of it.
local MOST_HALVINGS = 3
-- A pass may take this much more than its tool's depth of cut, on average.
local OVERLOAD = 1.25
-- So much of a parting cut is fed slowly, or the piece breaks off and leaves a stub.
local LAST_OF_PARTING = 1

---@class LatheNumbers
---@field feed number mm a turn, for roughing
---@field finish_feed number
---@field depth number of cut
---@field stepover number share of a blade's width
---@field allowance number

---@param tooling Tooling
---@return LatheRing[] what must keep off the part, in the view
local function guards_of(tooling)
  local shape, size = tooling.shape, tooling.size
  local guards = plane.mapped({ shape.keep_clear or shape.insert }, tooling.view.to)
  for _, point in ipairs(tooling.tool.width and guards[1] or {}) do
    point[1] = math.min(math.max(point[1], size[1] + FIT), size[3] - FIT)
  end
  for _, body in ipairs(plane.mapped(shape.body, tooling.view.to)) do
    guards[#guards + 1] = plane.grown(body, shape.clearance or settings.holder_clearance)
  end
  return guards
end

---A bar goes as deep as it reaches, and as the hole that is there will take it. Its insert leads
---it by a little, and can widen a hole that is too narrow for the bar.
---@param tooling Tooling
---@return number z
local function deepest_inside(tooling)
  local work, shape = tooling.work, tooling.shape
  local function top_within(diameter)
    local narrow = work:material_in(0, -FAR, diameter / 2 - FILM, FAR)
    return narrow and narrow[4] or -FAR / 2
  end
  local neck = plane.box { plane.beyond(work.part, 1, shape.least_bore / 2 - FILM, -1) }
  return math.max(top_within(shape.least_bore) - (shape.lead or 0), neck and neck[4] or -FAR,
    top_within(shape.least_opening or shape.least_bore),
    top_within(FAR) - (shape.reach or FAR) + settings.gap)
end

---@param tooling Tooling
---@param allowance number
---@param covers LatheRing[] what it is to leave to others; always the same for one tooling
---@return LatheRing? floor the lowest that its point may go, in the view
local function floor_of(tooling, allowance, covers)
  local work, shape, side = tooling.work, tooling.shape, tooling.side
  local stop = side == "inside" and deepest_inside(tooling)
  if stop and stop >= work.front then return nil end
  local key = ("%g %.4f"):format(allowance, stop or 0)
  if tooling.floors[key] then return tooling.floors[key] end
  local obstacles = lists.joined(work.obstacles[side], covers)
  obstacles[#obstacles + 1] = stop and plane.rectangle(-FAR, -FAR, FAR, stop - allowance) or nil
  local nose, edge = shape.nose or 0, work.radius + 2 * settings.gap
  local near, far = work.back - 2 * settings.gap, work.stock_front + 2 * settings.gap
  local range = side == "outside" and { near - settings.overrun - 10, -nose, far + 10, 0 }
    or side == "inside" and { near - settings.overrun, -edge, far, 0 }
    or { -nose, near, edge, 0 }
  if side == "face" then
    -- Only over the part, or the tool could cut a core or the gripped stock loose.
    local whole = assert(plane.box { work.part })
    range[1], range[3] = math.max(shape.least_radius or 0, whole[1]), whole[3] - tooling.size[3]
    if range[1] >= range[3] then return nil end
  end
  tooling.floors[key] = work.material:floor(plane.mapped(obstacles, tooling.view.to), allowance,
    guards_of(tooling), range)
  return tooling.floors[key]
end

---@param tooling Tooling
---@param floor LatheRing?
---@param film number
---@return LatheBox[] spans round the material above the floor, from the tool's side on
---@return number area
local function spans_above(tooling, floor, film)
  if not floor then return {}, 0 end
  local material, view = tooling.work.material, tooling.view
  tooling.reaches[floor] = tooling.reaches[floor]
    or lists.map(material:reach(floor, lists.map(tooling.shape.insert, view.to), FAR), view.back)
  local boxes, spans, area = {}, {}, 0
  for _, piece in ipairs(material:within(tooling.reaches[floor], film)) do
    if piece.area > settings.least_rest then
      local box = assert(plane.box(plane.mapped({ piece }, view.to)))
      boxes[#boxes + 1] = { box[1] - film, box[2] - film, box[3] + film, box[4] + film }
      area = area + piece.area
    end
  end
  for _, box in ipairs(sorted.sort(boxes, function(a, b) return a[3] > b[3] end)) do
    local last = spans[#spans]
    if last and box[3] > last[1] - 2 * settings.gap then
      last[1], last[2] = math.min(last[1], box[1]), math.min(last[2], box[2])
      last[4] = math.max(last[4], box[4])
    else
      spans[#spans + 1] = box
    end
  end
  return spans, area
end

---How much a tool could take, in mm².
---@param tooling Tooling
---@param allowance number
---@param covers LatheRing[]
---@return number
function turning.within_reach(tooling, allowance, covers)
  local film = allowance > 0 and SKIN or FILM
  return (select(2, spans_above(tooling, floor_of(tooling, allowance, covers), film)))
end

---@param tooling Tooling
---@param pass LatheRing
---@param level number
---@param top number of the level above
---@param numbers LatheNumbers
local function cut_level(tooling, pass, level, top, numbers)
  local low, high = pass[1][1], pass[#pass][1]
  -- Where a higher level had to be left out, this one would be too deep.
  local over = tooling:material_in(
    { low + numbers.allowance + SKIN, top + numbers.depth / 4, high, FAR }, SKIN)
  low = over and over[3] + 2 * SKIN or low
  local there = tooling:material_in({ low, level, high, FAR }, FILM)
  if not there then return end
  local is_in_air = there[3] + settings.gap < high
  pass = tooling.work.material:passes(pass, { math.max(low - 1e-6, there[1] - settings.gap),
    level - FILM, there[3] + settings.gap, FAR })[1]
  if not pass then return end
  local line = plane.reversed(pass)
  local list = tooling:along(line, numbers.feed, numbers.allowance * ROUGH_FIT)
  local how = { feed = not is_in_air and numbers.feed or nil }
  local last, off = line[#line], settings.lift / 2
  -- It backs off the shoulder, which it would otherwise rub on its way out.
  local backing = tooling:move("line", { last[1] + off, last[2] + off }, numbers.feed)
  if list[1] and not tooling:attempt(line[1], lists.joined(list, { backing }), how) then
    tooling:attempt(line[1], list, how)
  end
end

---Roughs level by level, each climbing the floor to the level above.
---@param tooling Tooling
---@param numbers LatheNumbers
---@param covers LatheRing[]
function turning.levels(tooling, numbers, covers)
  local floor, material = floor_of(tooling, numbers.allowance, covers), tooling.work.material
  local taken = tooling.taken
  for _, span in ipairs((spans_above(tooling, floor, SKIN))) do
    local height = span[4] - span[2] + FILM
    local count = math.max(math.ceil(height / numbers.depth - 0.01), 1)
    for i = 1, count do
      local top, level = span[4] - height * (i - 1) / count, span[4] - height * i / count
      local passes = material:passes(floor,
        { span[1] - settings.gap, level, span[3] + settings.gap + SKIN, top + SKIN })
      for k = #passes, 1, -1 do cut_level(tooling, passes[k], level, top, numbers) end
    end
  end
  -- A bar can go deeper once it has widened its own way in.
  if tooling.side == "inside" and tooling.taken > taken + settings.least_rest then
    return turning.levels(tooling, numbers, covers)
  end
end

---@param tooling Tooling
---@param line LatheRing
---@param numbers LatheNumbers
---@param halvings integer
local function follow(tooling, line, numbers, halvings)
  local list = tooling:along(line, numbers.finish_feed)
  local heaviest = OVERLOAD * (tooling.tool.width or math.max(numbers.depth, 2 * numbers.allowance))
  local how = { feed = numbers.finish_feed, most = heaviest * (plane.length(line) + settings.gap) }
  if not list[1] or tooling:attempt(line[1], list, how) or halvings == MOST_HALVINGS then return end
  if #line == 2 then
    line = { line[1], { (line[1][1] + line[2][1]) / 2, (line[1][2] + line[2][2]) / 2 }, line[2] }
  end
  local middle = (#line + 1) // 2
  follow(tooling, table.move(line, 1, middle, 1, {}), numbers, halvings + 1)
  follow(tooling, table.move(line, middle, #line, 1, {}), numbers, halvings + 1)
end

---Roughs what is too thick for one pass, then follows the part.
---@param tooling Tooling
---@param numbers LatheNumbers
---@param covers LatheRing[]
function turning.contour(tooling, numbers, covers)
  turning.levels(tooling, numbers, covers)
  local floor, gap = floor_of(tooling, 0, covers), settings.gap
  for _, span in ipairs((spans_above(tooling, floor, FILM))) do
    local passes = tooling.work.material:passes(floor, { span[1] - gap,
      span[2] - (tooling.shape.nose or 0) - SKIN, span[3] + gap, span[4] + settings.lift })
    for k = #passes, 1, -1 do follow(tooling, plane.reversed(passes[k]), numbers, 0) end
  end
end

---@param tooling Tooling
---@param floor LatheRing?
---@param span LatheBox
---@param above number
---@return LatheRing[] the stretches of the floor from which a blade meets the span
local function blade_passes(tooling, floor, span, above)
  return tooling.work.material:passes(floor,
    { span[1] - tooling.size[3], -FAR, span[3] - tooling.size[1], span[4] + above })
end

---@param pass LatheRing
---@param step number
---@return LathePoint[] at both ends of each flat, and no further apart than the step between
local function plunge_points(pass, step)
  local stops, points = { pass[1][1] }, {}
  for i = 2, #pass do
    local is_flat = math.abs(pass[i][2] - pass[i - 1][2]) < 1e-6
    if is_flat then lists.append(stops, { pass[i - 1][1], pass[i][1] }) end
  end
  stops[#stops + 1] = pass[#pass][1]
  local function add(place)
    local lowest = math.huge
    for i = 2, #pass do
      local a, b = pass[i - 1], pass[i]
      if a[1] <= place + 1e-9 and b[1] >= place - 1e-9 then
        lowest = math.min(lowest, b[1] - a[1] < 1e-6 and math.min(a[2], b[2])
          or a[2] + (b[2] - a[2]) * (place - a[1]) / (b[1] - a[1]))
      end
    end
    points[#points + 1] = { place, lowest }
  end
  add(stops[#stops])
  for i = #stops, 2, -1 do
    local count = math.ceil((stops[i] - stops[i - 1]) / step - 1e-3)
    for k = 1, count do add(stops[i] + (stops[i - 1] - stops[i]) * k / count) end
  end
  return points
end

---A blade cuts well only on its way down.
---@param pass LatheRing
---@return LatheRing[] descents those toward the chuck last, with the flats
local function descents_of(pass)
  local forward, backward, was_falling = {}, {}, nil
  for i = 2, #pass do
    local is_falling = pass[i][2] < pass[i - 1][2] - 1e-6
    local runs = is_falling and forward or backward
    if is_falling ~= was_falling then runs[#runs + 1], was_falling = { pass[i - 1] }, is_falling end
    table.insert(runs[#runs], pass[i])
  end
  return lists.append(forward, lists.map(backward, plane.reversed))
end

---Plunges side by side, then finishes down each wall and across the bottom.
---@param tooling Tooling
---@param numbers LatheNumbers
---@param covers LatheRing[]
function turning.plunges(tooling, numbers, covers)
  local floor, size = floor_of(tooling, numbers.allowance, covers), tooling.size
  for _, span in ipairs((spans_above(tooling, floor, SKIN))) do
    for _, pass in ipairs(blade_passes(tooling, floor, span, -FILM)) do
      for _, point in ipairs(plunge_points(pass, numbers.stepover * (size[3] - size[1]))) do
        local there = tooling:material_in({ point[1] + size[1], point[2], point[1] + size[3], FAR },
          FILM)
        if there then
          tooling:attempt({ point[1], there[4] + settings.lift },
            { tooling:move("line", point, numbers.feed) }, {})
        end
      end
    end
  end
  floor = floor_of(tooling, 0, covers)
  for _, span in ipairs((spans_above(tooling, floor, FILM))) do
    for _, pass in ipairs(blade_passes(tooling, floor, span, settings.lift)) do
      for _, line in ipairs(descents_of(pass)) do follow(tooling, line, numbers, 0) end
    end
  end
end

---@param tooling Tooling
---@param numbers LatheNumbers
function turning.part(tooling, numbers)
  local z = tooling.work.parting_z
  local kerf = z and tooling:material_in { z + tooling.size[1], -FAR, z, FAR }
  if not kerf then return end
  local start, slow_from = kerf[4] + settings.gap, math.min(kerf[2] + LAST_OF_PARTING, kerf[4])
  tooling.parts_off = true
  tooling:attempt({ z, start }, { tooling:move("line", { z, slow_from }, numbers.feed),
    tooling:move("line", { z, kerf[2] - 2 * SKIN }, numbers.finish_feed / 2) }, {})
end

return turning
