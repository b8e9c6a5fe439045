---@meta
-- What a drawing rule sees. In a side view x runs along the axis from the part's start, and y is
-- the height above it. In an end view x and y are the part's Y and Z.

---The fields of a `drawing_rule`. docs/drawings.md has an example.
---@class DrawingRule
---@field summary? string one line, shown by `featrules rules`
---@field stage "lines"|"notches"|"regions"|"edges" when it runs. The stages run in the order that is listed here
---@field priority? number within a stage, a rule with a higher priority runs first. By default it is 0
---@field read fun(drawing: Drawing) looks through the drawing, adds the elements that it finds, and marks their lines as explained

---A straight line or an arc in a flat outline. It is an arc if it has a `sweep`.
---@class Piece
---@field x1 number the x of its start
---@field y1 number the y of its start
---@field x2 number the x of its end
---@field y2 number the y of its end
---@field cx number? the x of an arc's centre
---@field cy number? the y of an arc's centre
---@field radius number? the radius of an arc
---@field sweep number? how far an arc turns, in radians. It is positive counter-clockwise, and a circle has a whole turn

---A line of a view. The drawing's lines are split wherever they cross, so this reaches from one
---crossing to the next.
---@class DrawnLine: Piece
---@field shape "along"|"across"|"slanted"|"arc" whether it runs along the x axis, runs across it, is slanted, or is an arc
---@field left number its least x
---@field right number its greatest x
---@field bottom number its least y
---@field top number its greatest y
---@field visible boolean? it is drawn as a visible line
---@field hidden boolean? it is drawn as a hidden line. A line may be both visible and hidden
---@field outline boolean? it is part of the view's outline
---@field taken Element? the element that explains it. A line that nothing explains yet is called free

---Lines that carry straight on from each other, taken as one long line.
---@class Run
---@field at number the y of a run along the x axis, or the x of one across it
---@field from number where it starts, measured in its own direction
---@field to number where it ends
---@field lines DrawnLine[] the lines that make it
---@field visible boolean all of it is drawn as a visible line
---@field outline boolean? some of it is on the view's outline

---The arcs of a view that lie on one circle.
---@class DrawnCircle
---@field x number the x of its centre
---@field y number the y of its centre
---@field radius number its radius
---@field sweep number how many degrees its arcs cover together
---@field full boolean its arcs go right round
---@field visible boolean? some of it is drawn as a visible line
---@field left number the least x of its arcs
---@field right number the greatest x of its arcs
---@field lines DrawnLine[] its arcs

---What `view:walls_about` is to look for.
---@class WallSearch
---@field radii? number[] the radii that the hole's walls may have, with the smallest first
---@field within? number the greatest radius that they may have, if `radii` is not given
---@field bridged? boolean a wall may carry on across a gap in its line

---The walls of one hole, as a view shows them.
---@class Walls
---@field pieces Piece[] the lines on one side of the hole's centre line, with y as the radius
---@field from number the x at which the hole starts
---@field to number the x at which it ends
---@field radius number the radius of its narrowest cylinder
---@field mouth_radius number its greatest radius
---@field closed_from boolean it has a bottom or a drill point at `from`
---@field closed_to boolean it has a bottom or a drill point at `to`
---@field visible boolean its walls are drawn as visible lines
---@field outline fun(from: number?, to: number?): Piece[] gives half of the hole's section as a closed loop, for `drafting.drill_along` or `drafting.drill_across`. Give `from` and `to` to make the hole longer

---Something that a drawing rule has recognised, such as a keyway, and that is cut from the turned
---body. An element with neither `cuts` nor `region` only explains some lines. Any other fields that
---you give it are printed in the JSON of `rebuild`.
---@class Element
---@field type string what it is, such as "keyway"
---@field cuts? Sweep[] the cuts that make it. The `drafting` module makes these
---@field region? Region the hollow round the axis that it removes
---@field notch? Notch the notch that it explains
---@field doubt? string a warning to show, if something had to be assumed

---A place where the outline of a side view lies inside that of the fully turned body, as it does at
---a flat or at a slot in the end.
---@class Notch
---@field view View the view that shows it
---@field x number the x of a point inside it
---@field y number the y of that point
---@field left number its least x
---@field right number its greatest x
---@field bottom number its least y
---@field top number its greatest y
---@field at_end boolean it opens along the axis, as a slot in the end does
---@field sliver boolean it is thinner than `drawing.gap`
---@field cutter Piece[]? an outline that would cut it. This is its own outline, carried on beyond the part
---@field taken Element|true|nil the element that explains it, or true if it needs none

---An area of the side view that may be a hollow right round the axis, such as a bore.
---@class Region
---@field left number where it starts along the axis
---@field right number where it ends along the axis
---@field inner_radius number its least distance from the axis
---@field outer_radius number its greatest distance from the axis
---@field on_axis boolean it reaches the axis
---@field opens_left boolean it is open toward the left
---@field opens_right boolean it is open toward the right
---@field walls Piece[] its walls, with y as the radius
---@field drawn boolean the drawing has a line for each of its walls
---@field hidden boolean? it has walls that are drawn as hidden lines
---@field sectioned boolean? it has hatching along its border
---@field confirmed boolean an end view has a circle for it
---@field taken Element? the element that explains it

---One view of the part on the drawing.
---@class View
---@field kind "side"|"end" whether it shows the part from the side, or looks along its axis
---@field angle number for a side view, the direction round the axis that points up. For a view from `view:turned`, the direction of its x axis
---@field sectioned boolean it is a section
---@field aligned boolean? it is an end view that lies in line with the axis
---@field outline Piece[] the lines round its outside
---@field in_halves boolean it is a section drawn as two halves that nothing joins
---@field lines DrawnLine[] all its lines, visible and hidden
---@field centre_lines DrawnLine[] its centre lines
local View = {}

---The free lines of the view, which are those that no element explains yet. A side view's outline
---is not among them.
---@return DrawnLine[]
function View:free_lines() end

---Joins the free lines that lie along the x axis, or across it, into runs. They are sorted by their
---position.
---@param shape "along"|"across"
---@return Run[]
function View:runs(shape) end

---The runs along the x axis at the height `y`, whether or not their lines are free.
---@param y number
---@return Run[]
function View:runs_at(y) end

---The run along the x axis that passes through a point, whether or not its lines are free.
---@param x number
---@param y number
---@return Run?
function View:run_through(x, y) end

---Gathers the arcs among some lines into circles, with the smallest first. By default it looks at
---the free lines.
---@param lines DrawnLine[]?
---@return DrawnCircle[]
function View:circles(lines) end

---The radii of the whole circles round a point, even those that are drawn in scraps of splines.
---@param x number
---@param y number
---@return number[]
function View:radii_about(x, y) end

---Finds the holes whose centre line lies at the height `y`, by their walls on both sides of it.
---@param y number
---@param search WallSearch
---@return Walls[]
function View:walls_about(y, search) end

---Whether the view has lines where these pieces lie.
---@param pieces Piece[]
---@param share number? how much of their length must be drawn. By default it is 0.95
---@return boolean
function View:shows(pieces, share) end

---Marks the free lines that lie on the pieces as explained.
---@param pieces Piece[]
---@param element Element
function View:take(pieces, element) end

---Marks the free curves between `left` and `right` as explained, such as those in which a cross
---hole meets a diameter. Whole circles stay free.
---@param left number
---@param right number
---@param element Element
function View:take_curves(left, right, element) end

---Tells the reader to ignore the hatching of a section inside a loop. Use it where your element is
---cut, so that the missing hatching is not taken for a hollow right round the axis.
---@param loop Piece[]
function View:blank(loop) end

---Whether a point of the view lies in hatching.
---@param x number
---@param y number
---@return boolean
function View:is_hatched(x, y) end

---The lowest and the highest y of a side view's outline at `x`.
---@param x number
---@return number bottom
---@return number top
function View:outline_at(x) end

---A copy of the view whose x axis points in the direction `angle`, and whose zero is at (x, y). It
---lets you look for a slanted feature as if it lay along the x axis.
---@param angle number
---@param x number?
---@param y number?
---@return View
function View:turned(angle, x, y) end

---Copies of an end view, each turned so that some of its straight lines run along or across the x
---axis. Look through them to find a keyway or a flat at any angle.
---@return View[]
function View:directions() end

---The least and the greatest distance of an end view's outline from the axis. The least is 0 if the
---outline does not go round the axis.
---@return number least
---@return number most
function View:reach() end

---The cuts that remove everything outside an end view's outline, from one place on the axis to
---another.
---@param from number
---@param to number
---@return Sweep[]
function View:cuts_outside(from, to) end

---The closed loops that an end view's free, visible lines make, each with its least and greatest
---distance from the axis.
---@return {outline: Piece[], nearest: number, farthest: number, on_axis: boolean}[]
function View:windows() end

---The drawing of a rotational part, as a drawing rule sees it.
---@class Drawing
---@field sides View[] the side views, with the main view first
---@field ends View[] the end views and cross-sections
---@field length number the part's overall length
---@field radius number the part's greatest radius
---@field end_radii number[] the radii of the circles that the end views have round the axis
---@field elements Element[] the elements that rules have found so far
---@field notches Notch[] the notches in the side views' outlines. They are known from the stage "notches" on
---@field regions Region[] the areas that may be hollows round the axis. They are known from the stage "regions" on
---@field profile Piece[] half of the turned body's section. It is known in the stage "edges"
local Drawing = {}

---Adds an element to the part, as in `drawing:add { type = "keyway", cuts = cuts }`, and gives it
---back.
---@param element Element
---@return Element
function Drawing:add(element) end

---The part's radius at a place on the axis, going by the side view that reaches furthest there.
---@param x number
---@return number
function Drawing:radius_at(x) end

---The part's greatest radius between two places on the axis, so that a groove or a notch between
---them does not count.
---@param left number
---@param right number
---@return number
function Drawing:radius_over(left, right) end

---Says where a cut that is drawn to end at `x` really comes out into the air. It goes on past any
---chamfer whose radius lies between `low` and `high`.
---@param x number
---@param way 1|-1 1 to go to the right, or -1 to go to the left
---@param low number
---@param high number
---@return number
function Drawing:run_out(x, way, low, high) end

---Whether an end view has a circle of this radius round the axis.
---@param radius number
---@return boolean
function Drawing:has_circle(radius) end

---Rounds a measured radius to one that the side views have, if that is within the drawing's
---tolerance. Otherwise it gives the radius back unchanged.
---@param radius number
---@return number
function Drawing:snap(radius) end

---Has the body built with an exact radius in place of a drawn one, if they agree within the
---drawing's tolerance. The corners of a hexagon need this, to lie exactly on their diameter.
---@param drawn number
---@param exact number
function Drawing:correct_radius(drawn, exact) end

---Adds an area to the half section of the turned body, where a cut such as a flat has hidden the
---true diameter. Call it in the stage "lines".
---@param loop Piece[]
function Drawing:restore(loop) end

---Joins up the lines that a cross hole interrupts between two places on the axis. Call it in the
---stage "lines".
---@param left number
---@param right number
function Drawing:mend(left, right) end

---Whether the cuts so far let you see right through the part at a point of a view. An end view can
---be asked only in the stage "edges".
---@param view View
---@param x number
---@param y number
---@return boolean
function Drawing:is_clear(view, x, y) end

---Declares what some lines of a drawing mean: `drawing_rule "name" { ... }`.
---@param name string
---@return fun(rule: DrawingRule)
function drawing_rule(name) end
