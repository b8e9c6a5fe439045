-- How a program is worded for a LinuxCNC mill. docs/dialects.md lists what each step is given.
-- Each returns a line, a list of lines, or nothing. Lengths and feeds come as text, ready to print.
-- To change it, copy it to dialects/ in your site's rules folder.
local dialect = { ending = "ngc", tool_table_file = "tool.tbl" }

-- The words of a move, for those values that it has: " X10. Y5. F300.0".
local function words(move)
  local text = ""
  for _, word in ipairs { { "X", move.x }, { "Y", move.y }, { "Z", move.z }, { "I", move.i },
    { "J", move.j }, { "K", move.k }, { "R", move.retract }, { "Q", move.peck },
    { "F", move.feed } } do
    if word[2] then text = text .. " " .. word[1] .. word[2] end
  end
  return text
end

function dialect.comment(text) return "(" .. text .. ")" end

function dialect.start(program)
  return {
    "%",
    program.inches and "G20" or "G21",
    "G17 G40 G49 G80 G90 G91.1 G94",
    "G54",
    -- Without a tolerance, LinuxCNC rounds corners as far as it needs to keep its speed.
    program.inches and "G64 P0.0004" or "G64 P0.01",
  }
end

-- It ends with the tool at the safe height, over the place where its work starts.
function dialect.change_tool(tool)
  return {
    "G53 G00 Z0.",
    "T" .. tool.number .. " M06",
    "S" .. tool.rpm .. " M03",
    "G00 X" .. tool.x .. " Y" .. tool.y,
    "G43 H" .. tool.number,
    "G00 Z" .. tool.z,
    "M08",
  }
end

function dialect.speed(spindle) return "S" .. spindle.rpm .. " M03" end

-- For a left-hand thread, after the spindle has been started the usual way.
function dialect.reverse(spindle) return { "M05", "S" .. spindle.rpm .. " M04" } end

function dialect.rapid(move) return "G00" .. words(move) end

function dialect.line(move) return "G01" .. words(move) end

function dialect.arc(move) return (move.clockwise and "G02" or "G03") .. words(move) end

-- G41.1 takes the diameter itself, so the cutter is offset by just what was checked for gouges.
-- To take it from the tool table instead, write "G41 D" .. move.number.
function dialect.compensate(move)
  return { (move.side == "left" and "G41.1" or "G42.1") .. " D" .. move.diameter,
    "G01" .. words(move) }
end

function dialect.end_compensation(move) return "G40 G01" .. words(move) end

function dialect.dwell(pause) return "G04 P" .. pause.seconds end

function dialect.drill(hole)
  if hole.dwell then return "G98 G82" .. words(hole) .. " P" .. hole.dwell end
  return "G98 " .. (hole.peck and "G83" or "G81") .. words(hole)
end

-- Boring and reaming feed out as well as in.
function dialect.bore(hole) return "G98 G85" .. words(hole) end

-- Rigid tapping, which needs an encoder on the spindle.
function dialect.tap(hole)
  return {
    "G80",
    "G00 X" .. hole.x .. " Y" .. hole.y,
    "G00 Z" .. hole.retract,
    "G33.1 Z" .. hole.z .. " K" .. hole.pitch,
    "G00 Z" .. hole.start,
  }
end

-- G33.1 follows the spindle, which `reverse` has turned backwards.
dialect.left_tap = dialect.tap

function dialect.end_drilling() return "G80" end

function dialect.end_tool() return { "M09", "M05" } end

function dialect.finish() return { "G53 G00 Z0.", "M30", "%" } end

-- Lengths are left out: they are measured on the machine.
function dialect.tool_table(table_of)
  local lines = {}
  for i, tool in ipairs(table_of.tools) do
    lines[i] = "T" .. tool.number .. " P" .. tool.number .. " D" .. tool.diameter
      .. " ;" .. tool.name
  end
  return lines
end

return dialect
