-- How a program is worded for a Fanuc lathe with G-code system A. The steps that are not here are
-- those of fanuc.lua. X is a diameter, and a feed is for each turn. The paths allow for the nose
-- radius, so there is no G41 or G42, and nothing for a tool table to hold.
local dialect = {
  based_on = "fanuc", drill = false, bore = false, end_drilling = false, tool_table = false,
}

function dialect.start(program)
  local units = program.inches and "G20" or "G21"
  return { "%", ("O%04d"):format(program.number), units, "G18 G40 G80 G99", "G54" }
end

function dialect.speed(spindle)
  if spindle.surface_speed then
    return { "G50 S" .. spindle.rpm, "G96 S" .. spindle.surface_speed .. " M03" }
  end
  return { "G97 S" .. spindle.rpm .. " M03" }
end

-- The slide leaves in X and then in Z, and comes back the other way, to pass the tailstock.
function dialect.change_tool(tool)
  if tool.number > 99 then
    error("a lathe's T word has two digits for the tool; renumber tool " .. tool.number
      .. " in the tool list")
  end
  local lines = { "G28 U0.", "G28 W0.", ("T%02d%02d"):format(tool.number, tool.number) }
  for _, line in ipairs(dialect.speed(tool)) do table.insert(lines, line) end
  table.insert(lines, "G00 Z" .. tool.z)
  table.insert(lines, "G00 X" .. tool.x .. " M08")
  return lines
end

function dialect.thread(move) return "G32 X" .. move.x .. " Z" .. move.z .. " F" .. move.pitch end

function dialect.tap(hole)
  return {
    "G00 Z" .. hole.retract,
    "M29 S" .. hole.rpm,
    "G84 Z" .. hole.z .. " F" .. hole.pitch,
    "G80",
    "G00 Z" .. hole.start,
  }
end

-- Each builder has its own code for rigid tapping backwards, so this needs a floating holder.
function dialect.left_tap(hole)
  return {
    "(LEFT-HAND TAP IN A FLOATING HOLDER)",
    "G00 Z" .. hole.retract,
    "G32 Z" .. hole.z .. " F" .. hole.pitch .. " M05",
    "M03",
    "G32 Z" .. hole.retract .. " F" .. hole.pitch,
    "G00 Z" .. hole.start,
  }
end

function dialect.finish() return { "G28 U0.", "G28 W0.", "M30", "%" } end

return dialect
