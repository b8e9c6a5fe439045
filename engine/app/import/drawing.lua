-- From a DXF drawing to a solid (docs/drawings.md).
--
-- 1. sheet: lines are split where they cross. An outline with its islands is one figure.
-- 2. main_view: the axes are the lines about which a figure is symmetric, at any angle. One with an
--    end view in line with it ranks first, and then the one with the longest centre line.
-- 3. layout: a figure of the same length is a second side view. A round one is an end view or a
--    section if it is in line with an axis or has one of the part's diameters. Its hidden circles
--    tell first angle from third; otherwise drawing.projection does.
-- 4. reading: the body is the smallest spun shape that holds all the side views, and rules cut it.
-- 5. choice: the solid of each likely axis is projected back onto the sheet, and the best is kept.
local brep_writer = require "app.import.brep_writer"
local choice = require "app.import.drawing.choice"
local damage = require "app.import.damage"
local fail = require "app.base.fail"
local listing = require "app.import.drawing.listing"
local rules = require "app.host.rules"
local sheets = require "app.import.drawing.sheet"

rules.load("drawing")

local drawing = {}

---@class Rebuilt
---@field step StepWriter
---@field warnings string[]
---@field csg table[]?
---@field sheet Sheet? set as soon as it is known, for tracing a drawing that is refused
---@field drawing Drawing? likewise
---@field comparison Comparison? likewise

---@param bytes string
---@param path string
---@param options {scale: number?, thickness: number?}
---@param result table filled in step by step
---@return Rebuilt result
function drawing.rebuild(bytes, path, options, result)
  local sheet = sheets.read(bytes, path, options)
  result.sheet, result.warnings = sheet, sheet.warnings
  if options.thickness then
    result.step, result.csg, result.comparison =
      require("app.import.extruded").from_sheet(sheet, options.thickness)
  else
    local best = choice.best(sheet)
    result.drawing, result.comparison = best.drawing, best.comparison
    if best.failure then fail.raise(best.failure) end
    result.step, result.csg = brep_writer.step({ best.brep }, sheet.name), listing.csg(best.drawing)
  end
  damage.refuse_faulty(result.step, path)
  return result
end

---@param bytes string
---@param path string
---@param options table
---@return StepWriter
---@return string[] warnings
function drawing.to_step(bytes, path, options)
  local result = drawing.rebuild(bytes, path, options, {})
  return result.step, result.warnings
end

return drawing
