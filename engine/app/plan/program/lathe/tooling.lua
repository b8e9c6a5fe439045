-- One tool at work on the lathe. Each pass is tried in simulation with the moves that lead to it
-- and away from it, and is kept only if they are all safe.
local lists = require "app.base.lists"
local moves = require "app.base.moves"
local plane = require "app.plan.program.lathe.plane"

-- How far a fitted arc, and the chords that stand for it in simulation, may stray.
local FIT, CHORD, REHEARSED_CHORD = 0.002, 0.001, 0.008
-- A pass that takes less, in mm², only polishes.
local LEAST_TAKEN = 0.002

---A rule's shape, or that of a tool that goes down the axis.
---@class ToolingShape: TurningShape
---@field outline ToolShape?
---@field cutters LatheRing[]? in place of the insert
---@field oversize number? how far they may enter the part

---@class Tooling
---@field work LatheWork
---@field side string
---@field view LatheView
---@field tool Tool
---@field shape ToolingShape
---@field cutters LatheRing[]
---@field bodies LatheRing[]
---@field size LatheBox of the cutters, in the view
---@field moves Move[]
---@field home LathePoint in the view, as are all points here
---@field at LathePoint
---@field way_out Move[] from there to home
---@field lane number the height at which nothing is in the way
---@field taken number mm² so far
---@field floors table<string, LatheRing> those that have been worked out for it
---@field reaches table<LatheRing, LatheRing> what its insert sweeps above each of those
---@field parts_off boolean? it may cut the part from the bar
local Tooling = {}
Tooling.__index = Tooling

---@param work LatheWork
---@param side string
---@param tool Tool
---@param shape ToolingShape
---@return Tooling
function Tooling.new(work, side, tool, shape)
  local view, cutters = plane.views[side], shape.cutters or { shape.insert }
  local home = view.to(work.home)
  local size = assert(plane.box(plane.mapped(cutters, view.to)))
  return setmetatable({
    work = work, side = side, view = view, tool = tool, shape = shape, cutters = cutters,
    bodies = lists.joined({ shape.blade }, shape.body), size = size, home = home, at = home,
    lane = side == "inside" and -shape.width / 2 or home[2], moves = {}, taken = 0,
    way_out = {}, floors = {}, reaches = {},
  }, Tooling)
end

---To a thousandth, which is what a control moves by.
---@param value number
---@return number
local function rounded(value) return math.floor(value * 1000 + 0.5) / 1000 end

---@param kind string
---@param point LathePoint
---@param feed number?
---@return Move
function Tooling:move(kind, point, feed)
  point = self.view.back(point)
  return { kind = kind, x = rounded(point[1]), z = rounded(point[2]), feed = feed }
end

---@param line LatheRing
---@param feed number
---@param tolerance number? how far its arcs may stray
---@return Move[] lines and arcs from its first point
function Tooling:along(line, feed, tolerance)
  local list = {}
  local points = lists.map(line, function(point)
    return plane.views.outside.to(self.view.back(point))
  end)
  for i, piece in ipairs(self.work.material:fit(points, tolerance or FIT)) do
    local move = { kind = "line", x = rounded(piece.y2), z = rounded(piece.x2), feed = feed }
    if piece.sweep then
      -- The centre is moved to suit the rounded ends, or the control would find two radii.
      local x, z = rounded(piece.y1), rounded(piece.x1)
      local offset = 0.5 / math.tan(piece.sweep / 2)
      move.cx, move.cz = (x + move.x) / 2 + (move.z - z) * offset,
        (z + move.z) / 2 - (move.x - x) * offset
      move.kind, move.clockwise = (x ~= move.x or z ~= move.z) and "arc" or "line", piece.sweep < 0
    end
    list[i] = move
  end
  return list
end

---@param list Move[] from where the tool is
---@param chord number
---@return LathePoint[]
function Tooling:points_of(list, chord)
  local points = {}
  local cut = { rpm = 1, tool = { number = 0 },
    moves = lists.joined({ self:move("rapid", self.at) }, list) }
  moves.trace(cut, "lathe", chord, function(_, to, feed)
    points[#points + 1] = { to.x, to.z, rapid = not feed }
  end)
  return points
end

---The material stays as it is, until its `keep` is called.
---@param list Move[] from where the tool is
---@param cutters LatheRing[]? in place of its own
---@return number? taken mm², or nil if it would do harm
function Tooling:simulate(list, cutters)
  return (self.work.material:try(cutters or self.cutters, self.bodies, self.shape.oversize or 0,
    self:points_of(list, CHORD), self.parts_off))
end

---@param box LatheBox
---@param film number? pieces no thicker than twice this are passed over
---@return LatheBox? round the material within
function Tooling:material_in(box, film)
  if box[1] >= box[3] or box[2] >= box[4] then return nil end
  local region = lists.map(plane.rectangle(table.unpack(box)), self.view.back)
  return plane.box(plane.mapped(self.work.material:within(region, film or 0), self.view.to))
end

---@param from LathePoint
---@param lane number
---@return Move[]
function Tooling:way_home(from, lane)
  return { self:move("rapid", { from[1], lane }), self:move("rapid", { self.home[1], lane }),
    self:move("rapid", self.home) }
end

---@param start LathePoint
---@return number[] heights at which to go over to it, the lowest first
function Tooling:lanes_to(start)
  local at, lift = self.at, config.turning_programs.lift
  local under = self:material_in { math.min(at[1], start[1]) + self.size[1] + CHORD, -plane.FAR,
    math.max(at[1], start[1]) + self.size[3], plane.FAR }
  local low = math.max(under and under[4] + lift or -math.huge, start[2],
    at ~= self.home and at[2] or -math.huge)
  local clear = math.max(self.lane, start[2], at ~= self.home and at[2] or -math.huge)
  local lanes = low < clear and { low, clear } or { clear }
  -- In a stepped hole, the middle of the bar may not be free to go to the axis.
  lanes[#lanes + 1] = self.side == "inside" and at ~= self.home and self.way_out[1]
    and math.max(start[2], at[2]) + lift / 4 or nil
  return lanes
end

---Goes to a start and makes some moves from it, if that is safe and takes material.
---@param start LathePoint
---@param list Move[] the last gives both axes
---@param how {feed: number?, most: number?} with `feed` it feeds down to the start; `most` mm²
---@return boolean is_safe
function Tooling:attempt(start, list, how)
  local finish = self.view.to { list[#list].x, list[#list].z }
  local lanes = self:lanes_to(start)
  for try = 1, #lanes + (how.feed and 1 or 0) do
    local lane = lanes[try] or lanes[#lanes]
    local above = lanes[try] and math.min(start[2] + config.turning_programs.gap, lane) or lane
    local all = lists.append({
      self:move("rapid", { self.at[1], lane }), self:move("rapid", { start[1], lane }),
      self:move("rapid", how.feed and { start[1], above } or start),
      how.feed and self:move("line", start, how.feed) or nil,
    }, list)
    local way_out = self:way_home(finish, math.max(self.lane, finish[2]))
    local taken = self.work.is_rehearsal
      and self.work.material:try_unproved(self.cutters, self:points_of(all, REHEARSED_CHORD))
      or self:simulate(lists.joined(all, way_out))
    if not taken and self.side == "inside" then
      way_out = self:way_home(finish, finish[2] + config.turning_programs.lift / 4)
      taken = self:simulate(lists.joined(all, way_out))
    end
    if taken and taken > (how.most or math.huge) then return false end
    if taken and taken > LEAST_TAKEN then
      self.work.material:keep()
      lists.append(self.moves, all)
      self.at, self.taken, self.way_out = finish, self.taken + taken, way_out
    end
    if taken then return true end
  end
  return false
end

---@return boolean whether it can come in from the tool change, and go back
function Tooling:can_come()
  local far = self.view.to { plane.FAR, self.work.home[2] }
  return self:simulate({ self:move("rapid", far) }) ~= nil
end

---@return Move[]? all its moves, from home and back; nil if it has done nothing
function Tooling:finish()
  if not self.moves[1] then return nil end
  local all = lists.append({ self:move("rapid", self.home) }, self.moves)
  return lists.append(all, self.way_out)
end

return Tooling
