-- `featrules holes`: a hole chart for each side.

---@type ToleranceFile?
local drawing
---@type Vector?
local only_side

local CSV_COLUMNS = { "side", "unit", "tag", "feature", "x", "y", "z" }

---@param call Call
local function prepare(call)
  require "app.recognise.features_of"
  require "app.report.holes.sheet"
  drawing = call.options.tolerances
    and require("app.import.tolerances.file").read(call.options.tolerances)
  only_side = call.options.side and require("app.report.views").direction(call.options.side)
  if call.options.side and not only_side then
    require("app.base.fail").call("--side %s: not a side; give one like +Z, -X, top or 0,1,1",
      call.options.side)
  end
  for i, column in ipairs(require("app.host.rules").active "hole_column") do
    CSV_COLUMNS[7 + i] = column.name
  end
end

---@param solid Solid
---@param job Job
---@return {sides: ChartSide[]}
local function chart_solid(solid, job)
  if drawing then
    -- A tolerance file describes one solid, so a file of several needs --solid.
    require("app.import.load").one_solid(job.part)
    require("app.import.tolerances.file").apply(drawing, solid)
  end
  local sides = require("app.report.holes.chart").of(solid, job.options.zero, job.warn, only_side)
  return { sides = sides }
end

---@param fields {sides: ChartSide[]}
---@param job Job
---@return string
local function write_table(fields, job)
  local columns, sheet = require "app.base.columns", require "app.report.holes.sheet"
  local answer = require("native.host").answer
  for i, side in ipairs(fields.sides) do
    answer((i > 1 and "\n" or "") .. columns.render({ "" },
      require("app.base.lists").map(sheet.heading(side), function(line) return { line } end)))
    columns.write(sheet.headings(), side.rows,
      function(row) return sheet.row(row, job.units) end, answer)
  end
  return fields.sides[1] and "" or only_side and "  no holes from that side\n" or "  no holes\n"
end

---@param fields {sides: ChartSide[]}
---@return table
local function json_fields(fields)
  local map = require("app.base.lists").map
  return { sides = map(fields.sides, function(side)
    local frame = side.frame
    return {
      direction = frame.z, origin = frame.origin, x = frame.x, y = frame.y, zero = side.zero,
      holes = require("native.json").mapped(side.rows, function(row)
        local hole = { tag = row.tag, feature = row.feature.id, x = row.x, y = row.y, z = row.z }
        for name, value in pairs(row.cells) do hole[name] = value end
        return hole
      end),
    }
  end) }
end

---A chart goes to the shop floor, so unlike other CSV it follows --units.
---@param row ChartRow
---@param job Job
---@return table
local function csv_row(row, job)
  local units, chart = require "app.base.units", require "app.report.holes.chart"
  local unit = units.named[job.options.units or "mm"]
  local function scaled(mm) return tonumber(unit.length(mm)) end
  local cells = chart.cells(row.hole, unit)
  for _, column in ipairs(require("app.host.rules").active "hole_column") do
    local value = cells[column.name]
    if type(value) == "number" and (column.shows or "length") == "length" then
      cells[column.name] = scaled(value)
    end
  end
  -- A cell that starts with a sign would be taken for a formula.
  cells.side = units.direction(row.hole.axis):gsub("^([+-])(%a)$", "%2%1")
  cells.unit, cells.tag, cells.feature = unit.name, row.tag, row.feature.id
  cells.x, cells.y, cells.z = scaled(row.x), scaled(row.y), scaled(row.z)
  return cells
end

---@type Command
return {
  summary = "a hole chart for each side, from a chosen zero",
  usage = "PART...",
  description = "Lists each hole's place and sizes as they are seen from the spindle. Like holes \z
    share a letter.",
  examples = {
    { "featrules holes bracket.stp", "from the lower left corner of each side" },
    { 'featrules holes bracket.stp --zero "the Ø8 hole" --units in', "from a hole, in inches" },
    { "featrules holes bracket.stp --side +Z -o top.dxf", "one side, as a drawing" },
  },
  options = {
    { name = "zero", value = "WHERE",
      help = 'a corner as "lower left", centre, origin, x,y,z, "hole 7" or "datum A"' },
    { name = "side", value = "SIDE", help = "only the holes that it reaches, as +Z or top" },
    { name = "tolerances", value = "FILE", help = "datums, threads and fits, in YAML" },
  },
  rules = { "recognition", "hole_charts" },
  prepare = prepare,
  solid = chart_solid,
  formats = {
    { name = "table", write = write_table },
    { name = "json", fields = json_fields },
    {
      name = "csv", columns = CSV_COLUMNS, has_ruled_columns = true, row = csv_row,
      rows = function(fields)
        local lists = require "app.base.lists"
        return lists.flattened(lists.map(fields.sides, function(side) return side.rows end))
      end,
    },
    {
      name = "dxf", one_solid = true,
      write = function(fields, job)
        if not fields.sides[1] then require("app.base.fail").input("there are no holes to draw") end
        return require "app.report.holes.drawing"(fields.sides, job.solid, job.units)
      end,
    },
  },
}
