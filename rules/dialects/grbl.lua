-- How a program is worded for Grbl. The steps that are not here are those of linuxcnc.lua.
-- Grbl has no cycles, so holes are written as plain moves; nor has it cutter compensation or a
-- tool table. The machine must have been homed.
local dialect = {
  based_on = "linuxcnc", ending = "gcode",
  drill = false, bore = false, end_drilling = false,
  compensate = false, end_compensation = false, tool_table = false,
}

-- A little below the top of the travel, where the homing switch is.
local function go_to_top(inches) return inches and "G53 G00 Z-0.04" or "G53 G00 Z-1." end

function dialect.start(program)
  return { program.inches and "G20" or "G21", "G17 G40 G49 G80 G90 G94", "G54" }
end

-- The program stops for the tool to be changed by hand, and its length to be set.
function dialect.change_tool(tool)
  return {
    go_to_top(tool.inches),
    "T" .. tool.number,
    "M00 (Put in tool " .. tool.number .. " and set its length)",
    "S" .. tool.rpm .. " M03",
    "G04 P3.",
    "G00 X" .. tool.x .. " Y" .. tool.y,
    "G00 Z" .. tool.z,
    "M08",
  }
end

-- Nothing ties the feed to the spindle, so the tap needs a floating holder.
local function floating(hole, backward, forward)
  return {
    "G00 X" .. hole.x .. " Y" .. hole.y,
    "G00 Z" .. hole.retract,
    "G01 Z" .. hole.z .. " F" .. hole.feed,
    backward,
    "G01 Z" .. hole.retract,
    forward,
    "G00 Z" .. hole.start,
  }
end

function dialect.tap(hole) return floating(hole, "M04", "M03") end

function dialect.left_tap(hole) return floating(hole, "M03", "M04") end

function dialect.finish(program) return { go_to_top(program.inches), "M30" } end

return dialect
