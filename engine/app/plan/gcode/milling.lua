-- The cutter for a contour, and its passes.
local chains = require "app.base.planar.chains"
local lap = require "app.plan.gcode.lap"
local toolbox = require "app.plan.toolbox"
local units = require "app.base.units"
local zones = require "app.plan.gcode.zones"

local milling = {}

---@class Milling
---@field tool Tool
---@field number integer?
---@field conditions Conditions
---@field pass Piece[] the same at each depth, from its first lead to its last
---@field side "left"|"right"|nil of the pass, to which the control must offset the cutter
---@field depths number[]

-- A control refuses to compensate into an arc or a corner that the cutter fills exactly.
local MARGIN = 0.02
local MOST_NAMED, MOST_PASSES = 5, 2000

---A tool of a size that the tool list does not have.
---@param kind string
---@param diameter number
---@param material string
---@return Tool
function milling.unlisted_tool(kind, diameter, material)
  local type_of_tool = require("app.settings.config").values.tool_types[kind]
  return {
    name = ("Ø%s %s"):format(units.number(diameter), kind:gsub("_", " ")), type = kind,
    diameter = diameter, material = material, flutes = type_of_tool.flutes,
    angle = type_of_tool.angle, feed_factor = 1, cost = 0,
  }
end

---@param setup GcodeSetup
---@param wanted ToolRequest
---@return Tool?
local function find_cutter(setup, wanted)
  wanted.type, wanted.reach = "end_mill", setup.depth
  local tool = toolbox.find(setup.settings.tools, wanted)[1]
  if tool then return tool end
  wanted.reach = nil
  tool = toolbox.find(setup.settings.tools, wanted)[1]
  if tool then
    setup.warn(("no end mill of Ø%s in the tool list reaches %s deep; use a longer one")
      :format(setup.units.length(tool.diameter), setup.units.length(setup.depth)))
  end
  return tool
end

---@param setup GcodeSetup
---@param diameter number
---@return string
local function gouges(setup, diameter)
  local length, named, count = setup.units.length, {}, 0
  for _, zone in ipairs(setup.tightest) do
    if zone.largest < diameter + (setup.settings.compensation and MARGIN or 0) then
      count = count + 1
      if count <= MOST_NAMED then
        local name = zones.describe(zone, setup.units, setup.place_of(zone))
        named[count] = ("the %s (at most Ø%s)"):format(name, length(zone.largest))
      end
    end
  end
  local places = table.concat(named, ", ")
    .. (count > #named and (" and %d more"):format(count - #named) or "")
  if count > 0 and setup.largest >= diameter then
    return ("a Ø%s cutter exactly fills %s, and cutter compensation would gouge or stop there; \z
      give a smaller --cutter, or --set gcode.compensation=false"):format(length(diameter), places)
  end
  return ("a Ø%s cutter would gouge %s; give a smaller --cutter%s"):format(length(diameter),
    count > 0 and places or "the contour",
    count > 0 and (", below %s mm"):format(units.number(setup.largest)) or "")
end

---@param setup GcodeSetup
---@return Tool?
---@return string? refusal
local function choose_cutter(setup)
  local settings = setup.settings
  local most = (setup.largest or math.huge) - (settings.compensation and MARGIN or 0)
  if settings.cutter then
    if settings.cutter > most then return nil, gouges(setup, settings.cutter) end
    local tool = find_cutter(setup, { diameter = settings.cutter })
    return tool and math.abs(tool.diameter - settings.cutter) < 1e-6 and tool
      or milling.unlisted_tool("end_mill", settings.cutter, "carbide")
  end
  -- The tool list takes sizes that differ by a hundredth for the same.
  local limit = math.min(most - (settings.compensation and 0.011 or 0), settings.widest_cutter)
  local tool = find_cutter(setup, { max_diameter = limit, pick = "largest" })
  if tool and tool.diameter > most then
    tool = find_cutter(setup, { max_diameter = limit - 0.012, pick = "largest" })
  end
  if tool then return tool end
  local smallest = toolbox.find(settings.tools, { type = "end_mill", pick = "smallest" })[1]
  return nil, smallest and smallest.diameter > most
    and "no end mill in the tool list fits: " .. gouges(setup, smallest.diameter)
    or "the tool list has no end mill up to gcode.widest_cutter; add one, or give --cutter"
end

---@param setup GcodeSetup
---@return Milling?
---@return string? refusal
function milling.plan(setup)
  local settings, place = setup.settings, setup.place
  local tool, refusal = choose_cutter(setup)
  if not tool then return nil, refusal end
  local pass = lap(setup, tool.diameter / 2, settings.lead_radius * tool.diameter)
  if not pass then return nil, gouges(setup, tool.diameter) end
  local conditions = settings.conditions({ stock = setup.depth, length = 0 }, tool)
  local count = settings.pass_depth > 0 and math.ceil(setup.depth / settings.pass_depth - 1e-6)
    or conditions.passes
  if count > MOST_PASSES then
    return nil, ("a Ø%s cutter would take more than %d passes; raise gcode.pass_depth")
      :format(setup.units.length(tool.diameter), MOST_PASSES)
  end
  local depths = {}
  for i = 1, math.max(count, 1) do depths[i] = place.top - setup.depth * i / math.max(count, 1) end
  return {
    tool = tool, conditions = conditions, depths = depths,
    pass = settings.climb and pass or chains.reversed(pass),
    side = settings.compensation and (settings.climb and "left" or "right") or nil,
  }
end

return milling
