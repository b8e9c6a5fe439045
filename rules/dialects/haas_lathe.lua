-- How a program is worded for a Haas lathe. The steps that are not here are those of
-- fanuc_lathe.lua.
local dialect = { based_on = "fanuc_lathe" }

function dialect.start(program)
  local units = program.inches and "G20" or "G21"
  return { "%", ("O%05d"):format(program.number), units, "G18 G40 G80 G99", "G54" }
end

-- Both cycles are rigid with no M29.
local function rigid(code, hole)
  return { code .. " Z" .. hole.z .. " R" .. hole.retract .. " F" .. hole.pitch, "G80",
    "G00 Z" .. hole.start }
end

function dialect.tap(hole) return rigid("G84", hole) end

function dialect.left_tap(hole) return rigid("G184", hole) end

return dialect
