-- Finds the tools that suit a cut.
local drills = require "standards.drills"
local judgements = require "app.plan.judgements"
local lists = require "app.base.lists"
local settings = require "app.settings.config"
local sharing = require "app.base.sharing"

local toolbox = {}

-- The answers for one size of tool are remembered for so many lengths.
local MOST_LENGTHS = 100

-- Sizes that differ by less are the same; drawings round inch sizes to a hundredth of a mm.
local SAME_SIZE = 0.011
local SAME_ANGLE = 1
-- What a corner rounder that states no diameter has between its two arcs.
local ROUNDER_TIP = 6

---@class Toolbox
---@field by_type table<string, ToolFamily[]>
---@field made table<string, Tool> so that a tool is one table, however often it is found
---@field answers table<string, {sized: Tool[], by_length: table<string, Tool[]>, count: integer}>

---@param families ToolFamily[]
---@return Toolbox
function toolbox.new(families)
  local by_type = {}
  for place, family in ipairs(families) do
    local list = by_type[family.type] or {}
    by_type[family.type], list[#list + 1], family.place = list, family, place
  end
  return { by_type = by_type, made = {}, answers = {} }
end

---@param size number?
---@param least number?
---@param most number?
---@return boolean
local function is_within(size, least, most)
  return not size or size >= (least or 0) - SAME_SIZE and size <= (most or math.huge) + SAME_SIZE
end

---@param size number?
---@param wanted number?
---@param tolerance number
---@return boolean
local function matches(size, wanted, tolerance)
  return not wanted or size ~= nil and math.abs(size - wanted) <= tolerance + 1e-9
end

---@param diameter number?
---@param wanted ToolRequest
---@return boolean
local function has_diameter(diameter, wanted)
  return is_within(diameter, wanted.min_diameter, wanted.max_diameter)
    and matches(diameter, wanted.diameter, math.max(wanted.within or 0, SAME_SIZE))
end

---@param family ToolFamily
---@param wanted ToolRequest
---@return table[] sizes those of the family's that may suit, as fields of a Tool
local function sizes_of(family, wanted)
  local series, most = family.series, wanted.max_diameter
  if series == "threads" then
    local is_stocked = wanted.thread and wanted.thread.series ~= "special"
    return is_stocked and { { thread = wanted.thread } } or {}
  elseif series == "adjustable" then
    local diameter = wanted.diameter or math.min(most or math.huge, family.max_diameter or 20)
    return { { diameter = diameter, angle = wanted.angle, radius = wanted.radius } }
  elseif series then
    local inch, target = series == "inch_drills", wanted.diameter or most or math.huge
    return { drills.nearest(target, inch), drills.at_most(math.min(target, most or target), inch) }
  end
  local list = family.diameters or family.widths or family.radii
  if not list then return { {} } end
  local key, sizes = family.diameters and "diameter" or family.widths and "width" or "radius", {}
  for _, size in ipairs(list) do
    if key ~= "diameter" or has_diameter(size, wanted) then sizes[#sizes + 1] = { [key] = size } end
  end
  return sizes
end

---@param family ToolFamily
---@param size table
---@return string
local function name_of(family, size)
  if family.named and not next(size) then return family.name end
  if not next(size) then size = family end
  local function short(number) return ("%g"):format(math.floor(number * 1000 + 0.5) / 1000) end
  local prefix = size.thread and size.thread.name
    or family.series == "inch_drills" and size.name:gsub(" in$", "")
    or size.radius and "R" .. short(size.radius)
    or size.diameter and "Ø" .. short(size.diameter)
    or size.width and short(size.width) .. " mm"
  -- The digits that end "slitting saw 15" only tell the sets apart; its width says more.
  local bare = family.width and size.diameter and size ~= family and family.name:match "^(.+) %d+$"
  if bare then return ("%s × %s %s"):format(prefix, short(family.width), bare) end
  if size.angle then prefix = ("%s %.4g°"):format(prefix, size.angle) end
  return prefix and prefix .. " " .. family.name or family.name
end

---Gives a tool that has a diameter the usual proportions of its type, where its list has none.
---@param tool Tool changed
---@param family ToolFamily
---@param kind table
local function add_body(tool, family, kind)
  local usual = kind.flute_ratio and kind.flute_ratio * tool.diameter
  usual = usual and math.min(usual, tool.reach or usual)
  tool.flute_length = family.flute_length or tool.width or usual or tool.reach
  tool.shank = family.shank or (kind.shank_ratio or 1) * tool.diameter
  tool.holder = family.holder or tool.shank + 2 * settings.values.planning.holding.holder_wall
end

---@param family ToolFamily
---@param size table
---@return Tool
local function new_tool(family, size)
  local kind = settings.values.tool_types[family.type]
  local thread, radius = size.thread or family.thread, size.radius or family.radius
  local width = size.width or family.width
  local diameter = size.diameter or family.diameter or thread and thread.diameter
    or radius and 2 * radius + ROUNDER_TIP
  local scale = family.reach_ratio and (diameter or width)
  local tool = {
    type = family.type, diameter = diameter, radius = radius, thread = thread, width = width,
    angle = size.angle or family.angle or kind.angle, corner_radius = family.corner_radius,
    reach = family.reach or scale and family.reach_ratio * scale, number = family.number,
    flutes = family.flutes or kind.flutes, material = family.material or "hss",
    feed_factor = family.feed_factor or 1, cost = family.cost or 0, note = family.note,
    is_metric = family.series ~= "inch_drills" and not (family.named and not next(size)),
  }
  if diameter then add_body(tool, family, kind) end
  return tool
end

---A shank that is wider than the cutter cannot follow it in.
---@param tool Tool
---@param wanted ToolRequest
---@return boolean
local function cuts_deep_enough(tool, wanted)
  return not (wanted.depth and tool.flute_length and tool.shank > tool.diameter + SAME_SIZE)
    or wanted.depth <= tool.flute_length + SAME_SIZE
end

---@param tool Tool
---@param family ToolFamily
---@param wanted ToolRequest
---@return boolean
local function suits(tool, family, wanted)
  return has_diameter(tool.diameter, wanted)
    and is_within(tool.diameter, family.min_diameter, family.max_diameter)
    and matches(tool.radius, wanted.radius, SAME_SIZE)
    and matches(tool.angle, wanted.angle, SAME_ANGLE)
    and is_within(tool.width, nil, wanted.max_width)
    and (not wanted.thread or tool.thread ~= nil and tool.thread.name == wanted.thread.name)
end

---@param box Toolbox
---@param wanted ToolRequest
---@return Tool[] those that suit but for their length
local function of_size(box, wanted)
  local found = {}
  for _, family in ipairs(box.by_type[wanted.type] or {}) do
    for _, size in ipairs(sizes_of(family, wanted)) do
      local tool = new_tool(family, size)
      if suits(tool, family, wanted) then
        tool.name = name_of(family, size)
        local key = family.place .. " " .. tool.name
        box.made[key] = box.made[key] or tool
        sharing.note(box.made[key], "library")
        found[#found + 1] = box.made[key]
      end
    end
  end
  return found
end

---@param sized Tool[]
---@param wanted ToolRequest
---@return Tool[]
local function best_of(sized, wanted)
  local found = lists.filter(sized, function(tool)
    return is_within(tool.reach, wanted.reach, nil) and cuts_deep_enough(tool, wanted)
  end)
  local is_fixed = wanted.diameter or wanted.thread or wanted.pick
  local most, tools, sizes = is_fixed and 1 or settings.values.planning.tool_choices, {}, {}
  local function scores_of(tool) return (judgements.ask("tool", tool, wanted)) end
  for _, tool in ipairs(lists.best(found, #found, scores_of)) do
    local size = wanted.max_width and tool.width or tool.diameter or tool.width or 0
    if #tools < math.max(most, 1) and not sizes[size] then tools[#tools + 1] = tool end
    sizes[size] = true
  end
  return tools
end

---The best tools for a request, the best first.
---@param box Toolbox
---@param wanted ToolRequest
---@return Tool[]
function toolbox.find(box, wanted)
  local key = ("%s %s %s"):format(wanted.type, wanted.thread and wanted.thread.name, wanted.pick)
    .. string.pack("fffffff", wanted.diameter or -1, wanted.within or -1,
      wanted.min_diameter or -1, wanted.max_diameter or -1, wanted.max_width or -1,
      wanted.angle or -1, wanted.radius or -1)
  local known = box.answers[key] or { sized = of_size(box, wanted), count = 0, by_length = {} }
  box.answers[key] = known
  local lengths = string.pack("ff", wanted.reach or -1, wanted.depth or -1)
  if not known.by_length[lengths] then
    if known.count % MOST_LENGTHS == 0 then known.by_length = {} end
    known.by_length[lengths], known.count = best_of(known.sized, wanted), known.count + 1
  end
  return known.by_length[lengths]
end

---A tool that the shop lacks, so that a route can go on to show what else it would need.
---@param wanted ToolRequest
---@return Tool
function toolbox.imagine(wanted)
  local most = wanted.max_diameter and wanted.max_diameter < math.huge and wanted.max_diameter
  return new_tool({ name = wanted.type, type = wanted.type }, {
    diameter = wanted.diameter or most or wanted.min_diameter, width = wanted.max_width,
    radius = wanted.radius, angle = wanted.angle, thread = wanted.thread,
  })
end

local PHRASES = {
  { "diameter", "of Ø%.4g" }, { "min_diameter", "from Ø%.4g" }, { "max_diameter", "up to Ø%.4g" },
  { "radius", "of R%.4g" }, { "angle", "with an angle of %.4g°" },
  { "max_width", "at most %.4g mm wide" }, { "reach", "that reaches %.4g mm" },
}

---@param wanted ToolRequest
---@return string such as "drill of Ø10 that reaches 60 mm"
function toolbox.describe(wanted)
  local words = { wanted.thread and wanted.thread.name or nil }
  words[#words + 1] = wanted.type:gsub("_", " ")
  for _, phrase in ipairs(PHRASES) do
    local size = wanted[phrase[1]]
    if size and size < math.huge then words[#words + 1] = phrase[2]:format(size) end
  end
  return table.concat(words, " ")
end

---Says what was not found.
---@param wanted ToolRequest
---@return string
function toolbox.lack(wanted) return "there is no " .. toolbox.describe(wanted) end

---@param problem string?
---@return string? tool the one that a problem says is lacking
function toolbox.lacked(problem)
  local tool = problem and problem:match "^there is no (.+)"
  return tool and not tool:find "^machine " and tool or nil
end

return toolbox
