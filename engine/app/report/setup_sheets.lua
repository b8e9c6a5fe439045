-- A plan to print: a page for the route, then one for each setup with a picture of the work in its
-- holding, the zero, the tools and the operations.
local draw_setup = require "app.report.setup_picture"
local escaped = require("app.base.markup").escaped
local lists = require "app.base.lists"
local name_stock = require "app.write.name_stock"
local name_tool = require "app.write.name_tool"
local name_work = require "app.write.name_work"
local path = require "app.base.path"
local route_sheet = require "app.write.route_sheet"

-- Each picture draws the whole part again, so a plan of very many setups has only its first drawn.
local MOST_PICTURED = 24

local STYLE = [[
body { font: 10pt/1.35 system-ui, sans-serif; color: #111; max-width: 190mm; margin: 0 auto; }
section { break-after: page; padding: 4mm 0; }
section:last-child { break-after: auto; }
h1, h2 { font-size: 14pt; margin: 0 0 2mm; border-bottom: 2px solid; }
h2 small { float: right; font-weight: normal; font-size: 9pt; padding-top: 4pt; }
h3 { font-size: 10pt; margin: 4mm 0 1mm; }
p { margin: 1mm 0; }
svg { width: 50%; font-size: 12px; }
table { border-collapse: collapse; width: 100%; font-size: 9pt; }
th, td { border: 1px solid #999; padding: 1px 4px; text-align: left; }
tr { break-inside: avoid; }
td:first-child { white-space: nowrap; }
.number { text-align: right; }
.key { font-size: 8pt; color: #444; }
@page { margin: 10mm; }
]]

---@param title string
---@param headings (string|{[1]: string, right: boolean})[]
---@param rows (string|number)[][]
---@return string
local function table_of(title, headings, rows)
  if not rows[1] then return "" end
  local function line(tag, cells)
    local parts = {}
    for i, heading in ipairs(headings) do
      local cell = type(cells[i]) == "table" and cells[i][1] or cells[i] or ""
      parts[i] = ("<%s%s>%s</%s>"):format(tag, type(heading) == "table" and ' class="number"' or "",
        escaped(tostring(cell)), tag)
    end
    return "<tr>" .. table.concat(parts) .. "</tr>\n"
  end
  return ("<h3>%s</h3>\n<table><thead>%s</thead><tbody>%s</tbody></table>\n"):format(escaped(title),
    line("th", headings), table.concat(lists.map(rows, function(row) return line("td", row) end)))
end

---@param label string
---@param text string
---@return string
local function fact(label, text) return ("<p><b>%s:</b> %s</p>\n"):format(label, escaped(text)) end

---@param plan Plan
---@param u Units
---@return (string|number)[][]
local function route_rows(plan, u)
  local rows = {}
  for id = 0, #plan.setups do
    local setup = plan.setups[id]
    rows[#rows + 1] = setup
      and { setup.machine.name, route_sheet.title(setup), ("%.1f"):format(setup.minutes) }
    for _, work in ipairs(plan.whole_part) do
      rows[#rows + 1] = work.after_setup == id
        and { work.machine.name, name_work(work, u), ("%.1f"):format(work.minutes) } or nil
    end
  end
  return rows
end

---@param plan Plan
---@param title string
---@param u Units
---@return string
local function route_page(plan, title, u)
  local parts = {
    ("<section><h1>%s</h1>\n"):format(escaped(title)),
    fact("Material", (plan.material:gsub("_", " "))), fact("Stock", name_stock(plan.stock, u)),
    fact("Time", ("%.1f minutes for each part, without setting"):format(plan.minutes)
      .. (plan.cycle_minutes and ("; the programs take %.1f"):format(plan.cycle_minutes) or "")),
    table_of("Route", { "At", "Work", { "Min" }, "Done by" }, route_rows(plan, u)),
  }
  for _, list in ipairs(route_sheet.findings(plan, u)) do
    parts[#parts + 1] = table_of(list.title, list.headings, list.rows)
  end
  return table.concat(parts) .. "</section>\n"
end

---@param setup Setup
---@param u Units
---@return (string|number)[][]
local function tool_rows(setup, u)
  local tools, needed = {}, {}
  for _, operation in ipairs(setup.operations) do
    local tool = operation.tool
    if tool then
      tools[#tools + 1] = not needed[tool] and tool or nil
      needed[tool] = math.max(needed[tool] or 0,
        operation.reach or operation.volume and operation.depth or 0)
    end
  end
  local function length(mm)
    return mm and mm > 0 and u.length(math.ceil(mm * 10 - 0.01) / 10) or ""
  end
  return lists.map(tools, function(tool)
    return { tool.number or "", name_tool(tool, u), tool.material,
      tool.diameter and u.length(tool.diameter) or "", length(tool.flute_length),
      length(tool.reach), length(needed[tool]), tool.note or "" }
  end)
end

---@param setup Setup
---@param solid Solid
---@param u Units
---@return string
local function zero_words(setup, solid, u)
  local is_on_axis = solid.profile and parallel(solid.profile.axis, setup.z)
  return ("%s, at %s in the model. X lies along the model's %s."):format(
    is_on_axis and "On the axis, at the finished end"
      or "Over the middle of the finished part, level \z
    with its top", u.point(setup.origin), require("app.base.units").direction(setup.x))
end

---@param setup Setup
---@param u Units
---@return string html how far apart the jaws are, and how near they come to the zero
local function jaw_words(setup, u)
  local jaws = lists.filter(setup.holding, function(box)
    return box.presses and box.presses[3] == 0
  end)
  if not jaws[2] then return "" end
  local gap = math.max(jaws[1].min[2] - jaws[2].max[2], jaws[2].min[2] - jaws[1].max[2])
  local words = ("They end at Z %s %s."):format(u.length(jaws[1].max[3]), u.name)
  return fact("Jaws", jaws[3] and words
    or ("They are %s %s apart. %s"):format(u.length(gap), u.name, words))
end

---@param plan Plan
---@param setup Setup
---@param drawn Subject
---@param title string
---@param u Units
---@return string
local function setup_page(plan, setup, drawn, title, u)
  local parts = { ("<section><h2>Setup %d of %d: %s <small>%s</small></h2>\n"):format(setup.id,
    #plan.setups, escaped(setup.machine.name), escaped(title)) }
  if setup.origin then
    local lead = setup.indexed_from
    lists.append(parts, {
      fact("Held by", route_sheet.holding(setup)
        .. (lead and (", still clamped as in setup %d"):format(lead.id) or "")),
      fact("Zero", zero_words(setup, drawn.solid, u)),
      jaw_words(setup, u),
      setup.id <= MOST_PICTURED and draw_setup(drawn, plan.stock, setup)
        .. '<p class="key">The part is shown finished. Blue faces are cut in this setup, orange \z
        ones are gripped, and a dashed box is the stock as it was sawn.</p>\n' or nil,
    })
  end
  parts[#parts + 1] = table_of(("Tools (%s)"):format(u.name),
    { "T", "Tool", "Material", { "Ø" }, { "Flute length" },
    { "Reach" }, { "Reach needed" }, "Note" }, tool_rows(setup, u))
  parts[#parts + 1] = table_of(("Operations (%s)"):format(u.name), route_sheet.headings(u),
    lists.map(route_sheet.batches(setup), function(batch) return route_sheet.row(batch, u) end))
  return table.concat(parts) .. "</section>\n"
end

---@param plan Plan
---@param job Job
---@return string html
return function(plan, job)
  local drawn, u = assert(job.subject), job.units
  local title = path.name(job.path) .. (job.solid.name ~= "" and ": " .. job.solid.name or "")
  local pages = lists.map(plan.setups, function(setup)
    return setup_page(plan, setup, drawn, title, u)
  end)
  return ('<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>%s</title>\n\z
    <style>\n%s</style></head><body>\n%s%s</body></html>\n'):format(escaped(title), STYLE,
    route_page(plan, title, u), table.concat(pages))
end
