-- The route sheet: a plan for people to read.
local columns = require "app.base.columns"
local graph = require "app.plan.graph"
local lists = require "app.base.lists"
local name_stock = require "app.write.name_stock"
local name_tool = require "app.write.name_tool"
local name_work = require "app.write.name_work"
local units = require "app.base.units"
local wording = require "app.base.wording"

-- A row names at most this many runs of feature numbers.
local MOST_RANGES, MOST_IN_FINDINGS = 3, 12
local FEED_FORMATS = { mm = "%.0f", cm = "%.1f", m = "%.3f", ["in"] = "%.1f" }
-- The ways in which a rule's words give a size with no unit.
local SIZES = { "Ø[%d.]*%d", " R[%d.]*%d", "±[%d.]*%d", "%d/[+-]?[%d.]*%d" }

local route_sheet = {}

local counted = wording.how_many

---@param numbers integer[]
---@param most number? so many runs are named
---@return string such as "1-4, 7"
local function ranges(numbers, most)
  table.sort(numbers)
  local runs, parts = lists.stretches(numbers, function(a, b) return b - a <= 1 end), {}
  most = most or #runs == MOST_RANGES + 1 and #runs or MOST_RANGES
  for i = 1, math.min(#runs, most) do
    local first, last = runs[i][1], runs[i][#runs[i]]
    parts[i] = first == last and tostring(first) or first .. "-" .. last
  end
  return table.concat(parts, ", ") .. (#runs > most and ", ..." or "")
end

---@param features Feature[] of one type
---@param most number?
---@return string such as "counterbored holes 1-4"
local function name_alike(features, most)
  local ids, name = {}, wording.name(features[1])
  for i, feature in ipairs(features) do
    ids[i] = feature.id
    if wording.name(feature) ~= name then name = feature.type:gsub("_", " ") end
  end
  return (#ids > 1 and wording.plural(name) or name) .. " " .. ranges(ids, most)
end

---@param items {feature: Feature?}[]
---@param most number? so many runs of numbers are named
---@return string such as "holes 1-4" or "step 1; pockets 5-7"
local function name_features(items, most)
  local features = {}
  for _, item in ipairs(items) do features[#features + 1] = item.feature end
  features = lists.distinct(features)
  if not features[1] then return "the stock" end
  local groups = lists.groups(features, function(feature) return feature.type end)
  local function name(group) return name_alike(group, most) end
  if #groups <= 2 then return table.concat(lists.map(groups, name), "; ") end
  return "features " .. ranges(lists.map(features, function(feature) return feature.id end), most)
end

---@param setup Setup
---@return string such as "vise, on faces 17, 293"
function route_sheet.holding(setup)
  if not setup.held_by then return "NOT HELD" end
  local ids = lists.map(setup.held_on, function(face) return face.id end)
  local is_half_raw = setup.has_spare_stock and #ids == 1 and setup.machine.type ~= "lathe"
  local where = is_half_raw and ("on face %d and the stock"):format(ids[1])
    or ids[1] and ("on face%s %s"):format(ids[2] and "s" or "", ranges(ids))
    or (setup.is_raw or setup.tabs) and "on the stock" or "on the part's outside"
  return ("%s, %s"):format(setup.held_by, where)
end

---@param a PlannedOperation
---@param b PlannedOperation
---@return boolean
local function share_a_row(a, b)
  return a.tool == b.tool and a.kind == b.kind and a.stage == b.stage and a.note == b.note
    and a.rpm == b.rpm and a.feed == b.feed and (a.peck == nil) == (b.peck == nil)
    and (a.feature == nil) == (b.feature == nil)
    and (a.diameter == b.diameter or near(a.diameter, b.diameter))
end

---@param batch PlannedOperation[]
---@param key string
---@param u table
---@return string such as "12" or "8-12"
local function spread(batch, key, u)
  local least, most = math.huge, -math.huge
  for _, operation in ipairs(batch) do
    local value = operation[key]
    if value then least, most = math.min(least, value), math.max(most, value) end
  end
  if least > most then return "" end
  least, most = u.length(least), u.length(most)
  return least == most and least or least .. "-" .. most
end

---Gives each reason a letter, as it is first used.
---@class Legend
---@field letters table<string, string>
---@field rows string[][]

---@param legend Legend
---@param link PlannedLink
---@return string
local function letter_for(legend, link)
  local key = link.kind .. link.reason
  if not legend.letters[key] then
    legend.letters[key] = wording.letter(#legend.rows + 1)
    table.insert(legend.rows, { legend.letters[key], link.kind, link.reason })
  end
  return legend.letters[key]
end

---For each reason, the latest operation of an earlier row that a row waits for.
---@param batch PlannedOperation[]
---@param waits LinksAt
---@param legend Legend
---@return string
local function name_waits(batch, waits, legend)
  local latest, letters = {}, {}
  for _, operation in ipairs(batch) do
    for _, link in waits, operation do
      local letter = letter_for(legend, link)
      if not latest[letter] then letters[#letters + 1] = letter end
      latest[letter] = math.max(latest[letter] or 0, link.before.id)
    end
  end
  for i, letter in ipairs(letters) do letters[i] = latest[letter] .. letter end
  return table.concat(letters, " ")
end

---@param setup Setup
---@return string
function route_sheet.title(setup)
  local title = ("Setup %d: %s"):format(setup.id, setup.machine.name)
  if not setup.direction then return title end
  title = ("%s%s, from %s"):format(title, setup.machine.lathe and " with driven tools" or "",
    units.direction(setup.direction))
  if setup.indexed_from then
    return ("%s, indexed in the clamping of setup %d"):format(title, setup.indexed_from.id)
  end
  return ("%s; %s"):format(title, route_sheet.holding(setup))
end

---@param setup Setup
---@return PlannedOperation[][] runs of like operations, which share a row
function route_sheet.batches(setup) return lists.stretches(setup.operations, share_a_row) end

---@param u table
---@return (string|table)[]
function route_sheet.headings(u)
  return {
    "Op", "Work", "On", "Tool", { "Depth", right = true }, { "Pass", right = true },
    { "rpm", right = true }, { u.name .. "/min", right = true }, { "Min", right = true },
  }
end

---@param batch PlannedOperation[]
---@param u table
---@return (string|number)[]
function route_sheet.row(batch, u)
  local first, minutes = batch[1], 0
  for _, operation in ipairs(batch) do minutes = minutes + operation.minutes end
  return {
    #batch == 1 and tostring(first.id) or first.id .. "-" .. batch[#batch].id,
    name_work(first, u), name_features(batch), name_tool(first.tool, u), spread(batch, "depth", u),
    spread(batch, first.peck and "peck" or "depth_of_cut", u), first.rpm or "",
    first.feed and FEED_FORMATS[u.name]:format(first.feed / u.scale) or "",
    ("%.2f"):format(minutes),
  }
end

---@param title string
---@param headings string[]
---@param rows string[][]
---@return string
local function section(title, headings, rows)
  if #rows == 0 then return "" end
  return "\n  " .. columns.paint(title, "bold") .. "\n" .. columns.render(headings, rows)
end

---@param setup Setup
---@param waits LinksAt
---@param legend Legend
---@param u table
---@return string
local function setup_text(setup, waits, legend, u)
  local rows = lists.map(route_sheet.batches(setup), function(batch)
    return lists.append(route_sheet.row(batch, u), { name_waits(batch, waits, legend) })
  end)
  return section(columns.plain(route_sheet.title(setup)),
    lists.append(route_sheet.headings(u), { "After" }), rows)
end

---@param items table[]
---@param key_of fun(item: table): string
---@param row_of fun(group: table[]): string[]
---@return string[][] a row for each group of items with one key
local function grouped_rows(items, key_of, row_of)
  return lists.map(lists.groups(items, key_of), row_of)
end

---Rules word their reasons in mm, which a sheet in other units has to say.
---@param text string
---@param u table
---@return string
local function marked(text, u)
  for _, size in ipairs(u.name ~= "mm" and SIZES or {}) do text = text:gsub(size, "%0 mm") end
  return text
end

---@param remarks Remark[]
---@param u table
---@return string[][]
local function remark_rows(remarks, u)
  return grouped_rows(remarks, function(remark) return remark.feature.type .. remark.reason end,
    function(group)
      return { name_features(group, MOST_IN_FINDINGS), marked(group[1].reason, u) }
    end)
end

---@param links PlannedLink[]
---@return string[][]
local function overruled_rows(links)
  local function winners(link) return table.concat(link.by, ", ") end
  return grouped_rows(links, function(link) return link.rule .. winners(link) end, function(group)
    local before, after = {}, {}
    for i, link in ipairs(group) do before[i], after[i] = link.before.id, link.after.id end
    return { group[1].rule, ranges(before) .. " before " .. ranges(after), winners(group[1]) }
  end)
end

---@param plan Plan
---@param solid Solid
---@param u table
---@return string
local function summary(plan, solid, u)
  local first, stock = plan.setups[1], solid.stock
  local profile = first and first.machine.type == "lathe" and solid.profile
  local size = profile and ("Ø%s × %s"):format(u.length(profile.diameter), u.length(profile.length))
    or ("%s × %s × %s"):format(u.length(stock.length), u.length(stock.width),
      u.length(stock.height))
  local claim = first and plan.optimal and "; no other order is cheaper"
    or ""
  local counts = ("%s, %s, %s"):format(counted(#plan.setups, "setup"),
    counted(#plan.operations, "operation"), counted(#plan.tools, "tool"))
  return ("  Material: %s; finished size %s %s\n  Stock: %s\n  %s; %.1f min; cost %.2f%s\n"):format(
    columns.plain((plan.material:gsub("_", " "))), size, u.name,
    columns.plain(name_stock(plan.stock, u)), counts, plan.minutes, plan.cost, claim)
    .. (plan.cycle_minutes and ("  The programs take %.1f of those minutes\n")
      :format(plan.cycle_minutes) or "")
end

---What a plan leaves to the planner.
---@param plan Plan
---@param u table
---@return {title: string, headings: string[], rows: string[][]}[]
function route_sheet.findings(plan, u)
  local missing = lists.map(plan.missing_tools, function(entry)
    local users = lists.map(entry.features, function(feature) return { feature = feature } end)
    return { marked(entry.tool, u), name_features(users) }
  end)
  local function of_features(title, heading, remarks)
    return { title = title, headings = { "Feature", heading }, rows = remark_rows(remarks, u) }
  end
  return {
    of_features("Remarks", "Remark", plan.remarks),
    of_features("Unfinished", "What is left", plan.unfinished),
    of_features("Unplanned", "Why", plan.unplanned),
    { title = "Missing tools", headings = { "Tool", "For" }, rows = missing },
  }
end

---@param plan Plan
---@param after integer the id of a setup, or 0
---@param u table
---@return string
local function whole_part_text(plan, after, u)
  local rows = {}
  for _, work in ipairs(plan.whole_part) do
    if work.after_setup == after then
      rows[#rows + 1] = { work.machine.name, name_work(work, u), ("%.2f"):format(work.minutes) }
    end
  end
  return section(after == 0 and "First" or "Then", { "At", "Work", { "Min", right = true } }, rows)
end

---@param plan Plan
---@param solid Solid
---@param u table the units to show
---@return string
function route_sheet.write(plan, solid, u)
  local waits, legend = graph.leaders(plan.precedences), { letters = {}, rows = {} }
  local parts = { summary(plan, solid, u) }
  parts[2] = whole_part_text(plan, 0, u)
  for _, setup in ipairs(plan.setups) do
    parts[#parts + 1] = setup_text(setup, waits, legend, u) .. whole_part_text(plan, setup.id, u)
  end
  local notes = {}
  for _, tool in ipairs(plan.tools) do
    notes[#notes + 1] = tool.note and { name_tool(tool, u), tool.note }
  end
  parts[#parts + 1] = section("Why operations wait", { "After", "Kind", "Reason" }, legend.rows)
    .. section("Rules that gave way", { "Rule", "Wanted", "Gave way to" },
      overruled_rows(plan.overruled))
    .. section("Notes on tools", { "Tool", "Note" }, notes)
  for _, list in ipairs(route_sheet.findings(plan, u)) do
    parts[#parts + 1] = section(list.title, list.headings, list.rows)
  end
  if #plan.unrecognised > 0 then
    parts[#parts + 1] = ("\n  Only roughed, where a cutter reaches: %s that no rule recognised.\n")
      :format(counted(#plan.unrecognised, "face"))
  end
  return table.concat(parts)
end

return route_sheet
