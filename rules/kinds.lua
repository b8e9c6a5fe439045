-- What kind of part a solid is. The first rule that fits decides, and a solid that none fits is
-- milled. The limits are under "kinds" and "turning" in config.yaml.
local moulding = require "shapes.moulding"
local sheets = require "shapes.sheets"

local sheet_limits, shaped_limits = config.kinds.sheet, config.kinds.shaped
local turned_if = { table.unpack(config.turning.turned_if) }

-- A shell with no flat is rolled if it is thin and well open. Otherwise it is a split bush.
local function is_rolled(bend, thickness)
  return bend.radius >= sheet_limits.min_rolled_radius * thickness
    and bend.angle <= sheet_limits.max_rolled_angle
end

local function has_long_bend(sheet)
  for _, bend in ipairs(sheet.bends) do
    local is_long = bend.length >= sheet_limits.min_bend_length * sheet.thickness
    if is_long and (bend.legs[1] or is_rolled(bend, sheet.thickness)) then return true end
  end
  return false
end

-- A louvre or a dimple is small beside its panel. A shape that fills it is drawn, or turned.
local function has_pressing(sheet)
  for _, form in ipairs(sheet.forms) do
    local is_small = form.length * form.width < form.faces[1].solid.area / 8
    if form.hollow and form.enclosed and is_small then return true end
  end
  return false
end

solid_kind "folded_sheet" {
  summary = "Of one thickness, with bends or formed features; a flat plate or a tube is not",
  kind = "sheet",
  priority = 30,
  where = function(solid)
    local thickness = sheets.bent_thickness(solid)
    local sheet = thickness and thickness <= sheet_limits.max_thickness
      and sheets.folded_share(solid) >= sheet_limits.min_folded and sheets.of(solid)
    return sheet
      and sheet.uneven <= sheet_limits.max_uneven
      and not sheet.closed
      and (has_long_bend(sheet) or has_pressing(sheet))
  end,
}

solid_kind "round_body" {
  summary = "Round enough about one axis to be made from bar",
  kind = "turned",
  priority = 20,
  where = function(_, axis)
    for _, line in ipairs(turned_if) do
      local is_round_enough = axis.roundness >= line.roundness
      if is_round_enough and (line.turned_share <= 0 or axis.turned_share >= line.turned_share) then
        return true
      end
    end
  end,
}

solid_kind "drafted_body" {
  summary = "Its walls lean and its edges are rounded, so that it can leave a mould or a die",
  kind = "shaped",
  priority = 12,
  where = function(solid)
    return #solid.faces >= shaped_limits.min_faces
      and moulding.rounded_share(solid) >= shaped_limits.min_rounded
      and moulding.drafted_share(solid, shaped_limits.max_draft) >= shaped_limits.min_drafted
  end,
}

solid_kind "sculptured_body" {
  summary = "Much of it is free-form",
  kind = "shaped",
  priority = 11,
  where = function(solid) return moulding.is_sculptured(solid, shaped_limits.min_sculptured) end,
}

solid_kind "faceted_body" {
  summary = "A mesh of triangles that was saved as a solid",
  kind = "shaped",
  priority = 10,
  where = function(solid)
    return #solid.faces >= shaped_limits.min_facets
      and moulding.facets(solid) >= math.max(shaped_limits.min_facets, #solid.faces / 2)
  end,
}
