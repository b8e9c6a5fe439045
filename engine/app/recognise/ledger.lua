-- The features of one solid so far, and which faces they hold. Every contest is settled here.
local answers = require "app.recognise.answers"
local declare = require "app.host.rules.declare"
local features = require "private.features"
local geometry = require "native.geometry"
local lists = require "app.base.lists"
local native = require "native.faces"
local sharing = require "app.base.sharing"
local tables = require "native.tables"

---@class Ledger
---@field solid Solid
---@field features Feature[]
---@field taken table<Face, Feature>
---@field successor table<Feature, Feature> for those that were replaced
---@field role_giver table<Feature, Declaration>
---@field grouped table<string, table<Feature, Feature>> by the type of the group
---@field search Search? what the patterns have worked out about the solid
---@field changes integer how often faces have been taken
---@field withheld Face[]? those that stay unrecognised
---@field share fun(feature: table)|false on a large solid
---@field has_stale boolean `features` still lists some that were replaced
local Ledger = {}
Ledger.__index = Ledger

local NONE = {}

---@param solid Solid
---@param list Feature[]
---@param is_final boolean?
local function publish(solid, list, is_final)
  rawset(solid, "features", list)
  sharing.note(list, is_final and "feature" or "features so far", not is_final and 1 or nil)
end

---@param solid Solid
---@return Ledger
function Ledger.new(solid)
  local ledger = {
    solid = solid, features = {}, taken = tables.new(0, #solid.faces), successor = {},
    role_giver = {}, grouped = {}, changes = 0, has_stale = false,
    share = geometry.is_large(solid) and require "app.recognise.twins"(),
  }
  publish(solid, ledger.features)
  return setmetatable(ledger, Ledger)
end

---@param list any[]
---@param into any[] added to
---@param seen table<any, true>
local function add_new(list, into, seen)
  for i = 1, #list do
    local item = list[i]
    if not seen[item] then into[#into + 1], seen[item] = item, true end
  end
end

---@param faces Face[]
---@param yielding table<Feature, true> features whose faces may be had
---@return Face? face the first that some other feature holds
function Ledger:first_taken(faces, yielding)
  local taken = self.taken
  for i = 1, #faces do
    local owner = taken[faces[i]]
    if owner and not yielding[owner] then return faces[i] end
  end
end

---@param feature Feature
---@param yielding table<Feature, true>
function Ledger:take_faces(feature, yielding)
  local taken, faces = self.taken, feature.faces
  self.changes = self.changes + 1
  for i = 1, yielding ~= NONE and #faces or 0 do
    if yielding[taken[faces[i]]] then taken[faces[i]] = nil end
  end
  tables.assign(faces, "feature", feature, taken)
end

---Keeps the free ones of some faces from all later rules, which would give them a wrong name.
---@param faces Face[] on which a rule has failed
function Ledger:withhold(faces)
  local free = lists.free(faces)
  self:take_faces(setmetatable({ type = "freeform", faces = free }, features.metatable), NONE)
  self.withheld = lists.append(self.withheld or {}, free)
end

---The features that an answer replaces, as a set, with their faces added to a list.
---@param answer table
---@param faces Face[] added to
---@param seen table<Face, true>
---@return table<Feature, true>? replaced nil if one of them is already gone
---@return Feature? gone
function Ledger:absorb(answer, faces, seen)
  local replaced = {}
  for _, old in ipairs(answer.replaces or NONE) do
    if self.successor[old] then return nil, old end
    replaced[old] = true
    add_new(old.faces, faces, seen)
  end
  answer.replaces = nil
  return replaced
end

---@param replaced table<Feature, true>
---@param feature Feature
function Ledger:retire(replaced, feature)
  for old in next, replaced do
    if old ~= feature then self.successor[old], self.has_stale = feature, true end
  end
end

---@param rule Declaration
---@param answer table
---@return Feature? member one that is gone, or already in a group of this type
function Ledger:first_grouped(rule, answer)
  local grouped = self.grouped[answer.type] or NONE
  for _, member in ipairs(answer.members) do
    if self.successor[member] or (grouped[member] and not rule.shares) then return member end
  end
end

---@param group Feature
function Ledger:enrol(group)
  local grouped = self.grouped[group.type] or {}
  self.grouped[group.type] = grouped
  group.count = rawget(group, "count") or #group.members
  for _, member in ipairs(group.members) do
    grouped[member], features.group_of[member] = group, features.group_of[member] or group
  end
end

---Makes a feature of a rule's answer, unless something stands in its way.
---@param rule Declaration
---@param answer table
---@param own_faces Face[]
---@param made table<string, true> the sets of faces that this rule has made features of
---@return Feature? feature
---@return Face|Feature|nil obstacle
function Ledger:create(rule, answer, own_faces, made)
  local faces, replaced, obstacle = native.distinct(own_faces), NONE, nil
  if answer.replaces then replaced, obstacle = self:absorb(answer, faces, lists.set_of(faces)) end
  obstacle = obstacle or not rule.shares and self:first_taken(faces, replaced)
    or answer.members and self:first_grouped(rule, answer)
  if obstacle then return nil, obstacle end
  if not (faces[1] or answer.members and answer.members[1]) then
    declare.refuse(rule, "the feature has no faces; give it faces = { ... }.", "feature")
  end
  if rule.shares and faces[1] then
    local ids = {}
    for i = 1, #faces do ids[i] = faces[i].id end
    table.sort(ids)
    local key = table.concat(ids, " ")
    if made[key] then return nil, faces[1] end
    made[key] = true
  end
  answer.faces, answer.rule = faces, rule.name
  if self.share and rule.as_built then self.share(answer) end
  if answer.role then self.role_giver[answer] = rule end
  local members = answer.members
  local feature = setmetatable(answer, features.metatable)
  self.features[#self.features + 1] = feature
  self:take_faces(feature, replaced)
  if replaced ~= NONE then self:retire(replaced, feature) end
  if members then
    self:enrol(feature)
    if rule.marks then self:mark(rule, feature) end
  end
  return feature
end

---@param rule Declaration
---@param feature Feature
---@param answer table
---@return Face|Feature|nil obstacle
function Ledger:extend(rule, feature, answer)
  local faces, seen, added = {}, {}, {}
  add_new(feature.faces, faces, seen)
  add_new(answer.faces or NONE, added, seen)
  local replaced, obstacle = self:absorb(answer, added, seen)
  obstacle = obstacle or not rule.shares and self:first_taken(added, replaced)
  if obstacle then return obstacle end
  answer.faces, feature.faces = nil, table.move(added, 1, #added, #faces + 1, faces)
  self:take_faces(feature, replaced)
  self:retire(replaced, feature)
end

---Changes a feature as a refining rule says. A feature keeps its first role, except that a
---site's rule overrules a shipped one.
---@param rule Declaration
---@param feature Feature
---@param answer table
---@return Feature? feature
---@return Face|Feature|nil obstacle
function Ledger:refine(rule, feature, answer)
  local giver = answer.role ~= nil and self.role_giver[feature]
  if giver and (rule.shipped or not giver.shipped) and answer.role ~= feature.role then
    return nil, feature
  end
  if answer.faces or answer.replaces then
    local obstacle = self:extend(rule, feature, answer)
    if obstacle then return nil, obstacle end
  end
  if answer.role ~= nil and not (giver and rule.shipped) then self.role_giver[feature] = rule end
  for name, value in next, answer do feature[name] = value end
  local refiners = rawget(feature, "refined_by") or {}
  refiners[#refiners + 1], feature.refined_by = rule.name, refiners
  return feature
end

---Gives the members of a group what its rule `marks` them with.
---@param rule Declaration
---@param group Feature
function Ledger:mark(rule, group)
  for _, member in ipairs(group.members) do
    local answer = answers.marks(rule, member, group)
    if answer then self:refine(rule, member, answer) end
  end
end

---@param feature Feature
---@return Feature
function Ledger:current(feature)
  while self.successor[feature] do feature = self.successor[feature] end
  return feature
end

---Drops the features that were replaced, and points references to them at their successors.
function Ledger:tidy()
  local kept = {}
  for _, feature in ipairs(self.features) do
    if not self.successor[feature] then
      kept[#kept + 1] = feature
      local parent, members = rawget(feature, "parent"), rawget(feature, "members")
      if parent then
        parent = self:current(parent)
        feature.parent = parent ~= feature and parent or nil
      end
      if members then
        local now = {}
        for i, member in ipairs(members) do now[i] = self:current(member) end
        feature.members = {}
        add_new(now, feature.members, { [feature] = true })
        if #feature.members ~= #members then feature.count = #feature.members end
      end
    end
  end
  self.features, self.has_stale = kept, false
  publish(self.solid, kept)
end

---Numbers the features by their lowest face, and groups after them as they were made.
---@return Feature[] features
---@return Face[] unrecognised
function Ledger:close()
  local list = native.by_lowest_face(self.features)
  for id = 1, #list do
    local feature = list[id]
    feature.id, feature.directions = id, feature.directions
  end
  for _, face in ipairs(self.withheld or NONE) do
    self.taken[face] = nil
    rawset(face, "feature", nil)
  end
  self.features = list
  publish(self.solid, list, true)
  return list, lists.free(self.solid.faces)
end

return Ledger
