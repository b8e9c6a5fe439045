-- From a file to its solids. A drawing or a level list becomes STEP first.
local call = require "app.base.call"
local fail = require "app.base.fail"
local file = require "native.file"
local host = require "native.host"
local input = require "native.input"
local limits = require "app.settings.limits"
local path = require "app.base.path"

local load = {}

---@class Part
---@field path string
---@field solids Solid[]
---@field warnings string[] these do not repeat the path
---@field is_rebuilt boolean? from a drawing or a level list, so its entity numbers are our own

local LEVEL_LIST_ENDINGS = {
  txt = true, csv = true, tsv = true, lvl = true, levels = true, dat = true,
}
local MOST_SOLIDS_LISTED = 20
-- What was used to write so many bytes is freed before they are read.
local LONG_STEP = 1 << 20

---Of the files that a folder gives.
load.step_endings = { stp = true, step = true, stpz = true, p21 = true }

---@param place string
---@param content userdata
---@return "step"|"drawing"|"levels" kind "step" also for what the STEP reader is to refuse
local function kind_of(place, content)
  if content:is_step() or content:size() == 0 then return "step" end
  local start, ending = content:bytes(256), path.ending(place)
  if ending == "dxf" or start:find "^%s*0%s+SECTION" or start:find "^AutoCAD Binary DXF" then
    return "drawing"
  end
  if LEVEL_LIST_ENDINGS[ending] then return "levels" end
  return start:find "^%s*999[ \t]*[\r\n]" and "drawing" or "step"
end

---@param place string
---@param content userdata
---@param kind "drawing"|"levels"
---@return StepWriter
---@return string[]? warnings
---@return table? model
local function convert(place, content, kind)
  if kind == "drawing" then
    return require("app.import.drawing").to_step(content:bytes(), place, call.options)
  end
  local text = host.as_utf8(content:bytes()):gsub("\r\n?", "\n")
  return require("app.import.extruded").to_step(text, place, call.options)
end

---@param place string
---@return userdata content
local function open(place)
  if file.kind(place) == "folder" then
    fail.input("%s: this is a folder; name one part", place)
  end
  limits.start_input(0)
  local content = input.open(place)
  limits.start_input(content:size())
  return content
end

---@param place string
---@return "step"|"drawing"|"levels"
function load.kind(place) return kind_of(place, open(place)) end

---@param place string a drawing or a level list
---@return StepWriter
---@return string[] warnings
---@return table? model that the solid was built from
function load.to_step(place)
  local content = open(place)
  local kind = kind_of(place, content)
  if content:size() == 0 then fail.input("%s: the file is empty; ask for it again", place) end
  if kind == "step" then
    fail.input("%s: this is %s; give a DXF drawing, or a level list named *.txt or *.csv",
      place, content:is_step() and "a STEP file already" or "not a drawing")
  end
  local step, warnings, model = convert(place, content, kind)
  return step, warnings or {}, model
end

---@param place string
---@param content userdata
---@param kind "drawing"|"levels"
---@return userdata content as STEP
---@return string[] warnings
local function rebuilt(place, content, kind)
  local step, warnings = convert(place, content, kind)
  return input.written_by(step), warnings or {}
end

---@param place string
---@return Part
function load.part(place)
  local content = open(place)
  local kind = kind_of(place, content)
  local is_rebuilt, warnings = kind ~= "step", {}
  if kind ~= "step" then content, warnings = rebuilt(place, content, kind) end
  if is_rebuilt and content:size() >= LONG_STEP then require("native.geometry").make_room() end
  local solids, more = content:solids(place)
  fail.context.part = { path = place, solids = solids, is_rebuilt = is_rebuilt or nil,
    warnings = table.move(more, 1, #more, #warnings + 1, warnings) }
  return fail.context.part
end

---Runs work that reads a part. If it fails on the part's damage, the failure is laid on the file.
---@param work function
---@param ... any
---@return any result the first
function load.minding_damage(work, ...)
  local is_done, result = fail.try(work, ...)
  if is_done then return result end
  return fail.raise(require("app.import.damage").failure_for(result))
end

---@param solids Solid[]
---@return string
local function listing(solids)
  local lines = {}
  for i = 1, math.min(#solids, MOST_SOLIDS_LISTED) do
    lines[i] = ("\n  %d  %s"):format(solids[i].id, solids[i].name:sub(1, 60))
  end
  if #solids > #lines then
    lines[#lines + 1] = ("\n  and %d more: see `featrules inspect`"):format(#solids - #lines)
  end
  return table.concat(lines)
end

---The solids that --solid names, or all of them. An id outranks a name, and a name in the same
---letter case outranks one in another.
---@param part Part
---@return Solid[]
function load.choose(part)
  local wanted = call.options.solid
  if not wanted then return part.solids end
  local tests = {
    function(solid) return tostring(solid.id) == wanted:match "^#?(%d+)$" end,
    function(solid) return solid.name == wanted end,
    function(solid) return solid.name:lower() == wanted:lower() end,
  }
  for _, is_wanted in ipairs(tests) do
    local chosen = {}
    for _, solid in ipairs(part.solids) do
      if is_wanted(solid) then chosen[#chosen + 1] = solid end
    end
    if chosen[1] then return chosen end
  end
  return fail.call('%s: there is no solid "%s"; give --solid one of these ids or names:%s',
    part.path, wanted, listing(part.solids))
end

---@param part Part
---@return Solid
function load.one_solid(part)
  local solids = load.choose(part)
  if #solids > 1 then
    fail.call("%s: there are %d solids; choose one with --solid NAME_OR_ID:%s", part.path, #solids,
      listing(solids))
  end
  return solids[1]
end

return load
