-- Sorts features or operations into the sets that a precedence cannot tell apart, so that on a
-- large part it is asked once for each pair of sets.
local fields_read = require "app.plan.fields_read"
local lists = require "app.base.lists"

local NOTHING = {}

---@param value any
---@param path string[]
---@return any
local function value_at(value, path)
  for _, name in ipairs(path) do
    if value == nil then break end
    value = value[name]
  end
  return value
end

---@generic T
---@param items T[]
---@param subject_of fun(item: T): table
---@param paths string[][]
---@return T[][]
local function sets_by(items, subject_of, paths)
  local root = {}
  return lists.groups(items, function(item)
    local branch = root
    for _, path in ipairs(paths) do
      local is_read, value = pcall(value_at, subject_of(item), path)
      if not is_read or value ~= value then return item end
      if value == nil then value = NOTHING end
      branch[value] = branch[value] or {}
      branch = branch[value]
    end
    return branch
  end)
end

---@generic T
---@param before fun(a: table, b: table): any
---@param items T[]
---@param subject_of fun(item: T): table what `before` is given
---@return T[][]? as_earlier nil if it may tell any two apart
---@return T[][]? as_later
return function(before, items, subject_of)
  local paths = fields_read(before)
  if not paths then return nil, nil end
  return sets_by(items, subject_of, paths[1]), sets_by(items, subject_of, paths[2])
end
