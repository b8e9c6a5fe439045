-- Screw threads with their tap drills and clearance holes: ISO metric, unified, BSP and NPT.
local records = require "private.records"

local threads = {}

local INCH = require("app.base.units").MM_PER_INCH
local SAME_SIZE = 0.012 -- mm; models round inch sizes to a hundredth
-- From the major to the basic minor diameter, in pitches.
local SIXTY_DEGREE_DEPTH, WHITWORTH_DEPTH = 1.0825, 1.2807

-- Size; close, normal and loose clearance (ISO 273); then pitch:tap drill, the coarse one first.
-- A star marks sizes of second choice, which are a less likely reading of a hole.
local METRIC = [[
1*    1.1  1.2  1.3   0.25:0.75
1.2*  1.3  1.4  1.5   0.25:0.95
1.4*  1.5  1.6  1.8   0.3:1.1
1.6   1.7  1.8  2     0.35:1.25
2     2.2  2.4  2.6   0.4:1.6    0.25:1.75
2.5   2.7  2.9  3.1   0.45:2.05  0.35:2.15
3     3.2  3.4  3.6   0.5:2.5    0.35:2.65
3.5*  3.7  3.9  4.2   0.6:2.9
4     4.3  4.5  4.8   0.7:3.3    0.5:3.5
5     5.3  5.5  5.8   0.8:4.2    0.5:4.5
6     6.4  6.6  7     1:5        0.75:5.2
7*    7.4  7.6  8     1:6        0.75:6.2
8     8.4  9    10    1.25:6.8   1:7        0.75:7.2
10    10.5 11   12    1.5:8.5    1.25:8.8   1:9       0.75:9.2
12    13   13.5 14.5  1.75:10.2  1.5:10.5   1.25:10.8 1:11
14*   15   15.5 16.5  2:12       1.5:12.5   1.25:12.8 1:13
16    17   17.5 18.5  2:14       1.5:14.5   1:15
18*   19   20   21    2.5:15.5   2:16       1.5:16.5  1:17
20    21   22   24    2.5:17.5   2:18       1.5:18.5  1:19
22*   23   24   26    2.5:19.5   2:20       1.5:20.5
24    25   26   28    3:21       2:22       1.5:22.5
27*   28   30   32    3:24       2:25       1.5:25.5
30    31   33   35    3.5:26.5   2:28       1.5:28.5
33*   34   36   38    3.5:29.5   2:31       1.5:31.5
36    37   39   42    4:32       3:33       2:34      1.5:34.5
39*   40   42   45    4:35       3:36       2:37
42    43   45   48    4.5:37.5   3:39       2:40      1.5:40.5
45*   46   48   52    4.5:40.5   3:42       2:43
48    50   52   56    5:43       3:45       2:46      1.5:46.5
52*   54   56   62    5:47       3:49       2:50
56    58   62   66    5.5:50.5   4:52       2:54
60*   62   66   70    5.5:54.5   4:56       2:58
64    66   70   74    6:58       4:60       2:62
]]

-- In inches. Size, diameter; close, free and loose clearance; threads per inch:tap drill for UNC
-- and for UNF. Up to 1 inch, close and free are those of the usual shop chart. Loose, and all three
-- above 1 inch, are ASME B18.2.8's; it has no #12 or 9/16, whose loose holes are estimates.
local UNIFIED = [[
#0*    0.06   0.0635 0.07   0.094   -           80:0.0469
#1*    0.073  0.076  0.081  0.104   64:0.0595   72:0.0595
#2     0.086  0.089  0.096  0.116   56:0.07     64:0.07
#3*    0.099  0.104  0.11   0.1285  48:0.0785   56:0.082
#4     0.112  0.116  0.1285 0.144   40:0.089    48:0.0935
#5*    0.125  0.1285 0.136  0.1719  40:0.1015   44:0.104
#6     0.138  0.144  0.1495 0.185   32:0.1065   40:0.113
#8     0.164  0.1695 0.177  0.213   32:0.136    36:0.136
#10    0.19   0.196  0.201  0.238   24:0.1495   32:0.159
#12*   0.216  0.221  0.228  0.266   24:0.177    28:0.182
1/4    0.25   0.257  0.266  0.2969  20:0.201    28:0.213
5/16   0.3125 0.323  0.332  0.3594  18:0.257    24:0.272
3/8    0.375  0.386  0.397  0.4219  16:0.3125   24:0.332
7/16*  0.4375 0.4531 0.4688 0.4844  14:0.368    20:0.3906
1/2    0.5    0.5156 0.5312 0.6094  13:0.4219   20:0.4531
9/16*  0.5625 0.5781 0.5938 0.6719  12:0.4844   18:0.5156
5/8    0.625  0.6406 0.6562 0.7344  11:0.5312   18:0.5781
3/4    0.75   0.7656 0.7812 0.9062  10:0.6562   16:0.6875
7/8    0.875  0.8906 0.9062 1.0312  9:0.7656    14:0.8125
1      1      1.0156 1.0312 1.1562  8:0.875     12:0.9219
1-1/8* 1.125  1.1562 1.2188 1.3125  7:0.9844    12:1.0469
1-1/4  1.25   1.2812 1.3438 1.4375  7:1.1094    12:1.1719
1-3/8* 1.375  1.4375 1.5    1.6094  6:1.2188    12:1.2969
1-1/2  1.5    1.5625 1.625  1.7344  6:1.3438    12:1.4219
]]

-- Size; outside diameter, threads per inch and tap drill for BSP (mm) and then for NPT (inches).
local PIPE = [[
1/16   7.723  28 6.8    0.3125 27   0.246
1/8    9.728  28 8.8    0.405  27   0.339
1/4    13.157 19 11.8   0.54   18   0.4375
3/8    16.662 19 15.25  0.675  18   0.5781
1/2    20.955 14 19     0.84   14   0.7188
3/4    26.441 14 24.5   1.05   14   0.9219
1      33.249 11 30.75  1.315  11.5 1.1562
1-1/4  41.91  11 39.5   1.66   11.5 1.5
1-1/2  47.803 11 45.25  1.9    11.5 1.7344
2      59.614 11 57     2.375  11.5 2.2188
]]

---A screw thread, from the tables of standards or as it is written on a drawing.
---@class Thread
---@field name string its full name, such as "M8", "M8x1", "1/4-20 UNC", "G1/4" or "1/4-18 NPT"
---@field size string its size without the pitch, such as "M8", "1/4" or "#10"
---@field series "metric"|"metric fine"|"UNC"|"UNF"|"UN"|"BSP"|"BSPT"|"NPT"|string the series that
---it belongs to
---@field diameter number the major diameter
---@field pitch number its pitch, which is in mm even for an inch thread
---@field tap_drill number the diameter of the drill for tapping it
---@field clearance {close: number, normal: number, loose: number}? the diameters of its clearance
---holes. A pipe thread has none
---@field second_choice boolean? it is a size that designers avoid
---@field left_hand boolean? it is a left-hand thread, whose name then ends in "-LH"
---@field tapered boolean? it is a tapered pipe thread
---@field class string? its class, such as "6H" or "2A", if one was written
---@field internal boolean? whether it is an inside thread, if its class or its name tells
---@field depth number? how deep it goes, if that was written

---@param list Thread[]
local function add_metric(list)
  for size, star, close, normal, loose, pitches in
    METRIC:gmatch("([%d.]+)(%*?) +(%S+) +(%S+) +(%S+) +([^\n]+)")
  do
    local clearance = records.result {
      close = close + 0.0, normal = normal + 0.0, loose = loose + 0.0,
    }
    local coarse = true
    for pitch, tap_drill in pitches:gmatch("([%d.]+):(%S+)") do
      list[#list + 1] = records.thread {
        name = coarse and "M" .. size or "M" .. size .. "x" .. pitch,
        size = "M" .. size, series = coarse and "metric" or "metric fine",
        diameter = size + 0.0, pitch = pitch + 0.0, tap_drill = tap_drill + 0.0,
        clearance = clearance, second_choice = star == "*",
      }
      coarse = false
    end
  end
end

---@param list Thread[]
local function add_unified(list)
  for size, star, diameter, close, normal, loose, coarse, fine in
    UNIFIED:gmatch("([#%d/-]+)(%*?) +(%S+) +(%S+) +(%S+) +(%S+) +(%S+) +(%S+)")
  do
    local clearance = records.result {
      close = close * INCH, normal = normal * INCH, loose = loose * INCH,
    }
    local function add(series, per_inch, tap_drill)
      if not per_inch then return end
      list[#list + 1] = records.thread {
        name = ("%s-%s %s"):format(size, per_inch, series), size = size, series = series,
        diameter = diameter * INCH, pitch = INCH / per_inch, tap_drill = tap_drill * INCH,
        clearance = clearance, second_choice = star == "*",
      }
    end
    add("UNC", coarse:match("(%d+):(%S+)"))
    add("UNF", fine:match("(%d+):(%S+)"))
  end
end

---@param list Thread[]
local function add_pipe(list)
  for size, bsp, bsp_per_inch, bsp_drill, npt, npt_per_inch, npt_drill in
    PIPE:gmatch("(%S+) +(%S+) +(%S+) +(%S+) +(%S+) +(%S+) +(%S+)")
  do
    list[#list + 1] = records.thread {
      name = "G" .. size, size = size, series = "BSP",
      diameter = bsp + 0.0, pitch = INCH / bsp_per_inch, tap_drill = bsp_drill + 0.0,
    }
    list[#list + 1] = records.thread {
      name = ("%s-%s NPT"):format(size, npt_per_inch), size = size, series = "NPT",
      diameter = npt * INCH, pitch = INCH / npt_per_inch, tap_drill = npt_drill * INCH,
    }
  end
end

-- Read now, or each part of a batch would read them again.
local all = {}
add_metric(all)
add_unified(all)
add_pipe(all)

---Every thread in the tables. Do not change the list.
---@return Thread[]
function threads.all() return all end

---The standard thread that has a major diameter and a pitch. For example,
---`threads.find(8).tap_drill` is 6.8.
---@param diameter number
---@param pitch? number its pitch. By default it is the coarse one
---@param series? string the only series to look in, such as "UNC"
---@return Thread?
function threads.find(diameter, pitch, series)
  for _, thread in ipairs(threads.all()) do
    if math.abs(thread.diameter - diameter) <= SAME_SIZE
      and (not pitch or math.abs(thread.pitch - pitch) <= 0.002)
      and (not series or thread.series == series)
    then
      return thread
    end
  end
  return nil
end

-- By pitch, how much over the basic size an ISO nut's minor diameter may be in class 6H.
local MINOR_TOLERANCES = {
  [0.4] = 0.112, [0.45] = 0.125, [0.5] = 0.14, [0.7] = 0.18, [0.8] = 0.2, [1] = 0.236,
  [1.25] = 0.265, [1.5] = 0.3, [1.75] = 0.335, [2] = 0.375, [2.5] = 0.45, [3] = 0.5,
}

---By the whole millimetres that they may be taken for, basic sizes first.
---@type table<number, {diameter: number, slack: number, thread: Thread}[]>
local minors = {}

---@param thread Thread
---@param over number its basic minor diameter
---@param slack number
local function add_minor(thread, over, slack)
  local pitches = thread.series == "BSP" and WHITWORTH_DEPTH or SIXTY_DEGREE_DEPTH
  local diameter = thread.diameter - pitches * thread.pitch + over
  for whole = (diameter - slack) // 1, (diameter + slack) // 1 do
    local list = minors[whole] or {}
    minors[whole], list[#list + 1] = list, { diameter = diameter, slack = slack, thread = thread }
  end
end

for _, thread in ipairs(all) do add_minor(thread, 0, 0.005) end
for _, thread in ipairs(all) do
  local tolerance = thread.series == "metric" and not thread.second_choice
    and MINOR_TOLERANCES[thread.pitch]
  if tolerance then add_minor(thread, tolerance / 2, 0.003) end
end

---The thread that has this minor diameter, or nil. Both the basic minor diameter and, for a metric
---thread, the middle of its usual limits are recognised.
---@param diameter number
---@return Thread?
function threads.with_minor_diameter(diameter)
  local near = minors[diameter // 1]
  for i = 1, near and #near or 0 do
    local minor = near[i]
    local off = minor.diameter - diameter
    if off <= minor.slack and off >= -minor.slack then return minor.thread end
  end
  return nil
end

-- What a hole most likely is, by its diameter: one reading for each, the common one. Round sizes
-- that are more often plain holes (6, 8, 10, 12, 16, 20...) have none.
local METRIC_HINTS = {
  [1.25] = "M1.6 tap drill", [1.6] = "M2 tap drill", [2.05] = "M2.5 tap drill",
  [2.5] = "M3 tap drill", [3.3] = "M4 tap drill", [4.2] = "M5 tap drill", [5] = "M6 tap drill",
  [6.75] = "M8 tap drill", [6.8] = "M8 tap drill", [8.5] = "M10 tap drill",
  [10.2] = "M12 tap drill", [10.25] = "M12 tap drill", [14] = "M16 tap drill",
  [15.5] = "M18 tap drill", [17.5] = "M16 clearance", [19.5] = "M22 tap drill",
  [21] = "M24 tap drill", [26.5] = "M30 tap drill", [29.5] = "M33 tap drill",
  [37.5] = "M42 tap drill", [1.7] = "M1.6 clearance", [1.8] = "M1.6 clearance",
  [2.2] = "M2 clearance", [2.4] = "M2 clearance", [2.6] = "M2 clearance", [2.7] = "M2.5 clearance",
  [2.9] = "M2.5 clearance", [3.1] = "M2.5 clearance", [3.2] = "M3 clearance",
  [3.4] = "M3 clearance", [3.6] = "M3 clearance", [4.3] = "M4 clearance", [4.5] = "M4 clearance",
  [4.8] = "M4 clearance", [5.3] = "M5 clearance", [5.5] = "M5 clearance", [5.8] = "M5 clearance",
  [6.4] = "M6 clearance", [6.6] = "M6 clearance", [7] = "M6 clearance", [8.4] = "M8 clearance",
  [9] = "M8 clearance", [10.5] = "M10 clearance", [11] = "M10 clearance", [13] = "M12 clearance",
  [13.5] = "M12 clearance", [14.5] = "M12 clearance", [17] = "M16 clearance",
  [18.5] = "M16 clearance", [22] = "M20 clearance", [26] = "M24 clearance", [33] = "M30 clearance",
  [39] = "M36 clearance", [5.2] = "M6x0.75 tap drill", [8.8] = "M10x1.25 tap drill",
  [10.8] = "M12x1.25 tap drill", [12.5] = "M14x1.5 tap drill", [16.5] = "M18x1.5 tap drill",
  [11.8] = "G1/4 tap drill", [15.25] = "G3/8 tap drill", [24.5] = "G3/4 tap drill",
  [30.75] = "G1 tap drill",
}
local INCH_HINTS = {
  [1.78] = "#2-56 UNC tap drill", [2.26] = "#4-40 UNC tap drill", [2.71] = "#6-32 UNC tap drill",
  [3.45] = "#8-32 UNC tap drill", [3.8] = "#10-24 UNC tap drill", [4.04] = "#10-32 UNF tap drill",
  [5.11] = "1/4-20 UNC tap drill", [5.41] = "1/4-28 UNF tap drill",
  [6.53] = "5/16-18 UNC tap drill", [6.91] = "5/16-24 UNF tap drill",
  [7.94] = "3/8-16 UNC tap drill", [9.35] = "7/16-14 UNC tap drill",
  [9.92] = "7/16-20 UNF tap drill", [10.72] = "1/2-13 UNC tap drill",
  [11.51] = "1/2-20 UNF tap drill", [12.3] = "9/16-12 UNC tap drill",
  [14.68] = "5/8-18 UNF tap drill", [16.67] = "3/4-10 UNC tap drill",
  [17.46] = "3/4-16 UNF tap drill", [19.45] = "7/8-9 UNC tap drill", [2.44] = "#2 clearance",
  [2.95] = "#4 clearance", [3.26] = "#4 clearance", [3.66] = "#6 clearance",
  [4.31] = "#8 clearance", [4.5] = "#8 clearance", [4.98] = "#10 clearance",
  [6.76] = "1/4 clearance", [7.14] = "1/4 clearance", [8.2] = "5/16 clearance",
  [8.43] = "5/16 clearance", [8.73] = "5/16 clearance", [9.8] = "3/8 clearance",
  [10.08] = "3/8 clearance", [10.32] = "3/8 clearance", [13.1] = "1/2 clearance",
  [13.49] = "1/2 clearance", [16.27] = "5/8 clearance", [19.84] = "3/4 clearance",
  [26.19] = "1 clearance", [8.61] = "1/8-27 NPT tap drill", [11.11] = "1/4-18 NPT tap drill",
  [18.26] = "1/2-14 NPT tap drill", [23.42] = "3/4-14 NPT tap drill",
}

---What a hole of this diameter is most likely for, as "M8 tap drill" or "M6 clearance".
---@param diameter number
---@param inch? boolean the part is drawn in inches, so that inch threads are preferred
---@return string?
function threads.hint(diameter, inch)
  local hundredths = (diameter * 100 + 0.5) // 1
  local metric, unified = METRIC_HINTS[hundredths / 100], INCH_HINTS[hundredths / 100]
  if inch then return unified or metric end
  -- A whole number of tenths is a metric size, whatever inch drill lies near it.
  return metric or hundredths % 10 ~= 0 and unified or nil
end

return threads
