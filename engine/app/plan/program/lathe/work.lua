-- One lathe setup in its half plane: the part, the material, the holding, and how far this setup
-- is to cut from each side.
local contour = require "app.plan.program.lathe.contour"
local jaws = require "app.plan.program.lathe.jaws"
local lists = require "app.base.lists"
local native = require "native.lathe"
local plane = require "app.plan.program.lathe.plane"

local settings = config.turning_programs
local FAR = plane.FAR
local CHORD, SAME = contour.CHORD, plane.SAME

---@class LatheWork
---@field setup Setup
---@field profile Profile
---@field features Feature[]
---@field material any native.lathe's
---@field before LatheRing the material as the setup found it
---@field holding table[] the setup's, with the jaws closed on the material
---@field part LatheRing
---@field solids LatheRing[] the part, and the holding with room round it
---@field obstacles table<string, LatheRing[]> by side: those, and what this setup is to leave
---@field front number z of the part's end
---@field back number
---@field stock_front number
---@field radius number of the material
---@field home LathePoint where each tool comes from the tool change
---@field parting_z number?
---@field is_rehearsal boolean? its passes are only timed, and need no proof
local Work = {}
Work.__index = Work

---@param profile Profile
---@param setup Setup
---@return boolean
function Work.is_on_axis(profile, setup)
  return parallel(profile.axis, setup.z)
    and (profile.origin - setup.origin):across(setup.z).length <= SAME
end

---All that the stock sweeps as it spins about a setup's axis.
---@param stock table the plan's
---@param frame Setup
---@return LatheRing
function Work.raw(stock, frame)
  local own = stock.solid and stock.solid.profile
  if own and own.contours[1] and Work.is_on_axis(own, frame) then
    return contour.ring(own, frame)
  end
  local size, y, corners = stock.size, cross(stock.z, stock.x), {}
  for i = 0, 7 do
    local at = stock.origin + stock.x * (size[1] * (i & 1)) + y * (size[2] * (i >> 1 & 1))
      + stock.z * (size[3] * (i >> 2)) - frame.origin
    corners[i + 1] = { at:across(frame.z).length, dot(at, frame.z) }
  end
  local box = assert(plane.box { corners })
  local off_axis = (stock.origin + stock.x * (size[1] / 2) + y * (size[2] / 2) - frame.origin)
    :across(frame.z).length
  local is_round = stock.shape ~= "block" and stock.shape ~= "solid" and parallel(stock.z, frame.z)
  return plane.rectangle(is_round and math.max((stock.bore or 0) / 2 - off_axis, 0) or 0, box[2],
    is_round and size[1] / 2 + off_axis or box[3], box[4])
end

---@param from Setup
---@param to Setup on the same axis
---@return fun(point: LathePoint): LathePoint
function Work.carrying(from, to)
  local shift, sense = dot(from.origin - to.origin, to.z), dot(from.z, to.z) > 0 and 1 or -1
  return function(point) return { point[1], shift + sense * point[2] } end
end

---@param left number
---@param bottom number
---@param right number
---@param top number
---@param film number?
---@return LatheBox? round the material within
function Work:material_in(left, bottom, right, top, film)
  return plane.box(self.material:within(plane.rectangle(left, bottom, right, top), film or 0))
end

---@param faces Face[]
---@return number low
---@return number high
function Work:extent_of(faces)
  local low, high = extent(faces, self.setup.z)
  local zero = dot(self.setup.origin, self.setup.z)
  return low - zero, high - zero
end

---The regions that some of the part's features lie in.
---@param test fun(feature: Feature): any
---@return LatheRing[]
function Work:covers(test)
  local groups = {}
  for _, piece in ipairs(self.profile.contours[1]) do
    local feature = piece.faces[1] and piece.faces[1].feature
    if feature and not groups[feature] then
      groups[feature] = test(feature) and {} or false
      groups[#groups + 1] = groups[feature] or nil
    end
    if feature and groups[feature] then
      table.insert(groups[feature], contour.line_of(self.profile, self.setup, piece))
    end
  end
  return lists.map(groups, function(rings)
    return plane.rectangle(table.unpack((assert(plane.box(rings)))))
  end)
end

---A part that dwindles toward the chuck would hang by a thread, so a neck stays until parting.
---@param is_outside boolean
---@param z number behind which the material is to stay
---@return LatheRing
function Work:kept_behind(is_outside, z)
  local whole = assert(plane.box { self.part })
  local behind = assert(plane.box_between(self.part, -FAR, z + CHORD / 10))
  local is_on_bar = jaws.front(self.holding) < self.back
  local neck = is_on_bar and settings.neck * (whole[3] - whole[1]) or 0
  local outer = math.min(math.max(behind[3], behind[1] + neck), whole[3])
  local inner = math.max(math.min(behind[1], outer - neck), whole[1])
  local stout = assert(plane.box { is_outside and plane.beyond(self.part, 1, outer - CHORD, 1)
    or plane.beyond(self.part, 1, inner + CHORD, -1) })
  return plane.rectangle(is_outside and 0 or inner, -FAR, is_outside and outer or FAR,
    math.max(z, stout[2]))
end

---What lies behind the widest (or, inside, the narrowest) place is better cut from the other end,
---as far as a setup from that end will reach.
---@param side "outside"|"inside"
---@param next_reach number? z
---@param limit number z behind which nothing is cut
---@return LatheRing[]
function Work:fences(side, next_reach, limit)
  local is_outside, whole = side == "outside", assert(plane.box { self.part })
  local crest = assert(plane.box { is_outside and plane.beyond(self.part, 1, whole[3] - SAME, 1)
    or plane.beyond(self.part, 1, whole[1] + SAME, -1) })
  local z = next_reach and math.min(crest[2], next_reach - settings.gap) or self.back
  -- What the drawing holds closely stays in the setup that the plan chose for it.
  for _, operation in ipairs(next_reach and self.setup.operations or {}) do
    local goal, face = operation.goal, operation.faces[1]
    if face and (goal.fit or goal.geometric) and (face.inside or false) ~= is_outside then
      z = math.min(z, (self:extent_of(operation.faces)))
    end
  end
  z = math.max(z, self.back)
  local stop = math.max(limit, z - settings.overrun)
  return { self:kept_behind(is_outside, z), plane.rectangle(-FAR, -FAR, FAR, stop) }
end

---A hole that is drawn at its thread's full size must stay at the tap drill's.
---@param plan Plan
---@return LatheRing[]
function Work:thread_stock(plan)
  local rings = {}
  for _, operation in ipairs(plan.operations) do
    local feature, pitch = operation.feature, operation.pitch
    local thread = feature and pitch and operation.machine.type == "lathe"
      and (feature.is_hole or rawget(feature, "internal"))
      and (operation.goal.thread or operation.tool.thread)
    if thread then
      local low, high = self:extent_of(operation.faces)
      local bore = assert(plane.box_between(self.part, low + SAME, high - SAME))
      rings[#rings + 1] = bore[1] > thread.tap_drill / 2 + pitch / 4
        and plane.rectangle(thread.tap_drill / 2, low, bore[1] + SAME, high - pitch / 2) or nil
    end
  end
  return rings
end

---@param plan Plan
---@param next_setup Setup? a later one from the other end
function Work:set_limits(plan, next_setup)
  local setup = self.setup
  local parting = lists.find(setup.operations, function(each) return each.kind == "part" end)
  self.parting_z = parting and self.back - (next_setup and settings.parting_stock or 0)
  local next_reach = next_setup and Work.carrying(next_setup, setup)
    { 0, jaws.front(next_setup.holding) + settings.jaw_clearance }[2]
  local behind = self.back - settings.overrun
  -- A setup that only prepares the end for a centre turns nothing.
  local only_the_end = setup.floor and setup.floor > self.front - SAME
  local outside = self:fences("outside", next_reach, only_the_end and self.stock_front
    or math.max(jaws.front(self.holding) + settings.jaw_clearance, behind))
  lists.append(self.solids, contour.grinding_stock(plan, self.profile, setup))
  local axis = lists.joined(self.solids, self:thread_stock(plan))
  self.obstacles = {
    axis = axis,
    outside = lists.joined(self.solids, outside),
    inside = lists.joined(axis, self:fences("inside", next_reach, behind)),
    face = axis,
    ["end"] = lists.joined(self.solids, { plane.rectangle(-FAR, -FAR, FAR, self.front) }),
  }
end

---@param plan Plan
---@param solid Solid
---@param setup Setup
---@param material LatheRing
---@param next_setup Setup?
---@return LatheWork? work nil if the jaws find too little to grip
function Work.new(plan, solid, setup, material, next_setup)
  local profile = assert(solid.profile)
  local part = contour.to_size(plan, profile, setup)
  local made, bought = assert(plane.box { part }), assert(plane.box { material })
  local holding = jaws.closed_on(setup, material, Work.raw(plan.stock, setup), made[4])
  if not holding then return nil end
  local fixture, solids, highest, room = {}, { part }, bought[3], settings.jaw_clearance
  for i, box in ipairs(holding) do
    local swept = jaws.spun(box)
    fixture[i] = plane.rectangle(table.unpack(swept))
    solids[i + 1] = plane.rectangle(swept[1], swept[2] - (swept[1] > SAME and room or 0),
      swept[3] + room / 2, swept[4] + room)
    if swept[4] > made[4] then highest = math.max(highest, swept[3]) end
  end
  local work = setmetatable({
    setup = setup, profile = profile, holding = holding, part = part, solids = solids,
    features = solid.features, before = material,
    material = native.new(material, part, fixture), front = made[4], back = made[2],
    stock_front = bought[4], radius = bought[3],
    home = { highest + settings.clearance, bought[4] + settings.clearance },
  }, Work)
  work:set_limits(plan, next_setup)
  return work
end

return Work
