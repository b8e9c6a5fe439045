-- Compiles a site's file so that each table it assigns into first passes changes.guard. The
-- shipped rules are compiled as they are, and so lose no time.
local changes = require "app.host.sandbox.changes"
local lists = require "app.base.lists"
local nodes = require "app.host.syntax.nodes"
local tree = require "app.host.syntax.tree"

local CHANGERS = lists.word_set "insert remove sort move"
local ARITHMETIC = lists.word_set "+ - * / // % ^"

---@param key Node
---@return boolean
local function is_number_or_text(key)
  key = nodes.resolved(key)
  local counts = key.variable and not key.variable.is_changed and key.variable.counts
  return nodes.is_constant(key) or key.tag == "unary" or key.operator == ".."
    or key.tag == "binary" and ARITHMETIC[key.operator]
    or counts and nodes.called(counts) == "ipairs" or false
end

---A table of the file's own has an object as a key only if another node puts it there.
---@param node Node
---@return boolean
local function looks_up_own(node)
  local object = node.tag == "index" and not node.is_target and node.object
  if not object then return false end
  return nodes.resolved(object).tag == "table"
    or (nodes.global_name(object) or ""):find "^config%." ~= nil
end

---Whether a node could show that a large solid's objects do not keep their fields: by changing a
---list, or by using an object as a key.
---@param node Node
---@return boolean
local function needs_watching(node)
  if node.tag == "name" then return node.name == "rawequal" end
  return node.key and not is_number_or_text(node.key) and not looks_up_own(node)
    or node.tag == "index" and CHANGERS[node.name]
end

---@param node Node
---@return boolean
local function needs_guard(node)
  return node.tag == "index" and node.is_target == true and node.parent ~= nil
    and nodes.resolved(node.object).tag ~= "table"
end

---@param text string
---@param targets Node[]
---@param guard string its name
---@return string text with the same lines
local function with_guards(text, targets, guard)
  local insertions = {}
  for _, target in ipairs(targets) do
    local object = target.object --[[@as Node]]
    local field = target.name and target.name:match "^[%w_]+$"
    local name = object.name and object.name:match "^[%w_]+$" or "?"
    insertions[#insertions + 1] = { at = object.at, text = " " .. guard .. "(" }
    insertions[#insertions + 1] = {
      at = object.last + 1, text = (", %s, %q)"):format(field and '"' .. field .. '"', name),
    }
  end
  require("app.base.sorted").sort(insertions, function(a, b) return a.at < b.at end)
  local pieces, from = {}, 1
  for _, insertion in ipairs(insertions) do
    pieces[#pieces + 1] = text:sub(from, insertion.at - 1) .. insertion.text
    from = insertion.at
  end
  return table.concat(pieces) .. text:sub(from)
end

---@param text string that compiles
---@param name string what messages call it
---@param environment table
---@return function? chunk nil if it needs no guard
return function(text, name, environment)
  local all = tree(text)
  local targets = lists.filter(all, needs_guard)
  if targets[1] or lists.find(all, needs_watching) then changes.watch() end
  if not targets[1] then return nil end
  local guard = "_guard"
  while text:find(guard, 1, true) do guard = guard .. "_" end
  local source = ("local %s = ... return function(...) %s\nend"):format(guard,
    with_guards(text, targets, guard))
  -- This fails only for a file that is at the very limit of what Lua can nest.
  local outer = load(source, "@" .. name, "t", environment)
  return outer and outer(changes.guard)
end
