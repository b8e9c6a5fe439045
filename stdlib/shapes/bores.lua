-- Finds bores: runs of hollow cylinders and cones on one axis, each read from its mouth.
local bands = require "shapes.bands"
local chains = require "private.shapes.chains"
local lists = require "app.base.lists"
local records = require "private.records"
local tables = require "native.tables"
local vectors = require "native.vectors"

local bores = {}

---The geometry of a hole, before a rule has named it.
---@class Bore
---@field faces Face[] its walls, shoulders and bottom
---@field segments Segment[] the stretches of its wall, in order from the mouth. A drill point is
---not among them
---@field diameter number of the narrowest cylinder
---@field depth number from the mouth to the end of the wall, whether or not their edges are rounded
---@field origin Vector the centre of the mouth
---@field axis Vector the direction out of its mouth
---@field bottom "through"|"flat"|"conical"|"spherical" how it ends
---@field floor_radius number the radius between its wall and a flat bottom, or 0
---@field sweep number how many degrees round the axis its most complete wall goes
---@field pieces integer how many separate sides that wall has been cut into
---@field solid Solid the part

---One end of a bore that is open at both.
---@class BoreEnd
---@field diameter number the bore's diameter at this end
---@field face Face? the flat face that it opens on to
---@field is_clear boolean a drill of the bore's least diameter can get to it
---@field inset number how far the part reaches beyond this end, along the axis

---The judgements that `bores.find` asks of its caller.
---@class BoreOptions
---@field max_gap number two bores of one diameter count as one if the air between them is no longer
---than this many diameters
---@field leave fun(diameter: number, depth: number): boolean? whether a step of this diameter and
---depth is left to other rules
---@field is_better_mouth? fun(a: BoreEnd, b: BoreEnd): boolean? says whether the end `a` should
---count as the mouth, in preference to `b`

local NONE = {}
local NEEDED_OPTIONS = { max_gap = true, leave = true }
local ALL_OPTIONS = { max_gap = true, leave = true, is_better_mouth = true }
local TOUCHING = chains.TOUCHING
local level_of, radius_of = chains.level, chains.radius

---@param line BandAxis
---@param level number
---@return Vector
local function point_at(line, level) return vectors.at_level(line.origin, line.axis, level) end

local END = {
  __index = function(bore_end, name)
    if name == "inset" then
      local _, outside = extent(bore_end.solid, bore_end.out)
      return outside - dot(bore_end.centre, bore_end.out)
    end
    if name ~= "is_clear" then return nil end
    bore_end.is_clear = bore_end.solid:is_clear(bore_end.centre, bore_end.out, bore_end.least)
    return bore_end.is_clear
  end,
}

---@param chain Band[]
---@param side integer
---@param line BandAxis
---@param least number the radius of its narrowest wall
---@return BoreEnd
local function end_of(chain, side, line, least)
  local band, is_high = chain[side > 0 and #chain or 1], side > 0
  return setmetatable({
    diameter = 2 * (is_high and band.high_radius or band.low_radius),
    face = band[is_high and "high_flat" or "low_flat"], solid = band.faces[1].solid,
    centre = vectors.at_level(line.origin, line.axis, is_high and band.high or band.low),
    out = is_high and line.axis or -line.axis, least = least,
  }, END)
end

---For rule files that give no `is_better_mouth`.
---@param a BoreEnd
---@param b BoreEnd
---@return boolean?
local function is_wider_or_in_smaller_face(a, b)
  if not near(a.diameter, b.diameter, 2 * TOUCHING) then return a.diameter > b.diameter end
  return a.face and (not b.face or lists.beats({ b.face.area }, { a.face.area }))
end

---Where the rule cannot tell, the faces' numbers do, so that holes through the same two agree.
---@param top BoreEnd
---@param bottom BoreEnd
---@param options BoreOptions
---@return integer side
local function mouth_side(top, bottom, options)
  local is_better = options.is_better_mouth or is_wider_or_in_smaller_face
  if is_better(top, bottom) then return 1 end
  if is_better(bottom, top) then return -1 end
  return top.face and bottom.face and top.face.id < bottom.face.id and 1 or -1
end

---@param face Face
---@return boolean
local function has_island(face)
  for _, loop in ipairs(face.inner_loops) do
    if loop.bend == "concave" then return true end
  end
  return false
end

---@param face Face
---@param line BandAxis
---@param radius number
---@return boolean
local function is_within(face, line, radius)
  for _, edge in ipairs(face.edges) do
    for _, point in ipairs { edge.from, edge.midpoint } do
      if vectors.about(point, line.origin, line.axis) > radius + TOUCHING then return false end
    end
  end
  return true
end

---The shoulder or bottom at the far end of a band, unless it runs on beyond the band.
---@param band Band
---@param side integer the mouth's
---@param line BandAxis
---@return Face[]
local function floor_of(band, side, line)
  local caps = chains.caps(band, -side)
  if not caps then return NONE end
  return lists.filter(caps, function(cap)
    local is_band = cap.surface == "cone" or cap.surface == "torus" or cap.surface == "cylinder"
    return not is_band and (band.sweep > 359 or is_within(cap, line, radius_of(band, side)))
  end)
end

---Drops the undercuts, which no drill makes.
---@param run Band[] from the mouth
---@param side integer
---@return Band[]
local function without_undercuts(run, side)
  if not run[2] then return run end
  local kept, narrowest = tables.new(#run, 0), math.huge
  local _, last_wall = chains.narrowest(run)
  local is_past_wall = false
  for _, band in ipairs(run) do
    local far = radius_of(band, -side)
    local is_far_chamfer = is_past_wall and band.surface == "cone" and band == run[#run]
    local is_round_groove = band.surface == "torus" and near(far, radius_of(band, side), TOUCHING)
    local fits = math.max(far, radius_of(band, side)) <= narrowest + TOUCHING
    if fits and not is_round_groove or is_far_chamfer then
      kept[#kept + 1] = band
      if band.surface ~= "torus" then narrowest = math.min(narrowest, far) end
    end
    is_past_wall = is_past_wall or band == last_wall
  end
  return kept
end

---Drops all down to the last step that is not drilled.
---@param run Band[] from the mouth
---@param side integer
---@param line BandAxis
---@param bottom number? the level of a bottom that lies beyond an undercut
---@param options BoreOptions
---@return Band[]
local function drilled_part(run, side, line, bottom, options)
  for i = #run, 1, -1 do
    local band, following = run[i], run[i + 1]
    local last = following and following.surface == "torus" and following or band
    local far = not following and bottom or level_of(last, -side)
    local ends_step = band.radius and not (following and near(following.radius, band.radius))
    if
      ends_step and options.leave(2 * band.radius, math.abs(far - level_of(run[1], side)))
      or band.faces[1].feature
      or lists.find(floor_of(band, side, line), has_island)
    then
      while run[i + 1] and run[i + 1].surface == "torus" do
        i = i + 1
      end
      return table.move(run, i + 1, #run, 1, {})
    end
  end
  return run
end

---@param run Band[] from the mouth
---@param side integer
---@param last integer the last band that is not part of a drill point
---@return Segment[] segments
---@return number depth
local function segments_of(run, side, last)
  local segments, mouth, reached = {}, level_of(run[1], side), 0
  for i = 1, last do
    local band, previous = run[i], segments[#segments]
    local depth, diameter = math.abs(level_of(band, -side) - mouth), 2 * radius_of(band, side)
    if
      band.surface == "torus"
      or (band.radius and previous and not previous.diameter2 and near(previous.diameter, diameter))
    then
      if previous then previous.length = previous.length + depth - reached end
    else
      local start = previous and math.abs(level_of(band, side) - mouth) or 0
      if previous then previous.length = previous.length + start - reached end
      segments[#segments + 1] = records.segment {
        diameter = diameter,
        length = depth - start,
        diameter2 = not band.radius and 2 * radius_of(band, -side) or nil,
      }
    end
    reached = depth
  end
  return segments, reached
end

---How a blind run ends.
---@param run Band[] from the mouth
---@param side integer
---@param line BandAxis
---@return "flat"|"conical"|"spherical" bottom
---@return integer last the last band that counts toward its depth
local function bottom_of(run, side, line)
  local last = #run
  while last > 1 and run[last].surface == "cone" do
    last = last - 1
  end
  local floor = floor_of(run[last], side, line)[1]
  -- Beyond a flat floor, a cone only breaks the edge of what goes on from there.
  if last < #run and not (floor and floor.normal) then return "conical", last end
  return floor and floor.surface == "sphere" and "spherical" or "flat", last
end

---@param run Band[] from the mouth
---@param side integer
---@param line BandAxis
---@param is_blind boolean
---@param options BoreOptions
---@return Bore?
local function read_bore(run, side, line, is_blind, options)
  local deepest = run[#run]
  run = without_undercuts(run, side)
  -- A relief at the bottom has taken the last of the wall, but the bore is still cut that deep.
  local is_relieved = is_blind and (deepest ~= run[#run] or deepest.faces[1].feature)
  local far_floor = is_relieved and floor_of(deepest, side, line) or NONE
  local far_level = far_floor[1] and far_floor[1].normal and level_of(deepest, -side) or nil
  run = drilled_part(run, side, line, far_level, options)
  local wall = chains.narrowest(run)
  if not wall then return nil end
  local faces, sweep, pieces = tables.new(#run + 1, 0), 0, 1
  for i = 1, #run do
    local band = run[i]
    local floor = floor_of(band, side, line)
    lists.append(faces, band.faces)
    if floor[1] then lists.append(faces, lists.free(floor)) end
    if band.radius and band.sweep > sweep then sweep = band.sweep end
    if band.radius and band.faces[2] then pieces = math.max(pieces, chains.sides(band)) end
  end
  local bottom, last = "through", #run
  if is_blind then bottom, last = bottom_of(run, side, line) end
  local mouth, segments, depth = level_of(run[1], side), segments_of(run, side, last)
  if far_level then
    local segment, more = segments[#segments], math.abs(far_level - mouth) - depth
    depth, segment.length = depth + more, segment.length + more
    lists.append(faces, lists.free(far_floor))
  end
  return records.bore {
    faces = faces,
    segments = segments,
    diameter = 2 * wall.radius,
    depth = depth,
    sweep = sweep,
    origin = point_at(line, mouth),
    axis = side > 0 and line.axis or -line.axis,
    bottom = bottom,
    floor_radius = bottom == "flat" and run[last].faces[1].minor_radius or 0,
    solid = faces[1].solid,
    pieces = pieces,
  }
end

---What `read_bore` would give for one open cylinder, which most holes are.
---@param wall Band
---@param side integer
---@param line BandAxis
---@param options BoreOptions
---@return Bore?
local function read_plain_bore(wall, side, line, options)
  local faces, diameter, depth = wall.faces, 2 * wall.radius, wall.high - wall.low
  if options.leave(diameter, depth) or faces[1].feature then return nil end
  return records.bore {
    faces = faces,
    segments = { records.segment { diameter = diameter, length = depth } },
    diameter = diameter,
    depth = depth,
    sweep = wall.sweep,
    origin = vectors.at_level(line.origin, line.axis, side > 0 and wall.high or wall.low),
    axis = side > 0 and line.axis or -line.axis,
    bottom = "through",
    floor_radius = 0,
    solid = faces[1].solid,
    pieces = faces[2] and chains.sides(wall) or 1,
  }
end

---@param chain Band[] from low to high
---@param side integer
---@return Band[] run from that side
local function seen_from(chain, side)
  if side < 0 or not chain[2] then return chain end
  local run = tables.new(#chain, 0)
  for i = 1, #chain do run[i] = chain[#chain + 1 - i] end
  return run
end

---@param chain Band[] from low to high
---@param side integer the mouth's
---@return Band[] far what lies beyond its narrowest wall, from the far end
local function beyond_wall(chain, side)
  local run = seen_from(chain, -side)
  local wall = chains.narrowest(run)
  for i = 1, #run do
    if run[i] == wall then return i == 1 and NONE or table.move(run, 1, i - 1, 1, {}) end
  end
  return NONE
end

---The plain bores that were seen to be clear at both ends while their mouths were chosen.
---@type table<Bore, boolean?>
local is_clear_through = setmetatable({}, { __mode = "k" })

---Adds a chain's bores to the list. A counterbore at the far end is cut from that side, so it is
---a bore of its own.
---@param found Bore[]
---@param chain Band[]
---@param line BandAxis
---@param options BoreOptions
local function add_bores(found, chain, line, options)
  local top, bottom = chains.closure(chain, 1), chains.closure(chain, -1)
  if top and bottom then return end
  if top or bottom then
    local side = top and -1 or 1
    found[#found + 1] = read_bore(seen_from(chain, side), side, line, true, options)
    return
  end
  local least = chains.narrowest(chain).radius
  local high, low = end_of(chain, 1, line, least), end_of(chain, -1, line, least)
  local side = mouth_side(high, low, options)
  if not chain[2] then
    local bore = read_plain_bore(chain[1], side, line, options)
    if bore then
      found[#found + 1] = bore
      is_clear_through[bore] = rawget(high, "is_clear") and rawget(low, "is_clear") or nil
    end
    return
  end
  local run, far = seen_from(chain, side), beyond_wall(chain, side)
  if far[1] and chains.narrowest(far) then
    -- Where the wider end is left to other rules, the hole is counterbored from the other.
    local near_steps = beyond_wall(chain, -side)
    if
      not chains.narrowest(drilled_part(near_steps, side, line, nil, options))
      and chains.narrowest(drilled_part(far, -side, line, nil, options))
    then
      side, run, far = -side, seen_from(chain, -side), near_steps
    end
    run = table.move(run, 1, #run - #far, 1, {})
    found[#found + 1] = read_bore(far, -side, line, true, options)
  end
  found[#found + 1] = read_bore(run, side, line, false, options)
end

---Finds all the bores of a solid, even where other cuts cross them. A bore with an island standing
---on its floor is left out.
---@param solid Solid
---@param options BoreOptions
---@return Bore[]
function bores.find(solid, options)
  records.check_options(options,
    type(options) == "table" and options.is_better_mouth and ALL_OPTIONS or NEEDED_OPTIONS)
  local found, lines = {}, bands.find(solid, "inside")
  for i = 1, #lines do
    local line = lines[i]
    lines[i] = nil -- or all would be held beside the bores made of them
    local joined = chains.joined(line, options.max_gap)
    for j = 1, #joined do
      local chain = joined[j]
      local walled = chains.narrowest(chain) and chains.unbroken(chain) or chains.with_rim(chain)
      if walled then add_bores(found, walled, line, options) end
    end
  end
  return found
end

---Whether a tool of some diameter can reach the bore's mouth, and its far end, along the axis.
---@param bore Bore
---@param diameter number
---@return boolean mouth
---@return boolean far_end
function bores.reachable(bore, diameter)
  if diameter == bore.diameter and is_clear_through[bore] then return true, true end
  local solid, axis = bore.solid, bore.axis
  return solid:is_clear(bore.origin, axis, diameter / 2),
    bore.bottom == "through"
      and solid:is_clear(bore.origin - axis * bore.depth, -axis, diameter / 2)
end

return bores
