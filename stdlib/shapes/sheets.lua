-- Measures a solid as sheet metal. Its front is the side that has its largest face.
local ends_with_a_corner = require("native.rounds").ends_with_a_corner
local lists = require "app.base.lists"
local records = require "private.records"
local settle = require("native.tables").settle
local skins = require "private.sheet.skins"

local sheets = {}

---One bend of a sheet-metal part. The front of the sheet is the side that has its largest face.
---@class SheetBend
---@field faces Face[] its inside and outside faces
---@field legs Face[] the faces that it joins, on the front of the sheet
---@field radius number its inside radius
---@field angle number that the sheet turns through
---@field length number its length along the bend line
---@field up boolean it bends toward the front
---@field origin Vector the point half way along its axis
---@field axis Vector the direction of the bend line

---Something that is pressed into a flat part of a sheet, or stands on it, such as a dimple or a
---louvre.
---@class SheetForm
---@field faces Face[] the faces that make it
---@field height number how far it stands out
---@field length number its overall length
---@field width number its overall width
---@field round boolean it is round in outline
---@field hole number the diameter of a hole through a round one, or 0
---@field slits integer how many of its sides are sheared
---@field hollow boolean it is as thick as the sheet all over, as something pressed is
---@field enclosed boolean the blank's outline does not depend on it
---@field bends SheetBend[] its bends, if it is nothing but bends and flats, as a bridge is
---@field up boolean it stands out toward the front
---@field origin Vector its middle, on the front
---@field axis Vector the way that it stands out

---A solid as it measures when it is taken for sheet metal.
---@class Sheet
---@field thickness number the thickness of the sheet
---@field normal Vector of its largest flat, on the front
---@field bends SheetBend[] its bends
---@field forms SheetForm[] the things that are pressed into it or stand on it
---@field uneven number how much of its area is neither a side of the sheet nor a cut edge, as a
---share of one side
---@field folded number the share of one side that consists of flats and bends, and so can be laid
---flat without stretching
---@field closed boolean its flats are joined in a ring, as a tube's are

---One closed cut through the sheet: the outline of the blank, or an opening in it.
---@class SheetCut
---@field faces Face[] its cut edges
---@field cut_length number the length of the cut
---@field length number of the smallest rectangle round it, in the flat
---@field width number the width of that rectangle
---@field area number the area that it encloses, in mm²
---@field outer boolean it is the blank's outline
---@field round boolean it is a round hole in a flat
---@field lanced boolean it takes no metal away, but frees a formed feature
---@field crosses_bend boolean it runs across a bend
---@field corner_radius number the radius of its tightest arc, or 0 if it has none
---@field sides integer how many straight sides it has
---@field flat Face the face in which it starts, on the front of the sheet

---A notch that runs in beside the end of a bend, or into the corner where two bends meet.
---@class SheetNotch
---@field bend SheetBend the bend that it lies beside
---@field faces Face[] the faces at its end. A slit of no width has none
---@field width number its width
---@field depth number how far it runs in beyond the bend. It is 0 in a corner
---@field in_corner boolean it lies in the corner where two bends meet

---@param record table
---@return any record with its sizes rounded as the kernel's are, and strict about its names
local function settled(record) return records.result(settle(record)) end

-- The rest is loaded only for a solid that may be sheet.
---@param solid Solid
---@return SheetModel?
local function model_of(solid) return require("private.sheet.model").of(solid) end

---A counterbore is drilled into sheet like any hole, and so does not count.
---@param found SheetModel
---@return number area
local function uneven_area(found)
  local area, piercing = 0, require("private.sheet.model").piercing
  for _, flat in ipairs(found.patches[1] and found.skins.front or {}) do
    for _, loop in ipairs(flat.normal and flat.inner_loops or {}) do
      local _, faces = piercing(found, loop.edges[1], flat)
      local is_drilled = faces and not lists.find(faces, function(face) return face.outside end)
      for _, face in ipairs(is_drilled and faces or {}) do
        if found.patch_of[face] and not found.skins.side[face] then area = area - face.area end
      end
    end
  end
  for _, patch in ipairs(found.patches) do
    area = area + lists.area(lists.filter(patch.faces, function(face)
      return not found.skins.side[face]
    end))
  end
  return math.max(area, 0)
end

---The share of a solid's front that is flats and bends, from 0 to 1. It is the `folded` of
---`sheets.of`, and is quicker to work out than the rest.
---@param solid Solid
---@return number
function sheets.folded_share(solid)
  local sides, folding = require("private.sheet.folds").of_solid(solid)
  if not (sides and folding) then return 0 end
  local folded = lists.filter(sides.front, function(face) return folding.is_folded[face] end)
  return settle(lists.area(folded) / lists.area(sides.front))
end

local measured = lists.once(function(solid)
  local found = model_of(solid)
  if not found then return {} end
  local front, folding = found.skins.front, found.folds
  local area = lists.area(front)
  local forms = lists.map(require("private.sheet.forms").of(found), settled)
  for _, form in ipairs(forms) do lists.map(form.bends, settled) end
  return {
    sheet = settled {
      thickness = found.skins.thickness, bends = lists.map(folding.bends, settled),
      forms = forms, uneven = uneven_area(found) / area, folded = sheets.folded_share(solid),
      closed = folding.is_ring, normal = folding.root:normal_at(folding.root.point),
    },
  }
end)

---Measures the solid as a sheet, even if it is hardly like one.
---@param solid Solid
---@return Sheet? sheet nil if no face lies behind its largest one
function sheets.of(solid) return measured(solid).sheet end

---Whether a rounded face has a hollow one within it, on the same axis.
---@param round Face
---@param set Face[] those on its axis
---@return boolean
local function has_lining(round, set)
  return lists.find(set, function(face)
    if not face.inside or face.surface ~= round.surface then return false end
    if round.minor_radius then
      return near(face.origin, round.origin, 0.1) and near(face.radius, round.radius, 0.1)
    end
    return face.radius < round.radius and not round.full and near(face.sweep, round.sweep, 30)
  end) ~= nil
end

---Whether a rounded corner has a sharp one at its centre, as the face at its end shows.
---@param round Face
---@return boolean
local function has_sharp_inside(round)
  local sections = ends_with_a_corner(round, 0.02)
  local legs = sections and round:neighbours "smooth"
  if not (legs and legs[2] and legs[1].normal and legs[2].normal) then return false end
  return lists.find(sections, function(section)
    return section.area < round.radius * section.outer_loop.length
  end) ~= nil
end

---A quick test for bent sheet, to ask before the slower `sheets.of`. It gives the thickness behind
---the solid's largest face, provided that some rounded face is just as thick. Otherwise it gives
---nil.
---@param solid Solid
---@return number? thickness
function sheets.bent_thickness(solid)
  local thickness
  local sets = solid.coaxial_sets
  for k = 1, #sets do
    local set = sets[k]
    -- A long shaft has thousands of faces on its axis, and few of them are hollow.
    local linings = set[9] and lists.filter(set, function(face) return face.inside end) or set
    for i = 1, #set do
      local face = set[i]
      local is_cylinder = face.outside and face.surface == "cylinder"
      if
        (is_cylinder or face.outside and face.minor_radius)
        and (set[2] and has_lining(face, linings) or is_cylinder and has_sharp_inside(face))
      then
        thickness = thickness or skins.thickness(solid)
        if not thickness then return nil end
        local is_thick_enough = (face.minor_radius or face.radius) > 0.95 * thickness
        if is_thick_enough and skins.backing_of(face, thickness) then return thickness end
      end
    end
  end
end

---The faces of the sheet's flat parts, on both its front and its back.
---@param solid Solid
---@return Face[]
function sheets.flats(solid)
  local found = model_of(solid)
  if not found then return {} end
  -- The middle of an engraved letter is level with its flat, and cut off from it.
  local is_flat = {}
  for face in pairs(found.is_body) do is_flat[face.siblings] = true end
  return lists.filter(solid:faces_of "plane", function(face)
    local patch = found.patch_of[face]
    return found.is_body[face] or is_flat[face.siblings] and patch and not patch.is_skin
  end)
end

---Its contours, with the middle of the metal taken for the neutral layer.
local contours_of = lists.once(function(solid)
  local found, contours = model_of(solid), require "private.sheet.contours"
  if not found then return {} end
  return contours.of(found, contours.places(found, function(bend)
    return math.rad(bend.angle) * (bend.radius + found.skins.thickness / 2)
  end))
end)

---The cut faces that go with some, such as the other band of a chamfered edge.
---@param faces Face[]
---@param found SheetModel
---@return Face[]
local function whole_cut(faces, found)
  local seen, all = {}, {}
  local function is_cut(face) return found.is_cut[face] end
  for _, face in ipairs(lists.filter(faces, is_cut)) do
    if not seen[face] then
      lists.append(all, lists.flood(face, seen, function(each)
        return lists.filter(each:neighbours(), is_cut)
      end))
    end
  end
  return all
end

---@param contour SheetContour
---@param sort string
---@param found SheetModel
---@return SheetCut
local function cut_from(contour, sort, found)
  local pieces = require("app.base.planar.chains").simplified(contour.steps, 1e-3)
  local length, width = 2 * (contour.radius or 0), 2 * (contour.radius or 0)
  if not contour.radius then length, width = require("private.sheet.rectangle").round(pieces) end
  local tightest, sides = nil, 0
  for _, piece in ipairs(pieces) do
    sides = sides + (piece.sweep and 0 or 1)
    if piece.radius then tightest = math.min(tightest or math.huge, piece.radius) end
  end
  local on_bend = not contour.radius and lists.find(contour.steps, function(step)
    return not step.face or found.folds.bend_of[step.face]
  end)
  return settled {
    faces = contour.radius and contour.faces or whole_cut(contour.faces, found),
    cut_length = contour.length, length = length, width = width, area = math.abs(contour.area),
    outer = sort == "outline", round = contour.radius ~= nil, lanced = sort == "lance",
    crosses_bend = on_bend and true or false, corner_radius = tightest or 0, sides = sides,
    flat = contour.flat,
  }
end

---The outline, and then the openings and the lances.
---@type fun(solid: Solid): SheetCut[]
local cuts_of = lists.once(function(solid)
  local found, cuts = model_of(solid) --[[@as SheetModel]], {}
  for i, contour in ipairs(contours_of(solid)) do
    local sort = i == 1 and "outline" or require("private.sheet.contours").sort_of(contour, found)
    if sort ~= "mark" then cuts[#cuts + 1] = cut_from(contour, sort, found) end
  end
  return cuts
end)

---@type fun(solid: Solid): table<Face, SheetCut>
local lances_by_face = lists.once(function(solid)
  local by_face = {}
  for _, cut in ipairs(cuts_of(solid)) do
    for _, face in ipairs(cut.lanced and cut.faces or {}) do by_face[face] = cut end
  end
  return by_face
end)

---All the cuts through the sheet. The outline comes first, and then the openings and the lanced
---cuts.
---@param solid Solid
---@return SheetCut[]
function sheets.cuts(solid) return cuts_of(solid) end

---The faces of a formed feature, with the edges that are sheared to raise it.
---@param form SheetForm
---@return Face[]
function sheets.faces_of(form)
  local solid = form.faces[1].solid
  local faces, lance_of = lists.joined(form.faces, {}), lances_by_face(solid)
  for _, face in ipairs(form.slits > 0 and form.faces or {}) do
    for _, other in ipairs(face:neighbours()) do
      if lance_of[other] then lists.append(faces, lance_of[other].faces) end
    end
  end
  return lists.distinct(faces)
end

---The middle of a cut that lies in one flat, on the front.
---@param cut SheetCut
---@return Vector
function sheets.middle_of(cut)
  local sum, length = vector(0, 0, 0), 0
  for _, face in ipairs(cut.faces) do
    for _, edge in ipairs(face:edges_with(cut.flat)) do
      local middle = edge.closed and (edge.from + edge.midpoint) / 2
        or (edge.from + edge.midpoint * 4 + edge.to) / 6
      sum, length = sum + middle * edge.length, length + edge.length
    end
  end
  return length > 0 and sum / length or cut.faces[1].centroid
end

---The notches beside the ends of its bends.
---@param solid Solid
---@param reach number the longest that the outline of a notch may be
---@return SheetNotch[]
function sheets.notches(solid, reach)
  local found, all = model_of(solid) --[[@as SheetModel]], {}
  for _, contour in ipairs(contours_of(solid)) do
    lists.append(all, require("private.sheet.notches").of(found, contour, reach))
  end
  return lists.map(all, settled)
end

---The faces that may come within a distance of one.
---@param face Face
---@param distance number
---@return Face[]
function sheets.faces_within(face, distance)
  local centre, radius = face.centroid, 0
  for _, edge in ipairs(face.edges) do
    for _, point in ipairs { edge.from, edge.midpoint, edge.to } do
      radius = math.max(radius, (point - centre).length + (edge.direction and 0 or edge.length / 8))
    end
  end
  return face.solid:faces_near(centre, centre, radius + distance)
end

---The length of a flange, which is how far a flat reaches from a bend, measured square to the bend.
---It is 0 if the leg is another bend.
---@param bend SheetBend
---@param leg Face one of the bend's `legs`
---@return number reach
function sheets.reach_of(bend, leg)
  if not leg.normal then return 0 end
  local hinge = leg:edges_with(bend.faces[1])[1]
  local way = cross(leg.normal, bend.axis).unit
  local low, high = extent(leg, way)
  local level = dot(bend.origin, way)
  if hinge then
    -- A face lies on the left of its edges.
    local inward = cross(leg.normal, hinge.to - hinge.from) * (hinge.faces[1] == leg and 1 or -1)
    return dot(inward, way) > 0 and high - level or level - low
  end
  return math.max(high - level, level - low)
end

return sheets
