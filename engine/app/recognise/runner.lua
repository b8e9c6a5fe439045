-- Runs the recognition rules on a solid, stage by stage.
local Ledger = require "app.recognise.ledger"
local alike = require "app.recognise.alike"
local answers = require "app.recognise.answers"
local call = require "app.base.call"
local fail = require "app.base.fail"
local features = require "private.features"
local guard = require "app.recognise.guard"
local index = require "app.recognise.pattern.index"
local lists = require "app.base.lists"
local order = require "app.recognise.order"
local readings = require "app.recognise.readings"
local recesses = require "shapes.recesses"
local rules = require "app.host.rules"
local sources = require "app.base.sources"
local stages = require("app.recognise.words.rule").stages
local tables = require "native.tables"

require "app.recognise.kinds"
require "private.directions"

local runner = {}

local NONE = {}
-- Sizes are written to a millionth, so a smaller one would show as 0.
local LEAST_SIZE = 1e-6
local GROUP_MATCH = features.strict("group", { "members", "count", "key" })

---@alias Event "start"|"where"|"feature"|"blocked"|"made"

---Told what becomes of each rule and match. Only `explain` has one.
---@alias Observer fun(event: Event, rule: Declaration, ledger: Ledger, match: table?, detail: any)

---A rule in the schedule.
---@class Slot
---@field rule Declaration
---@field turns integer of readings, that are taken before it
---@field find fun(rule: Declaration, run: Run): table[]? its matches, in order
---@field name string
---@field only_if function|false
---@field needs_free_faces boolean a match is ruled out if a feature has one of its faces
---@field is_watched boolean it may change a feature in place, which is then checked
---@field makes function|false its `feature`, where that is known to give a sound new table

---How far the rules have got with one solid.
---@class Run
---@field solid Solid
---@field ledger Ledger
---@field proceedings Proceedings
---@field observe Observer|false
---@field position integer in the schedule
---@field matches table[]|false those of the rule in hand
---@field tried integer how many of them
---@field made table<string, true> the sets of faces that a rule which shares has made features of
---@field recesses table[]|false those that were left when a rule last asked,
---@field recesses_at integer and after how many changes that was

---@type Slot[]
local slots
local scheduled_from, scheduled

---Readings take their turns in the stage "closed", each before the rules of its priority.
---@param rule Declaration
---@param is_past_closed boolean
---@return integer
local function count_turns_before(rule, is_past_closed)
  local turns, count = readings.agenda().turns, 0
  if rule.stage ~= "closed" then return is_past_closed and #turns or 0 end
  while turns[count + 1] and turns[count + 1].priority >= rule.priority do count = count + 1 end
  return count
end

---@param rule Declaration
---@param ledger Ledger
---@return Feature[]
function runner.features_for(rule, ledger)
  if rule.types.any then return lists.joined(ledger.features, NONE) end
  return tables.having(ledger.features, "type", rule.types)
end

---@param rule Declaration
---@param run Run
---@return table[]?
local function by_find(rule, run)
  local matches = rule.find(run.solid)
  if not rule.as_built then matches = answers.matches(rule, matches) end
  return matches and matches[1] and order.sorted(rule, matches)
end

---@param rule Declaration
---@param run Run
---@return table[]?
local function by_pattern(rule, run)
  local ledger = run.ledger
  ledger.search = ledger.search or index.of(run.solid)
  local matches = rule.pattern:find(ledger.search, rule.shares and NONE or ledger.taken)
  return matches and order.sorted(rule, matches)
end

---@param rule Declaration
---@param run Run
---@return table[]?
local function by_features(rule, run)
  local candidates = runner.features_for(rule, run.ledger)
  if not candidates[1] then return nil end
  if rule.refine then return rule.rank and order.sorted(rule, candidates) or candidates end
  local matches
  if rule.find then
    matches = answers.matches(rule, rule.find(candidates, run.solid))
  else
    matches = alike(rule, candidates)
    for _, match in ipairs(matches) do setmetatable(match, GROUP_MATCH) end
  end
  return matches and matches[1] and order.sorted(rule, matches)
end

---Most shipped rules choose among the recesses, which have no faces in common. So those are put in
---order only when a rule has taken some, and need not be checked for faces that are taken.
---@param rule Declaration
---@param run Run
---@return table[]?
local function by_recesses(rule, run)
  if run.observe then return by_find(rule, run) end
  local changes = run.ledger.changes + run.proceedings.turns_taken
  if run.recesses_at ~= changes then
    local left = recesses.find(run.solid)
    run.recesses, run.recesses_at = left[1] and order.sorted(rule, left) or false, changes
  end
  return run.recesses or nil
end

---@param rule Declaration
---@param is_past_closed boolean
---@return Slot
local function slot_of(rule, is_past_closed)
  local takes_recesses = rule.find == recesses.find and rule.as_built and not rule.shares
  return {
    rule = rule, turns = count_turns_before(rule, is_past_closed),
    name = rule.name, only_if = rule.only_if or false,
    -- From the join stage on, a rule may be about to replace the features that hold its faces.
    needs_free_faces = not (rule.types or rule.shares or rule.find and rule.stage == "join"),
    is_watched = rule.refine and not rule.as_built or false,
    find = rule.pattern and by_pattern or rule.types and by_features
      or takes_recesses and by_recesses or by_find,
    makes = rule.as_built and type(rule.feature) == "function" and rule.feature or false,
  }
end

---The rules in the order in which they run.
---@return Declaration[]
function runner.schedule()
  local active = rules.active "rule"
  if active ~= scheduled_from then
    scheduled_from, scheduled, slots = active, {}, {}
    local is_past_closed = false
    for _, stage in ipairs(stages) do
      for _, rule in ipairs(active) do
        if rule.stage == stage then
          scheduled[#scheduled + 1], slots[#slots + 1] = rule, slot_of(rule, is_past_closed)
        end
      end
      is_past_closed = is_past_closed or stage == "closed"
    end
  end
  return scheduled
end

---What rules a match out before any of the rule's functions are called.
---@param rule Declaration
---@param ledger Ledger
---@param match table
---@return Face|nil
local function taken_face(rule, ledger, match)
  local faces = rawget(match, "faces")
  if not faces then return ledger.taken[match] and match end
  local face = (rule.as_built or type(faces) == "table") and ledger:first_taken(faces, NONE)
  return face and not features.is_feature(match) and face or nil
end

---Only a damaged part brings a shipped rule to a size of nothing, but for the small
---diameter of a pointed taper and the radius of a sharp bend.
---@param answer table
local function require_sizes(answer)
  local length, width, depth, height = answer.length, answer.width, answer.depth, answer.height
  local size, diameter, radius = answer.size, answer.diameter, answer.radius
  local are_sound = (not length or length >= LEAST_SIZE) and (not width or width >= LEAST_SIZE)
    and (not depth or depth >= LEAST_SIZE) and (not height or height >= LEAST_SIZE)
    and (not size or size >= LEAST_SIZE) and (not radius or radius >= 0)
    and (not diameter or diameter >= LEAST_SIZE
      or diameter >= 0 and answer.type == "taper" and answer.diameter2 >= LEAST_SIZE)
  if not are_sound then fail.mistake("one of its sizes came out as nothing, or less.") end
end

---@param rule Declaration
---@param run Run
---@param match table
---@param answer table
---@return Feature? feature
---@return Face|Feature|nil obstacle
local function enter(rule, run, match, answer)
  if rule.as_built then require_sizes(answer) end
  if rule.refine then return run.ledger:refine(rule, match, answer) end
  if rule.group and not (answer.members or answer.replaces) then
    answer.members = rawget(match, "members")
  end
  local faces = answer.faces or rule.group and NONE or order.faces_of(match)
  return run.ledger:create(rule, answer, faces, run.made)
end

---Goes on through the matches of the rule in hand.
---@param slot Slot
---@param run Run
local function try_matches(slot, run)
  local rule, ledger, observe, makes = slot.rule, run.ledger, run.observe, slot.makes
  local matches, where, refines = run.matches --[[@as table]], rule.where, rule.refine
  local is_watched, is_kept = slot.is_watched, matches == run.recesses
  local needs_free_faces = slot.needs_free_faces and not is_kept
  for i = run.tried + 1, #matches do
    run.tried = i
    local match, event, detail = matches[i], "blocked", nil
    local before = is_watched and tables.copy(match, 0)
    if needs_free_faces then
      detail = taken_face(rule, ledger, match)
    elseif refines and ledger.has_stale then
      detail = ledger.successor[match] and match
    end
    if not detail then
      event = "where"
      if not where or where(match) then
        local answer
        if makes then answer = makes(match) else answer = answers.feature(rule, match) end
        event = "feature"
        if answer then
          local feature, obstacle = enter(rule, run, match, answer)
          event, detail = feature and "made" or "blocked", feature or obstacle
        end
      end
    end
    if before then answers.check_changes(rule, match, before) end
    if observe then observe(event, rule, ledger, match, detail) end
    if not is_kept then matches[i] = false end -- or all would be held beside their features
  end
  run.matches = false
  if ledger.has_stale then ledger:tidy() end
end

---@param run Run
---@param count integer
---@param is_timed boolean?
local function take_turns(run, count, is_timed)
  local proceedings = run.proceedings
  while proceedings.turns_taken < count do
    readings.take_turn(proceedings, run.solid)
    if is_timed then guard.charge(readings.agenda().turns[proceedings.turns_taken]) end
  end
end

---Goes on through the schedule, from where it was left.
---@param run Run
local function go_on(run)
  local own_slots, context, is_timed = slots, fail.context, call.options.timings
  local observe, turns_taken = run.observe, run.proceedings.turns_taken
  if run.matches then
    rules.running = own_slots[run.position].rule
    try_matches(own_slots[run.position], run)
  end
  for position = run.position + 1, #own_slots do
    local slot = own_slots[position]
    local rule = slot.rule
    run.position = position
    if slot.turns > turns_taken then
      turns_taken = slot.turns
      take_turns(run, turns_taken, is_timed)
    end
    rules.running, context.rule = rule, slot.name
    if observe then observe("start", rule, run.ledger) end
    local only_if = slot.only_if
    local matches = (not only_if or only_if(run.solid)) and slot.find(rule, run)
    if matches then
      run.matches, run.tried, run.made = matches, 0, rule.shares and {} or NONE
      try_matches(slot, run)
    end
    if is_timed then guard.charge(rule) end
  end
end

---The faces on which a rule has failed are kept from the later rules.
---@param run Run
local function withhold_match(run)
  local matches = run.matches
  if matches and not slots[run.position].rule.types then
    run.ledger:withhold(order.faces_of(matches[run.tried]))
  end
end

---With an observer, `ledger.readings` lists every reading that was proposed, with its fate.
---@param solid Solid
---@param observe Observer?
---@return Feature[] features
---@return Face[] unrecognised
function runner.run(solid, observe)
  local schedule, ledger, context = runner.schedule(), Ledger.new(solid), fail.context
  local outer, outer_name = rules.running, context.rule
  local proceedings = readings.begin(solid, observe and true)
  ledger.readings = proceedings.record
  if call.options.timings then guard.charge() end
  guard.persist(go_on, {
    solid = solid, ledger = ledger, proceedings = proceedings, observe = observe or false,
    position = 0, matches = false, tried = 0, made = NONE, recesses = false, recesses_at = -1,
  }, withhold_match)
  rules.running, context.rule = outer, outer_name
  if sources.has_site_files() then
    require("app.host.slips.outcomes").check_order(schedule, ledger.features)
  end
  return ledger:close()
end

return runner
