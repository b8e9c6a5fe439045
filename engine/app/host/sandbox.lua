-- Where rule files run. Each has globals of its own, over a shared set that cannot reach files,
-- programs or the internals. Limits on time and memory are the host's (engine/script/host.h).
local call = require "app.base.call"
local fail = require "app.base.fail"
local file = require "native.file"
local geometry = require "native.geometry"
local host = require "native.host"
local library = require "app.host.sandbox.library"
local path = require "app.base.path"

local sandbox = {
  ---@type string[] the site's own files that rule files have required
  helpers = {},
}

local shared = library.globals
---@type string[] where `require` looks, after the rule file's own folder and stdlib
local folders = {}
---@type table<string, any> by real path
local modules = {}
---@type table<string, function>
local compiled = {}
---@type table<any, true> the shipped ones that rules have required
local public_modules = {}
local LOADING = {}
local PRIVATE = { private = true, annotations = true }

---Adds a global for rule files and for stdlib.
---@param name string
---@param value any
function sandbox.define(name, value)
  shared[name] = value
  if rawget(_G, name) == nil then rawset(_G, name, value) end
end

---@param environment table
---@return string[] names of all the globals that it has
function sandbox.names(environment)
  local names = {}
  for _, globals in ipairs { shared, environment } do
    for name in pairs(globals) do names[#names + 1] = type(name) == "string" and name or nil end
  end
  return names
end

setmetatable(shared, {
  __index = function(_, name)
    fail.mistake("%s",
      require("app.host.mistakes").of_global(tostring(name), sandbox.names {}, (fail.place())))
  end,
})

---@param folder string
function sandbox.add_folder(folder)
  for _, known in ipairs(folders) do
    if known == folder then return end
  end
  folders[#folders + 1] = folder
end

---@param stem string such as "standards/threads"
---@return boolean
local function is_public(stem)
  local place = call.home .. "/stdlib/" .. stem
  return not PRIVATE[stem:lower():match "^[^/]+"]
    and file.kind(place .. ".lua") == "file"
end

---Compiles a file that the build has not. It gets libraries of its own, and cannot change what is
---shared.
---@param place string
---@return function
local function compile_file(place)
  local text, problem = file.read_source(place)
  if not text then fail.call("%s", problem) end
  local environment = sandbox.environment(nil, path.folder(place))
  local chunk = sandbox.compile(text, place, environment)
  local copies, shared_require, own = require "app.host.sandbox.copies", environment.require, {}
  for name, copy in pairs(copies.of_libraries()) do environment[name] = copy end
  function environment.require(name)
    if own[name] == nil then
      local module = shared_require(name)
      own[name] = public_modules[module] and copies.of_module(name, module) or module
    end
    return own[name]
  end
  require "app.host.slips.facts"(text)
  return require "app.host.sandbox.guarded"(text, place, environment) or chunk
end

---For a module that rules first require while they work on a part. It still runs afresh for each.
---@param place string
function sandbox.compile_ahead(place) compiled[place] = compile_file(place) end

---@param place string
---@return any
local function load_module(place)
  local real = file.real_path(place) or place
  if modules[real] == LOADING then
    fail.mistake("%s requires itself, perhaps through another file; move what both need to a "
      .. "third.", place)
  elseif modules[real] == nil then
    modules[real] = LOADING
    local text = file.read_source(place) or ""
    local built = sandbox.as_built(place, real, text)
    if not (built or compiled[place]) then host.load_late("@" .. place) end
    require("app.base.sources").add(place, text, built ~= nil)
    local result = (built or compiled[place] or compile_file(place))()
    modules[real] = result == nil or result
    if built then public_modules[modules[real]] = true end
    sandbox.helpers[#sandbox.helpers + 1] = not built and place or nil
  end
  return modules[real]
end

---@param name string
---@param own_folder string?
local function refuse_module(name, own_folder)
  local names, stdlib = {}, call.home .. "/stdlib"
  for _, folder in ipairs { stdlib, own_folder } do
    local inner = name:gsub("%.", "/"):match "^.*/" or ""
    for _, entry in ipairs(file.list(path.join(folder, inner)) or {}) do
      local stem = entry:match "^(.*)%.lua$"
      if stem and (folder ~= stdlib or is_public(inner .. stem)) then
        names[#names + 1] = (inner .. stem):gsub("/", ".")
      end
    end
  end
  local hint = require("app.base.suggest").hint(name, names)
  fail.mistake('there is no module "%s" for rules.%s', name,
    hint ~= "" and hint or " `require` looks in stdlib and in the rule folders.")
end

---@param name string
---@return any
local function public_module(name)
  local module = require(name)
  if type(module) == "table" and not getmetatable(module) then
    require("private.records").module(module)
  end
  public_modules[module] = true
  return module
end

---@param name any
---@param own_folder string?
---@return any
local function require_module(name, own_folder)
  local stem = type(name) == "string" and name:gsub("%.lua$", ""):gsub("%.", "/")
  if not stem or not stem:find "^[%w_][%w_/%-]*$" or stem:find "//" then
    fail.mistake('`require` needs a name such as "standards.threads", and looks only in stdlib '
      .. "and in the rule folders.")
  end
  if is_public(stem) then return public_module((stem:gsub("/", "."))) end
  local searched = { own_folder }
  searched[#searched + 1] = call.site
  searched[#searched + 1] = call.site and path.join(call.site, "rules")
  for _, folder in ipairs(table.move(folders, 1, #folders, #searched + 1, searched)) do
    local place = path.join(folder, stem .. ".lua")
    if file.kind(place) == "file" then return load_module(place) end
  end
  return refuse_module(name, own_folder)
end

local required = {}

---@param own_folder string?
---@return fun(name: string): any
local function require_from(own_folder)
  local known = required[own_folder or ""] or {}
  required[own_folder or ""] = known
  return function(name)
    if known[name] == nil then known[name] = require_module(name, own_folder) end
    return known[name]
  end
end

local environment_metatable = { __index = shared }

---@param extra table<string, any>? further globals
---@param own_folder string? where `require` looks first
---@return table
function sandbox.environment(extra, own_folder)
  local environment = { require = require_from(own_folder) }
  for name, value in pairs(extra or {}) do environment[name] = value end
  return setmetatable(environment, environment_metatable)
end

---Compiles source text, never bytecode.
---@param text string
---@param name string what messages call it
---@param environment table
---@return function
function sandbox.compile(text, name, environment)
  name = name:gsub("^@", "")
  local chunk, problem = load(text, "@" .. name, "t", environment)
  return chunk or require("app.host.mistakes").syntax(name, text, problem)
end

---@param place string
---@return any ... what the file returns
function sandbox.run_file(place)
  sandbox.add_folder(path.folder(place))
  local text, sources = file.read_source(place) or "", require "app.base.sources"
  local built = sandbox.as_built(place, file.real_path(place) or "", text)
  local chunk = built or compile_file(place)
  -- A rule file is looked through later, with the others. A dialect stands alone.
  if not (built or sources.of_site[place]) then
    sources.add(place, text)
    require("app.host.rules").load_types()
    require "app.host.slips" { place }
  end
  return chunk()
end

local LIBRARY = file.real_path(path.join(call.home, "rules")) .. "/"

---@param real string a real path
---@return string? inner its path within the shipped rules' folder
function sandbox.within_library(real)
  return real:sub(1, #LIBRARY) == LIBRARY and real:sub(#LIBRARY + 1) or nil
end

---Shipped files set no globals, so those of a folder have one set, which holds the shared ones
---itself. They are then found in one step.
---@type table<string, table>
local shipped_globals = {}

---A shipped file as the build has compiled it, unless it has been edited since.
---@param place string
---@param real string its real path
---@param text string
---@return function?
function sandbox.as_built(place, real, text)
  local inner = sandbox.within_library(real)
  local chunk = inner and host.as_built("rules/" .. inner, text, place)
  if not chunk then return nil end
  local folder = path.folder(place)
  shipped_globals[folder] = shipped_globals[folder] or sandbox.environment(shared, folder)
  debug.setupvalue(chunk, 1, shipped_globals[folder])
  return chunk
end

for name, value in pairs(geometry.globals) do sandbox.define(name, value) end
geometry.extend("face", "colour_name", function(face)
  return require("private.marks").colour_name(face.colour)
end)
geometry.extend("face", "pmi", function(face)
  return require("private.marks").pmi { face }
end, true)
sandbox.define("config", require("app.settings.config").view)

return sandbox
