- rule: directions
  part: parts/readings/rebate.stpZ
  count: 1

- rule: directions
  part: parts/readings/inner_seat.stpZ
  count: 1
  why: the channel has some, and the pocket in its wall has none

- rule: directions
  part: parts/milled/rounded_plate.stpZ
  count: 0
