-- Reads the texts that a STEP file's PMI puts on faces: threads, fits and finishes.
local lists = require "app.base.lists"

local callouts = {}

local LONGEST_QUOTED = 60
-- No thread, fit or finish takes more words than this to write.
local MOST_WORDS = 8
-- These words say nothing that the model and the dimension's own figures do not.
local PLAIN_WORDS = lists.word_set [[x r sr s thru through all typ typical ref basic bsc max min
  places plcs pl holes hole deep dp depth dia theoretical auxiliary statistical mm in deg surfaces
  tap tapped thread thd drill and]]

---Its grammars are slow to build, and most files have no text with a figure in it.
---@return table
local function notation() return (require "notation") end

---A thread is modelled at its major diameter, its minor one, or anything between.
---@param thread Thread
---@param diameter number
---@return boolean
function callouts.suits(thread, diameter)
  return diameter >= math.min(thread.diameter - 1.4 * thread.pitch, thread.tap_drill - 0.05)
    and diameter <= thread.diameter + 0.1 * thread.pitch
end

---@param thread Thread
---@param faces Face[]
---@return table entry for the PMI's list of threads
function callouts.thread_on(thread, faces)
  return { thread = thread.name, class = thread.class, depth = thread.depth, faces = faces,
    _size = thread }
end

---Without the marks that AP242 and CAD systems put between the parts of an annotation.
---@param text string
---@return string[]
local function words_of(text)
  local plain = text:gsub("^%u%u%u\\w", ""):gsub("\\x%u%u%u", " "):gsub("\\[wnxu]", " ")
    :gsub("#{diameter}", "Ø"):gsub("<MOD%-DIAM>", "Ø"):gsub("#{depth}", "↧")
    :gsub("<HOLE%-DEPTH>", "↧"):gsub("↧", " ↧")
  local words = {}
  for word in plain:gmatch "%S+" do words[#words + 1] = word end
  return words
end

---Takes the longest run of words that a reader accepts out of a list.
---@generic T
---@param words string[]
---@param read fun(text: string): T?
---@return T?
local function take(words, read)
  for count = math.min(#words, MOST_WORDS), 1, -1 do
    for first = 1, #words - count + 1 do
      local found = read((table.concat(words, " ", first, first + count - 1):gsub("[,;]$", "")))
      if found then
        for _ = 1, count do table.remove(words, first) end
        return found
      end
    end
  end
  return nil
end

---@param face Face
---@return number? diameter of a cylinder, or at the middle of a pipe thread's cone
function callouts.diameter_of(face)
  if face.surface == "cone" and face.half_angle < 3 then
    return 2 * (face.point - face.origin):across(face.axis).length
  end
  return face.surface == "cylinder" and face.diameter or nil
end

---@param words string[] changed
---@param callout table
---@param pmi Pmi changed
---@param unit number
---@return string? problem
local function take_thread(words, callout, pmi, unit)
  local thread = take(words, function(text)
    local found = notation().thread(text, unit)
    -- "R1" is a radius, and "10-40" may be a range, unless the faces are of that thread's size.
    local is_sure = text:find "^M%s*%d" or text:find "UN" or text:find "NPT" or text:find "BS"
    return found and (is_sure or lists.find(callout.faces, function(face)
      return callouts.suits(found, callouts.diameter_of(face) or 0)
    end)) and found or nil
  end)
  if not thread then return nil end
  local faces = lists.filter(callout.faces,
    function(face) return callouts.suits(thread, callouts.diameter_of(face) or 0) end)
  if not faces[1] then return ("is on no face of the size of %s"):format(thread.name) end
  for _, earlier in ipairs(pmi.threads) do
    if earlier.thread == thread.name and earlier.faces[1] == faces[1] then return nil end
  end
  table.insert(pmi.threads, callouts.thread_on(thread, faces))
  return nil
end

---A class or limits that only the text gives. A dimension's own figures come first.
---@param words string[] changed
---@param callout table
---@param pmi Pmi changed
---@param unit number
---@param dimension Dimension? that the text belongs to
local function take_fit(words, callout, pmi, unit, dimension)
  local face = lists.find(callout.faces, function(any) return any.surface == "cylinder" end)
  if not face or dimension and dimension.type ~= "diameter" then return end
  local fit = take(words, function(text)
    local found = (dimension or text:find "^%a%a?%d+$" or text:find "^[Ø⌀∅]")
      and not text:find "^[RrXx]%d" and notation().fit(text, face.diameter, unit)
    return found and near(found.size, face.diameter, 0.1) and found or nil
  end)
  if not fit or dimension and (dimension.fit or dimension.lower) then return end
  if not dimension then
    dimension = { id = callout.id, type = "diameter", edges = {}, modifiers = {},
      faces = lists.filter(callout.faces,
        function(any) return near(any.diameter, face.diameter) end) }
    table.insert(pmi.dimensions, dimension)
  end
  dimension.value, dimension.lower, dimension.upper = fit.size, fit.lower, fit.upper
  dimension.fit = fit.hole ~= nil and fit.name or nil
end

---@param words string[] what is left of a text
---@param is_dimension boolean so its figures are known from elsewhere
---@return boolean
local function asks_nothing(words, is_dimension)
  local text = table.concat(words, " ")
  if text:find "^%u%d?$" then return true end -- the label of a datum or a view
  if not is_dimension and (text:find "±" or text:find "[+-]%s*[%d.]") then return false end
  for word in text:lower():gmatch "%a+" do
    if not PLAIN_WORDS[word] then return false end
  end
  return not text:find "[\208-\223\227-\237]" -- letters of other scripts
end

---@param words string[]
---@return string
local function quoted(words)
  local text = table.concat(words, " ")
  local cut = utf8.offset(text, LONGEST_QUOTED + 1)
  return cut and cut <= #text and text:sub(1, cut - 1) .. "..." or text
end

---Adds what the texts ask to the PMI.
---@param texts {id: integer, text: string, faces: Face[]}[]
---@param pmi Pmi changed
---@param solid Solid
---@return string[] warnings of those that are not understood
function callouts.read(texts, pmi, solid)
  local dimensions, warnings, seen = {}, {}, {}
  for _, dimension in ipairs(pmi.dimensions) do dimensions[dimension.id] = dimension end
  for _, callout in ipairs(texts) do
    local words, dimension, face = words_of(callout.text), dimensions[callout.id], callout.faces[1]
    local shown, problem = quoted(words), nil
    local may_have_figure = callout.text:find "[%d\128-\255]" -- "½" is one
    if face and may_have_figure and #words <= 4 * MOST_WORDS then
      problem = take_thread(words, callout, pmi, solid.unit)
      local roughness = take(words, function(text)
        return text:find "R[aAzZ]" and notation().roughness(text, solid.unit > 25) or nil
      end)
      if roughness then
        table.insert(pmi.finishes, { roughness = roughness, faces = callout.faces })
      end
      take_fit(words, callout, pmi, solid.unit, dimension)
    end
    problem = problem or not asks_nothing(words, dimension ~= nil) and "is not understood"
    local warning = problem and ('the note "%s"%s %s; if it bears on the plan, put what it asks \z
      in a tolerance file'):format(shown, face and " on face #" .. face.id or "", problem)
    if warning and not seen[warning] then warnings[#warnings + 1], seen[warning] = warning, true end
  end
  return warnings
end

return callouts
