- rule: breaks_an_edge
  part: parts/recesses/rounded_lips.stpZ

- rule: breaks_an_edge
  part: parts/recesses/guideway.stpZ
  count: 0

- rule: is_small_break
  part: parts/recesses/eased_ledges.stpZ

- rule: is_small_break
  part: parts/recesses/guideway.stpZ
  count: 0

- rule: face_beyond
  part: parts/recesses/rounded_lips.stpZ

- rule: face_beyond
  part: parts/readings/shallow_dish.stpZ
  count: 0
  why: it has no opening

- rule: is_rounded_lip
  part: parts/recesses/rounded_lips.stpZ
  count: 4

- rule: is_rounded_lip
  part: parts/recesses/corner_pad.stpZ
  count: 0
  why: this round lies between two walls

- rule: rounded_lips
  part: parts/recesses/rounded_lips.stpZ

- rule: rounded_lips
  part: parts/recesses/corner_pad.stpZ
  count: 0
