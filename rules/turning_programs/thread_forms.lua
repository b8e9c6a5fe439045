-- The groove that an insert must cut for a thread: the `angle` between its flanks, the width of its
-- `root` and its `depth`. A 60° form needs neither size. With no form, the thread is left uncut.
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

local function radius_at(thread, point)
  return (point - thread.origin):across(thread.axis).length
end

local function largest(faces)
  table.sort(faces, function(a, b) return a.area > b.area end)
  return faces[1]
end

-- A modelled thread's flanks, and the strips at the bottom of its groove.
local function sorted_faces(thread)
  local flanks, roots, middle = {}, {}, (thread.diameter + thread.diameter2) / 4
  for _, face in ipairs(thread.faces) do
    local normal, out = face:normal_at(face.point), (face.point - thread.origin):across(thread.axis)
    if math.abs(dot(normal, thread.axis)) > 0.35 then
      flanks[#flanks + 1] = face
    elseif math.abs(dot(normal, out.unit)) > 0.9 and (out.length > middle) == thread.internal then
      roots[#roots + 1] = face
    end
  end
  return flanks, roots
end

local function angle_between(thread, flanks)
  local area, lean = 0, 0
  for _, face in ipairs(flanks) do
    local normal, out = face:normal_at(face.point), (face.point - thread.origin):across(thread.axis)
    area = area + face.area
    lean = lean
      + face.area * math.atan(math.abs(dot(normal, out.unit)), math.abs(dot(normal, thread.axis)))
  end
  return area > 0 and 2 * math.deg(lean / area) or 60
end

-- How wide the groove is at a radius, going by the way along the axis from one flank to the next.
local function width_at(thread, flanks, angle, radius)
  for _, flank in ipairs(flanks) do
    local point = flank.point
    local way = dot(flank:normal_at(point), thread.axis) > 0 and thread.axis or -thread.axis
    local hit = flank.solid:ray(point, way, thread.pitch)
    if hit then
      local deeper = (radius_at(thread, point) - radius) * (thread.internal and -1 or 1)
      return math.max(hit.distance - 2 * deeper * math.tan(math.rad(angle / 2)), 0)
    end
  end
end

local function modelled_form(thread)
  local flanks, roots = sorted_faces(thread)
  local angle = angle_between(thread, flanks)
  local crest, root = thread.diameter / 2, thread.diameter2 / 2
  if thread.internal then crest, root = root, crest end
  root = roots[1] and radius_at(thread, largest(roots).point) or root
  local half_way = width_at(thread, flanks, angle, (crest + root) / 2)
  if half_way and half_way < LEAST_GROOVE * thread.pitch then return nil end
  if angle >= LEAST_V then return { angle = 60 } end
  return half_way and { angle = math.floor(angle + 0.5), depth = math.abs(crest - root),
                        root = width_at(thread, flanks, angle, root) }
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
