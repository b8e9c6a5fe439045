"""The commands that follow recognition, on parts of many features."""
import math
from collections import Counter

from level_lists import prism, rectangle, saved
from product import solid


def plate(folder, side):
    holes = [f"Hole,{10 + 10 * i},{10 + 10 * k},8,5,8" for i in range(side) for k in range(side)]
    return saved(folder, prism(rectangle(0, 0, 250, 250), 0, 8) + holes)


def test_each_hole_of_a_large_plan_is_made_as_in_a_small_one(tmp_path):
    def work_per_hole(side):
        plan = solid("plan", plate(tmp_path, side))["plan"]
        assert not plan["unplanned"] and not plan["unfinished"]
        work = Counter((op["kind"], op["tool"], op["machine"], op["depth"], op["feed"])
                       for op in plan["operations"] if op["kind"] in ("spot", "drill"))
        return {key: count / side ** 2 for key, count in work.items()}, len(plan["setups"])

    assert work_per_hole(18) == work_per_hole(3)


def test_many_holes_are_meshed_in_larger_steps(tmp_path):
    def triangles_per_hole(side):
        mesh = solid("report", plate(tmp_path, side))["mesh"]
        assert mesh["open_sides"] == 0
        return mesh["triangles"] / side ** 2

    assert triangles_per_hole(24) < 0.8 * triangles_per_hole(10)


def test_a_gear_of_many_teeth_has_a_contour(tmp_path):
    corners = [(radius * math.cos(turn), radius * math.sin(turn)) for i in range(400)
               for share, radius in ((0, 400), (0.2, 404), (0.45, 404), (0.65, 400))
               for turn in [math.tau * (i + share) / 400]]
    gear = saved(tmp_path, prism(corners, 0, 20, joined=False) + ["Hole,0,0,20,200,20"])
    [contour] = solid("profile", gear)["profile"]["contours"]
    assert [[round(value, 2) for value in piece["from"]] for piece in contour] == [
        [0, 100], [20, 100], [20, 404], [0, 404]]
