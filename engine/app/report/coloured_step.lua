-- The part as STEP, with each feature's faces in its colour and under its name.
local fail = require "app.base.fail"
local file = require "native.file"
local host = require "native.host"
local input = require "native.input"
local lists = require "app.base.lists"
local load = require "app.import.load"
local make_room = require "app.base.make_room"
local restyle = require "app.write.restyled_step"
local units = require "app.base.units"
local wording = require "app.base.wording"

---@param solid Solid
---@param colouring Colouring
---@return FaceGroup[]
local function groups_of(solid, colouring)
  make_room(solid)
  local unit = units.of(solid)
  local shown = lists.filter(solid.faces,
    function(face) return not colouring.chosen or colouring.chosen[face] end)
  local function owner_of(face) return colouring.owners[face] or solid end
  return lists.map(lists.groups(shown, owner_of), function(faces)
    local feature = colouring.owners[faces[1]] --[[@as Feature?]]
    local size = feature and wording.size(feature, unit) or ""
    return {
      name = feature and ("%s %d%s"):format(wording.name(feature), feature.id,
        size ~= "" and ": " .. size or "") or "unrecognised",
      colour = colouring:paint_of(faces[1]).colour, solid = solid.id,
      ids = lists.flattened(lists.map(faces, function(face) return face.ids end)),
    }
  end)
end

---@param showing Showing
---@return string rest of the answer
return function(showing)
  local place = showing.job.path
  if not select(2, file.identity(place)) then
    fail.input("%s: coloured STEP needs to read the part twice; save it in a file first", place)
  end
  local content = load.kind(place) == "step" and input.open(place)
    or input.written_by((load.to_step(place)))
  local groups = lists.flattened(lists.map(showing.subjects,
    function(subject) return groups_of(subject.solid, showing.colouring) end))
  if not restyle(content, groups, host.answer) then
    fail.input("%s: its data has no end (ENDSEC); export it again", place)
  end
  return ""
end
