"""Precedences that compare everything with everything, on a part with too many pairs for that."""
import pytest
from product import ROOT, answers, run

SIDE = 18  # rows of holes; every other column is tapped
TAPPING_LAST = ROOT / "rules/examples/tapping_last.lua"
HEAD = 'precedence "own" {{ kind = "economic", reason = "Ours", {}\n'


@pytest.fixture(scope="module")
def plate(tmp_path_factory):
    folder, size = tmp_path_factory.mktemp("many"), 14 * SIDE
    corners = [(0, 0), (size, 0), (size, size), (0, size), (0, 0)]
    lines = [f"Line,{x1},{y1},{z},{x2},{y2},{z}" for z in (0, 8)
             for (x1, y1), (x2, y2) in zip(corners, corners[1:])]
    lines += [f"Hole,{7 + 14 * i},{7 + 14 * k},8,{7 if i % 2 else 5},8"
              for i in range(SIDE) for k in range(SIDE)]
    (folder / "plate.txt").write_text("\n".join(lines))
    (folder / "taps.yaml").write_text("tolerances: [{ target: all Ø5 holes, thread: M6 }]")
    return [folder / "plate.txt", "--tolerances", folder / "taps.yaml"]


def plan_with(plate, rule):
    plan = answers("plan", *plate, "--add-rules", rule)[0]["solids"][0]["plan"]
    return plan, plan["operations"]


def own_rule(tmp_path, fields, before):
    path = tmp_path / "own.lua"
    path.write_text(HEAD.format(fields) + f"  before = function(a, b) return {before} end }}")
    return path


def drilled(operations):
    return [round(each["diameter"]) for each in operations if each["kind"] == "drill"]


def test_all_tapping_is_last_with_one_link_for_each_tap(plate):
    plan, operations = plan_with(plate, TAPPING_LAST)
    setup, = {each["setup"] for each in operations if each["kind"] == "tap"}
    taps = SIDE * SIDE // 2
    assert [each["kind"] for each in operations if each["setup"] == setup][-taps:] == ["tap"] * taps
    kind_of = {each["id"]: each["kind"] for each in operations}
    waiting = [kind_of[link["after"]] for link in plan["precedences"]
               if link["rule"] == "tapping_last"]
    assert waiting == ["tap"] * taps


@pytest.mark.parametrize("first, second", [(5, 7), (7, 5)])
def test_one_set_of_features_comes_before_another(plate, tmp_path, first, second):
    rule = own_rule(tmp_path, "", f"a.is_hole and b.is_hole and near(a.diameter, {first}) "
                                  f"and b.diameter {'>' if second > first else '<'} 6")
    plan, operations = plan_with(plate, rule)
    work = [each["feature"] for each in operations if each["kind"] in ("spot", "drill", "tap")]
    half = SIDE * SIDE // 2
    assert drilled(operations) == [first] * half + [second] * half
    assert len(set(work[:(3 if first == 5 else 2) * half])) == half
    assert len(plan["precedences"]) < 10 * SIDE * SIDE


def test_in_a_cycle_it_gives_way_or_is_refused_by_the_names_of_operations(plate, tmp_path):
    backwards = 'a.kind == "tap" and b.kind == "drill" and near(b.diameter, 5)'
    plan, operations = plan_with(plate, own_rule(tmp_path, 'compares = "operations",', backwards))
    kind_of = {each["id"]: each["kind"] for each in operations}
    assert {(kind_of[link["before"]], kind_of[link["after"]]) for link in plan["overruled"]
            if link["rule"] == "own"} == {("tap", "drill")}
    firm = own_rule(tmp_path, 'compares = "operations", firm = true,', backwards)
    said = run("plan", *plate, "--add-rules", firm, status=2).stderr
    assert 'precedence "own" puts the tap of hole' in said and "before the drill of hole" in said


def test_what_contradicts_a_stronger_rule_gives_way_to_it_for_every_hole(plate, tmp_path):
    plan, operations = plan_with(plate, own_rule(tmp_path, "", "a.is_hole and not b.is_hole"))
    hole_of = {each["id"]: each.get("feature") for each in operations}
    overruled = [link for link in plan["overruled"] if link["rule"] == "own"]
    assert {tuple(link["by"]) for link in overruled} == {("face_first",)}
    assert len({hole_of[link["before"]] for link in overruled}) == SIDE * SIDE


def test_like_holes_with_like_demands_get_the_plan_that_each_would_get_alone(plate, tmp_path):
    rule = tmp_path / "idle.lua"  # beside a site's operation rule, no two holes are planned as one
    rule.write_text('operation "idle" { makes = "hole", where = function() return false end,\n'
                    '  needs = function() return { form = "opening" } end }')
    shared, = answers("plan", *plate)
    alone, = answers("plan", *plate, "--add-rules", rule)
    assert shared["solids"][0]["plan"] == alone["solids"][0]["plan"]
