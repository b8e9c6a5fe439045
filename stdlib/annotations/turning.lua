---@meta
-- The contour of a turned part. A place in it is { position along the axis, radius }.

---One line or arc of a turned contour. Each of its points is a list of two numbers: the position
---along the axis, and the radius. The material lies on its left.
---@class ContourPiece
---@field from number[] the point where it starts
---@field to number[] the point where it ends
---@field centre number[]? the centre of an arc. It is nil for a line
---@field radius number? the radius of an arc
---@field clockwise boolean? the arc runs clockwise
---@field faces Face[] the faces that it comes from. There are none where it runs along the axis or bridges a cross hole

---A place where a turned contour does not close.
---@class ContourGap
---@field from number[] the point where the contour stops
---@field to number[] the point where it goes on
---@field size number the distance between those points
---@field faces Face[] the faces on either side of the gap

---The shape of a turned part as it leaves the lathe, before flats, keyways and cross holes are cut.
---@class Profile
---@field origin Vector the point of the axis that is level with the end in the chuck
---@field axis Vector the direction from the chuck along the part
---@field length number the part's overall length
---@field diameter number its largest diameter
---@field exact boolean the lathe makes the whole part, and leaves nothing for the mill
---@field contours ContourPiece[][] the closed contours of its half section. The outer one comes first and runs counter-clockwise, and any closed hollows run clockwise
---@field gaps ContourGap[] the places where the contour does not close. If there are any, `contours` is empty
---@field open_pieces ContourPiece[] the pieces that were found of a contour that has gaps
---@field volume number? the volume of the turned shape, in mm³
---@field remaining Face[] the faces that are left for the mill
---@field bar {diameter: number, length: number} the stock to turn it from

---An axis that a solid might be turned on.
---@class TurningAxis
---@field origin Vector a point on the axis
---@field axis Vector its direction
---@field diameter number the diameter that the solid sweeps as it spins on this axis
---@field roundness number how round the solid looks along the axis, from 0 to 1. It is the area inside a rubber band round the solid, as a share of the circle that it sweeps
---@field turned_share number the share of its outside that is round about the axis, from 0 to 1. End faces are not counted

---@alias Kind "milled"|"turned"|"sheet"|"shaped" the kinds of part. A "shaped" part is cast, forged, moulded or printed

---The fields of a `solid_kind` rule.
---@class SolidKind
---@field summary? string one line, shown by `featrules rules`
---@field priority? number among the rules that fit a solid, the one with the highest priority decides. By default it is 0
---@field kind Kind the kind of part that such a solid is
---@field where fun(solid: Solid, axis: TurningAxis): any says whether the solid is of that kind. A rule for "turned" is asked once for each likely axis, starting with that of the main body

---Declares what kind of part a solid is: `solid_kind "name" { ... }`. One that no rule fits is milled.
---@param name string
---@return fun(rule: SolidKind)
function solid_kind(name) end

---@class Solid
---@field kind Kind the kind of part that the `solid_kind` rules take it for
---@field profile Profile? its contour on the lathe. It is nil unless the part is turned
