-- A solid that is ready to be drawn.
local make_room = require "app.base.make_room"
local picture = require "native.picture"

---@class Subject
---@field solid Solid
---@field mesh userdata until it is packed
---@field packed {mesh: string, home: Viewpoint}?
---@field chord number mm
---@field angle number degrees
---@field centre Vector from which the mesh is measured
---@field best_view Viewpoint?
---@field title string
---@field marks Mark[]? to show in place of its features

local subject = {}

-- Above so many faces, or so many whole turns of round faces, the steps grow, so that the page
-- stays quick to open.
local MANY_FACES, MANY_TURNS = 4000, 400
-- Beyond this step they grow only with the root of that, and to the second.
local COARSE_ANGLE, COARSEST_ANGLE = 24, 60

local MOST_WARNINGS = 10

---@param solid Solid
---@return number degrees that a curve may turn in one step
local function step_angle(solid)
  local angle, turns = config.report.angle, 0
  for _, face in ipairs(solid.faces) do turns = turns + (face.sweep or 0) / 360 end
  local growth = math.max(math.sqrt(#solid.faces / MANY_FACES), turns / MANY_TURNS)
  local grown = angle * growth
  return math.max(angle, math.min(grown, math.sqrt(grown * COARSE_ANGLE), COARSEST_ANGLE))
end

---@param solid Solid
---@param warn fun(text: string)
---@return Subject
function subject.new(solid, warn)
  local chord = math.max(solid.size * config.report.chord, 1e-9)
  local angle, centre = step_angle(solid), (solid.box.low + solid.box.high) / 2
  local mesh = picture.mesh(solid, chord, angle, centre)
  make_room(solid)
  local failures = mesh:failures()
  for i = 1, math.min(#failures, MOST_WARNINGS) do
    warn(("face #%d is drawn only as its outline, because %s"):format(failures[i].id,
      failures[i].reason))
  end
  if #failures > MOST_WARNINGS then
    warn(("%d more faces of solid #%d are drawn only as outlines"):format(
      #failures - MOST_WARNINGS, solid.id))
  end
  local title = solid.name ~= "" and solid.name or ("Solid #%d"):format(solid.id)
  return {
    solid = solid, mesh = mesh, chord = chord, angle = angle, centre = centre, title = title,
  }
end

---Keeps only what the page needs of the mesh, which leaves its memory to the plan and the checks.
---@param drawn Subject changed
---@param home Viewpoint
function subject.pack(drawn, home)
  drawn.packed = { mesh = drawn.mesh:pack(), home = home }
  drawn.mesh = nil
end

return subject
