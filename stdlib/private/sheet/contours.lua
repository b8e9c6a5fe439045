-- Follows the edges of a sheet's front as they lie in the flat, as closed chains of lines and arcs.
local chains = require "app.base.planar.chains"
local layout = require "private.sheet.layout"
local lists = require "app.base.lists"
local model = require "private.sheet.model"
local planar = require "app.base.planar"

local contours = {}

---@class ContourStep: Piece
---@field face Face? the face of the front that it bounds; none across a bend that is sharp there
---@field edge Edge?

---@class SheetContour
---@field steps ContourStep[] with the metal on their left
---@field faces Face[] across them
---@field area number negative round an opening
---@field length number
---@field flat Face of the front, where it starts
---@field radius number? of a round hole

-- A laser holds a tenth of a millimetre, so lines and arcs this near a curve are as good as it.
local FIT = 0.005
contours.FIT = FIT
local MOST_HALVINGS = 10
local PROBES = { 0.13, 0.3, 0.5, 0.7, 0.87 }

---The line or arc from one point through another to a third.
---@param chord Piece
---@param x number
---@param y number
---@return Piece
local function piece_through(chord, x, y)
  if planar.distance(chord, x, y) <= FIT / 10 then return chord end
  local ax, ay, bx, by = x - chord.x1, y - chord.y1, chord.x2 - x, chord.y2 - y
  local turn = math.atan(ax * by - ay * bx, ax * bx + ay * by)
  return math.abs(turn) > 1e-9 and planar.bent(chord, 2 * turn) or chord
end

---Adds the fewest halves of a curve that lines and arcs fit.
---@param pieces Piece[] added to
---@param at fun(fraction: number): number, number
---@param from number
---@param to number
---@param halvings integer
local function add_fitted(pieces, at, from, to, halvings)
  local x1, y1 = at(from)
  local chord = planar.line(x1, y1, at(to))
  local piece = planar.length(chord) > FIT and piece_through(chord, at((from + to) / 2)) or chord
  local strays = halvings < MOST_HALVINGS and lists.find(PROBES, function(share)
    return planar.distance(piece, at(from + share * (to - from))) > FIT
  end)
  if strays then
    add_fitted(pieces, at, from, (from + to) / 2, halvings + 1)
    add_fitted(pieces, at, (from + to) / 2, to, halvings + 1)
  elseif planar.length(piece) > 0 then
    pieces[#pieces + 1] = piece
  end
end

---@param edge Edge
---@param face Face on its left
---@param place Placement
---@return Piece[]
function contours.pieces_of(edge, face, place)
  local is_forward, pieces = edge.faces[1] == face, {}
  local function at(fraction)
    local along = is_forward and fraction or 1 - fraction
    return layout.flatten(place, along == 0 and edge.from or along == 1 and edge.to
      or edge:at(along))
  end
  -- A straight edge of a flat stays straight, and needs no probing.
  add_fitted(pieces, at, 0, 1, edge.direction and not place.radial and MOST_HALVINGS or 0)
  return pieces
end

---Where each face of the front lies. What is formed in a flat is seen from above that flat.
---@param found SheetModel
---@param allowance_of fun(bend: SheetBend): number
---@return table<Face, Placement>
function contours.places(found, allowance_of)
  local places = layout.of(found.folds.root, found.folds.hinges, allowance_of, found.folds.bend_of)
  for _, patch in ipairs(found.patches) do
    for _, face in ipairs(patch.is_enclosed and patch.flat and patch.faces or {}) do
      if found.skins.side[face] == 1 then places[face] = places[patch.flat] end
    end
  end
  return places
end

---@param found SheetModel
---@param places table<Face, Placement>
---@return table<Face, table<Edge, Edge>> following each edge's next in its face's loop
local function links_of(found, places)
  local following = {}
  for _, face in ipairs(found.skins.front) do
    following[face] = places[face] and {}
    for _, loop in ipairs(places[face] and face.loops or {}) do
      local edges = loop.edges
      for i, edge in ipairs(edges) do following[face][edge] = edges[i % #edges + 1] end
    end
  end
  return following
end

---Closes the gap that a sharp bend's allowance opens, and any that rounding has left.
---@param steps ContourStep[]
---@return ContourStep[]
local function closed(steps)
  local joined = {}
  for i, step in ipairs(steps) do
    local after = steps[i % #steps + 1]
    joined[#joined + 1] = step
    if planar.hypot(after.x1 - step.x2, after.y1 - step.y2) > 4 * FIT then
      joined[#joined + 1] = planar.line(step.x2, step.y2, after.x1, after.y1)
    else
      step.x2, step.y2 = after.x1, after.y1
    end
  end
  return joined
end

---@param steps ContourStep[]
---@param faces Face[]
---@param flat Face
---@return SheetContour
local function contour_from(steps, faces, flat)
  return {
    steps = steps, faces = lists.distinct(faces), flat = flat, area = chains.area(steps),
    length = planar.total_length(steps),
  }
end

---How far the true edge of the sheet lies beyond an edge of its front that is chamfered or rounded.
---@param edge Edge
---@param face Face
---@param found SheetModel
---@return number
local function setback_of(edge, face, found)
  local least
  for _, wall in ipairs(found.break_of[edge:other(face) or false] or {}) do
    local offset = wall:nearest(edge.midpoint) - edge.midpoint
    least = math.min(least or math.huge, offset:across(face:normal_at(edge.midpoint)).length)
  end
  return least or 0
end

---@param piece Piece
---@param by number to its right, away from the metal
---@return Piece
local function moved_out(piece, by)
  if piece.sweep then
    local radius = math.max(piece.radius + (piece.sweep > 0 and by or -by), FIT)
    local start = math.atan(piece.y1 - piece.cy, piece.x1 - piece.cx)
    return planar.arc(piece.cx, piece.cy, radius, start, piece.sweep)
  end
  local dx, dy = planar.tangent(piece, 0)
  return planar.line(piece.x1 + by * dy, piece.y1 - by * dx, piece.x2 + by * dy, piece.y2 - by * dx)
end

---Carries two straight steps on, or cuts them back, to where they meet.
---@param step ContourStep changed
---@param after ContourStep changed
local function mitre(step, after)
  local ax, ay = planar.tangent(step, 1)
  local bx, by = planar.tangent(after, 0)
  local sine = ax * by - ay * bx
  if step.sweep or after.sweep or math.abs(sine) < 0.1 then return end
  local run = ((after.x1 - step.x2) * by - (after.y1 - step.y2) * bx) / sine
  step.x2, step.y2 = step.x2 + ax * run, step.y2 + ay * run
  after.x1, after.y1 = step.x2, step.y2
end

---@param face Face
---@param edge Edge
---@param found SheetModel
---@param places table<Face, Placement>
---@param following table<Face, table<Edge, Edge>>
---@param walked table<Edge, true>
---@return SheetContour
local function walk(face, edge, found, places, following, walked)
  local steps, faces, first, is_moved = {}, {}, face, {}
  while not walked[edge] do
    walked[edge], faces[#faces + 1] = true, edge:other(face)
    local setback = setback_of(edge, face, found)
    for _, piece in ipairs(contours.pieces_of(edge, face, places[face])) do
      if setback > 0 then piece = moved_out(piece, setback) end
      local step = piece --[[@as ContourStep]]
      steps[#steps + 1], step.face, step.edge, is_moved[step] = step, face, edge, setback > 0
    end
    local last = edge
    edge = following[face][edge]
    -- Round the vertex, over the edges that have metal on both sides. A damaged file may have none.
    for _ = 1, #face.solid.faces do
      if edge == last or not places[edge:other(face) or false] then break end
      face = edge:other(face) --[[@as Face]]
      edge = following[face][edge]
    end
  end
  for i, step in ipairs(steps) do
    local after = steps[i % #steps + 1]
    if is_moved[step] or is_moved[after] then mitre(step, after) end
  end
  return contour_from(closed(steps), faces, first)
end

---@param x number
---@param y number
---@param radius number
---@param faces Face[]
---@param flat Face
---@return SheetContour
local function round_hole(x, y, radius, faces, flat)
  local circle = planar.arc(x, y, radius, 0, -2 * math.pi) --[[@as ContourStep]]
  local hole = contour_from({ circle }, faces, flat)
  hole.radius = radius
  return hole
end

---@param hole SheetContour a round one
---@param factor number
---@return SheetContour
function contours.scaled_hole(hole, factor)
  local circle = hole.steps[1]
  return round_hole(circle.cx, circle.cy, circle.radius * factor, hole.faces, hole.flat)
end

---Adds the round holes of a flat, each at its narrowest.
---@param all SheetContour[] added to
---@param found SheetModel
---@param flat Face
---@param place Placement
---@param walked table<Edge, true> added to
local function add_round_holes(all, found, flat, place, walked)
  for _, loop in ipairs(flat.inner_loops) do
    local edge = loop.edges[1]
    local radius, faces = model.piercing(found, edge, flat)
    if radius and faces then
      local x, y = layout.flatten(place, edge.centre)
      all[#all + 1] = round_hole(x, y, radius, faces, flat)
      for _, face in ipairs(faces) do
        for _, rim in ipairs(face.edges) do walked[rim] = true end
      end
    end
  end
end

---@param found SheetModel
---@param places table<Face, Placement>
---@return SheetContour[] contours the outline first
function contours.of(found, places)
  local all, walked, following = {}, {}, links_of(found, places)
  for _, face in ipairs(found.skins.front) do
    if face.normal and places[face] and parallel(face, places[face].face) then
      add_round_holes(all, found, face, places[face], walked)
    end
  end
  for _, face in ipairs(found.skins.front) do
    for _, edge in ipairs(places[face] and face.edges or {}) do
      if not (walked[edge] or places[edge:other(face) or false]) then
        all[#all + 1] = walk(face, edge, found, places, following, walked)
      end
    end
  end
  for i = 2, #all do
    if all[i].area > all[1].area then all[1], all[i] = all[i], all[1] end
  end
  return all
end

---What a contour within the outline is. A lance is sheared and takes no metal away.
---@param contour SheetContour
---@param found SheetModel
---@return "opening"|"lance"|"mark"
function contours.sort_of(contour, found)
  local is_through, is_formed = contour.radius ~= nil, false
  for _, face in ipairs(contour.faces) do
    local patch = found.patch_of[face]
    is_through = is_through or found.is_cut[face]
      or patch and patch.touches[-1] and not patch.is_skin
  end
  for _, step in ipairs(contour.steps) do
    is_formed = is_formed or step.face ~= nil and not found.is_body[step.face]
  end
  if not is_through then return "mark" end
  local width = -2 * contour.area / math.max(contour.length, FIT)
  return width < (is_formed and found.skins.thickness / 2 or FIT) and "lance" or "opening"
end

return contours
