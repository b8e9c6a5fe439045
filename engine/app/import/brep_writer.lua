-- Writes solids, given by their vertices, edges and faces, as STEP AP214 in millimetres.
local part21 = require "app.base.part21"

---What native.swept.build takes a list of, and applies in order.
---@class Sweep
---@field outline Piece[] closed loops. Extruded: in x and y. Spun: x along the axis, y the radius
---@field spun boolean? else it is extruded along the axis, over `from` to `to`
---@field removed boolean? else it is added
---@field origin Vector? by default (0, 0, 0)
---@field axis Vector? by default Z
---@field x_axis Vector? by default X
---@field from number?
---@field to number?

---An edge runs from vertex `from` to vertex `to` in its curve's own direction, which for a circle
---or an ellipse is counter-clockwise about `axis`. Equal ends make it the whole closed curve.
---@class BrepEdge
---@field from integer
---@field to integer
---@field curve "line"|"circle"|"ellipse"|"bspline"
---@field origin Vector? the centre
---@field axis Vector?
---@field x_axis Vector? an ellipse's major axis
---@field radius number?
---@field minor_radius number?
---@field degree integer?
---@field points Vector[]?
---@field knots number[]? in full, with repeats

---@class BrepFace
---@field surface "plane"|"cylinder"|"cone"|"sphere"|"torus"|"bspline"
---@field origin Vector
---@field axis Vector a plane's normal; towards a cone's wide end
---@field x_axis Vector?
---@field radius number? a cone's is at `origin`; a torus's is that of its centre line
---@field minor_radius number?
---@field half_angle number? radians
---@field reversed boolean? the outside is against a plane's normal, or towards the axis or centre
---@field loops integer[][] edges with the face on their left, negative if backwards. One loop may
---have `outer = true`
---@field rows Vector[][]? a B-spline surface is ruled: these are its control points, in pairs
---@field weights number[][]? likewise
---@field degree integer? along its rows
---@field knots number[]? along its rows, in full
---@field apex integer? the vertex at the point of a cone or a torus, if no edge reaches it

---@class Brep
---@field name string?
---@field vertices Vector[]
---@field edges BrepEdge[]
---@field faces BrepFace[]

---Writes a file a piece at a time, since it is far longer than what it is made from.
---@alias StepWriter fun(take: fun(text: string))

local writer = {}

local list, quoted, real = part21.list, part21.quoted, part21.real

local UNCERTAINTY = "1.E-05"
local LINES_IN_A_BLOCK = 1000

---The records of one file.
---@class StepRecords
---@field count integer
---@field take fun(text: string)
---@field lines string[] that it has not been given yet
---@field directions table<string, string>
local Records = {}
Records.__index = Records

---@param format string
---@param ... any
---@return string reference
function Records:add(format, ...)
  self.count = self.count + 1
  local reference = "#" .. self.count
  self.lines[#self.lines + 1] = reference .. "=" .. format:format(...) .. ";\n"
  if #self.lines == LINES_IN_A_BLOCK then
    self.take(table.concat(self.lines))
    self.lines = {}
  end
  return reference
end

---@param p Vector
---@return string
function Records:point(p)
  return self:add("CARTESIAN_POINT('',(%s,%s,%s))", real(p.x), real(p.y), real(p.z))
end

---@param d Vector
---@return string
function Records:direction(d)
  local text = ("DIRECTION('',(%s,%s,%s))"):format(real(d.x), real(d.y), real(d.z))
  self.directions[text] = self.directions[text] or self:add("%s", text)
  return self.directions[text]
end

---@param origin Vector
---@param axis Vector
---@param x_axis Vector?
---@return string
function Records:placement(origin, axis, x_axis)
  return self:add("AXIS2_PLACEMENT_3D('',%s,%s,%s)", self:point(origin), self:direction(axis.unit),
    self:direction(x_axis and x_axis.unit or axis:any_perpendicular()))
end

---@param all number[] knots in full
---@return string[] knots each once
---@return integer[] repeats
local function counted_knots(all)
  local knots, repeats = {}, {}
  for i, knot in ipairs(all) do
    if knot ~= all[i - 1] then knots[#knots + 1] = real(knot) end
    repeats[#knots] = (repeats[#knots] or 0) + 1
  end
  return knots, repeats
end

---@param edge BrepEdge
---@return string
function Records:spline(edge)
  local points, knots, repeats = {}, counted_knots(edge.knots)
  for i, point in ipairs(edge.points) do points[i] = self:point(point) end
  return self:add("B_SPLINE_CURVE_WITH_KNOTS('',%d,%s,.UNSPECIFIED.,%s,.F.,%s,%s,.UNSPECIFIED.)",
    edge.degree, list(points), edge.from == edge.to and ".T." or ".F.", list(repeats), list(knots))
end

---@param edge BrepEdge
---@param vertices Vector[]
---@return string
function Records:curve(edge, vertices)
  if edge.curve == "bspline" then return self:spline(edge) end
  if edge.curve == "line" then
    local along = self:direction((vertices[edge.to] - vertices[edge.from]).unit)
    return self:add("LINE('',%s,%s)", self:point(vertices[edge.from]),
      self:add("VECTOR('',%s,1.)", along))
  end
  local place = self:placement(edge.origin, edge.axis, edge.x_axis)
  if edge.curve == "circle" then return self:add("CIRCLE('',%s,%s)", place, real(edge.radius)) end
  return self:add("ELLIPSE('',%s,%s,%s)", place, real(edge.radius), real(edge.minor_radius))
end

---A torus that runs into its own axis is written as the arc on one side of the axis, spun.
---@param face BrepFace
---@return string
function Records:spun_arc(face)
  local out = face.x_axis or face.axis:any_perpendicular()
  local limit = math.acos(math.max(-1, -face.radius / face.minor_radius))
  local circle = self:add("CIRCLE('',%s,%s)",
    self:placement(face.origin + out * face.radius, cross(out, face.axis), -out),
    real(face.minor_radius))
  local arc = self:add(
    "TRIMMED_CURVE('',%s,(PARAMETER_VALUE(%s)),(PARAMETER_VALUE(%s)),.T.,.PARAMETER.)",
    circle, real(math.pi - limit), real(math.pi + limit))
  return self:add("SURFACE_OF_REVOLUTION('',%s,%s)", arc,
    self:add("AXIS1_PLACEMENT('',%s,%s)", self:point(face.origin), self:direction(face.axis)))
end

---@param face BrepFace
---@return string
function Records:ruled(face)
  local rows, weights, knots, repeats = {}, {}, counted_knots(face.knots)
  for i, row in ipairs(face.rows) do
    rows[i] = list { self:point(row[1]), self:point(row[2]) }
    weights[i] = list { real(face.weights[i][1]), real(face.weights[i][2]) }
  end
  return self:add("(BOUNDED_SURFACE()B_SPLINE_SURFACE(%d,1,%s,.UNSPECIFIED.,.F.,.F.,.F.)\n"
    .. "  B_SPLINE_SURFACE_WITH_KNOTS(%s,(2,2),%s,(0.,1.),.UNSPECIFIED.)\n"
    .. "  GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_SURFACE(%s)REPRESENTATION_ITEM('')"
    .. "SURFACE())", face.degree, list(rows), list(repeats), list(knots), list(weights))
end

---@param face BrepFace
---@param near Vector a point of the face
---@return string
function Records:surface(face, near)
  local kind, origin, radius = face.surface, face.origin, face.radius
  if kind == "bspline" then return self:ruled(face) end
  if kind == "torus" and radius <= face.minor_radius then return self:spun_arc(face) end
  if kind == "cone" then
    -- The apex of a slight taper is far away, and some programs refuse a radius of zero.
    local shift = dot(near - origin, face.axis)
    origin, radius = origin + face.axis * shift, radius + shift * math.tan(face.half_angle)
  end
  local place = self:placement(origin, face.axis, face.x_axis)
  if kind == "plane" then
    return self:add("PLANE('',%s)", place)
  elseif kind == "cone" then
    return self:add("CONICAL_SURFACE('',%s,%s,%s)", place, real(math.max(radius, 0)),
      real(face.half_angle))
  elseif kind == "torus" then
    return self:add("TOROIDAL_SURFACE('',%s,%s,%s)", place, real(radius), real(face.minor_radius))
  end
  return self:add("%s_SURFACE('',%s,%s)", kind == "sphere" and "SPHERICAL" or "CYLINDRICAL", place,
    real(radius))
end

---@param face BrepFace
---@param edges string[]
---@param vertices string[]
---@return string[]
function Records:bounds(face, edges, vertices)
  local bounds = {}
  for i, loop in ipairs(face.loops) do
    local uses = {}
    for k, step in ipairs(loop) do
      uses[k] = self:add("ORIENTED_EDGE('',*,*,%s,%s)", edges[math.abs(step)],
        step > 0 and ".T." or ".F.")
    end
    bounds[i] = self:add("%s('',%s,.T.)", loop.outer and "FACE_OUTER_BOUND" or "FACE_BOUND",
      self:add("EDGE_LOOP('',%s)", list(uses)))
  end
  if face.apex then
    bounds[#bounds + 1] = self:add("FACE_BOUND('',%s,.T.)",
      self:add("VERTEX_LOOP('',%s)", vertices[face.apex]))
  end
  return bounds
end

---@param brep Brep
---@param name string
---@return string
function Records:solid(brep, name)
  local vertices, edges, faces = {}, {}, {}
  for i, p in ipairs(brep.vertices) do
    vertices[i] = self:add("VERTEX_POINT('',%s)", self:point(p))
  end
  for i, edge in ipairs(brep.edges) do
    edges[i] = self:add("EDGE_CURVE('',%s,%s,%s,.T.)", vertices[edge.from], vertices[edge.to],
      self:curve(edge, brep.vertices))
  end
  for i, face in ipairs(brep.faces) do
    local first = brep.edges[math.abs(face.loops[1][1])]
    local bounds = list(self:bounds(face, edges, vertices))
    faces[i] = self:add("ADVANCED_FACE('',%s,%s,%s)", bounds,
      self:surface(face, brep.vertices[first.from]), face.reversed and ".F." or ".T.")
  end
  return self:add("MANIFOLD_SOLID_BREP(%s,%s)", quoted(brep.name or name),
    self:add("CLOSED_SHELL('',%s)", list(faces)))
end

---@return string
function Records:context()
  local length = self:add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
  local plane_angle = self:add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
  local solid_angle = self:add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")
  local uncertainty = self:add(
    "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),%s,'distance_accuracy_value','')",
    UNCERTAINTY, length)
  return self:add("(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((%s))\n"
    .. "  GLOBAL_UNIT_ASSIGNED_CONTEXT((%s,%s,%s))REPRESENTATION_CONTEXT('',''))",
    uncertainty, length, plane_angle, solid_angle)
end

---@param name string
---@return string shape
function Records:product(name)
  local application = self:add(
    "APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
  self:add("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,%s)",
    application)
  local product = self:add("PRODUCT(%s,%s,'',(%s))", quoted(name), quoted(name),
    self:add("PRODUCT_CONTEXT('',%s,'mechanical')", application))
  self:add("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(%s))", product)
  local definition = self:add("PRODUCT_DEFINITION('design','',%s,%s)",
    self:add("PRODUCT_DEFINITION_FORMATION('','',%s)", product),
    self:add("PRODUCT_DEFINITION_CONTEXT('part definition',%s,'design')", application))
  return self:add("PRODUCT_DEFINITION_SHAPE('','',%s)", definition)
end

local SCHEMA = "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }"

---One product that holds the solids.
---@param solids Brep[]
---@param name string any text
---@return StepWriter
function writer.step(solids, name)
  return function(take)
    local records = setmetatable({ count = 0, lines = {}, directions = {}, take = take }, Records)
    take(part21.head("A solid rebuilt from a drawing", name, { SCHEMA }))
    local shape, context = records:product(name), records:context()
    local items = { records:placement(vector(0, 0, 0), vector(0, 0, 1), vector(1, 0, 0)) }
    for _, brep in ipairs(solids) do items[#items + 1] = records:solid(brep, name) end
    records:add("SHAPE_DEFINITION_REPRESENTATION(%s,%s)", shape, records:add(
      "ADVANCED_BREP_SHAPE_REPRESENTATION(%s,%s,%s)", quoted(name), list(items), context))
    take(table.concat(records.lines) .. part21.tail)
  end
end

return writer
