-- The lines of a price: `featrules quote`. They are worked out from the highest priority down, so
-- a margin can see what has come before. Prices and times are under "quote" in config.yaml, and a
-- machine's rate for an hour is under "machines".
needs "sheet/quotes.lua"
local settings = config.quote

local function cost_of(minutes, rate) return minutes * rate / 60 end

local function is_outside(machine) return settings.outside[machine.type] ~= nil end

local function counted(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

local function spoken(name) return (name:gsub("_", " ")) end

-- Each machine with its share of a list of setups or of work, in the order of first use.
local function by_machine(list, is_wanted)
  local shares, by_name = {}, {}
  for _, item in ipairs(list) do
    local machine = item.machine
    if is_wanted(machine) then
      if not by_name[machine.name] then
        by_name[machine.name] = { machine = machine }
        table.insert(shares, by_name[machine.name])
      end
      table.insert(by_name[machine.name], item)
    end
  end
  return shares
end

local function is_in_house(machine) return not is_outside(machine) end

local function sum(list, field)
  local total = 0
  for _, item in ipairs(list) do total = total + item[field] end
  return total
end

-- Indexing to another side needs no new clamping.
local function clampings(setups)
  local count = 0
  for _, setup in ipairs(setups) do
    if not setup.is_indexed then count = count + 1 end
  end
  return count
end

quote_line "material" {
  summary = "The stock by its mass, with a share for offcuts",
  group = "material",
  priority = 100,
  where = function(job) return job.stock end,
  cost = function(job)
    local price = settings.material_prices[job.material]
    if not (price and job.stock_mass) then
      return { missing = ("%s has no price; add it to %s"):format(job.material,
        price and "parts.densities" or "quote.material_prices") }
    end
    local mass = job.stock_mass * (1 + settings.offcuts)
    return { each = mass * price,
             basis = (mass < 100 and "%.3g kg at %g" or "%.0f kg at %g"):format(mass, price) }
  end,
}

quote_line "bought_in" {
  summary = "A screw or the like, at its listed price",
  group = "material",
  priority = 95,
  where = function(job) return job.bought end,
  cost = function(job)
    local price = settings.bought_prices[job.bought]
      or settings.bought_prices[job.bought:gsub(" ", "_")]
      or settings.bought_prices[job.bought:match "%S*$"]
    if price then return { each = price } end
    return { missing = ("%s has no price; add it to quote.bought_prices"):format(job.bought) }
  end,
}

quote_line "programming" {
  summary = "Programming and proving, once for the job",
  group = "setup",
  priority = 90,
  where = function(job) return #job.setups > 0 end,
  cost = function(job)
    local times = settings.programming
    local minutes = times.setup * #job.setups + times.tool * sum(job.setups, "tools")
    return { once = cost_of(minutes, times.rate), minutes_once = minutes,
             basis = ("%g min once, at %g"):format(minutes, times.rate) }
  end,
}

quote_line "setting_up" {
  summary = "Fitting the holding and setting the tools of each machine, once for the batch",
  group = "setup",
  priority = 80,
  cost = function(job)
    local lines, times = {}, settings.setting_up
    for _, setups in ipairs(by_machine(job.setups, is_in_house)) do
      local machine, tools = setups.machine, sum(setups, "tools")
      local minutes = times.clamping * clampings(setups) + times.tool * tools
      table.insert(lines, {
        heading = "Set-up: " .. spoken(machine.name),
        once = cost_of(minutes, machine.rate), minutes_once = minutes,
        basis = ("%s%s: %g min once, at %g"):format(counted(clampings(setups), "clamping"),
          tools > 0 and ", " .. counted(tools, "tool setting") or "", minutes, machine.rate),
      })
    end
    return lines
  end,
}

quote_line "cycle_time" {
  summary = "The plan's minutes on each machine, with loading and changing tools",
  group = "cycle",
  priority = 70,
  cost = function(job)
    local lines, times = {}, settings.handling
    for _, work in ipairs(by_machine(job.work, is_in_house)) do
      local machine = work.machine
      local setups = by_machine(job.setups,
        function(other) return other.name == machine.name end)[1]
        or {}
      local own = sum(work, "minutes")
      local handling = times.loading * clampings(setups)
        + times.tool_change * sum(setups, "tool_changes")
      table.insert(lines, {
        heading = "Cycle: " .. spoken(machine.name),
        each = cost_of(own + handling, machine.rate), minutes_each = own + handling,
        basis = handling > 0
          and ("%.1f min and %.1f of handling, at %g"):format(own, handling, machine.rate)
          or ("%.1f min at %g"):format(own, machine.rate),
      })
    end
    return lines
  end,
}

quote_line "tool_wear" {
  summary = "Cutters wear by the minute, and some cost extra at each use",
  group = "cycle",
  priority = 60,
  where = function(job) return #job.tools > 0 end,
  cost = function(job)
    local minutes, extra = 0, 0
    for _, work in ipairs(job.work) do
      if work.tool then minutes, extra = minutes + work.minutes, extra + work.tool.cost end
    end
    return { each = cost_of(minutes, settings.tool_wear) + extra,
             basis = ("%.1f min of cutting at %g"):format(minutes, settings.tool_wear) }
  end,
}

quote_line "outside_work" {
  summary = "Work that is sent out, with its least charge and its carriage",
  group = "outside",
  priority = 50,
  cost = function(job)
    local lines = {}
    for _, work in ipairs(by_machine(job.work, is_outside)) do
      local machine = work.machine
      local terms = settings.outside[machine.type]
      local each = cost_of(sum(work, "minutes"), machine.rate)
      table.insert(lines, {
        heading = "Outside: " .. spoken(work[1].note or work[1].kind),
        once = math.max(each * job.pieces, terms.least_charge) + terms.carriage,
        basis = ("%.2f each, at least %g; carriage %g"):format(each, terms.least_charge,
          terms.carriage),
      })
    end
    return lines
  end,
}

quote_line "unplanned_work" {
  summary = "A guess for what the plan leaves undone, which the quote says that it is",
  group = "other",
  priority = 40,
  where = function(job)
    local left = job.left_undone
    return left.unplanned + left.unfinished + left.unrecognised > 0
  end,
  cost = function(job)
    local left, guess = job.left_undone, settings.unplanned
    local things = {}
    for what, count in pairs(left) do
      local noun = what .. (what == "unrecognised" and " face" or " feature")
      if count > 0 then table.insert(things, counted(count, noun)) end
    end
    local minutes = guess.feature * (left.unplanned + left.unfinished)
      + guess.face * left.unrecognised
    return {
      each = cost_of(minutes, guess.rate), minutes_each = minutes,
      basis = ("a guess: %g min at %g"):format(minutes, guess.rate),
      missing = table.concat(things, ", ") .. "; `featrules plan` says which and why",
    }
  end,
}

quote_line "margin" {
  summary = "A share on top of all the costs",
  group = "margin",
  priority = -100,
  where = function() return settings.margin > 0 end,
  cost = function(job)
    return { once = settings.margin * job.so_far.all,
             basis = ("%g%% on the costs"):format(100 * settings.margin) }
  end,
}
