-- What a part is cut from. The rule of highest priority that applies gives the stock. The job has
-- the part's sizes as it lies in its first setup; a stock's `height` runs along that spindle, and
-- `above` is how much of it stands over the part. The sizes are under "planning.stock".
local planning = config.planning
local sizes, holding = planning.stock, planning.holding

local ABOVE_THE_LISTS = 10 -- mm; a size larger than any listed is rounded up to this
local UNDER_THE_PART = 0.5 -- mm; the first setup cuts this far below the part
local TALL_GRIP = 0.08 -- the first setup grips tall work by this share of its height
local BOWS = 50 -- a plate this many times as wide as it is thick bows between jaws
local PARTING = 3 -- mm; the width of the cut that parts a piece from the bar
local OFF_THE_JAWS = 3 -- mm; a turning tool stays this far from the chuck
local SAME_SIZE = 0.01 -- mm

local function next_size(list, least)
  local best
  for _, size in ipairs(list) do
    if size >= least - SAME_SIZE and size < (best or math.huge) then best = size end
  end
  return best or ABOVE_THE_LISTS * math.ceil((least - SAME_SIZE) / ABOVE_THE_LISTS)
end

-- A turned part has the bar that `featrules profile` names, from the sizes under "turning.bar".
local function next_bar(job) return job.solid.profile.bar.diameter end

local function sawn(least) return math.ceil(least - SAME_SIZE) end

local function is_turned(job) return job.machine and job.machine.type == "lathe" end

-- The sizes that --stock gives for a shape; false if it asks for another, nil if it is not used.
local function asked(job, shape)
  if not job.asked then return nil end
  return job.asked.shape == shape and job.asked.sizes
end

-- Bar that passes through the spindle is parted off. Anything else is sawn, with an end to hold.
local function length_of_bar(job, blank)
  local faced = job.height + planning.facing_allowance
  blank.above = planning.facing_allowance
  blank.parted = is_turned(job) and blank.diameter <= (job.machine.bar or 0)
  if blank.parted then
    blank.used = sawn(faced + planning.facing_allowance + PARTING)
    blank.height = blank.used + OFF_THE_JAWS + holding.chuck_grip
  else
    blank.height = sawn(faced + OFF_THE_JAWS + holding.billet_grip)
  end
  return blank
end

stock "hexagon_bar" {
  summary = "A part whose widest place is a hexagon of a size in stock keeps the bar's flats",
  priority = 40,
  where = function(job)
    if job.asked then return asked(job, "hexagon") end
    for _, size in ipairs(is_turned(job) and job.hexagon and sizes.hexagons or {}) do
      if near(size, job.hexagon, SAME_SIZE) then return true end
    end
  end,
  blank = function(job)
    local across_flats = job.asked and job.asked.sizes[1] or job.hexagon
    return length_of_bar(job, { shape = "hexagon", diameter = across_flats })
  end,
}

local function lightest_tube(job)
  local best, allowance = nil, 2 * sizes.side_allowance
  local function section(tube) return tube[1] ^ 2 - tube[2] ^ 2 end
  for _, tube in ipairs(sizes.tubes) do
    local fits = tube[1] >= job.diameter + allowance and tube[2] <= job.bore - allowance
    if fits and (not best or section(tube) < section(best)) then best = tube end
  end
  return best and section(best) < next_bar(job) ^ 2 and best
end

stock "tube" {
  summary = "A part with a hole right along its axis is turned from the lightest tube that fits",
  priority = 30,
  blank = function(job)
    local tube = asked(job, "tube")
    if tube == nil then tube = is_turned(job) and lightest_tube(job) end
    return tube and length_of_bar(job, { shape = "tube", diameter = tube[1], bore = tube[2] })
  end,
}

stock "round_bar" {
  summary = "A turned part is cut from the next size of bar",
  priority = 20,
  where = function(job) return asked(job, "bar") or not job.asked and is_turned(job) end,
  blank = function(job)
    local diameter = job.asked and job.asked.sizes[1] or next_bar(job)
    return length_of_bar(job, { shape = "bar", diameter = diameter })
  end,
}

stock "given_block" {
  summary = "A block that --stock gives lies as the part does, with its spare height underneath",
  priority = 15,
  where = function(job) return asked(job, "block") end,
  blank = function(job)
    local given, keys = { table.unpack(job.asked.sizes) }, { "length", "width", "height" }
    table.sort(given)
    table.sort(keys, function(a, b) return job[a] < job[b] or job[a] == job[b] and a > b end)
    local blank = {
      shape = "block", [keys[1]] = given[1], [keys[2]] = given[2], [keys[3]] = given[3],
    }
    blank.above = math.max(math.min(planning.facing_allowance, (blank.height - job.height) / 2), 0)
    return blank
  end,
}

stock "plate_with_margin" {
  summary = "A part too thin for jaws is cut from a larger plate, and stays joined to it by tabs",
  priority = 10,
  where = function(job)
    return job.machine and (job.height < holding.least_grip + holding.clearance
      or math.min(job.length, job.width) > BOWS * job.height)
  end,
  blank = function(job)
    local margin = holding.clamp_margin
    local height = next_size(sizes.thicknesses, job.height + 2 * planning.facing_allowance)
    return { shape = "block", margin = margin, height = height, above = (height - job.height) / 2,
             length = sawn(job.length + 2 * sizes.side_allowance),
             width = sawn(job.width + 2 * margin) }
  end,
}

stock "block" {
  summary = "A milled part is cut from a block, with spare stock underneath for the vise to hold",
  blank = function(job)
    local sides = 2 * sizes.side_allowance
    local grip = math.max(holding.grip / 2, math.min(TALL_GRIP * job.height, holding.billet_grip))
    local spare = UNDER_THE_PART + holding.clearance + grip
    return { shape = "block", above = planning.facing_allowance,
             length = sawn(job.length + 2 * sides),
             width = next_size(sizes.widths, job.width + sides),
             height = next_size(sizes.thicknesses, planning.facing_allowance + job.height + spare) }
  end,
}
