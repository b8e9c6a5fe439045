-- Configuration as it is read, and where each value came from.
local call = require "app.base.call"
local fail = require "app.base.fail"
local file = require "native.file"
local yaml = require "native.yaml"

local layers = {}

---@class Layer
---@field values table

---What is known about a map or a list. native.yaml makes these, less `file` and `is_open`.
---@class Place
---@field line integer?
---@field is_list boolean
---@field is_open boolean? a map that takes new entries
---@field keys (string|integer)[] in the order written
---@field lines table<string|integer, integer>
---@field texts table<string|integer, string> numbers as they were typed
---@field file string?
---@field files table<string|integer, string>? for keys that came from another file

---@type table<table, Place>
layers.places = {}
local places = layers.places

---@param holder table
---@param key string|integer
---@return string? file
---@return integer? line
function layers.origin(holder, key)
  local place = places[holder]
  if not place then return nil end
  return place.files and place.files[key] or place.file, place.lines[key]
end

---@param is_list boolean
---@param origin string?
---@return table
function layers.new(is_list, origin)
  local made = {}
  places[made] = { is_list = is_list, keys = {}, lines = {}, texts = {}, file = origin, files = {} }
  return made
end

---@param holder table
---@param key string|integer
---@param value any nil removes the key
---@param origin string?
---@param line integer?
function layers.put(holder, key, value, origin, line)
  local place = places[holder]
  if holder[key] == nil then place.keys[#place.keys + 1] = key end
  holder[key], place.lines[key], place.files[key] = value, line, origin
end

---One level deep.
---@param source table
---@param target table?
---@return table
function layers.copy(source, target)
  local from = places[source]
  local made = layers.new(from.is_list, from.file)
  target = target or made
  places[target] = places[made]
  places[target].is_open = from.is_open
  for _, key in ipairs(from.keys) do
    if source[key] ~= nil then layers.put(target, key, source[key], layers.origin(source, key)) end
  end
  return target
end

---@param text string
---@return table<integer, true> lines that end in the comment "# open"
local function open_lines(text)
  local lines, line, counted = {}, 1, 1
  local at = text:find("# open", 1, true)
  while at do
    local line_end = text:find("\n", counted, true)
    if line_end and line_end < at then
      line, counted = line + 1, line_end + 1
    else
      lines[line] = text:find("^# open%s*[:\n]", at) and true
      at = text:find("# open", at + 1, true)
    end
  end
  return lines
end

---@param map table
---@param open table<integer, true>
local function mark_open(map, open)
  for key, line in pairs(places[map].lines) do
    local inner = places[map[key]]
    if inner and not inner.is_list then
      inner.is_open = inner.is_open or open[line]
      if inner.line ~= line then mark_open(map[key], open) end
    end
  end
end

---@param text string
---@param origin string
---@return any value
function layers.parse(text, origin)
  local value, found = yaml.parse(text, origin)
  local open = open_lines(text)
  for holder, place in pairs(found) do
    place.file, places[holder] = origin, place
  end
  if next(open) and found[value] then mark_open(value, open) end
  return value
end

---@param path string
---@return Layer
function layers.read(path)
  local text, problem = file.read_source(path)
  if not text then fail.call("%s", problem) end
  if path ~= call.home .. "/config.yaml" then
    text = require "app.settings.typed_yaml"(text, path)
  end
  local values = layers.parse(text:sub(-1) == "\n" and text or text .. "\n", path)
  if values == yaml.null then values = layers.new(false, path) end
  if type(values) ~= "table" or places[values].is_list then
    fail.at(path, 1, "a configuration is made of lines such as `key: value`, with a space after "
      .. "the colon")
  end
  return { values = values }
end

return layers
