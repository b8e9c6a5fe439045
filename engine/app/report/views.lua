-- Where a part is seen from.
local make_room = require "app.base.make_room"

---@class Viewpoint
---@field toward_eye Vector
---@field up Vector

local views = {}

local X, Y, Z = vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1)

local FIXED = {
  iso = X - Y + Z, top = Z, bottom = -Z, front = -Y, back = Y, left = -X, right = X,
}

---@type table<string, true>
views.names = { auto = true, reverse = true }
for name in pairs(FIXED) do views.names[name] = true end

-- A little off the true diagonal, along which the edges of a square part would line up.
local CORNERS = { { 0.8, -1, 0.85 }, { -0.8, -1, 0.85 }, { 0.8, 1, 0.85 }, { -0.8, 1, 0.85 },
  { 0.8, -1, -0.85 }, { -0.8, -1, -0.85 }, { 0.8, 1, -0.85 }, { -0.8, 1, -0.85 } }

-- How much more another view must show to replace one that comes earlier and is more usual.
local RELUCTANCE = 1.08

-- What a view is worth if it has X or Y upward and not Z.
local TIPPED_OVER = 0.85

-- A view is tried on a picture between these widths, on which the smallest face is so many pixels
-- across.
local NARROWEST, WIDEST, FACE_PIXELS = 32, 200, 2

---@param text string the name of a square view, an axis such as "+Z" or "Z+", or "X,Y,Z"
---@return Vector? direction toward the eye
function views.direction(text)
  text = text:lower():gsub("−", "-"):gsub("%s", "")
  local before, axis, after = text:match "^([+-]?)([xyz])([+-]?)$"
  if axis then return ({ x = X, y = Y, z = Z })[axis] * (before .. after == "-" and -1 or 1) end
  local x, y, z = text:match "^%(?([^,]+),([^,]+),([^,)]+)%)?$"
  x, y, z = tonumber(x), tonumber(y), tonumber(z)
  local length = x and y and z and math.sqrt(1.0 * x * x + 1.0 * y * y + 1.0 * z * z) or 0
  return length > 1e-9 and length < math.huge and vector(x, y, z).unit
    or FIXED[text] and FIXED[text].unit
end

---The file's axes, unless the part lies askew to them.
---@param solid Solid
---@return Vector[]
function views.natural_axes(solid)
  local square, all = 0, 0
  for _, face in ipairs(solid.faces) do
    local way = face.normal or face.axis
    if way then
      all = all + face.area
      local nearest = math.max(math.abs(way.x), math.abs(way.y), math.abs(way.z))
      if nearest > 0.9999 then square = square + face.area end
    end
  end
  if square >= all / 5 then return { X, Y, Z } end
  return { solid.stock.x, solid.stock.y, solid.stock.z }
end

---Seeing a little of many things is worth more than seeing much of one.
---@param pixels integer[] by face
---@param weights number[] likewise
---@return number
local function worth(pixels, weights)
  local total = 0
  for i = 1, #weights do
    if pixels[i] > 0 then total = total + weights[i] * pixels[i] ^ 0.4 end
  end
  return total
end

---@param subject Subject
---@param weigh fun(face: Face): number
---@return Viewpoint
local function best_view(subject, weigh)
  local axes = views.natural_axes(subject.solid)
  local weights, least = {}, math.huge
  for i, face in ipairs(subject.solid.faces) do
    weights[i], least = weigh(face), math.min(least, face.area)
  end
  make_room(subject.solid)
  local wanted = FACE_PIXELS * subject.solid.size / math.sqrt(math.max(least, 1e-12))
  local width = math.min(math.max(wanted, NARROWEST), WIDEST) // 1
  local area = { x = 0, y = 0, width = width, height = width * 3 // 4 }
  local best, most, pixels = nil, -1, {}
  for turn = 0, 2 do
    local x, y, z = axes[turn + 1], axes[(turn + 1) % 3 + 1], axes[(turn + 2) % 3 + 1]
    for _, corner in ipairs(CORNERS) do
      local view = { toward_eye = (x * corner[1] + y * corner[2] + z * corner[3]).unit,
        up = corner[3] > 0 and z or -z }
      subject.mesh:pixels(view, area, pixels)
      local shown = worth(pixels, weights) * (turn == 0 and 1 or TIPPED_OVER)
      if shown > most * RELUCTANCE then best, most = view, shown end
    end
  end
  return best
end

---@param wanted string|Vector a name, or the direction toward the eye
---@param subject Subject
---@param weigh fun(face: Face): number how much each face matters to the automatic view
---@return Viewpoint
function views.resolve(wanted, subject, weigh)
  if wanted == "auto" or wanted == "reverse" then
    subject.best_view = subject.best_view or best_view(subject, weigh)
    local best = subject.best_view
    return wanted == "auto" and best or { toward_eye = -best.toward_eye, up = best.up }
  end
  local toward_eye = (FIXED[wanted] or wanted).unit
  local is_plumb = math.abs(toward_eye.z) > 0.9999
  return { toward_eye = toward_eye, up = is_plumb and Y * toward_eye.z or Z }
end

return views
