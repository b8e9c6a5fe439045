"""Shafts of many diameters, whose plans and programs must grow no faster than they do."""
import itertools
import random

import pytest
import step_models
from plans import planned, written
from product import run

LARGER_SIZES = 8


def shaft(folder, radii):
    """A shaft of steps 4 mm long, each of a radius other than the last."""
    def faces_of(m):
        def flat(z, faces_up, outer, inner=None):
            bounds = [m.bound((outer, faces_up))]
            bounds += [m.bound((inner, not faces_up))] if inner else []
            return m.item("ADVANCED_FACE", bounds, m.item("PLANE", m.axes((0, 0, z))), faces_up)

        rims = [(m.rim(radius, 4 * i), m.rim(radius, 4 * i + 4)) for i, radius in enumerate(radii)]
        faces = [flat(0, False, rims[0][0]), flat(4 * len(radii), True, rims[-1][1])]
        for radius, (low, high) in zip(radii, rims):
            faces.append(m.item("ADVANCED_FACE", [m.bound((low, True)), m.bound((high, False))],
                                m.item("CYLINDRICAL_SURFACE", m.axes(), radius), True))
        for i in range(1, len(radii)):
            below, above = rims[i - 1][1], rims[i][0]
            faces.append(flat(4 * i, True, below, above) if radii[i] < radii[i - 1]
                         else flat(4 * i, False, above, below))
        return faces

    return written(folder, "shaft.stp", step_models.part(faces_of))


def falling(count, by=0.5):
    return [10 + by * i for i in reversed(range(count))]


def roughing(plan):
    return [op for op in plan["operations"] if op["rule"] == "rough_turn"]


def links_by_size(plan):
    return [link for link in plan["precedences"] if link["rule"] == "large_diameter_first"]


def test_a_diameter_waits_only_for_the_next_few(tmp_path):
    plan = planned(shaft(tmp_path, falling(100)))["plan"]
    assert len(roughing(plan)) == 100
    # The largest can be turned from either end, so it is a kind of its own.
    assert len(links_by_size(plan)) == sum(min(i, LARGER_SIZES) + 1 for i in range(99))


@pytest.mark.parametrize("radii", [
    falling(60),
    falling(30, 1.0)[::-1] + [radius + 0.25 for radius in falling(55)],
    random.Random(1).sample(falling(80), 80),
], ids=["one end", "both ends", "up and down"])
def test_each_diameter_still_follows_all_larger_ones_of_its_setup(radii, tmp_path):
    plan = planned(shaft(tmp_path, radii))["plan"]
    earlier = {op["id"]: set() for op in plan["operations"]}
    for link in links_by_size(plan):
        earlier[link["after"]] |= earlier[link["before"]] | {link["before"]}
    pairs = [(a, b) for a, b in itertools.permutations(roughing(plan), 2)
             if a["direction"] == b["direction"] and a["diameter"] > b["diameter"]]
    assert len(pairs) > 100
    assert all(a["id"] in earlier[b["id"]] for a, b in pairs)


def test_many_diameters_of_one_size_are_not_linked_pair_by_pair(tmp_path):
    plan = planned(shaft(tmp_path, [22.0, 21.0, 20.0] * 40))["plan"]
    rough = roughing(plan)
    assert len(rough) >= 40 and len(links_by_size(plan)) < 8 * len(rough)
    assert not [(a, b) for a, b in itertools.combinations(rough, 2)
                if a["setup"] == b["setup"] and a["diameter"] < b["diameter"]]


def test_the_contour_of_a_stepped_disc_is_its_largest_circle(tmp_path):
    program = run("gcode", shaft(tmp_path, [40.0, 30.0, 39.99, 10.0]), "--direction", "+Z").stdout
    assert "I40. " in program and "I39.99" not in program and "I30." not in program
