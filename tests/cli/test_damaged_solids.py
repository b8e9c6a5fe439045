"""Damage that reading does not notice is laid on the file, with its place, and never on a rule."""
import math
import re
import sys

import pytest
from level_lists import row, saved
from product import ROOT, SHAFT, answers, features, part, run, solid
from sketches import Sketch
from step_models import Model, number

sys.path.append(str(ROOT / "tests/fuzz"))
from through_plan import verdict  # noqa: E402

CASES = ROOT / "tests/fuzz/plan_cases"


def warnings_of(folder, model, faces):
    model.product("part", [model.solid(faces)])
    (folder / "part.stp").write_text(model.text())
    return answers("inspect", folder / "part.stp")[0]["warnings"]


def test_faces_that_pass_through_each_other(tmp_path):
    m = Model()
    first, second = m.cube(0.0, 10.0), m.cube(6.0, 20.0)
    (warning,) = warnings_of(tmp_path, m, first + second)
    place, face = re.search(r"near \((.*)\), where edge #\d+ passes through face #(\d+)",
                            warning).groups()
    assert set(place.split(", ")) == {"6", "10"} and int(face) in map(number, first + second)


def test_a_face_inside_the_material(tmp_path):
    m = Model()
    (warning,) = warnings_of(tmp_path, m, m.cube(0.0, 30.0) + m.cube(10.0, 20.0))
    assert "has material on both sides" in warning


def test_an_edge_that_does_not_reach_its_end(tmp_path):
    m = Model()
    ends = m.vertex((5, 0, 0)), m.vertex((5, 0, 10))
    low, high = (m.item("EDGE_CURVE", at, at, m.circle(5.0, z), True)
                 for at, z in zip(ends, (0, 10)))
    seam = m.item("EDGE_CURVE", *ends, m.line((5, 0, 0), (0, 0.6, 0.8)), True)
    wall = m.bound((low, True), (seam, True), (high, False), (seam, False))
    said = warnings_of(tmp_path, m, [
        m.item("ADVANCED_FACE", [wall], m.item("CYLINDRICAL_SURFACE", m.axes(), 5.0), True)])
    assert f"edge #{number(seam)} is 6 mm from its own end" in said[0]


def test_an_arc_that_goes_the_long_way_round():
    said = run("inspect", CASES / "arc_the_long_way_round.stpZ").stderr
    assert "an arc of face #677 runs the wrong way round" in said


def test_odd_but_sound_shapes_get_their_true_sizes():
    (slot,) = features(CASES / "vee_with_one_straight_lip.dxf.gz", kind="slot")
    assert (slot["width"], slot["depth"]) == (4, 19.5)
    (groove,) = features(CASES / "groove_with_a_sloping_floor.dxf.gz", kind="groove")
    assert groove["diameter"] == pytest.approx(2.197, abs=0.001)


@pytest.mark.parametrize("radius", [1e6, 1e7, -1e7, 4.5e8])
def test_an_arc_that_is_all_but_straight_is_spun_as_a_line(tmp_path, radius):
    sketch = Sketch(tmp_path).both_sides((0, 0), (0, 10, 5 / radius), (20, 12), (20, 0)).axis(20)
    found = solid("inspect", sketch.save())
    assert found["volume"] == pytest.approx(math.pi * 20 / 3 * (100 + 120 + 144), rel=1e-5)


@pytest.mark.parametrize("command", ["rebuild", "recognise"])
def test_a_drawing_that_gives_a_faulty_solid_is_refused(tmp_path, command):
    output = tmp_path / ("part.stp" if command == "rebuild" else "part.json")
    said = run(command, CASES / "slot_that_leaves_slivers.dxf.gz", "-o", output, status=3).stderr
    assert "no sound solid can be built from it" in said and "near (9.99" in said
    assert not (tmp_path / "part.stp").exists()


def test_the_contour_of_a_leaning_cone_closes():
    (contour,) = solid("profile", CASES / "leaning_cone.txt")["profile"]["contours"]
    assert sorted(piece["to"] for piece in contour) == [
        pytest.approx(corner, abs=0.01) for corner in ([0, 0], [0, 20], [9, 0], [9, 15])]


def test_an_outline_with_hundreds_of_notches_is_refused_before_they_are_cut(tmp_path):
    teeth = [(x + dx, 10 - dy) for x in range(1, 240, 2) for dx, dy in [(0, 0), (0.5, 0.5), (1, 0)]]
    sketch = Sketch(tmp_path).draw((0, -10), (0, 10), *teeth, (242, 10), (242, -10), (0, -10))
    assert "differ in 120 places" in sketch.axis(242).refusal()


def test_a_face_of_no_width_is_blamed_when_a_rule_fails_on_it():
    said = run(CASES / "hole_of_no_depth.stpZ").stderr
    assert "has no width" in said and ".lua" not in said


def test_a_wreck_has_no_mass():
    assert "mass" not in solid("parts", "-q", CASES / "less_than_no_volume.stpZ")


def test_a_closed_hollow_body_has_no_blank():
    assert "closed all round" in solid("unfold", part("kernel/hollow_block"))["sheet"]["problem"]


def test_a_sheet_that_is_scored_right_across_its_back_is_unfolded(tmp_path):
    back = [(5, 0), (100, 0), (100, 2), (6, 2), (5.5, 1.5), (5, 2)]
    flange = [(2, 5), (2, 40), (0, 40), (0, 5)]
    rows = [row("Line", *a, 0, *b, 0) for run_of in (back, flange)
            for a, b in zip(run_of, run_of[1:])]
    path = saved(tmp_path, [*rows, "Arcc,5,2,0,2,5,0,5,5,0", "Arcc,0,5,0,5,0,0,5,5,0"])
    blank = solid("unfold", path, "--thickness", 60)["sheet"]["blank"]
    assert blank["size"] == pytest.approx([95 + 35 + math.pi / 2 * (3 + 0.44 * 2), 60])


def test_sound_parts_are_not_warned_of():
    sound = [part("holes/threaded_stud"), ROOT / "tests/parts/kernel", ROOT / "tests/parts/sheet"]
    assert [w for answer in answers("inspect", *sound) for w in answer["warnings"]
            if "is damaged near" in w] == []


def test_what_the_fuzzer_found_is_planned_or_refused():
    found = answers("plan", "-q", *sorted(CASES.iterdir()), status=None)
    assert len(found) > 1
    assert {verdict(answer) for answer in found} <= {"planned", "refused"}


@pytest.mark.parametrize("command", ["plan", "quote", "program"])
def test_a_shipped_rule_that_fails_on_damage_is_not_blamed(tmp_path, command):
    output = ["-o", tmp_path / "job"] if command == "program" else []
    said = run(command, CASES / "revolution_off_its_edges.stpZ", *output, status=3).stderr
    assert "edge #59 does not lie on its face #17" in said and "too damaged" in said
    assert ".lua" not in said


def test_an_impossible_size_is_laid_on_the_rule_that_gave_it(tmp_path):
    mine = tmp_path / "mine.lua"
    mine.write_text('rule "shrunk" { refine = "any",\n  feature = { diameter = -5, width = -5 } }')
    assert "came out as -5" in run(SHAFT, "--add-rules", mine).stderr
    said = run("plan", "-q", SHAFT, "--add-rules", mine, status=2).stderr
    assert said.startswith(f'{mine}:2: in rule "shrunk"') and "rules/planning" not in said
