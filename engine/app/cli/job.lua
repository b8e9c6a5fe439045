-- Runs a command on one input, and writes what it gives in the chosen format.
local call = require "app.base.call"
local fail = require "app.base.fail"
local file = require "native.file"
local geometry = require "native.geometry"
local host = require "native.host"
local json = require "native.json"
local limits = require "app.settings.limits"
local load = require "app.import.load"
local units = require "app.base.units"

local jobs = {}

---@class Job
---@field path string
---@field part Part?
---@field solid Solid?
---@field subject Subject? the solid, ready to be drawn
---@field options table<string, any>
---@field format string
---@field units Units
---@field warnings string[]
---@field warn fun(text: string) the text does not repeat the path
---@field found fun() makes the exit status 1
---@field status integer

local FORMAT_VERSION = 1
local SEPARATORS = { json = ",", table = "\n" } -- between solids
local LEAST_SHARE = 1000 -- faces

---@param path string
---@return Job
local function new_job(path)
  local job = {
    path = path, options = call.options, format = call.format, units = units.of(nil), warnings = {},
    status = 0,
  }
  function job.warn(text)
    job.warnings[#job.warnings + 1] = text
    if not call.options.quiet then call.say(("%s: warning: %s"):format(path, text)) end
  end
  call.warn = job.warn
  function job.found() job.status = 1 end
  return job
end

---@param job Job
---@return string
local function heading(job)
  local columns, solid = require "app.base.columns", job.solid
  local title, notes = job.path, {}
  if solid then
    title = solid.name ~= "" and ("%s: %s"):format(title, solid.name) or title
    if #job.part.solids > 1 then notes[1] = "solid " .. solid.id end
    if solid.instances > 1 then notes[#notes + 1] = solid.instances .. " off" end
    notes[#notes + 1] = job.units.name
  end
  return columns.paint(title, "bold") .. (solid and " (" .. table.concat(notes, ", ") .. ")" or "")
    .. "\n"
end

---@param format Format
---@param fields table
---@param job Job
local function write_csv(format, fields, job)
  local csv, solid = require "app.base.csv", job.solid
  for _, item in ipairs(format.rows(fields, job)) do
    local row = format.row and format.row(item, job) or item
    local values = { job.path, solid and (solid.name ~= "" and solid.name or solid.id) }
    local before = #values
    for c, column in ipairs(format.columns) do values[before + c] = rawget(row, column) end
    host.answer(csv.line(values, before + #format.columns))
  end
end

---Adds to the answer, except in JSON, where the caller has more fields to give.
---@param format Format
---@param fields table
---@param job Job
---@return table? fields to encode
local function write(format, fields, job)
  host.stage "output"
  if format.name == "json" then return format.fields and format.fields(fields, job) or fields end
  if format.columns then return write_csv(format, fields, job) end
  if format.name == "table" then host.answer(heading(job)) end
  host.answer(format.write(fields, job))
end

---@param fields table
---@param job Job
---@return table
local function with_file(fields, job)
  fields.format, fields.file, fields.warnings = FORMAT_VERSION, job.path, job.warnings
  return fields
end

---@param command Command
---@param format Format
---@param job Job
local function run_on_solid(command, format, job)
  local solid = job.solid
  job.units = units.of(solid)
  host.stage "rules"
  -- Meshing takes much room for a moment, so it comes before anything else is held.
  job.subject = format.draws and require("app.report.subject").new(solid, job.warn) or nil
  local fields = write(format, command.solid(solid, job), job)
  if fields then
    fields.id, fields.name, fields.instances = solid.id, solid.name, solid.instances
    json.answer(fields)
  end
end

---How far a file's solids have been gone through.
---@class Progress
---@field solids integer
---@field faces integer

---Runs on the next solids, until they make up a share of faces.
---@param job Job
---@param solids Solid[]
---@param done Progress changed
---@param run fun(position: integer)
local function run_on_share(job, solids, done, run)
  local goal = done.faces + math.max(LEAST_SHARE, done.faces // 32)
  repeat
    done.solids = done.solids + 1
    job.solid = solids[done.solids]
    run(done.solids)
    if done.solids == #solids then break end
    geometry.forget_searches(job.solid)
    done.faces = done.faces + #job.solid.faces
  until done.faces >= goal
end

---After the first share of an assembly, the heap is put back after each. What the rules have worked
---out about one solid then takes no memory during the next.
---@param job Job
---@param solids Solid[]
---@param run fun(position: integer)
local function run_in_shares(job, solids, run)
  local done = { solids = 0, faces = 0 }
  run_on_share(job, solids, done, run)
  while done.solids < #solids do
    local is_good, result = host.isolated(function()
      run_on_share(job, solids, done, run)
      return json.encode { done = done, status = job.status, warnings = job.warnings }
    end, true)
    if not is_good then fail.raise(result) end
    local outcome = json.decode(result)
    done, job.status, job.warnings = outcome.done, outcome.status, outcome.warnings
  end
end

---@param command Command
---@param format Format
---@param job Job
local function run_on_part(command, format, job)
  job.part = load.part(job.path)
  for _, warning in ipairs(job.part.warnings) do job.warn(warning) end
  local solids = format.one_solid and { load.one_solid(job.part) } or load.choose(job.part)
  run_in_shares(job, solids, function(position)
    if position > 1 then host.answer(SEPARATORS[format.name] or "") end
    fail.context.solid = job.solid
    load.minding_damage(run_on_solid, command, format, job)
  end)
  if format.name == "json" then
    -- The warnings come first, but are known last.
    host.answer_first(json.encode(with_file({}, job)):sub(1, -2) .. ',"solids":[')
    host.answer "]}\n"
  end
end

---@param command Command
---@param format Format
---@param job Job
local function run_on_file(command, format, job)
  limits.start_input(0)
  host.stage "rules"
  local fields = write(format, command.file(job.path, job), job)
  if fields then
    json.answer(with_file(fields, job))
    host.answer "\n"
  end
end

---Its JSON goes to the command's `combine`: here if it is the only input, and otherwise once all
---the workers are done.
---@param command Command
---@param job Job
---@param is_alone boolean
local function run_for_combining(command, job, is_alone)
  limits.start_input(0)
  host.stage "rules"
  local text = json.encode(with_file(command.file(job.path, job), job))
  host.stage "output"
  host.answer(is_alone and command.combine { (json.decode(text)) } or text .. "\n")
end

---Leaves the output in the host's answer.
---@param command Command
---@param format Format
---@param path string
---@param is_alone boolean there is no other input
---@return integer status
function jobs.run(command, format, path, is_alone)
  host.stage "parse"
  if file.kind(path) == "folder" then
    require("app.cli.inputs").refuse_folder(command, path)
  end
  local job = new_job(path)
  if command.combine then
    load.minding_damage(run_for_combining, command, job, is_alone)
  elseif command.solid then
    run_on_part(command, format, job)
  else
    load.minding_damage(run_on_file, command, format, job)
  end
  return job.status
end

return jobs
