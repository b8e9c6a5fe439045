- rule: turn_over_corners
  part: parts/turned/standoff.stpZ
  count: 1
- rule: turn_over_corners
  part: parts/teeth/octagon_head.stpZ
  count: 0
  why: its corners lie on a diameter that is turned

- rule: flat_of_a_hexagon
  part: parts/turned/standoff.stpZ
  count: 6
- rule: flat_of_a_hexagon
  part: parts/teeth/octagon_head.stpZ
  count: 0

- rule: flats_by_halves
  part: parts/turned/standoff.stpZ
  count: 6
- rule: flats_by_halves
  part: parts/workholding/hexagon_pin.stpZ
  count: 0
  why: its flats are short beside its stem

- rule: flats_from_their_ends
  part: parts/turned/standoff.stpZ
  count: 1
- rule: flats_from_their_ends
  part: parts/workholding/hexagon_pin.stpZ
  count: 0
  why: its flats are short beside its stem

- rule: half_of_the_flats
  part: parts/turned/standoff.stpZ
  count: 1
- rule: half_of_the_flats
  part: parts/workholding/hexagon_pin.stpZ
  count: 0
  why: its flats are short beside its stem
