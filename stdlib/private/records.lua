-- The plain tables that stdlib hands to rules, on which a misspelt field is a mistake. Each kind
-- has a function that marks a table as one: `return records.bore { ... }`.
local fail = require "app.base.fail"
local lists = require "app.base.lists"
local settle = require("native.tables").settle
local sorted = require "app.base.sorted"
local sources = require "app.base.sources"
local suggest = require "app.base.suggest"

---@type table<string, function>
local records = {}

-- A test holds these to the classes of the same names in the Lua reference.
local KINDS = {
  array = "shape members pitch pitch2 rows columns diameter origin missing sweep axis "
    .. "centred alone offset in_lattice",
  ball = "faces internal radius origin axis",
  bore = "faces segments diameter depth origin axis bottom sweep pieces solid floor_radius",
  boss = "faces sides base axis outline height top",
  channel = "faces along mouth rims width depth length origin",
  cone = "faces internal diameter diameter2 length angle sweep origin axis",
  drill_size = "name diameter series",
  edge_run = "faces size angle sweep convex joins",
  fit = "name size grade hole lower upper",
  flat = "faces floor length width depth origin axis",
  flute = "faces shape closed width depth length floor_radius origin axis",
  groove = "faces floor shape width depth diameter diameter2 sweep origin axis island rim angle",
  helix = "faces internal pitch diameter diameter2 length left_hand origin axis",
  outer_walls = "faces axis directions",
  outline = "flats rounds curves normals",
  recess = "faces form floor walls blends axis outline closed upright shares_walls depth top "
    .. "floor_radius concavity_index",
  segment = "diameter diameter2 length",
  thread = "name size series diameter pitch tap_drill clearance second_choice left_hand tapered "
    .. "class internal depth",
  turned_stretch = "faces diameter diameter2 length internal origin axis directions",
}

---@return string? path of the rule file whose read set off the calling `__index`; nil for stdlib
local function reading_file() return debug.getinfo(3, "S").source:match "^@(.*)" end

---@param what string
---@param name string
---@param known table<string, any>
local function refuse(what, name, known)
  local names = {}
  for _, key in ipairs(sorted.keys(known)) do
    names[#names + 1] = type(key) == "string" and key or nil
  end
  local hint = suggest.hint(name, names)
  if hint == "" and names[1] then hint = ("\n  Choose from %s."):format(suggest.list(names)) end
  fail.mistake('this %s has no "%s".%s', what, name, hint)
end

---@param what string
---@param fields string those that may be absent
---@param is_measured boolean? its sizes are to be rounded as the kernel's are
---@return fun(record: table): table
local function marker(what, fields, is_measured)
  local may_be_absent = lists.word_set(fields)
  local metatable = {
    __index = function(record, name)
      if may_be_absent[name] or type(name) ~= "string" then return nil end
      if not reading_file() then
        may_be_absent[name] = true -- one of stdlib's private fields
      elseif not sources.site_adds(name) then
        refuse(what, name, fields ~= "" and lists.word_set(fields) or record)
      end
    end,
  }
  local mark = is_measured and settle or setmetatable
  return function(record) return mark(record, metatable) end
end

-- These come from tables. The rest are measured.
local LOOKED_UP = { drill_size = true, fit = true, thread = true }
local SIZELESS = { outer_walls = true, outline = true }

for kind, fields in pairs(KINDS) do
  records[kind] = marker((kind:gsub("_", " ")), fields, not (LOOKED_UP[kind] or SIZELESS[kind]))
end

---For a small result that always has all its fields.
records.result = marker("result", "")
records.module = marker("module", "")
records.machine = marker("machine", "name type rate max_rpm rapid approach_seconds travel swing "
  .. "length bar")

---For a table whose fields its rule file chose, so that only that file's text can say which exist.
local match_metatable = {
  __index = function(match, name)
    local file = type(name) == "string" and reading_file()
    if file and not sources.file_assigns(file, name) and not sources.site_assigns(name) then
      refuse("match", name, match)
    end
  end,
}

---@param match table
function records.match(match) setmetatable(match, match_metatable) end

---Refuses a table of options with a key too many or too few.
---@param options any
---@param wanted table<string, true>
function records.check_options(options, wanted)
  local given, missing = type(options) == "table" and options or {}, nil
  for name in pairs(given) do
    if not wanted[name] then refuse("list of options", tostring(name), wanted) end
  end
  for name in pairs(wanted) do
    if given[name] == nil and (not missing or name < missing) then missing = name end
  end
  if missing then fail.mistake('the option "%s" is missing; add %s = ...', missing, missing) end
end

return records
