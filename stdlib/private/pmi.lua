-- The PMI of each solid: what its STEP file holds, and what a tolerance file adds.
local call = require "app.base.call"
local fail = require "app.base.fail"
local native = require "native.pmi"
local sharing = require "app.base.sharing"

local pmi_of = {}

local known = setmetatable({}, { __mode = "k" })

---@param solid Solid
---@param ids integer[]
---@return Face[]
local function whole_faces(solid, ids)
  local faces, seen = {}, {}
  for _, id in ipairs(ids) do
    local face = solid:face(id)
    if face and not seen[face] then faces[#faces + 1], seen[face] = face, true end
  end
  return faces
end

---The size that a dimension's faces are modelled at, if they show one.
---@param dimension Dimension
---@return number?
local function modelled_size(dimension)
  local first, second = dimension.faces[1], dimension.faces[2]
  if first and first.surface == "cylinder" and not dimension.from then
    return dimension.type == "diameter" and first.diameter
      or dimension.type == "radius" and first.radius or nil
  end
  if not (second and first.normal and second.normal) or dimension.type == "angle" then
    return nil
  end
  return parallel(first.normal, second.normal)
    and math.abs(dot(first.origin - second.origin, first.normal)) or nil
end

---Two limits with no nominal size are counted from the model's, and not from their middle.
---@param dimension Dimension changed
---@param is_between boolean
---@return string? warning
local function compare_with_model(dimension, is_between)
  local modelled, limits = modelled_size(dimension), require "private.size_limits"
  if not (modelled and dimension.value and (dimension.fit or dimension.lower)) then return nil end
  if not limits.agree(modelled, dimension.value, dimension) then
    return dimension.type == "diameter" and ("face #%d is modelled at Ø%g, but its dimension says \z
      Ø%g; the plan follows the model"):format(dimension.faces[1].id, modelled, dimension.value)
      or nil
  end
  if is_between then
    local shift = dimension.value - modelled
    dimension.lower = limits.settled(dimension.lower + shift)
    dimension.upper = limits.settled(dimension.upper + shift)
    dimension.value = limits.settled(modelled)
  end
  return nil
end

---@param solid Solid
---@param pmi Pmi changed
---@param texts {callouts: table[], unread: integer, first_unread: string?}
local function complete(solid, pmi, texts)
  local warnings = texts.callouts[1]
    and require("private.callouts").read(texts.callouts, pmi, solid) or {}
  for _, dimension in ipairs(pmi.dimensions) do
    warnings[#warnings + 1] = compare_with_model(dimension, dimension.is_between)
    dimension.is_between = nil
  end
  if texts.unread > 0 then
    warnings[#warnings + 1] = ('the file has annotations that are only drawn, and so are not read \z
      (%d, such as "%s"); export semantic PMI, or give a tolerance file')
      :format(texts.unread, texts.first_unread)
  end
  for _, warning in ipairs(warnings) do call.warn(warning) end
end

---@param solid Solid
---@return Pmi
local function read(solid)
  local pmi, texts = native.read(solid)
  pmi.threads, pmi.finishes = {}, {}
  if not (pmi.datums[1] or pmi.tolerances[1] or pmi.dimensions[1] or texts.callouts[1])
    and texts.unread == 0
  then
    return pmi
  end
  for _, list in ipairs { pmi.datums, pmi.tolerances, pmi.dimensions, texts.callouts } do
    for _, entry in ipairs(list) do
      entry.faces = whole_faces(solid, entry.faces)
      entry.from = entry.from and whole_faces(solid, entry.from)
      entry.to = entry.to and whole_faces(solid, entry.to)
    end
  end
  complete(solid, pmi, texts)
  return pmi
end

---A list of features only shows the PMI, so it does without one that is damaged. A plan cannot.
---@param solid Solid
---@return Pmi
local function read_or_warn(solid)
  local is_read, found = fail.try(read, solid)
  if is_read then return found end
  if found.status ~= 3 then fail.raise(found) end
  call.warn("the tolerances in the file are left out: "
    .. found.message:gsub("^.-:(%d+):", "line %1:"))
  return { datums = {}, tolerances = {}, dimensions = {}, threads = {}, finishes = {} }
end

---@param solid Solid
---@return Pmi
function pmi_of.solid(solid)
  known[solid] = known[solid] or (call.command == "recognise" and read_or_warn or read)(solid)
  sharing.note(known[solid], "library")
  return known[solid]
end

---Adds a tolerance file. Its datums replace those of the same label, and its other entries, being
---later in their lists, overrule the STEP file's.
---@param solid Solid
---@param entries Pmi
---@param labels table<string, any> of the file's datums
function pmi_of.add(solid, entries, labels)
  local own, pmi = pmi_of.solid(solid), {}
  for name, added in pairs(entries) do
    local list = {}
    for _, entry in ipairs(own[name]) do
      if not (name == "datums" and labels[entry.label]) then list[#list + 1] = entry end
    end
    pmi[name] = table.move(added, 1, #added, #list + 1, list)
  end
  known[solid] = pmi
end

return pmi_of
