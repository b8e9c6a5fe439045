-- What chamfers and fillets have in common: they come in runs, and are cut from the faces they
-- join.
local access = require "shapes.access"
local gathering = require "shapes.gathering"
local lie = require "shapes.lie"
local sets = require "shapes.sets"
local terms = require "shapes.terms"
local turned = require "shapes.turned"

term "are_one_size" {
  summary = "The sizes along a run differ a little where the faces that it joins are not square",
  means = function(size, other) return near(size, other, 0.02) end,
}

local function is_piece_of(face, piece)
  return terms.close_enough(face, piece, math.max(face.area, piece.area))
    and (not face.normal or lie.in_sight(face, piece))
end

term "run_of_edges" {
  summary = "The free faces that carry a chamfer or a fillet on, with pieces "
    .. "that other cuts parted",
  means = function(first, seen, belongs)
    return gathering.run(first, seen, belongs, is_piece_of)
  end,
}

-- So many faces of a run are asked for the ways to it.
local FACES_ASKED = 4

term "ways_to_run" {
  summary = "Along a short run, or square to a face that it joins; a lathe reaches any on its axis",
  means = function(run)
    local faces, solid = run.faces, run.faces[1].solid
    if solid.profile and turned.is_on_axis(run) then return turned.directions(run) end
    local first, last, own = {}, {}, faces[2] and sets.of(faces)
    for _, face in ipairs(run.joins) do last[#last + 1] = face.normal end
    for i = 1, math.min(#faces, FACES_ASKED) do
      local face, axis = faces[i], faces[i].axis
      if axis then
        local is_long = face.surface == "cylinder"
          and face.length > config.recesses.max_reach * 2 * run.size
        table.insert(is_long and last or first, axis)
        table.insert(is_long and last or first, -axis)
      end
      for _, other in ipairs(own and face:neighbours "rounded" or {}) do
        if not own[other] then last[#last + 1] = other.normal end
      end
    end
    -- The side of a cutter follows a straight run; one that stands upright is cut with the outline.
    local along = faces[1].normal and lie.common_axis(sets.joined(faces, run.joins))
    if along then last[#last + 1], last[#last + 2] = along, -along end
    local up = terms.lies_flat(solid) and terms.upward(solid)
    if up and #lie.along(faces, up) == #faces then first = sets.joined({ up, -up }, first) end
    local found = access.among(faces, sets.joined(first, last))
    return found[1] and found or access.from_sides(faces)
  end,
}

term "runs_by_side" {
  summary = "Runs up to a size, with their directions; one that no side sees whole is split",
  means = function(runs, largest)
    local found = {}
    for _, run in ipairs(runs) do
      run.directions = run.size <= largest and terms.ways_to_run(run)
      if run.directions and (run.directions[1] or not run.faces[2]) then
        found[#found + 1] = run
      elseif run.directions then
        for _, side in ipairs(access.by_side(run.faces)) do
          found[#found + 1] = {
            faces = side.faces, size = run.size, angle = run.angle, convex = run.convex,
            directions = { side.direction },
          }
        end
      end
    end
    return found
  end,
}
