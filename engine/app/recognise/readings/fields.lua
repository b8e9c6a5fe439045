-- What may be read from a reading: what its rule gave it, the terms, and the measures.
local declare = require "app.host.rules.declare"
local fail = require "app.base.fail"
local lists = require "app.base.lists"
local measures = require "private.measures"
local rules = require "app.host.rules"
local sorted = require "app.base.sorted"
local suggest = require "app.base.suggest"
local tables = require "native.tables"
local terms = require("private.settlement").terms

local fields = {}

local NONE = {}
local USUAL_COUNT = { face = 64, solid = 1 }
local MAY_BE_ABSENT = lists.word_set [[
  faces window rival base is_partial is_at_an_edge is_crossed far_walls
  shares_walls won struck_by lost_to decided_by
]]

-- These are rounded as the kernel's sizes are, so that one that is just at a limit is within it.
local SIZES = { depth = true, top = true, floor_radius = true }

---@type table<string, fun(reading: Reading): any>
local getters = {}

---@param reading Reading
---@param name string
local function refuse_field(reading, name)
  local names = sorted.keys(getters)
  for _, source in ipairs { MAY_BE_ABSENT, reading } do lists.append(names, sorted.keys(source)) end
  local hint = suggest.hint(name, names)
  fail.mistake('this reading has no "%s".%s', name,
    hint ~= "" and hint or ("\n  Choose from %s."):format(suggest.list(lists.distinct(names))))
end

fields.metatable = {
  __name = "reading",
  __index = function(reading, name)
    local getter = getters[name]
    if getter then
      local value = getter(reading) or false
      if value and SIZES[name] then value = tables.settle(value) end
      reading[name] = value
      return value
    elseif not MAY_BE_ABSENT[name] and type(name) == "string" then
      refuse_field(reading, name)
    end
  end,
}

---@param term Declaration
---@return function that is known as the one running, so that a mistake in it is its own
local function named(term)
  local function leave(outer, ...)
    rules.running = outer
    if term.of == "reading" then require("app.host.slips.outcomes").check_term(term, (...)) end
    return ...
  end
  return function(...)
    local outer = rules.running
    rules.running = term
    return leave(outer, term.means(...))
  end
end

---@param means fun(subject: table): any
---@param room integer for so many subjects, since Lua rebuilds a table each time that it doubles
---@return fun(subject: table): any
local function remembered(means, room)
  local known = NONE
  return function(subject)
    local value = known[subject]
    if value == nil then
      value = means(subject) or false
      if known == NONE then known = tables.new(0, room) end
      known[subject] = value
    end
    return value
  end
end

---@return false
local function switched_off() return false end

---Puts the terms in force.
---@param watch? fun(term: Declaration, means: function): function wraps each, for test cases
function fields.define(watch)
  for name in pairs(terms) do terms[name] = nil end
  getters = {}
  for name, measure in pairs(measures) do getters[name] = measure end
  for _, term in ipairs(rules.declared "readings") do
    if term.word == "term" then
      local means = term.disabled and switched_off or term.as_built and term.means or named(term)
      means = watch and watch(term, means) or means
      if term.of == "reading" then getters[term.name] = means end
      terms[term.name] = USUAL_COUNT[term.of] and remembered(means, USUAL_COUNT[term.of]) or means
    end
  end
end

setmetatable(terms, {
  __index = function(_, name)
    if not next(terms) and rules.active "term"[1] then
      fields.define()
      return terms[name]
    end
    fail.mistake('there is no term "%s".%s', tostring(name), suggest.hint(tostring(name), terms))
  end,
})

---@param rule Declaration
---@param text string
local function refuse(rule, text) declare.refuse(rule, text, "read") end

---Checks what a site's `read` has returned. A lone face stands for a list of one.
---@param rule Declaration
---@param reading any
function fields.check(rule, reading)
  if type(reading) ~= "table" or getmetatable(reading) then
    refuse(rule, '"read" must return { floor = ..., walls = ... }, a list of such, or nil.')
  end
  local count = 0
  for _, name in ipairs { "floor", "walls", "blends", "faces" } do
    local list = getmetatable(reading[name]) == "face" and { reading[name] } or reading[name]
    if list ~= nil and (type(list) ~= "table"
      or lists.find(list, function(item) return getmetatable(item) ~= "face" end) ~= nil)
    then
      refuse(rule, ('"%s" must be a face, or a list of faces.'):format(name))
    end
    reading[name], count = list, count + (list and #list or 0)
  end
  if count == 0 then refuse(rule, "a reading needs some faces, as its floor or its walls.") end
  local floor = reading.floor and reading.floor[1]
  reading.axis = reading.axis or floor and floor.normal
  if type(reading.axis) ~= "userdata" then
    refuse(rule, "a reading with no flat floor needs axis = the direction toward the spindle.")
  end
end

return fields
