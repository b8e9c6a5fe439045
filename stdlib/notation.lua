-- Reads sizes as they are written on drawings: `0.25 in`, `10 H7`, `M8x1.25`, `1/4-20 UNC`.
-- Each function returns what it read, or nil and a message that says how to write it.
local lpeg = require "lpeg"
local fits = require "standards.fits"
local limits = require "private.size_limits"
local parts = require "private.notation_parts"
local records = require "private.records"

local notation = {}

local P, R, S, C, Cc, Cg = lpeg.P, lpeg.R, lpeg.S, lpeg.C, lpeg.Cc, lpeg.Cg
local all_of, word, gap, space = parts.all_of, parts.word, parts.gap, parts.space
local decimal, digits = parts.decimal, parts.digits

local sign = P"+" * Cc(1) + parts.dash * Cc(-1)
local signed = (sign + Cc(1)) * space * decimal / function(way, size) return way * size end

local size = parts.diameter_sign ^ -1 * Cg(parts.number, "size")
local scale = (space * Cg(parts.unit, "scale")) ^ -1
local scientific = C(digits * (P"." * digits) ^ -1 * S"eE" * S"+-" * digits) / tonumber
local length = all_of(Cg(sign, "sign") ^ -1 * (Cg(scientific, "size") + size) * scale)

-- The limits that some drawings repeat after a class add nothing.
local class = Cg(C(R("az", "AZ") * R("az", "AZ") ^ -1 * digits), "class")
  * (space * "(" * (1 - P")") ^ 1 * ")"
    + gap ^ 1 * (signed * space * "/" * space * signed / 0)) ^ -1
local either_way = (P"±" + "+/-" + "+-" + "+/−") * space * Cg(decimal, "either_way")
local two_limits = #(sign + "0" + ".") * Cg(signed, "first") * scale
  * (space * "/" * space + gap ^ 1 + #sign) * Cg(signed, "second")
local one_limit = #sign * Cg(signed, "first") * Cg(Cc(0), "second")
local figures = either_way + two_limits + one_limit
local allowance = class + figures + "(" * space * figures * space * ")"
local toleranced = all_of(allowance * scale) + all_of(size * scale * space * allowance * scale)
local which_limit = space * word("max", "min") * P"." ^ -1 * space
local one_size = which_limit ^ -1 * parts.diameter_sign ^ -1 * decimal
local between_sizes = which_limit ^ -1 * space
  * (P"/" + "..." + ".." + "…" + "~" + word"to" + parts.dash) * space + which_limit
local both_sizes = Cg(one_size, "first") * scale * between_sizes * Cg(one_size, "second") * scale
  * which_limit ^ -1
local two_sizes = all_of(both_sizes + "(" * space * both_sizes * space * ")")

local micro = P"µ" + "μ" + word("micro", "mu") * S" -" ^ -1 + word"u"
local roughness = all_of(Cg(word"ra" + word"rz" * Cc"Rz", "measure") ^ -1 * (space * "=") ^ -1
  * space * Cg(decimal, "size") * (space * Cg(micro * parts.inches * Cc(0.0254)
    + (word"micron" * S"sS" ^ -1 + micro * word("metres", "meters", "metre", "meter", "m")) * Cc(1)
    + word"mm" * Cc(1000), "scale") * P"." ^ -1) ^ -1
  * (space * word("ra", "max", "aa", "cla", "rms") * P"." ^ -1) ^ 0)
  + all_of(word"n" * Cg(parts.whole, "grade"))
-- Ra in micrometres for the grades N1 to N12 of ISO 1302.
local ROUGHNESS_GRADES = { 0.025, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6, 3.2, 6.3, 12.5, 25, 50 }
-- No cut surface has an Rz of much more than this many times its Ra, so the finish errs fine.
local RZ_PER_RA = 7

---Reads a length such as `12`, `Ø12,5 mm`, `0.25 in` or `1 1/2"`, and gives it in mm.
---@param text string|number
---@param default_unit? number the unit of a number that names none, in mm. Give 25.4 for inches. By
---default it is 1
---@return number? mm
---@return string? problem
function notation.length(text, default_unit)
  if type(text) == "number" then return text * (default_unit or 1) end
  local found = length:match(text)
  if not found then
    return nil, ('"%s" is not a length; write one such as 12.5 or 0.25 in'):format(text)
  end
  return (found.sign or 1) * found.size * (found.scale or default_unit or 1)
end

---Limits as two sizes. "0.03/0.01" is not, for it is far from the nominal size.
---@param text string
---@param nominal number?
---@param default_unit number?
---@return {size: number, first: number, second: number, scale: number}? as deviations, in mm
local function from_two_sizes(text, nominal, default_unit)
  local found = two_sizes:match(text)
  if not found then return nil end
  local to_mm = found.scale or default_unit or 1
  local least = math.min(found.first, found.second) * to_mm
  local most = math.max(found.first, found.second) * to_mm
  if least <= most / 2 or nominal and most < nominal / 4 then return nil end
  local is_near = nominal and nominal >= least - (most - least) - 0.1
    and nominal <= most + (most - least) + 0.1
  local base = is_near and nominal or least
  return { size = base, first = least - base, second = most - base, scale = 1 }
end

---Reads a size with its limits, such as `10 H7`, `25 ±0.05`, `1 in +0.002/-0.001` or `10.00/10.02`.
---The size may be left out if `nominal` gives it. Limits that are written in figures get the ISO
---286 grade that keeps within them, and their `hole` is nil.
---@param text string
---@param nominal? number
---@param default_unit? number the unit of a number that names none, as for `notation.length`
---@return Fit? fit
---@return string? problem
function notation.fit(text, nominal, default_unit)
  text = tostring(text)
  local found = from_two_sizes(text, nominal, default_unit) or toleranced:match(text)
  if not found then
    return nil, ('"%s" is not a fit; write one such as H7, 10 g6, ±0.05, +0.02/-0.01 or \z
      10.00/10.02'):format(text)
  end
  local to_mm = found.scale or default_unit or 1
  nominal = found.size and found.size * to_mm or nominal
  if not nominal then return nil, ('"%s" needs a size, as in 10 %s'):format(text, text) end
  if found.class then return fits.limits(nominal, found.class) end
  local first, second = found.first or found.either_way, found.second or -found.either_way
  local lower = limits.settled(math.min(first, second) * to_mm)
  local upper = limits.settled(math.max(first, second) * to_mm)
  if lower == upper then return nil, ('"%s" allows no error; give two limits'):format(text) end
  return records.fit {
    name = limits.written(lower, upper), size = nominal, lower = lower, upper = upper,
    grade = fits.grade(nominal, upper - lower),
  }
end

---A thread, from `M8`, `M8x1.25-6H-LH`, `1/4-20 UNC-2B`, `#10-32`, `G1/4`, `Rc1/8` or `1/8 NPT`.
---Its depth may follow, as in `M8 20 deep`.
---@param text string
---@param default_unit? number the unit of a depth that names none, as for `notation.length`
---@return Thread? thread
---@return string? problem
function notation.thread(text, default_unit)
  text = tostring(text)
  local thread = require "private.thread_notation"(text, default_unit)
  if thread then return thread end
  if text:find "^%s*[Mm]%s*%d[%d.]*%s*$" then
    return nil, ('"%s" is not a known thread; give its pitch too, as in %sx1.5'):format(text, text)
  end
  return nil, ('"%s" is not a known thread; write one such as M8, M10x1-LH, 1/4-20 UNC or G1/4')
    :format(text)
end

---A roughness as Ra in micrometres, from `1.6`, `Ra 0.8 µm`, `32 µin`, `N7` or `Rz 6.3`.
---@param text string|number
---@param inch? boolean a bare whole number of 2 or more is in microinches
---@return number? micrometres
---@return string? problem
function notation.roughness(text, inch)
  local found = roughness:match(tostring(text))
  if found and ROUGHNESS_GRADES[found.grade] then return ROUGHNESS_GRADES[found.grade] end
  if not (found and found.size and found.size > 0) then
    return nil, ('"%s" is not a roughness above 0; write one such as 1.6, Ra 0.8 or 32 µin')
      :format(text)
  end
  local is_microinches = inch and found.size >= 2 and found.size % 1 == 0
  local micrometres = found.size * (found.scale or is_microinches and 0.0254 or 1)
  -- 32 µin and 0.8 µm are names for one grade, and must be planned alike.
  for _, graded in ipairs(ROUGHNESS_GRADES) do
    if math.abs(micrometres - graded) <= 0.02 * graded then micrometres = graded end
  end
  return found.measure == "Rz" and limits.settled(micrometres / RZ_PER_RA) or micrometres
end

return notation
