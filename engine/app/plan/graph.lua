-- Precedences as a graph: finding cycles, and deciding which links give way.
local tables = require "native.tables"

local graph = {}

---@class Link
---@field before table
---@field after table
---@field gives_way boolean? rather than bring the work back to a side

---Goes through the links at a node, in their order: `for _, link in links_at, node do`.
---@alias LinksAt fun(node: table, place: integer?): integer?, any

---A list for each node would take several times the memory of this chain.
---@param links Link[]
---@param side "before"|"after" the end of a link that is at the node
---@return LinksAt
local function chain(links, side)
  local first, following = {}, tables.new(#links, 0)
  for place = #links, 1, -1 do
    local node = links[place][side]
    following[place], first[node] = first[node], place
  end
  return function(node, place)
    if place then place = following[place] else place = first[node] end
    return place, links[place]
  end
end

---@param links Link[]
---@return LinksAt leaving
function graph.followers(links) return chain(links, "before") end

---@param links Link[]
---@return LinksAt arriving
function graph.leaders(links) return chain(links, "after") end

---The nodes that are left when those with no link at their `tail` side are peeled off in turn.
---@param links Link[]
---@param tail "before"|"after"
---@param head "before"|"after"
---@return table<table, integer>
local function core(links, tail, head)
  local waiting, leaving, free = {}, chain(links, tail), {}
  for _, link in ipairs(links) do waiting[link[head]] = (waiting[link[head]] or 0) + 1 end
  for _, link in ipairs(links) do
    if not waiting[link[tail]] then free[#free + 1] = link end
  end
  while #free > 0 do
    local node = table.remove(free)[head]
    waiting[node] = waiting[node] - 1
    if waiting[node] == 0 then
      waiting[node] = nil
      for _, link in leaving, node do free[#free + 1] = link end
    end
  end
  return waiting
end

---A search outward from one node, which goes only as far as it has been asked to.
---@class LinkSearch
---@field queue table[] it starts with that node
---@field done integer how many of those have had their links followed
---@field reached_by table<table, Link|true>

---The fewest links that lead to a node.
---@param search LinkSearch changed
---@param followers table<table, Link[]> the links that leave each node
---@param to table
---@return Link[]?
local function path_to(search, followers, to)
  local queue, reached_by, path = search.queue, search.reached_by, {}
  while not reached_by[to] do
    if search.done == #queue then return nil end
    search.done = search.done + 1
    for _, link in ipairs(followers[queue[search.done]] or {}) do
      if not reached_by[link.after] then
        reached_by[link.after], queue[#queue + 1] = link, link.after
      end
    end
  end
  while to ~= queue[1] do
    table.insert(path, 1, reached_by[to])
    to = path[1].before
  end
  return path
end

---Keeps each link unless it closes a cycle with those before it. Only links that lie both below
---and above a cycle are searched, so a graph with none costs linear time.
---@generic L: Link
---@param links L[] the strongest first
---@param on_cycle fun(link: L, others: L[]) told of each link that is dropped
---@return L[]
function graph.without_cycles(links, on_cycle)
  local below = core(links, "before", "after")
  if not next(below) then return links end
  local above = core(links, "after", "before")
  local kept, followers, search = {}, {}, nil
  for _, link in ipairs(links) do
    local suspect = below[link.before] and above[link.after]
    -- Links to one node mostly come together, and then share a search.
    if suspect and not (search and search.queue[1] == link.after) then
      search = { queue = { link.after }, done = 0, reached_by = { [link.after] = true } }
    end
    local others = suspect and search and path_to(search, followers, link.before)
    if others then
      on_cycle(link, others)
    else
      kept[#kept + 1] = link
      if suspect then
        followers[link.before] = followers[link.before] or {}
        table.insert(followers[link.before], link)
      end
    end
  end
  return kept
end

return graph
