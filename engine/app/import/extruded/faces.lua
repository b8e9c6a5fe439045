-- From a sewn skin to a B-rep with the fewest faces and edges.
local outlines = require "app.import.extruded.outlines"
local planar = require "app.base.planar"
local walls = require "app.import.extruded.walls"

local TOLERANCE = outlines.tolerance
local UP, DOWN = vector(0, 0, 1), -vector(0, 0, 1)
local SAME_ANGLE = 1e-5

---@generic T
---@param parents table<T, T>
---@param item T
---@return T root of the set that the item is in
local function root_of(parents, item)
  while parents[item] do
    parents[item] = parents[parents[item]] or parents[item]
    item = parents[item]
  end
  return item
end

---@param parents table
---@param a table
---@param b table
local function unite(parents, a, b)
  a, b = root_of(parents, a), root_of(parents, b)
  if a ~= b then parents[b], a.apex = a, a.apex or b.apex end
end

---@param vertex SkinVertex
---@return Vector
local function place_of(vertex) return vector(vertex.x, vertex.y, vertex.z) end

---Between its two levels a twisted wall has no exact arc, so nothing may end on it there.
---@param edge SkinEdge
---@param wall RisingWall?
---@param problems Problems
local function check_exact(edge, wall, problems)
  local z = edge.from.z
  if edge.arc and wall and wall.surface.surface == "bspline" and z > wall.low and z < wall.high
    and math.abs((wall.bottom.sweep or 0) - (wall.top.sweep or 0)) > 1e-4 then
    problems:refuse(wall.line, "another face meets the twisted wall on this arc at %s, which \z
      cannot be built; give the arc on that level too", problems:place(edge.from.x, edge.from.y, z))
  end
end

---Drops the edges between patches on one surface. The others then name whole faces.
---@param edges SkinEdge[]
---@param flats SkinFlat[] so do these
---@param problems Problems
---@return SkinEdge[]
local function join_patches(edges, flats, problems)
  local parents, kept = {}, {}
  for _, edge in ipairs(edges) do
    if walls.same_surface(edge.forward.surface, edge.backward.surface) then
      unite(parents, edge.forward, edge.backward)
    else
      check_exact(edge, edge.forward.wall, problems)
      check_exact(edge, edge.backward.wall, problems)
      kept[#kept + 1] = edge
    end
  end
  for _, edge in ipairs(kept) do
    edge.forward, edge.backward = root_of(parents, edge.forward), root_of(parents, edge.backward)
  end
  for _, flat in ipairs(flats) do flat.patch = root_of(parents, flat.patch) end
  return kept
end

---@param edge SkinEdge
local function turn_round(edge)
  edge.from, edge.to, edge.forward, edge.backward = edge.to, edge.from, edge.backward, edge.forward
  edge.arc = edge.arc and planar.reversed(edge.arc)
end

---@param a SkinEdge
---@param b SkinEdge starts where `a` ends
---@return boolean
local function carries_on(a, b)
  if a.arc or b.arc then
    return a.arc and b.arc and a.arc.sweep * b.arc.sweep > 0
      and planar.hypot(a.arc.cx - b.arc.cx, a.arc.cy - b.arc.cy) <= TOLERANCE
  end
  local corner = place_of(a.to)
  return ((corner - place_of(a.from)).unit - (place_of(b.to) - corner).unit).length <= SAME_ANGLE
end

---Drops the vertices at which one edge only carries on as another.
---@param edges SkinEdge[]
---@return SkinEdge[]
local function join_edges(edges)
  local at, vertices, parents, kept = {}, {}, {}, {}
  local function note(vertex, edge)
    if not at[vertex] then at[vertex], vertices[#vertices + 1] = {}, vertex end
    table.insert(at[vertex], edge)
  end
  for _, edge in ipairs(edges) do
    note(edge.from, edge)
    note(edge.to, edge)
  end
  for _, vertex in ipairs(vertices) do
    local a, b = root_of(parents, at[vertex][1]), root_of(parents, at[vertex][2])
    if not at[vertex][3] and a ~= b then
      if a.to ~= vertex then turn_round(a) end
      if b.from ~= vertex then turn_round(b) end
      if carries_on(a, b) then
        a.to, parents[b] = b.to, a
        if a.arc then a.arc.sweep = a.arc.sweep + b.arc.sweep end
      end
    end
  end
  for _, edge in ipairs(edges) do kept[#kept + 1] = not parents[edge] and edge or nil end
  return kept
end

---Whether a loop runs counter-clockwise about a plane's normal.
---@param loop table[]
---@param normal Vector
---@return boolean
local function is_outer(loop, normal)
  local start, twice = place_of(loop[1].from), 0
  for _, use in ipairs(loop) do
    local from, to, arc = place_of(use.from), place_of(use.to), use.edge.arc
    twice = twice + dot(cross(from - start, to - start), normal)
    if arc then
      local sweep = use.number > 0 and arc.sweep or -arc.sweep
      twice = twice + arc.radius ^ 2 * (sweep - math.sin(sweep)) * normal.z
    end
  end
  return twice > 0
end

---Gathers a B-rep from skins that share nothing but the flat faces of the first.
---@class Joiner
---@field brep Brep
---@field problems Problems
---@field apexes {face: BrepFace, vertex: SkinVertex}[]
---@field connected table<integer, integer> the faces, as sets that edges join
---@field face_at integer[] for each edge, one of its faces
---@field line_of (integer|false)[] for each edge, the line that made it
local Joiner = {}
Joiner.__index = Joiner

---@param vertex SkinVertex
---@return integer
function Joiner:vertex_number(vertex)
  if not vertex.number then
    table.insert(self.brep.vertices, place_of(vertex))
    vertex.number = #self.brep.vertices
  end
  return vertex.number
end

---@param patch SkinPatch
---@return integer
function Joiner:face_number(patch)
  if not patch.number then
    local face = { loops = {} }
    for key, value in pairs(patch.surface) do face[key] = value end
    table.insert(self.brep.faces, face)
    patch.number = #self.brep.faces
    self.apexes[#self.apexes + 1] = patch.apex and { face = face, vertex = patch.apex }
  end
  return patch.number
end

---@param edge SkinEdge
---@return integer number
function Joiner:add_edge(edge)
  local arc, number = edge.arc, #self.brep.edges + 1
  local from, to = self:vertex_number(edge.from), self:vertex_number(edge.to)
  self.brep.edges[number] = arc and { from = from, to = to, curve = "circle", radius = arc.radius,
    origin = vector(arc.cx, arc.cy, edge.from.z), axis = arc.sweep > 0 and UP or DOWN }
    or { from = from, to = to, curve = "line" }
  local a = root_of(self.connected, self:face_number(edge.forward))
  local b = root_of(self.connected, self:face_number(edge.backward))
  if a ~= b then self.connected[math.max(a, b)] = math.min(a, b) end
  local wall = edge.forward.wall or edge.backward.wall
  self.face_at[number], self.line_of[number] = a, wall and wall.line or false
  return number
end

---@param face BrepFace
---@param uses table[]
local function add_loops(face, uses)
  local loops = outlines.chain(uses)
  local is_alone = not (face.loops[1] or loops[2])
  for _, loop in ipairs(loops) do
    local numbers = {}
    numbers.outer = face.surface == "plane" and (is_alone or is_outer(loop, face.axis)) or nil
    for k, use in ipairs(loop) do numbers[k] = use.number end
    table.insert(face.loops, numbers)
  end
end

---@param edges SkinEdge[]
---@param flats SkinFlat[] those that later skins may lie in
function Joiner:add(edges, flats)
  local uses, patches = {}, {}
  local function add_use(patch, use)
    if not uses[patch] then uses[patch], patches[#patches + 1] = {}, patch end
    table.insert(uses[patch], use)
  end
  for _, edge in ipairs(join_edges(join_patches(edges, flats, self.problems))) do
    local number = self:add_edge(edge)
    add_use(edge.forward, { from = edge.from, to = edge.to, number = number, edge = edge })
    add_use(edge.backward, { from = edge.to, to = edge.from, number = -number, edge = edge })
  end
  for _, patch in ipairs(patches) do add_loops(self.brep.faces[patch.number], uses[patch]) end
end

---@return Brep brep of one body
function Joiner:finished()
  local brep, problems = self.brep, self.problems
  if not brep.edges[1] then
    problems:refuse(nil, "nothing is left of the part; check its recesses")
  end
  for i, edge in ipairs(brep.edges) do
    if root_of(self.connected, self.face_at[i]) ~= 1 then
      local at = brep.vertices[edge.from]
      problems:refuse(self.line_of[i] or nil, "what lies at %s is a loose piece or a closed \z
        hollow; join it to the rest, or open it to a face", problems:place(at.x, at.y, at.z))
    end
  end
  for _, apex in ipairs(self.apexes) do
    if not apex.vertex.number then apex.face.apex = self:vertex_number(apex.vertex) end
  end
  return brep
end

---@param problems Problems
---@return Joiner
return function(problems)
  return setmetatable({ brep = { vertices = {}, edges = {}, faces = {} }, problems = problems,
    apexes = {}, connected = {}, face_at = {}, line_of = {} }, Joiner)
end
