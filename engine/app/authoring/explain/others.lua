-- Explains a declaration of any other word, by listening to it while its test cases' job runs.
local describe = require "app.authoring.explain.describe"
local fail = require "app.base.fail"
local files = require "app.host.rules.files"
local lists = require "app.base.lists"
local probe = require "app.authoring.explain.probe"
local wording = require "app.base.wording"

local NEEDS_A_SECOND_PART = lists.word_set "revision_rule likeness"

-- What a rule of each word does, and how to say that it has not.
local VERBS = {
  veto = { "struck out", "struck nothing out." },
  prefer = { "decided against", "decided nothing." },
  reading = { "won with", "won nothing." },
  check = { "found", "found nothing." },
  stock = { "gave", "was not chosen." },
  holding = { "held", "was not chosen." },
  judgement = { "gave", "gave no answer." },
  together = { "kept in one setup", "kept nothing together." },
}

---@param result table
---@return string
local function words_for(result)
  if rawget(result, "walls") and rawget(result, "reading") then return describe.reading(result) end
  local shown = {}
  for name, value in next, result do shown[name] = name ~= "rule" and value or nil end
  if not next(shown) then return "an answer" end
  return tostring(rawget(result, "problem") or rawget(result, "line") or describe.value(shown))
end

---@param faces Face[]?
---@return fun(...): boolean concerns whether some argument has one of these faces
local function concern_for(faces)
  local ids = lists.set_of(lists.map(faces or {}, function(face) return face.id end))
  local function has_one(value)
    if type(value) ~= "table" then return false end
    if getmetatable(value) == "face" then return ids[value.id] end
    local own = probe.feature_in(value) or value
    for _, name in ipairs { "faces", "floor", "walls" } do
      local list = rawget(own, name)
      for _, face in ipairs(type(list) == "table" and list or {}) do
        if getmetatable(face) == "face" and ids[face.id] then return true end
      end
    end
    return false
  end
  return function(a, b) return not faces or has_one(a) or has_one(b) end
end

---@param rule Declaration
---@param path string of the part
---@param faces Face[]? those of interest
---@param options table
---@return table account
return function(rule, path, faces, options)
  local concerns, made = concern_for(faces), {}
  local heard = probe.attach(rule, concerns)
  local case = { part = path, before = options.against, like = options.against }
  for name in pairs(require "app.plan.options") do case[name] = options[name] end
  case.treatment = options.treatment[1] and table.concat(options.treatment, ",")
  if NEEDS_A_SECOND_PART[rule.word] and not options.against then
    fail.call("featrules: a %s compares two parts; name the other with --against FILE", rule.word)
  end
  for _, result in ipairs(files.schema(rule.word).results(path, case)) do
    local has_faces = rawget(result, "faces") or rawget(result, "floor")
    if rawget(result, "rule") == rule.name and (concerns(result) or not has_faces) then
      made[#made + 1] = { description = words_for(result) }
    end
  end
  local note = heard.asked > 0 and ("It was asked %s%s."):format(
    wording.how_many(heard.asked, "time"),
    heard.refusals > 0 and (", and said no to %d"):format(heard.refusals) or "")
    or not made[1] and "It was never asked: the part has nothing that it is for, or a rule before "
      .. "it settled the matter." or nil
  local verbs = VERBS[rule.word] or { "gave", "gave nothing." }
  return {
    rule = rule.name, word = rule.word, file = files.shown(rule.file), line = rule.line,
    priority = rule.priority, made = made, misses = probe.nearest(heard), note = note,
    _verb = verbs[1], _nothing = verbs[2],
  }
end
