tolerances:
  - target: the Ø12 boss
    thread: M12
  - target: the Ø16 boss
    thread: M16x1.5-LH
  - target: the Ø8 boss
    thread: M8
  - target: the Ø5 hole
    thread: M6-LH
