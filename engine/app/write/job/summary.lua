-- What `featrules program` prints: each setup's cuts, and what is left.
local columns = require "app.base.columns"
local name_stock = require "app.write.name_stock"
local outcome = require "app.write.job.outcome"
local units = require "app.base.units"
local wording = require "app.base.wording"

local MOST_LISTED = 30

---@param setup ProgramSetup
---@param file string
---@return string
local function setup_text(setup, file)
  local rows = {}
  for i, cut in ipairs(setup.cuts) do
    rows[i] = { "T" .. cut.tool.number, cut.tool.name, cut.title or "",
      ("%.2f"):format(cut.cycle_minutes) }
  end
  return ("\n%s\n%s")
    :format(columns.paint(("%s: %s from %s, %s%s; %.1f min"):format(file,
    setup.planned.machine.name, units.direction(setup.z), setup.planned.held_by or "held",
    setup.added and " (added to the plan)" or "", setup.cycle_minutes), "bold"),
    columns.render({ "T", "Tool", "Cut", "Minutes" }, rows))
end

---@param job Programs
---@param files JobFile[]
---@param shown Units
---@return string
return function(job, files, shown)
  local lines = { columns.plain(("Stock: %s, %s"):format(name_stock(job.stock, shown),
    job.plan.material)) .. "\n" }
  for i, setup in ipairs(job.setups) do lines[#lines + 1] = setup_text(setup, files[i].name) end
  lines[#lines + 1] = ("\n%s\n"):format(outcome(job))
  lines[#lines + 1] = job.left[1] and "\nLeft uncut:\n" or nil
  for i = 1, math.min(#job.left, MOST_LISTED) do
    local left = job.left[i]
    local what = left.feature and ("%s %s: "):format(left.feature.id, wording.describe(left.feature,
      shown))
      or left.faces and "Unrecognised faces: " or ""
    lines[#lines + 1] = "  " .. columns.plain(what .. left.reason) .. "\n"
  end
  if #job.left > MOST_LISTED then
    lines[#lines + 1] = ("  and %d more, in job.json\n"):format(#job.left - MOST_LISTED)
  end
  return table.concat(lines)
end
