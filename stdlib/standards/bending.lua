-- How long a bend is in the flat: by a K-factor, by DIN 6935, or from a shop's own trials.
local bending = {}

-- Models round a gauge's thickness and a tool's radius by this much, in mm.
local SAME_SIZE = 0.03

---The length that a bend takes up in the flat. The K-factor says where the neutral layer lies, as a
---share of the thickness from the inside of the bend.
---@param bend {radius: number, angle: number}
---@param thickness number
---@param k_factor number
---@return number
function bending.allowance(bend, thickness, k_factor)
  return math.rad(bend.angle) * (bend.radius + k_factor * thickness)
end

---The K-factor that would give a bend this length in the flat.
---@param bend {radius: number, angle: number}
---@param thickness number
---@param allowance number
---@return number
function bending.k_factor(bend, thickness, allowance)
  return (allowance / math.rad(bend.angle) - bend.radius) / thickness
end

---How much shorter the blank is than the two legs together. The legs are measured on the outside,
---to the point where they would meet. For a bend of over a right angle, they are measured to the
---outside of the bend.
---@param bend {radius: number, angle: number}
---@param thickness number
---@param allowance number
---@return number
function bending.deduction(bend, thickness, allowance)
  return 2 * (bend.radius + thickness) * math.tan(math.rad(math.min(bend.angle, 90)) / 2)
    - allowance
end

---The K-factor that DIN 6935 gives for steel. It is half of the factor that the standard calls k.
---@param radius number
---@param thickness number
---@return number
function bending.din_6935(radius, thickness)
  local ratio = math.max(radius / thickness, 0.65)
  return math.min(0.65 + math.log(ratio, 10) / 2, 1) / 2
end

---The K-factor that the shop's bend table gives a bend. Between the angles of two rows it changes
---evenly, and beyond them the nearest row holds.
---@param bend {radius: number, angle: number}
---@param thickness number
---@return number? k_factor nil if no row has that thickness and radius
function bending.from_table(bend, thickness)
  local below, above
  for _, trial in ipairs(require("private.sheet.trials").in_force()) do
    if
      near(trial.thickness, thickness, SAME_SIZE) and near(trial.radius, bend.radius, SAME_SIZE)
    then
      if trial.angle <= bend.angle and (not below or trial.angle >= below.angle) then
        below = trial
      end
      if trial.angle > bend.angle and (not above or trial.angle <= above.angle) then
        above = trial
      end
    end
  end
  if not (below and above) then return (below or above or {}).k_factor end
  local share = (bend.angle - below.angle) / (above.angle - below.angle)
  return below.k_factor + share * (above.k_factor - below.k_factor)
end

return bending
