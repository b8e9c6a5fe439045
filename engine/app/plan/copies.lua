-- Like holes in one setup have the same route. Each after the first keeps only what is its own,
-- and reads the rest from a shared model, which saves a plate of many holes most of its memory.
local lists = require "app.base.lists"
local tables = require "native.tables"

local copies = {}

local OWN_FIELDS = 4 -- its feature, id and position, and room for one more

---@class RouteModel
---@field metatable table of the route
---@field feature Feature
---@field operations {faces: Face[]?, __index: function}[] a metatable for each
---@field links {before: integer, after: integer, metatable: table}[]

---A copy's goal is made afresh for whoever asks, which few do.
---@param operation PlannedOperation
---@param is_whole boolean it is on all its feature's faces
---@return table metatable
local function metatable_for(operation, is_whole)
  local shared = setmetatable(tables.copy(operation, 8), getmetatable(operation))
  local like_goal = { __index = operation.goal }
  shared.model = shared
  return { faces = not is_whole and operation.faces or nil, __index = function(copy, key)
    if key == "faces" then return copy.feature.faces end
    if key ~= "goal" then return shared[key] end
    return setmetatable({ feature = copy.feature, faces = copy.faces }, like_goal)
  end }
end

---@param route Route one that no setup has been given yet
---@param feature Feature
---@return RouteModel
function copies.model(route, feature)
  local shared, place_of = tables.copy(route, 1), {}
  local model = { metatable = { __index = shared }, feature = feature, operations = {} }
  shared.model = shared
  for i, operation in ipairs(route.operations) do
    model.operations[i] = metatable_for(operation, #operation.faces == #feature.faces)
    place_of[operation] = i
  end
  model.links = lists.map(route.links, function(link)
    return { before = place_of[link.before], after = place_of[link.after],
      metatable = getmetatable(link) }
  end)
  return model
end

---@param faces Face[] some of the model's
---@param model Feature
---@param feature Feature
---@return Face[]? faces the same of another feature; nil if its faces are in another order
local function same_faces(faces, model, feature)
  local wanted, own = lists.set_of(faces), {}
  for i, face in ipairs(model.faces) do
    local twin = feature.faces[i]
    local is_alike = twin and twin.surface == face.surface and near(twin.area, face.area)
    if not is_alike then return nil end
    own[#own + 1] = wanted[face] and twin or nil
  end
  return own
end

---@param model RouteModel
---@param feature Feature
---@return Route?
function copies.of(model, feature)
  if #feature.faces ~= #model.feature.faces then return nil end
  local operations, links = tables.new(#model.operations, 0), tables.new(#model.links, 0)
  for i, metatable in ipairs(model.operations) do
    local operation = tables.new(0, OWN_FIELDS)
    operation.feature = feature
    if metatable.faces then
      operation.faces = same_faces(metatable.faces, model.feature, feature)
      if not operation.faces then return nil end
    end
    operations[i] = setmetatable(operation, metatable)
  end
  for i, link in ipairs(model.links) do
    links[i] = setmetatable({ before = operations[link.before], after = operations[link.after] },
      link.metatable)
  end
  return setmetatable({ operations = operations, links = links }, model.metatable)
end

---Gives an operation a value that its like will probably have too. All of them must be given theirs
---before any is read.
---@param operation PlannedOperation changed
---@param key string
---@param value any
function copies.set(operation, key, value)
  local model = operation.model
  if model and model[key] == nil then model[key] = value end
  if not model or operation[key] ~= value then operation[key] = value end
end

return copies
