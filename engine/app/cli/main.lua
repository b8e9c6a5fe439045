-- What the program asks of Lua (engine/cli/session.c). Workers are forked once it has prepared.
local arguments = require "app.cli.arguments"
local call = require "app.base.call"
local fail = require "app.base.fail"
local host = require "native.host"

local main = {}

---@type Command
local command
---@type Format?
local format
local has_one_input = false

---@param words string[] the command line
---@return table settings for the program itself
function main.start(words)
  command, format = arguments.read(words)
  local options = call.options
  if arguments.asks_for_text() then return { is_tool = true } end
  return {
    is_tool = command.main ~= nil,
    jobs = options.jobs,
    quiet = options.quiet,
    timings = options.timings,
    watch = options.watch,
  }
end

---Loads the configuration and the rules.
function main.prepare()
  if arguments.asks_for_text() then return end
  require "app.host.sandbox"
  require("app.settings.config").load()
  require("app.settings.limits").start_loading()
  local rules = require "app.host.rules"
  rules.choose { rules = call.options.rules, add_rules = call.options.add_rules }
  rules.load(table.unpack(command.rules or {}))
  format = require("app.cli.formats").settle(command, format)
  if command.prepare then command.prepare(call) end
  if not command.main then require "app.cli.job" end
end

---@return integer status
function main.run_tool()
  if arguments.asks_for_text() then
    host.write(call.options.help and require("app.cli.help").text(command)
      or call.options.manual_page and require("app.cli.manual").page()
      or ("featrules %s\n"):format(call.version))
    return 0
  end
  require("app.settings.limits").start_input(0)
  host.stage "rules"
  if call.options.output then require("app.cli.inputs").protect(call.inputs) end
  local status = require("app.import.load").minding_damage(command.main, call) or 0
  if call.written[1] then
    local text = table.concat(call.written)
    local done, problem = require("native.file").write(call.options.output, text)
    if not done then fail.call("%s", problem) end
  end
  return status
end

---The header is wanted before the rules are loaded, so one that depends on them loads them apart.
---@return string?
local function header()
  local formats = require "app.cli.formats"
  if not format.has_ruled_columns then return formats.header(command, format) end
  local done, text = host.isolated(function()
    call.options.quiet = true -- warnings come when the rules are loaded for good
    main.prepare()
    return formats.header(command, format)
  end)
  if not done then fail.raise(text) end
  return text
end

---@return table work
function main.list_work()
  -- Listed in a job of its own, so that a long list leaves nothing in the heap that is put back
  -- after each part.
  local done, inputs = host.isolated(function()
    return table.concat(require("app.cli.inputs").list(command, format), "\0") .. "\0"
  end)
  if not done then fail.raise(inputs) end
  has_one_input = inputs:find("\0", 1, true) == #inputs
  return {
    combines = command.combine and not has_one_input,
    inputs = inputs ~= "\0" and inputs or nil,
    output = call.options.output,
    header = header(),
    separator = format.name == "table" and not command.combine and "\n" or nil,
  }
end

---@param path string
---@return integer status
function main.run_input(path)
  return require("app.cli.job").run(command, format, path, has_one_input)
end

---@param lines string the JSON of each input
---@return string output
function main.combine(lines)
  local answers = {}
  require("app.settings.limits").start_input(#lines)
  for line in lines:gmatch "[^\n]+" do
    answers[#answers + 1] = require("native.json").decode(line)
  end
  return command.combine(answers)
end

---@param path string
---@param status integer
---@param message string
---@return string output
---@return string message naming the input
function main.report_failure(path, status, message)
  if message:sub(1, #path + 1) ~= path .. ":" then
    local is_placed = status == 2 or message:find "^[^\n]-%.lua:%d"
    message = is_placed and ("%s\n  while working on %s"):format(message, path)
      or ("%s: %s"):format(path, message)
  end
  local answer = { format = 1, file = path, error = message }
  local is_json = format.name == "json" or command.combine and not has_one_input
  return is_json and require("native.json").encode(answer) .. "\n" or "", message
end

---Loads a module that a job has needed, for the jobs to come.
---@param module string its name in stdlib, or "@" and the path of a rule author's
function main.preload(module)
  require("app.settings.limits").start_loading()
  if module:find "^@" then
    require("app.host.sandbox").compile_ahead(module:sub(2))
  else
    require(module)
  end
end

return main
