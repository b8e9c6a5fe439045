-- What a rule's function can learn about its arguments, as far as its source shows.
local lists = require "app.base.lists"
local sources = require "app.base.sources"
local tree_of = require "app.host.syntax.tree"

---@param use Node of a parameter
---@return string[] names of the fields that lead on from it, as in `a.feature.type`
local function path_from(use)
  local names, parent = {}, use.parent
  while parent and parent.tag == "index" and parent.object == use and parent.name do
    names[#names + 1], use, parent = parent.name, parent, parent.parent
  end
  return names
end

---@param func function
---@return string[][][]? paths for each of its first two parameters; nil if it uses one as a whole,
---or does more than work out an answer
return function(func)
  local info = debug.getinfo(func, "Su")
  local nodes = tree_of(sources.text(info.source:sub(2)))
  local found = lists.filter(nodes, function(node)
    return node.tag == "function" and node.line == info.linedefined
  end)
  if #found ~= 1 or found[1].has_effects or info.isvararg then return nil end
  local paths = { {}, {} }
  for _, node in ipairs(nodes) do
    local variable = node.variable
    if variable and variable.owner == found[1] then
      local path, own = path_from(node), paths[variable.position]
      if not (path[1] and own) then return nil end
      own[#own + 1] = path
    end
  end
  return paths
end
