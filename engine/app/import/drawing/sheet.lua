-- A DXF file as the lines that matter: in mm, told apart by kind, and grouped into figures.
local curves = require "app.import.drawing.curves"
local dxf = require "native.dxf"
local fail = require "app.base.fail"
local folded = require "app.import.small_letters"
local frames = require "app.import.drawing.frames"
local lists = require "app.base.lists"
local maps = require "app.base.planar.maps"
local planar = require "app.base.planar"
local scales = require "app.import.drawing.scale"
local stem_of = require("app.base.path").stem
local units = require "app.base.units"

---@class Stroke: Piece
---@field kind "visible"|"hidden"|"centre"
---@field layer string
---@field line integer where its entity starts in the file
---@field fitted boolean? it stands for part of an ellipse or a spline

---A closed outline that lies in no other, with all that it holds.
---@class Figure
---@field outline MapLoop
---@field border Piece[] its outline, if it may be a view
---@field edges MapEdge[] their sources are strokes

---@class Sheet
---@field path string
---@field name string the file's name without its ending
---@field factor number mm for each of the file's units
---@field strokes Stroke[] the visible and hidden ones
---@field centre_lines Stroke[]
---@field markings Stroke[] the bend lines and engraving of a flat part
---@field shed Stroke[] dimensions and symbols that were taken off a view
---@field hatches Stroke[][] the boundaries of each hatched area
---@field labels {type: string, text: string, x: number, y: number, line: integer}[]
---@field map Map of the strokes
---@field figures Figure[] the largest first
---@field strays MapEdge[] those in no figure
---@field furniture MapEdge[] frames and title blocks
---@field flat boolean the part is known to be flat
---@field warnings string[]
local Sheet = {}
Sheet.__index = Sheet

local MOST_GAPS_LISTED, MOST_ENDS_COMPARED = 5, 500
local LEAST_TURN = 0.001 -- radians

---A point as the file has it, which is how its author will look for it.
---@param x number
---@param y number
---@return string
function Sheet:place(x, y)
  return ("(%s, %s)"):format(units.number(x / self.factor, 3), units.number(y / self.factor, 3))
end

---@param line integer?
---@param format string
---@param ... any
function Sheet:warn(line, format, ...)
  local text = format:format(...):gsub("%c", "?")
  table.insert(self.warnings, line and ("line %d: %s"):format(line, text) or text)
end

---@param line integer?
---@param format string
---@param ... any
function Sheet:refuse(line, format, ...)
  fail.input("%s%s: %s", self.path, line and ":" .. line or "",
    (format:format(...):gsub("%c", "?")))
end

---@param names string[] in any case, with * for any text
---@return fun(name: string): boolean
local function matcher(names)
  local patterns = {}
  for i, name in ipairs(names) do
    patterns[i] = "^" .. folded(tostring(name)):gsub("%p", "%%%0"):gsub("%%%*", ".*") .. "$"
  end
  return function(name)
    name = folded(name:sub(1, 255))
    for _, pattern in ipairs(patterns) do
      if name:find(pattern) then return true end
    end
    return false
  end
end

---@return fun(stroke: table): string
local function kind_teller()
  local tests, known = {}, {}
  for _, key in ipairs { "ignored_line_types", "centre_line_types", "hidden_line_types",
    "ignored_layers", "centre_layers", "hidden_layers" } do
    local kind, by = key:match("^(%a+)_(.*)s$")
    tests[#tests + 1] = { kind = kind, by = by, matches = matcher(config.drawing[key]) }
  end
  local function tell(stroke)
    local kind
    for _, test in ipairs(tests) do
      -- An axis is often kept on a layer with the dimensions.
      local overrules = not kind or test.kind == "ignored" and kind ~= "centre"
      if overrules and test.matches(stroke[test.by]) then kind = test.kind end
    end
    return kind or ({ "hidden", "centre" })[stroke.dash_lengths] or "visible"
  end
  return function(stroke)
    local key = stroke.layer .. "\n" .. stroke.line_type
    known[key] = known[key] or tell(stroke)
    return known[key]
  end
end

---An arc that is all but straight becomes a line, for no solid can be built soundly on so large a
---radius.
---@param stroke Stroke
local function straighten(stroke)
  local turn = math.abs(stroke.sweep)
  if turn < LEAST_TURN and stroke.radius * turn ^ 2 / 8 < config.drawing.tolerance / 10 then
    stroke.sweep, stroke.cx, stroke.cy, stroke.radius = nil, nil, nil, nil
  end
end

---Paper space counts only if model space is empty.
---@param file table
function Sheet:sort_strokes(file)
  local tell, on_paper, hatch_of = kind_teller(), true, {}
  for _, stroke in ipairs(file.strokes) do on_paper = on_paper and stroke.paper or false end
  for _, stroke in ipairs(file.strokes) do
    stroke.kind = (stroke.paper or false) == on_paper and tell(stroke) or "ignored"
    if self.factor ~= 1 then planar.resize(stroke, self.factor) end
    if stroke.sweep then straighten(stroke) end
    if stroke.kind == "ignored" then
      self.ignored = self.ignored + 1
    elseif stroke.hatch then
      if not hatch_of[stroke.hatch] then
        hatch_of[stroke.hatch] = {}
        table.insert(self.hatches, hatch_of[stroke.hatch])
      end
      table.insert(hatch_of[stroke.hatch], stroke)
    else
      table.insert(stroke.kind == "centre" and self.centre_lines or self.strokes, stroke)
    end
  end
  for _, label in ipairs(file.labels) do
    label.x, label.y = label.x * self.factor, label.y * self.factor
    if (label.paper or false) == on_paper then table.insert(self.labels, label) end
  end
end

---Bend lines and engraving are no edges of a flat part, unless there is nothing else.
function Sheet:set_markings_aside()
  local matches, is_marking, kept = matcher(config.drawing.marking_layers), {}, {}
  for _, stroke in ipairs(self.strokes) do
    if is_marking[stroke.layer] == nil then is_marking[stroke.layer] = matches(stroke.layer) end
    table.insert(is_marking[stroke.layer] and self.markings or kept, stroke)
  end
  local first = self.markings[1]
  if not (first and kept[1]) then
    self.markings = {}
    return
  end
  self.strokes = kept
  self:warn(first.line, 'lines on layers such as "%s" (%d) are taken for bends or marks, and are \z
    not cut; if they are edges, take the layer out of drawing.marking_layers', first.layer,
    #self.markings)
end

---@return {line: integer}? sign a note or a line that only the blank of a bent part has
function Sheet:sign_of_bends()
  local is_note, is_marking = matcher(config.drawing.bend_notes),
    matcher(config.drawing.marking_layers)
  return lists.find(self.labels, function(label) return is_note(scales.plain_text(label)) end)
    or lists.find(self.centre_lines, function(line) return is_marking(line.layer) end)
end

---@param rounded Stroke[]
function Sheet:warn_of_chords(rounded)
  if rounded[1] then
    self:warn(rounded[1].line, "%d chain%s of short lines on a circle, as at %s, %s", #rounded,
      rounded[2] and "s" or "", self:place(planar.point(rounded[1], 0.5)),
      rounded[2] and "are taken as arcs" or "is taken as an arc")
  end
end

---@return table[] gaps that are worth a warning
function Sheet:close_gaps()
  local tolerance, gaps = config.drawing.tolerance, {}
  -- The lines of a half section end at the centre line.
  local all = lists.joined(self.strokes, self.flat and {} or self.centre_lines)
  for _, gap in ipairs(planar.close_gaps(all, tolerance, config.drawing.gap)) do
    if gap.width > 2 * tolerance and gap.piece.kind ~= "centre" then gaps[#gaps + 1] = gap end
  end
  return gaps
end

---@param gaps table[]
function Sheet:warn_of_gaps(gaps)
  local places, widest = {}, 0
  for i, gap in ipairs(gaps) do
    widest = math.max(widest, gap.width)
    if i <= MOST_GAPS_LISTED then places[i] = self:place(gap.x, gap.y) end
  end
  if gaps[1] then
    self:warn(gaps[1].piece.line, "%d line end%s moved by up to %s mm to close gaps, at %s%s",
      #gaps, gaps[2] and "s were" or " was", units.number(widest, 3), table.concat(places, ", "),
      #gaps > #places and " and elsewhere" or "")
  end
end

---@param strokes Stroke[]
function Sheet:replace_strokes(strokes)
  self.strokes, self.map = strokes, maps.of(strokes, config.drawing.tolerance)
  if not self.map.edges[1] then
    self:refuse(strokes[1].line, "everything is smaller than drawing.tolerance; give --scale")
  end
  frames.find_figures(self)
end

---Finds the figures, once curves are recovered and gaps closed. A title block's are no news.
function Sheet:mend()
  local rounded
  self.strokes, rounded = curves.recover(self.strokes)
  local gaps, in_furniture = self:close_gaps(), {}
  self:replace_strokes(self.strokes)
  for _, edge in ipairs(self.furniture) do
    for _, stroke in ipairs(edge.sources) do in_furniture[stroke] = true end
  end
  self:warn_of_chords(lists.filter(rounded, function(arc) return not in_furniture[arc] end))
  self:warn_of_gaps(lists.filter(gaps, function(gap) return not in_furniture[gap.piece] end))
end

---The loose end, outside the figures, that is nearest to another: the likeliest gap in an outline.
---@return MapEdge edge
---@return number x
---@return number y
function Sheet:loose_end()
  local uses, ends = {}, {}
  for _, edge in ipairs(self.map.edges) do
    uses[edge.from], uses[edge.to] = (uses[edge.from] or 0) + 1, (uses[edge.to] or 0) + 1
  end
  for _, edge in ipairs(self.strays) do
    if #ends >= MOST_ENDS_COMPARED then break end
    if edge.from and uses[edge.from] == 1 then ends[#ends + 1] = { edge, edge.x1, edge.y1 } end
    if edge.to and uses[edge.to] == 1 then ends[#ends + 1] = { edge, edge.x2, edge.y2 } end
  end
  local first = self.strays[1] or self.map.edges[1]
  local best, least = ends[1] or { first, first.x1, first.y1 }, math.huge
  for i, a in ipairs(ends) do
    for k = i + 1, #ends do
      local apart = planar.hypot(a[2] - ends[k][2], a[3] - ends[k][3])
      if apart < least and a[1] ~= ends[k][1] then best, least = a, apart end
    end
  end
  return table.unpack(best)
end

---@param bytes string
---@param path string
---@param options {scale: number?}
---@return Sheet
local function read(bytes, path, options)
  local scale = options.scale or 1
  if not (scale >= 1e-6 and scale <= 1e6) then
    fail.call("featrules: --scale multiplies the drawing's lengths, so it needs a number between "
      .. "0.000001 and 1000000, such as 0.5 or 25.4")
  end
  local file = dxf.read(bytes, path)
  local sheet = setmetatable({
    path = path, name = stem_of(path),
    factor = not options.scale and scales.unit_of_dimensions(file) or (file.unit or 1) * scale,
    warnings = file.warnings, ignored = file.switched_off, markings = {}, shed = {},
    strokes = {}, centre_lines = {}, hatches = {}, labels = {}, flat = options.thickness ~= nil,
  }, Sheet)
  sheet:sort_strokes(file)
  if not options.scale then scales.warn(sheet, file) end
  if sheet.flat then sheet:set_markings_aside() end
  for _, skipped in ipairs(file.skipped) do
    sheet:warn(skipped.line, "%s entities are not read (%d here); explode them into lines and arcs "
      .. "if they show the part", skipped.type, skipped.count)
  end
  if not sheet.strokes[1] then
    local solid = file.skipped[1]
    sheet:refuse(solid and solid.line, "the drawing has no visible lines or arcs; %s",
      solid and ("its %s entities are not read, so export a 2D view or a STEP file")
        :format(solid.type)
      or sheet.ignored > 0 and "switch its layers on, or take them out of drawing.ignored_layers"
      or "export the views of the part again")
  end
  sheet:mend()
  return sheet
end

return { read = read }
