-- A solid's holes by the side that they are drilled from, with their places and sizes.
local class_of = require("native.geometry").class_of
local declare = require "app.host.rules.declare"
local listing = require "app.report.listing"
local lists = require "app.base.lists"
local rules = require "app.host.rules"
local sorted = require "app.base.sorted"
local tolerances = require "tolerances"
local units = require "app.base.units"
local views = require "app.report.views"
local zero = require "app.report.holes.zero"

local chart = {}

---@class ChartRow
---@field tag string a letter for its size and a number for its place, as "B2"
---@field hole Feature as it is seen from its side
---@field feature Feature
---@field rule string that chose its side
---@field x number
---@field y number
---@field z number of its mouth
---@field cells table<string, number|string> by column; like rows may share them

---@class ChartSide: HoleSide
---@field frame Frame
---@field zero string in words
---@field rows ChartRow[]

-- Places are ordered to this many mm, so that noise does not break up a row.
local PLACE_STEP = 0.01
-- Degrees by which a side that is typed may be off.
local SIDE_WITHIN = 0.5
-- As on a drawing, none that could be read as a digit.
local LETTERS = "ABCDEFGHJKLMNPRSTUVWXYZ"

---@param direction Vector
---@return string key the same for directions that differ only by noise
local function key_of(direction)
  local number = units.number
  return ("%s %s %s"):format(number(direction.x), number(direction.y), number(direction.z))
end

---Every side that a hole could be drilled from, the top first.
---@param holes Feature[]
---@param solid Solid
---@return ChartSide[] sides
---@return fun(direction: Vector): ChartSide find
local function possible_sides(holes, solid)
  local sides, by_key, axes = {}, {}, views.natural_axes(solid)
  local function side_of(direction)
    local key = key_of(direction)
    if not by_key[key] then
      local up = parallel(direction, axes[3]) and axes[2] * dot(direction, axes[3]) or axes[3]
      local y = up:across(direction).unit
      by_key[key] = { direction = direction, holes = 0, features = 0, rows = {},
        frame = { x = cross(y, direction), y = y, z = direction },
        rank = dot(direction, axes[3] * 4 - axes[2] * 2 + axes[1]) }
      sides[#sides + 1] = by_key[key]
    end
    return by_key[key]
  end
  for _, hole in ipairs(holes) do
    for _, direction in ipairs(hole.directions) do side_of(direction) end
  end
  for _, feature in ipairs(solid.features) do
    local side = feature.faces[1] and #feature.directions == 1
      and by_key[key_of(feature.directions[1])]
    local count = feature.is_hole and "holes" or "features"
    if side then side[count] = side[count] + 1 end
  end
  return sides, side_of
end

---@param hole Feature
---@param sides HoleSide[] from which it can be drilled
---@return Vector? direction nil if it is left out
---@return Declaration? rule
local function choose_side(hole, sides)
  for _, rule in ipairs(rules.active "hole_side") do
    rules.running = rule
    local fits = not rule.where or rule.where(hole)
    local direction = fits and not rule.leave_out and rule.from(hole, sides)
    rules.running = nil
    if direction and not (class_of(direction) == "vector" and parallel(direction, hole.axis)) then
      declare.refuse(rule, '"from" must give a direction along the hole, such as hole.axis.',
        "from")
    end
    if direction or fits and rule.leave_out then
      return direction and direction.unit or nil, rule
    end
  end
  return hole.axis, nil
end

---@param solid Solid
---@return table<Face, {class: string?, depth: number?}>
local function threads_by_face(solid)
  local by_face = {}
  for _, entry in ipairs(tolerances.of(solid).threads) do
    for _, face in ipairs(entry.faces) do by_face[face] = entry end
  end
  return by_face
end

---Like holes of a large solid share their segments, and so these too.
---@type fun(segments: Segment[]): Segment[]
local reversed = lists.once(function(segments)
  local list = {}
  for i, segment in ipairs(segments) do
    list[#segments + 1 - i] = { length = segment.length,
      diameter = segment.diameter2 or segment.diameter,
      diameter2 = segment.diameter2 and segment.diameter }
  end
  return list
end)

---@param hole Feature
---@param direction Vector
---@param threads table<Face, {class: string?, depth: number?}>
---@return Feature hole with its origin and segments from that end, and its thread and fit
local function seen_from(hole, direction, threads)
  local seen = { origin = hole.origin, axis = direction, segments = hole.segments or {} }
  seen.thread, seen.fit = listing.thread_and_fit(hole)
  local asked = threads[lists.find(hole.faces, function(face) return threads[face] end) or hole]
  seen.thread_class = asked and asked.class or false
  seen.thread_depth = asked and asked.depth or false
  if dot(direction, hole.axis) < 0 then
    seen.origin, seen.segments = hole.origin - hole.axis * hole.depth, reversed(seen.segments)
  end
  return setmetatable(seen, { __index = hole })
end

---@param hole Feature
---@param unit Units
---@return table<string, number|string>
function chart.cells(hole, unit)
  local cells, fit = {}, rawget(hole, "fit")
  hole = fit and setmetatable({ fit = listing.fit_in(fit, unit) }, { __index = hole }) or hole
  for _, column in ipairs(rules.active "hole_column") do
    rules.running = column
    local value = column.value(hole, unit.length)
    rules.running = nil
    if value and type(value) ~= "string" and (type(value) ~= "number" or value ~= value) then
      declare.refuse(column, '"value" must give a number, a text or nothing.', "value")
    end
    cells[column.name] = value or nil
  end
  return cells
end

---@param cells table<string, number|string>
---@param others table<string, number|string>?
---@return boolean
local function are_equal(cells, others)
  return others ~= nil and not lists.find(rules.active "hole_column",
    function(column) return cells[column.name] ~= others[column.name] end)
end

---@param column Declaration
---@param value number|string|nil
---@param unit Units
---@return string
function chart.text(column, value, unit)
  if type(value) ~= "number" then return value or "" end
  if column.shows == "angle" then return units.angle(value) end
  return column.shows == "number" and units.number(value) or unit.length(value)
end

---@param number integer
---@return string letters "A" to "Z", and then "AA", "AB" and so on
local function letters_for(number)
  local place = (number - 1) % #LETTERS + 1
  return (number > place and letters_for((number - place) // #LETTERS) or "")
    .. LETTERS:sub(place, place)
end

---Like holes share a letter, from the smallest up, and are numbered row by row.
---@param sides ChartSide[]
local function tag_rows(sides)
  local function step(mm) return (mm / PLACE_STEP + 0.5) // 1 end
  local text_of = lists.once(function(cells)
    return table.concat(lists.map(rules.active "hole_column",
      function(column) return chart.text(column, cells[column.name], units.named.mm) end), "\0")
  end)
  local letters = 0
  for _, side in ipairs(sides) do
    sorted.sort(side.rows, function(a, b)
      if step(a.hole.diameter) ~= step(b.hole.diameter) then
        return a.hole.diameter < b.hole.diameter
      end
      if step(a.y) ~= step(b.y) then return a.y < b.y end
      return a.x < b.x
    end)
    local groups = lists.groups(side.rows, function(row) return text_of(row.cells) end)
    for _, like in ipairs(groups) do
      letters = letters + 1
      for i, row in ipairs(like) do row.tag = letters_for(letters) .. i end
    end
    side.rows = lists.flattened(groups)
  end
end

---@param solid Solid
---@param zero_text string?
---@param warn fun(text: string)
---@param only Vector? the one side to chart, with every hole that can be drilled from it
---@return ChartSide[] sides those with the most holes first
function chart.of(solid, zero_text, warn, only)
  local holes = lists.filter(solid.features, function(feature)
    if not feature.is_hole then return false end
    local is_placed = feature.origin and feature.axis and feature.diameter and feature.depth
    if not is_placed then
      warn(('hole %d is not charted: its rule "%s" gives no origin, axis, diameter or depth')
        :format(feature.id, feature.rule))
    end
    return is_placed
  end)
  local sides, side_of = possible_sides(holes, solid)
  local threads, like = threads_by_face(solid), {} -- the latest cells of each diameter
  local function is_higher(a, b) return a.rank > b.rank end
  for _, hole in ipairs(holes) do
    local usable = sorted.sort(lists.map(hole.directions, side_of), is_higher)
    local direction, rule = choose_side(hole, usable)
    if direction and only then
      direction = lists.find(lists.joined({ direction }, hole.directions),
        function(way) return same_direction(way, only, SIDE_WITHIN) end)
    end
    if direction then
      local seen = seen_from(hole, direction, threads)
      local cells = chart.cells(seen, units.named.mm)
      like[hole.diameter] = are_equal(cells, like[hole.diameter]) and like[hole.diameter] or cells
      table.insert(side_of(direction).rows,
        { hole = seen, feature = hole, rule = rule and rule.name, cells = like[hole.diameter] })
    end
  end
  sides = sorted.sort(lists.filter(sides, function(side) return side.rows[1] end), is_higher)
  sorted.sort(sides, function(a, b) return #a.rows > #b.rows end)
  local chosen = sides[1] and zero.read(zero_text, solid)
  for _, side in ipairs(sides) do
    local frame = side.frame
    frame.origin, side.zero = zero.on_side(chosen, solid, frame)
    for _, row in ipairs(side.rows) do
      local offset = row.hole.origin - frame.origin
      row.x, row.y, row.z = dot(offset, frame.x), dot(offset, frame.y), dot(offset, frame.z)
    end
  end
  tag_rows(sides)
  return sides
end

return chart
