-- What a contour program does to an extruded part (docs/gcode.md).
local chains = require "app.base.planar.chains"
local fail = require "app.base.fail"
local lists = require "app.base.lists"
local load = require "app.import.load"
local milling = require "app.plan.gcode.milling"
local placement = require "app.plan.gcode.placement"
local plan_drilling = require "app.plan.gcode.drilling"
local planar = require "app.base.planar"
local recognise = require "app.recognise.features_of"
local sorted = require "app.base.sorted"
local tool_numbers = require "app.plan.program.tool_numbers"
local units = require "app.base.units"
local wording = require "app.base.wording"
local zones = require "app.plan.gcode.zones"

---A mill that goes round the part (engine/script/native/outline.c).
---@class Outline
---@field [string] function

---A part on the machine.
---@class GcodeSetup
---@field solid Solid
---@field path string
---@field settings GcodeSettings
---@field units Units those of the program
---@field warn fun(text: string) about the tools
---@field cautions string[] those warnings, for whoever sets the machine
---@field place Placement
---@field depth number from its top to the last pass
---@field outline Outline
---@field contour Piece[] clockwise, so that the air is on its left
---@field zones Zone[]
---@field tightest Zone[] those that limit the cutter, the tightest first
---@field largest number? the widest cutter that fits everywhere
---@field place_of fun(zone: {x: number, y: number}): string in the part's own coordinates

---@class GcodeWork
---@field setup GcodeSetup
---@field drillings Drilling[]
---@field milling Milling?
---@field refusal string? why there is no milling
---@field left string[] what the program does not make

local ON_CONTOUR, SAME_PLACE, MOST_NAMED = 0.01, 0.002, 6

---@param loop Piece[]
---@return Piece[] the same from its leftmost corner
local function from_the_left(loop)
  local first = 1
  for i, piece in ipairs(loop) do
    local lead = loop[first].x1 - piece.x1
    if lead > SAME_PLACE or lead > -SAME_PLACE and piece.y1 < loop[first].y1 then first = i end
  end
  return table.move(loop, 1, first - 1, #loop - first + 2, table.move(loop, first, #loop, 1, {}))
end

---@param setup GcodeSetup
local function find_contour(setup)
  local solid, settings = setup.solid, setup.settings
  local axis = settings.direction or load.kind(setup.path) ~= "step" and vector(0, 0, 1)
    or placement.axis_of(solid)
  local loop, unmeshed = {}, nil
  if axis then
    setup.place = placement.of(solid, axis, settings.z_zero)
    setup.outline, unmeshed = require("native.outline").of(solid, setup.place)
    loop = setup.outline:contour()
  end
  if unmeshed then
    fail.input("%s: the shape of face %d cannot be worked out, so the contour is not known; mend \z
      that face and export the part again", setup.path, unmeshed)
  elseif not loop[1] then
    fail.input("%s: this is not an extruded part: most of it is not two flat ends with straight \z
      walls between them; name the side to cut from with --direction, or use `featrules plan`",
      setup.path)
  end
  setup.contour = from_the_left(chains.simplified(loop, SAME_PLACE / 2))
  setup.depth = setup.place.top - setup.place.bottom + settings.breakthrough
end

---@param setup GcodeSetup
local function find_zones(setup)
  local widest = math.max(setup.settings.widest_cutter, setup.settings.cutter or 0)
  setup.zones = zones.corners_and_arcs(setup.contour)
  lists.append(setup.zones, zones.gaps(setup.contour, widest))
  setup.tightest = {}
  for _, zone in ipairs(setup.zones) do
    setup.tightest[#setup.tightest + 1] = zone.largest and zone or nil
  end
  sorted.sort(setup.tightest, function(a, b) return a.largest < b.largest end)
  setup.largest = setup.tightest[1] and setup.tightest[1].largest
  function setup.place_of(zone)
    return setup.units.point(placement.to_part(setup.place, zone.x, zone.y))
  end
end

---@param setup GcodeSetup
---@return table<Face, true> made the two ends, and the walls along the contour
local function faces_made(setup)
  local place, made, sides, marks = setup.place, {}, {}, {}
  local low, high = extent(setup.solid, place.z)
  for _, face in ipairs(setup.solid.faces) do
    made[face] = placement.is_end(face, place.z, low, high) or nil
    if placement.is_wall(face, place.z) then
      local x, y = placement.to_program(place, face.point)
      sides[#sides + 1], marks[#marks + 1] = face, planar.line(x, y, x + ON_CONTOUR / 10, y)
    end
  end
  for i, share in ipairs(planar.covered(marks, setup.contour, ON_CONTOUR)) do
    made[sides[i]] = share > 0.5 or nil
  end
  return made
end

---@param setup GcodeSetup
---@param features Feature[]
---@param unrecognised Face[]
---@param drilled table<Feature, boolean>
---@return string[]
local function what_is_left(setup, features, unrecognised, drilled)
  local made, counts, left = faces_made(setup), {}, {}
  local function note(text, faces)
    for _, face in ipairs(faces) do
      if not made[face] then
        if not counts[text] then left[#left + 1] = text end
        counts[text] = (counts[text] or 0) + 1
        return
      end
    end
  end
  for _, feature in ipairs(features) do
    if not drilled[feature] then
      local text = wording.describe(feature, setup.units)
      note(drilled[feature] == false and ("the rest of %s after drilling"):format(text) or text,
        feature.faces)
    end
  end
  for _, face in ipairs(unrecognised) do note("unrecognised face", { face }) end
  for i, text in ipairs(left) do
    left[i] = counts[text] > 1 and counts[text] .. " × " .. text or text
  end
  return left
end

---@param solid Solid
---@param job Job
---@param settings GcodeSettings
---@return GcodeWork
return function(solid, job, settings)
  local setup = { solid = solid, path = job.path, settings = settings, cautions = {},
    units = job.units.name == "in" and job.units or units.named.mm }
  function setup.warn(text)
    table.insert(setup.cautions, text)
    job.warn(text)
  end
  find_contour(setup)
  find_zones(setup)
  local work = { setup = setup }
  work.milling, work.refusal = milling.plan(setup)
  setup.outline:release()
  if work.refusal and job.format == "gcode" then
    fail.input("%s: %s. No program is written", job.path, work.refusal)
  elseif work.refusal then
    job.warn(work.refusal)
  end
  local features, unrecognised = recognise(solid)
  local drillings, drilled = plan_drilling(setup, features)
  work.drillings, work.left = drillings, what_is_left(setup, features, unrecognised, drilled)
  local next_number = tool_numbers(settings.tools)
  for _, use in ipairs(lists.joined(drillings, { work.milling })) do
    use.number = next_number(use.tool)
  end
  if work.left[1] then
    job.warn(("the program cuts the outer contour and drills; it leaves %s%s"):format(
      table.concat(work.left, "; ", 1, math.min(#work.left, MOST_NAMED)),
      #work.left > MOST_NAMED and ("; and %d more"):format(#work.left - MOST_NAMED) or ""))
  end
  return work
end
