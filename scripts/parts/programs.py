"""Parts for the tests of mill programs. The tests quote these sizes."""
import math

from modelling import (Shape, askew, box, cut, cylinder, edges_at, joined, part, prism, rounded,
                       spun)


@part
def tray() -> Shape:
    """A pocket with round corners and an island, and a through hole."""
    pocket = cut(rounded(box((6, 6, 6), (44, 34, 13)), 4.5), cylinder(8, 10, (25, 20, 5)))
    return cut(rounded(box((0, 0, 0), (60, 40, 12)), 3), pocket, cylinder(5, 14, (52, 20, -1)))


@part
def tray_askew() -> Shape:
    return askew(tray())


@part
def sampler() -> Shape:
    """Something for each pass: a chamfer, a slope, a T-slot, and holes of five kinds."""
    body = box((0, 0, 0), (70, 40, 14))
    body = body.makeChamfer(1, edges_at(body, y=0, z=14))
    point = 2.5 / math.tan(math.radians(59))
    down = (0, 0, -1)
    return cut(
        body,
        prism([(64, -1, 14), (71, -1, 11.5), (71, -1, 15), (64, -1, 15)], (0, 42, 0)),
        box((7, -1, 6), (15, 41, 15)), box((4, -1, 6), (18, 41, 10)),
        spun([(-1, 0), (-1, 2.5), (10, 2.5), (10 + point, 0)], (27, 10, 14), down),
        spun([(-1, 0), (-1, 5.5), (2.3, 2.2), (15, 2.2), (15, 0)], (27, 29, 14), down),
        cylinder(8, 16, (39, 10, -1)), cylinder(9.3, 6, (40, 29, 9)),
        cylinder(14.5, 16, (53, 13, -1)))


@part
def well() -> Shape:
    """A slit, 1.2 wide and 18 deep, whose bottom no shipped cutter reaches."""
    return cut(box((0, 0, 0), (30, 16, 20)), rounded(box((5, 7.4, 2), (25, 8.6, 21)), 0.55))


@part
def pin() -> Shape:
    """Ø4 with a Ø6 head and a cross hole: too thin for flat jaws."""
    shape = spun([(0, 0), (0, 3), (3, 3), (3, 2), (30, 2), (30, 0)], (0, 0, 0), (0, 0, 1))
    return cut(shape, cylinder(1.5, 6, (-3, 0, 26), (1, 0, 0)))


@part
def eave() -> Shape:
    """A wall of waste stands under an overhang, higher than any cutter's flutes."""
    return cut(box((0, 0, 0), (300, 200, 110)), box((-1, -1, 10), (301, 40, 111)),
               box((-1, 39, 10), (301, 60, 100)))


@part
def large_eave() -> Shape:
    """The same, so large that the simulation's rays lie 3 mm apart, with a deep notch."""
    return cut(box((0, 0, 0), (900, 600, 130)), box((-1, -1, 10), (400, 40, 131)),
               box((-1, 39, 10), (400, 60, 120)), box((600, 570, 20), (645, 601, 131)))


@part
def slanted_hole() -> Shape:
    """A Ø8 hole, 30° off the upright, that small cutters could nibble at from above."""
    return cut(box((0, 0, 0), (50, 30, 20)), cylinder(8, 40, (15, 15, -8), (0.5, 0, 0.866)))


@part
def channels() -> Shape:
    """For a Ø12 cutter: a slot with room for loops, one with none, and a pocket with corners."""
    return cut(box((0, 0, 0), (110, 60, 18)), box((6, -1, 9), (26, 61, 19)),
               box((32, -1, 9), (45, 61, 19)), rounded(box((52, 6, 9), (104, 54, 19)), 6.5))


@part
def studs() -> Shape:
    """Three studs and a hole to thread. The Ø8 stud stands 4.5 from a wall."""
    body = joined(box((0, 0, 0), (90, 36, 10)), cylinder(12, 10, (14, 18, 10)),
                  cylinder(16, 10, (42, 18, 10)), cylinder(8, 10, (76.5, 18, 10)),
                  box((85, 0, 10), (90, 36, 20)))
    return cut(body, cylinder(5, 12, (62, 8, -1)))
