-- Finds out whether a part is damaged, so that its file is blamed and not a rule that fails on it.
local call = require "app.base.call"
local fail = require "app.base.fail"
local host = require "native.host"
local lists = require "app.base.lists"
local rules = require "app.host.rules"

local damage = {}

local MISTAKE, UNUSABLE_INPUT = 2, 3

local FLAWS = {
  misses_end = "edge EDGE does not reach its own end",
  off_face = "edge EDGE does not lie on its face FACE",
  through_face = "edge EDGE passes through face FACE",
  tangled = "the outline of face FACE crosses itself at edge EDGE",
  endless = "an arc of face FACE runs the wrong way round, or one of its rims is missing",
  empty = "face FACE has no area",
  buried = "face FACE has material on both sides or on neither",
}

---Whether the reader had to leave some of a solid out, or to mend it. It has then said so.
---@param part Part
---@param solid Solid
---@return boolean
local function was_warned_of(part, solid)
  local name = ("solid #%d "):format(solid.id)
  return lists.find(part.warnings, function(warning) return warning:find(name, 1, true) end) ~= nil
    or lists.find(solid.faces, function(face) return face.surface == "unsupported" end) ~= nil
end

---@param at Vector
---@return string
local function place_of(at)
  return ("(%g, %g, %g)"):format(table.unpack(lists.map({ at.x, at.y, at.z },
    function(mm) return math.floor(mm * 1000 + 0.5) / 1000 end)))
end

---@param solid Solid
---@param cause string
---@param at Vector
---@return string
local function warning_of(solid, cause, at)
  return ("solid #%d is damaged near %s, where %s; features there may be wrong, so repair the \z
    model and export it again"):format(solid.id, place_of(at), cause)
end

---@param part Part
---@param solid Solid
---@return string? warning. A faulty solid of our own building is refused instead
local function flaw_of(part, solid)
  local kind, face, edge, at = require("native.inspect").flaw(solid)
  if not kind then return nil end
  if part.is_rebuilt then
    fail.input("%s: no sound solid can be built from it, for its faces run into each other near \z
      %s of the solid; look there for lines that almost meet, or that leave a sliver", part.path,
      place_of(at))
  end
  local cause = FLAWS[kind]:gsub("%u+", { FACE = "#" .. face, EDGE = "#" .. edge })
  return warning_of(solid, cause, at)
end

---@type table<Solid, boolean>
local verdicts = setmetatable({}, { __mode = "k" })

---Searches a solid for flaws that reading does not notice, and warns of the first, once.
---@param part Part
---@param solid Solid
---@return boolean is_damaged
function damage.examine(part, solid)
  if verdicts[solid] == nil then
    local is_known = was_warned_of(part, solid)
    local flaw = not is_known and flaw_of(part, solid)
    if flaw then call.warn(flaw) end
    verdicts[solid] = is_known or flaw ~= nil
  end
  return verdicts[solid]
end

---Stops the work if a solid that was built from a drawing has a flaw.
---@param step StepWriter
---@param path string of the drawing
function damage.refuse_faulty(step, path)
  local solids, warnings = require("native.input").written_by(step):solids(path)
  local part = { path = path, solids = solids, warnings = warnings, is_rebuilt = true }
  for _, solid in ipairs(part.solids) do flaw_of(part, solid) end
end

---Sound models have slivers too, so one is warned of only once a rule has failed on the solid.
---@param solid Solid
---@return boolean is_damaged
local function has_sliver(solid)
  local sliver = lists.find(solid.faces, function(face)
    local rim = 0
    for _, edge in ipairs(face.edges) do rim = rim + edge.length end
    return 2 * face.area < solid.tolerance * rim
  end)
  if sliver then
    verdicts[solid] = true
    call.warn(warning_of(solid, "face #" .. sliver.id .. " has no width", sliver.edges[1].from))
  end
  return sliver ~= nil
end

---@return Solid? solid the one that is being worked on, if it is damaged; or else any such
local function damaged_solid()
  local part, solid = fail.context.part, fail.context.solid
  return part and lists.find(solid and { solid } or part.solids,
    function(own) return damage.examine(part, own) or not part.is_rebuilt and has_sliver(own) end)
end

---Whether damage explains the failure of a shipped rule. If so, it has been warned of.
---@return boolean
function damage.is_to_blame() return damaged_solid() ~= nil end

---What to say in place of a shipped rule's failure. A site's own mistake must reach its author,
---whatever the state of the part.
---@param failure Failure
---@return Failure
function damage.failure_for(failure)
  local culprit = rules.running
  local is_ours = culprit and culprit.as_built or failure.message:find "^featrules: internal error"
    or not culprit and failure.message:find(call.home .. "/rules/", 1, true) == 1
  if failure.status ~= MISTAKE or not is_ours or call.options.traceback then return failure end
  local solid = not fail.context.likely_cause and damaged_solid()
  if not solid then return fail.context.likely_cause or failure end
  return host.failure(UNUSABLE_INPUT, ("%s: solid #%d is too damaged to be worked on; repair the \z
    faults that it is warned of, and export it again"):format(fail.context.part.path, solid.id))
end

return damage
