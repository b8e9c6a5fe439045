---@meta
-- The words of the rule files for revisions, hole charts, parts lists and quotes.

---One difference between two revisions of a part.
---@class Revised
---@field change "appeared"|"vanished"|"changed" whether the thing is new, is gone, or is in both revisions but differs
---@field type string the type of the feature. It is "part" for the solid as a whole, and "face" for faces that are in no feature
---@field old Feature? the feature as it was
---@field new Feature? the feature as it is now
---@field differs table<string, true> what differs, as in `change.differs.diameter`. Besides the feature's fields, the names are "position", "orientation", "outline", "tolerances", "hand" (it is a mirror image) and "placement" (in an assembly)
---@field moved number? how far it has moved
---@field turned number? how many degrees it has been turned

---The fields of a `revision_rule`.
---@class RevisionRule
---@field summary? string one line, shown by `featrules rules`
---@field priority? number among the rules that fit a change, the one with the highest decides
---@field where? fun(change: Revised): any says whether the rule fits a change. By default it fits every change
---@field means? string what the shop must do about it
---@field ignore? boolean such a change is not to be listed, and does not count as a difference. Use it in place of `means`

---Declares what a change between revisions means: `revision_rule "name" { ... }`.
---@param name string
---@return fun(rule: RevisionRule)
function revision_rule(name) end

---A side that holes can be drilled from.
---@class HoleSide
---@field direction Vector the direction from the work toward the spindle
---@field holes integer how many holes can be drilled only from here
---@field features integer how many other features can be cut only from here

---The fields of a `hole_side` rule.
---@class HoleSideRule
---@field summary? string one line, shown by `featrules rules`
---@field priority? number the rules are asked from the highest priority down, and the first one that gives a side decides
---@field where? fun(hole: Feature): any says whether the rule applies to a hole
---@field from? fun(hole: Feature, sides: HoleSide[]): Vector? returns the direction of the side whose chart lists the hole. `sides` are those that a drill can use, with the upper one first
---@field leave_out? boolean such a hole is to be on no chart. Use it in place of `from`

---Declares on which side's chart a hole goes: `hole_side "name" { ... }`.
---@param name string
---@return fun(rule: HoleSideRule)
function hole_side(name) end

---The fields of a `hole_column`.
---@class HoleColumn
---@field summary? string one line, shown by `featrules rules`
---@field priority? number the column with the highest priority is on the left
---@field heading string its heading in the table and in the drawing. JSON and CSV use the rule's name instead
---@field shows? "length"|"angle"|"number"|"text" what kind of value it has. By default it is a length, which is converted to the chart's unit
---@field value fun(hole: Feature, length: fun(mm: number): string): number|string|nil returns the cell for a hole. The hole's `origin`, `axis` and `segments` are as seen from the chart's side. It also has the drawing's `thread_class` and `thread_depth`, which are false if none is given. Call `length` to write a length in the chart's unit as part of a text

---Declares a column of the hole chart: `hole_column "name" { ... }`.
---@param name string
---@return fun(rule: HoleColumn)
function hole_column(name) end

---The fields of a `bought_part` rule.
---@class BoughtPartRule
---@field summary? string one line, shown by `featrules rules`
---@field priority? number among the rules that fit a solid, the one with the highest priority decides
---@field where fun(solid: Solid): boolean|string|nil says whether the rule fits a solid. In place of true, it may return what the thing is, such as "M5 x 20 screw"
---@field called? string what such a thing is called, if `where` returns only true
---@field made? boolean the solids that fit are made after all. Use it for an exception to other rules

---Declares how to tell a part that is bought, and so not planned: `bought_part "name" { ... }`.
---@param name string
---@return fun(rule: BoughtPartRule)
function bought_part(name) end

---The fields of a `part_material` rule.
---@class PartMaterialRule
---@field summary? string one line, shown by `featrules rules`
---@field priority? number the rules are asked from the highest priority down, and the first one that gives a material decides
---@field material fun(solid: Solid): string? returns the name of one of the configured materials, or nil
---@field firm? boolean its answer holds even where `--material` or a tolerance file names another

---Declares how to tell what a solid is made of: `part_material "name" { ... }`.
---@param name string
---@return fun(rule: PartMaterialRule)
function part_material(name) end

---The fields of a `likeness` rule.
---@class LikenessRule
---@field summary? string one line, shown by `featrules rules`
---@field weight number how much it counts, compared with the other likeness rules
---@field measure fun(solid: Solid): number|string|table<string, number>|nil what to compare. Two numbers score the smaller as a share of the larger. Two texts score 1 if they are the same, and otherwise 0. Two tables of amounts score by how much they have in common

---Declares one respect in which parts are compared: `likeness "name" { ... }`.
---@param name string
---@return fun(rule: LikenessRule)
function likeness(name) end

---One setup of the plan that is being priced.
---@class QuotedSetup
---@field machine Machine the machine that it is on
---@field held_by string? how the work is held, such as "vise"
---@field is_indexed boolean the work is only turned on a rotary axis from the setup before, and is not clamped again
---@field tools integer how many different tools it uses
---@field tool_changes integer how often the tool is changed

---An operation, or work on the whole part such as sawing or coating.
---@class QuotedWork
---@field kind string what the route sheet calls it, such as "drill"
---@field note string? its note on the route sheet
---@field machine Machine the machine or work place that does it
---@field minutes number the time that it takes for one piece
---@field tool Tool? the tool that it uses, if any
---@field feature Feature? the feature that it works on, if any

---One part in one quantity, as a price line sees it. A bought part has no material or stock, and
---its lists are empty.
---@class QuotedJob
---@field solid Solid the part
---@field pieces integer how many are needed: the quantity, times the number of copies in the assembly
---@field bought string? what the part is if it is bought, such as "M6 screw"
---@field material string? the name of its material
---@field mass number? the mass of the finished part in kg. It is nil if the material has no density
---@field stock Blank? the stock that it is cut from
---@field stock_mass number? the mass of stock that is bought for one piece, in kg
---@field setups QuotedSetup[] the setups of its plan
---@field work QuotedWork[] all the operations and other work of its plan
---@field tools Tool[] the tools that the plan uses
---@field left_undone {unplanned: integer, unfinished: integer, unrecognised: integer} how many features are not planned, how many are not finished, and how many faces are not recognised
---@field so_far table<string, number> what the lines of higher priority have come to for the whole batch. `so_far.all` is the total, and `so_far.material` and so on are the sums of each group

---What a line costs. Every field is optional.
---@class LineCost
---@field each number? the amount for each piece
---@field once number? the amount for the whole batch
---@field minutes_each number? the minutes of the shop's time for each piece
---@field minutes_once number? the minutes of the shop's time for the whole batch
---@field heading string? a heading to show in place of the rule's own
---@field basis string? a few words on how the amount was worked out
---@field missing string? why the amount is absent or only a guess

---The fields of a `quote_line`.
---@class QuoteLineRule
---@field summary? string one line, shown by `featrules rules`
---@field priority? number lines are worked out and listed from the highest priority down
---@field group "material"|"setup"|"cycle"|"outside"|"other"|"margin" the part of the price that it counts toward
---@field heading? string its heading in the quote. By default it is the rule's name
---@field where? fun(job: QuotedJob): any says whether the line applies to a job
---@field cost fun(job: QuotedJob): LineCost|LineCost[]|nil returns one line, a list of lines, or nil for none

---Declares a line of a price: `quote_line "name" { ... }`.
---@param name string
---@return fun(rule: QuoteLineRule)
function quote_line(name) end
