---@meta
-- Sheet metal, laid flat (docs/sheet-metal.md).

---A bend of a sheet-metal part, with the length that it takes up in the flat blank.
---@class FlatBend
---@field radius number its inside radius
---@field angle number the angle that the sheet turns through, which is 180 for a hem
---@field length number its length along the bend line
---@field up boolean it bends toward whoever looks at the blank
---@field faces Face[] its inside and outside faces
---@field formed boolean? it belongs to a feature that a punch forms. Such a bend does not have the fields that follow
---@field allowance number? its length in the flat, across the bend
---@field deduction number? how much shorter the blank is than the two legs, measured outside
---@field k_factor number? the K-factor that would give this allowance
---@field rule string? the name of the `bend_allowance` rule that gave the allowance
---@field lines Piece[]? its bend line in the blank, which runs along the middle of the bend

---A place where two flaps overlap when they are laid flat, so that the blank cannot be cut from one
---sheet.
---@class BlankOverlap
---@field x number the x of a point inside it
---@field y number the y of that point
---@field area number its area, in mm²
---@field outline Piece[] its outline

---The flat blank of a sheet-metal part. Its longer side lies along x, and one corner of the
---smallest rectangle round it is at zero.
---@class SheetBlank
---@field length number the length of that rectangle
---@field width number the width of that rectangle
---@field area number its area, in mm²
---@field cut_length number the length to be cut, round the outline and all the openings
---@field openings integer how many holes and other openings it has
---@field contours Piece[][] its outline, which runs counter-clockwise, followed by its openings, which run clockwise
---@field forms Piece[] lines that mark where formed features go
---@field overlaps BlankOverlap[] the places where it overlaps itself

---A part as sheet metal, which is what `solid.sheet` gives.
---@class UnfoldedSheet
---@field thickness number the thickness of the sheet
---@field bends FlatBend[] its bends
---@field blank SheetBlank? its flat blank, or nil if it cannot be laid flat
---@field left_out Face[] the faces that the blank does not show, such as those of engraving or a blind hole
---@field problem string? why it cannot be laid flat
---@field problem_faces Face[]? the faces at which that problem lies

---@class Solid
---@field sheet UnfoldedSheet? the part as sheet metal. It is nil unless the part is of one thickness

---The fields of a `bend_allowance` rule.
---@class BendAllowance
---@field summary? string one line, shown by `featrules rules`
---@field priority? number the rules are asked from the highest priority down, and the first one that answers decides. By default it is 0
---@field length fun(bend: SheetBend, thickness: number): number? returns the length that the bend takes up in the flat, or nil to ask the next rule

---Declares how long a bend is in the flat: `bend_allowance "name" { ... }`.
---@param name string
---@return fun(rule: BendAllowance)
function bend_allowance(name) end
