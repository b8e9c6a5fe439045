-- Measures what makes a part hard to machine, for checks (docs/checks.md).
local lie = require "shapes.lie"
local lists = require "app.base.lists"
local machining = require "machining"

local checking = {}

-- A corner within this many degrees of the cutter's axis is cut by its side.
local LEAST_WALL_DEGREES = 44
-- A line of sight starts this far (mm) off a face, so that it can run along it.
local SKIM = 0.02
-- A size that is drawn at a limit may be measured this share beyond it.
local ROUNDING = 0.001
-- A curved face up to this many times as wide as a hole is a part of its mouth.
local WIDEST_MOUTH = 1.8

---Whether a positive value is over a limit by more than a thousandth. Use it in place of `>`, so
---that a size that was drawn exactly at the limit passes.
---@param value number
---@param limit number
---@return boolean
function checking.exceeds(value, limit) return value > limit * (1 + ROUNDING) end

---Finds thin walls, which are pairs of faces that stand back to back. Each has its `faces`, its
---`thickness`, and the `height` of its smaller side.
---@param solid Solid
---@param thickness number only walls that are thinner than this are found
---@param degrees number how far from parallel the two sides may be
---@param keep? fun(wall: table): any says which walls to return. By default all are returned
---@return {faces: Face[], thickness: number, height: number}[]
function checking.walls(solid, thickness, degrees, keep)
  local walls = require "private.checking.walls"(solid, thickness, degrees)
  return keep and lists.filter(walls, keep) or walls
end

---Measures some thin walls together.
---@param walls {faces: Face[], thickness: number}[]
---@return number area of both their sides, each taken to be as large as the smaller
---@return number thickness of the thinnest
function checking.measure_walls(walls)
  local area, thinnest, counted = 0, math.huge, {}
  for _, wall in ipairs(walls) do
    local one, other = wall.faces[1], wall.faces[#wall.faces]
    local smaller = one.area < other.area and one or other
    if not counted[smaller] then area, counted[smaller] = area + 2 * smaller.area, true end
    thinnest = math.min(thinnest, wall.thickness)
  end
  return area, thinnest
end

---The features that no tool can reach, followed by the faces that are in no feature.
---@param solid Solid
---@return {feature: Feature?, faces: Face[]}[]
function checking.without_direction(solid)
  local found = {}
  for _, feature in ipairs(solid.features) do
    if not feature.directions[1] then
      found[#found + 1] = { feature = feature, faces = feature.faces }
    end
  end
  found[#found + 1] = { faces = lists.free(solid.faces) }
  return found
end

---How deep the narrowest drill has to cut. This is the hole's depth, less any counterbore or
---countersink above that drill.
---@param hole Feature
---@return number
function checking.drilled_depth(hole)
  local depth = hole.depth
  for _, segment in ipairs(hole.segments or {}) do
    if near(segment.diameter, hole.diameter) and not segment.diameter2 then break end
    depth = depth - segment.length
  end
  return depth
end

---@param hole Feature
---@param direction Vector
---@return number degrees
local function entry_angle(hole, direction)
  local own, rim, top, outside = lists.set_of(hole.faces), nil, -math.huge, nil
  for _, face in ipairs(hole.faces) do
    for _, edge in ipairs(face.edges) do
      local other, height = edge:other(face), select(2, extent(edge, direction))
      local is_higher = near(height, top) and edge.length > rim.length or height > top + 1e-3
      if other and not own[other] and is_higher then rim, top, outside = edge, height, other end
    end
  end
  -- A round rim is square to the drill, and a blended one says nothing of the face beyond it.
  if not rim or rim.curve == "circle" or rim.convexity == "smooth" then return 0 end
  -- Nor does a chamfer or a thread that only goes round the mouth.
  local across = direction:any_perpendicular()
  local width = math.max(span(outside, across), span(outside, cross(direction, across)))
  local owner = outside.feature
  if not outside.normal and width < WIDEST_MOUTH * span(hole.faces, across)
    or owner and (owner.is_chamfer or owner.is_fillet) and outside.surface == "bspline"
  then
    return 0
  end
  -- The drill's point lands on the axis, about level with the middle of the rim.
  local level = (extent(rim, direction) + top) / 2
  local point = hole.origin + direction * (level - dot(hole.origin, direction))
  local slant = angle(outside:normal_at(point), direction)
  return slant < 89 and slant or 0
end

---How many degrees from square a drill meets the face that it enters. If the hole can be drilled
---from both ends, the better one counts. The angle is 0 for a hole that cannot be reached at all.
---@param hole Feature
---@return number degrees
function checking.entry_angle(hole)
  local least
  for _, direction in ipairs(hole.origin and hole.directions or {}) do
    least = math.min(least or 90, entry_angle(hole, direction))
  end
  return least or 0
end

---@param feature Feature
---@param direction Vector
---@param degrees number
---@return {faces: Face[], count: integer}
local function sharp_corners(feature, direction, degrees)
  local own, seen, corners = lists.set_of(feature.faces), {}, { faces = {}, count = 0 }
  local least_cosine = math.cos(math.rad(LEAST_WALL_DEGREES))
  for _, face in ipairs(feature.faces) do
    local has_corner = false
    for _, edge in ipairs(face.edges) do
      if edge.convexity == "concave" and edge.direction and edge.angle >= 180 + degrees
        and own[edge:other(face) or face]
        and math.abs(dot(edge.direction, direction)) > least_cosine
      then
        has_corner, corners.count, seen[edge] = true, corners.count + (seen[edge] and 0 or 1), true
      end
    end
    corners.faces[#corners.faces + 1] = has_corner and face or nil
  end
  return corners
end

---Finds the sharp inside corners that a round cutter cannot make, because they run along its axis.
---It looks from the direction that has the fewest, and gives nil if some direction has none.
---@param feature Feature
---@param degrees number a corner counts only if its walls turn by at least this angle
---@return {faces: Face[], count: integer}?
function checking.sharp_corners(feature, degrees)
  local fewest
  for _, direction in ipairs(feature.directions) do
    local corners = sharp_corners(feature, direction, degrees)
    if corners.count == 0 then return nil end
    if not fewest or corners.count < fewest.count then fewest = corners end
  end
  return fewest
end

---A feature as a cutter meets it from one direction.
---@class Approach
---@field direction Vector the direction from the feature toward the spindle
---@field depth number how deep the cutter must go
---@field width number how much room there is in front of most of its walls. It is `math.huge` where
---the feature is open
---@field radius number the radius of its tightest rounded inside corner, or `math.huge` if it has
---none
---@field corners Face[] the corners that have that radius

---@param feature Feature
---@param direction Vector
---@return Approach
local function approach(feature, direction)
  local shape = machining.milled_shape {
    feature = feature, faces = feature.faces, direction = direction,
  }
  local corners = {}
  for _, face in ipairs(shape.corner_radius and feature.faces or {}) do
    if face.inside and near(face.radius, shape.corner_radius) and parallel(face, direction, 1) then
      corners[#corners + 1] = face
    end
  end
  return {
    direction = direction, depth = shape.depth, width = shape.usual_gap, corners = corners,
    radius = shape.corner_radius or math.huge,
  }
end

---@type table<Feature, Approach>
local easiest = setmetatable({}, { __mode = "k" })

---Measures a feature from the direction that allows the shortest and thickest cutter.
---@param feature Feature
---@return Approach? nil if no tool reaches the feature
function checking.easiest_approach(feature)
  local function slenderness(way) return way.depth / math.min(way.width, 2 * way.radius) end
  if easiest[feature] then return easiest[feature] end
  local best
  for _, direction in ipairs(feature.directions) do
    local way = approach(feature, direction)
    if not best or slenderness(way) < slenderness(best) - 1e-6 then best = way end
    if slenderness(best) == 0 then break end
  end
  easiest[feature] = best
  return best
end

---@param face Face
---@return Vector[]
local function likely_directions(face)
  local directions = {}
  local axes = { table.unpack(lie.block(face.solid).axes) }
  axes[#axes + 1] = face.feature and face.feature.axis
  axes[#axes + 1] = face.axis
  for _, axis in ipairs(axes) do
    directions[#directions + 1], directions[#directions + 2] = axis, -axis
  end
  return directions
end

---@param face Face
---@param point Vector
---@param directions Vector[]
---@return boolean
local function is_in_sight(face, point, directions)
  local normal = face.normal or face:normal_at(point)
  local start = point + normal * SKIM
  if not face.solid:ray(start, normal) then return true end
  for _, direction in ipairs(directions) do
    if dot(direction, normal) > -1e-3 and not face.solid:ray(start, direction) then return true end
  end
  return false
end

---Picks out the faces that have a spot which cannot be seen from any likely direction. Those are
---the spot's normal, the face's axis, its feature's axis and the sides of the stock.
---@param faces Face[]
---@return Face[]
function checking.hidden_faces(faces)
  local hidden = {}
  for _, face in ipairs(faces) do
    local directions, is_seen = likely_directions(face), true
    require "private.checking.places"(face, function(point)
      is_seen = is_seen and is_in_sight(face, point, directions)
    end)
    hidden[#hidden + 1] = not is_seen and face or nil
  end
  return hidden
end

---The outside diameter of a turned part, averaged along its length.
---@param profile Profile
---@return number
function checking.mean_diameter(profile)
  local area, length = 0, 0
  for _, piece in ipairs(profile.contours[1] or {}) do
    -- The outside is where the contour runs back toward the chuck.
    local run = math.max(piece.from[1] - piece.to[1], 0)
    area, length = area + run * (piece.from[2] + piece.to[2]), length + run
  end
  return length > 0 and area / length or profile.diameter
end

---Whether any configured machine of a type is large enough for a part.
---@param machine_type string one of "mill", "drill" and "lathe"
---@param solid Solid
---@return boolean? fits nil if there is no machine of the type
function checking.fits(machine_type, solid)
  local fits
  for _, machine in pairs(require("app.settings.config").values.machines) do
    if machine.type == machine_type then fits = fits or machining.holds(machine, solid) end
  end
  return fits
end

---What the solid that is being checked is made of: one of the configured materials.
---@param solid Solid
---@return string
function checking.material(solid)
  return require("private.checking.material_of")[solid] or config.planning.material
end

return checking
