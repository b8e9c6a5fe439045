-- The report as one HTML file: engine/app/report/viewer, three.js and the part's data.
local call = require "app.base.call"
local fail = require "app.base.fail"
local file = require "native.file"
local make_room = require "app.base.make_room"
local native = require "native.picture"
local panels = require "app.report.panels"
local markup = require "app.base.markup"
local path = require "app.base.path"
local picture = require "app.report.picture"
local subject = require "app.report.subject"
local views = require "app.report.views"
local write_content = require "app.report.content"

local page = {}

-- They share one scope, and main.js starts them once the panels have been added.
local SCRIPTS = { "dom", "model", "shaders", "strokes", "camera", "gestures", "section", "scene",
  "stage", "framing", "selection", "details", "search", "features", "legend", "toolbar", "tabs",
  "printing" }

---@param name string
---@return string
local function viewer_path(name)
  return path.join(call.home, "engine/app/report/viewer/" .. name)
end

---@param name string
---@return string
local function source(name)
  local text, problem = file.read_text(viewer_path(name))
  return text or fail.call("%s; featrules is not fully installed", problem)
end

---@return string scripts
---@return string styles
local function code()
  local scripts, styles = {}, { source "page.css", source "print.css" }
  for i, name in ipairs(SCRIPTS) do scripts[i] = source(name .. ".js") end
  for _, panel in ipairs(panels.all()) do
    local stem = "panels/" .. panel.name
    scripts[#scripts + 1] = source(stem .. ".js")
    if file.kind(viewer_path(stem .. ".css")) then styles[#styles + 1] = source(stem .. ".css") end
  end
  scripts[#scripts + 1] = source "main.js"
  return table.concat(scripts, "\n"), table.concat(styles, "\n")
end

---What a page shows.
---@class Showing
---@field title string
---@field subjects Subject[]
---@field choices Choices
---@field colouring Colouring
---@field job Job
---@field marks {title: string, headings: string[], none: string}? of the list, if it has marks

---For mail programs and browsers that run no scripts or have no WebGL.
---@param showing Showing
---@return string
local function still_picture(showing)
  local small = setmetatable({ width = 800, height = 600 }, { __index = showing.choices })
  return native.base64(picture.draw(showing.subjects, small, showing.colouring, showing.title))
end

---@param showing Showing
---@param write fun(text: string) takes each piece of the page
function page.write(showing, write)
  for _, drawn in ipairs(showing.subjects) do make_room(drawn.solid) end
  local fillings = { title = markup.escaped(showing.title), picture = still_picture(showing) }
  fillings.scripts, fillings.styles = code()
  local function weigh(face) return showing.colouring:weight_of(face) end
  for _, drawn in ipairs(showing.subjects) do
    subject.pack(drawn, views.resolve(showing.choices.views[1], drawn, weigh))
  end
  local template = source "page.html"
  for text, key in template:gmatch "(.-){{(%l+)}}" do
    write(text)
    if key == "data" then
      write_content(showing, write)
    else
      write(key == "three" and native.three_js() or fillings[key])
    end
  end
  write(template:match ".*}}(.*)$")
end

return page
