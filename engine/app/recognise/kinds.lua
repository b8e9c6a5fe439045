-- Asks the `solid_kind` rules about a solid, once. That gives `solid.kind` and `solid.profile`.
local contour = require "private.profile"
local fail = require "app.base.fail"
local geometry = require "native.geometry"
local guard = require "app.recognise.guard"
local rules = require "app.host.rules"

local kinds = {}

---@class KindVerdict
---@field kind Kind
---@field rule string? the name of the rule that said so
---@field axis TurningAxis? of a turned part
---@field profile Profile?

-- Loaded here, so that a batch does it once and not for each input.
rules.load "solids"

---@type table<Solid, KindVerdict|"being asked">
local verdicts = setmetatable({}, { __mode = "k" })

---@param rule Declaration
---@param solid Solid
---@return KindVerdict?
local function ask(rule, solid)
  if rule.kind ~= "turned" then
    return rule.where(solid) and { kind = rule.kind, rule = rule.name } or nil
  end
  for _, line in ipairs(contour.lines(solid)) do
    local axis = contour.try_axis(solid, line)
    local profile = rule.where(solid, axis) and contour.about(axis)
    if profile and contour.rings(profile)[1] then
      return { kind = rule.kind, rule = rule.name, axis = axis, profile = profile }
    end
  end
end

---@param solid Solid
---@return KindVerdict
function kinds.of(solid)
  local verdict = verdicts[solid]
  if verdict == "being asked" then
    fail.mistake("a solid_kind rule cannot use the solid's kind, profile or features.")
  end
  if verdict then return verdict --[[@as KindVerdict]] end
  local outer, outer_name = rules.running, fail.context.rule
  local found
  verdicts[solid] = "being asked"
  for _, rule in ipairs(rules.active "solid_kind") do
    rules.running, fail.context.rule = rule, rule.name
    found = guard.call(ask, rule, solid)
    if found then break end
  end
  rules.running, fail.context.rule = outer, outer_name
  verdicts[solid] = found or { kind = "milled" }
  return verdicts[solid] --[[@as KindVerdict]]
end

geometry.extend("solid", "kind", function(solid) return kinds.of(solid).kind end)
geometry.extend("solid", "profile", function(solid)
  local verdict = verdicts[solid] -- most solids have none, so this is asked again and again
  return (verdict and verdict ~= "being asked" and verdict or kinds.of(solid)).profile
end)
geometry.extend("solid", "sheet", function(solid)
  return require("app.recognise.unfolding").of(solid)
end)

return kinds
