"""`featrules plan`: operations, precedences, tools and output."""
import csv
import io
import json
import math
import re

import pytest
from plans import ESTIMATES, PARTS, cuts, planned, work_on, written
from product import BRACKET, ROOT, SHAFT, part, run

PLATE = part("planning/plate")
# A habit that goes against every precedence, for those that the usual order would keep anyway.
CONTRARY = ("--set", "planning.usual_order=[groove, tap, chamfer, countersink, spot, drill,"
            " rough mill, counterbore, face]")
ROUGHED_ONE_BY_ONE = ("--set", "rules.disable+=roughed_with_the_setup")
# For each precedence, a part and options with which it decides the order.
DECIDES = {
    "dimension_base_first": ("stairs", "--tolerances", PARTS / "stairs.yaml"),
    "datum_first": ("plate", "--tolerances", PARTS / "plate.yaml"),
    "pocket_before_its_holes": ("pockets",),
    "precise_hole_first": ("crossing", "--tolerances", PARTS / "crossing.yaml"),
    "thin_hole_first": ("crossing",),
    "deep_hole_first": ("crossing",),
    "outer_level_first": ("pockets", *ROUGHED_ONE_BY_ONE),
    "rough_before_finish": ("undercuts", *ROUGHED_ONE_BY_ONE),
    "finished_face_last": ("holes", "--tolerances", PARTS / "holes.yaml"),
    "bore_before_cone": ("holes", *CONTRARY),
    "thread_last": ("nut", *CONTRARY),
    "face_first": ("plate", *CONTRARY),
    "edges_last": ("pockets", *CONTRARY),
    "large_step_first": ("holes", *CONTRARY),
    "wide_recess_first": (part("workholding/ring"),),
    "bore_before_groove": ("undercuts", *CONTRARY),
    "large_diameter_first": (SHAFT,),
    "hole_before_counterbore": (part("workholding/tap_sizes"), *CONTRARY[:1],
                                "planning.usual_order=[counterbore, spot, drill]"),
    "diameter_before_groove": (SHAFT,),
}


def identity(op):
    return op.get("feature"), op["rule"], op.get("diameter")


def test_every_precedence_is_tried():
    source = (ROOT / "rules/planning/precedences.lua").read_text()
    # The stock alone puts the lathe first, so no order depends on turning_first.
    assert set(re.findall(r'^precedence "(\w+)"', source, re.M)) == {*DECIDES, "turning_first"}


@pytest.mark.parametrize("rule", DECIDES)
def test_removing_a_precedence_changes_the_order(rule):
    plan = planned(*DECIDES[rule])["plan"]
    without = planned(*DECIDES[rule], "--set", f"rules.disable+={rule}")["plan"]
    place = {identity(op): op["id"] for op in without["operations"]}
    pairs = [[place.get(identity(plan["operations"][link[side] - 1]), 0)
              for side in ("before", "after")]
             for link in plan["precedences"] if link["rule"] == rule]
    assert any(before > after > 0 for before, after in pairs)


def test_an_empty_plan_claims_no_least_cost():
    sheet = run("plan", BRACKET, "--set", "machines.mill.travel=[5,5,5]",
                "--set", "machines.drill=null").stdout
    assert "0 operations" in sheet and "least" not in sheet


def test_holes_are_worked_back_from_what_is_asked():
    found = planned("holes", "--tolerances", PARTS / "holes.yaml")
    assert cuts(work_on(found, diameter=10)) == [("spot", None), ("drill", 9.8), ("ream", 10)]
    assert cuts(work_on(found, diameter=6.8)) == [("spot", None), ("drill", 6.8), ("tap", 8)]
    assert cuts(work_on(found, diameter=25))[1:] == [("drill", 8), ("drill", 24.25), ("bore", 25)]
    assert cuts(work_on(found, diameter=6.3)) == [
        ("counterbore", 13.1), ("counterbore", 8.6), ("spot", None), ("drill", 6.3)]
    tap = work_on(found, diameter=6.8)[-1]
    assert tap["feed"] == tap["rpm"] * 1.25


@pytest.mark.parametrize("fit, kind", [
    ("H7", "ream"), ("+0.02/0", "ream"), ("±0.015", "ream"),
    ("P7", "bore"), ("-0.01/-0.03", "bore"), ("+0.05/+0.03", "bore")])
def test_a_stock_reamer_is_used_only_where_its_size_is_within_the_limits(tmp_path, fit, kind):
    asked = written(tmp_path, "fit.yaml", f"tolerances: [{{target: the Ø10 hole, fit: '{fit}'}}]")
    assert work_on(planned("plate", "--tolerances", asked), diameter=10)[-1]["kind"] == kind


def test_a_hole_that_a_cone_narrows_is_drilled_through_at_its_throat():
    work = work_on(planned("nozzle"), type="hole")
    assert [(op["kind"], op["diameter"], op["depth"]) for op in work if op["kind"] != "spot"] == [
        ("drill", 10, 20.4), ("drill", 32, 20.4), ("bore", 38, 30), ("drill", 6, 50)]
    assert "Ø38 through, narrowing to Ø6" in run(part("planning/nozzle")).stdout


def test_roughing_a_taper_names_a_diameter_that_leaves_all_of_it():
    assert cuts(work_on(planned("nozzle"), type="taper")) == [("turn", 60.6), ("turn", 60)]


def test_a_pointed_cone_is_not_bored():
    (left,) = planned("cup")["plan"]["unplanned"]
    assert left["reason"] == "no boring bar reaches the cone's point"


def test_a_hole_of_just_the_limiting_depth_is_not_pecked():
    drill = work_on(planned(SHAFT), diameter=4)[-1]
    assert drill["depth"] == 16 and "peck" not in drill


def test_a_corner_radius_limits_the_cutter():
    found = planned("pockets")
    sizes = {tool["name"]: tool.get("diameter") for tool in found["plan"]["tools"]}
    (finish,) = work_on(found, corner_radius=4)
    rough = next(op for op in found["plan"]["operations"] if "volume" in op)
    assert sizes[rough["tool"]] > 8 >= sizes[finish["tool"]]
    assert ["sharp inside corners" in entry["reason"]
            for entry in found["plan"]["unfinished"]].count(True) == 1


def test_speed_feed_and_time():
    drill = work_on(planned("plate", *ESTIMATES), diameter=10)[1]
    assert (drill["rpm"], drill["feed"]) == (830, 149)  # 26 m/min and 0.18 mm a turn
    assert drill["minutes"] == pytest.approx((2 + 12 + 3) / 149 + 3 / 60, abs=1e-3)
    assert work_on(planned("plate", "--material", "Aluminium"), diameter=10)[1]["rpm"] == 2550


def test_the_cost_adds_up():
    plan = planned("plate")["plan"]
    operations = plan["operations"]
    loads = sum((a["tool"], a["setup"]) != (b["tool"], b["setup"])
                for a, b in zip(operations, operations[1:]))
    assert plan["optimal"] and len(plan["setups"]) == 2
    rates = {"mill": 75, "saw": 35, "bench": 40}
    work = operations + plan["whole_part"]
    assert plan["minutes"] == pytest.approx(sum(each["minutes"] for each in work), abs=0.01)
    assert plan["cost"] == pytest.approx(
        sum(each["minutes"] * rates[each["machine"]] / 60 for each in work) + 10 + 0.5 * loads,
        abs=0.01)


def test_like_holes_are_batched_along_a_short_path():
    operations = planned(part("holes/patterns"))["plan"]["operations"]
    grid = [op for op in operations if op["kind"] == "drill" and op["diameter"] == 4]
    assert [op["id"] - grid[0]["id"] for op in grid] == list(range(6))
    assert sum(math.dist(a["position"], b["position"]) for a, b in zip(grid, grid[1:])) < 65.1


def test_the_lower_priority_gives_way_and_the_plan_says_so():
    words = ("--tolerances", PARTS / "crossing.yaml")
    found = planned("crossing", *words)
    assert work_on(found, diameter=12)[-1]["id"] < work_on(found, diameter=4)[0]["id"]
    assert [(link["rule"], link["by"]) for link in found["plan"]["overruled"]] == [
        ("thin_hole_first", ["precise_hole_first"])]
    assert "Rules that gave way" in run("plan", part("planning/crossing"), *words).stdout


def holes_rule(name, sign, extra=""):
    return (f'precedence "{name}" {{ kind = "economic", reason = "Ours", {extra}\n  before ='
            " function(a, b) return a.is_hole and b.is_hole"
            f" and a.diameter {sign} b.diameter end }}\n")


def test_a_cycle_of_firm_rules_is_an_error(tmp_path):
    rules = written(tmp_path, "ours.lua", holes_rule("up", "<", "firm = true,")
                    + holes_rule("down", ">", "firm = true,"))
    said = run("plan", PLATE, "--add-rules", rules, status=2).stderr
    assert f'{rules}:1: precedence "up"' in said and f'{rules}:3: precedence "down"' in said


def test_a_firm_rule_beats_any_priority(tmp_path):
    rules = written(tmp_path, "ours.lua", holes_rule("up", "<", "firm = true,")
                    + holes_rule("down", ">", "priority = 999,"))
    found = planned("plate", "--add-rules", rules)
    assert work_on(found, diameter=6.8)[-1]["id"] < work_on(found, diameter=10)[0]["id"]


def test_the_manuals_rules(tmp_path):
    page = (ROOT / "docs/planning-rules.md").read_text()
    rules = written(tmp_path, "ours.lua", "\n".join(re.findall(r"```lua\n(.*?)```", page, re.S)))
    config = written(tmp_path, "ours.yaml", re.search(r"```yaml\n(.*?)```", page, re.S)[1])
    asked = written(tmp_path, "plate.yaml", "tolerances:\n- {target: the Ø10 hole, roughness: 0.2}")
    found = planned("plate", "--add-rules", rules, "--config", config, "--tolerances", asked)
    kinds = [op["kind"] for op in work_on(found, diameter=10)]
    assert kinds == ["spot", "drill", "ream", "burnish"]


@pytest.mark.parametrize("body, words", [
    ('cut = function() return { kind = "x", tool = { type = "dril" } } end', 'mean "drill"'),
    ('cut = function() return { kind = "x", dept = 1, tool = { type = "drill" } } end',
     'mean "depth"'),
    ("cut = function() return 5 end", "return a cut such as"),
    ("where = function(goal) return goal.diamter end, needs = print", 'mean "diameter"'),
    ('needs = function() return "opening" end', "return what must be there first"),
    ('machines = "lath", needs = print', 'mean "lathe"'),
])
def test_a_mistake_in_an_operation_rule_names_its_line(tmp_path, body, words):
    rules = written(tmp_path, "ours.lua",
                    f'operation "ours" {{ makes = "bore", priority = 99,\n{body} }}')
    said = run("plan", PLATE, "--add-rules", rules, status=2).stderr
    assert said.startswith(f"{rules}:2:") and words in said


def test_a_size_that_cannot_be_measured_leaves_the_feature_unplanned(tmp_path):
    rules = written(tmp_path, "ours.lua", """operation "plain_bore" { makes = "bore",
      cut = function() return { kind = "x", area = 1 / 0, tool = { type = "drill" } } end }""")
    unplanned = planned("plate", "--add-rules", rules)["plan"]["unplanned"]
    assert [entry["reason"] for entry in unplanned] == ["its area cannot be measured"] * 2


def test_what_cannot_be_made_is_unplanned_with_the_reason():
    reasons = {entry["reason"] for entry in
               planned("holes", "--tools", PARTS / "few_tools.csv")["plan"]["unplanned"]}
    assert "there is no drill of Ø25 that reaches 60 mm" in reasons
    plan = planned("plate", "--set", "machines.mill.travel=[50, 50, 50]")["plan"]
    assert {setup["machine"] for setup in plan["setups"]} == {"drill"}
    assert {entry["reason"] for entry in plan["unplanned"]} == {
        'the part is too large for the machine "mill"'}


TOOLS = "name,type,diameter,reach\nT1,drill,10,40\nT2,drill,6.8,40\nT3,face mill,50,\n"


@pytest.mark.parametrize("name, text", [
    ("tools.csv", "\ufeff" + TOOLS.replace("\n", "\r\n")),
    ("tools.csv", TOOLS.replace(",", "\t").encode("utf-16")),
    ("tools.csv", TOOLS.replace(",", ";").replace(".", ",")),
    ("tools.csv", "Tool crib, bay 2\n,,,\n" + TOOLS.upper().replace("\n", "\n\n")),
    ("tools.csv", TOOLS.replace("diameter", "Diameter (mm)").replace("6.8", '"6,8"')),
    ("tools.csv", TOOLS.replace("reach", "reach,supplier").replace(",40", ",40,Acme")),
    ("tools.csv", TOOLS.replace("reach", "cost").replace("10,40", "1.0E+01,$0.50")),
    ("tools.yaml", "T1: {type: drill, diameter: 10}\nT2: {Type: Drill, diameter: 6.8 mm}\n"
                   "T3: {type: face_mill, diameter: 50}"),
    ("tools.yaml", "tools:\n- {name: T1, type: drill, diameter: 10}\n"
                   "- {name: T2, type: drill, diameter: 6.8}\n"
                   "- {name: T3, type: face mill, diameter: 50}"),
])
def test_a_tool_list_reads_however_it_is_saved(tmp_path, name, text):
    operations = planned("plate", "--tools", written(tmp_path, name, text))["plan"]["operations"]
    assert {(op["tool"], op.get("diameter")) for op in operations} == {
        ("T1", 10), ("T2", 6.8), ("T3", None)}


@pytest.mark.parametrize("text, line, words", [
    (TOOLS.replace("T2,drill", "T2,dril"), 3, 'Did you mean "drill"?'),
    (TOOLS.replace("6.8", "six"), 3, "not a length"),
    (TOOLS.replace("6.8", ""), 3, "needs a diameter"),
    (TOOLS.replace("6.8", "6,8"), 3, "more cells"),
    (TOOLS.replace("T3", '"T3'), 4, "never closed"),
    (TOOLS.replace("reach", "raech"), 1, 'Did you mean "reach"?'),
    ("a,b\n1,2\n", 1, "no row of headings"),
])
def test_a_mistake_in_a_tool_list_names_its_line(tmp_path, text, line, words):
    path = written(tmp_path, "tools.csv", text)
    said = run("plan", PLATE, "--tools", path, status=2).stderr
    assert said.startswith(f"{path}:{line}: ") and words in said


@pytest.mark.parametrize("setting, words", [
    ("materials.steel.hss=0", "must be above 0"), ("planning.material=stele", 'mean "steel"'),
    ("planning.costs.tool_change=-1", "must be a number"),
    ("planning.finishing_allowance=-0.3", "must be a number from 0"),
    ("planning.holes.pilot_ratio=0", "must be above 0"),
    ("tools.drill.type=dril", 'mean "drill"'),
])
def test_a_bad_setting_is_refused(setting, words):
    assert words in run("plan", PLATE, "--set", setting, status=2).stderr


def test_the_route_sheet_and_csv(tmp_path):
    sheet = run("plan", BRACKET, "--tolerances", BRACKET.with_suffix(".yaml")).stdout
    assert re.search(r"\d+-\d+ +tap M5 +holes \d+-\d+ +M5 tap .* \d+[a-z]\n", sheet)
    assert re.search(r"geometric +A datum is made before", sheet)
    tools = written(tmp_path, "tools.csv", TOOLS.replace("T1", '"=T1,""x"""'))
    text = run("plan", PLATE, "--tools", tools, "--format", "csv").stdout
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [row["tool"] for row in rows if row["diameter"] == "10"] == ["'=T1,\"x\""]
    assert rows[-1]["kind"] == "unplanned"


@pytest.mark.parametrize("unit, feed", [("mm", "629"), ("cm", "62.9"), ("m", "0.629"),
                                        ("in", "24.8")])
def test_the_feed_is_in_the_unit_of_its_heading(unit, feed):
    sheet = run("plan", PLATE, "--units", unit).stdout
    assert f"{unit}/min" in sheet and re.search(rf"face mill .* 920 +{feed} ", sheet)


def test_a_row_of_two_types_says_which_number_is_which():
    assert re.search(r"outside profile \d; slot \d", run("plan", part("workholding/table")).stdout)


def test_a_step_file_is_no_tolerance_file():
    said = run("plan", PLATE, "--tolerances", SHAFT, status=3).stderr
    assert "this is a STEP file, but a tolerance file in YAML is wanted" in said


def test_a_moved_part_gets_the_same_plan():
    here, moved = (planned(name)["plan"] for name in ("crossing", "crossing_askew"))
    assert here["cost"] == pytest.approx(moved["cost"], rel=0.01)  # rehearsed on samples
    assert cuts(here["operations"]) == cuts(moved["operations"])


def test_a_shaft_is_turned_from_both_ends_and_then_milled():
    plan = planned(SHAFT)["plan"]
    assert [setup["machine"] for setup in plan["setups"]] == ["lathe", "lathe", "mill", "mill"]
    first = [op["kind"] for op in plan["operations"] if op["setup"] == 1]
    assert (first[0], first[-1]) == ("face", "part") and "groove" in first


def test_a_bought_part_is_passed_over_on_the_sheet_but_keeps_its_plan_in_json():
    assembly = part("office/clamp")
    assert "Not planned: a bought" in run("plan", assembly).stdout
    solids = json.loads(run("plan", assembly, "--format", "json").stdout)["solids"]
    assert any("bought" in each for each in solids) and all("plan" in each for each in solids)
