-- The groove that an insert must cut for a thread: the `angle` between its flanks, the width of its
-- `root` and its `depth`. A 60° form needs neither size. With no form, the thread is left uncut.
local machining = require "machining"
local units = require "standards.units"

local COARSEST = 6 -- mm of pitch
local LEAST_V = 44 -- degrees; modelled flanks that open less are square or trapezoidal
local LEAST_GROOVE = 0.3 -- in pitches, half way up; a narrower groove is one of several starts
local WHITWORTH = { BSW = true, BSF = true, BSP = true }

-- Half of the pitch is groove half way up the flanks, and the root lies `gap` below a nut's crest.
local function trapezium(pitch, angle, gap)
  local depth = pitch / 2 + gap
  return { angle = angle, depth = depth,
           root = pitch / 2 - 2 * (depth - pitch / 4) * math.tan(math.rad(angle / 2)) }
end

local function standard_form(thread)
  local pitch = thread.pitch
  if thread.tapered then return nil end
  if thread.series == "trapezoidal" then -- ISO 2904
    return trapezium(pitch, 30, pitch <= 1.5 and 0.15 or pitch <= 5 and 0.25 or 0.5)
  elseif thread.series == "ACME" then -- ASME B1.5
    return trapezium(pitch, 29, units.inches(pitch < units.inches(0.099) and 0.005 or 0.01))
  end
  return WHITWORTH[thread.series] and { angle = 55, depth = 0.6403 * pitch } or { angle = 60 }
end

local function modelled_form(thread)
  local groove = machining.thread_groove(thread)
  if groove.width and groove.width < LEAST_GROOVE * thread.pitch then return nil end
  if groove.angle >= LEAST_V then return { angle = 60 } end
  return groove.width
    and { angle = math.floor(groove.angle + 0.5), depth = groove.depth, root = groove.root }
end

return function(operation)
  local feature, pitch = operation.feature, operation.pitch
  local thread = feature.is_thread and feature or operation.goal.thread
  local form = pitch <= COARSEST
    and (feature.is_thread and modelled_form(feature)
      or not feature.is_thread and standard_form(thread or { pitch = pitch }))
  if not form then return nil end
  local name = form.angle == 0 and ("square %.3g wide, "):format(form.root)
    or form.angle ~= 60 and ("%d°, "):format(form.angle) or ""
  form.pitch = pitch
  form.note = ("%spitch %.3g%s"):format(name, pitch,
    thread and thread.left_hand and " left-hand" or "")
  return form
end
