-- The instances of a STEP-NC file, and the geometry and measures that its features are made of.
local host = require "native.host"
local instance = require("native.part21").instance
local part21 = require "app.base.part21"

-- The schema wants a size above 0 even for the radius of a sharp corner.
local LEAST_SIZE = 0.001
-- An instance that has not been used for this many others is written afresh, to bound the memory.
local REMEMBERED = 5000
local X, Z = vector(1, 0, 0), vector(0, 0, 1)

---@alias Ref string an instance's name, as "#12"

---@class NcFile
---@field write fun(line: string)
---@field edition "draft"|"nist"
---@field count integer of instances
---@field known table<string, Ref> so that what is said twice is written once
---@field older table<string, Ref> what was known before that filled up
---@field ratios table<string, string[]> of the directions, which are mostly the same few
---@field tools table<Tool, Ref>
local File = {}
File.__index = File

---@param write fun(line: string)
---@param edition "draft"|"nist"
---@return NcFile
function File.new(write, edition)
  return setmetatable({ write = write, edition = edition, count = 0, known = {}, older = {},
    ratios = {}, tools = {} }, File)
end

File.quoted = part21.quoted

---Some readers of STEP-NC take no exponents.
---@param value number
---@param decimals integer?
---@return string
function File.real(value, decimals)
  local text = host.number(value, decimals or 6)
  return text:find(".", 1, true) and text or text .. "."
end

---Adds an instance. Numbers are written as reals, tables as lists and nil as `$`.
---@param entity string
---@param ... string|number|boolean|table|nil
---@return Ref
function File:add(entity, ...)
  local text = instance(entity, ...)
  local ref = self.known[text] or self.older[text]
  if not ref then
    self.count = self.count + 1
    ref = "#" .. self.count
    self.write(ref .. "=" .. text .. ";\n")
    if self.count % REMEMBERED == 0 then
      self.known, self.older, self.ratios = {}, self.known, {}
    end
  end
  self.known[text] = ref
  return ref
end

---@param point Vector
---@return Ref
function File:point(point)
  return self:add("CARTESIAN_POINT", "''", { point.x, point.y, point.z })
end

---@param v Vector
---@return Ref
function File:direction(v)
  local key = string.pack("ddd", v.x, v.y, v.z)
  local ratios = self.ratios[key] or { File.real(v.x, 9), File.real(v.y, 9), File.real(v.z, 9) }
  self.ratios[key] = ratios
  return self:add("DIRECTION", "''", ratios)
end

---@param origin Vector
---@param z Vector?
---@param x Vector?
---@return Ref
function File:placement(origin, z, x)
  return self:add("AXIS2_PLACEMENT_3D", "''", self:point(origin),
    self:direction(z or Z), self:direction(x or X))
end

---@param frame Frame
---@return Ref
function File:frame(frame) return self:placement(frame.origin, frame.z, frame.x) end

---A plane square to z.
---@param height number
---@return Ref
function File:level(height) return self:add("PLANE", "''", self:placement(vector(0, 0, height))) end

---A toleranced length. Both limits must be positive, so a fit is written about its middle.
---@param size number
---@param fit {lower: number, upper: number}?
---@return Ref
function File:size(size, fit)
  local half = fit and (fit.upper - fit.lower) / 2 or config.stepnc.tolerance
  half = math.max(half, 1e-6)
  size = math.max(size + (fit and (fit.upper + fit.lower) / 2 or 0), LEAST_SIZE)
  return self:add("TOLERANCED_LENGTH_MEASURE", size,
    self:add("PLUS_MINUS_VALUE", half, half, fit and "4" or "3"))
end

---@param size number?
---@return Ref? nil where there is no size to speak of
function File:optional_size(size) return size and size > LEAST_SIZE and self:size(size) or nil end

---@param name string
---@param size number
---@return Ref
function File:millimetres(name, size)
  return self:add("NUMERIC_PARAMETER", part21.quoted(name), size, "'mm'")
end

---@param name string
---@param text string
---@return Ref
function File:described(name, text)
  return self:add("DESCRIPTIVE_PARAMETER", part21.quoted(name), part21.quoted(text))
end

---@param label string
---@param text string
---@return Ref
function File:message(label, text)
  return self:add("DISPLAY_MESSAGE", part21.quoted(label), part21.quoted(text))
end

---@param length number
---@param direction Vector
---@return Ref
function File:linear_path(length, direction)
  return self:add("LINEAR_PATH", nil, self:size(length), self:direction(direction))
end

---A line, or an arc if it has a centre.
---@class NcPiece
---@field from Vector
---@field to Vector
---@field centre Vector?
---@field axis Vector? about which the arc runs counter-clockwise
---@field low number? of a wall's rim: the level of the wall's foot

---@param file NcFile
---@param arc NcPiece
---@return Ref
local function arc_curve(file, arc)
  local spoke = arc.from - arc.centre
  local circle = file:add("CIRCLE", "''", file:placement(arc.centre, arc.axis, spoke.unit),
    spoke.length)
  return file:add("TRIMMED_CURVE", "''", circle, { file:point(arc.from) }, { file:point(arc.to) },
    true, ".CARTESIAN.")
end

---A polyline, or a composite curve if there are arcs. Gaps between pieces are bridged straight.
---@param pieces NcPiece[]
---@param closed boolean?
---@return Ref
function File:curve(pieces, closed)
  local curves, points, at = {}, {}, pieces[1].from
  local function line_to(point)
    if near(at, point) then return end
    points[1] = points[1] or self:point(at)
    points[#points + 1], at = self:point(point), point
  end
  local function end_lines()
    curves[#curves + 1] = points[1] and self:add("POLYLINE", "''", points) or nil
    points = {}
  end
  local has_arcs = false
  for _, piece in ipairs(pieces) do
    line_to(piece.from)
    if piece.centre then
      end_lines()
      curves[#curves + 1], at, has_arcs = arc_curve(self, piece), piece.to, true
    else
      line_to(piece.to)
    end
  end
  if closed then line_to(pieces[1].from) end
  if closed and points[1] then points[#points] = self:point(pieces[1].from) end
  if not (points[1] or has_arcs) then
    points = { self:point(at), self:point(pieces[#pieces].to) }
  end
  end_lines()
  if not has_arcs then return curves[1] end
  for i, curve in ipairs(curves) do
    local transition = i == #curves and not closed and ".DISCONTINUOUS." or ".CONTINUOUS."
    curves[i] = self:add("COMPOSITE_CURVE_SEGMENT", transition, true, curve)
  end
  return self:add("COMPOSITE_CURVE", "''", curves, false)
end

return File
