-- A DXF drawing in the making. It is release 12, which every CAM system reads, with the later
-- $INSUNITS. Lengths are given in mm, and written in the drawing's unit.
local host = require "native.host"
local planar = require "app.base.planar"
local units = require "app.base.units"

---@class DxfDrawing
---@field private unit Units
---@field private layers {name: string, colour: integer, line_type: string}[]
---@field private entities string[] that have not been written
---@field private is_answer boolean?
local Drawing = {}
Drawing.__index = Drawing

local INSUNITS = { ["in"] = 1, mm = 4, cm = 5, m = 6 }
-- The short dash of a centre line, in mm.
local DOT = 0.75
-- Every reader knows these, though older ones show \U+00D8 as it stands.
local CODES = { ["Ø"] = "%%c", ["°"] = "%%d", ["±"] = "%%p", ["^"] = "^ " }

---AutoCAD's numbers for colours.
Drawing.colours = { red = 1, yellow = 2, green = 3, cyan = 4, blue = 5, magenta = 6, white = 7 }

---@param ... string|number a group code, its value, and so on
---@return string
local function groups(...)
  local items, lines = { ... }, {}
  for i = 1, #items, 2 do
    local value = items[i + 1]
    if math.type(value) == "float" then value = units.number(value --[[@as number]], 9) end
    lines[#lines + 1] = ("%3d\n%s\n"):format(items[i], value)
  end
  return table.concat(lines)
end

---@param text string
---@return string text in ASCII, with nothing that a reader would take for a code
local function escaped(text)
  if not text:find "[^%w %.%-]" then return text end
  if not utf8.len(text) then text = text:gsub("[\128-\255]", "?") end
  -- A per cent sign needs its own code only where another, or a code, follows it.
  text = text:gsub("%c", " "):gsub("(%%+)([\194\195]?)", function(signs, after)
    return (#signs > 1 or after ~= "") and signs:rep(3) .. after
  end)
  return (text:gsub(utf8.charpattern, function(character)
    local code = utf8.codepoint(character)
    if code < 127 and character ~= "\\" then return CODES[character] end
    return CODES[character] or code > 0xFFFF and "?" or ("\\U+%04X"):format(code)
  end))
end

---@param unit Units
---@param is_answer boolean? it is all of the job's answer, and may be too long to hold
---@return DxfDrawing
function Drawing.new(unit, is_answer)
  return setmetatable({ unit = unit, layers = {}, entities = {}, is_answer = is_answer }, Drawing)
end

---@param name string of letters, digits, - and _
---@param colour integer
---@param line_type? "CENTER"
---@return string name
function Drawing:layer(name, colour, line_type)
  if not self.layers[name] then
    local layer = { name = name, colour = colour, line_type = line_type or "CONTINUOUS" }
    self.layers[#self.layers + 1], self.layers[name] = layer, layer
  end
  return name
end

---@private
---@param entity string
function Drawing:put(entity)
  if self.is_answer then host.answer(entity) else table.insert(self.entities, entity) end
end

---@private
---@param kind string
---@param layer string
---@param x number
---@param y number
---@param ... string|number further groups
function Drawing:add(kind, layer, x, y, ...)
  local scale = self.unit.scale
  self:put(groups(0, kind, 8, layer, 10, x / scale, 20, y / scale, 30, 0, ...))
end

---@param layer string
---@param x number
---@param y number
---@param to_x number
---@param to_y number
function Drawing:line(layer, x, y, to_x, to_y)
  self:add("LINE", layer, x, y, 11, to_x / self.unit.scale, 21, to_y / self.unit.scale, 31, 0)
end

---@param layer string
---@param x number
---@param y number
---@param radius number
function Drawing:circle(layer, x, y, radius)
  self:add("CIRCLE", layer, x, y, 40, radius / self.unit.scale)
end

---@param layer string
---@param x number of its centre
---@param y number
---@param radius number
---@param from number degrees; it runs counter-clockwise
---@param to number
function Drawing:arc(layer, x, y, radius, from, to)
  self:add("ARC", layer, x, y, 40, radius / self.unit.scale, 50, from % 360, 51, to % 360)
end

---@param layer string
---@param piece Piece
function Drawing:piece(layer, piece)
  if not piece.sweep then return self:line(layer, piece.x1, piece.y1, piece.x2, piece.y2) end
  if planar.is_circle(piece) then return self:circle(layer, piece.cx, piece.cy, piece.radius) end
  local start = math.atan(piece.y1 - piece.cy, piece.x1 - piece.cx) + math.min(piece.sweep, 0)
  self:arc(layer, piece.cx, piece.cy, piece.radius, math.deg(start),
    math.deg(start + math.abs(piece.sweep)))
end

---A closed polyline whose arcs are true ones, or a circle.
---@param layer string
---@param pieces Piece[] each starts where the last one ends
function Drawing:loop(layer, pieces)
  if not pieces[2] then return self:piece(layer, pieces[1]) end
  self:add("POLYLINE", layer, 0, 0, 66, 1, 70, 1)
  for _, piece in ipairs(pieces) do
    self:add("VERTEX", layer, piece.x1, piece.y1, 42, math.tan((piece.sweep or 0) / 4))
  end
  self:put(groups(0, "SEQEND", 8, layer))
end

---@param layer string
---@param x number where its baseline starts
---@param y number
---@param height number
---@param text string
---@param degrees number? turns it, about the middle of its lower edge, which is then at x and y
function Drawing:text(layer, x, y, height, text, degrees)
  local scale = self.unit.scale
  local turned = degrees and { 50, degrees, 72, 1, 73, 1, 11, x / scale, 21, y / scale, 31, 0 }
  self:add("TEXT", layer, x, y, 40, height / scale, 1, escaped(text), table.unpack(turned or {}))
end

---@return string text or, if it is the answer, what is still to be added to that
function Drawing:file()
  local name, layers, dot = self.unit.name, {}, DOT / self.unit.scale
  self:layer("0", Drawing.colours.white)
  for i, layer in ipairs(self.layers) do
    layers[i] = groups(0, "LAYER", 2, layer.name, 70, 0, 62, layer.colour, 6, layer.line_type)
  end
  local head = table.concat {
    groups(0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, "AC1009", 9, "$INSUNITS", 70,
      INSUNITS[name],
      9, "$MEASUREMENT", 70, name == "in" and 0 or 1, 0, "ENDSEC"),
    groups(0, "SECTION", 2, "TABLES", 0, "TABLE", 2, "LTYPE", 70, 2),
    groups(0, "LTYPE", 2, "CONTINUOUS", 70, 0, 3, "Solid line", 72, 65, 73, 0, 40, 0),
    groups(0, "LTYPE", 2, "CENTER", 70, 0, 3, "Centre line", 72, 65, 73, 4, 40, 8 * dot),
    groups(49, 5 * dot, 49, -dot, 49, dot, 49, -dot, 0, "ENDTAB"),
    groups(0, "TABLE", 2, "LAYER", 70, #layers), table.concat(layers),
    groups(0, "ENDTAB", 0, "ENDSEC", 0, "SECTION", 2, "ENTITIES"),
  }
  if self.is_answer then host.answer_first(head) end
  return (self.is_answer and "" or head .. table.concat(self.entities))
    .. groups(0, "ENDSEC", 0, "EOF")
end

return Drawing
