"""Plates with more than 64 holes or pockets, whose meshes and shadows are made another way."""
import json
import math

import pytest

from cut_jobs import QUICK, cut_job, first_touch
from level_lists import circle, prism, rectangle, saved
from product import run, solid

PLACES = [(8 + 8 * i, 8 + 8 * k) for i in range(9) for k in range(8)]
PLATE = prism(rectangle(0, 0, 100, 72), 0, 6)
HOLES = [f"Hole,{x},{y},6,4,6" for x, y in PLACES]


def test_the_holes_are_drilled_and_the_pocket_among_them_is_milled(tmp_path):
    path = saved(tmp_path, PLATE + HOLES + prism(rectangle(80, 20, 94, 50), 3, 6))
    run("program", path, *QUICK, "-o", tmp_path, status=None)
    job = json.loads((tmp_path / "job.json").read_text())
    setups = cut_job(tmp_path, job)
    assert job["finished"] > 0.99
    for x, y in PLACES[0], PLACES[40], PLACES[-1]:
        assert first_touch(setups, (x + 1.95, y, 3)) == "cut"
        assert first_touch(setups, (x + 2.05, y, 3)) is None
    for point, wanted in [((87, 35, 3.04), "cut"), ((87, 35, 2.96), None),
                          ((93.96, 35, 4), "cut"), ((94.04, 35, 4), None)]:
        assert first_touch(setups, point) == wanted, point


def test_the_contour_passes_over_holes_and_pins(tmp_path):
    pins = [row for x, y in PLACES for row in prism(circle(x, y, 2), 6, 8)]
    for rows in HOLES, pins:
        contour = solid("gcode", saved(tmp_path, PLATE + rows), "--direction", "z")["contour"]
        assert [piece["from"] for piece in contour] == [[0, 0], [0, 72], [100, 72], [100, 0]]


def test_the_contour_goes_round_a_pin_whose_head_stands_out(tmp_path):
    pin = prism(circle(95, 36, 2), 6, 8) + prism(circle(95, 36, 7), 8, 9)
    contour = solid("gcode", saved(tmp_path, PLATE + HOLES + pin), "--direction", "z")["contour"]
    head, = [piece for piece in contour if "radius" in piece]
    assert (head["centre"], head["radius"]) == ([95, 36], 7)
    assert head["from"] == pytest.approx([100, 36 + math.sqrt(24)], abs=1e-5)
