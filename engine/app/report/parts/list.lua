-- The parts list: a row for each solid of each file.
local call = require "app.base.call"
local isolated = require "app.report.isolated"
local json = require "native.json"
local likeness = require "app.report.parts.likeness"
local load = require "app.import.load"
local parts = require "app.plan.parts"
local units = require "app.base.units"

local list = {}

---@class PartRow
---@field id integer
---@field name string
---@field instances integer
---@field kind string? none for what is bought
---@field bought string? what it is
---@field bought_by string? the rule that says so
---@field size number[] of the smallest block round it
---@field diameter number? of a turned part
---@field length number? likewise
---@field volume number? none for an open shell
---@field material string? none for what is bought, unless a rule knows it
---@field material_by string? the rule that says so
---@field mass number? kg, of one
---@field unit string that its file is drawn in
---@field likeness number?
---@field respects table<string, number>?
---@field differs_most_in string?

---@class PartFile as JSON has it
---@field file string
---@field solids PartRow[]?
---@field warnings string[]?
---@field error string?

---@param solid Solid
---@param usual string material
---@param warn fun(text: string)
---@return PartRow
local function row_of(solid, usual, warn)
  local stock = solid.stock
  local bought, buying_rule = parts.bought(solid)
  local material, material_rule = parts.material(solid, usual, call.options.material ~= nil)
  local profile = not bought and solid.profile
  -- A solid that has had faces left out can measure less than nothing.
  local volume = solid.closed and solid.volume > 0 and solid.volume or nil
  local row = {
    id = solid.id, name = solid.name, instances = solid.instances, unit = units.of(solid).name,
    kind = not bought and solid.kind or nil, bought = bought,
    bought_by = bought and buying_rule and buying_rule.name,
    size = { stock.length, stock.width, stock.height }, volume = volume,
    diameter = profile and profile.diameter or nil, length = profile and profile.length or nil,
    material = (material_rule or not bought) and material or nil,
    material_by = material_rule and material_rule.name,
  }
  row.mass = volume and row.material and parts.mass(volume, material)
  if volume and row.material and not row.mass then
    warn(('solid %d has no mass; add "%s" to parts.densities'):format(solid.id, material))
  end
  return row
end

---@param place string
---@return table<string, Measure>
function list.measures_of(place)
  local text, failure = isolated(function()
    local solid = load.one_solid(load.part(place))
    return json.encode(json.object(likeness.measures(solid)))
  end, place)
  if failure then require("app.base.fail").raise(failure) end
  return json.decode(text)
end

---@param part Part
---@param usual string the material of a solid that no rule speaks of
---@param like table<string, Measure>? those of the part to compare with
---@param warn fun(text: string)
---@return PartRow[]
function list.rows(part, usual, like, warn)
  local rows = {}
  -- With --like, --solid picks among the solids of that part.
  for i, solid in ipairs(like and part.solids or load.choose(part)) do
    local row = row_of(solid, usual, warn)
    if like and not row.bought then
      row.likeness, row.respects, row.differs_most_in =
        likeness.between(like, likeness.measures(solid))
    end
    rows[i] = row
  end
  return rows
end

return list
