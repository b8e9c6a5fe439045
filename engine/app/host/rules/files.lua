-- Finds rule files and runs each of them once, noting what it declares and needs.
local call = require "app.base.call"
local declare = require "app.host.rules.declare"
local fail = require "app.base.fail"
local file = require "native.file"
local path = require "app.base.path"
local sandbox = require "app.host.sandbox"
local sources = require "app.base.sources"
local suggest = require "app.base.suggest"

local files = {
  ---@type table<string, string> by real path, those that `lint` has found broken
  left_out = {},
}

---@class RuleFile
---@field path string
---@field shipped boolean part of the library; the examples are not
---@field as_built boolean shipped, and not edited since: its own tests have checked it
---@field declarations Declaration[]
---@field types Declaration[] those of `feature_type`, which belong to no kind of rules
---@field needs RuleFile[]

files.shipped_folder = path.join(call.home, "rules")

local LUA_OR_TEXT = { lua = true, txt = true }

---@type table<string, RuleFile> by real path
local loaded = {}
---@type RuleFile?
local current

---A shipped file's path from the product's folder, which is the same on every machine.
---@param place string
---@return string
function files.shown(place)
  local home = call.home .. "/"
  local inner = place:sub(1, #home) == home and place:sub(#home + 1)
  return inner and (inner:find "^rules/" or inner:find "^stdlib/") and inner or place
end

---@return string[] folders where the site keeps rule files
function files.site_folders()
  return call.site and { call.site, path.join(call.site, "rules") } or {}
end

---@param name string
---@param folders string[] "" is the current one
---@param except string? a real path to pass over
---@return string?
function files.look_up(name, folders, except)
  for _, folder in ipairs(name:find "^/" and { "" } or folders) do
    local place = folder == "" and name or path.join(folder, name)
    for _, candidate in ipairs { place, place .. ".lua" } do
      if file.kind(candidate) and not (except and file.real_path(candidate) == except) then
        return candidate
      end
    end
  end
end

---@param name string
---@param folders string[]
---@return string
function files.not_found(name, folders)
  local names = {}
  local inner = name:match "^(.*/)" or ""
  for _, folder in ipairs(folders) do
    for _, entry in ipairs(file.list(path.join(folder == "" and "." or folder, inner)) or {}) do
      if entry:find "%.lua$" then names[#names + 1] = inner .. entry end
    end
  end
  local hint = suggest.hint(name:find "%.lua$" and name or name .. ".lua", names)
  return ('there is no rule file "%s".%s'):format(name,
    hint ~= "" and hint or " `featrules rules` lists the files in use.")
end

---@param place string a file or a folder
---@return string[]
function files.expand(place)
  if file.kind(place) ~= "folder" then return { place } end
  local found = {}
  for _, each in ipairs(path.files_under(place, LUA_OR_TEXT)) do
    if each:lower():find "%.lua%.txt$" then
      fail.call("%s: the editor has added .txt to this name; rename it to %s", each,
        path.name(each):sub(1, -5))
    end
    found[#found + 1] = path.ending(each) == "lua" and each or nil
  end
  return found
end

---@type table<string, string?> finding one asks the system about every folder above it
local real_folders = {}

---@param place string of a file that is there
---@return string
local function real_path_of(place)
  local folder, name = place:match "^(/.*)(/[^/]+)$"
  if not folder or file.is_link(place) then return file.real_path(place) end
  real_folders[folder] = real_folders[folder] or file.real_path(folder):gsub("^/$", "")
  return real_folders[folder] .. name
end

---@param place string
---@return RuleFile
function files.load(place)
  local real = real_path_of(place)
  if loaded[real] then return loaded[real] end
  local inner = sandbox.within_library(real)
  local text = file.read_source(place) or ""
  local built = sandbox.as_built(place, real, text)
  local record = {
    path = place, shipped = inner ~= nil and not inner:find "^examples/",
    as_built = built and true,
    declarations = {}, types = {}, needs = {},
  }
  loaded[real] = record
  if files.left_out[real] then return record end
  sources.add(place, text, record.as_built)
  local outer = current
  current = record
  sandbox.add_folder(path.folder(place))
  if built then built() else sandbox.run_file(place) end
  current = outer
  for _, list in ipairs { record.declarations, record.types } do
    for _, declaration in ipairs(list) do
      if not declaration.priority then
        declare.refuse(declaration, "the name must be followed by { ... }.")
      end
    end
  end
  return record
end

---@param word string
---@return RuleFile
local function file_being_loaded(word)
  return current
    or fail.mistake('"%s" belongs at the top level of a rule file, not inside a rule.', word)
end

---@param name any
local function needs(name)
  local record = file_being_loaded "needs"
  if type(name) ~= "string" then fail.mistake('name one file in quotes: needs "holes.lua"') end
  local folders = files.site_folders()
  table.insert(folders, 1, path.folder(record.path))
  folders[#folders + 1] = files.shipped_folder
  local place = files.look_up(name, folders, file.real_path(record.path))
    or fail.mistake("%s", files.not_found(name, folders))
  for _, each in ipairs(files.expand(place)) do
    local needed = files.load(each)
    record.needs[#record.needs + 1] = needed
  end
end

---@param word string
---@return fun(name: string): fun(body: table)
local function declarer(word)
  return function(name)
    local record = file_being_loaded(word)
    if type(name) ~= "string" or not name:find "^[%w_][%w_%-%.]*$" then
      fail.mistake('give it a name of letters, digits and underscores: %s "my_name" { ... }', word)
    end
    local place, line = fail.place()
    local declaration = {
      word = word, name = name, file = place or record.path, line = line or 1,
      shipped = record.shipped, as_built = record.as_built,
    }
    table.insert(word == "feature_type" and record.types or record.declarations, declaration)
    return function(body) declare.fill(declaration, body, files.schema(word)) end
  end
end

---@type table<string, string> the module of each word
local modules = {}

---@param word string
---@return table
function files.schema(word) return (require(modules[word])) end

---The words that declare things. A folder of the program brings its own, each in words/WORD.lua.
---@type string[]
files.words = {}
for _, folder in ipairs { "host", "import", "recognise", "plan", "write", "report", "cli" } do
  for _, name in ipairs(file.list(("%s/engine/app/%s/words"):format(call.home, folder)) or {}) do
    local word = name:match "^([%w_]+)%.lua$"
    if word then
      files.words[#files.words + 1], modules[word] = word, ("app.%s.words.%s"):format(folder, word)
      sandbox.define(word, declarer(word))
    end
  end
end
table.sort(files.words)

sandbox.define("needs", needs)
sandbox.define("feature_fields", function(names)
  for _, name in ipairs(type(names) == "table" and names or { names or false }) do
    if type(name) ~= "string" then fail.mistake('quote the names: feature_fields { "fit" }') end
    require("private.features").allow(name)
  end
end)

return files
