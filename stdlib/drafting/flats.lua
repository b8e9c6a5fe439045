-- Finds equal flats round the axis: on a diameter, or as the sides of a hexagon or a socket.
local drafting = require "drafting"

local flats = {}

local same = drafting.same

local COS_30 = math.sqrt(3) / 2

---Equal flats at one distance from the axis.
---@class FlatSet
---@field sides {angle: number}[] one entry for each flat, with the direction round the axis that it
---faces
---@field distance number the distance of each flat from the axis
---@field radius number the distance of their corners from the axis
---@field half number half the width of each
---@field left number? where they start along the axis, once a side view has shown it
---@field right number? where they end along the axis
---@field polygon boolean? they meet each other all round
---@field on_round boolean? an end view has an arc through their corners
---@field hollow boolean? they are the sides of a socket inside the part

---Finds the straight lines of an end view that could be flats, whose middles face the axis
---squarely, and sorts them into sets of equal ones.
---@param drawing Drawing
---@param whole View
---@return FlatSet[]
function flats.in_end_view(drawing, whole)
  local sets = {}
  for _, view in ipairs(whole:directions()) do
    for _, run in ipairs(view:runs("across")) do
      if math.min(run.at, run.to) > 2 * config.drawing.gap and same(run.from, -run.to) then
        local set
        for _, other in ipairs(sets) do
          if same(other.distance, run.at) and same(other.half, run.to) then set = other end
        end
        if not set then
          set = { distance = drawing:snap(run.at), half = run.to, sides = {}, end_view = whole,
            radius = drawing:snap(math.sqrt(run.at ^ 2 + run.to ^ 2)) }
          sets[#sets + 1] = set
        end
        table.insert(set.sides, { view = view, angle = view.angle, lines = run.lines })
      end
    end
  end
  return sets
end

---Where a side view shows a flat: by both its edges, or edge on as a part of the outline.
---@param view View
---@param set FlatSet
---@param chord {angle: number}
---@return {left: number, right: number, edge_on: boolean}?
local function sight(view, set, chord)
  local a = drafting.height_in(view, chord.angle, set.distance, set.half)
  local b = drafting.height_in(view, chord.angle, set.distance, -set.half)
  for _, run in ipairs(view:runs_at(a)) do
    for _, other in ipairs(view:runs_at(b)) do
      local from, to = math.max(run.from, other.from), math.min(run.to, other.to)
      local bottom, top = view:outline_at((from + to) / 2)
      local edge_on = same(a, b) and (same(top, a) or same(bottom, a))
      local alike = run.outline ~= other.outline
        or not run.outline and same(run.from, other.from) and same(run.to, other.to)
      if to - from > set.half / 10 and not (run.lines[1].taken or other.lines[1].taken)
        and (edge_on or alike and not same(a, b)) then
        return { left = from, right = to, edge_on = edge_on }
      end
    end
  end
  return nil
end

---@param drawing Drawing
---@param set FlatSet
---@return {left: number, right: number}?
local function stretch_of(drawing, set)
  local best
  for _, view in ipairs(drawing.sides) do
    for _, chord in ipairs(set.sides) do
      local seen = sight(view, set, chord)
      if seen and (not best or best.edge_on and not seen.edge_on) then best = seen end
    end
  end
  -- A plain diameter of that size looks the same from the side.
  local is_round = best and best.edge_on and #set.sides < 3 and drawing:has_circle(set.distance)
  return not is_round and best or nil
end

---The widest circle about the axis of which an end view has some part, below a limit.
---@param whole View
---@param limit number
---@return number
local function widest_arc(whole, limit)
  local widest = 0
  for _, circle in ipairs(whole:circles(whole.lines)) do
    if same(circle.x, 0) and same(circle.y, 0) and circle.radius < limit then
      widest = circle.radius
    end
  end
  return widest
end

---Looks in the side views for a set of flats that an end view has shown. If they are there, it
---fills in the set's `left`, `right`, `polygon`, `on_round` and `hollow`, and gives true.
---@param drawing Drawing
---@param set FlatSet
---@return boolean shown
function flats.locate(drawing, set)
  local seen, gap, count = stretch_of(drawing, set), config.drawing.gap, #set.sides
  if not seen then return false end
  set.left, set.right = seen.left, seen.right
  set.polygon = count > 2 and same(set.half, set.distance * math.tan(math.pi / count))
  set.on_round = same(widest_arc(set.end_view, set.radius + gap), set.radius)
  set.hollow = drawing:radius_at((seen.left + seen.right) / 2) > set.radius + gap
  set.face_radius = widest_arc(set.end_view, set.radius - gap)
  return true
end

---@param view View
---@param run Run
---@return boolean
local function has_chamfer_arcs(view, run)
  for _, line in ipairs(view:free_lines()) do
    if line.sweep and (same(line.x1, run.from) or same(line.x1, run.to))
      and (same(line.y1, run.at) or same(line.y2, run.at)) then
      return true
    end
  end
  return false
end

---Seen across its corners, a socket has edges at its full radius and at half of it.
---@param view View
---@param run Run
---@return any
local function has_socket_corners(view, run)
  local outer = run.at > 0 and 4 * run.at <= config.drawing.largest_socket
    and not run.visible and view:run_through(run.from, 2 * run.at)
  return outer and not outer.outline and same(outer.from, run.from) and same(outer.to, run.to)
    and view:run_through(run.from, -run.at)
end

---If a run of a side view is the edge between two flats of a hexagon or a socket, this gives that
---hexagon or socket.
---@param drawing Drawing
---@param view View
---@param run Run
---@return FlatSet?
function flats.hexagon_at(drawing, view, run)
  if run.lines[1].taken then return nil end
  local middle = (run.from + run.to) / 2
  local radius = drawing:radius_at(middle)
  local outline = run.visible and not view.sectioned and view:run_through(middle, radius)
  local is_across_corners = outline and math.abs(run.at / radius - 0.5) < 0.02
    and view:run_through(middle, -run.at)
    and math.abs(outline.from - run.from) + math.abs(outline.to - run.to) < radius / 8
  local set, first_angle
  if is_across_corners then
    set, first_angle = { radius = radius, distance = drawing:snap(radius * COS_30) }, 30
  elseif has_socket_corners(view, run) and not drawing:has_circle(run.at) then
    set, first_angle = { radius = 2 * run.at, distance = 2 * run.at * COS_30, hollow = true }, 30
  elseif outline and same(run.at, 0) and has_chamfer_arcs(view, run) then
    set, first_angle = { radius = radius / COS_30, distance = radius }, 0
  else
    return nil
  end
  set.sides, set.half, set.polygon = {}, set.radius / 2, true
  for i = 1, 6 do set.sides[i] = { angle = view.angle + first_angle + 60 * (i - 1) } end
  set.left, set.right, set.side_view, set.lines = run.from, run.to, view, run.lines
  return set
end

---Flats on both sides hide the diameter that they were cut from, and its chamfers.
---@param drawing Drawing
---@param set FlatSet
---@return number from
---@return number to
local function restore_round(drawing, set)
  local left, right = set.left, set.right
  local outer = drawing.sides[1]:run_through((left + right) / 2, set.distance)
  local from, to, face = left, right, math.max(set.distance, drawing:snap(set.face_radius or 0))
  if outer and #set.sides > 2 then
    local chamfer = 2 * (set.radius - set.distance)
    if left - outer.from < chamfer then from = math.min(outer.from, left) end
    if outer.to - right < chamfer then to = math.max(outer.to, right) end
  end
  drawing:restore(drafting.polygon { { from, 0 }, { to, 0 }, { to, face }, { right, set.radius },
    { left, set.radius }, { from, face } })
  return from, to
end

---@param drawing Drawing
---@param set FlatSet
---@return Sweep[] cuts
---@return number from
---@return number to
local function outside_cuts(drawing, set)
  local from = drawing:run_out(set.left, -1, set.distance, set.radius)
  local to = drawing:run_out(set.right, 1, set.distance, set.radius)
  if drawing:radius_at((set.left + set.right) / 2) < set.radius - config.drawing.gap / 5 then
    local first, last = restore_round(drawing, set)
    from, to = math.min(from, first), math.max(to, last)
  end
  -- The corners of a polygon must lie exactly on the diameter.
  if #set.sides > 2 then
    drawing:correct_radius(set.radius, set.distance / math.cos(math.pi / #set.sides))
  end
  local far, cuts = set.radius + 1, {}
  for i, chord in ipairs(set.sides) do
    cuts[i] = drafting.cut_along(drafting.rectangle(set.distance, far, -far, far), chord.angle,
      from, to)
  end
  return cuts, from, to
end

---@param _ Drawing
---@param set FlatSet
---@return Sweep[] cuts
---@return number from
---@return number to
local function socket_cuts(_, set)
  local corners, count = {}, #set.sides
  local radius = set.distance / math.cos(math.pi / count)
  for i = 1, count do
    local turn = math.pi * (2 * i - 1) / count
    corners[i] = { radius * math.cos(turn), radius * math.sin(turn) }
  end
  local cut = drafting.cut_along(drafting.polygon(corners), set.sides[1].angle, set.left, set.right)
  return { cut }, set.left, set.right
end

---@param drawing Drawing
---@param set FlatSet
---@param element Element
local function take_edges(drawing, set, element)
  for _, view in ipairs(drawing.sides) do
    local edges = {}
    for _, chord in ipairs(set.sides) do
      for _, aside in ipairs { set.half, -set.half } do
        local y = drafting.height_in(view, chord.angle, set.distance, aside)
        edges[#edges + 1] = drafting.line(element.from, y, element.to, y)
      end
    end
    view:take(edges, element)
    view:take_curves(element.from, element.to, element)
    view:blank(drafting.rectangle(element.from, element.to, -set.radius, set.radius))
  end
end

---Adds an element to the drawing that cuts the flats, or the socket, and marks their lines as
---explained.
---@param drawing Drawing
---@param set FlatSet
---@param element Element its `type` and any fields of your own. Its `cuts`, `angle`, `from` and
---`to` are filled in for you
---@return Element
function flats.cut(drawing, set, element)
  local cuts_of = set.hollow and socket_cuts or outside_cuts
  element.cuts, element.from, element.to = cuts_of(drawing, set)
  element.angle = set.sides[1].angle
  drawing:add(element)
  if set.side_view then set.side_view:take(drafting.both_sides(set.lines), element) end
  take_edges(drawing, set, element)
  for _, chord in ipairs(set.end_view and set.sides or {}) do
    chord.view:take(chord.lines, element)
  end
  return element
end

return flats
