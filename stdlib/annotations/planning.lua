---@meta
-- The words of a planning rule file (docs/planning-rules.md).

---One of the machines or work places in the configuration.
---@class Machine
---@field name string its name in the configuration
---@field type string "mill", "drill", "lathe", or the type of a place with no spindle
---@field rate number the cost of an hour
---@field max_rpm number? the top speed of its spindle. It is nil at a place with no spindle, such as a bench
---@field rotary_axes integer how many rotary axes it has for indexing the work
---@field lathe Machine|false a lathe's driven tools count as a mill of their own, and this is then the lathe that has them
---@field [string] any what else the configuration gives it

---A state that a feature must be brought to, on one machine and from one direction. The first goal
---is the finished feature, and each operation's `needs` makes a rougher goal from it. The new goal
---keeps every field that `needs` does not set, and `false` clears a field. docs/planning-rules.md
---lists the further fields of each form.
---@class Goal: Demands
---@field form string what is to be made, such as "bore". For the first goal it is the feature's type
---@field feature Feature? the feature that is being made. It is nil for the forms "material", "setup" and "part"
---@field solid Solid the part
---@field faces Face[] the faces that are to be cut
---@field machine Machine the machine that is to cut them
---@field direction Vector the direction from the work toward the spindle
---@field blank Blank the stock that the part is cut from
---@field treatments Treatment[]? the treatments that `--treatment` asks for
---@field hardened boolean? one of those treatments hardens the part
---@field way_in Vector? the direction in which the feature itself opens, if the spindle stands on another side of it
---@field optional boolean? the plan may do without this goal. If it cannot be reached, the rest is planned and the plan says what is left
---@field [string] any

---Describes the tool that a cut wants, as in `{ type = "drill", diameter = 5 }`. The planner looks
---for such a tool among the shop's.
---@class ToolRequest
---@field type string one of `tool_types` in the configuration
---@field diameter number? asks for a tool of just this diameter
---@field within number? how far the tool's size may be from `diameter`
---@field min_diameter number? the smallest diameter that will do
---@field max_diameter number? the largest diameter that will do
---@field max_width number? the widest tool that will do, as for a grooving insert
---@field reach number? the least depth that it must cut to
---@field depth number? the depth that is really cut. The planner sets this when it has raised `reach` to keep the holder clear
---@field angle number? the angle that the tool must have, as for a countersink
---@field radius number? the radius that the tool must have, as for a corner-rounding cutter
---@field thread Thread? the thread that a tap or a die must cut
---@field pick "smallest"|"largest"|nil which to take when several tools fit. By default the search chooses among the three largest

---What an operation does. Its time is that of feeding along `length` and over `area`, once for each
---pass that is needed to remove `stock`. If it has neither a length nor an area, the tool feeds
---down `depth`, as a drill does.
---@class Cut
---@field kind string what the route sheet calls it, such as "drill" or "mill"
---@field stage "rough"|"finish"|nil whether it roughs or finishes
---@field tool ToolRequest? the tool that it needs. Work that gives its `minutes` needs none
---@field minutes number? a fixed time, in place of one that is worked out from feeds
---@field place string? the type of work place that does it, after all the cutting
---@field clears number? makes this a roughing cut that takes all the stock that its cutter reaches. The cut is made only if there is at least this volume to take
---@field volume number? the volume to remove
---@field from Vector? the direction from which the tool comes in, if that is not the spindle's
---@field diameter number? the diameter that it leaves. By default this is the tool's, if the tool was asked for by its size
---@field depth number? how deep it cuts
---@field length number? the length of the tool's path in one pass
---@field area number? the area that the tool covers in one pass
---@field stock number? the thickness to remove
---@field allowance number? what it leaves for finishing
---@field peck number? the depth of each peck
---@field pitch number? the pitch of a thread, which then sets the feed
---@field note string? a few words to show on the route sheet
---@field leaves string? words for what this cut leaves undone. The plan lists them as unfinished
---@field optional boolean? the work that it needs is still planned when the shop has no tool for this cut

---The fields of an `operation`.
---@class OperationRule
---@field summary? string one line, shown by `featrules rules`
---@field priority? number the rules for a form are tried from the highest priority down, and the first one that works is used
---@field makes string|string[] the forms of goal that it is for
---@field machines? string|string[] the types of machine that it is for. By default it is for all that have a spindle
---@field where? fun(goal: Goal): any says whether the rule applies to a goal
---@field cut? fun(goal: Goal): Cut?, string? returns the last cut that reaches the goal. If that cannot be made, it returns nil and the reason
---@field needs? fun(goal: Goal): table? returns the goal, or a list of goals, that must be reached before that cut
---@field reason? string why the work that it needs must come first
---@field remark? fun(goal: Goal, made: Operation?): string? returns words for the plan's remarks, or nil. `made` is the rule's own operation, if it has a `cut`

---One of the shop's tools. A size that does not apply to its type is nil.
---@class Tool
---@field name string its name on the route sheet
---@field type string one of `tool_types` in the configuration, such as "drill"
---@field material "hss"|"carbide" what its cutting edges are made of
---@field diameter number? its cutting diameter
---@field width number? its cutting width, as of a grooving insert
---@field radius number? the radius that it forms, as of a corner-rounding cutter
---@field angle number? its angle, as of a countersink
---@field reach number? how far its tip stands out from its holder
---@field flute_length number? the length of its cutting edges
---@field shank number? the diameter of its shank
---@field holder number? the diameter of its holder
---@field corner_radius number? the radius of its corner
---@field number integer? its tool number in the machine
---@field is_metric boolean its name gives its size in mm
---@field flutes number? how many cutting edges it has
---@field thread Thread? the thread that it cuts
---@field feed_factor number what the usual feed is multiplied by for this tool
---@field cost number what it costs each time that it is used
---@field note string? a remark on the tool

---An operation as precedences see it. It does not have the `tool` of its cut.
---@class Operation: Cut
---@field rule string the name of the operation rule that made it
---@field feature Feature the feature that it works on
---@field goal Goal the goal that it reaches
---@field faces Face[] the faces that it cuts
---@field machine Machine the machine that does it
---@field direction Vector the direction from the work toward the spindle
---@field setup table stands for its setup, so that `a.setup == b.setup` tells whether two operations share one

---The fields of a `precedence`.
---@class PrecedenceRule
---@field kind "dimensional"|"geometric"|"technological"|"economic" the kind of reason that it has
---@field reason string why the order matters. It is shown on the route sheet
---@field summary? string one line, shown by `featrules rules`
---@field priority? number where precedences contradict each other, the one with the lowest gives way
---@field firm? boolean it may never give way. Firm rules that contradict each other are an error
---@field finishing_only? boolean only the cuts that bring `b` to size must wait, where both features are in one setup
---@field gives_way? boolean it is dropped where keeping it would bring the work back to a side that has already been cut
---@field compares? "features"|"operations" whether `before` is given two features or two operations. By default it is given features
---@field among? "all"|"touching"|"own"|fun(b: Feature): Feature[] which features to try as `a` for each `b`: all of them, those that touch `b`, `b`'s own operations, or those that a function returns. By default all are tried
---@field before? fun(a: Feature|Operation, b: Feature|Operation): any says whether `a` must come before `b`

---A heat treatment or a coating that `--treatment` asks for.
---@class Treatment
---@field name string its name in the configuration
---@field place string the type of work place that does it
---@field minutes number how long it takes
---@field hardens boolean it hardens the part

---The part as a stock rule sees it, lying as it does in its first setup.
---@class StockJob
---@field solid Solid the part
---@field machine Machine|false the machine of the first setup
---@field direction Vector the direction from the work toward that machine's spindle
---@field length number the part's length, across the spindle
---@field width number the part's width, across the spindle
---@field height number the part's size along the spindle
---@field diameter number the diameter of the smallest bar along the spindle that the part fits in
---@field bore number the diameter of the hole right along a turned part's axis, or else 0
---@field hexagon number|false the size across the flats, if its widest place is a hexagon
---@field asked {shape: string, sizes: number[]}|false the shape and sizes that `--stock` gives, or false

---The stock that a part is cut from. A stock rule gives its `shape`, its `height` and the sizes of
---its section, and the planner works out the rest.
---@class Blank
---@field shape "block"|"bar"|"hexagon"|"tube"|"sheet"|"solid" what kind of stock it is
---@field length number its length, across the first setup's spindle
---@field width number its width, across that spindle
---@field height number its size along that spindle, which for a bar is its length
---@field diameter number? the diameter of a bar or tube, or the size across the flats of a hexagon
---@field bore number? the inside diameter of a tube
---@field above number how much stock there is over the top of the part
---@field below number how much stock there is under the part
---@field parted boolean the lathe parts the work off it
---@field hexagon number|false|nil the size across the flats of the part's widest place, if that is a hexagon
---@field used number? the length that one part uses up, if that is less than its height
---@field margin number|false how much wider the stock is on each side to leave room for clamps and tabs, or false
---@field solid Solid? the casting or other solid that `--stock` gives
---@field file string? the file that this solid came from
---@field origin Vector one corner of the box round it
---@field x Vector the direction of its length
---@field z Vector the direction of its height
---@field size number[] its length, width and height
---@field section number? the area of its end
---@field volume number the volume of stock that one part uses up
---@field rule string? the name of the rule that chose it

---The fields of a `stock` rule.
---@class StockRule
---@field summary? string one line, shown by `featrules rules`
---@field priority? number the rules are tried from the highest priority down, and the first one that gives a blank is used
---@field where? fun(job: StockJob): any says whether the rule applies
---@field blank fun(job: StockJob): table? returns the shape and sizes of a `Blank`, or nil to leave the choice to the next rule

---The box round the work between two heights, in a setup's coordinates.
---@class Bounds
---@field min Vector its corner with the least X, Y and Z
---@field max Vector its corner with the greatest X, Y and Z
---@field width number its size along Y, which is the way that jaws close
---@field flat boolean the work has a flat face on each side for the jaws to grip
---@field faces Face[] those flat faces

---A setup as a holding rule sees it. Z points to the spindle, and is 0 at the finished part's top.
---@class Clamping
---@field machine Machine the machine of the setup
---@field direction Vector the direction from the work toward the spindle
---@field origin Vector where the setup's zero lies on the part
---@field solid Solid the part
---@field blank Blank the stock
---@field raw boolean nothing has been cut yet
---@field features Feature[] the features that are cut in this setup
---@field height number the height of the finished part, so that its bottom is at `-height`
---@field lowest number the lowest Z that those features reach, leaving out the holes
---@field rotary_axis Vector|false the axis about which the work is indexed in this clamping
---@field axes Vector[] the directions that X could take, each chosen so that Y is square to a flat side
---@field bounds fun(x: Vector, low: number, high: number): Bounds? measures the work between two heights, with X in the direction `x`
---@field diameter fun(low: number, high: number): number, Face[] gives the largest diameter of the work between two heights, and the faces of that size

---A jaw, a clamp or a plate, as a box that tools must keep clear of.
---@class HoldingBox
---@field name string what it is, such as "jaw"
---@field min number[] its least X, Y and Z in the setup's coordinates
---@field max number[] its greatest X, Y and Z
---@field presses number[]? the direction in which it pushes on the work, as in `{ 0, 1, 0 }`
---@field sacrificial boolean? a cutter may enter it

---One way to hold the work in a setup.
---@class Hold
---@field held_by string words for the route sheet, such as "vise"
---@field boxes HoldingBox[] the jaws, clamps and plates
---@field x Vector? the direction of the setup's X. By default it is the first of the setup's `axes`
---@field faces Face[]? the faces that are gripped. By default they are those that the boxes press on
---@field tabs HoldingBox[]? boxes of material that must stay, to keep the part joined to the stock
---@field floor number? the lowest Z that may be cut. By default it is just under the part
---@field by_halves boolean? nothing is cut below `floor`, and the flats that the jaws cover are left to a setup from the other end
---@field after Hold? another hold that must come first, in a setup of its own
---@field features Feature[]? for such an earlier hold, the features that are cut while it lasts
---@field needs string? for such an earlier hold, the form of the goal that ends its setup

---The fields of a `holding` rule.
---@class HoldingRule
---@field summary? string one line, shown by `featrules rules`
---@field priority? number the rule with the highest priority is tried first
---@field machines? string|string[] the types of machine that it is for. By default it is for all
---@field where? fun(setup: Clamping): any says whether the rule applies to a setup
---@field hold fun(setup: Clamping): Hold|Hold[]|nil returns one hold, or a list with the best first, or nil if it cannot hold the work

---The fields of a `together` rule.
---@class TogetherRule
---@field reason string why the features must be cut in one setup
---@field summary? string one line, shown by `featrules rules`
---@field priority? number where not all such rules can be obeyed, the one with the highest priority is
---@field among fun(feature: Feature): Feature[]? returns the features to cut in one setup with this one
---@field where? fun(other: Feature, feature: Feature): any says whether to keep one of the features that `among` returned

---The fields of a `judgement`.
---@class JudgementRule
---@field summary? string one line, shown by `featrules rules`
---@field priority? number the judgement with the highest priority is asked first
---@field decides "machine"|"further_sides"|"first_side"|"first_setup"|"near_jaws"|"route"|"tool"|"speed_and_feed"|"cycle_time"|"accuracy" the question that it answers
---@field answer function returns the answer, or nil to pass the question to the next judgement. docs/planning-rules.md lists what it is given for each question

---Declares what a part is cut from: `stock "name" { ... }`.
---@param name string
---@return fun(rule: StockRule)
function stock(name) end

---Declares a way to hold the work: `holding "name" { ... }`.
---@param name string
---@return fun(rule: HoldingRule)
function holding(name) end

---Declares features that are cut in one setup: `together "name" { ... }`.
---@param name string
---@return fun(rule: TogetherRule)
function together(name) end

---Declares the answer to one of the planner's questions: `judgement "name" { ... }`.
---@param name string
---@return fun(rule: JudgementRule)
function judgement(name) end

---Declares a way to make something: `operation "name" { ... }`.
---@param name string
---@return fun(rule: OperationRule)
function operation(name) end

---Declares what must come before what: `precedence "name" { ... }`.
---@param name string
---@return fun(rule: PrecedenceRule)
function precedence(name) end

---Whether two features break into each other at an angle, as a cross hole does.
---@param a Feature
---@param b Feature
---@return boolean
function crosses(a, b) end
