-- The page's tab that plays the programs. Making them takes a while, so it has to be asked for.
local lists = require "app.base.lists"
local wording = require "app.base.wording"

---@type PlanContext?
local context
---@type {seconds: number, megabytes: number}
local allowed

---@param call table
local function prepare(call)
  if not call.options.programs then return end
  require("app.host.rules").load("planning", "milling_programs", "turning_programs")
  allowed = require "app.plan.program.settings"()
  context = require("app.plan.planner").prepare(call.options)
end

---@param solid Solid
---@param job Job
---@return table?
local function data(solid, job)
  if not context then return nil end
  require("native.host").allow(allowed.seconds, allowed.megabytes, false)
  local made = require("app.plan.program.timed").programs(solid, context, job.path)
  local left, faces = {}, {}
  for i, leftover in ipairs(made.left) do
    local feature = leftover.feature
    left[i] = (feature and ("%s %s: "):format(wording.name(feature), feature.id) or "")
      .. leftover.reason
    lists.append(faces, leftover.faces or feature and feature.faces or {})
  end
  return {
    setupList = require "app.report.playback"(solid, made), toolList = made.tools, left = left,
    leftFaces = faces,
    summary = require "app.write.job.outcome"(made),
  }
end

return {
  title = "Programs",
  order = 35,
  options = { { name = "programs", help = "add a tab that plays the programs over the stock" } },
  prepare = prepare,
  data = data,
}
