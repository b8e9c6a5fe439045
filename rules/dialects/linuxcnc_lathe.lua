-- How a program is worded for a LinuxCNC lathe. The steps that are not here are those of
-- linuxcnc.lua. X is a diameter, and a feed is for each turn. The paths allow for the nose radius.
local dialect = { based_on = "linuxcnc", drill = false, bore = false, end_drilling = false }

function dialect.start(program)
  return {
    "%",
    program.inches and "G20" or "G21",
    "G18 G7 G40 G80 G90 G91.1 G95",
    "G54",
    program.inches and "G64 P0.0002" or "G64 P0.005",
  }
end

function dialect.speed(spindle)
  if spindle.surface_speed then
    return "G96 D" .. spindle.rpm .. " S" .. spindle.surface_speed .. " M03"
  end
  return "G97 S" .. spindle.rpm .. " M03"
end

-- The slide leaves in X and then in Z, and comes back the other way, to pass the tailstock.
function dialect.change_tool(tool)
  return {
    "G53 G00 X0.",
    "G53 G00 Z0.",
    "T" .. tool.number .. " M06",
    "G43 H" .. tool.number,
    dialect.speed(tool),
    "G00 Z" .. tool.z,
    "G00 X" .. tool.x,
    "M08",
  }
end

function dialect.thread(move) return "G33 X" .. move.x .. " Z" .. move.z .. " K" .. move.pitch end

function dialect.tap(hole)
  return {
    "G00 Z" .. hole.retract,
    "G33.1 Z" .. hole.z .. " K" .. hole.pitch,
    "G00 Z" .. hole.start,
  }
end

-- G33.1 follows the spindle, which `reverse` has turned backwards.
dialect.left_tap = dialect.tap

function dialect.finish() return { "G53 G00 X0.", "G53 G00 Z0.", "M30", "%" } end

return dialect
