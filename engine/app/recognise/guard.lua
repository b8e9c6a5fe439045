-- Calls rules so that a fault in a shipped one costs only what it was working on, and keeps
-- their time for --timings.
local call = require "app.base.call"
local fail = require "app.base.fail"
local handle_error = require("native.host").handle_error
local rules = require "app.host.rules"
local tally = require "native.tally"

local guard = {}

-- A fault that strikes every feature of a large part is told only this often.
local MOST_WARNINGS = 3

---@type table<Declaration, integer>
local faults = setmetatable({}, { __mode = "k" })

---A site's own mistake must reach its author, so only a rule that is as it was shipped is excused.
---@param failure Failure
local function excuse(failure)
  local culprit = rules.running
  if not (culprit and culprit.as_built) or call.options.traceback then
    return fail.raise(failure)
  end
  -- Then the part is warned of, and the faces show as unrecognised.
  if require("app.import.damage").is_to_blame() then return end
  faults[culprit] = (faults[culprit] or 0) + 1
  if faults[culprit] > MOST_WARNINGS then return end
  local cause = failure.message:gsub('in %a+ "[^"]*":', ""):gsub("%s+", " ")
  call.warn(('the shipped %s "%s" failed on some faces and has left them out (%s)')
    :format(culprit.word, culprit.name, cause))
end

---Calls `work` again after each fault, until it comes to its end. It keeps its place in `state`.
---@generic T
---@param work fun(state: T)
---@param state T
---@param after_fault? fun(state: T)
function guard.persist(work, state, after_fault)
  local running = rules.running
  while true do
    local is_good, failure = xpcall(work, handle_error, state)
    if is_good then return end
    excuse(failure --[[@as Failure]])
    rules.running = running
    if after_fault then after_fault(state) end
  end
end

---@param action function
---@param ... any
---@return any result the first, or nil if it failed
function guard.call(action, ...)
  local running = rules.running
  local is_good, result = xpcall(action, handle_error, ...)
  if is_good then return result end
  excuse(result)
  rules.running = running
end

---Puts the time since the last call down to a declaration, or to nothing.
---@param declaration {word: string, name: string}?
function guard.charge(declaration)
  tally.add(declaration and declaration.word .. " " .. declaration.name)
end

return guard
