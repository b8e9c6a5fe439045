-- Measures the groove of a modelled thread.

-- A flank's normal leans at least this much along the axis, and a root's this much away from it.
local FLANK, ROOT = 0.35, 0.9

---@param thread Feature
---@param point Vector
---@return Vector from the axis to the point
local function out_to(thread, point) return (point - thread.origin):across(thread.axis) end

---@param thread Feature
---@return Face[] flanks
---@return Face? root the largest strip at the bottom of the groove
local function sorted_faces(thread)
  local flanks, root, middle = {}, nil, (thread.diameter + thread.diameter2) / 4
  for _, face in ipairs(thread.faces) do
    local normal, out = face:normal_at(face.point), out_to(thread, face.point)
    if math.abs(dot(normal, thread.axis)) > FLANK then
      flanks[#flanks + 1] = face
    elseif math.abs(dot(normal, out.unit)) > ROOT and (out.length > middle) == thread.internal then
      root = root and root.area >= face.area and root or face
    end
  end
  return flanks, root
end

---@param thread Feature
---@param flanks Face[]
---@return number degrees
local function angle_between(thread, flanks)
  local area, lean = 0, 0
  for _, face in ipairs(flanks) do
    local normal, out = face:normal_at(face.point), out_to(thread, face.point)
    area = area + face.area
    lean = lean
      + face.area * math.atan(math.abs(dot(normal, out.unit)), math.abs(dot(normal, thread.axis)))
  end
  return area > 0 and 2 * math.deg(lean / area) or 60
end

---It goes by the way along the axis from one flank to the next.
---@param thread Feature
---@param flanks Face[]
---@param angle number
---@param radius number
---@return number?
local function width_at(thread, flanks, angle, radius)
  for _, flank in ipairs(flanks) do
    local point = flank.point
    local way = dot(flank:normal_at(point), thread.axis) > 0 and thread.axis or -thread.axis
    local hit = flank.solid:ray(point, way, thread.pitch)
    if hit then
      local deeper = (out_to(thread, point).length - radius) * (thread.internal and -1 or 1)
      return math.max(hit.distance - 2 * deeper * math.tan(math.rad(angle / 2)), 0)
    end
  end
  return nil
end

---@param thread Feature
---@return {angle: number, depth: number, width: number?, root: number?}
return function(thread)
  local flanks, root_face = sorted_faces(thread)
  local angle = angle_between(thread, flanks)
  local crest, root = thread.diameter / 2, thread.diameter2 / 2
  if thread.internal then crest, root = root, crest end
  root = root_face and out_to(thread, root_face.point).length or root
  return { angle = angle, depth = math.abs(crest - root),
    width = width_at(thread, flanks, angle, (crest + root) / 2),
    root = width_at(thread, flanks, angle, root) }
end
