-- Asks the holding rules how each setup holds the work, and takes the way that covers least.
local Workpiece = require "app.plan.workpiece"
local arrange = require "app.plan.arrange"
local clamping = require "app.plan.clamping"
local declare = require "app.host.rules.declare"
local judgements = require "app.plan.judgements"
local lists = require "app.base.lists"
local machining = require "machining"

local holding = {}

-- A cut goes this far (mm) below the part, so that it leaves no skin.
local BREAK_THROUGH = 0.5
-- A cutter needs at least this much room (mm) between a face and what holds the work.
local ROOM = 0.25
local FAR = 1e9

---@class ChosenHold: Hold
---@field rule string
---@field covered Feature[] those that it keeps a cutter from

---@param corner any
---@return number[]?
local function numbers_of(corner)
  if type(corner) == "userdata" then return { corner.x, corner.y, corner.z } end
  for i = 1, 3 do
    if type(corner) ~= "table" or type(corner[i]) ~= "number" then return nil end
  end
  return { corner[1], corner[2], corner[3] }
end

---@param rule Declaration
---@param boxes any
---@return HoldingBox[]
local function read_boxes(rule, boxes)
  return lists.map(type(boxes) == "table" and boxes or { boxes or false }, function(box)
    local min = type(box) == "table" and numbers_of(box.min)
    local max = min and numbers_of(box.max)
    if not (min and max and min[1] < max[1] and min[2] < max[2] and min[3] < max[3]) then
      declare.refuse(rule, 'each box must be like { name = "jaw", min = { 0, 0, -20 }, max = \z
        { 100, 15, -8 } }, with each max above its min.', "hold")
    end
    return {
      name = tostring(box.name or "fixture"), min = min, max = max,
      presses = numbers_of(box.presses), sacrificial = box.sacrificial and true or nil,
    }
  end)
end

---@param rule Declaration
---@param said any
---@param view Clamping
---@return ChosenHold
local function read_hold(rule, said, view)
  if type(said) ~= "table" or type(said.held_by) ~= "string" then
    declare.refuse(rule, 'return a hold such as { held_by = "vise", boxes = { ... } }, or a list \z
      of them.', "hold")
  end
  local x = said.x or view.axes[1]
  local is_vector = getmetatable(x) == getmetatable(view.direction)
  if not is_vector or math.abs(dot(x.unit, view.direction)) > 1e-6 then
    declare.refuse(rule, 'the "x" of a hold must be a vector square to the direction.', "hold")
  end
  return {
    rule = rule.name, held_by = said.held_by, x = x.unit, faces = said.faces or {},
    boxes = read_boxes(rule, said.boxes or {}), tabs = said.tabs and read_boxes(rule, said.tabs),
    floor = tonumber(said.floor) or -view.height - BREAK_THROUGH, features = said.features,
    after = said.after and read_hold(rule, said.after, view), needs = said.needs, covered = {},
    by_halves = said.by_halves and true or nil,
  }
end

---@param face Face
---@param axes Vector[]
---@param zero number[]
---@param box HoldingBox
---@return boolean
local function is_near(face, axes, zero, box)
  for i = 3, 1, -1 do
    local low, high = extent(face, axes[i])
    if high - zero[i] < box.min[i] - ROOM or low - zero[i] > box.max[i] + ROOM then return false end
  end
  return true
end

---@param feature Feature
---@return boolean whether it is turned inside a bore, as the bore's chamfer is
local function is_within_the_work(feature)
  local solid = feature.faces[1].solid
  return machining.is_turned(feature) and machining.turned_shape {
    solid = solid, faces = feature.faces, direction = solid.profile.axis,
  }.inside or false
end

---The features that the holding keeps a cutter from.
---@param hold Hold
---@param view Clamping
---@return Feature[]
local function covered_by(hold, view)
  local axes = { hold.x, cross(view.direction, hold.x), view.direction }
  local zero = lists.map(axes, function(axis) return dot(view.origin, axis) end)
  local solid_boxes = lists.filter(hold.boxes, function(box) return not box.sacrificial end)
  local is_lathe, top = view.machine.type == "lathe", -FAR
  for _, box in ipairs(solid_boxes) do top = box.presses and math.max(top, box.max[3]) or top end
  return lists.filter(view.features, function(feature)
    if clamping.is_entered_along(feature, axes[3])
      or extent(feature.faces, axes[3]) - zero[3] > top + ROOM
    then
      return false
    end
    if is_lathe then return not is_within_the_work(feature) end
    for _, face in ipairs(feature.faces) do
      for _, box in ipairs(solid_boxes) do
        if is_near(face, axes, zero, box) then return true end
      end
    end
    return false
  end)
end

---@param hold ChosenHold
---@param view Clamping
---@return Face[] faces those that its boxes press on, for a rule that names none
local function pressed_faces(hold, view)
  local axes = { hold.x, cross(view.direction, hold.x), view.direction }
  local zero = lists.map(axes, function(axis) return dot(view.origin, axis) end)
  local boxes = lists.filter(hold.boxes, function(box) return box.presses end)
  -- What a mill is to cut is not there yet for a lathe's jaws.
  local is_round = view.machine.type == "lathe" and view.blank.shape ~= "hexagon"
  return lists.filter(view.solid.faces, function(face)
    if is_round and not (face.feature and machining.is_turned(face.feature)) then return false end
    return not face.inside and lists.find(boxes, function(box)
      local push = axes[1] * box.presses[1] + axes[2] * box.presses[2] + axes[3] * box.presses[3]
      local is_met = face.normal and dot(face.normal, push) < -0.5
        or not face.normal and face.surface ~= "torus" and box.presses[3] == 0
      return is_met and is_near(face, axes, zero, box)
    end)
  end)
end

---@param view Clamping
---@return ChosenHold? hold the first that covers nothing, else the first of those that cover least
local function best_hold(view)
  local best
  for _, rule in ipairs(judgements.in_force("holding")) do
    local said = (not rule.machine_types or rule.machine_types[view.machine.type])
      and (not rule.where or judgements.call(rule, "where", view))
      and judgements.call(rule, "hold", view)
    local is_list = type(said) == "table" and (said[1] or not next(said))
    for _, each in ipairs(is_list and said or { said or nil }) do
      local hold = read_hold(rule, each, view)
      hold.covered = lists.filter(covered_by(hold, view), function(feature)
        return not (hold.by_halves and feature.is_flat)
      end)
      if not best or #hold.covered < #best.covered then best = hold end
      if #best.covered == 0 then return best end
    end
  end
  return best
end

---@param setup Setup changed
---@param hold ChosenHold|table
function holding.put(setup, hold)
  setup.x, setup.z, setup.held_by, setup.held_on = hold.x, setup.direction, hold.held_by, hold.faces
  setup.holding, setup.tabs, setup.floor, setup.rule = hold.boxes, hold.tabs, hold.floor, hold.rule
  setup.stops_at = hold.by_halves and hold.floor or nil
end

---@param box HoldingBox
---@param from Setup
---@param to Setup
---@return HoldingBox box round the same body, in another setup's frame
local function carried(box, from, to)
  local corners, y = {}, cross(from.z, from.x)
  for i = 0, 7 do
    local function at(k) return (i >> (k - 1) & 1 == 0 and box.min or box.max)[k] end
    corners[i + 1] = from.origin - to.origin + from.x * at(1) + y * at(2) + from.z * at(3)
  end
  local moved = { name = box.name, min = {}, max = {}, sacrificial = box.sacrificial }
  for k, axis in ipairs { to.x, cross(to.z, to.x), to.z } do
    moved.min[k], moved.max[k] = extent(corners, axis)
  end
  return moved
end

---A side that is reached by indexing has the holding of the one that the work was clamped for.
---@param setup Setup changed
---@param lead Setup
---@param solid Solid
local function share(setup, lead, solid)
  local z = assert(setup.direction)
  setup.x, setup.z = (math.abs(dot(lead.x, z)) < 0.9 and lead.x or lead.z):across(z).unit, z
  setup.held_by, setup.held_on, setup.rule = lead.held_by, lead.held_on, lead.rule
  setup.holding = lists.map(lead.holding, function(box) return carried(box, lead, setup) end)
  setup.floor = -span(solid, z) - BREAK_THROUGH
end

---Gives a setup its zero, its axes and its holding.
---@param workpiece Workpiece
---@param setup Setup changed
---@param features Feature[] those that are cut in its clamping
---@return ChosenHold? hold nil for an indexed side, or if no rule holds the work
function holding.choose(workpiece, setup, features)
  local solid = workpiece.solid
  setup.origin = clamping.zero(solid, setup.direction)
  if setup.indexed_from then return share(setup, setup.indexed_from, solid) end
  local view = clamping.of(workpiece, setup, features, setup.rotary_axis)
  local hold = best_hold(view)
  if hold and not (hold.faces[1] or view.raw or hold.tabs) then
    hold.faces = pressed_faces(hold, view)
  end
  holding.put(setup, hold or { x = view.axes[1], boxes = {}, faces = {}, floor = -view.height })
  return hold
end

---A setup for any direction, on material that has been cut already.
---@param solid Solid
---@param plan Plan
---@param material Material
---@param direction Vector
---@param context PlanContext
---@return Setup? setup with no operations
---@return string? problem
function holding.setup_for(solid, plan, material, direction, context)
  local used = lists.find(plan.setups, function(setup) return setup.machine.type == "mill" end)
  local mill = used and used.machine or lists.find(context.shop.machines, function(machine)
    return machine.type == "mill" and not machine.lathe
  end)
  if not mill then return nil, "the shop has no mill" end
  local workpiece = Workpiece.new(solid, plan.stock)
  workpiece.is_raw, workpiece.is_exact, workpiece.left = false, true, material
  local setup = arrange.new_setup { machine = mill, direction = direction }
  if holding.choose(workpiece, setup, {}) then return setup, nil end
  return nil, "no holding rule holds the work for this side"
end

return holding
