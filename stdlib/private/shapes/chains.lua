-- Questions about a chain of hollow bands. A side is 1 for the high end and -1 for the low one.
local lists = require "app.base.lists"
local vectors = require "native.vectors"

local chains = {}

local NONE = {}

---Rounding in real files moves the ends of faces by more than it moves their surfaces.
local TOUCHING = 0.01
chains.TOUCHING = TOUCHING

---@param band Band
---@param side integer
---@return number
function chains.level(band, side) return side > 0 and band.high or band.low end

---@param band Band
---@param side integer
---@return number
function chains.radius(band, side) return side > 0 and band.high_radius or band.low_radius end

---@param band Band
---@param side integer
---@return Face[]?
function chains.caps(band, side)
  if side > 0 then return band.high_caps end
  return band.low_caps
end

---The faces that close a chain at one end: none for a cone that ends in a point.
---@param chain Band[] from low to high
---@param side integer
---@return Face[]? caps nil where it is open
function chains.closure(chain, side)
  local band = chain[side > 0 and #chain or 1]
  if band.surface == "cone" and chains.radius(band, side) < TOUCHING then return NONE end
  return chains.caps(band, side)
end

---@param chain Band[]
---@return Band? first the first of its narrowest cylinders
---@return Band? last
function chains.narrowest(chain)
  local first, last
  for i = 1, #chain do
    local band = chain[i]
    if band.radius then
      if not first or band.radius < first.radius - TOUCHING / 2 then first = band end
      if band.radius < first.radius + TOUCHING / 2 then last = band end
    end
  end
  return first, last
end

---How many of a band's pieces lie clear of the first, round the axis. The first counts. On a
---floor, two that are within half a turn are one side: that of a seat at the edge of the part.
---@param band Band
---@return integer
function chains.sides(band)
  local first, count = band.faces[1], 1
  local is_blind_pair = not band.faces[3] and (band.low_caps or band.high_caps)
  for i = 2, #band.faces do
    local other = band.faces[i]
    local apart = angle(first:normal_at(first.centroid), other:normal_at(other.centroid))
    local halves = (first.sweep + other.sweep) / 2
    if apart > halves and not (is_blind_pair and apart + halves <= 180) then count = count + 1 end
  end
  return count
end

---Whether one drill made both chains: they are of one diameter, or one is the other's point.
---@param lower Band[]
---@param upper Band[]
---@param line BandAxis
---@param max_gap number
---@return boolean
local function are_one(lower, upper, line, max_gap)
  if chains.closure(lower, 1) or chains.closure(upper, -1) then return false end
  local _, below = chains.narrowest(lower)
  local above = chains.narrowest(upper)
  local wall = below or above
  if not wall then return false end
  if below and above then
    if not near(below.radius, above.radius) then return false end
  else
    local tip = below and upper or lower
    if tip[2] or not chains.closure(tip, below and 1 or -1) then return false end
    max_gap = 1
  end
  local from, to = (below or lower[#lower]).high, (above or upper[1]).low
  if to - from > max_gap * 2 * wall.radius then return false end
  local start = vectors.at_level(line.origin, line.axis, from)
  return to <= from or wall.faces[1].solid:is_clear(start, line.axis, wall.radius / 2, to - from)
end

---@param line BandAxis
---@param max_gap number in diameters
---@return Band[][] chains those of the axis, with the ones that a drill goes on through joined
function chains.joined(line, max_gap)
  if not line.chains[2] then return line.chains end
  local joined = { line.chains[1] }
  for i = 2, #line.chains do
    local chain = line.chains[i]
    local lower = lists.find(joined, function(earlier)
      return earlier[#earlier].high <= chain[1].high and are_one(earlier, chain, line, max_gap)
    end)
    if lower then lists.append(lower, chain) else joined[#joined + 1] = chain end
  end
  return joined
end

---Carries a wall on to where it would end if a round had not broken its edge.
---@param wall Band?
---@param round Band
---@param side integer the end of the wall at which the round lies
local function mend_edge(wall, round, side)
  if not (wall and wall.radius and near(chains.radius(round, -side), wall.radius, TOUCHING)) then
    return
  end
  if not wall.faces[1]:meets(round.faces[1]) then return end
  if side > 0 then
    wall.high, wall.high_flat = round.high, round.high_flat or wall.high_flat
  else
    wall.low, wall.low_flat = round.low, round.low_flat or wall.low_flat
  end
end

---@param band Band
---@return boolean
local function is_rounded_edge(band) return band.surface == "torus" and band.faces[1].outside end

---Takes the rounded edges out of a chain, and gives their length to the walls that they break.
---@param chain Band[]
---@return Band[]
function chains.unbroken(chain)
  if not (chain[2] and lists.find(chain, is_rounded_edge)) then return chain end
  local kept = {}
  for i, band in ipairs(chain) do
    if is_rounded_edge(band) then
      local flares_up = band.high_radius > band.low_radius
      mend_edge(chain[flares_up and i - 1 or i + 1], band, flares_up and 1 or -1)
    else
      kept[#kept + 1] = band
    end
  end
  return kept[1] and kept or chain
end

---A dish that is no deeper than its floor radius has no wall left. This gives it one of no height.
---@param chain Band[] with no cylinder
---@return Band[]? chain nil unless it is such a dish
function chains.with_rim(chain)
  local round = chain[1]
  local side = round.high_radius > round.low_radius and 1 or -1
  local floor = chains.caps(round, -side)
  if chain[2] or round.surface ~= "torus" or round.sweep < 359 or chains.caps(round, side) then
    return nil
  end
  if not (floor and floor[1].normal and not floor[1].inner_loops[1]) then return nil end
  local level, radius = chains.level(round, side), chains.radius(round, side)
  local rim = {
    surface = "cylinder", faces = round.faces, low = level, high = level, radius = radius,
    low_radius = radius, high_radius = radius, sweep = 360,
  }
  return side > 0 and { round, rim } or { rim, round }
end

return chains
