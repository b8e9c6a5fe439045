-- Checks the numbers under `programs` in the configuration: a wrong one could make a cut unsafe.
local document = require "app.settings.document"
local settings = require "app.settings.config"
local sorted = require "app.base.sorted"

local RANGES = {
  clearance = { 0.2, 100 }, gap = { 0.1, 20 }, breakthrough = { 0, 20 }, max_feed = { 1, 1e5 },
  max_feed_per_turn = { 0.001, 1 }, larger_tool_share = { 0, 1 }, least_area = { 1e-6, 1 },
  least_volume = { 0.01, 1e9 }, further_setups = { 0, 8 }, further_area = { 1e-5, 1 },
  unfinished_share = { 0, 1 }, rays = { 1e5, 1e7 }, seconds = { 1, 1e6 }, megabytes = { 16, 1e6 },
  travel_height = { 0, 500 },
  ["feeds.heavy"] = { 0.01, 1 }, ["feeds.ramping"] = { 0.01, 1 }, ["feeds.plunging"] = { 0.01, 1 },
}

---@param name string under `programs`
---@return DocumentEntry
local function entry(name)
  local key, value = "programs." .. name, settings.values.programs
  for word in name:gmatch "[^.]+" do value = value[word] end
  local path, line = settings.place(key)
  return document.entry { name = key, value = value, path = path, line = line, status = 2 }
end

---@return table the section
return function()
  for name, range in sorted.pairs(RANGES) do
    local own = entry(name)
    if not (own.value >= range[1] and own.value <= range[2]) then
      own:refuse("%s must be from %g to %g, not %s", own.name, range[1], range[2], own.value)
    end
  end
  entry("units"):choice { "mm", "inch", "part" }
  return settings.values.programs
end
