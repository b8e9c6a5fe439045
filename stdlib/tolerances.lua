-- What the drawing asks of a part, from its STEP file and any tolerance file (docs/tolerances.md).
local pmi_of = require "private.pmi"
local size_limits = require "private.size_limits"

local tolerances = {}

---A datum of the drawing.
---@class Datum
---@field label string its letter, such as "A"
---@field faces Face[] the faces that make it

---One tolerance frame of the drawing.
---@class GeometricTolerance
---@field type string its kind, such as "flatness" or "position"
---@field value number the size of its tolerance zone
---@field faces Face[] the faces that it applies to
---@field datums string[] the labels of its datums, with the primary one first
---@field modifiers string[]? its modifiers, such as "diameter", "maximum_material", "projected" or
---"per_unit"
---@field datum_modifiers table<string, string[]>? the modifiers of each datum that has any, by its
---label
---@field projected number? how far the zone stands out from the part
---@field per_length number? the length that the value applies to, as in "0.05 in each 100"
---@field per_width number? the width of the patch that the value applies to, if that is an area
---@field displacement number? of an unequally disposed zone

---One dimension of the drawing.
---@class Dimension
---@field id integer? its entity number, if it is from the STEP file
---@field modifiers string[]? its modifiers, such as "theoretical" or "auxiliary"
---@field type string what it measures, such as "diameter"
---@field value number? its nominal value
---@field lower number? its lower deviation
---@field upper number? its upper deviation
---@field fit string? its tolerance class, such as "H7"
---@field faces Face[] the faces that it applies to
---@field from Face[]? for a location, the faces that it is measured from
---@field to Face[]? for a location, the faces that it places

---All that the drawing asks of one solid.
---@class Pmi
---@field datums Datum[] its datums
---@field tolerances GeometricTolerance[] its geometric tolerances
---@field dimensions Dimension[] its dimensions
---@field threads {thread: string, class: string?, depth: number?, faces: Face[]}[] the threads that
---are called out, each with its faces
---@field finishes {roughness: number?, as_cast: boolean?, faces: Face[]}[] the surface finishes
---that are called out, each with its faces

---The closest tolerances that the drawing puts on some faces. A field is nil if nothing of its kind
---is asked.
---@class Demands
---@field fit string? the limits of the size, such as "H7" or "±0.01". They are counted from the
---modelled size
---@field grade integer? the ISO 286 grade of the size
---@field least number? the smallest size that is allowed
---@field most number? the largest size that is allowed
---@field depth string? the limits of the depth or length, such as "±0.1"
---@field depth_grade integer? the ISO 286 grade of those limits
---@field geometric number? the closest geometric tolerance
---@field roughness number? the roughness that is asked for, as Ra in micrometres
---@field thread Thread? the thread that is called out
---@field as_cast boolean? all the faces are to be left as cast
---@field datum string? the label of a datum, if one of the faces belongs to one

---All of a solid's PMI. Do not change it.
---@param solid Solid
---@return Pmi
function tolerances.of(solid) return pmi_of.solid(solid) end

---Whether a dimension that is written on one side only reaches across the material or the gap
---there. If not, it runs to some other face, as the length of a flange does.
---@param dimension Dimension
---@param face Face flat
---@return boolean
local function spans_from(dimension, face)
  for _, other in ipairs(dimension.faces) do
    if not (other.normal and same_direction(other, face)) then return true end
  end
  for _, way in ipairs { -face.normal, face.normal } do
    local hit = face.solid:ray(face.point, way)
    if hit and size_limits.agree(hit.distance, dimension.value, dimension) then return true end
  end
  return false
end

---What a dimension measures on one of its faces.
---@param dimension Dimension
---@param face Face
---@return "size"|"depth"|nil
local function role_of(dimension, face)
  local kind = dimension.type
  if dimension.from or kind:find("ang") then return nil end
  for _, modifier in ipairs(dimension.modifiers or {}) do
    if modifier == "auxiliary" then return nil end
  end
  if kind:find("depth") then return "depth" end
  local is_straight = kind == "width" or kind == "thickness" or kind == "size"
  if is_straight and dimension.id and dimension.value and face.normal
    and not spans_from(dimension, face) then
    return "depth"
  end
  if kind:find("diameter") or kind:find("radius") or kind == "width" or kind == "thickness" then
    return "size"
  end
  if not face.axis and not dimension.faces[1].axis then return "size" end
  -- Any other size of a round face runs along it, unless it has no name and is the diameter.
  local is_across = kind == "size" and face.diameter and dimension.value
    and size_limits.agree(face.diameter, dimension.value, dimension)
  return is_across and "size" or "depth"
end

---The closest limits hold, except that a tolerance file overrules the STEP file.
---@param asked table changed
---@param dimension Dimension
---@param face Face
local function add_dimension(asked, dimension, face)
  local role = role_of(dimension, face)
  local is_round = face.surface == "cylinder" and role == "size"
  local found = role and size_limits.of(dimension,
    is_round and dimension.type == "radius" and 2 or 1, is_round and face.diameter or nil)
  if found and not (dimension.id and asked[role] and asked[role].grade <= found.grade) then
    asked[role] = found
  end
end

---@param pmi Pmi
---@return table<Face, table>
local function index_faces(pmi)
  local index = {}
  local function each(list, change)
    for _, entry in ipairs(list) do
      for _, face in ipairs(entry.faces) do
        index[face] = index[face] or { references = {} }
        change(index[face], entry, face)
      end
    end
  end
  each(pmi.datums, function(asked, datum) asked.datum = datum.label end)
  each(pmi.threads, function(asked, entry) asked.thread = entry._size end)
  each(pmi.finishes, function(asked, finish)
    asked.roughness = finish.roughness or asked.roughness
    asked.as_cast = finish.as_cast or asked.as_cast
  end)
  each(pmi.dimensions, add_dimension)
  each(pmi.tolerances, function(asked, tolerance)
    if (tolerance.value or 0) > 0 then
      asked.geometric = math.min(asked.geometric or math.huge, tolerance.value)
    end
    table.move(tolerance.datums, 1, #tolerance.datums, #asked.references + 1, asked.references)
  end)
  return index
end

---@param pmi Pmi
---@param index table<Face, table>
---@return table<Face, Face[]> bases for each face, those that must be there before it is placed
local function index_locations(pmi, index)
  local linked, bases, steps, queue = {}, {}, {}, {}
  local function append(lists, key, face)
    if not lists[key] and lists == linked and index[key] and index[key].as_cast then
      steps[key], queue[#queue + 1] = 0, key
    end
    lists[key] = lists[key] or {}
    table.insert(lists[key], face)
  end
  local function each_pair(visit)
    for _, dimension in ipairs(pmi.dimensions) do
      for _, from in ipairs(dimension.from or {}) do
        for _, to in ipairs(dimension.to or {}) do visit(from, to) end
      end
    end
  end
  each_pair(function(from, to)
    append(linked, from, to)
    append(linked, to, from)
  end)
  -- A rough face cannot be cut to a dimension, so a chain that holds one is worked outward from it.
  for _, face in ipairs(queue) do
    for _, other in ipairs(linked[face]) do
      if not steps[other] then steps[other], queue[#queue + 1] = steps[face] + 1, other end
    end
  end
  each_pair(function(from, to)
    if steps[from] and steps[from] > steps[to] then from, to = to, from end
    append(bases, to, from)
  end)
  return bases
end

local indexes = setmetatable({}, { __mode = "k" })

---@param solid Solid
---@return {faces: table<Face, table>, bases: table<Face, Face[]>, datums: table<string, Face[]>}
local function index_of(solid)
  local pmi = pmi_of.solid(solid)
  if not indexes[pmi] then
    local faces, datums = index_faces(pmi), {}
    for _, datum in ipairs(pmi.datums) do
      local list = datums[datum.label] or {}
      datums[datum.label] = table.move(datum.faces, 1, #datum.faces, #list + 1, list)
    end
    indexes[pmi] = { faces = faces, bases = index_locations(pmi, faces), datums = datums }
  end
  return indexes[pmi]
end

---@param what Feature|Face|Face[]
---@return Face[]
local function faces_in(what)
  if getmetatable(what) == "face" then return { what } end
  return rawget(what, "faces") or what
end

local demands_metatable = require("private.features").strict("set of tolerances",
  { "fit", "grade", "geometric", "roughness", "thread", "as_cast", "datum", "least",
    "most", "depth",
    "depth_grade" })

---The closest tolerances on a feature or on some faces. For example, `tolerances.on(hole).fit` may
---be "H7".
---@param what Feature|Face|Face[]
---@return Demands
function tolerances.on(what)
  local faces, most, cast = faces_in(what), {}, 0
  local index = faces[1] and index_of(faces[1].solid).faces
  for _, face in ipairs(faces) do
    local asked = index[face]
    if asked then
      local size, depth = asked.size, asked.depth
      if size and size.grade < (most.grade or math.huge) then
        most.fit, most.grade, most.least, most.most = size.fit, size.grade, size.least, size.most
      end
      if depth and depth.grade < (most.depth_grade or math.huge) then
        most.depth, most.depth_grade = depth.fit, depth.grade
      end
      for _, key in ipairs { "geometric", "roughness" } do
        most[key] = asked[key] and math.min(asked[key], most[key] or math.huge) or most[key]
      end
      most.thread, most.datum = most.thread or asked.thread, most.datum or asked.datum
      cast = cast + (asked.as_cast and 1 or 0)
    end
  end
  most.as_cast = cast > 0 and cast == #faces or nil
  return setmetatable(most, demands_metatable)
end

---@param found Feature[]
---@param faces Face[]?
---@param except any
local function add_features(found, faces, except)
  for _, face in ipairs(faces or {}) do
    local feature, place = face.feature, 1
    while found[place] and found[place] ~= feature do place = place + 1 end
    if feature ~= except then found[place] = feature end
  end
end

---The features that are the datums of a feature's geometric tolerances.
---@param what Feature|Face|Face[]
---@return Feature[]
function tolerances.datums_of(what)
  local found = {}
  for _, face in ipairs(faces_in(what)) do
    local index = index_of(face.solid)
    for _, label in ipairs(index.faces[face] and index.faces[face].references or {}) do
      add_features(found, index.datums[label], what)
    end
  end
  return found
end

---The features that a feature is dimensioned from. A chain of dimensions that reaches a face left
---as cast counts from that face, whichever way round it was written.
---@param what Feature|Face|Face[]
---@return Feature[]
function tolerances.dimensioned_from(what)
  local found = {}
  for _, face in ipairs(faces_in(what)) do
    add_features(found, index_of(face.solid).bases[face], what)
  end
  return found
end

return tolerances
