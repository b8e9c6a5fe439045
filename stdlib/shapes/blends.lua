-- Measures chamfers and fillets. Which faces they are is said in chamfers.lua and fillets.lua.
local flanks = require("native.rounds").flanks
local released = require "private.released"

local blends = {}

---A chamfer or a fillet, with all the faces that carry it along an edge.
---@class EdgeRun
---@field faces Face[] the faces of the chamfer or fillet
---@field size number a chamfer's longer leg, or a fillet's radius
---@field angle number? the angle between a chamfer and the face along its longer leg
---@field sweep number? how far a fillet turns between the faces that it joins
---@field convex boolean it is on an outside edge
---@field joins Face[] the faces on either side of it

---Finds the chamfers that no feature has taken. The term "chamfer_runs" decides which they are.
---@param solid Solid
---@return EdgeRun[]
function blends.chamfers(solid) return released.chamfers(solid) end

---The faces that a round face runs smoothly into along its sides, and how many degrees it turns
---from one side to the other.
---@param face Face a cylinder or torus
---@return Face[] joins
---@return number sweep
function blends.flanks(face)
  local joins, sweep = flanks(face)
  return joins, face.surface == "cylinder" and face.sweep or sweep
end

---Finds the fillets that no feature has taken. The term "fillet_runs" decides which they are.
---@param solid Solid
---@param max_sweep number a round face that turns through more degrees than this is not a fillet
---@return EdgeRun[]
function blends.fillets(solid, max_sweep) return released.fillets(solid, max_sweep) end

---The directions from which a tool can cut a chamfer or a fillet. The term "ways_to_run" decides
---them.
---@param run EdgeRun
---@return Vector[]
function blends.directions(run) return released.ways_to_run(run) end

return blends
