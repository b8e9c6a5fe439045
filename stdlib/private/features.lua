-- What makes a table a feature: the names that may be read from it, and those worked out on demand.
local fail = require "app.base.fail"
local feature_types = require "app.base.feature_types"
local lists = require "app.base.lists"
local sorted = require "app.base.sorted"
local sources = require "app.base.sources"
local suggest = require "app.base.suggest"

local features = {}

---@type table<string, true> those that a `feature_type` has declared
features.types = {}

-- Those that the engine gives or reads. The rest are declared by `feature_type`.
features.fields = lists.word_set [[
  id type rule faces directions parent role shape refined_by group members count hint replaces
]]

local fields = features.fields

---Declares fields that some features have, so that they read as nil on the others.
---@param ... string
function features.allow(...)
  for _, name in ipairs { ... } do fields[name] = true end
end

---@param what string
---@param name any
---@param known table<string, any>
local function refuse_name(what, name, known)
  local hint = suggest.hint(tostring(name), known)
  fail.mistake('this %s has no "%s".%s', what, tostring(name),
    hint ~= "" and hint or ("\n  Choose from %s."):format(suggest.list(sorted.keys(known))))
end

---@param record table
---@param known table<string, any>
---@return table<string, true>
local function names_of(record, known)
  local names = {}
  for _, source in ipairs { known, record } do
    for name in pairs(source) do
      if type(name) == "string" then names[name] = true end
    end
  end
  return names
end

---A metatable under which the listed names may be absent, and any other is a mistake.
---@param what string
---@param names string[]
---@return table
function features.strict(what, names)
  local known = lists.word_set(table.concat(names, " "))
  return {
    __index = function(record, name)
      if not known[name] and type(name) == "string" then
        refuse_name(what, name, names_of(record, known))
      end
    end,
  }
end

-- A name one slip away from a type or field of the first release is refused, as it was then. Near a
-- later one it only draws a warning, since a site may have been using it all along.
local RELEASED_TYPES = [[ hole taper pocket slot step open_pocket boss groove outer_diameter chamfer
 fillet flat thread planar_face outside_profile freeform pattern ]]
local RELEASED_FIELDS = [[ id type rule faces directions parent role shape refined_by group members
 count diameter diameter2 depth through bottom origin axis segments internal length angle width
 height corner_radius floor_radius end concavity_index size radius convex pitch pitch2 rows columns
 floor walls hint replaces ]]

---@param name string of a type
---@return boolean
function features.is_released(name) return lists.word_set(RELEASED_TYPES)[name] == true end

---@param name string
---@param known table
---@return string? meant a known name that it is one slip away from, if that is to be refused
function features.slip_of(name, known)
  local meant = suggest.slip_of(name, known)
  if meant and known == fields then return lists.word_set(RELEASED_FIELDS)[meant] and meant end
  return meant and (not features.types[meant] or features.is_released(meant)) and meant or nil
end

local planned_as = feature_types.planned_as

---The type whose operations and checks serve for a feature, where its own type has none.
---@param feature Feature
---@return string
function features.planned_type(feature) return planned_as[feature.type] or feature.type end

---Gives a feature that is planned as another type what its rule has left out, if that type says
---how such faces are measured.
---@param answer table changed
---@param faces Face[]
function features.measure(answer, faces)
  local model = feature_types.named[planned_as[answer.type]]
  local measured = model and model.measure and faces[1] and model.measure(faces)
  for name, value in pairs(type(measured) == "table" and measured or {}) do
    if answer[name] == nil then answer[name] = value end
  end
end

---A site's rule may make a feature of a shipped type without measuring it.
---@param feature Feature
---@return string? problem
function features.unmeasured(feature)
  local own = feature_types.named[features.planned_type(feature)]
  local sizes = own and own.required
  for i = 1, sizes and #sizes or 0 do
    if not rawget(feature, sizes[i]) then
      return ('its rule "%s" gives no %s'):format(feature.rule, sizes[i])
    end
  end
end

---The group that each feature is in, kept aside so that it is not written out twice.
---@type table<Feature, Feature>
features.group_of = setmetatable({}, { __mode = "k" })

---@type table<string, string> "is_hole" to "hole"
local type_tests = {}

---@param name string
function features.add_type(name) features.types[name], type_tests["is_" .. name] = true, name end

---@return table
local function marks() return require "private.marks" end

---Fields that are worked out on demand. Only the directions are kept, and so are in the output.
---@type table<string, fun(feature: Feature): any>
local DERIVED = {
  directions = function(feature)
    feature.directions = require("private.directions")(feature.faces)
    return feature.directions
  end,
  group = function(feature) return features.group_of[feature] end,
  colour = function(feature) return marks().colour(feature) end,
  colour_name = function(feature) return marks().colour_name(marks().colour(feature)) end,
  face_name = function(feature) return marks().face_name(feature) end,
  pmi = function(feature) return marks().pmi(feature.faces) end,
  tap_drill_for = function(feature)
    return marks().hinted_thread(feature, "tap drill")
      or marks().hinted_thread(feature, "minor diameter")
  end,
  clearance_for = function(feature) return marks().hinted_thread(feature, "clearance") end,
}
for name in pairs(DERIVED) do fields[name] = true end

-- Fields that no `feature_type` declares, but that the shipped rules keep for themselves.
local inner_fields = {}

---@param name any
---@return boolean
function features.is_declared(name) return fields[name] == true end

---@param feature Feature
---@param name string
---@param tested string
---@return boolean
local function test_type(feature, name, tested)
  if tested ~= feature.type and not sources.site.words[tested] then
    require("app.base.slips").here('no rule makes features of type "%s", so %s is always false.%s',
      tested, name, suggest.hint(name, type_tests))
  else
    type_tests[name] = tested
  end
  return feature.type == tested
end

---A name that is neither declared nor set by the site. Where it is merely mentioned in some file,
---the first release gave nil, so it does still.
---@param feature Feature
---@param name string
local function read_unknown(feature, name)
  if not (inner_fields[name] or sources.mentions(name)) then
    refuse_name("feature", name, name:find "^is_" and type_tests or names_of(feature, fields))
  end
  inner_fields[name] = true
  local reader = sources.has_site_files() and debug.getinfo(3, "S").source:match "^@(.*)"
  if reader and not sources.shipped[reader] then
    require("app.base.slips").here('no feature has a "%s", so it is always nil.%s', name,
      suggest.hint(name, fields))
  end
end

---@param feature Feature
---@param name any
---@return any
local function missing_field(feature, name)
  local tested = type_tests[name]
  if tested then
    local own = feature.type
    return own == tested or planned_as[own] == tested
  elseif fields[name] then
    local derive = DERIVED[name]
    if derive then return derive(feature) end
    return nil
  elseif type(name) ~= "string" then
    return nil
  end
  tested = name:match "^is_(.+)"
  if sources.site.fields[name] and not (tested and sources.site.types[tested]) then return nil end
  if tested and (tested == feature.type or sources.quotes(tested)) then
    return test_type(feature, name, tested)
  end
  read_unknown(feature, name)
end

features.metatable = {
  __name = "feature",
  __index = missing_field,
  __tostring = function(feature)
    return feature.type .. (feature.id and " " .. feature.id or "")
  end,
}

---@param value any
---@return boolean
function features.is_feature(value) return getmetatable(value) == features.metatable end

return features
