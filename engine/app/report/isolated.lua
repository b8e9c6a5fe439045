-- Works on one input of many, so that its memory is given back and its failure stops no other.
local fail = require "app.base.fail"
local host = require "native.host"
local load = require "app.import.load"

local MISTAKE = 2

---@param work fun(): string
---@param ... string the files that it reads; a failure that names none is laid on the first
---@return string? text
---@return Failure? failure of an input. A mistake in a rule or the call is raised
return function(work, ...)
  local done, result = host.isolated(function() return load.minding_damage(work) end)
  if done then return result end
  if result.status == MISTAKE then fail.raise(result) end
  for _, place in ipairs { ... } do
    if result.message:sub(1, #place) == place then return nil, result end
  end
  result.message = ... .. ": " .. result.message
  return nil, result
end
