- rule: outer_diameter
  part: parts/turned/drive_shaft.stpZ
  count: 3
- rule: outer_diameter
  part: parts/turned/drive_shaft.stpZ
  count: 1
  with: { diameter: 30, length: 53 }
  why: one diameter across a keyway and a circlip groove
- rule: outer_diameter
  part: parts/turned/bobbin.stpZ
  count: 2
  with: { diameter: 40, length: 5 }
  why: collars of one size stay apart across a waist
- rule: outer_diameter
  part: parts/turned/eccentric.stpZ
  count: 2
  with: { diameter: 16 }
  why: and journals across a cam
- rule: outer_diameter
  part: parts/turned/hub.stpZ
  count: 1
  with: { diameter: 44, length: 28 }
  why: a hub is no boss
- rule: outer_diameter
  part: parts/turned/gear.stpZ
  count: 0
  with: { diameter: 32 }
  why: no lathe reaches the roots of teeth
- rule: outer_diameter
  part: parts/turned/cornered_plate.stpZ
  count: 0
  why: the corner radii and the boss of a plate are milled
- rule: outer_diameter
  part: parts/turned/clipped_plate.stpZ
  count: 0
  why: even where the corners are arcs of one circle

- rule: flat
  part: parts/turned/drive_shaft.stpZ
  count: 1
  with: { length: 15, width: 12, depth: 2 }
- rule: flat
  part: parts/turned/standoff.stpZ
  count: 6
  with: { length: 20 }
- rule: flat
  part: parts/turned/gear.stpZ
  count: 0
  why: the flank of a tooth is not open at both sides

- rule: shoulder
  part: parts/turned/drive_shaft.stpZ
  count: 4
  why: the walls of the groove and the flat are not among them
- rule: shoulder
  part: parts/turned/slotted_plug.stpZ
  count: 2
  with: { diameter: 20 }
  why: an end face that a slot cuts in two is one
- rule: shoulder
  part: parts/turned/bored_block.stpZ
  count: 0

- rule: turned_form
  part: parts/turned/ball_stud.stpZ
  count: 1
  with: { diameter: 10, length: 9 }
- rule: turned_form
  part: parts/turned/handle_as_splines.stpZ
  count: 1
  with: { diameter: 28, length: 40 }
- rule: turned_form
  part: parts/turned/drive_shaft.stpZ
  count: 0
  why: its only curves are diameters and a chamfer

- rule: relief
  part: parts/turned/drive_shaft.stpZ
  count: 1
  with: { diameter: 29 }
- rule: relief
  part: parts/turned/drive_shaft.stpZ
  count: 0
  with: { diameter: 28 }
  why: the circlip groove is at no shoulder

- rule: bore
  part: parts/turned/hub.stpZ
  count: 1
  with: { type: pocket, diameter: 50 }
- rule: bore
  part: parts/turned/hub.stpZ
  set: { turning.min_bore: 15 }
  count: 2
- rule: bore
  part: parts/turned/bored_block.stpZ
  count: 0
  why: a block is not turned

- rule: keyway
  part: parts/turned/drive_shaft.stpZ
  count: 1
  with: { type: pocket, width: 8, length: 25 }
- rule: keyway
  part: parts/turned/hub.stpZ
  count: 1
  with: { type: slot, width: 6 }
- rule: keyway
  part: parts/turned/slotted_plug.stpZ
  count: 0
  why: a screwdriver slot runs across the axis

- rule: flat
  part: parts/turned/standoff.stpZ
  count: 6
  with: { directions: 3 }
  why: the flats of a hexagon at the end of a part are cut from that end, or half from each

- rule: keyway
  part: parts/forms/splined_sleeve.stpZ
  count: 6
  why: neither a window nor a slot across the end is one

- rule: outer_diameter
  part: parts/rounds/broken_shaft.stpZ
  count: 1
  with: { diameter: 20, length: 20 }
  why: from the end face to the shoulder, over a chamfer and a fillet

- rule: outer_diameter
  part: parts/rounds/broken_shaft.stpZ
  count: 1
  with: { diameter: 30, length: 30 }

- rule: outer_diameter
  part: parts/rounds/island_in_face.stpZ
  count: 1
  with: { diameter: 24, directions: 1 }
  why: an island in a face is reached from that end only

- rule: flat
  part: parts/rounds/grooved_flat.stpZ
  count: 1
  with: { length: 26, depth: 3 }
  why: grooves do not part a flat

- rule: flat
  part: parts/rounds/grooved_flat.stpZ
  count: 0
  with: { length: 3 }
  why: a deep cut across the bar is a slot

- rule: tooth_gap
  part: parts/teeth/spur_gear.stpZ
  count: 12
  with: { type: slot, role: tooth_gap, shape: general, length: 10, hint: module 2 }

- { rule: tooth_gap, part: parts/teeth/ring_gear.stpZ, count: 10, with: { length: 8 } }
- { rule: tooth_gap, part: parts/teeth/knurled_screw.stpZ, count: 18, with: { shape: v } }

- rule: tooth_gap
  part: parts/teeth/knurled_screw.stpZ
  count: 0
  with: { hint: module 0.5 }
  why: its diameter fits that module, but its teeth are too shallow

- rule: tooth_gap
  part: parts/teeth/sprocket.stpZ
  count: 10
  with: { shape: round, floor_radius: 4.25 }
  why: its seats are no holes

- rule: tooth_gap
  part: parts/teeth/flanged_pulley.stpZ
  count: 0
  why: gaps with closed ends are left to the rules for slots

- { rule: tooth_gap, part: parts/teeth/octagon_head.stpZ, count: 0, why: flats have no depth }
- { rule: tooth_gap, part: parts/teeth/spur_gear.stpZ, count: 0, set: { turning.min_teeth: 13 } }

- rule: toothed_outline
  part: parts/turned/gear.stpZ
  count: 1
  with: { role: teeth, hint: 12 all round }

- { rule: toothed_outline, part: parts/teeth/octagon_head.stpZ, count: 0, why: it has no hollows }

- rule: outer_diameter
  part: parts/rounds/broken_shaft.stpZ
  set: { fillets.max_radius: 1 }
  with: { diameter: 20, length: 18.5 }
  why: a round too large for a fillet is a form of its own

- rule: tooth_gap
  part: parts/near_misses/slitted_disc.stpZ
  count: 10
  with: { hint: null }
  why: it is no gear

- rule: flat
  part: parts/near_misses/cut_bar.stpZ
  count: 1
  with: { length: 4, depth: 10 }
  why: with one wall it is a flat, however deep

- rule: relief
  part: parts/near_misses/grooved_post.stpZ
  count: 0
  why: the part is not turned

- rule: relief
  part: parts/turned/drive_shaft.stpZ
  set: { turning.max_relief_depth: 0.4 }
  count: 0

- rule: bore
  part: parts/turned/hub.stpZ
  count: 1
  why: the recess, and not the Ø20 hole

- rule: keyway
  part: parts/turned/drive_shaft.stpZ
  set: { turning.max_keyway_width: 0.2 }
  count: 0

- rule: keyway
  part: parts/turned/drive_shaft.stpZ
  set: { turning.max_keyway_depth: 0.4 }
  count: 0

- rule: keyway
  part: parts/turned/slotted_plug.stpZ
  set: { turning.max_keyway_depth: 2 }
  count: 0
  why: it is cut into the end

- rule: keyway
  part: parts/near_misses/cut_bar.stpZ
  count: 0
  why: it runs across the bar

- { rule: flat, part: parts/near_misses/slotted_hub.stpZ, count: 0, why: it is the wall of a slot }

- { rule: tooth_gap, part: parts/teeth/helical_gear.stpZ, count: 9, with: { length: 8 } }

- rule: flat
  part: parts/recesses/eased_tang.stpZ
  count: 2
  with: { length: 15, depth: 7 }
  why: it is chamfered at its end, and so is its shoulder
