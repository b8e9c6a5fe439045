-- A STEP file again, with some faces given a name, a colour and a layer. All else stays as it was,
-- the entity numbers too, so assemblies and PMI survive and results still apply.
local lpeg = require "lpeg"
local part21 = require "app.base.part21"
local sorted = require "app.base.sorted"

---An open input (engine/script/native/input.c).
---@class InputBytes
---@field size fun(self: InputBytes): integer
---@field bytes fun(self: InputBytes, most: integer, offset: integer?): string

---@class FaceGroup
---@field name string
---@field colour integer 0xRRGGBB
---@field ids integer[] of the file's faces
---@field solid integer the id of their solid

local P, R, S, C, Cp, V = lpeg.P, lpeg.R, lpeg.S, lpeg.C, lpeg.Cp, lpeg.V

local COMMENT = "/*" * (1 - P "*/") ^ 0 * "*/"
local STRING = ("'" * (1 - P "'") ^ 0 * "'") ^ 1
local BLANK = (S " \t\r\n" + COMMENT) ^ 0
local NUMBER = "#" * (R "09" ^ 1 / tonumber)
local WORD = C((R("AZ", "az", "09") + S "_-") ^ 1)
-- Where its text starts, its number or false, its type or word, where its arguments start, its end.
local STATEMENT = BLANK * Cp() * (NUMBER * BLANK * "=" * BLANK + lpeg.Cc(false)) * (WORD + C "")
  * BLANK * Cp() * ((1 - S ";'/") ^ 1 + STRING + COMMENT + ("/" - P "/*")) ^ 0 * ";" * Cp()
local ARGUMENT = P { (STRING + COMMENT + "(" * (V(1) + ",") ^ 0 * ")" + (1 - S "(),'")) ^ 1 }
local ARGUMENTS = "(" * lpeg.Ct(C(ARGUMENT) * ("," * C(ARGUMENT)) ^ 0) * ")"

local STYLED = { STYLED_ITEM = true, OVER_RIDING_STYLED_ITEM = true }
-- The first edition of AP203 has no colours. This is the module that adds them to it.
local OLD_AP203, APPEARANCE = "CONFIG_CONTROL_DESIGN", "SHAPE_APPEARANCE_LAYER_MIM"

-- A large file is read this many bytes at a time.
local WINDOW = 1 << 18

---Places count from 1 at the start of the file.
---@class Statement
---@field id integer|false
---@field word string
---@field arguments integer where they start
---@field text string from there to its end

---What has to be changed or referred to.
---@class Survey
---@field faces Statement[] and styles of those faces, in the order of the file
---@field schema Statement?
---@field contexts table<integer, string> by solid, the reference to its representation's context
---@field any_context string?
---@field highest integer
---@field ending integer? where the last section of data ends

---@param content InputBytes
---@return integer place of the first character that is no byte order mark
local function start_of(content) return content:bytes(3) == "\xEF\xBB\xBF" and 4 or 1 end

---Goes through the statements: the text at hand, what to add to a place in it for one in the file,
---and what STATEMENT captures.
---@param content InputBytes
---@return fun(): string?, integer, integer, integer|false, string, integer, integer
local function statements(content)
  local text, before, at = "", start_of(content) - 1, 1
  return function()
    local first, id, word, arguments, after = STATEMENT:match(text, at)
    while not first and before + #text < content:size() do
      before = before + at - 1
      text, at = content:bytes(WINDOW + 2 * (#text - at + 1), before), 1
      first, id, word, arguments, after = STATEMENT:match(text)
    end
    at = after
    return first and text, before, first, id, word, arguments, after
  end
end

---@param content InputBytes
---@param group_of table<integer, FaceGroup>
---@return Survey
local function survey(content, group_of)
  local found, is_data = { faces = {}, contexts = {}, highest = 0 }, false
  for text, before, first, id, written, arguments, after in statements(content) do
    local word = written:upper()
    local function statement()
      return { id = id, word = word, arguments = before + arguments,
        text = text:sub(arguments, after - 1) }
    end
    if id then
      found.highest = math.max(found.highest, id)
      local listed = (STYLED[word] or word:sub(-20) == "SHAPE_REPRESENTATION")
        and ARGUMENTS:match(text, arguments)
      local third = listed and listed[3] and listed[3]:match "#%d+"
      if group_of[id] or third and STYLED[word] and group_of[tonumber(third:sub(2))] then
        found.faces[#found.faces + 1] = statement()
      elseif third and not STYLED[word] then
        for item in listed[2]:gmatch "#(%d+)" do found.contexts[tonumber(item)] = third end
      elseif word == "" and not found.any_context
        and text:sub(first, after):upper():find "GEOMETRIC_REPRESENTATION_CONTEXT%s*%(%s*3" then
        found.any_context = "#" .. id
      end
    elseif word == "FILE_SCHEMA" then
      found.schema = statement()
    elseif word == "DATA" or word == "ENDSEC" then
      found.ending, is_data = is_data and before + first or found.ending, word == "DATA"
    elseif word == "END-ISO-10303-21" then
      break
    end
  end
  return found
end

---@class NewRecords
---@field next integer
---@field lines string[]
---@field styles table<integer, string> by colour
local Records = {}
Records.__index = Records

---@param format string
---@param ... any
---@return string reference
function Records:add(format, ...)
  self.next = self.next + 1
  self.lines[#self.lines + 1] = ("#%d=%s;\n"):format(self.next, format:format(...))
  return "#" .. self.next
end

---@param colour integer
---@return string reference to its style
function Records:style(colour)
  if not self.styles[colour] then
    local function channel(shift) return part21.real(((colour >> shift) & 255) / 255) end
    local last = self:add("COLOUR_RGB('',%s,%s,%s)", channel(16), channel(8), channel(0))
    for _, wrapper in ipairs {
      "FILL_AREA_STYLE_COLOUR('',%s)", "FILL_AREA_STYLE('',(%s))", "SURFACE_STYLE_FILL_AREA(%s)",
      "SURFACE_SIDE_STYLE('',(%s))", "SURFACE_STYLE_USAGE(.BOTH.,%s)",
      "PRESENTATION_STYLE_ASSIGNMENT((%s))",
    } do last = self:add(wrapper, last) end
    self.styles[colour] = last
  end
  return self.styles[colour]
end

---@param records NewRecords
---@param groups FaceGroup[]
---@param found Survey
---@param is_styled table<integer, true> faces whose own style has been changed
local function add_styles(records, groups, found, is_styled)
  local by_context = {}
  for _, group in ipairs(groups) do
    local context, faces = found.contexts[group.solid] or found.any_context or "$", {}
    by_context[context] = by_context[context] or {}
    for i, id in ipairs(group.ids) do
      faces[i] = "#" .. id
      if not is_styled[id] then
        table.insert(by_context[context],
          records:add("STYLED_ITEM('color',(%s),#%d)", records:style(group.colour), id))
      end
    end
    records:add("PRESENTATION_LAYER_ASSIGNMENT(%s,'',%s)", part21.quoted(group.name),
      part21.list(faces))
  end
  for context, items in sorted.pairs(by_context) do
    if items[1] then
      records:add("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',%s,%s)",
        part21.list(items), context)
    end
  end
end

---@param content InputBytes a STEP file that has been read without fault
---@param groups FaceGroup[] no face is in two
---@param write fun(text: string)
---@return boolean done false, with nothing written, if its data has no proper end
return function(content, groups, write)
  local group_of, is_styled = {}, {}
  for _, group in ipairs(groups) do
    for _, id in ipairs(group.ids) do group_of[id] = group end
  end
  local found, done = survey(content, group_of), start_of(content)
  if not found.ending then return false end
  local records = setmetatable({ next = found.highest, lines = {}, styles = {} }, Records)
  local function copy_up_to(place)
    for from = done, place - 1, WINDOW do
      write(content:bytes(math.min(WINDOW, place - from), from - 1))
    end
    done = place
  end
  local function replace(statement, arguments)
    copy_up_to(statement.arguments)
    write("(" .. table.concat(arguments, ",") .. ");")
    done = done + #statement.text
  end
  local schemas = found.schema and found.schema.text:upper() or ""
  if schemas:find(OLD_AP203) and not schemas:find "SHAPE_APPEARANCE_LAYER" then
    replace(found.schema, { part21.list { part21.quoted(OLD_AP203), part21.quoted(APPEARANCE) } })
  end
  for _, statement in ipairs(found.faces) do
    -- A face that is a complex instance keeps its name, but is coloured like the others.
    local arguments = statement.word ~= "" and ARGUMENTS:match(statement.text)
    if arguments and STYLED[statement.word] then
      local face = tonumber(arguments[3]:match "#(%d+)") --[[@as integer]]
      arguments[2], is_styled[face] = ("(%s)"):format(records:style(group_of[face].colour)), true
    elseif arguments then
      arguments[1] = part21.quoted(group_of[statement.id].name)
    end
    if arguments then replace(statement, arguments) end
  end
  add_styles(records, groups, found, is_styled)
  copy_up_to(found.ending)
  write(table.concat(records.lines))
  copy_up_to(content:size() + 1)
  return true
end
