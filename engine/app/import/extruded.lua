-- From a level list or a flat outline to a solid (docs/extruded-parts.md).
local brep_writer = require "app.import.brep_writer"
local carve = require "app.import.extruded.carving"
local fail = require "app.base.fail"
local flat = require "app.import.extruded.flat"
local geometry = require "native.geometry"
local levels = require "app.import.extruded.levels"
local lift_pockets = require "app.import.extruded.pockets"
local listing = require "app.import.extruded.listing"
local lists = require "app.base.lists"
local new_problems = require "app.import.extruded.problems"
local outlines = require "app.import.extruded.outlines"
local planar = require "app.base.planar"
local raise_storeys = require "app.import.extruded.storeys"
local read_elements = require "app.import.extruded.elements"
local stem_of = require("app.base.path").stem

local extruded = {}

local LARGEST = 1e6
-- A list of so many bytes trades time for memory.
local LONG_LIST = 16 << 10

---@param thickness number
local function check_thickness(thickness)
  if not (thickness > 2 * outlines.tolerance and thickness <= LARGEST) then
    fail.call("featrules: --thickness is the part's thickness in mm, so it needs a number between \z
      %g and %d, such as 6", 2 * outlines.tolerance, LARGEST)
  end
end

---A list with one level shows the top face of a flat part.
---@param elements Elements
---@param thickness number?
---@param problems Problems
local function add_underside(elements, thickness, problems)
  local strokes, is_flat = elements.strokes, true
  if not strokes[1] then
    problems:refuse(nil, "the list has no lines or arcs; give the outline of the part")
  end
  for _, stroke in ipairs(strokes) do
    is_flat = is_flat and math.abs(stroke.z1 - strokes[1].z1) <= outlines.tolerance
      and math.abs(stroke.z2 - strokes[1].z1) <= outlines.tolerance
  end
  if not is_flat then
    if thickness then problems:warn(nil, "--thickness is passed over: the list has its levels") end
    return
  elseif not thickness then
    problems:refuse(nil, "all of the outline lies on one level; add a second level, or give the \z
      thickness with --thickness")
  end
  check_thickness(thickness)
  for i = 1, #strokes do
    local copy, z = planar.copy(strokes[i]), strokes[1].z1 - thickness
    copy.z1, copy.z2, copy.line = z, z, strokes[i].line
    strokes[#strokes + 1] = copy
  end
end

---@param list Level[]
---@param recesses LevelRecess[]
---@param problems Problems
---@param unbroken boolean
---@return table attempt a Climb with its `brep` and `csg`, or its `failure`
local function attempt(list, recesses, problems, unbroken)
  local climb = { levels = list, problems = new_problems(problems.path, problems.factor),
    unbroken = unbroken }
  local is_built, failure = fail.try(function()
    local storeys = raise_storeys(climb)
    climb.brep = carve(storeys, recesses, climb.problems)
    climb.csg = listing.of_levels(storeys, recesses)
  end)
  climb.failure = not is_built and failure
  return climb
end

---A contour that is repeated on four levels, with no risers, may have a wall between the middle
---two or not. Usually only one of those readings is a solid.
---@param list Level[]
---@param recesses LevelRecess[]
---@param problems Problems
---@return table attempt
local function only_reading(list, recesses, problems)
  local paired = attempt(list, recesses, problems, false)
  local unbroken = paired.doubt and attempt(list, recesses, problems, true)
  if unbroken and not unbroken.failure then
    if paired.failure then return unbroken end
    problems:refuse(paired.doubt.line, "this contour is repeated on several levels, and its wall \z
      may end at Z = %s or go on; join its corners with lines wherever it has a wall",
      problems:length(paired.doubt.z))
  end
  if paired.failure then fail.raise(paired.failure) end
  return paired
end

---@param text string a level list
---@param path string
---@param options {scale: number?, thickness: number?}
---@return StepWriter
---@return string[] warnings
---@return table[] csg
function extruded.to_step(text, path, options)
  local scale = options.scale or 1
  if not (scale >= 1 / LARGEST and scale <= LARGEST) then
    fail.call("featrules: --scale multiplies the list's lengths, so it needs a number between \z
      0.000001 and 1000000, such as 25.4 for inches")
  end
  if #text >= LONG_LIST then geometry.make_room() end
  local problems = new_problems(path, scale)
  local elements = read_elements(text, problems)
  local list = levels.of(elements, problems)
  problems:check()
  local count = #elements.strokes
  add_underside(elements, options.thickness, problems)
  if #elements.strokes > count or lift_pockets(elements, list) then
    list = levels.of(elements, problems)
  end
  local reading = only_reading(list, elements.recesses, problems)
  return brep_writer.step({ reading.brep }, stem_of(path)),
    lists.append(problems.warnings, reading.problems.warnings), reading.csg
end

---@param sheet Sheet
---@param thickness number
---@return StepWriter
---@return table[] csg
---@return Comparison
function extruded.from_sheet(sheet, thickness)
  check_thickness(thickness)
  local breps, parts, comparison = {}, flat.parts(sheet, thickness)
  for i, loops in ipairs(parts) do
    breps[i] = flat.prism(loops, thickness)
    breps[i].name = parts[2] and ("%s %d"):format(sheet.name, i)
  end
  return brep_writer.step(breps, sheet.name), listing.of_flat_parts(parts, thickness), comparison
end

return extruded
