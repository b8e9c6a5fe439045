-- featrules rebuild: a solid from a DXF drawing or a level list.

local PICTURES = {
  { option = "explain", drawn_by = "comparison" }, { option = "trace", drawn_by = "reading" },
}

---@param call table
local function check_pictures(call)
  local fail = require "app.base.fail"
  for _, picture in ipairs(PICTURES) do
    local path = call.options[picture.option]
    if path and (#call.inputs ~= 1 or require("native.file").kind(call.inputs[1]) == "folder") then
      fail.call("featrules: --%s draws one drawing; name only one", picture.option)
    elseif path and require("app.base.path").ending(path) ~= "svg" then
      fail.call("%s: --%s writes SVG; end the name in .svg", path, picture.option)
    end
  end
end

---@param path string
---@param text string
local function save_picture(path, text)
  local done, problem = require("native.file").write(path, text)
  if not done then require("app.base.fail").call("%s", problem) end
end

---A drawing that is refused is drawn too, as far as it was read.
---@param path string
---@param job Job
---@return Rebuilt
local function rebuild_drawing(path, job)
  local fail = require "app.base.fail"
  local bytes, problem = require("native.file").read(path)
  if not bytes then fail.input("%s", problem) end
  local result = {}
  local done, failure = fail.try(require("app.import.drawing").rebuild, bytes, path, job.options,
    result)
  for _, picture in ipairs(PICTURES) do
    if job.options[picture.option] and result.sheet then
      local messages = { not done and failure.message or nil }
      table.move(result.warnings, 1, #result.warnings, #messages + 1, messages)
      save_picture(job.options[picture.option],
        require("app.import.drawing.trace")[picture.drawn_by](result, messages))
    end
  end
  if not done then fail.raise(failure) end
  return result
end

---@param path string
---@param job Job
---@return table
local function rebuild(path, job)
  local load, result = require "app.import.load", {}
  if load.kind(path) == "drawing" then
    result = rebuild_drawing(path, job)
  else
    result.step, result.warnings, result.csg = load.to_step(path)
    for _, picture in ipairs(PICTURES) do
      if job.options[picture.option] then
        job.warn(("--%s is for DXF drawings; none is written"):format(picture.option))
      end
    end
  end
  for _, warning in ipairs(result.warnings) do job.warn(warning) end
  return {
    _step = result.step, csg = result.csg or {},
    views = result.drawing and require("app.import.drawing.listing").views(result.drawing),
    unexplained = result.comparison and require("app.import.drawing.listing").unexplained(result),
    projection = result.drawing and result.drawing.layout.projection,
  }
end

---@param fields table
---@param job Job
---@return string
local function csg_text(fields, job)
  return require("app.import.drawing.listing").text(fields, job.units)
end

---@param fields table
---@param job Job
---@return string
local function step_text(fields, job)
  if job.options.output and job.options.output ~= "-" and not job.options.quiet then
    require("native.host").write(csg_text(fields, job))
  end
  fields._step(require("native.host").answer)
  return ""
end

return {
  summary = "a solid from a DXF drawing or a level list",
  usage = "DRAWING -o FILE.stp",
  description = "Prints the spun or extruded body and each element that is taken from it. Every "
    .. "other command also takes a drawing directly.",
  examples = {
    { "featrules rebuild shaft.dxf -o shaft.stp", "the solid, as STEP AP214" },
    { "featrules rebuild shaft.dxf --explain shaft.svg", "the solid, laid over the drawing" },
    { "featrules rebuild plate.dxf --thickness 6 -o plate.stp", "a flat part" },
  },
  options = {
    { name = "explain", value = "FILE.svg",
      help = "draw the solid over the sheet, with the lines that it does not explain" },
    { name = "trace", value = "FILE.svg",
      help = "draw the views, axis, outline, islands and what was not understood" },
  },
  inputs = { "dxf" },
  prepare = check_pictures,
  file = rebuild,
  formats = {
    { name = "table", write = csg_text },
    { name = "json" },
    { name = "step", endings = { "stp", "step" }, single = true, write = step_text },
  },
}
