-- The word `milling_pass`: one kind of cut in a mill's program (docs/programs.md).
local word = { kind = "milling_programs" }

word.fields = {
  method = { "string", required = true,
    one_of = { "face", "levels", "slopes", "undercuts", "holes" } },
  where = { "function" },
  tools = { "table" },
  most_tools = { "number" },
  least_area = { "number" },
  planned_tools_above = { "number" },
  corner_share = { "number" },
  larger_tool_share = { "number" },
  larger_tool_saves = { "number" },
  rough = { "table" },
  finish = { "table" },
  planned = { "function" },
  for_hole = { "function" },
}

word.case_fields = { tolerances = "path", tools = "path" }

-- The least and the most of each number in `rough` and `finish`.
local RANGES = {
  depth = { 0.005, 10 }, stepover = { 0.005, 1 }, lead = { 0, 5 }, leave = { 0, 50 },
  leave_floor = { 0, 50 }, slope_step = { 0.05, 100 }, ramp = { 0.2, 45 }, scallop = { 0.001, 1 },
  steep = { 5, 80 }, engagement = { 0.05, 1 }, loops = { 0.2, 5 }, return_feed = { 1, 20 },
}

---@param stage table
---@param field string
---@param refuse fun(text: string, field: string?)
local function check_stage(stage, field, refuse)
  local sorted, suggest = require "app.base.sorted", require "app.base.suggest"
  for key, value in sorted.pairs(stage) do
    local range = RANGES[key]
    if key == "leaves" then
      if type(value) ~= "function" then
        refuse('"leaves" must be a function of an operation.', field)
      end
    elseif not range then
      refuse(('"%s" has no "%s".%s Choose from leaves, %s.'):format(field, key,
        suggest.hint(tostring(key), RANGES), suggest.list(sorted.keys(RANGES))), field)
    elseif not (math.type(value) and value >= range[1] and value <= range[2]) then
      refuse(('"%s" must be a number from %g to %g.'):format(key, range[1], range[2]), field)
    end
  end
end

---@param rule Declaration
---@param field string
---@param refuse fun(text: string, field: string?)
local function check_engagement(rule, field, refuse)
  local stage = rule[field] or {}
  if stage.engagement and rule.method ~= "levels" and rule.method ~= "face" then
    refuse('only the methods "levels" and "face" take an "engagement".', field)
  elseif not stage.engagement and (stage.loops or stage.return_feed) then
    refuse(('"%s" does nothing without an "engagement" to keep to; add one, such as 0.6.')
      :format(stage.loops and "loops" or "return_feed"), field)
  elseif stage.loops and stage.engagement <= (stage.stepover or 0) then
    refuse('"engagement" must be more than "stepover", or every path would need loops.', field)
  end
end

---@param rule Declaration
---@param refuse fun(text: string, field: string?)
function word.prepare(rule, refuse)
  if rule.method == "holes" then
    if not rule.planned == not rule.for_hole or rule.tools or rule.rough or rule.finish then
      refuse('the method "holes" takes "planned" or "for_hole", and no tools or stages.', "method")
    end
    return
  elseif rule.method == "undercuts" then
    if not (rule.planned and rule.finish) or rule.tools or rule.rough then
      refuse('the method "undercuts" takes "planned" and "finish", and no tools.', "method")
    end
  elseif rule.planned or rule.for_hole then
    refuse(('the method "%s" takes its tools from "tools".'):format(rule.method), "method")
  elseif not (rule.tools and type(rule.tools[1]) == "table") then
    refuse('"tools" must be a list, such as { { type = "end_mill" } }.', rule.tools and "tools")
  elseif not (rule.rough or rule.finish) then
    refuse 'give "rough", "finish" or both, to say how it cuts.'
  elseif rule.rough and rule.method ~= "face" and rule.method ~= "levels" then
    refuse(('the method "%s" only finishes; remove "rough".'):format(rule.method), "rough")
  end
  for _, field in ipairs { "rough", "finish" } do
    check_stage(rule[field] or {}, field, refuse)
    check_engagement(rule, field, refuse)
  end
end

---@param rule Declaration
function word.verify(rule)
  local types = require("app.settings.config").values.tool_types
  for _, request in ipairs(rule.tools or {}) do
    local name = tostring(type(request) == "table" and request.type)
    if not types[name] then
      require("app.host.rules.declare").refuse(rule, ('there is no type of tool "%s".%s')
        :format(name, require("app.base.suggest").hint(name, types)), "tools")
    end
  end
end

---One result for each cut.
---@param part_path string
---@param case table
---@return table[]
function word.results(part_path, case)
  local context, found = require("app.plan.planner").prepare(case), {}
  for _, solid in ipairs(require("app.import.load").part(part_path).solids) do
    for number, setup in ipairs(require("app.plan.program")(solid, context, part_path).setups) do
      for _, cut in ipairs(setup.cuts) do
        found[#found + 1] = { rule = cut.rule, setup = number, tool = cut.tool.name }
      end
    end
  end
  return found
end

return word
