-- How the work is held. A rule gives one hold or several, each with its jaws or clamps as boxes in
-- the setup's frame: Z points to the spindle, and is 0 at the top of the finished part. The first
-- hold that covers none of the setup's features is taken, else the one that covers fewest.
-- The sizes are under "planning.holding" in config.yaml.
local jaws = require "jaws"
local machining = require "machining"

local sizes = config.planning.holding

local CLAMP = { size = 14, height = 10, toe = 3, pitch = 120 } -- mm; its toe lies on the work
local UNDER_A_FLANGE = 0.02 -- mm; what only lies on top of the jaws is not between them
local THINNEST_SCREW = 3 -- mm
local WASHER_RIM = 1 -- mm; a washer is this much wider than the mouth of its hole, on each side
local PLATE = 15 -- mm thick
local UNDER_THE_PART = 0.5 -- mm; the first setup cuts this far below the part
local ALMOST = 0.98 -- work this share of its full width is as good to grip
local END_ON = 3 -- work this many times as long as it is wide is not gripped by its ends
local STEP = 0.5 -- mm; the height of the widest place is found this closely
local TALL_GRIP = 0.15 -- tall work is gripped by this share of its height, if it can be
local DEEP = 1e6 -- mm; lower than any work

-- Work that stands on a boss or a curve is gripped higher up, where it has its full width.
local function where_widest(setup, x, all, highest)
  local bottom, full = all.min.z, all.width
  local function is_wide_below(z)
    local below = setup.bounds(x, -DEEP, z)
    return below and below.width >= ALMOST * full
  end
  local low, high = bottom + STEP, highest
  if low >= high or is_wide_below(low) then return bottom end
  while high - low > STEP do
    local middle = (low + high) / 2
    if is_wide_below(middle) then high = middle else low = middle end
  end
  return high
end

-- The heights that the top of the jaws may have, the best first.
local function jaw_tops(setup, x)
  local highest = -sizes.clearance
  local all = setup.bounds(x, -DEEP, highest)
  if not all or all.min.z + sizes.least_grip > highest then return {} end
  local bottom, under_the_part = all.min.z, -setup.height - UNDER_THE_PART - sizes.clearance
  if setup.raw and bottom + sizes.least_grip <= under_the_part then return { under_the_part } end
  local widest = where_widest(setup, x, all, highest)
  local tops = {}
  for i, grip in ipairs { math.max(TALL_GRIP * setup.height, sizes.grip), sizes.grip,
                          sizes.least_grip } do
    tops[i] = math.min(widest + grip, highest)
  end
  tops[#tops + 1] = bottom + sizes.least_grip
  return tops
end

-- Every way to close two jaws on the work, the narrowest first. They are measured once for a setup.
local measured = {}
local function grips_of(setup)
  if measured[setup] then return measured[setup] end
  local grips = {}
  for turn, x in ipairs(setup.axes) do
    local tops = jaw_tops(setup, x)
    for rank, top in ipairs(tops) do
      local work = top ~= tops[rank - 1] and setup.bounds(x, -DEEP, top - UNDER_A_FLANGE) or nil
      grips[#grips + 1] = work and { x = x, top = top, work = work, rank = rank, turn = turn }
    end
  end
  table.sort(grips, function(a, b)
    if a.rank ~= b.rank then return a.rank < b.rank end
    if not near(a.work.width, b.work.width, 0.5) then return a.work.width < b.work.width end
    return a.turn < b.turn
  end)
  measured[setup] = grips
  return grips
end

local function between_jaws(setup, held_by, names, suits)
  local holds = {}
  for _, grip in ipairs(grips_of(setup)) do
    if suits(grip) then
      holds[#holds + 1] = { held_by = held_by, x = grip.x, faces = grip.work.faces,
                            boxes = jaws(grip.work, grip.top, names) }
    end
  end
  return holds
end

local function fits_the_vise(grip) return grip.work.width <= sizes.vise_opening end
local function is_too_wide(setup) return not fits_the_vise(grips_of(setup)[1]) end

holding "vise" {
  summary = "A vise grips two parallel flat faces, where the work is widest",
  machines = { "mill", "drill" },
  priority = 40,
  hold = function(setup)
    return between_jaws(setup, "vise", { "fixed jaw", "moving jaw" }, function(grip)
      local is_end_on = grip.work.width > END_ON * grips_of(setup)[1].work.width
      return fits_the_vise(grip) and grip.work.flat and grip.rank <= 3 and not is_end_on
    end)
  end,
}

holding "soft_jaws" {
  summary = "Jaws that are cut to its shape grip work that has no two flats",
  machines = { "mill", "drill" },
  priority = 30,
  hold = function(setup)
    return between_jaws(setup, "soft jaws", { "fixed soft jaw", "moving soft jaw" }, function(grip)
      return fits_the_vise(grip) and not is_too_wide(setup)
    end)
  end,
}

holding "edge_clamps" {
  summary = "Work too wide for the vise is pushed against a rail by low clamps, on a plate",
  machines = { "mill", "drill" },
  priority = 20,
  hold = function(setup)
    return between_jaws(setup, "clamps on a plate", { "rail", "edge clamps" }, function(grip)
      return is_too_wide(setup) or not fits_the_vise(grip)
    end)
  end,
}

-- A tab runs from under its clamp to where the part begins.
local function tab_to_the_part(setup, x, along, edge)
  local z, half = setup.direction, sizes.tab_width / 2
  local outward = cross(z, x) * (edge > 0 and 1 or -1)
  local start = setup.origin + x * along + outward * math.abs(edge) - z * setup.height / 2
  local hit = setup.solid:ray(start, -outward)
  if not hit then return nil end
  local inner = edge - (hit.distance + half) * (edge > 0 and 1 or -1)
  return { name = "tab", min = { along - half, math.min(edge, inner), -setup.height },
           max = { along + half, math.max(edge, inner), 0 } }
end

holding "tabs" {
  summary = "A thin part stays joined by tabs to a margin of stock, which is clamped on a plate",
  machines = { "mill", "drill" },
  priority = 50,
  where = function(setup)
    return setup.blank.margin and parallel(setup.direction, setup.blank.z)
  end,
  hold = function(setup)
    local blank, boxes, tabs = setup.blank, {}, {}
    local top, bottom = blank.above, -setup.height - blank.below
    local count = math.max(math.ceil(blank.length / CLAMP.pitch), 2)
    for place = 1, count do
      local along = blank.length * ((place - 0.5) / count - 0.5)
      for _, side in ipairs { -1, 1 } do
        local edge, half = side * blank.width / 2, CLAMP.size / 2
        tabs[#tabs + 1] = tab_to_the_part(setup, blank.x, along, edge)
        boxes[#boxes + 1] = { name = "clamp", presses = { 0, 0, -1 },
                              min = { along - half, edge - half, top },
                              max = { along + half, edge + half, top + CLAMP.height } }
      end
    end
    local x, y = blank.length / 2 + CLAMP.size, blank.width / 2 + CLAMP.size
    boxes[#boxes + 1] = { name = "plate", sacrificial = true, min = { -x, -y, bottom - PLATE },
                          max = { x, y, bottom } }
    return { held_by = "clamps and tabs", x = blank.x, boxes = boxes, tabs = tabs }
  end,
}

-- Only work that has been faced on both sides lies on a plate, with something on top of it.
local function faced_work(setup)
  local work = not setup.raw and setup.bounds(setup.axes[1], -DEEP, DEEP)
  return work and work.max.z - work.min.z < setup.height + STEP and work
end

local function plate_under(work)
  local min, max, beyond = work.min, work.max, CLAMP.size
  return { name = "plate", sacrificial = true,
           min = { min.x - beyond, min.y - beyond, min.z - PLATE },
           max = { max.x + beyond, max.y + beyond, min.z } }
end

local function pressing_down(name, x, y, half, z)
  return { name = name, presses = { 0, 0, -1 }, min = { x - half, y - half, z },
           max = { x + half, y + half, z + CLAMP.height } }
end

-- The hole along the axis of a turned part, if an earlier setup has made it.
local function finished_bore(setup)
  local is_cut_here = {}
  for _, feature in ipairs(setup.features) do is_cut_here[feature] = true end
  for _, hole in ipairs(machining.turned_features(setup.solid)) do
    if hole.is_hole and hole.through and hole.diameter >= THINNEST_SCREW and not is_cut_here[hole]
      and near(span(hole.faces, setup.direction), setup.height)
      and parallel(hole.axis, setup.direction)
    then
      return hole
    end
  end
end

holding "screw_through_the_bore" {
  summary = "A turned part that is cut all round is screwed to a plate through its bore",
  machines = "mill",
  priority = 15,
  where = finished_bore,
  hold = function(setup)
    local work, bore = faced_work(setup), finished_bore(setup)
    if not work then return nil end
    local half = span(bore.faces, setup.axes[1]) / 2 + WASHER_RIM
    return { held_by = "screw clamp through the bore",
             boxes = { pressing_down("washer", 0, 0, half, 0), plate_under(work) } }
  end,
}

holding "top_clamps" {
  summary = "Work too thin for jaws, with no margin of stock left, is clamped down on a plate",
  machines = { "mill", "drill" },
  priority = 10,
  where = function(setup) return not grips_of(setup)[1] end,
  hold = function(setup)
    local work, holds = faced_work(setup), {}
    for _, along in ipairs(work and { "x", "y" } or {}) do
      local boxes, half = { plate_under(work) }, CLAMP.size / 2
      for _, centre in ipairs { work.min[along] + CLAMP.toe - half,
                                work.max[along] - CLAMP.toe + half } do
        boxes[#boxes + 1] = pressing_down("clamp", along == "x" and centre or 0,
          along == "y" and centre or 0, half, 0)
      end
      holds[#holds + 1] = { held_by = "clamps on a plate", boxes = boxes }
    end
    return holds
  end,
}

-- What stays in one clamping

together "closely_located" {
  reason = "Clamping the work again would lose more than the tolerance between them",
  among = function(feature) return machining.located_from(feature, sizes.together_within) end,
}
