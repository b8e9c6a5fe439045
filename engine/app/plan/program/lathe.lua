-- The programs for a run of lathe setups (docs/turning-programs.md).
local Work = require "app.plan.program.lathe.work"
local jaws = require "app.plan.program.lathe.jaws"
local lists = require "app.base.lists"
local plane = require "app.plan.program.lathe.plane"
local run_passes = require "app.plan.program.lathe.passes"

---@class LatheProgram: Frame
---@field holding table[]
---@field section {material: LatheRing, part: LatheRing, after: LatheRing} for a picture
---@field cuts LatheCut[]

---@class LatheResult
---@field setups table<integer, LatheProgram> by id; none for one that cannot be held
---@field contour LatheRing? what is left, with the grooves of threads taken out
---@field frame Setup? in which that lies
---@field left string[]

---@param tooling Tooling
---@return table tool as a job lists it
local function job_tool(tooling)
  local tool, shape = tooling.tool, tooling.shape
  local name = tool.name .. (shape.note and ", " .. shape.note or "")
  if shape.outline then
    return { name = name, type = shape.outline.type, diameter = tool.diameter,
      cutter = shape.outline.cutter, body = shape.outline.body }
  end
  return { name = name, type = tool.type, insert = shape.insert, body = tooling.bodies }
end

---@param material LatheRing
---@param threads LatheBox[]
---@return LatheRing
local function without_threads(material, threads)
  local no_part = plane.rectangle(-2, 0, -1, 1)
  local work = require("native.lathe").new(material, no_part, {})
  for _, box in ipairs(threads) do
    work:try({ plane.rectangle(box[1], 0, box[3], 0.001) }, {}, 0,
      { { 0, box[4] }, { 0, box[2] } }, true)
    work:keep()
  end
  local contour = work:contour()
  work:release()
  return contour
end

---@param profile Profile?
---@param setup Setup
---@return string? why the part has no contour about the setup's axis
local function lack_of(profile, setup)
  if not (profile and profile.contours[1]) then return "the part's contour is not closed" end
  if not Work.is_on_axis(profile, setup) then return "it is not on the part's axis" end
end

---@param solid Solid
---@param plan Plan
---@param setups Setup[]
---@param context PlanContext
---@return LatheRun[]? runs one for each setup
---@return Setup? unheld else the first whose jaws would find too little to grip
local function run_setups(solid, plan, setups, context)
  local runs, put_off = {}, {}
  for i, setup in ipairs(setups) do
    local before = runs[i - 1] and runs[i - 1].work
    local material = not before and Work.raw(plan.stock, setup)
      or lists.map(before.material:contour(), Work.carrying(before.setup, setup))
    local other_end = lists.find(table.move(setups, i + 1, #setups, 1, {}),
      function(later) return dot(later.z, setup.z) < 0 end)
    local work = Work.new(plan, solid, setup, material, other_end)
    if not work then return nil, setup end
    work.is_rehearsal = context.is_rehearsal
    runs[i] = run_passes(work, context, put_off, setups[i + 1] ~= nil)
    put_off = runs[i].put_off
  end
  return runs
end

---@param runs LatheRun[]
---@param frame Setup
---@return LatheBox[]
local function threads_in(runs, frame)
  local boxes = {}
  for _, run in ipairs(runs) do
    local carry = Work.carrying(run.work.setup, frame)
    for _, box in ipairs(run.threads) do
      boxes[#boxes + 1] = plane.box { { carry { box[1], box[2] }, carry { box[3], box[4] } } }
    end
  end
  return boxes
end

---Where a setup cannot be held, the others are made again to take over what they can of its work.
---@param solid Solid
---@param plan Plan
---@param setups Setup[]
---@param context PlanContext
---@param left string[] added to
---@return LatheRun[]
local function run_what_can_be_held(solid, plan, setups, context, left)
  local unheld
  while true do
    setups = lists.filter(setups, function(setup)
      local lack = setup == unheld and "the jaws would find too little to grip"
        or lack_of(solid.profile, setup)
      left[#left + 1] = lack and ("setup %d is left out: %s"):format(setup.id, lack)
      return not lack
    end)
    local runs
    runs, unheld = run_setups(solid, plan, setups, context)
    if runs then return runs end
  end
end

---@param solid Solid
---@param plan Plan
---@param setups Setup[]
---@param add_tool fun(tool: table, source: Tool?): integer
---@param context PlanContext
---@return LatheResult
return function(solid, plan, setups, add_tool, context)
  require "app.settings.config.positive" "turning_programs"
  local result, tools = { setups = {}, left = {} }, {}
  local function numbered(tooling)
    local tool = job_tool(tooling)
    tools[tool.name] = tools[tool.name]
      or { number = add_tool(tool, tooling.tool), name = tool.name, type = tool.type,
        diameter = tool.diameter }
    return tools[tool.name]
  end
  local runs = run_what_can_be_held(solid, plan, setups, context, result.left)
  for _, run in ipairs(runs) do
    local work, setup = run.work, run.work.setup
    for _, cut in ipairs(run.cuts) do cut.tool = numbered(cut.tooling) end
    for _, operation in ipairs(run.undone) do
      result.left[#result.left + 1] = ("operation %d (%s): no safe way was found for the %s")
        :format(operation.id, operation.kind, operation.tool.name)
    end
    result.contour, result.frame = work.material:contour(), setup
    result.setups[setup.id] = { origin = setup.origin, x = setup.x, z = setup.z,
      holding = jaws.as_listed(work.holding), cuts = run.cuts,
      section = { material = work.before, part = work.part, after = result.contour } }
    work.material:release()
  end
  result.contour = runs[1] and without_threads(result.contour, threads_in(runs, result.frame))
  return result
end
