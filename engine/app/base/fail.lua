-- Raising failures that keep their exit status and are printed as they are.
local host = require "native.host"

---@class Failure
---@field status integer 2 for a mistake in the call, the configuration or a rule; 3 for bad input
---@field message string

local fail = {
  ---The rule that is running, where app.host.rules does not name it; the part that was last read;
  ---its solid that is being worked on, where that is known; and a site's mistake that was let pass.
  ---@type {rule: string?, part: Part?, solid: Solid?, likely_cause: Failure?}
  context = {},
}

---@param failure Failure
function fail.raise(failure) error(failure, 0) end

---A mistake in the call or the configuration.
---@param format string
---@param ... any
function fail.call(format, ...) error(host.failure(2, format:format(...)), 0) end

---An input that cannot be used.
---@param format string
---@param ... any
function fail.input(format, ...) error(host.failure(3, format:format(...)), 0) end

---A rule author's mistake, placed at the nearest line of a rule file on the stack.
---@param format string
---@param ... any
function fail.mistake(format, ...) error(host.mistake(format:format(...)), 0) end

---A mistake at a known place.
---@param file string
---@param line integer?
---@param format string
---@param ... any
function fail.at(file, line, format, ...)
  fail.call("%s%s: %s", file, line and ":" .. line or "", format:format(...))
end

---The nearest line of a rule file on the stack.
---@type fun(): string?, integer?
fail.place = host.rule_line

---As pcall, but the second result of a failed call is always a Failure.
---@param action function
---@param ... any
---@return boolean, any ...
function fail.try(action, ...) return xpcall(action, host.handle_error, ...) end

return fail
