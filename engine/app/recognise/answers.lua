-- Checks what a rule's functions return, so that a mistake is shown at the rule that made it.
local class_of = require("native.geometry").class_of
local declare = require "app.host.rules.declare"
local fail = require "app.base.fail"
local feature_types = require "app.base.feature_types"
local features = require "private.features"
local host = require "native.host"
local order = require "app.recognise.order"
local records = require "private.records"
local sources = require "app.base.sources"
local suggest = require "app.base.suggest"
local tables = require "native.tables"

local answers = {}

local SIZES = {
  "diameter", "diameter2", "depth", "length", "width", "height", "angle", "size", "radius",
  "corner_radius", "floor_radius", "pitch",
}
-- The reader refuses a part that is larger, in mm.
local LARGEST_SIZE = 1e9
-- For the fields that the engine adds.
local ROOM_TO_GROW = 3

-- No answer that means anything nests more deeply, or holds more values.
local DEEPEST, MOST_VALUES = 60, 1000000

---@type "feature"|"marks"|"where" the field of the rule whose answer is being checked
local giver = "feature"

---@param rule Declaration
---@param format string
---@param ... any
local function refuse(rule, format, ...) declare.refuse(rule, format:format(...), giver) end

---@param value any
---@return string?
local function kind_of(value) return features.is_feature(value) and "feature" or class_of(value) end

---@param rule Declaration
---@param answer table
---@param field string
---@param kind "face"|"vector"|"feature"
local function check_list(rule, answer, field, kind)
  local list = answer[field]
  if list == nil then return end
  if type(list) ~= "table" or kind_of(list) then
    refuse(rule, '"%s" must be a list in braces, as in %s = { one, another }.', field, field)
  end
  local count = 0
  for _, item in next, list do
    count = count + 1
    if kind_of(item) ~= kind then
      refuse(rule, '"%s" must list only %ss, but it holds %s.', field, kind,
        kind_of(item) and "a " .. kind_of(item) or declare.type_words(item))
    end
  end
  for i = 1, count do
    if list[i] == nil then refuse(rule, '"%s" has a gap: item %d is nil.', field, i) end
  end
end

---Such a size has always been let pass. But if a shipped rule fails later, this is the cause.
---@param rule Declaration
---@param name string
---@param size number?
local function check_possible(rule, name, size)
  if not size or name == "angle" or size >= 0 and size <= LARGEST_SIZE then return end
  local complaint = ('"%s" came out as %g, which no part can have. Check the formula.')
    :format(name, size)
  declare.warn(rule, complaint, giver)
  fail.context.likely_cause = fail.context.likely_cause or host.failure(2,
    ('%s:%d: in rule "%s":\n  %s'):format(rule.file, sources.field_line(rule, giver), rule.name,
      complaint))
end

---@param rule Declaration
---@param segments any
local function check_segments(rule, segments)
  if segments == nil then return end
  local form = '"segments" must be a list such as { { diameter = 6, length = 10 } }.'
  if type(segments) ~= "table" or not rawget(segments, 1) then refuse(rule, form) end
  for _, segment in ipairs(segments) do
    if type(segment) ~= "table" or type(rawget(segment, "diameter")) ~= "number"
      or type(rawget(segment, "length")) ~= "number"
    then
      refuse(rule, form)
    end
    check_possible(rule, "diameter", segment.diameter)
    check_possible(rule, "length", segment.length)
    if not getmetatable(segment) then records.segment(segment) end
  end
end

---How many values would be written out for one. A table that is held twice counts twice.
---@param value any
---@param counts table<table, number> those of the tables met so far; math.huge while within one
---@param depth integer
---@return number count math.huge if it holds itself
local function written_size(value, counts, depth)
  if type(value) ~= "table" or kind_of(value) then return 1 end
  if not counts[value] and depth <= DEEPEST then
    local count = 1.0
    counts[value] = math.huge
    for key, inner in next, value do
      if type(key) == "number" or type(key) == "string" and not key:find "^_" then
        count = count + written_size(inner, counts, depth + 1)
      end
    end
    counts[value] = count
  end
  return counts[value] or math.huge
end

---Only JSON writes a site's own fields, and in other formats such a rule has always run.
---@param rule Declaration
---@param name string
---@param value table
local function check_writable(rule, name, value)
  local size = name:find "^_" and 0 or written_size(value, {}, 1)
  if size <= MOST_VALUES then return end
  local complaint = ('"%s" is a table that %s, so it cannot be written. Call the field "_%s" to '
    .. "leave it out."):format(name,
    size == math.huge and "holds itself" or "holds over a million values", name)
  local call = require "app.base.call"
  local tell = call.format == "json" and call.command ~= "check" and declare.refuse or declare.warn
  tell(rule, complaint, giver)
end

---@param rule Declaration
---@param name string
local function check_name(rule, name)
  local meant = suggest.slip_of(name, features.fields)
  if not meant then return end
  local tell = features.slip_of(name, features.fields) and declare.refuse or declare.warn
  tell(rule, ('a feature has no "%s". Did you mean "%s"?\n  To use a field of your own by this '
    .. 'name, put feature_fields { "%s" } at the top of the file.'):format(name, meant, name),
    giver)
end

---The checks that the shipped rules' own tests make needless for them.
---@param rule Declaration
---@param answer table
local function check_closely(rule, answer)
  for name, value in next, answer do
    if type(name) ~= "string" then
      refuse(rule, 'every value of a feature needs a name, as in width = 3.')
    end
    if not features.fields[name] then check_name(rule, name) end
    if type(value) == "table" then check_writable(rule, name, value) end
  end
  if answer.thread or answer.fit then
    require("app.host.slips.outcomes").check_callouts(rule, answer, giver)
  end
  local own_type = answer.type
  if type(own_type) == "string" and not (features.types[own_type] or sources.site.types[own_type])
  then
    local complaint = require("app.host.slips.vocabulary").of_made_type(own_type)
    if complaint then declare.warn(rule, complaint, giver) end
  end
  for _, name in ipairs(SIZES) do
    local value = answer[name]
    if value ~= nil and (type(value) ~= "number" or value - value ~= 0) then
      refuse(rule, '"%s" must be a number, not %s.', name,
        type(value) == "number" and "the result of dividing by zero" or declare.type_words(value))
    end
    check_possible(rule, name, value)
  end
  for _, name in ipairs { "role", "shape" } do
    if answer[name] and type(answer[name]) ~= "string" then
      refuse(rule, '"%s" must be a word in quotes.', name)
    end
  end
  for _, name in ipairs { "origin", "axis" } do
    if answer[name] and class_of(answer[name]) ~= "vector" then
      refuse(rule, '"%s" must be a vector, such as a face\'s %s.', name, name)
    end
  end
  if answer.parent and not features.is_feature(answer.parent) then
    refuse(rule, '"parent" must be a feature, such as face.feature.')
  end
  check_segments(rule, answer.segments)
  check_list(rule, answer, "faces", "face")
  check_list(rule, answer, "directions", "vector")
  check_list(rule, answer, "members", "feature")
  check_list(rule, answer, "replaces", "feature")
end

---A fresh table of what a rule's `feature` gives for a match, or nil where it declines.
---@param rule Declaration
---@param match table
---@return table?
function answers.feature(rule, match)
  local given = rule.feature
  if type(given) == "function" then given = given(match) end
  if not given then return nil end
  giver = "feature"
  if type(given) ~= "table" or class_of(given) then
    refuse(rule, '"feature" must return a table, as in return { %s = "..." }, or nil.',
      rule.refine and "role" or "type")
  end
  -- A refining rule may change its feature in place and hand it back.
  if rule.refine and given == match then return {} end
  local answer = tables.copy(given, rule.refine and 0 or ROOM_TO_GROW)
  answer.id, answer.rule, answer.refined_by, answer.group = nil, nil, nil, nil
  if not rule.as_built then check_closely(rule, answer) end
  if type(answer.type) ~= "string" and (answer.type ~= nil or not rule.refine) then
    refuse(rule, 'the feature needs a type in quotes, as in type = "slot".')
  end
  if not (rule.refine or rule.group) and feature_types.planned_as[answer.type] then
    features.measure(answer, answer.faces or order.faces_of(match))
  end
  return answer
end

---A site's refining rule may change its feature in place. That has always been let pass, so a
---wrong value only draws a warning.
---@param rule Declaration
---@param feature Feature
---@param before table its fields before the rule saw it
function answers.check_changes(rule, feature, before)
  local changed = {}
  feature.faces = rawget(feature, "faces") or before.faces
  for name, value in next, feature do
    if before[name] ~= value and name ~= "refined_by" then changed[name] = value end
  end
  giver = rule.where and type(rule.feature) ~= "function" and "where" or "feature"
  local is_sound, failure = fail.try(check_closely, rule, changed)
  fail.context.rule = rule.name
  if not is_sound then declare.warn(rule, (failure.message:gsub("^.-:\n  ", "")), giver) end
end

---The fields that a group's rule changes in one of its members, or nil if there are none.
---@param rule Declaration
---@param member Feature
---@param group Feature
---@return table?
function answers.marks(rule, member, group)
  local given = rule.marks
  if type(given) == "function" then given = given(member, group) end
  if not given or given == member then return nil end
  giver = "marks"
  if type(given) ~= "table" or kind_of(given) then
    refuse(rule, '"marks" must return a table, as in return { role = "..." }, or nil.')
  end
  local answer = tables.copy(given, 0)
  answer.id, answer.rule, answer.refined_by, answer.group = nil, nil, nil, nil
  check_closely(rule, answer)
  if answer.type ~= nil and type(answer.type) ~= "string" then
    refuse(rule, 'a type goes in quotes, as in type = "slot".')
  end
  return answer
end

---@param rule Declaration
---@param found any what `find` returned
---@return table[]?
function answers.matches(rule, found)
  if not found or rule.as_built then return found end
  if type(found) ~= "table" or kind_of(found) or (found[1] == nil and next(found) ~= nil) then
    declare.refuse(rule, '"find" must return a list of matches, as in return { match }.', "find")
  end
  for i = 1, #found do
    local match = found[i]
    if type(match) ~= "table" then
      declare.refuse(rule, ('each match that "find" returns must be a table or a face, not %s.')
        :format(declare.type_words(match)), "find")
    elseif not getmetatable(match) then
      records.match(match)
    end
  end
  return found
end

return answers
