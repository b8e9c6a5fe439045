-- Finds and checks the Lua file that words a program for one kind of control.
local fail = require "app.base.fail"
local files = require "app.host.rules.files"
local lists = require "app.base.lists"
local path = require "app.base.path"
local sandbox = require "app.host.sandbox"
local settings = require "app.settings.config"
local sorted = require "app.base.sorted"
local suggest = require "app.base.suggest"

local dialects = {}

---@class Dialect
---@field file string
---@field ending string of a program's file
---@field tool_table_file string?
---@field steps table<string, {write: function|false, file: string}>
local Dialect = {}
Dialect.__index = Dialect

local NEEDED = {
  "comment", "start", "change_tool", "rapid", "line", "arc", "compensate", "end_compensation",
  "drill", "end_drilling", "end_tool", "finish",
}
local STEPS = lists.joined(NEEDED,
  { "speed", "reverse", "bore", "tap", "left_tap", "dwell", "thread", "tool_table" })
-- A dialect sets these to false where its control has no such thing.
local MAY_BE_ABSENT = {
  compensate = true, end_compensation = true, drill = true, end_drilling = true, speed = true,
  reverse = true, bore = true, tap = true, left_tap = true, dwell = true, thread = true,
  tool_table = true,
}
local TEXTS = { "based_on", "ending", "tool_table_file" }

---@return string[]
local function folders()
  local list = files.site_folders()
  list[#list + 1] = files.shipped_folder
  for i, folder in ipairs(list) do list[i] = path.join(folder, "dialects") end
  return list
end

---@param name string
---@param beside string the folder that a path starts from
---@param loading table<string, true> the files that are passed over, by real path
---@return string?
local function look_up(name, beside, loading)
  local file, places = require "native.file", folders()
  table.insert(places, name:find "[./]" and 1 or #places + 1, beside)
  for _, folder in ipairs(places) do
    local place = files.look_up(name, { folder })
    if place and file.kind(place) == "file" and not loading[file.real_path(place)] then
      loading[file.real_path(place)] = true
      return place
    end
  end
end

---@param name string
---@param beside string
---@param loading table<string, true>
---@return string
local function find(name, beside, loading)
  local place, names = look_up(name, beside, loading), {}
  if place then return place end
  for _, folder in ipairs(folders()) do
    for _, entry in ipairs(require("native.file").list(folder) or {}) do
      names[entry:match "^(.*)%.lua$" or ""] = true
    end
  end
  names[""] = nil
  return fail.call('featrules: there is no dialect "%s".%s Choose from %s, or give the path of a \z
    file', name, suggest.hint(name, names), suggest.list(sorted.keys(names)))
end

---@param dialect table
---@param place string
local function check(dialect, place)
  local known = {}
  for _, key in ipairs(TEXTS) do known[key] = "string" end
  for _, step in ipairs(STEPS) do known[step] = "function" end
  for key, value in sorted.pairs(dialect) do
    if not known[key] then
      fail.at(place, nil, '"%s" is no step of a program.%s Choose from %s', key,
        suggest.hint(tostring(key), known), suggest.list(STEPS))
    elseif type(value) ~= known[key] and not (value == false and MAY_BE_ABSENT[key]) then
      fail.at(place, nil, '"%s" must be a %s', key, known[key])
    elseif known[key] == "string" and key ~= "based_on" and not value:find "^%w[%w._-]*$" then
      fail.at(place, nil, '"%s" may have only letters, digits, dots and dashes', key)
    end
  end
end

---@param place string
---@param loading table<string, true>
---@return Dialect
local function load(place, loading)
  local own = sandbox.run_file(place)
  if type(own) ~= "table" then
    fail.at(place, nil, 'a dialect ends with "return dialect"; start from a copy of a shipped one')
  end
  check(own, place)
  local base = own.based_on and find(own.based_on, path.folder(place), loading)
  local dialect = base and load(base, loading)
    or setmetatable({ steps = {}, ending = "ngc" }, Dialect)
  dialect.file, dialect.ending = place, own.ending or dialect.ending
  dialect.tool_table_file = own.tool_table_file or dialect.tool_table_file
  -- A control that taps in a way of its own would misread another's left-hand cycle.
  if own.tap ~= nil then dialect.steps.left_tap = nil end
  for _, step in ipairs(STEPS) do
    if own[step] ~= nil then dialect.steps[step] = { write = own[step], file = place } end
  end
  for _, step in ipairs(NEEDED) do
    if not dialect.steps[step] then
      fail.at(place, nil, 'the step "%s" is missing; add it, or based_on = "linuxcnc"', step)
    end
  end
  return dialect
end

---@param step string
---@return boolean
function Dialect:has(step) return self.steps[step] and self.steps[step].write and true or false end

---@param step string
---@param fields any
---@return string[] lines
function Dialect:say(step, fields)
  if not self:has(step) then
    fail.at(self.file, nil, 'this program needs the step "%s", which the dialect does not have; \z
      add it, or choose another dialect%s', step,
      step == "compensate" and ", or --set gcode.compensation=false" or "")
  end
  local answer = self.steps[step].write(fields)
  local lines = type(answer) == "table" and answer or { answer }
  for i = 1, #lines do
    if type(lines[i]) ~= "string" then
      fail.at(self.steps[step].file, nil,
        '"%s" must return a line of text, a list of lines or nothing', step)
    end
  end
  return lines
end

Dialect.__call = Dialect.say

---@param key string of the configuration
---@return string folder from which a path that is given there starts
local function folder_of(key)
  local origin, line = settings.place(key)
  return line and path.folder(origin) or ""
end

---@param chosen string? on the command line
---@return Dialect
function dialects.load(chosen)
  local beside, loading = chosen and "" or folder_of "gcode.dialect", {}
  local name = chosen or settings.values.gcode.dialect
  local for_mill = name:match "^(%w+)_lathe$"
  if for_mill and look_up(for_mill, beside, {}) then
    fail.call('featrules: "%s" is a lathe\'s dialect, which would misword a mill\'s program; \z
      choose "%s", and the lathe gets its own', name, for_mill)
  end
  return load(find(name, beside, loading), loading)
end

---A lathe's dialect is a file of its own, so that it never inherits a mill's wording by mistake.
---@param chosen string? the mill's, on the command line
---@return Dialect
function dialects.load_for_lathe(chosen)
  local own, loading = settings.values.turning_programs.dialect, {}
  if own ~= "" then
    local name = look_up(own .. "_lathe", "", {}) and own .. "_lathe" or own
    return load(find(name, folder_of "turning_programs.dialect", loading), loading)
  end
  local mill = chosen or settings.values.gcode.dialect
  local name = mill:gsub("%.lua$", "") .. "_lathe" .. (mill:match "%.lua$" or "")
  return load(look_up(name, chosen and "" or folder_of "gcode.dialect", loading)
    or fail.call('featrules: this part needs a lathe, and there is no dialect "%s" to go with \z
      "%s". Name the lathe\'s control with --set turning_programs.dialect=NAME, or plan for the \z
      mill alone with --set machines.lathe=null', name, mill), loading)
end

return dialects
