-- ISO 286 limits and fits: tolerance grades up to 3150 mm, and deviations up to 500 mm.
local records = require "private.records"

local fits = {}

-- A size belongs to the first range whose upper end it does not pass. Values are in micrometres.
local GRADE_RANGES = {
  3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500,
  630, 800, 1000, 1250, 1600, 2000, 2500, 3150,
}
-- From IT12 on, a grade is ten times the one five before it.
local GRADES = {
  "0.8 1 1 1.2 1.5 1.5 2 2.5 3.5 4.5 6 7 8 9 10 11 13 15 18 22 26",
  "1.2 1.5 1.5 2 2.5 2.5 3 4 5 7 8 9 10 11 13 15 18 21 25 30 36",
  "2 2.5 2.5 3 4 4 5 6 8 10 12 13 15 16 18 21 24 29 35 41 50",
  "3 4 4 5 6 7 8 10 12 14 16 18 20 22 25 28 33 39 46 55 68",
  "4 5 6 8 9 11 13 15 18 20 23 25 27 32 36 40 47 55 65 78 96",
  "6 8 9 11 13 16 19 22 25 29 32 36 40 44 50 56 66 78 92 110 135",
  "10 12 15 18 21 25 30 35 40 46 52 57 63 70 80 90 105 125 150 175 210",
  "14 18 22 27 33 39 46 54 63 72 81 89 97 110 125 140 165 195 230 280 330",
  "25 30 36 43 52 62 74 87 100 115 130 140 155 175 200 230 260 310 370 440 540",
  "40 48 58 70 84 100 120 140 160 185 210 230 250 280 320 360 420 500 600 700 860",
  "60 75 90 110 130 160 190 220 250 290 320 360 400 440 500 560 660 780 920 1100 1350",
}
local COARSEST = 18

local FINE_RANGES = {
  3, 6, 10, 14, 18, 24, 30, 40, 50, 65, 80, 100, 120,
  140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500,
}
-- How far a shaft's nearer limit lies from the nominal size: below it for a to g, above it for k
-- to zc. "-" marks a size for which the standard has none. These follow GRADE_RANGES...
local DEVIATIONS = {
  cd = "34 46 56",
  d = "20 30 40 50 65 80 100 120 145 170 190 210 230",
  e = "14 20 25 32 40 50 60 72 85 100 110 125 135",
  ef = "10 14 18",
  f = "6 10 13 16 20 25 30 36 43 50 56 62 68",
  fg = "4 6 8",
  g = "2 4 5 6 7 9 10 12 14 15 17 18 20",
  k = "0 1 1 1 2 2 2 3 3 4 4 4 5",
  m = "2 4 6 7 8 9 11 13 15 17 20 21 23",
  n = "4 8 10 12 15 17 20 23 27 31 34 37 40",
  p = "6 12 15 18 22 26 32 37 43 50 56 62 68",
}
-- ...and these FINE_RANGES.
local FINE_DEVIATIONS = {
  a = "270 270 280 290 290 300 300 310 320 340 360 380 410 460 520 580 660 740 820 920 1050 \z
       1200 1350 1500 1650",
  b = "140 140 150 150 150 160 160 170 180 190 200 220 240 260 280 310 340 380 420 480 540 \z
       600 680 760 840",
  c = "60 70 80 95 95 110 110 120 130 140 150 170 180 200 210 230 240 260 280 300 330 \z
       360 400 440 480",
  r = "10 15 19 23 23 28 28 34 34 41 43 51 54 63 65 68 77 80 84 94 98 108 114 126 132",
  s = "14 19 23 28 28 35 35 43 43 53 59 71 79 92 100 108 122 130 140 158 170 190 208 232 252",
  t = "- - - - - - 41 48 54 66 75 91 104 122 134 146 166 180 196 218 240 268 294 330 360",
  u = "18 23 28 33 33 41 48 60 70 87 102 124 144 170 190 210 236 258 284 315 350 390 435 490 540",
  v = "- - - - 39 47 55 68 81 102 120 146 172 202 228 252 284 310 340 385 425 475 530 595 660",
  x = "20 28 34 40 45 54 64 80 97 122 146 178 210 248 280 310 350 385 425 475 525 590 660 740 820",
  y = "- - - - - 63 75 94 114 144 174 214 254 300 340 380 425 470 520 580 650 730 820 920 1000",
  z = "26 35 42 50 60 73 88 112 136 172 210 258 310 365 415 465 520 575 640 710 790 \z
       900 1000 1100 1250",
  za = "32 42 52 64 77 98 118 148 180 226 274 335 400 470 535 600 670 740 820 920 1000 \z
        1150 1300 1450 1600",
  zb = "40 50 67 90 108 136 160 200 242 300 360 445 525 620 700 780 880 960 1050 1200 1300 \z
        1500 1650 1850 2100",
  zc = "60 80 97 130 150 188 218 274 325 405 480 585 690 800 900 1000 1150 1250 1350 1550 1700 \z
        1900 2100 2400 2600",
}
-- The j classes follow no rule: how far a shaft may be under size, and a hole over.
local J_CLASSES = {
  j5 = "2 2 2 3 4 5 7 9 11 13 16 18 20",
  j6 = "2 2 2 3 4 5 7 9 11 13 16 18 20",
  j7 = "4 4 5 6 8 10 12 15 18 21 26 28 32",
  j8 = "6",
  J6 = "2 5 5 6 8 10 13 16 18 22 25 29 33",
  J7 = "4 6 8 10 12 14 18 22 26 30 36 39 43",
  J8 = "6 10 12 15 20 24 28 34 41 47 55 60 66",
}

---@param row string?
---@param ranges number[]
---@param size number
---@return number?
local function look_up(row, ranges, size)
  local place = 1
  for value in (row or ""):gmatch("%S+") do
    if size <= ranges[place] + 1e-6 then return tonumber(value) end
    place = place + 1
  end
  return nil
end

---@param size number
---@param grade integer
---@return number? micrometres
local function width_of(size, grade)
  if grade <= #GRADES then return look_up(GRADES[grade], GRADE_RANGES, size) end
  local finer = grade <= COARSEST and width_of(size, grade - 5)
  return finer and finer * 10 or nil
end

---The width of a standard tolerance: `fits.tolerance(10, 7)` is 0.015.
---@param size number
---@param grade integer a grade from 1 to 18
---@return number? tolerance nil if the size or the grade is outside the standard
function fits.tolerance(size, grade)
  local width = width_of(size, grade)
  return width and width / 1000
end

---The coarsest grade that keeps within a tolerance: `fits.grade(10, 0.02)` is 7.
---@param size number
---@param tolerance number the distance from the lower limit to the upper
---@return integer
function fits.grade(size, tolerance)
  size = math.min(size, GRADE_RANGES[#GRADE_RANGES])
  for grade = COARSEST, 2, -1 do
    if width_of(size, grade) <= tolerance * 1000 + 1e-6 then return grade end
  end
  return 1
end

---@param size number
---@param letters string in lower case
---@return number? micrometres
local function deviation_of(size, letters)
  if letters == "h" then return 0 end
  return look_up(DEVIATIONS[letters], GRADE_RANGES, size)
    or look_up(FINE_DEVIATIONS[letters], FINE_RANGES, size)
end

---@param size number
---@param letters string
---@param grade integer
---@return number? micrometres
local function shaft_lower(size, letters, grade)
  if letters == "j" then
    local under = look_up(J_CLASSES["j" .. grade], GRADE_RANGES, size)
    return under and -under
  end
  if letters == "k" and (grade < 4 or grade > 7) then return 0 end
  local deviation = deviation_of(size, letters)
  return deviation and (letters <= "h" and -deviation - width_of(size, grade) or deviation)
end

---A hole mirrors the shaft of its letter. In the fine grades of K to ZC it is shifted, so that
---P7/h6 fits as H7/p6 does.
---@param size number
---@param letters string in lower case
---@param grade integer
---@return number? micrometres
local function hole_upper(size, letters, grade)
  if letters == "j" then return look_up(J_CLASSES["J" .. grade], GRADE_RANGES, size) end
  local deviation = deviation_of(size, letters)
  if not deviation then return nil end
  if letters <= "h" then return deviation + width_of(size, grade) end
  if size <= 3 then return -deviation end
  if letters == "m" and grade == 6 and size > 250 and size <= 315 then return -9 end
  if grade >= 3 and grade <= (letters <= "n" and 8 or 7) then
    return -deviation + width_of(size, grade) - width_of(size, grade - 1)
  end
  return grade > 8 and (letters == "k" or letters == "n") and 0 or -deviation
end

---A size with its limits.
---@class Fit
---@field name string its tolerance as it is written, such as "H7"
---@field size number the nominal size
---@field grade integer its ISO 286 grade, which is 7 for H7
---@field hole boolean it is for an inside size, and not for a shaft
---@field lower number the lower deviation from the nominal size, in mm
---@field upper number the upper deviation from the nominal size, in mm

---The limits of a tolerance class at a size. For example, `fits.limits(10, "H7")` has a `lower` of
---0 and an `upper` of 0.015. If there are no such limits, it gives nil and the reason.
---@param size number
---@param class string capitals for a hole, small letters for a shaft
---@return Fit? fit
---@return string? problem
function fits.limits(size, class)
  local written, digits = class:match("^(%a%a?)(%d%d?)$")
  local letters, grade = written and written:lower(), math.tointeger(tonumber(digits))
  local known = DEVIATIONS[letters] or FINE_DEVIATIONS[letters]
    or letters == "h" or letters == "j" or letters == "js"
  if not known or grade < 1 or grade > COARSEST then
    return nil, ('"%s" is not an ISO 286 fit; write one such as H7 or g6'):format(class)
  end
  local hole, width = written:find("^%u") ~= nil, size > 0 and width_of(size, grade)
  local lower
  if width and letters == "js" then
    lower = -width / 2
  elseif width and hole then
    local upper = hole_upper(size, letters, grade)
    lower = upper and upper - width
  elseif width then
    lower = shaft_lower(size, letters, grade)
  end
  if not lower then
    return nil, ("the ISO 286 tables have no %s for a size of %g; give the limits instead")
      :format(class, size)
  end
  return records.fit {
    name = (hole and letters:upper() or letters) .. grade, size = size, grade = grade, hole = hole,
    lower = lower / 1000 + 0.0, upper = (lower + width) / 1000 + 0.0,
  }
end

return fits
