-- Faces, features and solids in words, as lists of { name, value } for the page.
local lists = require "app.base.lists"
local sorted = require "app.base.sorted"
local units = require "app.base.units"
local class_of = require("native.geometry").class_of

---@alias Facts string[][]

local facts = {}

-- The page shows these in its own way.
local SHOWN_ELSEWHERE = { id = true, type = true, rule = true, faces = true, directions = true,
  parent = true, members = true, replaces = true, doubt = true }

local FIRST = { "shape", "role", "diameter", "diameter2", "length", "width", "depth", "height" }

-- A site's own numbers may be anything, so only these are given a unit.
local LENGTH_WORDS = { "diameter", "length", "width", "depth", "height", "radius", "size", "pitch" }

---@param mm number
---@param u table
---@return string
local function length(mm, u) return u.length(mm) .. " " .. u.name end

---@type fun(name: string): "angle"|"length"|"number"
local measure_of = lists.once(function(name)
  if name:find "angle" then return "angle" end
  local is_length = lists.find(LENGTH_WORDS, function(word) return name:find(word) end)
  return is_length and "length" or "number"
end)

---@param name string
---@param value number
---@param u table
---@return string
local function number_text(name, value, u)
  local measure = measure_of(name)
  if measure == "angle" then return units.angle(value) end
  return measure == "length" and length(value, u) or units.number(value, 4)
end

---@param segments table[]
---@param u table
---@return string
local function segments_text(segments, u)
  local lines = {}
  for i, segment in ipairs(segments) do
    local far = rawget(segment, "diameter2")
    lines[i] = ("Ø%s%s × %s"):format(u.length(segment.diameter),
      far and " to Ø" .. u.length(far) or "", u.length(segment.length))
  end
  return table.concat(lines, "\n")
end

---@param name string
---@param value any
---@param u table
---@return string? nil for what has no short form
local function value_text(name, value, u)
  local class = class_of(value)
  if type(value) == "number" then return number_text(name, value, u) end
  if type(value) == "boolean" then return value and "yes" or "no" end
  if type(value) == "string" then return value end
  if class == "vector" then
    local is_direction = name ~= "origin" and math.abs(value.length - 1) < 1e-9
    return is_direction and units.direction(value) or u.point(value)
  end
  if class == "face" or class == "edge" then return "#" .. value.id end
  if class or type(value) ~= "table" or #value == 0 then return nil end
  if name == "segments" and type(value[1]) == "table" and rawget(value[1], "diameter") then
    return segments_text(value, u)
  end
  local items = {}
  for i, item in ipairs(value) do
    if type(item) == "table" and not class_of(item) then return nil end
    items[i] = value_text(name, item, u) or "?"
  end
  return table.concat(items, ", ")
end

---@type fun(name: string): string
local label_of = lists.once(function(name) return (name:gsub("_", " "):gsub("(%a)2$", "%1 2")) end)

---@param list Facts
---@param name string
---@param value string?
local function add(list, name, value)
  if not value then return end
  list[#list + 1] = { label_of(name), value }
end

---@param feature Feature
---@param u table
---@return Facts
function facts.of_feature(feature, u)
  local list, done, names = {}, {}, {}
  for name in next, feature do
    if type(name) == "string" and name:sub(1, 1) ~= "_" then names[name] = true end
  end
  for _, group in ipairs { FIRST, sorted.keys(names) } do
    for _, name in ipairs(group) do
      if names[name] and not done[name] and not SHOWN_ELSEWHERE[name] then
        done[name] = true
        add(list, name, value_text(name, feature[name], u))
      end
    end
  end
  return list
end

---@param face Face
---@param u table
---@return Facts
function facts.of_face(face, u)
  local list = {}
  local side = face.inside and ", inside" or face.outside and ", outside" or ""
  add(list, "surface", face.surface .. side)
  add(list, "index in the shell", table.concat(face.indices, ", "))
  add(list, "stored as", face.stored_as ~= face.surface and face.stored_as or nil)
  for _, name in ipairs { "diameter", "minor_radius", "half_angle", "length", "normal", "axis" } do
    add(list, name, value_text(name, face[name], u))
  end
  add(list, "sweep", face.sweep and units.angle(face.sweep))
  add(list, "area", ("%s %s²"):format(u.area(face.area), u.name))
  add(list, "concavity index", tostring(face.concavity_index))
  local counts, edges = {}, {}
  for _, edge in ipairs(face.edges) do
    counts[edge.convexity] = (counts[edge.convexity] or 0) + 1
  end
  for convexity, count in sorted.pairs(counts) do edges[#edges + 1] = count .. " " .. convexity end
  add(list, "edges", edges[1] and table.concat(edges, ", "))
  return list
end

---@param solid Solid
---@param u table
---@param tells_kind boolean
---@return Facts
function facts.of_solid(solid, u, tells_kind)
  local list, stock = {}, solid.stock
  add(list, "kind", tells_kind and solid.kind or nil)
  add(list, "size", ("%s × %s × %s"):format(u.length(stock.length), u.length(stock.width),
    length(stock.height, u)))
  add(list, "volume", solid.closed and ("%s %s³"):format(u.volume(solid.volume), u.name)
    or "none: an open shell")
  add(list, "faces", tostring(#solid.faces))
  add(list, "placed", solid.instances > 1 and solid.instances .. " times" or nil)
  return list
end

return facts
