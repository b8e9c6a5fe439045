-- The commands: one file each in commands/.
local call = require "app.base.call"
local file = require "native.file"

local commands = {}

---@class Option
---@field name string as typed, without the dashes
---@field letter string? of its short form
---@field value string? what help calls its value; a flag has none
---@field type "string"|"integer"|"number"|nil
---@field least number? that a number must exceed or, for an integer, reach
---@field choices string[]?
---@field repeatable boolean?
---@field default any
---@field help string
---@field heading string? under which help lists it and those after it

---@class Format
---@field name string
---@field endings string[]? of a file for -o; by default its name
---@field write? fun(fields: table, job: Job): string what follows any that it gave to host.answer
---@field fields? fun(fields: table, job: Job): table what JSON is to hold
---@field header string? text that comes once, before all results
---@field columns string[]? of CSV
---@field has_ruled_columns boolean? the command's `prepare` adds to `columns`
---@field rows? fun(fields: table, job: Job): table[] of CSV, by column name
---@field row? fun(item: table, job: Job): table makes each of `rows` a row only when it is written
---@field draws boolean? it needs `job.subject`
---@field single boolean? it holds one input
---@field one_solid boolean? it holds one solid
---@field binary boolean? it is not for a terminal

---A command has one of `solid`, `file` and `main`.
---@class Command
---@field summary string
---@field usage string
---@field description string?
---@field examples string[][]? each a command line and what it does
---@field options Option[]?
---@field formats Format[]? the default first
---@field rules string[]? the kinds to load
---@field inputs string[]? the endings of the files to take from a folder
---@field site? fun(call: Call): string? takes the site from among the inputs
---@field prepare? fun(call: Call) runs once, before any input
---@field solid? fun(solid: Solid, job: Job): table the JSON fields of one solid
---@field file? fun(path: string, job: Job): table the JSON fields of one input
---@field combine? fun(answers: table[]): string beside `file`: makes one text, in any format,
---of all the inputs' JSON. That of an input that failed has an `error`
---@field main? fun(call: Call): integer? does all the work, and gives the exit status

local FOLDER = call.home .. "/engine/app/cli/commands/"

commands.default = "recognise"

---@param word string
---@return boolean
function commands.exists(word)
  return word:find "^%l+$" ~= nil and file.kind(FOLDER .. word .. ".lua") == "file"
end

---@return string[]
function commands.names()
  local names = {}
  for _, entry in ipairs(file.list(FOLDER)) do names[#names + 1] = entry:match "^(%l+)%.lua$" end
  return names
end

---@param name string
---@return Command
function commands.get(name)
  require "app.host.sandbox" -- a command's modules may use the geometry globals as they load
  return (require("app.cli.commands." .. name))
end

return commands
