# The shipped configuration. Leave this file alone: a site's config.yaml, --config FILE and
# --set KEY=VALUE override single keys (docs/configuration.md). Lengths are mm, angles degrees.

# The rule files of each kind. Their order does not matter: stages and priorities decide.
rules:
  recognition:
    - bosses.lua
    - chamfers.lua
    - compounds.lua
    - concavity.lua
    - fillets.lua
    - grooves.lua
    - holes.lua
    - lettering.lua
    - patterns.lua
    - pockets.lua
    - slots.lua
    - steps.lua
    - surfaces.lua
    - tapers.lua
    - threads.lua
    - turning.lua
    - undercuts.lua
  planning:
    - planning/operations.lua
    - planning/operations_drilling.lua
    - planning/operations_forms.lua
    - planning/operations_holes.lua
    - planning/operations_milling.lua
    - planning/operations_turning.lua
    - planning/precedences.lua
  checks:
    - checks.lua
  drawing:
    - drawing/bores.lua
    - drawing/conventions.lua
    - drawing/cross_holes.lua
    - drawing/end_views.lua
    - drawing/flats.lua
    - drawing/keyways.lua
    - drawing/notches.lua
    - drawing/pitch_holes.lua
  solids:
    - kinds.lua
  # How faces are read as outline, bosses and recesses. They stay in force with --rules.
  readings:
    - readings
    - chamfers.lua
    - concavity.lua
    - fillets.lua
    - steps.lua
    - surfaces.lua
  revisions:
    - office/revisions.lua
  turning_programs:
    - turning_programs/passes.lua
  hole_charts:
    - office/hole_charts.lua
  parts:
    - office/parts.lua
  likeness:
    - office/likeness.lua
  milling_programs:
    - milling_programs/passes.lua
  unfolding:
    - sheet/allowances.lua
  quotes:
    - office/quotes.lua
  # Further files or folders, of any kind. Everything in a site's rules/ folder loads by itself.
  add: []
  # The names of rules to switch off. `featrules rules` lists them.
  disable: []

# When rules take two things for the same: near(), parallel(), coaxial() and the like.
tolerance:
  length: 0.002  # mm
  angle: 0.05    # degrees

# What one input may use before it is given up; the others still run. Seconds are processor time.
limits:
  seconds: 20                 # for each input
  seconds_per_megabyte: 5     # more for each megabyte of its file, unpacked
  megabytes: 256              # of memory for the rules
  megabytes_per_megabyte: 20  # more for each megabyte of its file
  loading_seconds: 3          # for reading all the rule files

holes:
  min_sweep: 200               # how far round its axis a wall must go to be a hole
  max_gap: 5                   # bores in line are one hole across this many diameters of air
  max_shallow_diameter: 40     # a wider recess is a pocket, if it is also shallow:
  shallow_ratio: 0.5           # less deep than this share of its diameter
  min_countersink: 0.6         # a narrower cone at the mouth is only a chamfer
  min_countersink_ratio: 0.15  # and so is one narrower than this share of the hole's diameter
  small_diameter: 2.5          # in a smaller through hole, min_countersink shrinks in step
  min_thread_turns: 1.25       # a wall too short for so many turns gets no hint of a thread
  min_screw_sweep: 300         # a hole whose wall goes less far round gets no hint of a thread

tapers:
  min_sweep: 200           # how far round its axis a cone must go
  max_slender_angle: 30    # included; a steeper cone may be a countersink or a chamfer
  min_slender_length: 0.4  # in diameters; a shorter cone in a hole is one of its segments
  max_chamfer: 5           # a steep cone with both legs this short is a chamfer
  max_chamfer_share: 0.12  # and so is a larger one at 45 degrees, up to this share of its diameter

grooves:
  min_sweep: 200          # how far round its axis a groove must go
  max_outer_width: 12     # a wider waist on a shaft is a turned diameter
  min_island_height: 0.5  # a share of the rim's; a thin, lower pin in a face groove is a boss
  belt_angles: [32, 40]   # the least and greatest angle between the flanks of a V-belt groove
  # The width of each belt section's groove at the rim, for the hint.
  belt_widths: { SPZ: 9.7, SPA: 12.7, SPB: 16.3, SPC: 22 }

threads:
  min_turns: 1  # a shorter helix is no thread
  max_depth: 0.95  # x the pitch; deeper is a spring, or the slit of a flexible coupling

# Pockets, slots, steps and bosses.
recesses:
  max_draft: 7   # a wall may lean back this far
  max_rim: 3     # a chamfer or round this deep on a rim counts toward the depth
  max_gap: 5     # pieces in line are one feature across this many times their size
  max_open: 0.4  # a pocket may have lost this share of its wall to other cuts
  max_reach: 4   # a second way in counts if the cut is then at most this many widths deep
  max_breach: 0.12       # a whole shape stays a pocket with this share of its rim open to the outside
  max_hidden: 0.5        # a floor with more than this share under an overhang is out of reach
  max_floor_slope: 45    # a curved or sloping floor leans this far at most
  min_turn: 35           # flat faces that turn less from one another are a bend, not a recess
  min_size: 0.01         # anything shallower or narrower is a slip of the model
  min_outside_sweep: 100 # a round that goes this far round is the outside of the part
  max_seal_width: 0.2    # a channel round an island is a seal groove up to this share of its width

bosses:
  min_turn: 179  # at the edge of a face, the face must go this far round a boss

# What is cut with the outline, and so is no slot or step.
outline:
  max_height: 0.7    # a part lies flat if it is no higher than this share of its length
  max_slot_width: 3  # a notch between two facing sides is a slot up to this many times its height

slots:
  max_slit: 6           # two flat faces this close, with no floor between them, are a saw cut
  max_floor_ratio: 1.5  # walls on a floor this many times wider than their gap make no slot
  min_bolt_slot: 2      # a square notch this many times longer than the part is thick is cut from above
  max_form_faces: 5     # a section with more sides and corners is no form cutter's
  notch:  # a formed slot is only a notch if it is shorter than these multiples of steps.min_length
    v_or_round: 1  # right through a plate
    general: 2     # the same, for any other section
    in_a_rib: 0.5  # anywhere
  dovetail:  # between floor and wall; cutters come in 45 to 80 degrees
    min_angle: 44
    max_angle: 81

steps:
  min_length: 0.3   # a notch through a plate thinner than this share of its size is outline
  max_slender: 12   # a corner cut that is longer than this many widths is a stopped chamfer
  max_turn: 150     # two walls that turn further than this from one another make no step
  max_sweep: 135    # nor does a round wall that goes further round

chamfers:
  max_size: 10        # of the longer leg; a larger one is a sloping face
  max_inside_size: 4  # in an inside corner; a larger one is a wall

fillets:
  max_radius: 25  # a larger round is part of the outline
  max_sweep: 135  # and so is one that turns further

lettering:
  min_letters: 3         # in one text
  min_shapes: 2          # unlike outlines among them
  min_stencil_shapes: 4  # the same, where they are cut right through
  max_depth: 1.5         # of engraving, or the height of raised letters
  max_height: 25         # of one letter
  max_spacing: 3         # from one letter to the next, in letter heights
  logo:  # letters that run into one another
    min_sides: 10     # of each stroke
    max_depth: 3
    max_stroke: 0.33  # the width of its line, as a share of its height

patterns:
  min_count: 3         # of like features
  tolerance: 0.02      # how far a member may be from its place
  sure_count: 5        # so many at even spacing are no coincidence; only more may have gaps
  max_missing: 0.25    # the share of its places that may be empty
  min_hole_sweep: 300  # a hole whose wall goes less far round is a corner relief, and in none

# Turned parts (docs/turning.md). Roundness is how much of its circle a part fills, seen along the
# axis with a rubber band round it: 1 for a shaft, 0.83 for a hexagon, 0.64 for a square.
# Turned share is how much of its outside, end faces apart, is already round about the axis.
turning:
  # A part is turned if it reaches both figures of any line.
  turned_if:
    - { roundness: 0.93, turned_share: 0 }    # shafts, discs, gears
    - { roundness: 0.82, turned_share: 0.1 }  # a stud on a hexagon
    - { roundness: 0.61, turned_share: 0.5 }  # a shaft with a square head
  max_off_centre: 0.2     # how far the axis may pass from the part's middle, as a share of its size
  tolerance: 0.005        # how far lines and arcs may stray from a spline; a wider gap is a warning
  min_bore: 25            # a hole on the axis that is wider than this is a bore
  max_relief_depth: 2     # a deeper groove at the foot of a shoulder is no relief
  min_teeth: 8            # so many like gaps round the axis are the teeth of a gear or a knurl
  max_keyway_width: 0.5   # as a share of the diameter that it is cut into
  max_keyway_depth: 1     # in widths; a deeper one is for a cotter or a screwdriver, or a slit
  bar:  # for the contour and for the plan
    diameter_allowance: 1  # the least that is turned off the diameter
    length_allowance: 3    # for facing both ends
    diameters: [3, 4, 5, 6, 8, 10, 12, 14, 15, 16, 18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50, 55,
                60, 65, 70, 75, 80, 90, 100, 110, 120, 130, 140, 150, 160, 180, 200, 220, 250, 300]
    # In inches, for parts that are drawn in inches.
    inch_diameters: [0.125, 0.1875, 0.25, 0.3125, 0.375, 0.5, 0.625, 0.75, 0.875, 1, 1.125, 1.25,
                     1.375, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 10, 12]

# Sheet metal (docs/sheet-metal.md). A limit "in thicknesses" is multiplied by the sheet's own.
sheet:
  k_factor: 0.44    # where the neutral layer lies, as a share of the thickness from the inside
  din_6935: false   # true takes each bend's K-factor from DIN 6935 instead
  # The shop's own trials, which come before both. A row is, for example,
  # { thickness: 2, radius: 2, angle: 90, deduction: 3.6 }, or has allowance or k_factor instead.
  bend_table: []
  bend_table_file: "" # or a CSV file with those columns, saved from a spreadsheet
  collar_pilot: 0.6   # an extruded hole is cut in the blank at this share of its bore
  min_hem_angle: 170  # a bend that turns this far is a hem, if its inside radius is at most
  max_hem_radius: 1.5 # so many thicknesses
  min_curl_angle: 200 # a bend that turns this far, and is no hem, is curled in a tool of its own
  max_jog: 3          # in thicknesses: the longest flat between the two bends of a jog
  max_relief: 4       # in thicknesses; a wider notch beside a bend is just part of the outline
  max_dimple: 30      # a wider round pressing is an emboss
  checks:  # all in thicknesses
    hole_to_bend: 1.5   # the least gap from an opening to where a bend starts
    hole_to_edge: 1     # and to the edge of the blank
    hole_diameter: 0.8  # a smaller hole is drilled, and not cut
    flange: 4           # the shortest flange, measured outside
    radius: 0.5         # the least inside radius
    relief_width: 0.4   # a narrower relief is only a slit
  # The press brake's tools, as the corners of their sections in mm, with y upward.
  brake:
    punches:  # in the order of choice, each with its tip at zero; either way round may be used
      - name: straight
        section: [[0, 0], [5, 5.4], [5, 70], [13, 80], [13, 120], [30, 120], [30, 900], [-30, 900],
                  [-30, 120], [-13, 120], [-13, 80], [-5, 70], [-5, 5.4]]
      - name: gooseneck
        section: [[0, 0], [42, 45], [42, 90], [13, 120], [30, 120], [30, 900], [-30, 900],
                  [-30, 120], [-13, 120], [-13, 100], [20, 70], [20, 35], [-3, 8], [-3, 3.2]]
    die: [[-8, 0], [8, 0], [8, -60], [30, -60], [30, -900], [-30, -900], [-30, -60], [-8, -60]]
    opening: 8        # of the die's V, in thicknesses
    max_angle: 135    # a hem is bent this far, and then flattened
    own_tools: [jog, curl, rolled]  # bends of these roles have tools of their own, and are not tried
  web: 5  # between neighbouring blanks on the sheet
  times:  # careful starting values, for mild steel
    laser:  # mm/min, up to each thickness
      - { up_to: 1, speed: 9000 }
      - { up_to: 2, speed: 5000 }
      - { up_to: 3, speed: 3300 }
      - { up_to: 5, speed: 2300 }
      - { up_to: 8, speed: 1600 }
      - { up_to: 12, speed: 1100 }
    pierce_seconds: 0.4  # for each mm of thickness
    load_seconds: 15     # a blank's share of loading the sheet, and picking it out
    engrave_seconds: 10  # for one text
    form_seconds: 5      # for one formed feature
    hole_seconds: 12     # to tap, drill, ream or countersink one hole
    bend_seconds: 20     # for one stroke, with turning the part
  prices:  # beside the machines' rates, in their currency
    metre: 0.1               # of laser cut, for each mm of thickness
    pierce: 0.02             # for each start of a cut
    bend_setting_minutes: 3  # once for the batch, for each bend

# Reading DXF drawings (docs/drawings.md). Names match in any letter case; * stands for any text.
drawing:
  tolerance: 0.005  # points this close are one point
  gap: 0.1  # a line that stops this far short of another, or past it, is taken to meet it
  projection: first  # first or third angle, where the hidden lines do not tell
  # A line is hidden, or a centre line, if its line type or its layer is named here. Any other line
  # type with gaps goes by its pattern: even dashes are hidden, long and short ones a centre line.
  hidden_line_types: ["*dashed*", "*hidden*", "divide*", "dot*", "*verdeckt*", acad_iso02w100,
                      acad_iso03w100, acad_iso07w100]
  hidden_layers: ["*hidden*", "hid", "*verdeckt*"]
  centre_line_types: ["*center*", "*centre*", "dashdot*", "*mitte*", acad_iso04w100,
                      acad_iso08w100, acad_iso10w100]
  centre_layers: ["center", "centre", "*center*line*", "*centre*line*", "*center*mark*", axes, axis,
                  "*mittellinie*", cl]
  # Lines of these types, and everything on these layers, are no part of the shape.
  ignored_line_types: ["phantom*"]
  ignored_layers: [defpoints, "dim*", "*dimension*", "*bemassung*", "text*", "note*", "annotation*",
                   "title*", "border*", "construction*", "*viewport*"]
  # In a flat part, what is on these layers is bent or marked, and is not cut.
  marking_layers: ["*bend*", "*fold*", "*biege*", "*engrav*", "*gravur*", "etch*", "mark", "marks",
                   "marking*", "markier*", "scrib*", "score*", "iv_tangent*", "iv_*center*"]
  # A note like one of these shows that a drawing is of a flat blank, so it is not spun.
  bend_notes: ["up *°*", "down *°*", "nach oben *°*", "nach unten *°*", "*bend up*", "*bend down*",
               "*bend line*", "*flat pattern*"]
  # In a flat part, a circle round a hole is a counterbore's rim if it is no wider than this, in mm
  # and in diameters of the hole.
  widest_counterbore: { diameter: 40, ratio: 2.5 }
  largest_mark: 8  # beside a flat part with notes, a smaller outline is a figure or an arrowhead
  largest_likely: 6000  # a larger drawing is warned of, if its header's unit is not the mm
  least_symmetry: 0.6  # the share of a view's outline that must mirror about the axis
  most_unexplained: 0.4  # the share of the side views' lines beyond which no solid is made
  thread_depth: { share: 0.33, most: 3.7 }  # a thread line's greatest depth: of the radius; in mm
  deepest_ring: 5  # times its width; a ring recess that is deeper and this narrow is a thread
  largest_socket: 28  # across its corners, for a hexagon socket that no end view shows
  # Where no view shows a keyway's depth: the depth for each key width, from DIN 6885.
  keyway_depths:
    - { width: 2, depth: 1.2 }
    - { width: 3, depth: 1.8 }
    - { width: 4, depth: 2.5 }
    - { width: 5, depth: 3 }
    - { width: 6, depth: 3.5 }
    - { width: 8, depth: 4 }
    - { width: 10, depth: 5 }
    - { width: 12, depth: 5 }
    - { width: 14, depth: 5.5 }
    - { width: 16, depth: 6 }
    - { width: 18, depth: 7 }
    - { width: 20, depth: 7.5 }
    - { width: 22, depth: 9 }
    - { width: 25, depth: 9 }
    - { width: 28, depth: 10 }

# How `featrules sequence` searches (docs/sequence.md).
sequence:
  effort: 1  # the work spent where the optimum cannot be proved; 1 is about half a second
  seed: 1    # another seed searches along another way

# How the targets of a tolerance file are matched (docs/tolerances.md).
tolerances:
  near: 1     # "near x, y, z" means no further than this from the target
  size: 0.02  # a size in a target may differ by this much from the model's

# The words that tool lists use (docs/tool-lists.md). Letter case, spaces and hyphens do not matter,
# and where several names fit, the longest is taken.
tool_words:
  # Other names for each of tool_types, with commas between them.
  types:  # open: add your own
    spot_drill: spotting drill, spot, nc spot, anbohrer
    centre_drill: center drill, combination drill, zentrierbohrer
    drill: twist drill, drill bit, jobber, stub drill, tap drill, u drill, bohrer, spiralbohrer,
           foret, сверло
    counterbore: cbore, spot face, spotfacer, flachsenker
    countersink: csk, csink, kegelsenker, senker
    reamer: ream, reibahle, alésoir, развертка, развёртка
    tap: gewindebohrer, gewindeformer, taraud, метчик
    boring_head: fine bore, rough bore
    face_mill: shell mill, fly cutter, facing cutter, planfräser, messerkopf
    end_mill: slot drill, em, flat, square end, bull nose, bull nose end mill, corner radius end mill,
              rougher, ripper, router bit, milling cutter, keyway cutter, schaftfräser, fräser,
              langlochfräser, fraise, фреза
    ball_mill: ball, ball nose, ball end, ball end mill, ball nose end mill, ball nose slot drill,
               ball nose cutter, bn end mill, kugelfräser, radiusfräser
    chamfer_mill: chamfer, chamfer end mill, v bit, v cutter, engraver, engraving, fasenfräser
    corner_rounder: corner rounding, corner rounding end mill, corner round, radius mill,
                    radius cutter
    slot_cutter: t slot, t slot cutter, slot mill, woodruff, keyseat cutter, side and face cutter
    slitting_saw: saw, slitter
    dovetail_cutter: dovetail, dovetail end mill
    thread_mill: thread cutter, gewindefräser
    turning_tool: turning, turning general, lathe tool, facing tool
    boring_bar: turning boring
    grooving_tool: grooving, turning grooving, groove tool
    inside_grooving_tool: internal grooving, internal grooving tool, id grooving
    face_grooving_tool: face grooving
    threading_tool: threading, turning threading
    parting_tool: parting, part off, cut off
  # A type that the configuration lacks is read as this one.
  stand_ins: { centre_drill: spot_drill, slitting_saw: slot_cutter }  # open: add your own
  # Things that a tool list may hold, but that no plan uses. They are passed over.
  unused: probe, edge finder, indicator, holder, chuck, no tool, empty, laser, plasma, waterjet,
          lollipop mill, form mill, tapered mill, tapered end mill, taper reamer, step drill, gauge
  materials:
    hss: high speed steel, hssco, hsse, hssg, hssr, hsspm, cobalt, m2, m35, m42, pm, ti coated,
         tool steel, high carbon tool steel, carbon steel
    carbide: solid carbide, vhm, hm, hartmetall, tungsten, wc, insert, indexable, cermet, pcd, cbn,
             diamond, ceramic, ceramics, sialon

# Process plans (docs/planning.md).
planning:
  material: steel  # one of `materials`; --material and a tolerance file overrule it
  tool_list: ""    # a YAML or CSV file to use in place of `tools`, as --tools gives one
  effort: 0.05     # as sequence.effort
  seed: 1          # as sequence.seed
  costs:  # for each part made, in the currency of the machines' rates
    machine_change: 15  # moving to another machine, on top of a setup
    setup_change: 10    # clamping the part another way
    tool_change: 0.5    # changing the tool, with a share of setting it
    indexing: 0.2       # turning to another side in one clamping, on a rotary axis or a lathe
  # A plan's times come from a rehearsal of its programs (docs/cycle-times.md), unless the part has
  # more faces than this or more pieces in its turned contour, or more solids are planned from its
  # file. With 0 faces there is none.
  rehearsal: { faces: 1000, contour: 100, solids: 20 }
  tool_choices: 3  # a cut may take any of so many sizes of tool, so that features can share one
  # The types of work place that the whole part goes to, in order. Remove one to skip its work.
  before_cutting: [saw]
  after_cutting: [bench, furnace, grinder, coating, inspection]
  stock:  # what the shop buys (rules/planning/stock.lua); a larger piece is rounded up to 10
    thicknesses: [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80]
    widths: [10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 100]  # of blocks
    hexagons: []       # hexagon bars, across their flats, as in [13, 17, 19]
    tubes: []          # tubes, each as its diameter and its bore: [[50, 30], [63, 40]]
    side_allowance: 1  # the least stock on each side of a block, or of a tube's wall
  holding:  # how work is held (rules/planning/holding.lua)
    grip: 4            # how much of the work's height the jaws of a vise usually take,
    least_grip: 1.2    # and the least that will do
    clearance: 1       # between a jaw and the nearest cut
    vise_opening: 300  # wider work is clamped on a plate
    tab_width: 4       # of the bridges that hold work too thin for jaws
    clamp_margin: 30   # the stock round such a part, for a cutter and the clamps
    chuck_grip: 25     # the length of a chuck's jaws
    billet_grip: 10    # the spare length by which a sawn billet is held
    overhang: 5        # work that stands out more diameters than this needs a centre or a steady
    centre_holes: false  # a centre hole may be drilled where the model shows none
    together_within: 0.02  # features located to each other this closely are cut in one setup
    holder_wall: 7     # a tool's holder is this much wider than its shank, on each side
  # The closest that each kind of work holds: ISO 286 grade, Ra in micrometres, geometric tolerance.
  holds:  # open: add your own kinds
    drill:       { grade: 10, roughness: 1.6, geometric: 0.03 }
    counterbore: { grade: 10, roughness: 1.6, geometric: 0.03 }
    ream:        { grade: 7, roughness: 0.8, geometric: 0.01 }
    bore:        { grade: 6, roughness: 0.8, geometric: 0.005 }
    face:        { grade: 7, roughness: 0.8, geometric: 0.01 }
    mill:        { grade: 7, roughness: 0.8, geometric: 0.01 }
    turn:        { grade: 6, roughness: 0.8, geometric: 0.005 }
    groove:      { grade: 7, roughness: 0.8, geometric: 0.01 }
    grind:       { grade: 4, roughness: 0.1, geometric: 0.002 }
  # What --treatment may ask for: the type of work place, and the minutes of it that one part costs.
  treatments:  # open: add your own. Close surfaces are ground after one that `hardens`.
    harden:         { place: furnace, minutes: 10, hardens: true }
    case_harden:    { place: furnace, minutes: 15, hardens: true }
    stress_relieve: { place: furnace, minutes: 5 }
    anodise:        { place: coating, minutes: 5 }
    black_oxide:    { place: coating, minutes: 3 }
    zinc_plate:     { place: coating, minutes: 4 }
    paint:          { place: coating, minutes: 6 }
  times:  # of the work between machines (rules/planning/whole_part.lua)
    handling: 0.5        # minutes to pick a part up and put it down, at each work place
    sawing: 3000         # mm² a minute in steel; other materials by their hss speed
    deburring: 1500      # mm of edge a minute
    measuring: 0.5       # minutes for each tolerance
    grinding: 1500       # mm² a minute
    grinding_setting: 3  # minutes to dress the wheel and find each surface
  # Where cost and precedences leave a choice, a setup runs in this order: kinds, or stage and kind.
  usual_order: [rough face, face, rough turn, rough mill, counterbore, spot, drill, mill, turn,
                bore, finish face, finish mill, finish turn, groove, countersink, chamfer,
                finish bore, ream, tap, thread, part]
  facing_allowance: 1     # stock on a flat face
  finishing_allowance: 0.3  # what roughing leaves, on each side
  fine:  # a surface needs a finishing cut of its own if any of these is asked, or less
    grade: 9         # ISO 286 grade of its size
    roughness: 1.6   # Ra, micrometres
    geometric: 0.03  # geometric tolerance
  holes:
    drill_within: 0.1        # a drill may differ by this from an untoleranced hole,
    drill_within_share: 0.02 # and by no more than this share of its diameter
    undersize_share: 0.06    # one that another tool follows may be smaller by this share
    peck_above: 4            # peck when deeper than this many diameters
    max_spot_depth: 2        # of the mark that starts a drill
    max_entry_angle: 5       # a face that is further from square gets a flat for the drill
    pilot_above: 20          # drill a pilot hole first when wider than this
    pilot_ratio: 3           # the drill is this many times as wide as its pilot,
    max_pilot_depth: 16      # unless the pilot would be more than this many diameters deep
    mill_pilot_above: 2      # drill a milled hole first when deeper than this many diameters
    entry:  # the hole that is drilled for an end mill or a boring tool to enter
      share: 0.9             # of the finished diameter
      for_milling: 20        # the widest
      for_boring: 32         # the widest
    widest_tool:  # that goes into a hole, as a share of its diameter
      end_mill: 0.9
      ball_mill: 0.95
      thread_mill: 0.75
      boring_bar: 0.8
    ream_up_to: 20           # wider fine holes are bored
    ream_finest_grade: 7     # finer holes are bored
    ream_allowance: { up_to_3: 0.1, up_to_12: 0.2, wider: 0.25 }  # on the diameter
    tap_by_hint: false       # tap every hole whose diameter is that of a tap drill
    tap_run_out: 3           # pitches left unthreaded at the bottom of a blind hole
    usual_countersink: 11    # a countersink up to this wide is used for any mouth,
    countersink_ratio: 2.5   # and a wider one up to this many times the mouth's diameter
    bore_cones_from: 12      # a lathe bores the countersink of a hole this wide
  milling:
    usual_cutter: 20         # the widest end mill to use, but for clearing wide areas,
    wide_area_share: 0.25    # where it may be this share of the side of a square of that area
    corner_cutter: 6         # the end mill that clears sharp inside corners as far as it can
    least_roughing: 300      # mm³; a further cutter is not loaded to rough less than this
    usual_ball: 12           # the widest ball mill to use on slopes
    one_cut:  # untoleranced work is not roughed first if it is no larger in either way
      width: 4
      depth: 1.5
    rough_slopes:  # an end mill clears the way for a ball mill or a form tool where there is more
      depth: 2               # of a slope
      edge_depth: 6          # of a chamfer or a blend
      room: 3                # between the walls

# The machines and other work places. A part fits a mill or drill if its stock does, in some
# position. A place with no spindle needs only a type and a rate.
machines:  # open: add your own, or remove one with null
  mill:
    type: mill                # mill, drill, lathe, or the type of a work place
    rotary_axes: 0            # 1 or 2 if it can index the work to other sides (3+2)
    rate: 75                  # cost of an hour
    max_rpm: 10000            # spindle
    rapid: 20000              # mm/min
    approach_seconds: 3       # moving to each operation and away
    travel: [1600, 900, 800]  # the largest part
  drill: { type: drill, rate: 45, max_rpm: 3000, rapid: 3000, approach_seconds: 20,
           travel: [2000, 800, 600] }
  lathe:
    type: lathe
    rate: 65
    max_rpm: 4000
    rapid: 15000
    approach_seconds: 2
    swing: 500    # the largest diameter
    length: 1000  # the longest part
    bar: 65       # parts up to this diameter are turned from bar and parted off
    driven_rpm: 0  # the speed of its driven tools, if it has any
  saw: { type: saw, rate: 35 }
  bench: { type: bench, rate: 40 }
  furnace: { type: furnace, rate: 30 }
  grinder: { type: grinder, rate: 80 }
  coating: { type: coating, rate: 30 }
  inspection: { type: inspection, rate: 55 }
  laser: { type: laser, rate: 90 }
  punch: { type: punch, rate: 70 }
  tapping_arm: { type: tapper, rate: 45 }  # taps, reams and countersinks flat blanks
  press_brake: { type: brake, rate: 60 }

# Cutting data: rules of thumb for estimates, not tried in metal (docs/planning.md says what was
# checked). Replace them by your tool supplier's.
#   hss, carbide: cutting speed in m/min.  feed, depth: factors on those of the tool type.
materials:  # open: add your own
  aluminium: { hss: 80, carbide: 350, feed: 1.4, depth: 1.5 }
  brass:     { hss: 55, carbide: 220, feed: 1.2, depth: 1.3 }
  cast_iron: { hss: 22, carbide: 110, feed: 1.1, depth: 1 }
  plastic:   { hss: 70, carbide: 250, feed: 1.5, depth: 2 }
  stainless: { hss: 12, carbide: 80, feed: 0.75, depth: 0.7 }
  steel:     { hss: 26, carbide: 140, feed: 1, depth: 1 }
  titanium:  { hss: 8, carbide: 45, feed: 0.6, depth: 0.5 }

# How each type of tool cuts.
#   sized_by: what a tool of the type must state: diameter, width, radius, thread or nothing.
#   speed: a factor on the material's.  angle, flutes: the usual ones.
#   feed: mm a turn for a Ø10 tool, or mm a tooth if the type has flutes.  finish_feed: a factor.
#   depth, finish_depth: the most in one pass, in diameters.  stepover: in diameters or widths.
#   flute_ratio, shank_ratio: the length that cuts, and the shank behind it, in diameters.
#   single_point: it has one edge, and its feed and depths are in mm whatever its size.
tool_types:  # open: add your own
  spot_drill:  { sized_by: diameter, speed: 0.8, feed: 0.1, angle: 90, flute_ratio: 1 }
  centre_drill: { sized_by: diameter, speed: 0.6, feed: 0.08, angle: 60, flute_ratio: 1.2 }
  drill:       { sized_by: diameter, speed: 1, feed: 0.18, angle: 118 }
  counterbore: { sized_by: diameter, speed: 0.7, feed: 0.1, flute_ratio: 1.5 }
  countersink: { sized_by: diameter, speed: 0.5, feed: 0.08, angle: 90, flute_ratio: 0.6,
                 shank_ratio: 0.6 }
  reamer:      { sized_by: diameter, speed: 0.35, feed: 0.3 }
  tap:         { sized_by: thread, speed: 0.35, feed: 1, flute_ratio: 3, shank_ratio: 0.7 }
  boring_head: { sized_by: diameter, speed: 0.9, feed: 0.12, finish_feed: 0.6, depth: 1.5,
                 single_point: true, flute_ratio: 0.5, shank_ratio: 0.8 }
  face_mill:   { sized_by: diameter, speed: 1.3, feed: 0.06, flutes: 5, finish_feed: 0.6,
                 depth: 0.04, stepover: 0.7, flute_ratio: 0.1, shank_ratio: 0.7 }
  end_mill:    { sized_by: diameter, speed: 0.85, feed: 0.045, flutes: 4, finish_feed: 0.7,
                 depth: 0.5, finish_depth: 1.5, stepover: 0.6, flute_ratio: 3 }
  ball_mill:   { sized_by: diameter, speed: 1, feed: 0.06, flutes: 2, stepover: 0.06,
                 flute_ratio: 2 }
  chamfer_mill: { sized_by: diameter, speed: 0.8, feed: 0.03, flutes: 4, depth: 0.2, angle: 90,
                  flute_ratio: 1 }
  corner_rounder: { sized_by: radius, speed: 0.7, feed: 0.025, flutes: 4, depth: 0.2 }
  slot_cutter: { sized_by: diameter, speed: 0.8, feed: 0.015, flutes: 6, stepover: 0.9,
                 shank_ratio: 0.4 }
  slitting_saw: { sized_by: diameter, speed: 0.8, feed: 0.005, flutes: 40, depth: 0.08,
                  shank_ratio: 0.25 }
  dovetail_cutter: { sized_by: diameter, speed: 0.8, feed: 0.015, flutes: 6, angle: 60,
                     shank_ratio: 0.4 }
  thread_mill: { sized_by: diameter, speed: 0.7, feed: 0.03, flutes: 3,
                 flute_ratio: 2, shank_ratio: 0.65 }
  turning_tool: { sized_by: nothing, speed: 1.4, feed: 0.28, finish_feed: 0.4, depth: 2.5,
                  single_point: true }
  boring_bar:  { sized_by: diameter, speed: 1.1, feed: 0.18, finish_feed: 0.5, depth: 2,
                 single_point: true }
  grooving_tool: { sized_by: width, speed: 0.8, feed: 0.07, stepover: 0.8, single_point: true }
  inside_grooving_tool: { sized_by: width, speed: 0.7, feed: 0.05, stepover: 0.8,
                          single_point: true }
  face_grooving_tool: { sized_by: width, speed: 0.7, feed: 0.05, stepover: 0.8,
                        single_point: true }
  threading_tool: { sized_by: nothing, speed: 0.6, feed: 1, depth: 0.12, single_point: true }
  parting_tool: { sized_by: width, speed: 0.7, feed: 0.08, single_point: true }

# The tools. An entry is one tool, or a set with `diameters`, `widths`, `radii` or a `series`:
# metric_drills, inch_drills, threads (a tap for each) or adjustable (any size and angle).
#   reach: from its tip to its holder; reach_ratio: the same in diameters, or else in widths.
#   material: hss (the default) or carbide.  feed_factor: on the type's feed.
#   cost: for each use; of two tools that suit, the cheaper is taken.
tools:  # open: add your own, or remove one with null
  spot_drill: { type: spot_drill, diameters: [1, 3, 6, 10], reach_ratio: 6 }
  long_spot_drill: { type: spot_drill, diameters: [3, 6, 10], reach_ratio: 15, cost: 0.05 }
  centre_drill: { type: centre_drill, diameters: [4, 6.3, 10], reach_ratio: 5 }
  drill: { type: drill, series: metric_drills, max_diameter: 40, reach_ratio: 8 }
  long_drill: { type: drill, series: metric_drills, max_diameter: 32, reach_ratio: 16,
                feed_factor: 0.8, cost: 0.02 }
  extra_long_drill: { type: drill, series: metric_drills, min_diameter: 1, max_diameter: 25,
                      reach_ratio: 35, feed_factor: 0.6, cost: 0.1 }
  inch_drill: { type: drill, series: inch_drills, max_diameter: 40, reach_ratio: 8, cost: 0.03 }
  counterbore: { type: counterbore, diameters: [6, 6.5, 8, 10, 11, 15, 18, 20], reach_ratio: 3 }
  countersink: { type: countersink, diameters: [4.3, 6.3, 10.4, 16.5, 25, 31], reach_ratio: 4 }
  long_countersink: { type: countersink, diameters: [6.3, 10.4, 16.5, 25], reach_ratio: 9,
                      cost: 0.05 }
  countersink_60: { type: countersink, diameters: [6.3, 12.5, 25], angle: 60 }
  countersink_82: { type: countersink, diameters: [6.35, 12.7, 25.4], angle: 82 }
  countersink_100: { type: countersink, diameters: [6.35, 12.7, 25.4], angle: 100 }
  countersink_120: { type: countersink, diameters: [6.3, 12.5, 25], angle: 120 }
  reamer: { type: reamer, reach_ratio: 10,
            diameters: [1, 1.5, 2, 2.5, 3, 3.175, 4, 4.763, 5, 6, 6.35, 7, 7.938, 8, 9, 9.525, 10,
                        11, 12, 12.7, 13, 14, 15, 15.875, 16, 17, 18, 19, 19.05, 20] }
  tap: { type: tap, series: threads, max_diameter: 27, reach_ratio: 6 }
  long_tap: { type: tap, series: threads, max_diameter: 27, reach_ratio: 10, cost: 0.05 }
  thread_mill: { type: thread_mill, material: carbide, diameters: [1.5, 3, 6, 10, 16] }
  boring_head: { type: boring_head, material: carbide, series: adjustable, min_diameter: 3,
                 max_diameter: 300, reach_ratio: 7, cost: 0.3 }
  face_mill: { type: face_mill, material: carbide, diameter: 63 }
  end_mill: { type: end_mill, material: carbide, reach_ratio: 3.5,
              diameters: [0.3, 0.5, 0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20] }
  long_end_mill: { type: end_mill, material: carbide, reach_ratio: 6.5, feed_factor: 0.6,
                   diameters: [0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20], cost: 0.05 }
  extra_long_end_mill: { type: end_mill, material: carbide, reach_ratio: 10, feed_factor: 0.35,
                         diameters: [1, 2, 3, 4, 6, 8, 10, 12, 16, 20], cost: 0.2 }
  indexable_end_mill: { type: end_mill, material: carbide, reach_ratio: 3, feed_factor: 0.8,
                        diameters: [32, 50], cost: 0.1 }
  ball_mill: { type: ball_mill, material: carbide, reach_ratio: 4,
               diameters: [0.4, 1, 2, 3, 4, 6, 8, 10, 12, 16] }
  long_ball_mill: { type: ball_mill, material: carbide, reach_ratio: 10, feed_factor: 0.5,
                    diameters: [0.4, 1, 2, 3, 4, 6, 8, 10, 12, 16], cost: 0.2 }
  chamfer_mill: { type: chamfer_mill, material: carbide, diameters: [3, 6, 12, 20], reach_ratio: 8 }
  chamfer_mill_60: { type: chamfer_mill, material: carbide, diameters: [6, 12], angle: 60 }
  chamfer_mill_120: { type: chamfer_mill, material: carbide, diameters: [6, 12], angle: 120 }
  corner_rounder: { type: corner_rounder, material: carbide, radii: [0.5, 1, 1.5, 2, 3, 4, 5, 6] }
  t_slot_cutter_11: { type: slot_cutter, diameter: 11, width: 3.5 }
  t_slot_cutter_16: { type: slot_cutter, diameter: 16, width: 8 }
  t_slot_cutter_21: { type: slot_cutter, diameter: 21, width: 9 }
  t_slot_cutter_32: { type: slot_cutter, diameter: 32, width: 14 }
  keyseat_cutter: { type: slot_cutter, diameters: [7.5, 10.5, 13.5, 16.5, 19.5, 25.5], width: 2 }
  groove_mill: { type: slot_cutter, material: carbide, diameters: [3, 6, 10, 18], width: 0.7 }
  slitting_saw_05: { type: slitting_saw, diameters: [32, 63], width: 0.5 }
  slitting_saw_1: { type: slitting_saw, diameters: [40, 63, 100], width: 1 }
  slitting_saw_15: { type: slitting_saw, diameters: [63, 100], width: 1.5 }
  slitting_saw_2: { type: slitting_saw, diameters: [63, 100, 125], width: 2 }
  slitting_saw_3: { type: slitting_saw, diameters: [63, 100, 160], width: 3 }
  dovetail_cutter_45: { type: dovetail_cutter, diameters: [10, 16, 25, 32, 40], angle: 45 }
  dovetail_cutter_60: { type: dovetail_cutter, diameters: [10, 16, 25, 32, 40], angle: 60 }
  special_dovetail_cutter: { type: dovetail_cutter, series: adjustable, max_diameter: 25, cost: 2,
                             note: ground to order }
  turning_tool: { type: turning_tool, material: carbide }
  boring_bar: { type: boring_bar, material: carbide, reach_ratio: 6,
                diameters: [1.5, 2.5, 4, 6, 8, 12, 16, 25, 40] }
  grooving_tool: { type: grooving_tool, material: carbide, widths: [0.3, 0.5, 1, 1.5, 2, 3, 4],
                   reach_ratio: 8 }
  inside_grooving_tool: { type: inside_grooving_tool, material: carbide, widths: [0.5, 1, 2, 3],
                          reach_ratio: 4 }
  face_grooving_tool: { type: face_grooving_tool, material: carbide, widths: [0.5, 1, 2, 3],
                        reach_ratio: 6 }
  threading_tool: { type: threading_tool, material: carbide }
  parting_tool: { type: parting_tool, material: carbide, width: 3, reach: 35 }

# Manufacturability checks (docs/checks.md). A ratio is a depth or length over a diameter or width.
checks:
  rows: 3  # a check that would fill more rows of a table than this gets one, with ranges
  holes:
    max_depth_ratio: 10      # a deeper hole needs long drills and much pecking
    gun_drill_ratio: 35      # a deeper one is beyond twist drills
    min_diameter: 1          # thinner drills break easily
    drilled_up_to: 20        # wider holes are milled or bored, so their size and entry are free
    standard_within: 0.035   # a hole this close to a drill's size is standard
    max_flat_bottom_ratio: 2 # a flat bottom is easily milled down to this depth
    min_sweep: 270           # a drill needs this much wall round it
    max_entry_angle: 10      # between a drill and the normal of the face that it enters
  milling:
    min_corner_turn: 20      # walls that turn by less make no corner worth reporting
    min_corner_radius: 0.5   # of an inside corner
    max_corner_ratio: 6      # depth over the diameter of the cutter that a corner allows
    max_depth_ratio: 4       # depth over the width of a pocket or slot
    min_width: 1             # of a pocket or slot
    max_socket_width: 19     # a hexagonal pocket up to this width is broached
  walls:
    min_thickness: 0.8       # of a wall or floor
    min_height_ratio: 3      # a lower ridge than this many thicknesses is no wall
    max_angle: 15            # between the two sides of a wall
    sheet_share: 0.6         # a part with this share of its area on thin walls is thin all over
  turning:
    max_length_ratio: 8      # a longer part or journal bends away from the tool
  # What cutting and grinding hold is under planning.holds. What only grinding holds is a warning,
  # and what it does not is an error.
  accuracy:
    distance: { cut: 0.02, ground: 0.004 }  # the narrowest band between two faces, or on a width
    per_length: 300          # that, and a geometric tolerance, widen in step with a size above this
    materials:  # open: a factor on all the limits, for materials that spring, warm or smear
      plastic: 4
      stainless: 1.25
      titanium: 1.5
    not_ground: [plastic]    # for these, whatever cutting cannot hold is an error

# Hole charts (docs/hole-charts.md). A zero is written as for --zero, which overrules these.
hole_charts:
  zero: lower left     # of each side, as it is seen from the spindle
  turned_zero: centre  # the same for a turned part

# Parts lists (docs/parts.md). A name is searched for whole words and phrases, in any letter case.
# A word that starts with * may be the end of a longer one.
parts:
  densities:  # open: g/cm³, for each of `materials`
    aluminium: 2.7
    brass: 8.5
    cast_iron: 7.2
    plastic: 1.41
    stainless: 7.95
    steel: 7.85
    titanium: 4.43
  # The solids of each material, by words of their names, as in brass: [bush, "item 12"].
  # These stand even against --material.
  made_of:  # open: add any of `materials`
    steel: []
  # Words that tell a solid's material, where neither --material nor a tolerance file gives one.
  material_names:  # open: add any of `materials`
    aluminium: [aluminium, aluminum, alu, "al 6061", "6061 t6", "6082 t6", "7075 t6", "en aw"]
    brass: [brass, messing, cuzn, "cu zn"]
    cast_iron: [cast iron, gjl, gjs]
    plastic: [plastic, pom, delrin, acetal, nylon, peek, ptfe]
    stainless: [stainless, inox, edelstahl, "aisi 304", "aisi 316", "1.4301", "1.4404"]
    steel: [steel, stahl, c45, s235, s355, 42crmo4]
    titanium: [titanium, ti6al4v]
  # Words in the names of things that are bought, under what each is called.
  bought_names:  # open: add your own
    screw: [screw, screws, bolt, capscrew, setscrew, shcs, bhcs, fhcs, "*schraube", 螺钉, 螺栓, 螺丝,
            iso 4762, iso 4014, iso 4017, iso 4026, iso 4029, iso 7045, iso 7380, iso 10642,
            din 912, din 913, din 916, din 931, din 933, din 7984, din 7985, din 7991, tornillo, vis,
            vite, jis b 1111, jis b 1176, b18 3, b18 6, gb t 70, gb t 818, gb t 819]
    nut: [nut, nuts, locknut, nyloc, "*mutter", 螺母, iso 4032, iso 4035, iso 7040, din 934, din 985,
          tuerca, ecrou, écrou, gb t 6170]
    washer: [washer, unterlegscheibe, federring, 垫圈, iso 7089, iso 7090, din 125, din 127, din 9021,
             arandela, rondelle, rondella, gb t 97]
    bearing: [bearing, "*kugellager", nadellager, 轴承, 2rs, din 625, rodamiento, roulement,
              cuscinetto, uu, kfl, ucf, ucp]
    circlip: [circlip, retaining ring, snap ring, sicherungsring, din 471, din 472]
    dowel_pin: [dowel pin, zylinderstift, iso 2338, iso 8734, din 6325]
    rivet: [rivet]
    o_ring: [o ring, oring]
    insert: [threaded insert, heat set insert, helicoil, gewindeeinsatz]
    key: [parallel key, passfeder, din 6885]
    spring: [compression spring, extension spring, torsion spring, druckfeder, zugfeder]
    magnet: [magnet]
    motor: [stepper, servomotor, nema 17, nema 23]
  # Words for parts that are made. One counts unless a bought thing's word follows it: "bearing cap"
  # is made, and "cap screw" is bought.
  made_names: [adapter, base, block, boss, bracket, cap, carrier, casing, clamp, cover, flange,
               frame, guide, holder, housing, hub, jig, mount, mounting, plate, post, retainer, seat,
               shaft, shim, sleeve, spacer, support, tool, trap, 座, 盖]
  always_made: []  # words in the names of solids that are never taken for bought
  bearings:  # open: bore, diameter and width of each bearing that is known by its shape
    "608": [8, 22, 7]
    "623": [3, 10, 4]
    "624": [4, 13, 5]
    "625": [5, 16, 5]
    "626": [6, 19, 6]
    "688": [8, 16, 5]
    "6000": [10, 26, 8]
    "6001": [12, 28, 8]
    "6002": [15, 32, 9]
    "6003": [17, 35, 10]
    "6004": [20, 42, 12]
    "6005": [25, 47, 12]
    "6006": [30, 55, 13]
    "6200": [10, 30, 9]
    "6201": [12, 32, 10]
    "6202": [15, 35, 11]
    "6203": [17, 40, 12]
    "6204": [20, 47, 14]
    "6205": [25, 52, 15]
    "6206": [30, 62, 16]
    "6300": [10, 35, 11]
    "6302": [15, 42, 13]
    "6304": [20, 52, 15]
    "6305": [25, 62, 17]
    "6800": [10, 19, 5]
    "6802": [15, 24, 5]
    "6804": [20, 32, 7]
    "6805": [25, 37, 7]

# Prices (docs/quotes.md), in the currency of the machines' rates. These are examples: put in your
# own before you send a quote. Times are minutes, and a rate is for an hour.
quote:
  quantities: [1]  # to price, unless --quantity says
  margin: 0.2      # the share that is added to all costs
  offcuts: 0.05    # the share that is added to the stock, for saw cuts and ends
  tool_wear: 8     # for an hour of cutting
  material_prices:  # open: for a kg, for each of `materials`
    aluminium: 6
    brass: 10
    cast_iron: 2.5
    plastic: 9
    stainless: 6.5
    steel: 2
    titanium: 55
  bought_prices:  # open: for one, by what it is called ("M6 screw") or by the last word of that
    screw: 0.15
    nut: 0.05
    washer: 0.03
    bearing: 3
  programming: { setup: 10, tool: 3, rate: 60 }  # once: for each setup, and each tool in it
  setting_up: { clamping: 20, tool: 3 }          # for a batch: likewise
  handling: { loading: 0.75, tool_change: 0.1 }  # for a piece: each clamping, and each change
  unplanned: { feature: 3, face: 0.5, rate: 75 } # a guess for each thing that the plan leaves
  outside:  # open: the types of work place that are other firms, and what each batch costs there
    furnace: { least_charge: 90, carriage: 25 }
    coating: { least_charge: 60, carriage: 25 }

# STEP-NC programs (docs/step-nc.md).
stepnc:
  edition: draft  # draft for the 2002 text, or nist for the spellings of NIST's toolkit
  tolerance: 0.1  # plus or minus, on every size for which the drawing gives none
  chord: 0.01     # a curve that is no line or arc is written as lines within this of it
  clearance: 20   # of the security plane above the stock and the holding
  retract: 2      # of the retract plane above each feature
  coolant: true   # on for every operation

# Lathe programs (docs/turning-programs.md). Speeds and feeds are those of `planning`.
turning_programs:
  dialect: ""  # of the lathe's control; "" takes the mill's with _lathe after its name
  clearance: 5            # from the stock, where a tool comes in from the tool change
  gap: 1                  # from the material, where a rapid move ends
  lift: 0.5               # off the material, for the way back
  overrun: 1.5            # past the end of the part, or of what the other end's setup will cut
  jaw_clearance: 1        # between a tool and the jaws
  holder_clearance: 0.3   # between a holder and the part
  least_grip: 1           # the shortest land on which the jaws may close
  parting_stock: 0.5      # left on the parted face, if a later setup will face it
  neck: 0.2               # share of the wall that is kept behind a part, to hold it until it is parted
  least_rest: 0.04        # mm² of section; less, as a nose leaves in a corner, is not gone back for
  larger_tool_share: 0.5  # a larger tool goes first if it reaches this share of what a smaller can
  thread_feed: 3000       # mm/min; the fastest that the slide follows a thread

# Contour programs (docs/gcode.md). Tools, speeds and feeds are those of `planning`.
gcode:
  dialect: linuxcnc   # a file in rules/dialects, the site's or the shipped one; or a path
  machine: mill       # one of `machines`, for its highest spindle speed
  cutter: 0           # the end mill's diameter; 0 takes the widest listed one that fits
  widest_cutter: 20   # the most that is taken in that way
  compensation: true  # the control offsets the contour; with false, the path is the cutter's centre
  climb: true         # climb milling, clockwise round the part; false for conventional
  pass_depth: 0       # the most in one pass; 0 takes it from the cutter and the material
  plunge_feed: 0.3    # going down, as a share of the feed along the contour
  lead_radius: 1      # of the arcs onto and off the contour, in cutter diameters; above 0.5
  z_zero: top         # top or bottom of the part, or file to keep the file's own zero
  safe_height: 25     # above the part, for moves from and to a tool change
  clearance: 2        # above the stock, where rapid moves end
  breakthrough: 0.5   # how far cutters and drills go below the underside
  largest_drill: 40   # wider holes are left, with a warning

# Programs for the whole plan (docs/programs.md). Speeds and feeds are those of `planning`, and the
# control is gcode.dialect.
programs:
  units: part           # mm, inch, or part for those of the part's file
  clearance: 1          # above the material, where rapid moves end
  travel_height: 5      # above the stock and the holding, for moves from one cut to the next
  gap: 0.4              # that shanks and holders keep from everything, and cutters from the holding
  breakthrough: 0.5     # how far cutters and drills go below the underside
  feeds:                # as shares of the feed along a level
    heavy: 0.6          # in slots and corners, for a pass that has no bound on its engagement
    ramping: 0.6
    plunging: 0.3
  max_feed: 9000        # mm/min
  max_feed_per_turn: 0.09  # in diameters of the tool
  larger_tool_share: 0.5   # a larger tool goes first if it reaches this share of what a smaller can
  least_area: 0.001     # a further tool must finish this share of the part's surface,
  least_volume: 100     # or take this many mm³
  further_setups: 4     # the most that are added to the plan's, for material that those leave,
  further_area: 0.01    # where each has this share of the part's surface in sight
  unfinished_share: 0.02   # a feature is listed as unfinished if more than this share of it is
  rays: 250000          # in the simulation's model of the stock; more are finer and slower
  seconds: 300          # the time allowed for one part, in place of limits.seconds
  megabytes: 1024       # likewise the memory

# What kind of part a solid is (rules/kinds.lua). What is turned is under "turning".
kinds:
  sheet:
    max_thickness: 12   # anything thicker is plate, and is taken to be machined
    max_uneven: 0.05    # the share of its area that may be countersinks, studs and engraving
    min_folded: 0.7     # the share that must be flats and bends; the rest is stretched
    min_bend_length: 2  # in thicknesses; with only shorter bends it is a link, cut from plate
    min_rolled_radius: 10  # in thicknesses: a shell with no flat is rolled from this radius up,
    max_rolled_angle: 330  # if it goes no further round than this
  shaped:
    min_faces: 30        # a part with fewer is simple enough to machine, drafted or not
    min_drafted: 0.6     # the share of its walls' area that leans as if to leave a mould
    max_draft: 7         # degrees; a wall that leans further is a slope
    min_rounded: 0.2     # and the share of its faces that round its edges
    min_sculptured: 0.4  # or the share of its area that is free-form
    min_facets: 200      # or so many triangles, if they are most of it: a mesh made for a printer

# How `featrules report` draws a part.
report:
  chord: 0.001  # how far the triangles may stray from a face, as a fraction of the part's size
  angle: 10  # degrees that a curve may turn from one triangle to the next
  # Font files for characters that the built-in font lacks, such as Chinese. Of those that are
  # there, the one that has most of a text's characters is used.
  fonts:
    - /usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf
    - /usr/share/fonts-droid-fallback/truetype/DroidSansFallback.ttf
    - /usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc
    - /usr/share/fonts/truetype/wqy/wqy-microhei.ttc
  # By feature type: "#RRGGBB", then stripes, dots or lines for a pattern. These stay distinct
  # under the three kinds of colour blindness. A type that is not listed has the colour of its
  # feature_type, or else a spare one.
  colours:  # open: add your own feature types
    hole: "#2975db"
    taper: "#4b2fa0"
    pocket: "#f49700"
    open_pocket: "#d65410"
    slot: "#00a353"
    step: "#77e0fe"
    boss: "#c16ea8"
    groove: "#7d1e4c"
    flat: "#91a735 lines"
    thread: "#1a5f87 lines"
    chamfer: "#f7ea6b"
    fillet: "#acf4b4"
    outer_diameter: "#a3abf7"
    planar_face: "#dbdfdc"
    outside_profile: "#a29a90"
    freeform: "#ecc69a dots"
    unrecognised: "#e70249 stripes"
