-- What the page needs to play a job's programs: the material before each setup, and the paths.
local lists = require "app.base.lists"
local moves = require "app.base.moves"
local stock = require "native.stock"

-- A picture needs no finer arcs, and no more columns of material, than these.
local CHORD, RAYS = 0.03, 40000
-- Lengths are sent as whole hundredths of a mm, which keeps the page small.
local STEPS_PER_MM = 100

---@param mm number
---@return integer
local function steps(mm) return math.floor(mm * STEPS_PER_MM + 0.5) end

---@param cut ProgramCut
---@param machine "mill"|"lathe"
---@return integer[] path x, y, z and 1 for a feed move, for each point
---@return Vector[] points
local function path_of(cut, machine)
  local path, points = {}, {}
  moves.trace(cut, machine, CHORD, function(_, to, feed)
    lists.append(path, { steps(to.x), steps(to.y), steps(to.z), feed and 1 or 0 })
    points[#points + 1] = vector(to.x, to.y, to.z)
  end)
  return path, points
end

---@param material any native.stock's
---@param setup ProgramSetup
---@return table grid whose `runs` each give a count of like rays, and then their stretches
local function waste_of(material, setup)
  local grid, runs, last = material:waste(setup), {}, nil
  for _, ray in ipairs(grid.rays) do
    local ends = lists.map(ray, steps)
    local text = table.concat(ends, " ")
    if text ~= last then runs[#runs + 1], last = lists.append({ 0 }, ends), text end
    runs[#runs][1] = runs[#runs][1] + 1
  end
  grid.rays, grid.runs = nil, runs
  return grid
end

---@param solid Solid
---@param job Programs
---@return table[] setups
return function(solid, job)
  local material, tools, setups = stock.new(solid, job.stock, RAYS), {}, {}
  for _, tool in ipairs(job.tools) do tools[tool.number] = tool end
  for number, setup in ipairs(job.setups) do
    local machine = setup.machine
    local shown = {
      origin = setup.origin, x = setup.x, z = setup.z, cuts = {}, name = setup.planned.machine.name,
      holding = lists.map(setup.holding,
        function(box) return { min = box.min, max = box.max } end),
      section = setup.section and { material = setup.section.material, part = setup.section.part },
      waste = not setup.section and waste_of(material, setup) or nil,
    }
    for i, cut in ipairs(setup.cuts) do
      local tool, path, points = tools[cut.tool.number], path_of(cut, machine)
      if machine == "mill" and job.setups[number + 1] then
        material:cut(setup, tool.cutter, points)
      end
      shown.cuts[i] = { title = cut.title or "", tool = tool.number, path = path,
        minutes = cut.cycle_minutes }
    end
    if setup.section then material:turn(setup, setup.section.after) end
    material:drop_loose()
    setups[number] = shown
  end
  material:release()
  return setups
end
