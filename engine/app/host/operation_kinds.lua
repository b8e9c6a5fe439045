-- The kinds and stages of operations, for telling a slip from a kind of a site's own.
local call = require "app.base.call"
local features = require "private.features"
local lists = require "app.base.lists"
local settings = require "app.settings.config"
local sorted = require "app.base.sorted"
local sources = require "app.base.sources"

local kinds = {}

---@type table<string, table<string, true>>
local WORDS = {
  kind = lists.word_set [[
    spot drill counterbore countersink bore ream tap thread face mill chamfer groove turn part
    saw deburr grind coat inspect
  ]],
  stage = lists.word_set "rough finish",
}

kinds.shipped = WORDS.kind

---@param field "kind"|"stage"
---@param word string
---@return boolean
local function is_known(field, word)
  return WORDS[field][word] or word ~= "" and not WORDS.stage[word] and sources.gives(word)
end

---The shipped word that an unknown one stands for: "ream" for "reem" or "reaming".
---@param field string
---@param word string
---@return string?
function kinds.meant(field, word)
  if not WORDS[field] or is_known(field, word) then return nil end
  local stem = word:match "^(.+)ing$"
  for known in sorted.pairs(stem and WORDS[field] or {}) do
    if known == stem or known == stem .. "e" or known .. known:sub(-1) == stem then return known end
  end
  return features.slip_of(word, WORDS[field])
end

---@param item string such as "ream" or "rough mill"
---@return string? complaint
local function fault_of(item)
  local stage, kind = item:match "^(%S+) (.+)$"
  if WORDS.stage[stage] and WORDS.kind[kind] then return nil end
  if not stage or sources.gives(item) then stage, kind = nil, item end
  local field, word = "kind", kind
  if stage and not WORDS.stage[stage] then
    field, word = "stage", stage
  elseif is_known(field, word) then
    return nil
  end
  local meant = kinds.meant(field, word)
  return ('no operation rule gives the %s "%s".%s'):format(field, word,
    meant and (' Did you mean "%s"?'):format(meant) or "")
end

---An item that names no operation orders nothing. The plan is still sound, so this only warns.
function kinds.check_usual_order()
  local items = not call.options.quiet and settings.values.planning.usual_order or {}
  for index, item in ipairs(items) do
    local complaint = fault_of(tostring(item))
    if complaint then
      local file, line = settings.place("planning.usual_order", index)
      call.say(("%s%s: warning: planning.usual_order: %s"):format(file, line and ":" .. line or "",
        complaint))
    end
  end
end

return kinds
