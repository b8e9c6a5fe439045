-- Small jobs on lists and sets.
local faces_native = require "native.faces"
local sharing = require "app.base.sharing"
local tables = require "native.tables"

local lists = {}

---@generic T
---@param list T[] added to
---@param more T[]
---@return T[] list
function lists.append(list, more)
  local count = #list
  for i = 1, #more do
    list[count + i] = more[i]
  end
  return list
end

---@generic T
---@param first T[]
---@param second T[]
---@return T[] both in a new list
function lists.joined(first, second) return tables.joined(first, second) end

---@generic T
---@param list T[]
---@return table<T, true>
function lists.set_of(list)
  local set = tables.new(0, #list)
  for i = 1, #list do
    set[list[i]] = true
  end
  return set
end

---@generic T
---@param list T[]
---@param keep fun(item: T): any
---@return T[]
function lists.filter(list, keep)
  local kept, count = nil, 0
  for i = 1, #list do
    local item = list[i]
    if keep(item) then
      -- Lua rebuilds a table at its first, second and third item, unless it has room for them.
      kept, count = kept or { nil, nil, nil, nil }, count + 1
      kept[count] = item
    end
  end
  return kept or {}
end

---@generic T
---@param list T[]
---@param test fun(item: T): any
---@return T? first
function lists.find(list, test)
  for i = 1, #list do
    if test(list[i]) then return list[i] end
  end
end

---@generic T, U
---@param list T[]?
---@param change fun(item: T): U
---@return U[]
function lists.map(list, change)
  local changed = {}
  for i, item in ipairs(list or {}) do changed[i] = change(item) end
  return changed
end

---@generic T
---@param list T[]
---@param key_of fun(item: T): any
---@return T[][] groups of the items with one key, in the order of their first members
function lists.groups(list, key_of)
  local groups, by_key = {}, {}
  for i = 1, #list do
    local item = list[i]
    local key = key_of(item)
    local group = by_key[key]
    if group then
      group[#group + 1] = item
    else
      group = { item }
      groups[#groups + 1], by_key[key] = group, group
    end
  end
  return groups
end

---@param items table[]
---@param same fun(a: table, b: table): boolean
---@return table[][] stretches of neighbours that are the same
function lists.stretches(items, same)
  local stretches = {}
  for i, item in ipairs(items) do
    if i == 1 or not same(items[i - 1], item) then stretches[#stretches + 1] = {} end
    table.insert(stretches[#stretches], item)
  end
  return stretches
end

---@param parts table[][]
---@return table[]
function lists.flattened(parts)
  local all = {}
  for _, list in ipairs(parts) do table.move(list, 1, #list, #all + 1, all) end
  return all
end

---@param faces Face[]
---@return number
function lists.area(faces)
  local sum = 0
  for i = 1, #faces do
    sum = sum + faces[i].area
  end
  return sum
end

---@param faces Face[] the pieces of one round surface
---@return number degrees that they go round together
function lists.sweep(faces)
  local sum = 0
  for i = 1, #faces do
    sum = sum + faces[i].sweep
  end
  return math.min(sum, 360)
end

---Whether one list of scores beats another. The first that differs by more than noise decides.
---@param scores number[]
---@param others number[]?
---@return boolean
function lists.beats(scores, others)
  if not others then return true end
  for i = 1, #scores do
    local a, b = scores[i], others[i]
    local noise = 1e-5 * (a < 0 and 1 - a or 1 + a)
    if a - b > noise or b - a > noise then return a > b end
  end
  return false
end

---The few best items, best first. That is far quicker than sorting them all.
---@generic T
---@param list T[]
---@param most integer
---@param scores_of fun(item: T): number[] as for lists.beats
---@return T[]
function lists.best(list, most, scores_of)
  local best, best_scores = {}, {}
  for i = 1, #list do
    local item = list[i]
    local at, scores = #best + 1, scores_of(item)
    while at > 1 and lists.beats(scores, best_scores[at - 1]) do
      best[at], best_scores[at], at = best[at - 1], best_scores[at - 1], at - 1
    end
    best[at], best_scores[at] = item, scores
    best[most + 1], best_scores[most + 1] = nil, nil
  end
  return best
end

---The seed and all that can be reached from it. Each item is marked as seen.
---@generic T
---@param seed T
---@param seen table<T, any>
---@param next_to fun(item: T): T[]
---@return T[]
function lists.flood(seed, seen, next_to)
  local found, done = { seed }, 0
  seen[seed] = true
  while done < #found do
    done = done + 1
    local around = next_to(found[done])
    for i = 1, #around do
      local item = around[i]
      if not seen[item] then
        found[#found + 1], seen[item] = item, true
      end
    end
  end
  return found
end

---A function of a solid, or of its profile, that is worked out once.
---@generic K, T
---@param compute fun(subject: K): T
---@return fun(subject: K): T
function lists.once(compute)
  local known = {}
  return function(subject)
    local value = known[subject]
    if not value then
      value = compute(subject)
      known[subject] = value
      sharing.note(value, "part", 3)
    end
    return value
  end
end

---@param words string with spaces between them
---@return table<string, true>
function lists.word_set(words)
  local set = {}
  for word in words:gmatch "%S+" do set[word] = true end
  return set
end

---@generic T
---@param list T[]
---@return T[] distinct each once, where it first comes
function lists.distinct(list)
  local kept, seen = {}, {}
  for _, item in ipairs(list) do
    if not seen[item] then
      kept[#kept + 1], seen[item] = item, true
    end
  end
  return kept
end

---@param faces Face[]
---@return Face[][] groups those on one surface together, in the order of their first faces
function lists.by_surface(faces) return faces[1] and faces_native.by_surface(faces) or {} end

---@param faces Face[]
---@return Face[] free those that no feature has taken
function lists.free(faces) return tables.lacking(faces, "feature") end

---@param faces Face[]
---@return boolean
function lists.any_taken(faces) return tables.any_has(faces, "feature") end

return lists
