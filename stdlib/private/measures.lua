-- What is measured of any reading, when a rule first asks. stdlib/annotations/readings.lua says
-- what each means.
local all_visible = require("native.geometry").all_visible
local lie = require "shapes.lie"
local lists = require "app.base.lists"
local outlines = require "shapes.outlines"
local walks = require "shapes.walks"

---@type table<string, fun(reading: Reading): any>
local measures = {}

function measures.solid(reading)
  return (reading.floor[1] or reading.walls[1] or reading.faces[1]).solid
end

function measures.form(reading) return reading.faces end

function measures.floor_area(reading) return lists.area(reading.floor) end

function measures.concavity_index(reading)
  local floor, index = reading.floor, 0
  for i = 1, #floor do
    if floor[i].concavity_index > index then index = floor[i].concavity_index end
  end
  return index
end

function measures.floor_radius(reading)
  local blends, radius = reading.blends, 0
  for i = 1, #blends do
    radius = blends[i].minor_radius or blends[i].radius or radius
  end
  return radius
end

---A pocket that is no deeper than its floor radius has only blends, whose axes give its sides.
function measures.outline(reading)
  local upright = reading.upright_walls or reading.walls
  local outline = outlines.of(upright[1] and upright or reading.walls, reading.axis)
  if reading.walls[1] then return outline end
  for _, blend in ipairs(lists.by_surface(reading.blends)) do
    if blend[1].surface == "cylinder" then
      local inward = blend[1]:normal_at(blend[1].point):across(reading.axis)
      outline.normals[#outline.normals + 1] = inward.length > 1e-6 and inward.unit or nil
    end
  end
  return outline
end

function measures.upright(reading)
  return #(reading.upright_walls or reading.walls) == #reading.walls
end

function measures.hidden_share(reading)
  local floor, walls, axis = reading.floor, reading.walls, reading.axis
  if floor[1] then return all_visible(floor, axis) and 0 or lie.hidden_share(floor, axis) end
  if all_visible(walls, axis) or all_visible(walls, -axis) then return 0 end
  local front = lie.hidden_share(walls, axis)
  return front > 0 and math.min(front, lie.hidden_share(walls, -axis)) or front
end

function measures.openings(reading)
  if reading.floor[1] then return walks.rims(reading.floor, reading.faces) end
  return walks.rims(reading.walls, reading.faces, reading.axis)
end

function measures.open_share(reading)
  local openings, open, all = reading.openings, 0, 0
  if not openings[1] then return 0 end
  if reading.floor[1] then
    for _, opening in ipairs(openings) do open = open + opening.edge.length end
    for _, floor in ipairs(reading.floor) do all = all + floor.outer_loop.length end
    return open / all
  end
  local first = openings[1].edge.from
  for _, opening in ipairs(openings) do
    open = math.max(open, (opening.edge.from - first):across(reading.axis).length)
  end
  -- With several gaps, the walls fall short of the least rim that their box could have.
  local walled = lists.area(reading.walls) / span(reading.walls, reading.axis)
  local length, width = outlines.box(reading.outline, reading.walls, reading.axis)
  return math.max(open / (open + walled), 1 - walled / (math.pi * (length + width) / 2))
end

function measures.air(reading)
  if reading.floor[1] then return reading.floor_area * reading.depth end
  local length, width = outlines.box(reading.outline, reading.walls, reading.axis)
  return length * width * reading.depth
end

return measures
