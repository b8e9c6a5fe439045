---@meta
-- The word of the rule files for mill programs (docs/programs.md).

---How a pass roughs or finishes.
---@class MillingStage
---@field depth? number the deepest cut in one level, in tool diameters. By default it is that of the tool's type
---@field stepover? number the distance between neighbouring paths, in tool diameters. By default it is that of the tool's type
---@field engagement? number a width in tool diameters. No cut of a face or by levels has a greater section than one of this width at the full `depth`. Without it, slots and corners are cut at full depth, at `programs.feeds.heavy`
---@field loops? number the greatest radius, in tool diameters, of the loops that keep a channel or a corner within `engagement`. Without it, and where no loop fits, the cutter takes shallower layers
---@field return_feed? number the feed on the way back from a loop or a layer, as a multiple of the cutting feed. By default it is 1
---@field scallop? number the height of the ridges that a ball cutter may leave, in mm. This then sets the stepover
---@field leave? number how much to leave on walls, in mm
---@field leave_floor? number how much to leave on floors, in mm
---@field slope_step? number the distance in mm between the extra levels that follow a slope
---@field ramp? number the angle at which the cutter ramps down into material. Without it, the cutter never goes down into material
---@field lead? number the radius of the arcs that lead onto and off a wall, in tool diameters
---@field steep? number an angle of slope. A ball cutter goes round the faces that are steeper, and to and fro over the others
---@field leaves? fun(operation: Operation): any says whether to keep out of the hole that an operation makes

---A setup as a milling pass sees it.
---@class MillingSetup
---@field machine Machine the machine that it is on
---@field direction Vector the direction from the work toward the spindle
---@field material string the name of the part's material
---@field width number the part's width, as the spindle sees it
---@field length number the part's length, as the spindle sees it

---The fields of a `milling_pass`.
---@class MillingPassRule
---@field summary? string the name of the cut in the program
---@field priority? number the pass with the highest priority is cut first
---@field method "face"|"levels"|"slopes"|"undercuts"|"holes" how the tool moves
---@field where? fun(setup: MillingSetup): any says whether the pass applies to a setup
---@field tools? ToolRequest[] the tools for a face, levels or slopes. Each size that suits may be used
---@field most_tools? integer how many different tools the pass may use. By default it is 1
---@field least_area? number the area in mm² that a tool must finish to be worth fetching. By default it is `programs.least_area` of the part
---@field planned_tools_above? number a share of a face. Where more than this is still left, the plan's own tool is used too, however little it does
---@field corner_share? number no tool is fetched for material that lies this near to a sharp inside corner. It is a share of the part's size, which is the square root of its area
---@field larger_tool_share? number a value to use in place of `programs.larger_tool_share`
---@field larger_tool_saves? number a larger tool goes first if it saves at least this many minutes
---@field rough? MillingStage how the pass roughs
---@field finish? MillingStage how the pass finishes
---@field planned? fun(operation: Operation): any for holes and undercuts, says whether this pass cuts an operation of the plan, with that operation's tool
---@field for_hole? fun(hole: Feature): ToolRequest? returns the drill for a hole that is not yet open

---Declares a kind of cut in a mill's program: `milling_pass "name" { ... }`.
---@param name string
---@return fun(rule: MillingPassRule)
function milling_pass(name) end
