-- Reads a file of test cases (docs/rules.md), as far as can be done without loading the rules.
local fail = require "app.base.fail"
local file = require "native.file"
local typed_yaml = require "app.settings.typed_yaml"
local yaml = require "native.yaml"

---@class Case
---@field file string
---@field line integer
---@field lines table<string, integer> of its keys
---@field with_lines table<string, integer>
---@field keys string[]
---@field fields table what the author wrote

local EXAMPLE = "\n  - rule: NAME\n    part: PART.stp\n    count: 1"

---@param value any
---@param places table
---@return boolean
local function is_map(value, places)
  return type(value) == "table" and places[value] and not places[value].is_list
end

---@param case Case
---@param places table
local function check(case, places)
  local fields = case.fields
  local function demand(key, is_right, wanted)
    if fields[key] ~= nil and not is_right then
      fail.at(case.file, case.lines[key], '"%s" must be %s', key, wanted)
    end
  end
  local count, tolerance = tonumber(fields.count or ""), tonumber(fields.tolerance or "")
  demand("rule", type(fields.rule) == "string", "a rule's name")
  demand("part", type(fields.part) == "string", "a file's name")
  demand("count", count and count >= 0 and count % 1 == 0, "a whole number, 0 or more")
  demand("tolerance", tolerance and tolerance >= 0, "a number, 0 or more")
  fields.count, fields.tolerance = count, tolerance
  demand("with", is_map(fields.with, places), "fields and values, as in { width: 3 }")
  demand("set", is_map(fields.set, places), "keys and values, as in { tolerance.angle: 1 }")
end

---@param path string
---@return Case[]
return function(path)
  local text, problem = file.read_text(path)
  if not text then fail.call("%s", problem) end
  local list, places = yaml.parse(typed_yaml(text, path), path)
  local place = type(list) == "table" and places[list]
  if not (place and place.is_list and list[1]) then
    fail.at(path, place and place.line or 1, "expected a list of cases, each like this:%s", EXAMPLE)
  end
  local cases = {}
  for i, fields in ipairs(list) do
    if not is_map(fields, places) then
      fail.at(path, place.lines[i], "expected a case, like this:%s", EXAMPLE)
    end
    cases[i] = {
      file = path, line = place.lines[i], fields = fields, lines = places[fields].lines,
      keys = places[fields].keys, with_lines = (places[fields.with or false] or {}).lines,
    }
    check(cases[i], places)
  end
  return cases
end
