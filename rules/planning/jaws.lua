-- The two jaws of a vise, as boxes that close on some work from either side and reach up to `top`.
local JAW = { thickness = 15, below = 20, beyond = 5 } -- mm; it runs under and past the work

return function(work, top, names)
  local min, max, bottom = work.min, work.max, work.min.z - JAW.below
  local left, right = min.x - JAW.beyond, max.x + JAW.beyond
  return {
    { name = names[1], presses = { 0, -1, 0 },
      min = { left, max.y, bottom }, max = { right, max.y + JAW.thickness, top } },
    { name = names[2], presses = { 0, 1, 0 },
      min = { left, min.y - JAW.thickness, bottom }, max = { right, min.y, top } },
  }
end
