---@meta
-- The words with which rules propose how faces are to be read, and decide between proposals.

---@alias ReadingKind "recess"|"boss"|"outline" whether a reading stands for material that is cut away, for material left standing, or for the part's outline

---A hollow that the rules have settled on, and that is waiting to be named as a pocket, a slot or a
---step. It is a `Reading` of the kind "recess" that has won, and has all the fields of one.
---docs/readings.md explains both.
---@class Recess
---@field floor Face[] the faces of its floor, which may be flat, curved or sloping. The list is empty for a cut-out that has no floor
---@field walls Face[] the faces that stand on the floor. Some of them may belong to another reading
---@field blends Face[] the fillets and chamfers between the floor and the walls
---@field axis Vector the direction toward the spindle. This is the floor's normal or, if there is no floor, the direction in which the walls run
---@field faces Face[] the faces that it takes for itself. They are known to `veto` rules and to all later rules
---@field form Face[] the faces that give it its shape, which leaves out a wall that is flush with its open side
---@field shares_walls boolean another reading or a feature has some of its walls
---@field concavity_index integer how many inside corners there are round its floor
---@field floor_radius number the radius between its floor and its walls, or 0
---@field outline Outline the outline that its upright walls make, seen along `axis`
---@field upright boolean every wall is square to the floor, apart from draft
---@field closed boolean the walls go all round, apart from what other cuts took away. The term "closed" decides this
---@field top number how far the top of its tallest wall lies along `axis`. The term "top" decides this
---@field depth number the distance from the floor to that top. The term "depth" decides this
---@field [string] any

---One way to understand some faces: as a floor with walls, cut from one side. A `reading` rule
---gives the `floor`, `walls`, `blends` and `axis`, and the other fields are worked out when a rule
---first asks for them. A `term` with `of = "reading"` adds a field, or replaces one.
---@class Reading: Recess
---@field kind ReadingKind whether it is a recess, a boss or the part's outline
---@field solid Solid the part
---@field window Vector? the normal of the flat face that it opens in, if its mouth is a closed loop in such a face
---@field base Face? the face that a boss stands on
---@field is_partial boolean? its floor is only one of several floors in the same hollow
---@field rival Reading? another reading that it beat only narrowly
---@field floor_area number the area of its floor, in mm²
---@field openings Rim[] the edges of the floor on which no wall stands. If there is no floor, they are the edges at which the walls end
---@field open_share number how much of its rim is open, from 0 to 1
---@field hidden_share number the share of its floor that a tool cannot see, from 0 to 1. If it has no floor, its walls are measured
---@field air number the volume of material that was cut away to make it, in mm³
---@field directions Vector[] all the directions from which a tool can come in. The term "directions" decides this

---The fields of a `reading`.
---@class ReadingRule
---@field summary? string one line, shown by `featrules rules`
---@field kind? ReadingKind the kind of reading that it proposes. By default it is "recess"
---@field priority? number sets its turn. Readings of one priority compete with each other, just before the rules of that priority run in the stage "closed"
---@field seeds fun(solid: Solid): any[]? returns the things to start from, such as the part's flat faces. If several readings use the same function, it is called once for all
---@field read fun(seed: any): table? is called for each seed, and returns a reading, a list of readings, or nil
---@field finish? fun(reading: Reading) may add further walls and blends. It is called only when the reading is about to win, so slow searches belong here

---The fields of a `veto`.
---@class Veto
---@field summary? string one line, shown by `featrules rules`
---@field of? string|string[] the readings that it applies to, by the name of their rule or by their kind. By default it applies to every "recess"
---@field when fun(reading: Reading): any says whether to strike a reading out

---The fields of a `prefer` rule.
---@class Preference
---@field summary? string one line, shown by `featrules rules`
---@field priority? number the preference with the highest priority decides, and the next one settles its ties
---@field score fun(reading: Reading): number|boolean|nil gives a reading a score, and the higher score wins. True counts as 1
---@field near_tie? number a share such as 0.02. A loser that comes within this share of the winner's score becomes the winner's `rival`

---The fields of a `term`.
---@class Term
---@field summary? string one line, shown by `featrules rules`
---@field of? "reading"|"face"|"solid" what it is about. The term is then worked out once for each such thing, and a term of a reading is one of the reading's fields
---@field means function the function that works out the term's value

---Declares a way to understand some faces: `reading "name" { ... }`. It only proposes, and takes no
---face unless it wins.
---@param name string
---@return fun(reading: ReadingRule)
function reading(name) end

---Declares when a reading is not allowed: `veto "name" { when = ... }`.
---@param name string
---@return fun(veto: Veto)
function veto(name) end

---Declares how to choose between readings that want the same faces: `prefer "name" { score = ...
---}`.
---@param name string
---@return fun(preference: Preference)
function prefer(name) end

---Defines a judgement that other rules share: `term "closed" { ... }`. They call it through
---`require "shapes.terms"`. It replaces a shipped term of that name, for all of them.
---@param name string
---@return fun(term: Term)
function term(name) end
