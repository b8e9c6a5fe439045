"""Parts for lathe programs and for STEP-NC: between them they need every kind of turning pass."""
import Part
from modelling import Shape, askew, box, cut, cylinder, edges_at, joined, part, spun, vec


@part
def gland() -> Shape:
    """Bored through, with a groove outside, inside and in its face, and a thread's place on each
    side of its wall."""
    return askew(spun([
        (0, 14), (0, 30), (12, 30), (12, 26), (9, 26), (9, 22), (12, 22), (12, 20), (16, 20),
        (16, 18), (19, 18), (19, 20), (33, 20), (34, 19), (34, 15), (24, 15), (24, 16.5),
        (21, 16.5), (21, 14)]))


@part
def stud() -> Shape:
    """A reamed hole in one end, a hole to tap in the other, and a blend at its shoulder."""
    body = spun([(0, 4), (0, 15), (20, 15), (20, 9), (44, 9), (45, 8), (45, 2.5), (30, 2.5),
                 (28.498, 0), (14.403, 0), (12, 4)])
    root = [edge for edge in edges_at(body, x=20) if edge.BoundBox.YMax < 10]
    return body.makeFillet(3, root)


@part
def cap() -> Shape:
    """A wide recess with a flat floor, which no drill of the plan opens."""
    return spun([(0, 0), (0, 30), (16, 30), (16, 24), (4, 24), (4, 0)])


@part
def hidden_groove() -> Shape:
    """Its groove is deeper than any tool can stand out from a bar that fits the bore."""
    return spun([(0, 5), (0, 25), (30, 25), (30, 5), (17, 5), (17, 18), (13, 18), (13, 5)])


@part
def stepped_bores() -> Shape:
    """A counterbore that no cutter matches, a hole of three steps, and a grooved bore."""
    block = box((0, 0, 0), (120, 50, 30))
    counterbored = joined(cylinder(9, 30, (20, 25, 0)), cylinder(17.3, 8, (20, 25, 22)))
    stepped = joined(cylinder(6, 30, (50, 25, 0)), cylinder(10, 15, (50, 25, 15)),
                     cylinder(15, 5, (50, 25, 25)))
    grooved = joined(cylinder(26, 30, (90, 25, 0)), cylinder(30, 3, (90, 25, 15)))
    return cut(block, counterbored, stepped, grooved)


@part
def tapped_block() -> Shape:
    """A small block with a deep hole to ream and a hole to tap, for the mill's cycles."""
    return cut(box((0, 0, 0), (36, 28, 26)), cylinder(6, 26, (10, 14, 0)),
               cylinder(5, 26, (26, 14, 0)))


@part
def cap_casting() -> Shape:
    """The stock for `cap`, with its recess cast."""
    return spun([(-8, 0), (-8, 33), (18, 32), (18, 22), (6, 21), (6, 0)])


@part
def double_stud() -> Shape:
    """A collar with a stud at each end, for threads that only opposite setups can cut."""
    return spun([(0, 0), (0, 5), (14, 5), (14, 10), (22, 10), (22, 6), (42, 6), (42, 0)])


@part
def bead() -> Shape:
    """A bored ball, which dwindles to a sharp edge where it is joined to the bar."""
    return cut(Part.makeSphere(10), cylinder(6, 30, (0, 0, -15)))


@part
def washer() -> Shape:
    """Too thin for a second setup to grip."""
    return spun([(0, 5), (0, 15), (0.8, 15), (0.8, 5)])


@part
def chambered_bush() -> Shape:
    """V grooves outside, and inside a chamber that is deep for its way in."""
    vees = [point for z in (8, 11, 14) for point in ((z, 20), (z + 1, 18.5), (z + 2, 20))]
    return spun([(0, 10), (0, 20), *vees, (24, 20), (24, 10), (18, 10), (18, 15), (8, 15), (8, 10)])


@part
def ring() -> Shape:
    """Round in section, so that the plan has no hole to drill."""
    return Part.makeTorus(12, 4)


@part
def nipple() -> Shape:
    """A short stud behind a collar, which jaws on the collar could cover."""
    return spun([(0, 0), (0, 6.5), (1.5, 6.5), (1.5, 4), (8, 4), (8, 7), (15, 7), (15, 5), (22, 5),
                 (22, 0)])


@part
def funnel() -> Shape:
    """A wide cone that ends in a narrow hole."""
    return spun([(0, 2), (0, 16), (18, 16), (18, 14), (6, 2)])


def groove(section: list[tuple[float, float]], pitch: float, length: float) -> Shape:
    """A section of (radius, z) corners, swept up a helix from z = 0 without wobbling."""
    sweep = Part.BRepOffsetAPI.MakePipeShell(Part.Wire(Part.makeLongHelix(pitch, length, 6).Edges))
    sweep.setBiNormalMode(vec((0, 0, 1)))
    sweep.add(Part.makePolygon([vec((radius, 0, z)) for radius, z in [*section, section[0]]]))
    sweep.build()
    sweep.makeSolid()
    return sweep.shape()


SQUARE = [(4.7, -0.75), (6.2, -0.75), (6.2, 0.75), (4.7, 0.75)]


@part
def square_screw() -> Shape:
    """Its thread is square, and stops short of both ends."""
    return cylinder(12, 22, (0, 0, -3)).cut(groove(SQUARE, 3, 9))


@part
def jack_screw() -> Shape:
    """A square thread that runs out at a free end."""
    return cylinder(12, 22, (0, 0, -14.7)).cut(groove(SQUARE, 3, 9))


@part
def lead_screw() -> Shape:
    """The same with flanks that open by 30°."""
    section = [(4.4, -0.5), (6.2, -0.9823), (6.2, 0.9823), (4.4, 0.5)]
    return cylinder(12, 22, (0, 0, -14.7)).cut(groove(section, 3, 9))


@part
def needle() -> Shape:
    """Thinner than a jaw is wide."""
    return spun([(0, 0), (0, 1), (9, 1), (10, 0.5), (10, 0)])
