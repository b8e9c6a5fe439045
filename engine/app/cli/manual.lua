-- The manual page, from the same tables as --help.
local call = require "app.base.call"
local commands = require "app.cli.commands"
local common_options = require "app.cli.options"
local help = require "app.cli.help"

local manual = {}

local ENVIRONMENT = {
  { "FEATRULES_SITE", "The site folder, where --site is not given." },
  { "NO_COLOR", "If set, no colour is used." },
  { "TMPDIR", "The folder in which a long result waits until it is whole; by default /tmp." },
}

local FILES = {
  { "~/.config/featrules/", "The site folder, if it exists and no other is named. It follows "
    .. "XDG_CONFIG_HOME." },
  { "~/.local/state/featrules/history", "The console's history. It follows XDG_STATE_HOME." },
  { "PREFIX/share/featrules/", "The shipped config.yaml, rules and stdlib." },
  { "PREFIX/share/doc/featrules/", "The full manual, example parts and the JSON Schema." },
}

---@param text string
---@return string
local function escaped(text)
  return (text:gsub("\\", "\\e"):gsub("%-", "\\-"):gsub("'", "\\(aq"):gsub("^%.", "\\&.")
    :gsub("[\194-\244][\128-\191]*", function(character)
      return ("\\[u%04X]"):format(utf8.codepoint(character))
    end))
end

---@param lines string[] added to
---@param items string[][] each a term and its explanation
local function add_items(lines, items)
  for _, item in ipairs(items) do
    lines[#lines + 1] = (".TP\n\\fB%s\\fR\n%s"):format(escaped(item[1]), escaped(item[2] or ""))
  end
end

---@param lines string[] added to
---@param options Option[]
local function add_options(lines, options)
  for _, option in ipairs(options) do
    add_items(lines, { { help.option_label(option), help.option_text(option) } })
  end
end

---@param lines string[] added to
---@param name string
local function add_command(lines, name)
  local command = commands.get(name)
  local formats = help.format_names(command)
  lines[#lines + 1] = ('.SS "%s"'):format(escaped(help.usage(name)))
  lines[#lines + 1] = escaped(help.sentence(command.summary) .. " " .. (command.description or ""))
  if formats[2] then
    lines[#lines + 1] = escaped("Formats: " .. table.concat(formats, ", ") .. ".")
  end
  add_options(lines, command.options or {})
  add_items(lines, command.examples or {})
end

---@return string roff
function manual.page()
  local lines = {
    ('.TH FEATRULES 1 "" "featrules %s" "User Commands"'):format(call.version), ".nh", ".ad l",
    ".SH NAME", "featrules \\- recognise machining features and plan processes by editable rules",
    ".SH SYNOPSIS", ".B featrules", "[COMMAND] [OPTION...] PART...",
    ".SH COMMANDS",
  }
  add_command(lines, commands.default)
  for _, name in ipairs(commands.names()) do
    if name ~= commands.default then add_command(lines, name) end
  end
  lines[#lines + 1] = ".SH OPTIONS"
  add_options(lines, common_options)
  lines[#lines + 1] = '.SH "EXIT STATUS"\n' .. escaped(help.exit_statuses) .. "\n.SH ENVIRONMENT"
  add_items(lines, ENVIRONMENT)
  lines[#lines + 1] = ".SH FILES"
  add_items(lines, FILES)
  return table.concat(lines, "\n") .. "\n"
end

return manual
