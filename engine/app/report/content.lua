-- The data that the page shows. engine/app/report/viewer/report.d.ts describes it.
local call = require "app.base.call"
local data = require "app.report.data"
local facts = require "app.report.facts"
local listing = require "app.report.listing"
local make_room = require "app.base.make_room"
local map = require("app.base.lists").map
local palette = require "app.report.palette"
local panels = require "app.report.panels"
local path = require "app.base.path"
local recognise = require "app.recognise.features_of"
local rules = require "app.host.rules"
local units = require "app.base.units"
local wording = require "app.base.wording"

---@param item Face|Feature
---@return integer
local function id_of(item) return item.id end

---@param feature Feature
---@param u table
---@return table
local function feature_content(feature, u)
  return {
    id = feature.id, type = feature.type, ruleName = feature.rule,
    name = wording.name(feature), size = wording.size(feature, u),
    note = listing.note(feature, u), doubt = rawget(feature, "doubt"),
    faceIds = map(feature.faces, id_of), memberIds = map(feature.members, id_of),
    parentId = feature.parent and feature.parent.id,
    ways = map(feature.directions, function(direction)
      -- A line may break after a hyphen, but not after a minus sign.
      return { toward = direction, label = units.direction(direction):gsub("%-", "−") }
    end),
    facts = facts.of_feature(feature, u),
  }
end

---A mark is listed as a feature is.
---@param mark Mark
---@return table
local function mark_content(mark)
  return {
    id = mark.id, type = mark.type, ruleName = "", name = mark.name, size = mark.text,
    note = mark.note, place = mark.place, faceIds = map(mark.faces, id_of), memberIds = {},
    ways = {}, lines = mark.lines, facts = {},
  }
end

---@param subject Subject
---@param job table
---@param colouring Colouring
local function write_solid(subject, job, colouring)
  local solid, packed = subject.solid, subject.packed
  local u = units.of(solid)
  job.solid, job.units = solid, u
  data.open {
    id = solid.id, name = subject.title, closed = solid.closed,
    unit = { name = u.name, mm = u.scale }, facts = facts.of_solid(solid, u, not subject.marks),
    centre = subject.centre, home = { towardEye = packed.home.toward_eye, up = packed.home.up },
  }
  data.plain_text("mesh", packed.mesh)
  packed.mesh = nil
  data.list("faceList", solid.faces, function(face)
    data.add { ids = face.ids, type = colouring:type_of(face), facts = facts.of_face(face, u),
      chosen = not subject.marks and colouring.chosen and colouring.chosen[face] or nil }
  end)
  -- The plan's tab applies the tolerance file, whose threads and fits the features then show.
  data.list("tabs", subject.marks and {} or panels.all(), function(panel)
    local tab = panels.tab(panel, solid, job)
    if not tab then return end
    data.add(tab)
    tab.data = nil
    make_room(solid)
  end)
  data.list("featureList", subject.marks or listing.in_order((recognise(solid))), function(item)
    data.add(subject.marks and mark_content(item) or feature_content(item, u))
  end)
  data.close()
end

---@return {name: string, summary: string?, place: string}[]
local function rule_list()
  return map(rules.active "rule", function(rule)
    return { name = rule.name, summary = rule.summary,
      place = ("%s:%d"):format(path.name(rule.file), rule.line) }
  end)
end

---The options that another command needs to see the same features.
---@param options table
---@return string[]
local function shared_options(options)
  local words = {}
  for _, name in ipairs { "site", "config", "set", "rules", "add_rules", "scale", "thickness" } do
    local given = options[name]
    for _, value in ipairs(type(given) == "table" and given or { given }) do
      words[#words + 1] = "--" .. name:gsub("_", "-")
      words[#words + 1] = tostring(value)
    end
  end
  return words
end

---A page of marks goes to a customer, so it says nothing of the shop's folders or rules.
---@param showing Showing whose subjects are packed
---@param write fun(text: string)
return function(showing, write)
  local job, subjects, marks = showing.job, showing.subjects, showing.marks
  data.start(write)
  data.open {
    version = call.version, path = marks and showing.title or job.path, name = showing.title,
    options = marks and {} or shared_options(job.options), marks = marks,
    namesSolid = #subjects > 1 or job.options.solid ~= nil,
    legend = showing.colouring.legend, muted = palette.muted, edgeColours = palette.edges,
    edgeStyle = showing.choices.edges, ruleList = marks and {} or rule_list(),
  }
  data.list("solidList", subjects, function(each) write_solid(each, job, showing.colouring) end)
  data.list("warnings", job.warnings, data.add)
  data.close()
end
