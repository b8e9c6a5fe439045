- rule: could_be_one_cut
  part: parts/readings/broken_pocket.stpZ

- rule: could_be_one_cut
  part: parts/recesses/corner_pad.stpZ
  count: 0

- rule: close_enough
  part: parts/readings/broken_pocket.stpZ

- rule: close_enough
  part: parts/recesses/corner_pad.stpZ
  count: 0

- rule: parted_by_a_corner
  part: parts/readings/parted_step.stpZ

- rule: parted_by_a_corner
  part: parts/readings/broken_pocket.stpZ
  count: 0

- rule: hollows
  part: parts/readings/rebate.stpZ
  count: 1

- rule: hollows
  part: parts/milled/rounded_plate.stpZ
  count: 0
