-- A line of JSON for each input of a command that lists them together.
local json = require "native.json"

---@param answers table[]
---@return string
return function(answers)
  local lines = {}
  for i, answer in ipairs(answers) do lines[i] = json.encode(answer) .. "\n" end
  return table.concat(lines)
end
