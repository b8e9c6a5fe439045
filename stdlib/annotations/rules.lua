---@meta
-- The words of a recognition rule file, and the features that rules make.

---@alias Stage "special"|"round"|"closed"|"open"|"finish"|"join"|"refine"|"group" the stages of recognition, in the order in which they run

---The fields of a `rule`. It has one of `match`, `find`, `refine` and `group`, and a group may also
---have `find`. docs/rules.md explains them with examples.
---@class Rule
---@field summary? string one line, shown by `featrules rules`
---@field stage? Stage when the rule runs. By default it is "special", which is the first stage, or else "refine" or "group" for a rule of that form
---@field priority? number within a stage, a rule with a higher priority runs first. By default it is 0
---@field only_if? fun(solid: Solid): any a quick test of the whole part. On a solid that fails it, the rule does not search at all
---@field match? string a pattern that describes the faces to look for
---@field find? fun(solid_or_features: any, solid: Solid?): table[]? plain Lua that returns the matches. It is given the solid, or in a group rule the features and the solid
---@field refine? string|string[] the types of feature that it changes, or "any"
---@field group? string|string[] the types of feature that it groups, or "any"
---@field by? fun(feature: Feature): ... gives the values that the members of a group have in common, such as a diameter. Return nil to leave a feature out
---@field at_least? integer the fewest members that a group made with `by` may have. By default it is 2
---@field rank? fun(match: any): number, ... gives each match a score, and matches with higher scores are tried first. If it returns further numbers, they settle ties
---@field where? fun(match: any): any says whether to accept a match
---@field feature table|fun(match: any): table? the feature to make, or the fields to change. A function may return nil to pass the match over
---@field marks? table|fun(member: Feature, group: Feature): table? for a group, the fields to change in each of its members
---@field shares? boolean the rule may use faces, or group members, that are already taken

---One stretch of a hole's wall, such as its counterbore or its countersink.
---@class Segment
---@field diameter number its diameter. For a cone, this is at the end nearer to the mouth
---@field diameter2 number? the diameter at the far end of a cone. It is nil for a cylinder
---@field length number its length along the hole's axis

---Something that a rule has recognised, such as a hole or a pocket. A field that does not apply to
---it is nil, and reading a name that no rule file gives a value to is an error. To test its type,
---write `feature.is_hole`, `feature.is_slot` and so on.
---@class Feature
---@field id integer? its number in the table, which is given once all rules have run
---@field type string what it is by its geometry, such as "hole", "slot" or a type of your own
---@field shape string? which variety of its type it is, such as "counterbore" for a hole
---@field role string? what it is for, such as "keyway" or "dowel"
---@field rule string the name of the rule that made it
---@field refined_by string[]? the names of the rules that changed it
---@field faces Face[] the faces that it is made of. By default they are those of the match, without its context
---@field directions Vector[] the directions in which a spindle can stand to cut it. By default they are those of its faces' normals and axes from which all of it can be seen
---@field parent Feature? the feature that it starts on, such as the pocket in whose floor a hole is drilled
---@field members Feature[]? the features of a group
---@field count integer? how many members a group has
---@field group Feature? the first group that it is a member of
---@field replaces Feature[]? a rule may return this, to have the new feature take the place and the faces of these
---@field hint string? a remark that is shown beside it, such as "M8 tap drill"
---@field tap_drill_for Thread? the thread behind a hint such as "M8 tap drill" or "M8 minor diameter"
---@field clearance_for Thread? the screw behind a hint such as "M6 clearance"
---@field thread string? a rule may give this, as in "M8", and the plan then cuts that thread
---@field fit string? a rule may give this, as in "H7", and the plan then holds that fit
---@field doubt string? why the rules are not sure of it
---@field colour string? the colour of the first of its faces that differs from the solid, or else the solid's colour
---@field colour_name ColourName? the plain name of `colour`
---@field face_name string? the first name among its faces
---@field pmi FacePmi what the drawing asks of its faces
---@field floor Face[]? the faces at the bottom of a recess
---@field walls Face[]? the faces that stand on that floor
---@field origin Vector? where it is. For a hole, this is the centre of its mouth
---@field axis Vector? which way it lies. For a hole, this points out of its mouth
---@field through boolean? it goes right through, or for a slot, it is open at both ends
---@field internal boolean? it is inside the part, as the thread of a nut is
---@field convex boolean? it is a fillet or a chamfer on an outside edge
---@field bottom string? how a hole ends: "through", "flat", "conical" or "spherical"
---@field end string? how a slot that is not through ends: "square" or "round". Read it as `feature["end"]`, since `end` is a word of Lua's
---@field segments Segment[]? the steps of a hole, from its mouth
---@field diameter number? for a hole, that of its narrowest cylinder. For a groove, that at its bottom. For a circular pattern, that of its pitch circle
---@field diameter2 number? a second diameter, such as the large end of a taper
---@field radius number? the radius of a fillet, or the inside radius of a bend
---@field length number? its overall length
---@field width number? its width, which for a slot is measured at the mouth
---@field depth number? its depth, which for a hole does not include the drill's point
---@field height number? how far a boss stands up
---@field size number? the longer leg of a chamfer
---@field angle number? the angle of a chamfer or a bend, or the included angle of a taper
---@field corner_radius number? the radius of the corners between its walls
---@field floor_radius number? the radius between its floor and its walls
---@field concavity_index integer? how many inside corners there are round its floor
---@field pitch number? the pitch of a thread, or the spacing of a pattern
---@field pitch2 number? the spacing between the rows of a grid
---@field rows integer? how many rows a grid has
---@field columns integer? how many columns a grid has
---@field [string] any

---@class Solid
---@field features Feature[] its features. While rules run, this has those that have been found so far

---Declares a recognition rule: `rule "name" { ... }`. It replaces a shipped rule of that name.
---@param name string
---@return fun(rule: Rule)
function rule(name) end

---The fields of a `feature_type`. Every one may be left out.
---@class FeatureTypeDeclaration
---@field summary? string one line, shown by `featrules rules`
---@field sizes? string[] its lengths and angles. A name with "angle" in it is an angle
---@field required? string[] the sizes without which it is neither planned nor checked
---@field shapes? string[] the words that its `shape` may be
---@field fields? string[] its other fields
---@field called? string|table<string, string>|fun(feature: Feature): string? its name in the table, or a name for each shape
---@field words? string|table|fun(feature: Feature): any its size in the table, as in "Ø{diameter} x {width} wide", or a list of such phrases
---@field colour? string its colour in the report, such as "#2975db", perhaps followed by stripes, dots or lines
---@field planned_as? string the type whose operations, precedences and checks serve for it
---@field measure? fun(faces: Face[]): table? measures the faces of a feature that is planned as this type. It returns sizes that the feature's own rule then need not give
---@field background? boolean every part has it, so the report does not draw attention to it
---@field stands_for_members? boolean the table shows a group of this type in place of its members
---@field priority? number decides between two of a site's declarations that give the same field. The higher one wins

---Declares a type of feature, or adds to one: `feature_type "oil_groove" { ... }`. The name "any"
---declares sizes and fields for all types.
---@param name string
---@return fun(declaration: FeatureTypeDeclaration)
function feature_type(name) end

---The fields of an `output_format`.
---@class OutputFormat
---@field summary? string one line, shown by `featrules rules`
---@field command? string the command whose results it writes, such as "plan" or "check". By default it writes the features
---@field ending? string the file ending that chooses this format with `-o`. By default it is the format's name
---@field header? string a line that comes once, before all results
---@field columns? string[] the names of its columns. If you give them, the format is CSV, and `write` returns a list of rows that have these fields
---@field write fun(result: table): any returns the lines for one solid. It is given what `--format json` would write for that solid

---Declares a format of your own, for `--format NAME`: `output_format "erp" { ... }`.
---@param name string
---@return fun(format: OutputFormat)
function output_format(name) end

---Loads another rule file whenever this one is used: `needs "holes.lua"`. It is looked for beside
---this file, then in the site, then among the shipped rules.
---@param file string
function needs(file) end

---Declares fields of your own for features: `feature_fields { "fit" }`. You need this only for a
---name that looks like a misspelling, or that no rule file sets as `name = value`.
---@param names string[]
function feature_fields(names) end
