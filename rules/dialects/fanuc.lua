-- How a program is worded for a Fanuc mill and its like. The steps that are not here are those of
-- linuxcnc.lua. The offset D of the end mill's number must hold its radius.
local dialect = { based_on = "linuxcnc", ending = "nc", tool_table_file = "offsets.nc" }

local OFFSETS_PROGRAM = "O0999"

local function milliseconds(seconds) return ("%.0f"):format(1000 * tonumber(seconds)) end

local function cycle(code, hole)
  return "G98 " .. code .. " X" .. hole.x .. " Y" .. hole.y .. " Z" .. hole.z
    .. " R" .. hole.retract .. (hole.peck and " Q" .. hole.peck or "")
    .. (hole.dwell and " P" .. milliseconds(hole.dwell) or "") .. " F" .. hole.feed
end

function dialect.comment(text) return "(" .. text:upper():gsub("[_?:]", " ") .. ")" end

function dialect.start(program)
  local units = program.inches and "G20" or "G21"
  return { "%", ("O%04d"):format(program.number or 1), units, "G17 G40 G49 G80 G90 G94", "G54" }
end

function dialect.change_tool(tool)
  return {
    "G91 G28 Z0.",
    "T" .. tool.number .. " M06",
    "S" .. tool.rpm .. " M03",
    "G90 G00 X" .. tool.x .. " Y" .. tool.y,
    "G43 H" .. tool.number .. " Z" .. tool.z,
    "M08",
  }
end

function dialect.compensate(move)
  return (move.side == "left" and "G41" or "G42") .. " D" .. move.number
    .. " G01 X" .. move.x .. " Y" .. move.y .. " F" .. move.feed
end

function dialect.dwell(pause) return "G04 P" .. milliseconds(pause.seconds) end

function dialect.drill(hole)
  return cycle(hole.dwell and "G82" or hole.peck and "G83" or "G81", hole)
end

-- M29 makes the tapping rigid until the cycle ends.
local function rigid(code, hole)
  if hole.first then return { "M29 S" .. hole.rpm, cycle(code, hole) } end
  return cycle(code, hole)
end

function dialect.tap(hole) return rigid("G84", hole) end

function dialect.left_tap(hole) return rigid("G74", hole) end

function dialect.finish() return { "G91 G28 Z0.", "G90", "M30", "%" } end

-- A program that stores each cutter's radius. Lengths are measured on the machine.
function dialect.tool_table(table_of)
  local lines = { "%", OFFSETS_PROGRAM, table_of.inches and "G20" or "G21" }
  for _, tool in ipairs(table_of.tools) do
    table.insert(lines, "G90 G10 L12 P" .. tool.number .. " R" .. tool.radius .. " "
      .. dialect.comment(tool.name))
  end
  table.insert(lines, "M30")
  table.insert(lines, "%")
  return lines
end

return dialect
