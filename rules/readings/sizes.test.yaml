- rule: unbroken_extent
  part: parts/readings/rebate.stpZ
  with: { value: 8 }
  why: the floor's level

- rule: unbroken_extent
  part: parts/readings/rebate.stpZ
  count: 0
  with: { value: 8.6 }

- rule: unbroken_span
  part: parts/readings/rebate.stpZ
  count: 1
  with: { value: 8 }

- rule: unbroken_span
  part: parts/readings/rebate.stpZ
  count: 0
  with: { value: 7.4 }
  why: the chamfer on the floor's edge takes nothing off it

- rule: top
  part: parts/readings/round_topped_boss.stpZ
  count: 1
  with: { value: 26 }

- rule: top
  part: parts/readings/round_topped_boss.stpZ
  count: 0
  with: { value: 21 }
  why: the walls stop here, where the round begins

- rule: depth
  part: parts/readings/rebate.stpZ
  count: 1
  with: { value: 2 }

- rule: depth
  part: parts/readings/rebate.stpZ
  count: 0
  with: { value: 1.4 }
  why: the wall is this tall without its chamfer

- rule: upright_walls
  part: parts/readings/rebate.stpZ

- rule: upright_walls
  part: parts/readings/shallow_dish.stpZ
  count: 0
  why: it has only blends

- rule: sized_faces
  part: parts/recesses/three_levels.stpZ
  count: 3

- rule: sized_faces
  part: parts/readings/rebate.stpZ
  count: 0
  why: only a pocket is sized by them

- rule: floors_under
  part: parts/recesses/filleted_levels.stpZ

- rule: floors_under
  part: parts/readings/rebate.stpZ
  count: 0
  why: it has only one floor

- rule: span_to_walls
  part: parts/recesses/eased_ledges.stpZ
  with: { value: 9 }

- rule: span_to_walls
  part: parts/recesses/eased_ledges.stpZ
  count: 0
  with: { value: 10 }
  why: the floor reaches this far

- rule: unbroken_gap
  part: parts/recesses/eased_hopper.stpZ
  count: 1
  with: { value: 52 }

- rule: unbroken_gap
  part: parts/recesses/eased_ports.stpZ
  count: 0
  with: { value: 9.8 }
  why: the side walls reach this far

- rule: only_stands
  part: parts/recesses/eased_junction.stpZ

- rule: only_stands
  part: parts/readings/rebate.stpZ
  count: 0
