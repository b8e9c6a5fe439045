- rule: face_end
  part: parts/planning/bush.stpZ
  count: 2
- rule: face_end
  part: parts/planning/plate.stpZ
  count: 0

- rule: turn_inside
  part: parts/planning/bush.stpZ
  count: 1
  with: { feature: fillet }
- rule: turn_inside
  part: parts/planning/plate.stpZ
  count: 0

- rule: finish_turn
  part: parts/planning/bush.stpZ
  count: 1
  with: { diameter: 40, note: chamfer }
- rule: finish_turn
  part: parts/planning/plate.stpZ
  count: 0

- rule: rough_turn
  part: parts/planning/bush.stpZ
  count: 1
  with: { diameter: 40.6 }
- rule: rough_turn
  part: parts/planning/plate.stpZ
  count: 0

- rule: turn_groove
  part: parts/planning/bush.stpZ
  count: 1
  with: { diameter: 19 }
- rule: turn_groove
  part: parts/planning/plate.stpZ
  count: 0
