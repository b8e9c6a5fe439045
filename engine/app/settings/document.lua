-- Reads the YAML files that planners type. Each value knows its line, so that a complaint can name
-- it. Keys match in any letter case, and numbers may have a decimal comma.
local call = require "app.base.call"
local fail = require "app.base.fail"
local file = require "native.file"
local suggest = require "app.base.suggest"
local typed_yaml = require "app.settings.typed_yaml"
local yaml = require "native.yaml"

local document = {}

-- Any other key with no value was surely meant to have one.
local MAY_BE_EMPTY = { after = true, one_of = true, name = true, note = true, datums = true }
local MAY_BE_NUMBERED = { thread = true, diameter = true }

---A value with its place.
---@class DocumentEntry
---@field value any nil where the file leaves it empty
---@field name string what messages call it
---@field path string
---@field line integer? nil for a value from the command line
---@field status integer the exit status for a mistake in it
---@field places table
---@field typed string? a number as it stands in the file, where it would print otherwise
local Entry = {}
Entry.__index = Entry

---@param fields table
---@return DocumentEntry
function document.entry(fields) return setmetatable(fields, Entry) end

---@param status integer
---@param message string
---@return any never
local function raise(status, message)
  local report = status == 3 and fail.input or fail.call
  return report("%s", message)
end

---@param path string
---@param status integer
---@return string
function document.read_text(path, status)
  local text, problem = file.read_text(path)
  if not text then raise(status, problem) end
  -- Text that is pasted from a web page or a mail has no-break spaces.
  return (text:gsub("\u{A0}", " "))
end

---JSON writes a rare character as two escapes, which YAML has one for.
---@param text string
---@return string
local function without_surrogates(text)
  return (text:gsub("\\u([dD][89abAB]%x%x)\\u([dD][c-fC-F]%x%x)", function(high, low)
    return utf8.char(0x10000 + ((tonumber(high, 16) & 0x3FF) << 10 | tonumber(low, 16) & 0x3FF))
  end))
end

---@param path string
---@param name string
---@param status integer
---@return DocumentEntry
function document.read(path, name, status)
  local text = document.read_text(path, status)
  if text:find "^%s*ISO%-10303%-21;" then
    raise(status, ("%s: this is a STEP file, but %s in YAML is wanted here"):format(path, name))
  end
  local value, places = yaml.parse(without_surrogates(typed_yaml(text, path)), path, status)
  if value == yaml.null then value = nil end
  places.text = text
  local line = places[value] and places[value].line or 1
  return document.entry {
    value = value, name = name, path = path, line = line, status = status, places = places,
  }
end

---A name as it is compared: "Tool change" is "tool_change".
---@param text any
---@return string
function document.plain_name(text)
  return (tostring(text):lower():match("^%s*(.-)%s*$"):gsub("[%s-]+", "_"))
end

---@param format string
---@param ... any
---@return any never
function Entry:refuse(format, ...)
  local place = self.line and self.path .. ":" .. self.line or self.path
  return raise(self.status, place .. ": " .. format:format(...))
end

---@param format string
---@param ... any
function Entry:warn(format, ...)
  local place = self.line and self.path .. ":" .. self.line or self.path
  if not call.options.quiet then call.say(("%s: warning: %s"):format(place, format:format(...))) end
end

---What a reader such as `notation.fit` returned, unless that is a complaint.
---@generic T
---@param value T?
---@param problem string?
---@return T
function Entry:check(value, problem)
  if value == nil then self:refuse("%s", problem) end
  return value
end

---@param key string|integer
---@param name string
---@return DocumentEntry
function Entry:child(key, name)
  local value, place = self.value[key], self.places[self.value]
  if value == yaml.null then value = nil end
  return document.entry {
    value = value, name = name, path = self.path, line = place.lines[key] or self.line,
    status = self.status, places = self.places, typed = place.texts and place.texts[key],
  }
end

---@return boolean
function Entry:is_list()
  return type(self.value) == "table" and self.places[self.value].is_list or false
end

---@return boolean
function Entry:is_map() return type(self.value) == "table" and not self:is_list() end

---The entries of a map in the file's order, each named by its key.
---@return DocumentEntry[]
function Entry:members()
  if self.value == nil then return {} end
  if not self:is_map() then self:refuse('%s must be lines of "name: value"', self.name) end
  local members = {}
  for i, key in ipairs(self.places[self.value].keys) do members[i] = self:child(key, key) end
  return members
end

---YAML takes the "#10-32" of "thread: #10-32" for a comment.
---@param entry DocumentEntry
---@return string?
local function numbered_size(entry)
  local line = 0
  for text in (entry.places.text or ""):gmatch "([^\n]*)\n?" do
    line = line + 1
    if line == entry.line then return text:match "^[^#]*:%s+(#%d[^#]*)" end
  end
  return nil
end

---The entries of a map by name, without the empty ones.
---@param allowed string[]
---@param required? string[]
---@return table<string, DocumentEntry>
function Entry:fields(allowed, required)
  local known, seen, fields = {}, {}, {}
  for _, name in ipairs(allowed) do known[name] = true end
  for _, member in ipairs(self:members()) do
    local name = document.plain_name(member.name)
    if not known[name] then
      member:refuse('%s has no key "%s".%s Choose from %s', self.name, member.name,
        suggest.hint(name, allowed), suggest.list(allowed))
    elseif seen[name] then
      member:refuse('"%s" is given twice; remove one', name)
    end
    seen[name], member.name = true, ('"%s"'):format(name)
    if member.value == nil and MAY_BE_NUMBERED[name] then member.value = numbered_size(member) end
    if member.value ~= nil then
      fields[name] = member
    elseif not MAY_BE_EMPTY[name] then
      member:refuse('"%s" has no value; give one, or remove the line', name)
    end
  end
  for _, name in ipairs(required or {}) do
    if not fields[name] then self:refuse('%s lacks "%s"; add it', self.name, name) end
  end
  return fields
end

---The items of a list, without the empty ones. A single value counts as a list of one.
---@param name? string what messages call an item
---@return DocumentEntry[]
function Entry:items(name)
  if self.value == nil then return {} end
  if not self:is_list() then return { self } end
  local items = {}
  for i = 1, #self.value do
    local item = self:child(i, name or "an item of " .. self.name)
    if item.value ~= nil then items[#items + 1] = item end
  end
  return items
end

---@return string
function Entry:text()
  local value = self.value
  if type(value) == "table" or value == nil then
    self:refuse("%s must be a single word or phrase", self.name)
  end
  return tostring(value):gsub("%c", " "):match("^%s*(.-)%s*$")
end

---As `text`, but a fit such as 10E8 is not taken for a number.
---@return string
function Entry:as_typed() return self.typed or self:text() end

---A number that is not negative.
---@return number
function Entry:number()
  local value = self.value
  if type(value) == "string" then
    if value:find("^%s*[1-9]%d?%d?,%d%d%d%s*$") then
      self:refuse('"%s" could be thousands or a decimal; write %s or %s', value,
        value:gsub(",", ""), (value:gsub(",", ".")))
    end
    value = not value:find("[xX]") and tonumber((value:gsub(",", ".")))
  end
  if type(value) ~= "number" or not (value >= 0 and value <= 1e12) then
    local shown = type(self.value) ~= "table" and self.value ~= nil
    local range = type(value) ~= "number" and "" or value < 0 and " from 0 up" or " of a usual size"
    self:refuse("%s must be a number%s%s", self.name, range,
      shown and (', not "%s"'):format(self.value) or "")
  end
  return value
end

local TRUTH = { ["true"] = true, yes = true, ["false"] = false, no = false }

---@return boolean
function Entry:boolean()
  local truth = TRUTH[self:text():lower()]
  if truth == nil then self:refuse('%s must be yes or no, not "%s"', self.name, self.value) end
  return truth
end

---@param choices string[]
---@return string
function Entry:choice(choices)
  local name = document.plain_name(self:text())
  for _, choice in ipairs(choices) do
    if choice == name then return name end
  end
  return self:refuse('%s cannot be "%s".%s Choose from %s', self.name, self.value,
    suggest.hint(name, choices), suggest.list(choices))
end

return document
