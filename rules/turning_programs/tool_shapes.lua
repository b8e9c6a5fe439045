-- The outlines of the lathe's tools, as { radius, z } round the programmed point. Every program is
-- made and proved with these, so change them to the holders that you own.
local thread_form = require "thread_forms"

local shapes = {}

local OVER_THE_CRESTS = 0.3 -- mm by which the edges of a threading insert outgrow its groove

local function box(inner, back, outer, front)
  return { { inner, back }, { outer, back }, { outer, front }, { inner, front } }
end

local function mirrored(points)
  local turned = {}
  for i, point in ipairs(points) do turned[i] = { -point[1], point[2] } end
  return turned
end

-- A diamond insert, whose nose touches both axes. Its front edge leans back from the radius by
-- `lean` degrees, and its other edge by `angle` more.
local function diamond(angle, lean, nose, edge)
  local function toward(degrees, length, from)
    local turn = math.rad(degrees)
    return { from[1] + length * math.cos(turn), from[2] + length * math.sin(turn) }
  end
  local first, last, centre = lean + angle + 90, lean + 270, { nose, nose }
  local points = { toward(first, nose, centre) }
  for degrees = 7.5 * (first // 7.5 + 1), last - 1, 7.5 do
    table.insert(points, toward(degrees, nose, centre))
  end
  table.insert(points, toward(last, nose, centre))
  table.insert(points, toward(lean, edge, points[#points]))
  table.insert(points, toward(lean + angle, edge, points[#points]))
  table.insert(points, toward(lean + angle, edge, points[1]))
  return points
end

-- The back edge stays this many degrees off a slope that the tool goes down.
local BACK_CLEARANCE = 2

function shapes.roughing()
  return {
    note = "80° R0.8", nose = 0.8, insert = diamond(80, 5, 0.8, 11), most_depth = 4,
    most_feed = 0.6, keep_clear = diamond(80 + BACK_CLEARANCE, 5, 0.8, 11),
    body = { box(4, 2, 100, 22) },
  }
end

function shapes.finishing()
  return {
    note = "35° R0.2", nose = 0.2, insert = diamond(35, 3, 0.2, 15), most_depth = 1.5,
    most_feed = 0.2, keep_clear = diamond(35 + BACK_CLEARANCE, 3, 0.2, 15),
    body = { { { 8, 2 }, { 100, 2 }, { 100, 22 }, { 30, 22 }, { 8, 5 } } },
  }
end

-- It points straight at the axis, so it goes down a slope on either side.
function shapes.neutral()
  local wider = 35 + 2 * BACK_CLEARANCE
  return {
    note = "35° R0.1 neutral", nose = 0.1, insert = diamond(35, -17.5, 0.1, 15), most_depth = 1,
    most_feed = 0.1, keep_clear = diamond(wider, -wider / 2, 0.1, 15),
    body = { { { 14, -3 }, { 32, -8 }, { 100, -8 }, { 100, 8 }, { 32, 8 }, { 14, 3 } } },
  }
end

local function bar_holder(centre, reach) return box(centre - 20, reach, centre + 20, reach + 40) end

-- A 55° insert on a round bar.
function shapes.boring_bar(tool)
  local bar = tool.diameter
  local nose, edge, gap = math.min(bar / 25, 0.2), math.min(bar / 2, 11), math.min(bar / 8, 4)
  local reach, set_back = tool.reach or 5 * bar, math.min(bar / 10, 2)
  return {
    note = ("55° R%.2g"):format(nose), nose = nose, insert = mirrored(diamond(55, 5, nose, edge)),
    keep_clear = mirrored(diamond(55 + BACK_CLEARANCE, 5, nose, edge)),
    body = { box(-gap - bar, set_back, -gap, reach), bar_holder(-gap - bar / 2, reach) },
    width = bar + gap, least_bore = bar / config.planning.holes.widest_tool.boring_bar,
    reach = reach, lead = 0.8 * set_back, least_opening = 1.2 * edge, clearance = set_back / 5,
    most_depth = bar / 6, most_feed = bar / 50,
  }
end

local function blade_tool(width, depth)
  local edge = math.min(4 * width, 6, depth / 2)
  return {
    insert = box(0, -width, edge, 0), blade = box(edge, -0.9 * width, depth, -0.1 * width),
    body = { box(depth, 0.5 - width, 100, 20 - width) }, most_feed = width / 20,
  }
end

function shapes.grooving(tool)
  return blade_tool(tool.width, math.min(tool.reach or 8 * tool.width, 35))
end

function shapes.parting(tool) return blade_tool(tool.width, math.min(tool.reach or 35, 39)) end

-- The blade is curved to suit a ring, so it cannot work near the axis. Its holder may be to either
-- side of it.
function shapes.face_grooving(tool)
  local width = tool.width
  local edge, depth = math.min(4 * width, 6), math.min(tool.reach or 8 * width, 35)
  local function with_holder(note, inner)
    return {
      note = note, insert = box(0, 0, width, edge), least_radius = width, most_feed = width / 20,
      blade = box(0.1 * width, edge, 0.9 * width, depth),
      body = { box(inner, depth, inner + 16, depth + 60) },
    }
  end
  return { with_holder("holder outward", 0.5), with_holder("holder inward", width - 16.5) }
end

-- An insert that stands out from the side of a bar, on each size of bar that can carry it.
local function on_bars(least_bar, insert_for, back)
  local list = {}
  for _, bar in ipairs { 32, 25, 20, 16, 12, 10, 8, 6, 4, 3, 2 } do
    local stand_out, reach = 0.45 * bar, 5 * bar
    list[#list + 1] = bar >= least_bar and {
      note = ("on a Ø%d bar"):format(bar), insert = mirrored(insert_for(stand_out)),
      body = { box(-stand_out - bar, back, -stand_out, reach),
        bar_holder(-stand_out - bar / 2, reach) },
      width = bar + stand_out, least_bore = 1.1 * (bar + stand_out), clearance = 0.1,
      reach = reach, most_feed = bar / 100,
    } or nil
  end
  return list
end

function shapes.inside_grooving(tool)
  return on_bars(2 * tool.width, function(stand_out) return box(0, -tool.width, stand_out, 0) end,
    0.15 - tool.width)
end

-- An insert whose edges lean as the thread's flanks do, and that is wide enough for its groove.
local function thread_point(form, length)
  local tip, lean = (form.root or 0) / 2, math.tan(math.rad(form.angle / 2))
  local height = math.min(form.depth and form.depth + OVER_THE_CRESTS or math.huge,
    (math.min(0.6 * form.pitch, length / 2) - tip) / lean, 0.9 * length)
  local half = tip + lean * height
  local points = { { height, -half }, { length, -half }, { length, half }, { height, half },
                   { 0, tip } }
  points[#points + 1] = tip > 0 and { 0, -tip } or nil
  return points
end

function shapes.threading(_, operation)
  local form = thread_form(operation)
  return form and { note = form.note, insert = thread_point(form, 8), thread_depth = form.depth,
                    body = { box(8, -0.6 * form.pitch, 100, 20) } } or {}
end

function shapes.inside_threading(_, operation)
  local form = thread_form(operation)
  local list = form and on_bars(2.5 * math.max(form.pitch, form.depth or 0),
    function(stand_out) return thread_point(form, stand_out) end, -0.6 * form.pitch) or {}
  for _, shape in ipairs(list) do
    shape.note, shape.thread_depth = form.note .. " " .. shape.note, form.depth
  end
  return list
end

return shapes
