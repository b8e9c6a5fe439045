-- Makes the text of a YAML file that a planner has typed or pasted ready to be parsed.
local call = require "app.base.call"

---In `[6,8, 10]` the writer's own spacing says two numbers, but YAML reads three.
---@param text string
---@param path string
local function warn_of_decimal_commas(text, path)
  for at, list in text:gmatch "()(%[[%d., ]+%])" do
    local doubtful = list:find ", " and list:match "%d+,%d+"
    if doubtful then
      local line = select(2, text:sub(1, tonumber(at)):gsub("\n", "")) + 1
      call.say(("%s:%d: warning: %s is read as two numbers; if it is one, write it with no comma, \z
        or with a decimal point"):format(path, line, doubtful))
      return
    end
  end
end

---@param text string
---@param path string
---@return string
return function(text, path)
  -- Text that is pasted from a web page or a mail has no-break spaces.
  text = text:gsub("\u{A0}", " ")
  if not call.options.quiet then warn_of_decimal_commas(text, path) end
  return text
end
