-- Lays one layer of configuration over the others, checking it against the shipped values.
local fail = require "app.base.fail"
local layers = require "app.settings.config.layers"
local sorted = require "app.base.sorted"
local suggest = require "app.base.suggest"
local yaml = require "native.yaml"

local merge = {}

local places = layers.places

local KIND_WORDS = {
  number = "a number", string = "text", boolean = "true or false", list = "a list such as [a, b]",
  map = "further keys, indented under it",
}
local TRUTHS = { yes = true, no = false, on = true, off = false }
local MOST_KEYS_LISTED = 16

---One value of a layer, on its way in.
---@class Entry
---@field name string such as "tolerance.length"
---@field value any
---@field text string? a number as it was typed
---@field file string?
---@field line integer?
---@field examples any[] the shipped values that it must be like; none for a site's own keys

---@param entry Entry
---@param format string
---@param ... any
local function refuse(entry, format, ...)
  fail.at(entry.file or "featrules", entry.line, format, ...)
end

---@param value any
---@return string
local function kind_of(value)
  if type(value) ~= "table" then return value == yaml.null and "null" or type(value) end
  return places[value].is_list and "list" or "map"
end

---@param parent Entry
---@param key string|integer
---@param name string|integer the key without its +
---@return Entry
local function child(parent, key, name)
  local file, line = layers.origin(parent.value, key)
  local full_name = type(name) == "number" and ("item %d of %s"):format(name, parent.name)
    or parent.name == "" and name or parent.name .. "." .. name
  return {
    name = full_name, value = parent.value[key], text = places[parent.value].texts[key],
    file = file, line = line, examples = {},
  }
end

---@param examples any[]
---@param kind string
---@param key string? nil for all their values
---@return any[]
local function examples_within(examples, kind, key)
  local found = {}
  for _, example in ipairs(examples) do
    local keys = kind_of(example) == kind and (key and { key } or places[example].keys)
    for _, each in ipairs(keys or {}) do
      found[#found + 1] = example[each]
    end
  end
  return found
end

---@param entry Entry
---@param kinds table<string, true>
local function refuse_kind(entry, kinds)
  local words, value, remedy = {}, entry.value, ""
  for kind in sorted.pairs(kinds) do words[#words + 1] = KIND_WORDS[kind] end
  if kinds.number and type(value) == "string" then
    remedy = value:find "^[1-9]%d?%d?,%d%d%d$"
      and ("; write %s or %s"):format(value:gsub(",", ""), (value:gsub(",", ".")))
      or value:find "^%-?%d+,%d+$" and "; write " .. value:gsub(",", ".")
      or value:find "^%-?[%d.]+%s*[^%d.%s]" and "; leave out the unit (lengths are mm)"
      or tonumber(value) and "; leave out the quotes" or ""
  elseif kinds.map and type(value) == "string" and value:find "%S[:=]" then
    remedy = "; write key: value, with a space after the colon"
  end
  local given = type(value) == "table" and "a " .. kind_of(value)
    or type(value) == "string" and '"' .. value .. '"' or tostring(entry.text or value)
  refuse(entry, "%s must be %s, not %s%s", entry.name, suggest.list(words), given, remedy)
end

---Makes the entry's value one of the examples' kinds, where what was meant is plain.
---@param entry Entry
local function fit_kind(entry)
  local kinds, value, kind = {}, entry.value, kind_of(entry.value)
  for _, example in ipairs(entry.examples) do kinds[kind_of(example)] = true end
  kinds.null = nil
  if kind == "null" and (kinds.map or kinds.list) then
    entry.value = layers.new(not kinds.map, entry.file)
  elseif kind == "null" then
    refuse(entry, "%s has no value; give it one, or remove the line", entry.name)
  elseif kinds[kind] or not next(kinds) then
    return
  elseif kinds.string and kind == "number" then
    entry.value = entry.text or tostring(value)
  elseif kinds.boolean and kind == "string" and TRUTHS[value:lower()] ~= nil then
    entry.value = TRUTHS[value:lower()]
  elseif kinds.list and not (kind == "string" and value:find ",") then
    entry.value = layers.new(true, entry.file)
    layers.put(entry.value, 1, value, entry.file, entry.line)
    places[entry.value].texts[1] = entry.text
  else
    refuse_kind(entry, kinds)
  end
end

---@param maps table[]
---@return table<string, integer> counts how many of the maps have each key
local function count_keys(maps)
  local counts = {}
  for _, map in ipairs(maps) do
    for key in pairs(map) do counts[key] = (counts[key] or 0) + 1 end
  end
  return counts
end

---@param entry Entry
---@param key string
---@param known table<string, any>
local function refuse_key(entry, key, known)
  local hint, keys = suggest.hint(key, known), sorted.keys(known)
  if hint == "" and #keys <= MOST_KEYS_LISTED then
    hint = (" Choose from %s."):format(suggest.list(keys))
  end
  refuse(entry, 'there is no key "%s".%s', entry.name, hint)
end

---@param maps table[]
---@param made table
---@param except table<string, true> added to
---@return string? keys those that all the maps have and `made` lacks, in words
local function lacking_keys(maps, made, except)
  local missing = {}
  for key, count in sorted.pairs(count_keys(maps)) do
    if count == #maps and made[key] == nil and not except[key] then
      missing[#missing + 1], except[key] = '"' .. key .. '"', true
    end
  end
  return missing[1] and suggest.list(missing, "and")
end

---@param entry Entry a new entry of an open map or a list
---@param maps table[]
---@param made table
local function require_common_keys(entry, maps, made)
  local named = {}
  local missing = lacking_keys(maps, made, named)
  if not missing then return end
  local alike = require("app.base.lists").filter(maps,
    function(map) return made.type and map.type == made.type end)
  local more = lacking_keys(alike, made, named)
  refuse(entry, "%s needs %s, as all the shipped ones have%s", entry.name, missing,
    more and ('. Those of type "%s" also have %s'):format(made.type, more) or "")
end

local merge_value

---@param old table?
---@param entry Entry
---@return table
local function merge_list(old, entry)
  local list = old and layers.copy(old) or layers.new(true, entry.file)
  local examples = examples_within(entry.examples, "list")
  for i = 1, #entry.value do
    local item = child(entry, i, i)
    item.examples = examples
    layers.put(list, #list + 1, merge_value(nil, item), item.file, item.line)
  end
  return list
end

---@param map table changed
---@param entry Entry
---@param maps table[] the examples that are maps
local function merge_keys(map, entry, maps)
  local is_open, is_root = places[map].is_open, entry.name == ""
  for _, key in ipairs(places[entry.value].keys) do
    local name, plus = key:match "^(.-)%s*(%+?)$"
    local item, old = child(entry, key, name), map[name]
    item.examples = examples_within(maps, "map", not is_open and name or nil)
    if item.examples[1] == nil and not is_open then
      -- At the root, own_keys decides. Within a site's own section only --set can be told wrong.
      if maps[1] and not is_root then refuse_key(item, name, count_keys(maps)) end
      if not is_root and old == nil and not item.line and suggest.closest(name, map) then
        refuse_key(item, name, map)
      end
      if type(old) ~= "table" or places[old].is_list then item.examples = { old } end
    end
    if is_open and item.value == yaml.null then
      if old == nil then refuse_key(item, name, map) end
      layers.put(map, name, nil)
    else
      if plus == "+" and kind_of(old) ~= "list" then
        refuse(item, "%s is not a list, so + cannot add to it", item.name)
      end
      if kind_of(old) == "list" and plus == "" then old = nil end
      layers.put(map, name, merge_value(old, item), item.file, item.line)
    end
  end
end

---@param old any
---@param entry Entry
---@return any
function merge_value(old, entry)
  fit_kind(entry)
  local kind = kind_of(entry.value)
  if kind_of(old) ~= kind then old = nil end
  if kind == "list" then return merge_list(old, entry) end
  if kind ~= "map" then return entry.value end
  local map, maps = old and layers.copy(old) or layers.new(false, entry.file), {}
  local place = places[map]
  for _, example in ipairs(entry.examples) do
    if kind_of(example) == "map" then
      maps[#maps + 1] = example
      place.is_open = place.is_open or places[example].is_open or not next(example)
    end
  end
  if not maps[1] then place.is_open = place.is_open or places[entry.value].is_open end
  merge_keys(map, entry, maps)
  if not old and not place.is_open then require_common_keys(entry, maps, map) end
  return map
end

---@param values table changed
---@param layer table
---@param shipped table
function merge.into(values, layer, shipped)
  merge_keys(values, { name = "", value = layer, examples = { shipped } }, { shipped })
end

return merge
