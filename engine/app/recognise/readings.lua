-- Has the `reading` rules propose, and settles what they propose. Those of one priority take
-- their turn together, just before the rules of that priority in the stage "closed".
local contest = require "app.recognise.readings.contest"
local declare = require "app.host.rules.declare"
local fields = require "app.recognise.readings.fields"
local guard = require "app.recognise.guard"
local lists = require "app.base.lists"
local rules = require "app.host.rules"
local settlement = require "private.settlement"
local tables = require "native.tables"

local readings = {}

local NONE = {}
-- Room for the faces that readings win, since Lua rebuilds a table each time that it doubles.
local USUAL_HELD = 64

---The `reading` rules of one priority.
---@class Turn
---@field priority number
---@field rules Declaration[]
---@field word "reading"
---@field name string of its rules together
---@field later_seeds function[] the `seeds` that later turns ask for

---@class ReadingAgenda
---@field turns Turn[]
---@field last_turn table<string, integer> in which readings of each kind are proposed
---@field prefers Declaration[]
---@field vetoes table<Declaration, Declaration[]>

---@type ReadingAgenda
local agenda
local agenda_from

---@param veto Declaration
---@param rule Declaration
---@return boolean
local function applies(veto, rule)
  return veto.targets[rule.kind] or veto.targets[rule.name] or false
end

---@return ReadingAgenda
function readings.agenda()
  local active = rules.active "reading"
  if active == agenda_from then return agenda end
  agenda_from = active
  agenda = { turns = {}, last_turn = {}, vetoes = {}, prefers = rules.active "prefer" }
  local by_priority = lists.stretches(active, function(a, b) return a.priority == b.priority end)
  for i, own in ipairs(by_priority) do
    local names = table.concat(lists.map(own, function(rule) return rule.name end), ", ")
    agenda.turns[i] = {
      priority = own[1].priority, rules = own, word = "reading", name = names, later_seeds = NONE,
    }
    for _, rule in ipairs(own) do
      agenda.last_turn[rule.kind] = i
      agenda.vetoes[rule] =
        lists.filter(rules.active "veto", function(veto) return applies(veto, rule) end)
    end
  end
  local later = {}
  for i = #agenda.turns, 1, -1 do
    local turn = agenda.turns[i]
    turn.later_seeds = lists.distinct(later)
    for _, rule in ipairs(turn.rules) do later[#later + 1] = rule.seeds end
  end
  fields.define()
  return agenda
end

---@class Proceedings: Settlement, Judges
---@field turns_taken integer
---@field is_busy boolean? a turn is being taken
---@field seeds table<function, any[]> what each function gave when it was first asked
---@field record Reading[]? all that were proposed

---@param solid Solid
---@param keeps_record boolean?
---@return Proceedings
function readings.begin(solid, keeps_record)
  local plan, winners = readings.agenda(), {}
  for kind in next, plan.last_turn do winners[kind] = {} end
  local state = {
    holder = tables.new(0, math.min(#solid.faces, USUAL_HELD)), winners = winners,
    turns_taken = 0, seeds = {}, prefers = plan.prefers, vetoes = plan.vetoes, is_busy = false,
    keeps_record = keeps_record, record = keeps_record and {} or nil,
  }
  settlement.of[solid] = state
  return state
end

---@param state Proceedings
---@param rule Declaration
---@param solid Solid
---@return any[]
local function seeds_of(state, rule, solid)
  local seeds = guard.call(rule.seeds, solid) or NONE
  if not rule.as_built and (type(seeds) ~= "table" or getmetatable(seeds)) then
    declare.refuse(rule, '"seeds" must return a list, such as solid:faces_of "plane".', "seeds")
  end
  state.seeds[rule.seeds] = seeds
  return seeds
end

---@param found Reading[] added to
---@param rule Declaration
---@param reading any
local function add_reading(found, rule, reading)
  if not rule.as_built then fields.check(rule, reading) end
  local floor, position = reading.floor, #found + 1
  if not floor then
    reading.floor = NONE
  elseif tables.any_has(floor, "feature") then -- a floor that a feature has taken is none any more
    reading.floor = tables.lacking(floor, "feature")
    if not reading.floor[1] then return end
  end
  reading.walls, reading.blends = reading.walls or NONE, reading.blends or NONE
  reading.proposer, reading.kind, reading.position = rule, rule.kind, position
  found[position] = setmetatable(reading, fields.metatable)
end

---A list that is being gone through, so that the work can go on after a fault.
---@class Sitting
---@field state Proceedings
---@field found Reading[]
---@field rule Declaration?
---@field list any[] seeds, or contests
---@field done integer

---@param sitting Sitting
local function propose(sitting)
  local rule, seeds, found = sitting.rule --[[@as Declaration]], sitting.list, sitting.found
  local read = rule.read
  for position = sitting.done + 1, #seeds do
    sitting.done = position
    local given = read(seeds[position])
    if given then
      if not (rule.as_built or type(given) == "table") or not rawget(given, 1) and next(given) then
        add_reading(found, rule, given)
      else
        for i = 1, #given do add_reading(found, rule, given[i]) end
      end
    end
  end
end

---@param sitting Sitting
local function settle(sitting)
  local contests, state = sitting.list, sitting.state
  for position = sitting.done + 1, #contests do
    sitting.done = position
    contest.settle(state, contests[position])
  end
end

---A seed that is a face, or has `faces`, is spent once they are all won.
---@param seeds any[]
---@param holder table<Face, Reading>
---@return any[]
local function unspent(seeds, holder)
  local left = {}
  for i = 1, #seeds do
    local seed = seeds[i]
    local faces = type(seed) == "table" and rawget(seed, "faces")
    local held = 0
    while faces and holder[faces[held + 1]] do held = held + 1 end
    if not (faces and held == #faces or holder[seed]) then left[#left + 1] = seed end
  end
  return left
end

---Takes the next turn.
---@param state Proceedings
---@param solid Solid
function readings.take_turn(state, solid)
  local outer, turn, known = rules.running, agenda.turns[state.turns_taken + 1], state.seeds
  local sitting
  state.turns_taken, state.is_busy = state.turns_taken + 1, true
  for i = 1, #turn.rules do
    local rule = turn.rules[i]
    rules.running = rule
    local seeds = known[rule.seeds] or seeds_of(state, rule, solid)
    if seeds[1] then
      sitting = sitting or { state = state, found = {}, rule = rule, list = seeds, done = 0 }
      sitting.rule, sitting.list, sitting.done = rule, seeds, 0
      guard.persist(propose, sitting)
    end
  end
  if sitting and sitting.found[1] then
    sitting.list, sitting.done = contest.among(sitting.found), 0
    guard.persist(settle, sitting)
    for i = 1, #turn.later_seeds do
      local source = turn.later_seeds[i]
      if known[source] then known[source] = unspent(known[source], state.holder) end
    end
    if state.record then lists.append(state.record, sitting.found) end
  end
  rules.running, state.is_busy = outer, false
  if not turn.later_seeds[1] then state.seeds = NONE end
end

---A rule that asks early is told what would win on the faces that are free now. That is worked
---out apart, and forgotten, so that looking changes nothing.
---@param solid Solid
---@param kind string
---@return Reading[]
function settlement.winners(solid, kind)
  local state = settlement.of[solid] --[[@as Proceedings?]]
  local last_turn = (state and agenda or readings.agenda()).last_turn[kind]
  if not last_turn then return NONE end
  if state and (state.turns_taken >= last_turn or state.is_busy) then return state.winners[kind] end
  local trial = readings.begin(solid)
  if state then
    trial.holder, trial.turns_taken = tables.copy(state.holder, 0), state.turns_taken
    for name, list in next, state.winners do lists.append(trial.winners[name], list) end
  end
  while trial.turns_taken < last_turn do readings.take_turn(trial, solid) end
  settlement.of[solid] = state
  return trial.winners[kind]
end

return readings
