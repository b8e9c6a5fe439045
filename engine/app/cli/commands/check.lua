-- `featrules check`: what makes a part hard or costly to machine.
local MOST_FACES = 4
local COLOURS = { error = "red", warning = "yellow", note = "cyan" }

---@type ToleranceFile?
local drawing

---@param call table
local function prepare(call)
  require "app.plan.checks"
  require "app.settings.config.positive" "checks"
  drawing = call.options.tolerances
    and require("app.import.tolerances.file").read(call.options.tolerances)
  require("app.plan.shop").material(call.options.material, drawing and drawing.material)
end

---@param solid Solid
---@param job Job
---@return {findings: Finding[], features: Feature[], unrecognised: Face[], bought: string?}
local function check_solid(solid, job)
  -- A tolerance file describes one solid, so a file of several needs --solid.
  if drawing then require("app.import.load").one_solid(job.part) end
  local bought = require("app.plan.parts").passed_over(solid, job)
  if bought then return { findings = {}, features = {}, unrecognised = {}, bought = bought } end
  local checks, kept = require "app.plan.checks", {}
  local findings, unrecognised = checks.run(solid, drawing, job.options.material)
  for _, finding in ipairs(findings) do
    if checks.ranks[finding.severity] <= checks.ranks[job.options.severity] then
      kept[#kept + 1] = finding
    end
  end
  if kept[1] then job.found() end
  return { findings = kept, features = solid.features, unrecognised = unrecognised,
    material = require("checking").material(solid) }
end

---@param row FindingRow
---@return string
local function face_list(row)
  if row.subject == "the part" then return "" end
  local ids = {}
  for i = 1, math.min(#row.faces, MOST_FACES) do ids[i] = row.faces[i].id end
  return table.concat(ids, " ") .. (#row.faces > MOST_FACES and " ..." or "")
end

---Remedies are long and often shared, so they follow the table, each once.
---@param fields table
---@param job Job
---@return string
local function write_table(fields, job)
  local columns, texts = require "app.base.columns", require "app.plan.checks.texts"
  local wording = require "app.base.wording"
  if fields.bought then
    return ("  not checked: a bought %s\n"):format(columns.plain(fields.bought))
  end
  local rows, remedies, letters = {}, {}, {}
  for i, row in ipairs(texts.rows(fields.findings, job.units)) do
    if not letters[row.remedy] then
      letters[row.remedy] = wording.letter(#remedies + 1)
      remedies[#remedies + 1] = { letters[row.remedy], row.remedy }
    end
    rows[i] = {
      columns.paint(row.severity, COLOURS[row.severity]), row.rule, row.subject, row.problem,
      letters[row.remedy], columns.paint(face_list(row), "dim"),
    }
  end
  local left = #fields.unrecognised
  local summary = "  " .. texts.tally(fields.findings)
  if left > 0 then
    summary = ("%s; not fully checked: %s in no feature"):format(summary,
      wording.how_many(left, "face"))
  end
  if not rows[1] then return summary .. "\n" end
  return columns.render({ "Severity", "Check", "On", "Problem", "See", "Faces" }, rows) .. "\n"
    .. columns.render({ "See", "Remedy" }, remedies) .. "\n" .. summary .. "\n"
end

---@param fields table
---@return table[] findings in mm, as all JSON and CSV is
local function plain_findings(fields)
  local plain, mm = {}, require("app.base.units").named.mm
  for i, finding in ipairs(fields.findings) do
    plain[i] = require("app.plan.checks").plain(finding, mm)
  end
  return plain
end

---@param fields table
---@return table[]
local function csv_rows(fields)
  local rows = plain_findings(fields)
  for i, finding in ipairs(fields.findings) do
    local at = rows[i].at or {}
    rows[i].feature_type = finding.feature and finding.feature.type
    rows[i].x, rows[i].y, rows[i].z = at.x, at.y, at.z
  end
  return rows
end

---@param fields table
---@param job Job
---@return string
local function write_marked(fields, job)
  return require "app.report.marked_findings"(fields.findings, job)
end

---@type Command
return {
  summary = "what makes parts hard or costly to machine",
  usage = "PART...",
  description = "Lists each finding with its severity, its faces and a remedy. The exit status is \z
    1 if there are any.",
  examples = {
    { "featrules check bracket.stp", "every finding, with like ones on one row" },
    { "featrules check parts/ --severity error", "only what cannot be made as it is drawn" },
    { "featrules check bracket.stp --tolerances bracket.yaml --material stainless -o findings.html",
      "also what the shop cannot hold, as a page for the customer" },
    { "featrules check bracket.stp --set checks.walls.min_thickness=2", "with another limit" },
  },
  options = {
    { name = "severity", value = "LEAST", choices = { "note", "warning", "error" },
      default = "note", help = "leave out findings that are less grave" },
    { name = "tolerances", value = "FILE",
      help = "fits, finishes and faces left as cast, in YAML" },
    { name = "material", value = "NAME", help = "one of the configured materials" },
  },
  rules = { "recognition", "checks", "parts" },
  prepare = prepare,
  solid = check_solid,
  formats = {
    { name = "table", endings = { "txt" }, write = write_table },
    {
      name = "json",
      fields = function(fields)
        return {
          features = fields.features, unrecognised = fields.unrecognised,
          findings = plain_findings(fields), material = fields.material, bought = fields.bought,
        }
      end,
    },
    {
      name = "csv", rows = csv_rows,
      columns = { "severity", "rule", "feature", "feature_type", "problem", "remedy", "faces", "x",
        "y", "z" },
    },
    { name = "html", endings = { "html", "htm" }, one_solid = true, binary = true, draws = true,
      write = write_marked },
    { name = "png", one_solid = true, binary = true, draws = true, write = write_marked },
  },
}
