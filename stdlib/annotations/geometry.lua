---@meta
-- The geometry that rules see. Lengths are mm and angles degrees. A field that does not apply,
-- such as a plane's radius, is nil; a name that is not listed here is an error.

---@alias Convexity "convex"|"concave"|"smooth"|"mixed"|"unknown" how two faces meet: in an outside corner (convex), in an inside corner (concave), or tangent (smooth). It is "mixed" if that changes along the edge
---@alias Surface "plane"|"cylinder"|"cone"|"sphere"|"torus"|"bspline"|"extrusion"|"revolution"|"offset"|"unsupported" the kinds of surface that a face can lie on
---@alias Directed Vector|Face|Edge|Circle|{axis: Vector, origin: Vector?} anything that has a direction. A plane counts by its normal, and a round face by its axis

---A point or a direction. A vector never changes, but you can add and subtract two of them, and
---multiply or divide one by a number. For example, `hole.origin - hole.axis * hole.depth` is the
---centre of a hole's bottom.
---@class Vector
---@field x number its X coordinate in the file
---@field y number its Y coordinate
---@field z number its Z coordinate
---@field length number how long it is, so `(a - b).length` is the distance between two points
---@field unit Vector the same direction with length 1
---@operator add(Vector): Vector
---@operator sub(Vector): Vector
---@operator mul(number): Vector
---@operator div(number): Vector
---@operator unm: Vector
local Vector = {}

---What is left of this vector when its part along a direction is taken away. For example, `(point -
---hole.origin):across(hole.axis).length` is the distance of a point from a hole's axis.
---@param direction Vector
---@return Vector
function Vector:across(direction) end

---A direction that is square to this one, for when it does not matter which.
---@return Vector
function Vector:any_perpendicular() end

---@alias ColourName "red"|"orange"|"brown"|"yellow"|"green"|"cyan"|"blue"|"purple"|"magenta"|"white"|"grey"|"black" the plain names of colours

---What the drawing asks of a face or a feature: its product and manufacturing information (PMI).
---Recognition rules see what is in the STEP file. Planning rules and checks also see what a
---tolerance file adds.
---@class FacePmi
---@field fit string? the limits of its size, such as "H7" or "±0.01"
---@field grade integer? the ISO 286 grade of its size, which is 7 for H7
---@field geometric number? the value of its closest geometric tolerance
---@field roughness number? the roughness that is asked for, as Ra in micrometres
---@field thread Thread? the thread that is called out on it
---@field as_cast boolean? it is to be left as cast or forged, and not machined
---@field datum string? its label, such as "A", if it is a datum
---@field tolerances GeometricTolerance[] all the geometric tolerances on it
---@field dimensions Dimension[] all the dimensions on it

---One face of the part. Neighbouring faces of the file that lie on one surface are joined, so a
---bore that was exported in two halves is one face here.
---@class Face
---@field id integer its number, which is the lowest of `ids`
---@field ids integer[] the STEP entity numbers of the file's faces that make it
---@field index integer its place among the solid's faces in the file, from 1, as in FreeCAD's Face1
---@field indices integer[] the places of all the file's faces that make it, in the order of `ids`
---@field colour string? its own colour, or else the solid's, as a code such as "#ff0000"
---@field colour_name ColourName? the plain name of `colour`
---@field name string? what the CAD program has named it
---@field pmi FacePmi what the drawing asks of it
---@field solid Solid the solid that it belongs to
---@field surface Surface the kind of surface, such as "plane" or "cylinder"
---@field stored_as Surface the kind of surface that the file says it is, which may be a spline that is really a cylinder
---@field deviation number how far the surface that rules see is from the one that the file stores
---@field area number its area, in mm²
---@field centroid Vector its centre of area, which need not lie on the face
---@field point Vector a point well inside the face
---@field normal Vector? for a plane, the direction that is square to it and points out of the material
---@field origin Vector? a point on a plane, a point on the axis of a cylinder or cone, or the centre of a sphere or torus
---@field axis Vector? the axis of a cylinder, cone, torus or revolution, or the direction of an extrusion. A cone's axis points to its wide end, and the others may point either way
---@field radius number? the radius of a cylinder or sphere. For a torus, it is the radius of the circle through the middle of the tube
---@field diameter number? twice `radius`
---@field minor_radius number? of a torus's tube
---@field half_angle number? the angle between a cone and its axis
---@field apex Vector? the point that a cone would come to
---@field inside boolean it is a cylinder, cone, sphere or torus that is hollow, as a bore is
---@field outside boolean it is a cylinder, cone, sphere or torus that is rounded, as a shaft is
---@field sweep number? how many degrees it reaches round its axis. The round end of a slot has 180
---@field full boolean it goes right round its axis
---@field length number? for a round face, its length along its axis
---@field loops Loop[] its closed chains of edges, with the outer ones first
---@field outer_loop Loop? the first of `outer_loops`
---@field outer_loops Loop[] its outline. A plane has one such loop, and a full cylinder has its two rims
---@field inner_loops Loop[] the windows in the face
---@field edges Edge[] all its edges
---@field circles Circle[] the circles that its round edges lie on
---@field concavity_index integer how many concave edges its outer loops have. A smooth edge into a hollow blend counts as concave
---@field siblings Face[] all the faces that lie on the same surface and look the same way, whether or not they touch. The list includes this face
---@field feature Feature? the feature that it belongs to, or nil if no rule has taken it yet
local Face = {}

---The faces that share an edge with it, each listed once. For example, `floor:neighbours "concave"`
---gives the walls that stand on a floor. Do not change the list.
---@param way? Convexity|"hollow"|"rounded"|"any" gives only the faces that meet it in this way. "hollow" means a concave edge or a smooth edge into a hollow blend, and "rounded" means a convex edge or a smooth edge into a rounded one
---@return Face[]
function Face:neighbours(way) end

---The edges that it shares with another face.
---@param other Face
---@return Edge[] edges
function Face:edges_with(other) end

---How it meets another face, as in `floor:meets(wall) == "concave"`. The two results are the
---`convexity` and the `bend` of the edges between them.
---@param other Face
---@return Convexity? convexity nil if they share no edge
---@return Convexity? bend
function Face:meets(other) end

---The direction that points out of the material, at the place on the surface that is nearest to a
---point.
---@param point Vector
---@return Vector normal
function Face:normal_at(point) end

---The radius of a cylinder or cone at the level of a point along its axis.
---@param point Vector
---@return number? radius
function Face:radius_at(point) end

---Whether a point lies on the face, within its edges.
---@param point Vector
---@return boolean on
function Face:contains(point) end

---The point of the face that is nearest to a given one.
---@param point Vector
---@return Vector nearest
function Face:nearest(point) end

---Whether all of the face can be seen from far away in a direction. A wall that runs along the
---direction counts as seen if nothing overhangs it.
---@param direction Vector
---@return boolean
function Face:visible_from(direction) end

---The line in which two faces meet. Pieces of one line or circle between the same two faces are
---joined into one edge.
---@class Edge
---@field id integer its number, which is the lowest of `ids`
---@field ids integer[] the STEP entity numbers of the file's edges that make it
---@field curve "line"|"circle"|"ellipse"|"hyperbola"|"parabola"|"bspline" the kind of curve that it lies on
---@field stored_as string the kind of curve that the file says it is, which may be a spline that is really a circle
---@field deviation number how far the curve that rules see is from the one that the file stores
---@field convexity Convexity "convex" for an outside corner, "concave" for an inside corner, and "smooth" where the faces are tangent
---@field bend Convexity the same as `convexity`, except for a smooth edge. That is "concave" beside a hollow face, and "convex" beside a rounded one
---@field angle number the angle between its faces, measured through the material. It is 90 on a cube, 180 where the edge is smooth, and 270 in a square inside corner
---@field length number its length, measured along the curve
---@field faces Face[] the two faces that meet in it. On an open shell there may be only one
---@field from Vector the point where it starts
---@field to Vector the point where it ends
---@field midpoint Vector the point half way along it
---@field closed boolean it ends where it starts
---@field direction Vector? the direction of a straight edge
---@field centre Vector? of a circle or ellipse
---@field axis Vector? of a circle or ellipse
---@field radius number? of a circle
---@field diameter number? of a circle
---@field sweep number? how many degrees of a circle or ellipse it covers
---@field circle Circle? the circle that it is an arc of
local Edge = {}

---The face on the other side of the edge from this one.
---@param face Face
---@return Face? other
function Edge:other(face) end

---A point along the edge, and the way that the edge runs there.
---@param fraction number how far along the edge to go, from 0 at `from` to 1 at `to`
---@return Vector point
---@return Vector tangent
function Edge:at(fraction) end

---A closed chain of edges round a face, or round a window in it. Seen from outside the part, the
---face lies on the left of the chain.
---@class Loop
---@field face Face the face that it bounds
---@field edges Edge[] its edges, in order round the loop
---@field points Vector[] where each edge starts, going round the loop
---@field outer boolean it is part of the face's outline, and not a window in it
---@field winds boolean it goes right round the face's axis or tube
---@field convexity Convexity the convexity that all its edges have, or else "mixed"
---@field bend Convexity the `bend` that all its edges have, or else "mixed"
---@field length number the length of all its edges together
local Loop = {}

---The faces across its edges, in order, each once. Do not change the list.
---@return Face[]
function Loop:neighbours() end

---All the edges that lie on one circle. The rim of a hole is one circle even where a slot has cut
---it in two.
---@class Circle
---@field centre Vector its centre
---@field axis Vector the direction that is square to its plane
---@field radius number its radius
---@field diameter number its diameter
---@field sweep number how many degrees its arcs cover together
---@field full boolean its arcs go right round
---@field edges Edge[] its arcs
---@field faces Face[] the faces that meet in those arcs

---A position and three directions that are square to each other, such as the place of a part in an
---assembly.
---@class Frame
---@field origin Vector where its zero lies
---@field x Vector the direction of its X axis
---@field y Vector the direction of its Y axis
---@field z Vector the direction of its Z axis

---The smallest block round a solid. Its `origin` is one of its corners.
---@class Stock: Frame
---@field length number its longest side, which lies along `x`
---@field width number its middle side, which lies along `y`
---@field height number its shortest side, which lies along `z`

---The place where a ray from `solid:ray` meets the part.
---@class Hit
---@field face Face the face that it meets
---@field point Vector the point at which it meets that face
---@field normal Vector the direction out of the material there
---@field distance number how far that point is from the ray's start

---One body of a file, in its own coordinates.
---@class Solid
---@field id integer its STEP entity number
---@field name string its name in the file, or "" if it has none
---@field colour string? its colour, as a code such as "#ff0000"
---@field instances integer how often an assembly places it
---@field placements Frame[] where the assembly places each copy
---@field unit number how many mm the file's unit of length is
---@field size number roughly its greatest size, from corner to corner
---@field tolerance number points that are closer together than this count as the same point
---@field closed boolean its faces enclose a volume, with no gap
---@field volume number its volume, in mm³
---@field area number the area of all its faces, in mm²
---@field box {low: Vector, high: Vector} the box round it that lies along the file's axes
---@field stock Stock the smallest block round it, however it lies
---@field faces Face[] all its faces
---@field edges Edge[] all its edges
---@field circles Circle[] all the circles that its round edges lie on
---@field coaxial_sets Face[][] its cylinders, cones, tori and revolutions, grouped by axis
local Solid = {}

---Its faces of one kind, as in `solid:faces_of "cylinder"`. Do not change the list.
---@param surface Surface
---@return Face[]
function Solid:faces_of(surface) end

---The face that has this number in the file.
---@param id integer a face's STEP entity number
---@return Face?
function Solid:face(id) end

---The faces that may come within `reach` of the line between two points. The list can have some
---that are further off, so measure them afterwards.
---@param from Vector
---@param to Vector
---@param reach number
---@return Face[]
function Solid:faces_near(from, to, reach) end

---Looks from a point in a direction, and gives the first face that is in the way, or nil if there
---is none. A face that the point lies on does not count.
---@param from Vector
---@param direction Vector
---@param length? number how far to look. By default there is no limit
---@return Hit?
function Solid:ray(from, direction, length) end

---Whether a point is inside the material, and not merely on a face.
---@param point Vector
---@return boolean inside
function Solid:contains(point) end

---Whether a tool of this radius can come in along a direction until its end is at a point.
---@param point Vector
---@param direction Vector the direction from the point toward the spindle
---@param radius number
---@param length? number how far from the point to look. By default there is no limit
---@return boolean
function Solid:is_clear(point, direction, radius, length) end

---Makes a point or a direction, as in `vector(0, 0, 1)`.
---@param x number
---@param y number
---@param z number
---@return Vector
function vector(x, y, z) end

---The dot product. If `b` has length 1, this is how far `a` lies along `b`.
---@param a Vector
---@param b Vector
---@return number
function dot(a, b) end

---The cross product, which is square to both vectors.
---@param a Vector
---@param b Vector
---@return Vector
function cross(a, b) end

---Whether two numbers, or two points, are the same within a tolerance, as in `near(hole.diameter,
---8)`. Use it in place of `==` for sizes. It is false if either is nil.
---@param a number|Vector|nil
---@param b number|Vector|nil
---@param tolerance? number how far apart they may be. By default it is `config.tolerance.length`
---@return boolean
function near(a, b, tolerance) end

---Whether two planes, axes, straight edges or directions are parallel. An axis is parallel to a
---plane that it never meets. The answer is false for something that has no direction, such as a
---sphere.
---@param a Directed
---@param b Directed
---@param degrees? number how far from parallel they may be. By default it is `config.tolerance.angle`
---@return boolean
function parallel(a, b, degrees) end

---Whether planes, axes, straight edges or directions are square to each other. A hole is
---perpendicular to the plane that it is drilled squarely into.
---@param a Directed
---@param b Directed
---@param degrees? number
---@return boolean
function perpendicular(a, b, degrees) end

---Whether two directions, or two planes' normals, point the same way.
---@param a Directed
---@param b Directed
---@param degrees? number
---@return boolean
function same_direction(a, b, degrees) end

---Whether two directions, or two planes' normals, point opposite ways.
---@param a Directed
---@param b Directed
---@param degrees? number
---@return boolean
function opposite(a, b, degrees) end

---Whether two round things share an axis. A sphere shares any axis through its centre.
---@param a Directed
---@param b Directed
---@param tolerance? number how far apart the axes may be, in mm
---@return boolean
function coaxial(a, b, tolerance) end

---Whether two faces lie on one surface and face the same way, touching or not.
---@param a Face
---@param b Face
---@param tolerance? number how far apart the surfaces may be, in mm
---@return boolean
function same_surface(a, b, tolerance) end

---The angle between two things, in degrees. Between two directions, or the normals of two planes,
---it is from 0 to 180. Where one of them is an axis or an edge, or one is a plane and the other a
---direction, it is from 0 to 90.
---@param a Directed
---@param b Directed
---@return number
function angle(a, b) end

---The distance between two points, faces, edges, loops or circles. Two parallel planes, or a point
---and a plane, are measured square to the plane, as on a drawing. Anything else is measured where
---it comes closest.
---@param a Vector|Face|Edge|Loop|Circle
---@param b Vector|Face|Edge|Loop|Circle
---@return number
function distance(a, b) end

---The gap between two faces where they come closest, within their edges.
---@param a Face
---@param b Face
---@return number
function clearance(a, b) end

---The lowest and the highest level that faces, edges, points or a whole solid reach along a
---direction. For example, `extent(solid, vector(0, 0, 1))` gives the part's lowest and highest Z.
---@param what Solid|Face|Edge|Vector|(Face|Edge|Vector)[]
---@param direction Vector
---@return number low
---@return number high
function extent(what, direction) end

---The size of faces, edges, points or a whole solid along a direction. For example,
---`span(pocket.walls, pocket.axis)` is the height of a pocket's walls.
---@param what Solid|Face|Edge|Vector|(Face|Edge|Vector)[]
---@param direction Vector
---@return number
function span(what, direction) end
