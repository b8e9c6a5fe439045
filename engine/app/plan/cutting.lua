-- An operation's speed, feed and time, as the judgements give them.
local judgements = require "app.plan.judgements"

---@class Conditions
---@field speed number? m/min. Work that has no tool has only its minutes
---@field rpm integer?
---@field feed_per_rev number? mm
---@field feed number? mm/min
---@field depth_of_cut number? mm a pass
---@field stepover number? mm between neighbouring paths
---@field passes integer
---@field minutes number
---@field is_estimate boolean? its minutes are to be replaced by the programs'

local LEAST_MINUTES = 0.001

---@param minutes number
---@return number
local function rounded(minutes)
  return math.max(math.floor(minutes * 1000 + 0.500001) / 1000, LEAST_MINUTES)
end

---@param cut Cut
---@param tool Tool?
---@param machine Machine
---@param material table
---@return Conditions
return function(cut, tool, machine, material)
  if not (tool and machine.max_rpm) then
    return { passes = 1, minutes = rounded(cut.minutes), is_estimate = false }
  end
  local said = judgements.ask("speed_and_feed", cut, tool, machine, material)
  local conditions = {
    speed = said.speed, rpm = math.floor(said.rpm), feed = said.feed,
    feed_per_rev = said.feed_per_rev or said.feed / said.rpm, depth_of_cut = said.depth_of_cut,
    stepover = said.stepover, passes = said.passes or 1, minutes = 0,
  }
  local minutes, is_estimate = cut.minutes, nil
  if not minutes then
    minutes, is_estimate = judgements.ask("cycle_time", cut, conditions, tool, machine)
  end
  conditions.minutes, conditions.is_estimate = rounded(minutes), is_estimate ~= nil
  return conditions
end
