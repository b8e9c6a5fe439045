-- How a program is worded for a Haas mill. The steps that are not here are those of fanuc.lua.
-- Setting 40 must be RADIUS, as the tool table stores radii.
local dialect = { based_on = "fanuc" }

function dialect.start(program)
  local units = program.inches and "G20" or "G21"
  return { "%", ("O%05d"):format(program.number or 1), units, "G17 G40 G49 G80 G90 G94", "G54" }
end

function dialect.change_tool(tool)
  return {
    "G53 G00 Z0.",
    "T" .. tool.number .. " M06",
    "S" .. tool.rpm .. " M03",
    "G00 X" .. tool.x .. " Y" .. tool.y,
    "G43 H" .. tool.number .. " Z" .. tool.z,
    "M08",
  }
end

-- Tapping is rigid with no M29.
local function rigid(code, hole)
  return "G98 " .. code .. " X" .. hole.x .. " Y" .. hole.y .. " Z" .. hole.z
    .. " R" .. hole.retract .. " F" .. hole.feed
end

function dialect.tap(hole) return rigid("G84", hole) end

function dialect.left_tap(hole) return rigid("G74", hole) end

function dialect.finish() return { "G53 G00 Z0.", "M30", "%" } end

return dialect
