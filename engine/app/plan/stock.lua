-- Asks the stock rules what a part is cut from, and lays that stock round the part.
local box_of = require "private.machining.box"
local declare = require "app.host.rules.declare"
local fail = require "app.base.fail"
local judgements = require "app.plan.judgements"
local lists = require "app.base.lists"
local notation = require "notation"
local records = require "private.records"

local stock = {}

---@class AskedStock
---@field shape "block"|"bar"|"hexagon"|"tube"|"solid"
---@field sizes number[]
---@field text string as it was given

local SHAPES = {
  block = { "length", "width", "height" }, sheet = { "length", "width", "height" },
  bar = { "diameter", "height" }, hexagon = { "diameter", "height" },
  tube = { "diameter", "bore", "height" },
}
local SIZE_COUNTS = { block = 3, bar = 1, hexagon = 1, tube = 2 }
local OTHER_NAMES = { hex = "hexagon", round = "bar", plate = "block" }
local CORNERS_OVER_FLATS = 2 / math.sqrt(3)
-- A face with less than this (mm) on it is as the stock comes.
local SKIN = 0.02

---@type table<Blank, boolean> whether it has something on every face of the part
local covers_all = setmetatable({}, { __mode = "k" })

---Reads --stock.
---@param text string
---@return AskedStock
function stock.read(text)
  if require("native.file").kind(text) then return { shape = "solid", sizes = {}, text = text } end
  local word, rest = text:lower():match "^%s*(%a+)[%s:=]*(.-)%s*$"
  local shape, sizes = OTHER_NAMES[word] or word, {}
  local unit = rest and (rest:find "in$" or rest:find "inch$" or rest:find '"$')
    and require("app.base.units").MM_PER_INCH
  for size in (SIZE_COUNTS[shape] and rest or ""):gsub("×", "x"):gmatch "[^x*]+" do
    sizes[#sizes + 1] = notation.length(size, unit or 1) or 0
  end
  if #sizes ~= SIZE_COUNTS[shape] or math.min(table.unpack(sizes)) <= 0
    or shape == "tube" and sizes[2] >= sizes[1]
  then
    fail.call('featrules: --stock "%s" is neither a file nor a size; give a STEP file, or one \z
      such as "block 100x60x20", "bar 40", "hexagon 17" or "tube 50x30" (diameter, bore)', text)
  end
  return { shape = shape, sizes = sizes, text = text }
end

---The six flats round a turned part's widest place, if it has them.
---@param profile Profile
---@return number? across_flats
---@return Vector? corner the direction of one
local function hexagon_of(profile)
  local flats, across = {}, nil
  for _, face in ipairs(profile.remaining) do
    local size = face.normal and math.abs(dot(face.normal, profile.axis)) < 1e-6
      and 2 * dot(face.origin - profile.origin, face.normal)
    if size and size * CORNERS_OVER_FLATS > profile.diameter - 0.01
      and near(size, across or size, 0.01)
    then
      local turn = flats[1] and math.floor(angle(flats[1].normal, face.normal) + 0.5) or 0
      if turn % 60 == 0 then flats[#flats + 1], across = face, size end
    end
  end
  if #flats < 6 then return nil, nil end
  return across, cross(flats[1].normal, profile.axis)
end

---@param profile Profile
---@return number diameter of the narrowest place of a hole right along the axis, else 0
local function bore_of(profile)
  local least = math.huge
  for _, point in ipairs(require("app.plan.workpiece").outline(profile)) do
    least = math.min(least, point[1])
  end
  return 2 * least
end

---@param solid Solid
---@param z Vector
---@return Vector x the longest way of the part's box that is not along z
local function long_way(solid, z)
  local box = box_of(solid)
  local x = math.abs(dot(box.x, z)) < 0.7 and box.x or box.y
  return x:across(z).unit
end

---The part as a stock rule sees it, and the frame in which its top is at the origin.
---@param solid Solid
---@param first Side?
---@param asked AskedStock?
---@return StockJob job
---@return Frame frame
local function job_of(solid, first, asked)
  local z = first and first.direction or box_of(solid).z
  local profile = solid.profile and parallel(solid.profile.axis, z) and solid.profile
  local x = long_way(solid, z)
  local hexagon, corner = nil, nil
  if profile then hexagon, corner = hexagon_of(profile) end
  x = corner or x
  local y = cross(z, x)
  local left, right = extent(solid, x)
  local front, back = extent(solid, y)
  local bottom, top = extent(solid, z)
  local length, width = right - left, back - front
  local middle = profile and profile.origin:across(z)
    or x * (left + right) / 2 + y * (front + back) / 2
  local job = records.result {
    solid = solid, machine = first and first.machine or false, direction = z,
    length = profile and profile.diameter or length, width = profile and profile.diameter or width,
    height = top - bottom, hexagon = hexagon or false, bore = profile and bore_of(profile) or 0,
    diameter = profile and profile.diameter or math.sqrt(length ^ 2 + width ^ 2),
    asked = asked or false,
  }
  return job, { origin = middle + z * top, x = x, y = y, z = z }
end

---@param rule Declaration
---@param blank any
local function check_blank(rule, blank)
  local sizes = type(blank) == "table" and SHAPES[blank.shape]
  if not sizes then
    declare.refuse(rule, 'return stock such as { shape = "block", length = 80, width = 50, \z
      height = 20 }.\n  Its shape is block, bar, hexagon, tube or sheet.', "blank")
  end
  for _, key in ipairs(lists.joined(sizes or {}, { blank.above and "above" or nil })) do
    local size = blank[key]
    if type(size) ~= "number" or not (size >= 0 and size < 1e9) or size == 0 and key ~= "above" then
      declare.refuse(rule, ('a %s needs its "%s", as a number above 0.'):format(blank.shape, key),
        "blank")
    end
  end
end

---@param blank Blank
---@param job StockJob
---@return number mm the least stock anywhere on the part; below 0 if the part stands out
local function least_spare(blank, job)
  if blank.shape == "sheet" then return math.huge end
  local spare = math.min(blank.above, blank.below)
  if blank.bore then spare = math.min(spare, job.bore - blank.bore) end
  if blank.shape == "block" then
    spare = math.min(spare, blank.length - job.length, blank.width - job.width)
  else
    spare = math.min(spare, blank.diameter - (blank.shape == "hexagon" and job.hexagon
      or job.diameter))
  end
  return spare
end

---@param blank Blank one that the part stands out of
---@param job StockJob
---@return string why
local function misfit(blank, job)
  if blank.bore and job.bore < blank.bore - SKIN then
    return job.bore > 0 and ("its narrowest bore is Ø%.4g, and the tube's is Ø%.4g")
      :format(job.bore, blank.bore)
      or ("it has no hole right along its axis for the tube's Ø%.4g bore, so give a bar")
      :format(blank.bore)
  elseif blank.shape == "block" then
    return ("it measures %.4g × %.4g × %.4g mm"):format(job.length, job.width, job.height)
  elseif blank.shape == "hexagon" and job.hexagon then
    return ("it measures %.4g mm across its flats"):format(job.hexagon)
  end
  return ("it needs a circle of Ø%.4g"):format(job.diameter)
end

---@param blank Blank
---@return number mm²
local function section_of(blank)
  if not blank.diameter then return blank.length * blank.width end
  return blank.shape == "hexagon" and blank.diameter ^ 2 * math.sqrt(3) / 2
    or math.pi * (blank.diameter ^ 2 - (blank.bore or 0) ^ 2) / 4
end

---@param said table what a rule returned
---@param job StockJob
---@param frame Frame
---@return Blank
local function placed(said, job, frame)
  local blank = {}
  for _, key in ipairs(SHAPES[said.shape]) do blank[key] = said[key] end
  blank.shape, blank.above, blank.parted = said.shape, said.above or 0, said.parted or false
  blank.below, blank.margin = blank.height - job.height - blank.above, said.margin or false
  blank.hexagon = job.hexagon
  blank.length = blank.length
    or blank.diameter * (said.shape == "hexagon" and CORNERS_OVER_FLATS or 1)
  blank.width = blank.width or blank.diameter
  blank.size, blank.x, blank.z = { blank.length, blank.width, blank.height }, frame.x, frame.z
  blank.origin = frame.origin - frame.x * blank.length / 2 - frame.y * blank.width / 2
    - frame.z * (blank.height - blank.above)
  blank.section = section_of(blank)
  blank.volume = blank.section * (tonumber(said.used) or blank.height)
  return blank
end

---@param solid Solid
---@param casting Solid
---@param path string
local function check_casting(solid, casting, path)
  for _, face in ipairs(solid.faces) do
    local within = face.point - face:normal_at(face.point) * SKIN
    if solid:contains(within) and not casting:contains(within) then
      fail.input("%s: face #%d of the part lies outside this stock; export the part and its \z
        stock from the same zero", path, face.id)
    end
  end
end

---@param job StockJob
---@param frame Frame
---@param casting Solid
---@return Blank
local function given_blank(job, frame, casting)
  local blank = { shape = "solid", solid = casting, x = frame.x, z = frame.z, size = {},
    origin = vector(0, 0, 0), volume = casting.volume, parted = false, margin = false }
  for i, axis in ipairs { frame.x, frame.y, frame.z } do
    local low, high = extent(casting, axis)
    blank.origin, blank.size[i] = blank.origin + axis * low, high - low
  end
  blank.length, blank.width, blank.height = table.unpack(blank.size)
  blank.above = dot(blank.origin - frame.origin, frame.z) + blank.height
  blank.below = blank.height - job.height - blank.above
  return blank
end

---@type fun(asked: AskedStock): Solid
local function casting_of(asked)
  local part = require("app.import.load").part(asked.text)
  if #part.solids ~= 1 then
    fail.input("%s: a stock must be one solid, and this file has %d; export it alone", asked.text,
      #part.solids)
  end
  return part.solids[1]
end

---@param solid Solid
---@param first Side? where it is first held
---@param asked AskedStock?
---@param earlier Blank? one that was chosen before the first side was known
---@return Blank
function stock.choose(solid, first, asked, earlier)
  local job, frame = job_of(solid, first, asked)
  if asked and asked.shape == "solid" then
    local casting = earlier and earlier.solid or casting_of(asked)
    if not earlier then check_casting(solid, casting, asked.text) end
    local blank = given_blank(job, frame, casting)
    blank.file = asked.text
    return blank
  end
  for _, rule in ipairs(judgements.in_force("stock")) do
    local said = (not rule.where or judgements.call(rule, "where", job))
      and judgements.call(rule, "blank", job)
    if said then
      check_blank(rule, said)
      local blank = placed(said, job, frame)
      blank.rule = rule.name
      local spare = least_spare(blank, job)
      covers_all[blank] = spare > 2 * SKIN
      if spare > -SKIN then return blank end
      if asked then
        fail.input('the part does not fit in --stock "%s"; %s', asked.text, misfit(blank, job))
      end
      declare.refuse(rule, "the part does not fit in this stock.", "blank")
    end
  end
  error(require("native.host").failure(2,
    "featrules: no stock rule gives this part any stock; switch the shipped ones on again"), 0)
end

---@param blank Blank
---@param point Vector
---@return boolean
local function holds_point(blank, point)
  if blank.solid then return blank.solid:contains(point) end
  local from = point - blank.origin
  local x = math.abs(dot(from, blank.x) - blank.length / 2)
  local y = math.abs(dot(from, cross(blank.z, blank.x)) - blank.width / 2)
  local z = math.abs(dot(from, blank.z) - blank.height / 2)
  if math.max(x - blank.length / 2, y - blank.width / 2, z - blank.height / 2) > 0 then
    return false
  elseif blank.shape == "hexagon" then
    return x + y / math.sqrt(3) <= blank.length / 2
  end
  local diameter = 2 * math.sqrt(x * x + y * y)
  return not blank.diameter or diameter <= blank.diameter and diameter >= (blank.bore or 0)
end

---Whether there is nothing to cut off some faces.
---@param blank Blank
---@param faces Face[]
---@return boolean
function stock.has_faces(blank, faces)
  if covers_all[blank] then return false end
  for _, face in ipairs(faces) do
    if holds_point(blank, face.point + face:normal_at(face.point) * SKIN) then return false end
  end
  return true
end

return stock
