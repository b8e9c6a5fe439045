-- Writes the page's data as JSON a piece at a time, so that a large part's are not held twice.
local json = require "native.json"

local data = {}

---@type fun(text: string)
local write_out

-- What comes before the next value.
local separator = ""

---@param write fun(text: string) takes each piece of the text
function data.start(write) write_out, separator = write, "" end

---With no "<" in it, nothing in the data can end its element or start a comment.
---@param text string
local function write_safely(text)
  write_out(text:find("<", 1, true) and text:gsub("<", "\\u003c") or text)
end

---@param text string
local function put(text)
  write_out(separator)
  write_safely(text)
  separator = ","
end

---@param value any the next item of a list
function data.add(value)
  put ""
  json.write(value, write_safely)
end

---Starts an object, which may be given lists until it is closed.
---@param fields table at least one
function data.open(fields) put(json.encode(fields):sub(1, -2)) end

---@param name string of a further field of the open object
---@param text string that needs no escapes, and may be very long
function data.plain_text(name, text)
  put(('"%s":"'):format(name))
  write_out(text)
  write_out '"'
end

function data.close() write_out "}" end

---@generic T
---@param name string
---@param items T[]
---@param write fun(item: T) adds a value or an object for the item, or nothing
function data.list(name, items, write)
  put(('"%s":['):format(name))
  separator = ""
  for _, item in ipairs(items) do write(item) end
  write_out "]"
  separator = ","
end

return data
