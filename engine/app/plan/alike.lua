-- Sorts features or operations into the sets that a precedence cannot tell apart, so that on a
-- large part it is asked once for each pair of sets.
local fields_read = require "app.plan.fields_read"
local lists = require "app.base.lists"

local alike = {}

local NOTHING = {}

---@param value any
---@param path FieldPath
---@return any
local function value_at(value, path)
  for _, name in ipairs(path) do
    if value == nil then break end
    value = value[name]
  end
  if path.limit and value ~= nil then
    return value < path.limit and "less" or value > path.limit and "more" or value
  end
  return value
end

---@generic T
---@param items T[]
---@param subject_of fun(item: T): table
---@param paths FieldPath[]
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
function alike.sets(before, items, subject_of)
  local paths = fields_read(before)
  if not paths then return nil, nil end
  return sets_by(items, subject_of, paths[1]), sets_by(items, subject_of, paths[2])
end

---@generic T
---@param firsts T[][]
---@param later T[]
---@param before fun(a: T, b: T): any
---@return string answers for each of the first sets, "y" or "n"
local function answers_for(firsts, later, before)
  local answers = {}
  for i, set in ipairs(firsts) do
    local a, b = set[1], later[1]
    if a == b then a, b = set[2] or a, not set[2] and later[2] or b end
    answers[i] = a ~= b and before(a, b) and "y" or "n"
  end
  return table.concat(answers)
end

---Later sets that wait for the same are visited as one.
---@generic T
---@param firsts T[][]
---@param seconds T[][]
---@param before fun(a: T, b: T): any
---@param visit fun(earlier: T[], later: T[]) given lists with no item in common
function alike.compare(firsts, seconds, before, visit)
  local order, waiting = {}, {}
  for _, set in ipairs(seconds) do
    local answers = answers_for(firsts, set, before)
    if not waiting[answers] then order[#order + 1], waiting[answers] = answers, {} end
    lists.append(waiting[answers], set)
  end
  for _, answers in ipairs(order) do
    local earlier, later = {}, waiting[answers]
    for place in answers:gmatch "()y" do lists.append(earlier, firsts[place]) end
    local is_later = lists.set_of(later)
    if lists.find(earlier, function(a) return is_later[a] end) then
      for _, b in ipairs(later) do
        visit(lists.filter(earlier, function(a) return a ~= b end), { b })
      end
    else
      visit(earlier, later)
    end
  end
end

return alike
