-- Finds circles, arcs, rows and grids of like features.
local circles = require "private.shapes.circles"
local is_alone = require("native.faces").is_alone
local lattices = require "private.shapes.lattices"
local lists = require "app.base.lists"
local places = require "private.shapes.places"
local tables = require "native.tables"
local vectors = require "native.vectors"

local arrays = {}

---Like features that lie on a circle, in a row or in a grid.
---@class Array
---@field shape "circular"|"linear"|"grid" how they are arranged
---@field members Feature[] in order: round the circle, or row by row
---@field missing integer how many places between them are empty
---@field pitch number the distance between neighbours. On a circle it is the angle between them
---@field pitch2 number? the distance between the rows of a grid
---@field offset number? how far every other row of a staggered grid is shifted
---@field rows integer? how many rows a grid has
---@field columns integer? how many columns a grid has
---@field diameter number? of the pitch circle
---@field sweep number? the angle from the first member of an arc to the last. It is 360 for a whole
---circle
---@field origin Vector the centre of a circle, or the first member
---@field axis Vector? of a circle
---@field centred boolean? a circle goes round the axis of a round face, such as a bore or a hub
---@field alone boolean the part has no other feature like its members
---@field in_lattice boolean? its members are a few of a large grid, whole or not

-- So many axes of the part's largest rounds are tried as the centres of bolt circles.
local MOST_CENTRES = 12
-- A grid of so many is a perforation, and is not searched for bolt circles.
local VAST_GRID = 1000
-- A feature beside a gap may show the wrong pitch, so a few are asked.
local GRID_SEEDS = 3
-- Six round one, and six round those, may still be meant as circles.
local LEAST_LATTICE = 14
-- Fewer than three rows of three zigzag by chance.
local LEAST_STAGGERED = 8

local KEY_FIELDS = { "type", "shape", "role", "diameter", "length", "width", "depth", "height" }

---Features with one key are of one kind and size.
---@param feature Feature
---@return string
local function key_of(feature)
  local segments = feature.segments
  local first = segments and segments[1]
  return tables.coarse_key(feature, KEY_FIELDS, segments and #segments, first and first.diameter)
end

---@param features Feature[]
---@return Feature[][] sets of one kind and size
local function alike(features)
  local placed = lists.filter(features, function(feature)
    return feature.origin and feature.axis
  end)
  return lists.groups(placed, key_of)
end

---@param face Face
---@return number degrees of all the pieces of its surface
local function sweep_of(face) return is_alone(face) and face.sweep or lists.sweep(face.siblings) end

---The largest round face of each axis, largest first: the bores and hubs that bolts go round.
local centres_of = lists.once(function(solid)
  local rounds, sets = {}, solid.coaxial_sets
  for i = 1, #sets do
    local faces, largest, most = sets[i], nil, 0
    for j = 1, #faces do
      local face = faces[j]
      local radius = face.radius
      if radius and radius > most and (face.sweep > 180 or sweep_of(face) > 120) then
        largest, most = face, radius
      end
    end
    rounds[#rounds + 1] = largest
  end
  return lists.best(rounds, MOST_CENTRES, function(face) return { face.radius, -face.id } end)
end)

---For rule files that give no test of their own.
---@param array Array
---@return boolean?
local function is_complete(array)
  if array.shape ~= "circular" then return array.missing == 0 end
  return array.missing == 0 and array.sweep == 360
    and (array.alone or array.centred or #array.members >= 4)
end

---The search among features of one kind and size.
---@class ArraySearch
---@field package set Feature[]
---@field package spots? Places
---@field package lattice? table<Feature, true>
---@field package left integer
---@field package found Array[]
---@field package min_count integer
---@field package tolerance number
---@field package is_meant fun(array: Array): any

---@param search ArraySearch
---@param array Array?
---@return Array? array if it will do
local function judged(search, array)
  if not array or #array.members < search.min_count then return nil end
  array.alone = #array.members == #search.set
  array.in_lattice = search.lattice and not lists.find(array.members, function(member)
    return not search.lattice[member]
  end)
  array.centred = array.axis and lists.find(centres_of(search.set[1].faces[1].solid), function(face)
    return vectors.about(array.origin, face.origin, face.axis) <= 2 * search.tolerance
      and parallel(face.axis, array.axis, 1)
  end) ~= nil
  return search.is_meant(array) and array or nil
end

---@param search ArraySearch
---@param array Array?
local function keep(search, array)
  if not array then return end
  search.found[#search.found + 1], search.left = array, search.left - #array.members
  for _, member in ipairs(array.members) do search.spots:use(member) end
end

---@param a Array?
---@param b Array?
---@return Array? larger the first, if they are equal
local function larger(a, b) return b and (not a or #b.members > #a.members) and b or a end

---Remembers a large grid, whether or not it will do as an array.
---@param search ArraySearch
---@param grid Array?
---@return Array? grid
local function noted(search, grid)
  if grid and grid.rows and #grid.members >= LEAST_LATTICE then
    search.lattice = search.lattice or {}
    for _, member in ipairs(grid.members) do search.lattice[member] = true end
  end
  return grid
end

---@param search ArraySearch
---@return Array?
local function best_grid(search)
  local set, spots, tolerance = search.set, search.spots, search.tolerance
  local best = judged(search, lattices.whole(spots, set[1], tolerance))
  for i = 1, #set > 3 and GRID_SEEDS or 0 do
    if best and 4 * #best.members > 3 * #set and (best.alone or i > 1) then break end
    local seed = set[1 + (i - 1) * #set // GRID_SEEDS]
    best = larger(best, judged(search, noted(search, lattices.with_gaps(spots, seed, tolerance))))
  end
  for i = 1, #set >= LEAST_STAGGERED and GRID_SEEDS or 0 do
    if best and 4 * #best.members > 3 * #set then break end
    local seed = set[1 + (i - 1) * #set // GRID_SEEDS]
    local grid = noted(search, lattices.staggered(spots, seed, tolerance))
    best = larger(best, grid and #grid.members >= LEAST_STAGGERED and judged(search, grid) or nil)
  end
  return best
end

---@param search ArraySearch
local function keep_bolt_circles(search)
  local set, tolerance = search.set, search.tolerance
  -- All of them together have been tried already.
  if search.left < search.min_count or #set <= search.min_count then return end
  local middle = { origin = circles.middle_of(set), axis = set[1].axis }
  for _, line in ipairs(lists.joined(centres_of(set[1].faces[1].solid), { middle })) do
    if search.left < search.min_count then return end
    for _, ring in ipairs(search.spots:rings(line, tolerance)) do
      keep(search, judged(search, circles.about(ring, line, tolerance)))
    end
  end
end

---@param search ArraySearch
local function keep_the_rest(search)
  local spots, tolerance, followed = search.spots, search.tolerance, {}
  for _, seed in ipairs(search.set) do
    if search.left >= search.min_count and not spots.used[seed] then
      local rows = lattices.whole(spots, seed, tolerance)
      local gapped = rows and not followed[seed] and lattices.with_gaps(spots, seed, tolerance)
      for _, member in ipairs(gapped and gapped.members or {}) do followed[member] = true end
      local circle = rows and judged(search, circles.at(spots, seed, tolerance))
      keep(search, larger(larger(circle, judged(search, rows)), judged(search, gapped or nil)))
    end
  end
end

---@param search ArraySearch
local function find_in(search)
  local set = search.set
  local line = set[3] and circles.axis_of(set)
  local circle = line and judged(search, circles.about(set, line, search.tolerance)) or nil
  if circle then
    search.found[#search.found + 1] = circle
    return
  end
  search.spots = places.of(set)
  -- A grid holds squares that would pass for bolt circles, so one that takes most comes first.
  local grid = best_grid(search)
  local count = grid and #grid.members or 0
  if count == #set or count > 8 and 2 * count > #set or count >= VAST_GRID then
    keep(search, grid)
  end
  keep_bolt_circles(search)
  keep_the_rest(search)
end

---Finds the circles, rows and grids that features of one kind and size make. Each feature ends up
---in one array at most.
---@param features Feature[]
---@param min_count integer the fewest members that an array may have
---@param tolerance number how far a member may be from its exact place
---@param is_meant? fun(array: Array): any says whether an array was meant, and is no coincidence.
---By default, one with no gaps was meant
---@return Array[]
function arrays.find(features, min_count, tolerance, is_meant)
  local found = {}
  for _, set in ipairs(#features >= min_count and alike(features) or {}) do
    if #set >= math.max(min_count, 2) then
      find_in {
        set = set, left = #set, found = found, min_count = min_count, tolerance = tolerance,
        is_meant = is_meant or is_complete,
      }
    end
  end
  return found
end

return arrays
