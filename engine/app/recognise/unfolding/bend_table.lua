-- Reads a bend table that a spreadsheet has saved (docs/sheet-metal.md).
local document = require "app.settings.document"
local file = require "native.file"
local lists = require "app.base.lists"
local path_of = require "app.base.path"
local settings = require "app.settings.config"
local spreadsheet = require "app.import.spreadsheet"
local trials = require "private.sheet.trials"
local units = require "app.base.units"

local bend_table = {}

local KEYS = {}
for key, headings in pairs {
  thickness = "thickness sheet_thickness material_thickness t s dicke blechdicke",
  radius = "radius inside_radius inner_radius bend_radius inside_bend_radius r ri biegeradius",
  angle = "angle bend_angle winkel biegewinkel",
  deduction = "deduction bend_deduction bd biegeabzug",
  allowance = "allowance bend_allowance ba",
  k_factor = "k_factor kfactor k k_faktor",
  material = "material werkstoff",
} do
  for heading in headings:gmatch "%S+" do KEYS[heading] = key end
end

local INCH = units.MM_PER_INCH
local SCALES = {
  mm = 1, cm = 10, ["in"] = INCH, inch = INCH, inches = INCH, ['"'] = INCH, ["°"] = 1, deg = 1,
  degrees = 1,
}
local IS_EMPTY = { [""] = true, ["-"] = true, ["–"] = true, ["n/a"] = true }

---@alias BendColumns table<string, {place: integer, unit: string?}>

---@param row Row
---@return BendColumns
---@return string? repeated a key that two columns have
local function columns_of(row)
  local columns, repeated = {}, nil
  for place, cell in ipairs(row) do
    local name, unit = cell:lower():gsub("[.:*]", ""):match "^(.-)%s*[%(%[](.-)[%)%]]$"
    name = document.plain_name(name or cell:gsub("[.:*]", ""))
    local stem, ending = name:match "^(.-),?_([^_]+)$"
    if not KEYS[name] and SCALES[ending or ""] then name, unit = stem, ending end
    local key = KEYS[name]
    if key and columns[key] then repeated = key end
    if key then columns[key] = { place = place, unit = unit } end
  end
  return columns, repeated
end

---Finds the row of headings, under any title, and with it the separator.
---@param text string
---@param path string
---@return Row[] rows below the headings
---@return BendColumns
---@return Row headings
local function table_in(text, path)
  local function at(line) return document.entry { path = path, line = line, status = 2 } end
  if text:find "^PK\3\4" then at():refuse("this is a workbook; save the sheet as CSV") end
  for _, separator in ipairs(spreadsheet.SEPARATORS) do
    local rows, bad_line = spreadsheet.rows(text, separator)
    for place, row in ipairs(rows) do
      local columns, repeated = columns_of(row)
      if columns.thickness and columns.radius then
        if bad_line then at(bad_line):refuse("a quote is opened and never closed; close it") end
        if repeated then at(row.line):refuse("two columns give the %s; remove one", repeated) end
        return table.move(rows, place + 1, #rows, 1, {}), columns, row
      end
    end
  end
  error(at(1):refuse('no row of headings has a "thickness" and a "radius"; start with \z
    thickness,radius,angle,deduction'))
end

---A row such as "mm,mm,deg" under the headings.
---@param row Row?
---@param columns BendColumns changed
---@return boolean
local function take_units(row, columns)
  if not row then return false end
  local function unit_in(place) return ((row[place] or ""):lower():gsub("[%(%)%[%]]", "")) end
  if not SCALES[unit_in(columns.thickness.place)] then return false end
  for _, column in pairs(columns) do
    if SCALES[unit_in(column.place)] then column.unit = unit_in(column.place) end
  end
  return true
end

---@param entry DocumentEntry with the text of a cell
---@param unit string? of its column
---@return number
local function number_in(entry, unit)
  local minus, digits, own_unit = entry.value:gsub("−", "-"):match "^(%-?)([%d.,]+)%s*(%D*)$"
  if digits and (own_unit == "" or SCALES[own_unit:lower()]) then
    entry.value, unit = digits, own_unit ~= "" and own_unit:lower() or unit
  end
  if unit and not SCALES[unit] then
    entry:refuse('"%s" is no unit for %s; use mm or in', unit, entry.name)
  end
  return entry:number() * SCALES[unit or "mm"] * (minus == "-" and -1 or 1)
end

---@param row Row
---@param columns BendColumns
---@param path string
---@return BendTrial
local function trial_in(row, columns, path)
  local fields = {}
  for key, column in require("app.base.sorted").pairs(columns) do
    local cell = row[column.place] or ""
    local entry = document.entry {
      path = path, line = row.line, status = 2, value = cell, name = "the " .. key,
    }
    if not IS_EMPTY[cell:lower()] then
      fields[key] = key == "material" and cell
        or number_in(entry, key ~= "k_factor" and column.unit or nil)
    end
  end
  -- A spreadsheet often works out all three from the one that was measured.
  if fields.deduction then fields.allowance = nil end
  if fields.deduction or fields.allowance then fields.k_factor = nil end
  return trials.checked(fields, path, row.line)
end

---@param path string
---@return BendTrial[]
local function read(path)
  local rows, columns, headings = table_in(document.read_text(path, 2), path)
  local found, first = {}, columns.thickness.place
  for place = take_units(rows[1], columns) and 2 or 1, #rows do
    local row = rows[place]
    if table.concat(row, "", #headings + 1) ~= "" then
      document.entry { path = path, line = row.line, status = 2 }:refuse("this row has more cells \z
        than there are headings; put quotes round any value that holds the separator")
    end
    local is_note = table.concat(row, "", 2) == "" and not row[1]:find "^[%d.,]+$"
    local is_blank = not lists.find(row, function(cell) return not IS_EMPTY[cell:lower()] end)
    if not is_note and not is_blank and row[first] ~= headings[first] then
      found[#found + 1] = trial_in(row, columns, path)
    end
  end
  if not found[1] then
    document.entry { path = path, line = headings.line, status = 2 }
      :refuse("it lists no bends; add some")
  end
  return found
end

---The rows of `sheet.bend_table_file`, which is looked for beside the file that names it.
---@return BendTrial[]
function bend_table.configured()
  local name = settings.values.sheet.bend_table_file
  if name == "" then return {} end
  local beside = path_of.join(path_of.folder(settings.place "sheet.bend_table_file" or ""), name)
  return read(not name:find "^/" and file.kind(beside) and beside or name)
end

return bend_table
