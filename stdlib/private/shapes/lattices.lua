-- Rows and grids of like features.
local lists = require "app.base.lists"
local records = require "private.records"
local tables = require "native.tables"

local lattices = {}

---@class Cell
---@field feature Feature
---@field column integer
---@field row integer

local COLUMN_MOVES, ROW_MOVES = { 1, -1, 0, 0 }, { 0, 0, 1, -1 }
-- No row has so many features, so a row and a column make one key.
local STRIDE = 1 << 24

---@param spots Places
---@param seed Feature
---@param tolerance number
---@return Vector? step to its nearest neighbour
---@return Vector? across to the nearest square to that
local function steps_from(spots, seed, tolerance)
  local step = spots:step_to_like(seed, tolerance)
  return step, step and spots:step_to_like(seed, tolerance, step)
end

---@param members Feature[] row by row
---@param step Vector
---@param across Vector?
---@param rows integer
---@param columns integer
---@return Array
local function array_of(members, step, across, rows, columns)
  local is_grid = rows > 1
  return records.array {
    shape = is_grid and "grid" or "linear", members = members, origin = members[1].origin,
    pitch = step.length, pitch2 = is_grid and across and across.length or nil,
    rows = is_grid and rows or nil, columns = is_grid and columns or nil,
    missing = rows * columns - #members,
  }
end

---@param spots Places
---@param row Feature[]
---@param step Vector
---@param tolerance number
---@return Feature[]? row that lies a step on
local function shifted(spots, row, step, tolerance)
  local first = spots:beside(row[1], step, tolerance)
  if not first then return nil end
  local moved = { first }
  for i = 2, #row do
    moved[i] = spots:beside(row[i], step, tolerance)
    if not moved[i] then return nil end
  end
  return moved
end

---A row that repeats at a step as far as it can, both ways.
---@param spots Places
---@param row Feature[]
---@param step Vector
---@param tolerance number
---@return Feature[] members row by row
local function repeated(spots, row, step, tolerance)
  local back, members = -step, {}
  local first, other = row, shifted(spots, row, back, tolerance)
  while other do
    first, other = other, shifted(spots, other, back, tolerance)
  end
  other = first
  while other do
    lists.append(members, other)
    other = shifted(spots, other, step, tolerance)
  end
  return members
end

---The row through a feature, with as many whole rows as lie beside it.
---@param spots Places
---@param seed Feature
---@param tolerance number
---@return Array?
function lattices.whole(spots, seed, tolerance)
  local step, across = steps_from(spots, seed, tolerance)
  if not step then return nil end
  local row = repeated(spots, { seed }, step, tolerance)
  local members = across and repeated(spots, row, across, tolerance) or row
  return array_of(members, step, across, #members // #row, #row)
end

---@param cells table[]
---@return table[] cells row by row
local function in_order(cells)
  local keys = tables.new(#cells, 0)
  for i = 1, #cells do keys[i] = cells[i].row * STRIDE + cells[i].column end
  local order = tables.rising(keys)
  for i = 1, #order do order[i] = cells[order[i]] end
  return order
end

---All that can be reached from a feature by two steps, row by row.
---@param spots Places
---@param seed Feature
---@param step Vector
---@param across Vector
---@param tolerance number
---@return Cell[]
local function cells_from(spots, seed, step, across, tolerance)
  local cells, tried, done = { { feature = seed, column = 0, row = 0 } }, { [0] = true }, 0
  local moves = { step, -step, across, -across }
  while done < #cells do
    done = done + 1
    local cell = cells[done]
    for i = 1, #moves do
      local column, row = cell.column + COLUMN_MOVES[i], cell.row + ROW_MOVES[i]
      local key = row * STRIDE + column
      local feature = not tried[key] and spots:beside(cell.feature, moves[i], tolerance)
      tried[key] = true
      if feature then cells[#cells + 1] = { feature = feature, column = column, row = row } end
    end
  end
  return in_order(cells)
end

---@param cells Cell[]
---@return Feature[]
local function members_of(cells) return lists.map(cells, function(cell) return cell.feature end) end

---The grid through a feature, as far as it can be followed round its gaps.
---@param spots Places
---@param seed Feature
---@param tolerance number
---@return Array?
function lattices.with_gaps(spots, seed, tolerance)
  local step, across = steps_from(spots, seed, tolerance)
  if not (step and across) then return nil end
  local cells, left, right = cells_from(spots, seed, step, across, tolerance), 0, 0
  for _, cell in ipairs(cells) do
    left, right = math.min(left, cell.column), math.max(right, cell.column)
  end
  return array_of(members_of(cells), step, across, cells[#cells].row - cells[1].row + 1,
    right - left + 1)
end

---@param cells Cell[] with each row half a step on from the one before
---@param step Vector
---@param across Vector
---@return Array
local function staggered_array(cells, step, across)
  local left, right, first, last = math.huge, -math.huge, cells[1].row, cells[#cells].row
  for _, cell in ipairs(cells) do
    left, right = math.min(left, 2 * cell.column + cell.row),
      math.max(right, 2 * cell.column + cell.row)
  end
  local array = array_of(members_of(cells), step, across - step / 2, last - first + 1,
    (right - left) // 2 + 1)
  -- Between the same ends, every other row may have room for one less.
  for row = first, (right - left) % 2 == 0 and last or first - 1 do
    array.missing = array.missing - (row - left) % 2
  end
  array.offset = array.pitch / 2
  return array
end

---The grid through a feature in which every other row is shifted by half a pitch, as in a
---perforation. Of the ways that its rows could run, it takes the one with the fewest gaps.
---@param spots Places
---@param seed Feature
---@param tolerance number
---@return Array?
function lattices.staggered(spots, seed, tolerance)
  local a = spots:step_to_like(seed, tolerance)
  local b = a and spots:step_aside(seed, a, 5)
  if not (a and b) then return nil end
  if dot(a, b) < 0 then b = -b end
  local best
  for _, steps in ipairs { { a, b }, { b, a }, { a - b, a }, { a + b, a } } do
    local step, across = steps[1], steps[2]
    if near(dot(across, step.unit), step.length / 2, tolerance) then
      local cells = cells_from(spots, seed, across, step - across, tolerance)
      for _, cell in ipairs(cells) do cell.column, cell.row = cell.row, cell.column - cell.row end
      local array = staggered_array(in_order(cells), step, across)
      if not best or array.missing < best.missing then best = array end
    end
  end
  return best and best.rows and best or nil
end

return lattices
