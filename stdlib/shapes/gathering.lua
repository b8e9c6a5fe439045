-- Gathers faces into the cuts that made them, when other cuts have parted them into pieces.
local sets = require "shapes.sets"
local walks = require "shapes.walks"

local gathering = {}

---Some faces that one cut made.
---@class Gathered
---@field faces Face[] its faces
---@field is_absorbed boolean? its faces have gone to another cut

---Moves all the faces of another cut into this one.
---@param cut Gathered
---@param other Gathered
---@param cut_of table<Face, Gathered> the cut that each face is in. It is kept up to date
function gathering.absorb(cut, other, cut_of)
  local faces, added = cut.faces, other.faces
  for i = 1, #added do
    faces[#faces + 1], cut_of[added[i]] = added[i], cut
  end
  other.is_absorbed = true
end

---@param cut Gathered
---@param cut_of table<Face, Gathered>
---@param agree function
---@param continues function
local function absorb_pieces(cut, cut_of, agree, continues)
  local faces, done, verdicts = cut.faces, 0, nil
  while done < #faces do
    done = done + 1
    local pieces = walks.pieces_of(faces[done])
    for i = 1, #pieces do
      local piece = pieces[i]
      if cut_of[piece] ~= cut and not (piece.feature or sets.reading_of(piece)) then
        local other = cut_of[piece] or { faces = { piece } }
        verdicts = verdicts or {}
        if verdicts[other] == nil then verdicts[other] = agree(faces, other.faces) or false end
        if continues(faces[done], piece, verdicts[other], cut, other) then
          gathering.absorb(cut, other, cut_of)
          verdicts = nil
        end
      end
    end
  end
end

---Joins the cuts that are pieces of one. Wherever a face of one cut lies on the same surface as a
---free face outside it, `continues` is asked whether to take that piece in, with the cut that it is
---in.
---@param cuts Gathered[]
---@param cut_of table<Face, Gathered> the cut that each face is in. It is kept up to date
---@param agree fun(faces: Face[], others: Face[]): any compares the faces of two cuts. It is asked
---once for each pair, and its answer is handed to `continues`
---@param continues fun(face: Face, piece: Face, agree: any, cut: Gathered, other: Gathered): any
function gathering.join_pieces(cuts, cut_of, agree, continues)
  for i = 1, #cuts do
    if not cuts[i].is_absorbed then absorb_pieces(cuts[i], cut_of, agree, continues) end
  end
end

---Follows a run of free faces from its first, both across their edges and on to other pieces of
---their surfaces.
---@param first Face
---@param seen table<Face, true> a set of faces to keep out of. The faces of the run are added to it
---@param belongs fun(face: Face, from: Face): any says whether a neighbour carries the run on
---@param is_piece fun(face: Face, piece: Face): any says whether a piece of a face's surface does
---@return Face[]
function gathering.run(first, seen, belongs, is_piece)
  local run, done = { first }, 0
  seen[first] = true
  while done < #run do
    done = done + 1
    local face = run[done]
    local around, pieces = face:neighbours(), walks.pieces_of(face)
    for i = 1, #around do
      local other = around[i]
      if not (seen[other] or other.feature) and belongs(other, face) then
        run[#run + 1], seen[other] = other, true
      end
    end
    for i = 1, #pieces do
      local piece = pieces[i]
      if not (seen[piece] or piece.feature) and is_piece(face, piece) then
        run[#run + 1], seen[piece] = piece, true
      end
    end
  end
  return run
end

return gathering
