-- The findings of the checks, marked on the part, as a page or a picture for the customer. Neither
-- holds anything of the plan.
local choices_of = require("app.report.choices").of
local colouring = require "app.report.colouring"
local host = require "native.host"
local page = require "app.report.page"
local palette = require "app.report.palette"
local path = require "app.base.path"
local picture = require "app.report.picture"
local texts = require "app.plan.checks.texts"
local writing = require "app.report.writing"

local KINDS = {
  { type = "error", paint = { colour = 0xe70249, pattern = "stripes" } },
  { type = "warning", paint = { colour = 0xf49700, pattern = "plain" } },
  { type = "note", paint = { colour = 0x2975db, pattern = "plain" } },
}
local LIST = { title = "Findings", headings = { "On", "Problem", "At" }, none = "No findings." }

-- The picture has the part from two sides, with the list beneath.
local PICTURE = { size = "1400x1000", view = { "auto", "reverse" }, labels = "features" }

---@param findings Finding[]
---@param unit Units
---@return Mark[] marks one for each row of the table
local function marks_of(findings, unit)
  local marks = {}
  for i, row in ipairs(texts.rows(findings, unit)) do
    local first, place = row.findings[1], texts.place(row.findings[1], unit)
    -- The customer has no list of the features' numbers.
    local name = #row.findings == 1 and first.feature and row.subject:gsub(" %d+$", "")
    marks[i] = {
      id = i, type = row.severity, name = name or row.subject, text = row.problem,
      note = row.remedy, faces = row.faces,
      place = place ~= "" and #row.findings > 1 and place .. " …" or place,
    }
  end
  return marks
end

---@param findings Finding[]
---@param job Job
---@return string rest of the answer
return function(findings, job)
  palette.check()
  local drawn = assert(job.subject)
  drawn.marks = marks_of(findings, job.units)
  local subjects, title = { drawn }, path.name(job.path)
  local colours = colouring.of_marks(subjects, KINDS)
  if job.format == "png" then
    local png = picture.draw(subjects, choices_of(PICTURE), colours,
      ("%s (%s): %s"):format(title, job.units.name, texts.tally(findings)))
    writing.tell_missing(job.warn)
    return png
  end
  page.write({ title = title, subjects = subjects, job = job, choices = choices_of {},
    marks = LIST, colouring = colours }, host.answer)
  return ""
end
