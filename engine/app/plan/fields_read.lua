-- What a rule's function can learn about its arguments, as far as its source shows.
local lists = require "app.base.lists"
local nodes = require "app.host.syntax.nodes"
local sources = require "app.base.sources"
local tree_of = require "app.host.syntax.tree"

local ORDERINGS = lists.word_set "< > <= >="

---The names of the fields that lead on from a parameter, as in `a.feature.depth`.
---@class FieldPath
---@field [integer] string
---@field limit number? if its value is only held against this, as in `a.depth < 50`

---@param use Node of a parameter
---@return FieldPath
local function path_from(use)
  local path, parent = {}, use.parent
  while parent and parent.tag == "index" and parent.object == use and parent.name do
    path[#path + 1], use, parent = parent.name, parent, parent.parent
  end
  if parent and ORDERINGS[parent.operator] then path.limit = nodes.number(nodes.other_side(use)) end
  return path
end

---@param func function
---@return FieldPath[][]? paths for each of its first two parameters; nil if it uses one as a whole,
---or does more than work out an answer
return function(func)
  local info = debug.getinfo(func, "Su")
  local all = tree_of(sources.text(info.source:sub(2)))
  local found = lists.filter(all, function(node)
    return node.tag == "function" and node.line == info.linedefined
  end)
  if #found ~= 1 or found[1].has_effects or info.isvararg then return nil end
  local paths = { {}, {} }
  for _, node in ipairs(all) do
    local variable = node.variable
    if variable and variable.owner == found[1] then
      local path, own = path_from(node), paths[variable.position]
      if not (path[1] and own) then return nil end
      own[#own + 1] = path
    end
  end
  return paths
end
