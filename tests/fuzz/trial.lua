-- A command that through_plan.py adds to a copy of the product. It plans one part with each of many
-- tool lists, bend tables, tolerance files or rule files, and is started only once.
local plan = require "app.cli.commands.plan"
local rules = require "app.host.rules"

return {
  summary = "plan a part with each input as the value of an option or a setting",
  usage = "FILE...",
  options = { { name = "as", value = "OPTION" }, { name = "part", value = "PART" } },
  rules = plan.rules,
  formats = { { name = "json" } },
  file = function(path, job)
    local call, load = require "app.base.call", require "app.import.load"
    if call.options.as == "rules" then
      rules.choose { add_rules = { path } }
      rules.load(table.unpack(plan.rules))
    elseif call.options.as:find "%." then
      require("app.settings.config").override({ [call.options.as] = path }, path, 1)
    else
      call.options[call.options.as] = path
    end
    plan.prepare(call)
    job.part = load.part(call.options.part)
    job.solid = job.part.solids[1]
    return { sheet = plan.formats[1].write(plan.solid(job.solid, job), job) }
  end,
}
