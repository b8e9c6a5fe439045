-- featrules inspect: the B-rep as the kernel understands it.

-- A matrix grows with the square of the faces; this many make four million cells.
local MOST_MATRIX_FACES = 2000
local CELLS = { convex = 1, concave = -1, smooth = 2, mixed = 3, unknown = 3 }

---@param solid Solid
---@param job table
---@return {faces: integer[], rows: integer[][]}
local function adjacency_matrix(solid, job)
  local faces = solid.faces
  if #faces > MOST_MATRIX_FACES then
    require("app.base.fail").input(
      "%s: solid #%d has %d faces, and --matrix takes at most %d; "
        .. "leave it out, and read the list of edges instead",
      job.path, solid.id, #faces, MOST_MATRIX_FACES)
  end
  local ids, places, rows = {}, {}, {}
  for i, face in ipairs(faces) do
    ids[i], places[face] = face.id, i
  end
  for i, face in ipairs(faces) do
    local row = {}
    for k = 1, #faces do
      row[k] = 0
    end
    for _, other in ipairs(face:neighbours()) do
      row[places[other]] = CELLS[face:meets(other)]
    end
    rows[i] = row
  end
  return { faces = ids, rows = rows }
end

---@param frame Frame
---@return table
local function plain_frame(frame)
  return { origin = frame.origin, x = frame.x, y = frame.y, z = frame.z }
end

---@param solid Solid
---@param job table
---@return table fields
local function describe(solid, job)
  local native = require "native.inspect"
  require("app.import.damage").examine(job.part, solid)
  local stock = plain_frame(solid.stock)
  stock.length, stock.width = solid.stock.length, solid.stock.width
  stock.height = solid.stock.height
  local placements = {}
  for i, frame in ipairs(solid.placements) do
    placements[i] = plain_frame(frame)
  end
  return {
    closed = solid.closed,
    volume = solid.closed and solid.volume or require("native.json").null,
    area = solid.area,
    bbox = native.bbox(solid),
    stock = stock,
    tolerance = solid.tolerance,
    placements = placements,
    faces = native.faces(solid),
    edges = native.edges(solid),
    matrix = job.options.matrix and adjacency_matrix(solid, job) or nil,
  }
end

return {
  summary = "Show a part's faces, edges, convexity and measures",
  usage = "PART...",
  description = "Lists what the rules have to work with. Faces and edges go by their STEP entity "
    .. "numbers.",
  examples = {
    { "featrules inspect bracket.stp", "volume, stock, and every face and edge" },
    { "featrules inspect --matrix bracket.stp", "which faces meet, and how" },
  },
  options = {
    { name = "matrix", help = "show the adjacency matrix: 1 convex, -1 concave, 0 not adjacent" },
  },
  solid = describe,
  formats = {
    {
      name = "table",
      endings = { "txt" },
      write = function(fields, job) return require("app.write.inspection")(fields, job) end,
    },
    { name = "json" },
  },
}
