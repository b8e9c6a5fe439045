-- Settles readings that want the same faces: the one that the `prefer` rules rank first wins unless
-- a `veto` strikes it out, then the best of those that are still possible, and so on.
local declare = require "app.host.rules.declare"
local rules = require "app.host.rules"
local tables = require "native.tables"

local contest = {}

local abs, min = math.abs, math.min

-- Scores that differ by less than this share are equal: moving a part changes their last digits.
local NOISE = 1e-5
local PARTS = { "floor", "walls", "blends" }

---What is needed to settle the readings of one turn.
---@class Judges
---@field prefers Declaration[] the weightiest first
---@field vetoes table<Declaration, Declaration[]> for each `reading`, those that apply to it
---@field holder table<Face, Reading> added to
---@field winners table<string, Reading[]> added to
---@field keeps_record boolean? each loser is told what beat it

---@param prefer Declaration
---@param reading Reading
---@return number
local function score_of(prefer, reading)
  rules.running = prefer
  local score = prefer.score(reading)
  score = score == true and 1 or score or 0
  if score ~= score or not prefer.as_built and type(score) ~= "number" then
    declare.refuse(prefer, ('"score" must return a number, or true or false, not %s.')
      :format(score ~= score and "0/0" or declare.type_words(score)), "score")
  end
  reading.scores[prefer] = score
  return score
end

---@param reading Reading
---@return integer
local function lowest_id(reading)
  local lowest = math.maxinteger
  for _, face in ipairs(reading.floor[1] and reading.floor or reading.walls) do
    lowest = min(lowest, face.id)
  end
  return lowest
end

---@param prefers Declaration[]
---@param a Reading
---@param b Reading
---@return boolean a_is_first
---@return Declaration? decider nil where only the faces' numbers tell them apart
local function compare(prefers, a, b)
  local own, others = a.scores, b.scores
  for i = 1, #prefers do
    local prefer = prefers[i]
    local x, y = own[prefer] or score_of(prefer, a), others[prefer] or score_of(prefer, b)
    if x ~= y and abs(x - y) >= NOISE * (1 + min(abs(x), abs(y))) then
      return x > y, prefer
    end
  end
  local x, y = lowest_id(a), lowest_id(b)
  return x < y or x == y and a.position < b.position
end

---@param faces Face[]
---@param holder table<Face, Reading>
---@return Face? first that is held
local function first_held(faces, holder)
  for i = 1, #faces do
    if holder[faces[i]] then return faces[i] end
  end
end

---A reading needs a piece of its floor, or with no floor all of its walls. Other walls it can
---borrow.
---@param reading Reading
---@param holder table<Face, Reading>
---@return Reading? obstacle
local function obstacle_to(reading, holder)
  local floor = reading.floor
  if not floor[1] then return holder[first_held(reading.walls, holder)] end
  for i = 1, #floor do
    if not holder[floor[i]] then return nil end
  end
  return holder[floor[1]]
end

---Makes a reading ready to be judged: finished, and knowing which of its faces it can have.
---@param reading Reading
---@param holder table<Face, Reading>
local function complete(reading, holder)
  if first_held(reading.floor, holder) then
    reading.floor = tables.lacking(reading.floor, "feature", holder)
  end
  local rule = reading.proposer
  if rule.finish then
    rules.running = rule
    rule.finish(reading)
  end
  local given, walls = rawget(reading, "faces"), reading.walls
  local wanted = given or reading.floor[1] and tables.joined(reading.floor, walls) or walls
  if not given and reading.blends[1] then wanted = tables.joined(wanted, reading.blends) end
  local own = tables.lacking(wanted, "feature", holder)
  reading.shares_walls = not given and #own < #wanted
    and #tables.lacking(walls, "feature", holder) < #walls
  reading.faces = own
end

---@param judges Judges
---@param reading Reading
---@return boolean has_won
local function judge(judges, reading)
  local holder, vetoes = judges.holder, judges.vetoes[reading.proposer]
  complete(reading, holder)
  for i = 1, #vetoes do
    rules.running = vetoes[i]
    if vetoes[i].when(reading) then
      reading.struck_by = vetoes[i]
      return false
    end
  end
  local faces = reading.faces
  for i = 1, #faces do holder[faces[i]] = reading end
  local winners = judges.winners[reading.kind]
  winners[#winners + 1], reading.won = reading, true
  return true
end

---@param judges Judges
---@param loser Reading
---@param winner Reading
local function note_loss(judges, loser, winner)
  local decider
  if rawget(winner, "scores") then decider = select(2, compare(judges.prefers, winner, loser)) end
  if judges.keeps_record then loser.lost_to, loser.decided_by = winner, decider end
  local margin = decider and decider.near_tie
  if not rawget(winner, "scores") or decider and not margin then return end
  if not decider or loser.scores[decider] >= (1 - margin) * winner.scores[decider] then
    winner.rival = rawget(winner, "rival") or loser
  end
end

---@param judges Judges
---@param readings Reading[] changed
local function settle_many(judges, readings)
  local prefers, holder, best = judges.prefers, judges.holder, 1
  for i = 1, #readings do readings[i].scores = tables.new(0, #prefers) end
  for i = 2, #readings do
    if compare(prefers, readings[i], readings[best]) then best = i end
  end
  -- The best one usually rules out all the others, which then need no sorting.
  local first, left = readings[best], {}
  if not obstacle_to(first, holder) then judge(judges, first) end
  for i = 1, #readings do
    local obstacle = i ~= best and obstacle_to(readings[i], holder)
    if obstacle then
      note_loss(judges, readings[i], obstacle)
    elseif i ~= best then
      left[#left + 1] = readings[i]
    end
  end
  if left[2] then table.sort(left, function(a, b) return a ~= b and compare(prefers, a, b) end) end
  for i = 1, #left do
    local obstacle = obstacle_to(left[i], holder)
    if obstacle then note_loss(judges, left[i], obstacle) else judge(judges, left[i]) end
  end
  for i = 1, judges.keeps_record and 0 or #readings do readings[i].scores = nil end
end

---@param judges Judges
---@param readings Reading[] that are linked by the faces that they want
function contest.settle(judges, readings)
  if readings[2] then return settle_many(judges, readings) end
  if not obstacle_to(readings[1], judges.holder) then judge(judges, readings[1]) end
end

---@param readings Reading[]
---@return Reading[][] contests
function contest.among(readings)
  if not readings[2] then return { readings[1] and readings } end
  local leader, wanted_by = tables.new(#readings, 0), tables.new(0, 4 * #readings)
  local function root(position)
    while leader[position] ~= position do
      leader[position] = leader[leader[position]]
      position = leader[position]
    end
    return position
  end
  for position = 1, #readings do
    leader[position] = position
    for part = 1, #PARTS do
      local faces = readings[position][PARTS[part]]
      for i = 1, #faces do
        local other = wanted_by[faces[i]]
        if not other then
          wanted_by[faces[i]] = position
        elseif leader[other] ~= leader[position] then
          local a, b = root(other), root(position)
          leader[a], leader[b], leader[position] = min(a, b), min(a, b), min(a, b)
        end
      end
    end
  end
  local contests, by_root = tables.new(#readings, 0), tables.new(#readings, 0)
  for position = 1, #readings do
    local members = by_root[root(position)]
    if members then
      members[#members + 1] = readings[position]
    else
      members = { readings[position] }
      contests[#contests + 1], by_root[position] = members, members
    end
  end
  return contests
end

return contest
