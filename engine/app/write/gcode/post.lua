-- Writes a list of moves as a program. It lays out the steps; a dialect words each one.
local moves = require "app.base.moves"
local units = require "app.base.units"

local post = {}

local COMMENT_WIDTH, BLOCK_LINES = 72, 2000
-- A control would take a shorter arc, once it is rounded, for a whole circle.
local SHORTEST_ARC = 0.02
-- A flatter arc is written as lines, which stray from it by no more than CHORD.
local WIDEST_ARC, CHORD = 2000, 0.001
-- A longer arc is written in halves, lest rounding move its end past its start.
local LONGEST_SWEEP = math.rad(350)
local FEET_PER_METRE = 1000 / (12 * units.MM_PER_INCH)
local PLAIN = { ["Ø"] = "D", ["°"] = " deg", ["×"] = "x", ["("] = "[", [")"] = "]" }

---@class Post
---@field dialect Dialect
---@field inches boolean
---@field is_lathe boolean
---@field lines string[] since the last block
---@field blocks string[] many lines each, which takes less memory
---@field cut ProgramCut the one being written
---@field at ToolPlace
---@field feed number? the last that a move gave
---@field said table<string, string> the words that the control has in force
---@field in_cycle string? the kind of cycle that is in force
local Post = {}
Post.__index = Post

---A control acts on some comments, and some characters end one.
---@param text string
---@return string
local function plain(text)
  text = text:gsub("[\194-\244][\128-\191]*", function(letter) return PLAIN[letter] or "?" end)
    :gsub("[()]", PLAIN):gsub("[^%w %.,:=_+%-/%[%]?]", "?")
  return #text > COMMENT_WIDTH and text:sub(1, COMMENT_WIDTH - 3) .. "..." or text
end

---@param value number
---@param decimals integer
---@return string number with a decimal point always, as some controls need
local function decimal(value, decimals)
  local text = units.number(value, decimals)
  return text:find(".", 1, true) and text or text .. "."
end

---@param rpm number
---@return integer
local function whole(rpm) return math.max(math.floor(rpm + 0.5), 1) end

---@param step string
---@param fields any
function Post:add(step, fields)
  local lines = self.dialect:say(step, fields)
  if lines[1] and self.lines[BLOCK_LINES] then
    self.blocks[#self.blocks + 1], self.lines = table.concat(self.lines, "\n"), {}
  end
  table.move(lines, 1, #lines, #self.lines + 1, self.lines)
end

---@return string
function Post:text()
  self.blocks[#self.blocks + 1] = table.concat(self.lines, "\n") .. "\n"
  return table.concat(self.blocks, "\n")
end

---The label comes first, so that a part's name cannot be taken for a command.
---@param label string
---@param text string
function Post:comment(label, text) self:add("comment", plain(label .. ": " .. text)) end

---@param mm number?
---@return string?
function Post:length(mm)
  if not mm then return nil end
  return self.inches and decimal(mm / units.MM_PER_INCH, 5) or decimal(mm, 4)
end

---@param feed number
---@return string
function Post:feed_word(feed)
  if self.is_lathe then return self:length(feed) --[[@as string]] end
  if self.inches then return ("%.2f"):format(math.max(feed / units.MM_PER_INCH, 0.01)) end
  return ("%.1f"):format(math.max(feed, 0.1))
end

---@param to ToolPlace
---@return table<string, any>
function Post:axes(to)
  if self.is_lathe then return { x = self:length(2 * to.x), z = self:length(to.z) } end
  return { x = self:length(to.x), y = self:length(to.y), z = self:length(to.z) }
end

---Leaves out the words that are in force. A mill's X and Y go together.
---@param step string
---@param to ToolPlace
---@param fields table? those of a step that needs both axes of its plane
function Post:go(step, to, fields)
  local words, said = self:axes(to), self.said
  local same_plan, same_z = words.x == said.x and words.y == said.y, words.z == said.z
  self.at = to
  if same_plan and same_z and not fields then return end
  said.x, said.y, said.z = words.x, words.y, words.z
  if same_plan and not fields then words.x, words.y = nil, nil end
  if same_z and not (fields and self.is_lathe) then words.z = nil end
  for key, value in pairs(fields or {}) do words[key] = value end
  if step == "line" or step == "arc" or step == "compensate" then
    local feed = self:feed_word(self.feed)
    words.feed, said.feed = (feed ~= said.feed or step == "compensate") and feed or nil, feed
  end
  self:add(step, words)
end

---@param move Move
function Post:arc(move)
  local radius, sweep, point_at = moves.arc(move, self.at)
  if radius * math.abs(sweep) < SHORTEST_ARC then return self:go("line", point_at(1)) end
  if radius > WIDEST_ARC then
    for _, to in ipairs(moves.arc_points(move, self.at, CHORD)) do self:go("line", to) end
    return
  end
  local count = math.abs(sweep) > LONGEST_SWEEP and 2 or 1
  local targets = { point_at(1 / count), count == 2 and point_at(1) or nil }
  for _, to in ipairs(targets) do
    local at = self.at
    self:go("arc", to, {
      i = self:length(move.cx - at.x), j = self:length(move.cy and move.cy - at.y),
      k = self:length(move.cz and move.cz - at.z),
      cx = self:length(move.cx), cy = self:length(move.cy), cz = self:length(move.cz),
      clockwise = sweep < 0, radius = self:length(radius),
      degrees = math.abs(math.deg(sweep)) / count,
    })
  end
end

function Post:end_cycle()
  if self.in_cycle and self.dialect:has "end_drilling" then self:add("end_drilling", {}) end
  self.in_cycle = nil
end

---@param move Move
function Post:cycle(move)
  local rpm = whole(self.cut.rpm)
  local feed = assert(move.pitch and move.pitch * (self.is_lathe and 1 or rpm) or self.feed)
  if move.kind ~= "tap" and not self.dialect:has(move.kind) then
    for _, step in ipairs(moves.spelled_out(move, self.at, feed)) do self:move(step) end
    return
  end
  if self.at.z < move.retract then self:move { kind = "rapid", z = move.retract } end
  local to = moves.end_of(move, self.at)
  local words = self:axes(to)
  self.at, self.said = to, { x = words.x, y = words.y, z = words.z }
  words.start, words.z, words.retract = words.z, self:length(move.z), self:length(move.retract)
  words.peck, words.pitch = self:length(move.peck), self:length(move.pitch)
  words.dwell = not move.peck and move.dwell and decimal(move.dwell, 3) or nil
  words.feed, words.rpm, words.first = self:feed_word(feed), rpm, not self.in_cycle
  self:add(move.kind == "tap" and self.cut.reversed and "left_tap" or move.kind, words)
  self.in_cycle = move.kind
end

---@param move Move
function Post:move(move)
  local kind = move.kind
  self.feed = move.feed or self.feed
  if kind == "comment" then return self:comment(move.label, move.text) end
  if kind ~= self.in_cycle then self:end_cycle() end
  if moves.CYCLES[kind] then
    self:cycle(move)
  elseif kind == "arc" then
    self:arc(move)
  elseif kind == "dwell" then
    if self.dialect:has "dwell" then self:add("dwell", { seconds = decimal(move.dwell, 3) }) end
  elseif kind == "thread" then
    self:go(kind, moves.end_of(move, self.at), { pitch = self:length(move.pitch) })
    self.said.feed = nil
  elseif kind == "compensate" or kind == "end_compensation" then
    local tool = self.cut.tool
    self:go(kind, moves.end_of(move, self.at),
      { side = move.side, number = tool.number, diameter = self:length(tool.diameter) })
  else
    self:go(kind, moves.end_of(move, self.at))
  end
end

---@param cut ProgramCut
function Post:start_cut(cut)
  local last, tool, speed = self.cut, cut.tool, cut.surface_speed
  ---@type table<string, any>
  local spindle = { rpm = whole(cut.rpm),
    surface_speed = speed and whole(speed * (self.inches and FEET_PER_METRE or 1)) }
  local same_speed = last and last.rpm == cut.rpm and last.surface_speed == speed
    and last.reversed == cut.reversed
  self.cut = cut
  if last and last.tool.number == tool.number and (same_speed or self.dialect:has "speed") then
    if not same_speed then self:add("speed", spindle) end
    return
  end
  if last then self:add("end_tool", {}) end
  local first = 1
  while cut.moves[first].kind == "comment" do first = first + 1 end
  self.at = moves.end_of(cut.moves[first], { x = 0, y = 0, z = 0 })
  self.said = self:axes(self.at)
  for axis, word in pairs(self.said) do spindle[axis] = word end
  spindle.number, spindle.diameter = tool.number, self:length(tool.diameter or 0)
  spindle.inches = self.inches
  self:comment("Tool " .. tool.number, tool.name or tool.type or "")
  self:add("change_tool", spindle)
end

---Where a control has no tool table, the setter finds the tools at the head of the program.
---@param cuts ProgramCut[]
function Post:list_tools(cuts)
  local listed = {}
  for _, cut in ipairs(cuts) do
    local tool = cut.tool
    if not listed[tool.number] then
      self:comment("Needs T" .. tool.number, tool.name or tool.type or "")
    end
    listed[tool.number] = true
  end
end

---@param dialect Dialect
---@param inches boolean?
---@param machine string?
---@return Post
local function begin(dialect, inches, machine)
  return setmetatable({ dialect = dialect, inches = inches or false, lines = {}, said = {},
    blocks = {}, is_lathe = machine == "lathe" }, Post)
end

---@param program MachineProgram
---@param dialect Dialect
---@return string
function post.write(program, dialect)
  local writer = begin(dialect, program.inches, program.machine)
  local about = { inches = writer.inches, number = program.number or 1 }
  writer:add("start", about)
  for _, line in ipairs(program.heading or {}) do writer:comment(line[1], line[2]) end
  if not dialect:has "tool_table" then writer:list_tools(program.cuts) end
  for _, cut in ipairs(program.cuts) do
    if cut.moves[1] then
      writer:start_cut(cut)
      if cut.reversed then writer:add("reverse", { rpm = whole(cut.rpm) }) end
      if cut.title then writer:comment("Operation", cut.title) end
      for _, move in ipairs(cut.moves) do writer:move(move) end
      writer:end_cycle()
    end
  end
  if writer.cut then writer:add("end_tool", {}) end
  writer:add("finish", about)
  return writer:text()
end

---@param dialect Dialect
---@return string ending of a program's file, without the dot
function post.ending(dialect) return dialect.ending end

---@param tools {number: integer, name: string?, type: string?, diameter: number?}[]
---@param dialect Dialect
---@param inches boolean?
---@return string? text nothing if the control has no such table
---@return string? file_name
function post.tool_table(tools, dialect, inches)
  if not dialect:has "tool_table" then return nil end
  local writer, rows = begin(dialect, inches), {}
  for i, tool in ipairs(tools) do
    local diameter = tool.diameter or 0
    rows[i] = { number = tool.number, name = plain("Tool: " .. (tool.name or tool.type or "")),
      diameter = writer:length(diameter), radius = writer:length(diameter / 2) }
  end
  writer:add("tool_table", { tools = rows, inches = writer.inches })
  return writer:text(), dialect.tool_table_file or "tools.txt"
end

---@param program MachineProgram
---@return number minutes of all feed moves
function post.minutes(program)
  local sum = 0
  for _, cut in ipairs(program.cuts) do sum = sum + moves.minutes(cut, program.machine) end
  return sum
end

return post
