-- Measures features as a machinist sees them, for planning rules (docs/planning-rules.md).
local is_large = require("native.geometry").is_large
local ladders = require "private.machining.ladders"
local records = require "private.records"

local machining = {}

---The goals that make up a hole: a "bore" for each diameter, and a "cone" for each countersink.
---@type fun(goal: Goal): table[]
machining.hole_steps = require "private.machining.hole_steps"

---Measures a goal's faces as a cutter meets them, and gives a goal of the form "milled".
---@type fun(goal: table): table
machining.milled_shape = require "private.machining.milled_shape"

---Measures the groove of a modelled thread: the `angle` between its flanks, its `depth`, and its
---width half way up (`width`) and at the bottom (`root`). If no two flanks face each other, both
---widths are nil.
---@type fun(thread: Feature): {angle: number, depth: number, width: number?, root: number?}
machining.thread_groove = require "private.machining.thread_groove"

---Remembers what a function of one feature or solid returns.
---@generic F: function
---@param measure F
---@return F
local function remembered(measure)
  local known = setmetatable({}, { __mode = "k" })
  return function(subject)
    if known[subject] == nil then known[subject] = measure(subject) or false end
    return known[subject] or nil
  end
end

---Whether a goal is held so closely that it needs a finishing cut of its own.
---@param goal Goal|Demands
---@return boolean
function machining.is_fine(goal)
  local fine = config.planning.fine
  return (goal.grade or math.huge) <= fine.grade or (goal.roughness or math.huge) <= fine.roughness
    or (goal.geometric or math.huge) <= fine.geometric
end

---Says which of a goal's tolerances a kind of work cannot hold, going by `planning.holds`. The
---answer is in words, such as "H6 or Ra 0.2". It is nil if the work holds them all, or is not
---listed there.
---@param goal Goal|Demands
---@param kind string the kind of work, such as "ream"
---@return string? words
function machining.beyond(goal, kind)
  local holds, words = config.planning.holds[kind], {}
  if not holds then return nil end
  if (goal.grade or math.huge) < holds.grade then words[1] = goal.fit or "IT" .. goal.grade end
  if (goal.roughness or math.huge) < holds.roughness then
    words[#words + 1] = ("Ra %g"):format(goal.roughness)
  end
  if (goal.geometric or math.huge) < holds.geometric then
    words[#words + 1] = ("a geometric tolerance of %g mm"):format(goal.geometric)
  end
  return words[1] and table.concat(words, " or ")
end

---Parallel holes with one position tolerance to the same datums are also placed from each other.
---@param tolerance table
---@param firsts table<string, Face[]> added to
---@return Face
local function first_alike(tolerance, firsts)
  local key, own = tolerance.value .. " " .. table.concat(tolerance.datums, " "), tolerance.faces[1]
  firsts[key] = firsts[key] or {}
  for _, face in ipairs(firsts[key]) do
    if parallel(face.axis, own.axis) then return face end
  end
  table.insert(firsts[key], own)
  return own
end

---For each face, the faces that it is placed from, and how closely.
---@type fun(solid: Solid): table<Face, {within: number, faces: Face[]}[]>
local locations = remembered(function(solid)
  local pmi, datums, found, firsts = require("tolerances").of(solid), {}, {}, {}
  local function add(faces, within, from)
    for _, face in ipairs(from and faces or {}) do
      found[face] = found[face] or {}
      table.insert(found[face], { within = within, faces = from })
    end
  end
  for _, datum in ipairs(pmi.datums) do datums[datum.label] = datum.faces end
  for _, tolerance in ipairs(pmi.tolerances) do
    for _, label in ipairs(tolerance.datums) do
      add(tolerance.faces, tolerance.value, datums[label])
    end
    if tolerance.type == "position" and tolerance.faces[1] and tolerance.faces[1].axis then
      add(tolerance.faces, tolerance.value, { first_alike(tolerance, firsts) })
    end
  end
  for _, size in ipairs(pmi.dimensions) do
    if size.upper and size.lower then
      add(size.to, size.upper - size.lower, size.to and size.from)
    end
  end
  return found
end)

---The features from which this one is located, by a geometric tolerance or by a dimension.
---@param feature Feature
---@param within number only tolerances that are at least this close count, in mm
---@return Feature[]
function machining.located_from(feature, within)
  local found = {}
  for _, face in ipairs(feature.faces) do
    for _, location in ipairs(locations(face.solid)[face] or {}) do
      for _, other in ipairs(location.within <= within + 1e-9 and location.faces or {}) do
        found[#found + 1] = other.feature ~= feature and other.feature or nil
      end
    end
  end
  return require("app.base.lists").distinct(found)
end

-- Most holes of a large plate touch the same features, and share one list.
local last_touching = {}

---The features that share an edge with one, or are its parent. Do not change the list.
---@type fun(feature: Feature): Feature[]
machining.touching = remembered(function(feature)
  local found, seen = { feature.parent }, { [feature] = true, [feature.parent or feature] = true }
  for _, face in ipairs(feature.faces) do
    for _, neighbour in ipairs(face:neighbours()) do
      local other = neighbour.feature
      if other and not seen[other] then found[#found + 1], seen[other] = other, true end
    end
  end
  if not (feature.faces[1] and is_large(feature.faces[1].solid)) then return found end
  for i = 1, math.max(#found, #last_touching) do
    if found[i] ~= last_touching[i] then last_touching = found end
  end
  return last_touching
end)

---Whether two features break into each other at an angle, as a cross hole does.
---@param a Feature
---@param b Feature
---@return boolean
function machining.crosses(a, b)
  if a.axis and b.axis and parallel(a.axis, b.axis) then return false end
  if #machining.touching(b) < #machining.touching(a) then a, b = b, a end
  for _, other in ipairs(machining.touching(a)) do
    if other == b then return true end
  end
  return false
end

---@param face Face
---@param profile table
---@return boolean
local function is_turned_plane(face, profile)
  if not parallel(face.normal, profile.axis) then return false end
  for _, circle in ipairs(face.circles) do
    if coaxial(circle, profile) then return true end
  end
  local _, top = extent(face.solid, face.normal)
  return near(top, dot(face.origin, face.normal))
end

---Whether a feature goes round the axis of a turned part.
---@type fun(feature: Feature): boolean?
machining.is_turned = remembered(function(feature)
  local profile = feature.faces[1] and feature.faces[1].solid.profile
  if not profile then return false end
  if feature.is_thread then return feature.axis and feature.origin and coaxial(feature, profile) end
  if feature.is_freeform and profile.exact then return true end
  -- A flat or a keyway may interrupt these; other features are turned only if they are whole rings.
  local may_be_cut = feature.is_outer_diameter or feature.is_groove or feature.is_taper
    or feature.is_chamfer or feature.is_fillet or feature.is_hole
  for _, face in ipairs(feature.faces) do
    if face.normal then
      if not is_turned_plane(face, profile) then return false end
    elseif not (face.origin and coaxial(face, profile) and (may_be_cut or face.full)) then
      return false
    end
  end
  return true
end)

---@param face Face
---@return boolean whether a bore's wall stands round it
local function is_sunk(face)
  for _, edge in ipairs(face.outer_loop and face.outer_loop.edges or {}) do
    local wall = edge.convexity == "concave" and edge:other(face)
    if wall and wall.surface == "cylinder" and wall.inside then return true end
  end
  return false
end

---The sizes of a goal's faces on the lathe: their largest and smallest diameters, the length of
---their contour, how far they reach in from the part's end, and whether they face the axis.
---@param goal Goal|{solid: Solid, faces: Face[], direction: Vector}
---@return {diameter: number, diameter2: number, length: number, depth: number, inside: boolean}
function machining.turned_shape(goal)
  local profile = goal.solid.profile
  local function outward(point) return (point - profile.origin):across(profile.axis) end
  local most, least, length, facing = 0, math.huge, 0, 0
  for _, face in ipairs(goal.faces) do
    local middle = outward(face.point)
    local high, low = middle.length, middle.length
    for _, edge in ipairs(face.edges) do
      local radius = outward(edge.midpoint).length
      high, low = math.max(high, radius), math.min(low, radius)
    end
    if face.normal and #face.inner_loops == 0 then low = 0 end
    if face.normal and is_sunk(face) then facing = facing - 1 end
    local rise = span(face, profile.axis)
    length = length + math.sqrt(rise ^ 2 + (high - low) ^ 2)
    most, least = math.max(most, high), math.min(least, low)
    if middle.length > 0 then
      facing = facing + face.area * dot(face:normal_at(face.point), middle.unit)
    end
  end
  local _, top = extent(goal.solid, goal.direction)
  return records.result {
    diameter = 2 * most, diameter2 = 2 * least, length = length,
    depth = top - extent(goal.faces, goal.direction), inside = facing < -1e-3,
  }
end

---The request for a tool that can bore a goal's diameter on the goal's machine.
---@param goal Goal
---@return ToolRequest
function machining.boring_tool(goal)
  if goal.machine.type == "lathe" then
    local limits = config.planning.holes
    local widest = limits.widest_tool.boring_bar * math.min(goal.diameter, limits.entry.for_boring)
    return { type = "boring_bar", max_diameter = widest, reach = goal.depth }
  end
  return { type = "boring_head", diameter = goal.diameter, reach = goal.depth }
end

---@param thread Thread
---@param feature Feature
---@return Thread
local function with_hand(thread, feature)
  if not rawget(feature, "left_hand") then return thread end
  local left = {}
  for key, value in pairs(thread) do left[key] = value end
  left.name, left.left_hand = thread.name .. "-LH", true
  return records.thread(left)
end

---The standard thread that matches a modelled one. If there is none, a thread is made up from the
---model's sizes.
---@param feature Feature
---@return Thread
function machining.thread_of(feature)
  local diameter, pitch = feature.diameter, feature.pitch
  for _, thread in ipairs(require("standards.threads").all()) do
    -- Models are often drawn a little over or under size, for clearance.
    if near(thread.pitch, pitch, 0.02 * pitch) and near(thread.diameter, diameter, pitch / 3) then
      return with_hand(thread, feature)
    end
  end
  -- A helix is measured less exactly than a lead screw has to be cut.
  local inch = require("standards.units").inches(1)
  local metric, per_inch = (4 * pitch + 0.5) // 1 / 4, inch / ((inch / pitch + 0.5) // 1)
  local round = math.abs(metric - pitch) < math.abs(per_inch - pitch) and metric or per_inch
  pitch = near(round, pitch, 0.01 * pitch) and round or pitch
  return with_hand(records.thread {
    name = ("Ø%.4g × %.3g"):format(diameter, pitch), series = "special", diameter = diameter,
    pitch = pitch, tap_drill = math.floor((diameter - pitch) * 10 + 0.5) / 10,
  }, feature)
end

---Whether a pointed tool can cut a thread along a cylinder. It cannot if the thread is tapered,
---square or trapezoidal.
---@param feature Feature
---@param thread Thread?
---@return boolean
function machining.is_plain_thread(feature, thread)
  if thread and (thread.tapered or thread.series == "trapezoidal" or thread.series == "ACME") then
    return false
  end
  -- The flanks of a V lean by about 30°.
  local area, lean = 0, 0
  for _, face in ipairs(feature.is_thread and feature.faces or {}) do
    local own = angle(face:normal_at(face.point), feature.axis)
    own = math.min(own, 180 - own)
    if own < 70 then area, lean = area + face.area, lean + own * face.area end
  end
  return area == 0 or lean / area > 22
end

---Whether a modelled inside thread lies in a hole that is a feature of its own.
---@param feature Feature
---@return boolean
function machining.has_hole(feature)
  local thread = machining.thread_of(feature)
  for _, other in ipairs(machining.touching(feature)) do
    if other.is_hole and other.diameter < thread.diameter - thread.pitch / 2
      and not machining.crosses(other, feature)
    then
      return true
    end
  end
  return false
end

---The cut that turns a thread on a lathe, or mills it on another machine.
---@param goal Goal
---@param thread Thread
---@param depth number
---@param room? number the diameter of the widest cutter that fits
---@return Cut
function machining.thread_cut(goal, thread, depth, room)
  local cut = {
    kind = "thread", note = thread.name, diameter = thread.diameter, depth = depth, optional = true,
  }
  if goal.machine.type == "lathe" then
    cut.tool, cut.pitch, cut.stock = { type = "threading_tool" }, thread.pitch, 0.61 * thread.pitch
  else
    cut.tool = { type = "thread_mill", max_diameter = room }
    cut.length = math.pi * thread.diameter * depth / thread.pitch
  end
  return cut
end

---Whether a drill would meet a flat face at a slant, at the mouth of a goal's hole.
---@param goal Goal
---@return boolean
function machining.enters_slope(goal)
  local _, top = extent(goal.faces, goal.direction)
  for _, face in ipairs(goal.faces) do
    for _, edge in ipairs(face.edges) do
      local other = edge.curve == "ellipse" and edge:other(face)
      if other and other.normal and near(select(2, extent(edge, goal.direction)), top)
        and angle(other.normal, goal.direction) > config.planning.holes.max_entry_angle
      then
        return true
      end
    end
  end
  return false
end

---Whether a goal's faces are flat, look at the spindle, and have no wall standing on them.
---@param goal Goal
---@return boolean
function machining.is_open_face(goal)
  for _, face in ipairs(goal.faces) do
    if not (face.normal and same_direction(face.normal, goal.direction)) then return false end
    for _, edge in ipairs(face.edges) do
      if edge.bend == "concave" then return false end
    end
  end
  return true
end

---Whether a goal's feature can be reached from the opposite side too.
---@param goal Goal
---@return boolean
function machining.is_open_both_ways(goal)
  for _, direction in ipairs(goal.feature.directions) do
    if opposite(direction, goal.direction) then return not goal.way_in end
  end
  return false
end

---Whether a machine is large enough for a part.
---@param machine Machine
---@param solid Solid
---@return boolean
function machining.holds(machine, solid)
  if machine.type == "lathe" then
    local profile = solid.profile
    return profile ~= nil and profile.diameter <= (machine.swing or math.huge)
      and profile.length <= (machine.length or math.huge)
  end
  if not machine.travel then return true end
  local stock, travel = solid.stock, {}
  for i = 1, 3 do travel[i] = machine.travel[i] or math.huge end
  table.sort(travel)
  return stock.height <= travel[1] and stock.width <= travel[2] and stock.length <= travel[3]
end

---The types of machine that hold a part, and the names of those machines.
---@type fun(solid: Solid): {types: table<string, true>, names: table<string, true>}
local holders = remembered(function(solid)
  local found = { types = {}, names = {} }
  for name, machine in pairs(require("app.settings.config").values.machines) do
    if machining.holds(machine, solid) then
      found.types[machine.type], found.names[name] = true, true
    end
  end
  return found
end)

---The features of a part that go to a lathe. Do not change the list.
---@type fun(solid: Solid): Feature[]
machining.turned_features = remembered(function(solid)
  local found = {}
  for _, feature in ipairs(holders(solid).types.lathe and solid.features or {}) do
    local direction = machining.is_turned(feature) and feature.directions[1]
    if direction and parallel(direction, solid.profile.axis) then found[#found + 1] = feature end
  end
  return found
end)

---@param feature Feature one that goes to a lathe
---@return number diameter its largest
---@return string kind the same for features that a lathe cuts alike, and in one setup
local function turned_size(feature)
  local solid, faces, directions = feature.faces[1].solid, feature.faces, feature.directions
  local shape = machining.turned_shape { solid = solid, faces = faces, direction = directions[1] }
  local ends = #directions > 1 and "either" or dot(directions[1], solid.profile.axis) > 0
  return shape.diameter, ("%s %s %s"):format(feature.type, ends, shape.inside)
end

---@type fun(solid: Solid): Ladders
local turned_ladders = remembered(function(solid)
  return ladders.of(machining.turned_features(solid), turned_size)
end)

---The turned features that come next in size above this one, for each type and each end of the
---part. `count` says how many diameters to go up. A precedence that follows these follows all the
---larger ones, without having to compare every pair. Where more than 16 are of one size, two of
---them stand for the rest.
---@param feature Feature
---@param count integer
---@return Feature[]
function machining.next_larger(feature, count)
  return ladders.above(turned_ladders(feature.faces[1].solid), feature, count)
end

---Whether a machine could take a feature. A lathe takes what goes round the part's axis. No other
---machine takes such a feature, unless it is a hole. The planner itself does not use this, but asks
---the judgements that decide "machine".
---@param machine Machine
---@param feature Feature
---@param direction Vector
---@return boolean suits
---@return string? problem
function machining.suits(machine, feature, direction)
  local solid, turned = feature.faces[1].solid, machining.is_turned(feature)
  local able = holders(solid)
  if machine.type == "lathe" and not turned then return false end
  if not able.names[machine.name] then
    return false, ('the part is too large for the machine "%s"'):format(machine.name)
  end
  if not turned or not able.types.lathe then return true end
  local axis = solid.profile.axis
  if machine.type == "lathe" then return parallel(direction, axis) end
  return feature.is_hole or not parallel(feature.directions[1], axis)
end

return machining
