"""`featrules plan` on the material: stock, holding, roughing, reach, setups and other work."""
import re

import pytest
from plans import ESTIMATES, cuts, planned, work_on, written
from product import BRACKET, ROOT, SHAFT, part, run, solid

PARTS = ROOT / "tests/parts/workholding"


def plan_of(name, *words):
    return planned(part(f"workholding/{name}"), *words)["plan"]


def dot(a, b):
    return sum(p * q for p, q in zip(a, b))


def cross(a, b):
    return [a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)]


def corners(frame, low, high):
    axes = frame["x"], cross(frame["z"], frame["x"]), frame["z"]
    return [[frame["origin"][k] + sum(axis[k] * (low, high)[i >> n & 1][n]
                                      for n, axis in enumerate(axes)) for k in range(3)]
            for i in range(8)]


def reach_along(points, frame, axis):
    along = [dot(point, axis) - dot(frame["origin"], axis) for point in points]
    return min(along), max(along)


def test_the_first_setup_grips_spare_stock_and_the_second_the_part():
    plan = plan_of("two_sided")
    first, second = plan["setups"]
    stock = corners(plan["stock"], [0, 0, 0], plan["stock"]["size"])
    whole = corners({"origin": [0, 0, 0], "x": [1, 0, 0], "z": [0, 0, 1]}, [0, 0, 0], [80, 50, 20])
    for setup, work in (first, stock), (second, whole):
        fixed, moving = setup["holding"]
        gap = reach_along(work, setup, cross(setup["z"], setup["x"]))
        assert (moving["max"][1], fixed["min"][1]) == pytest.approx(gap, abs=1e-3)
        assert fixed["max"][2] >= reach_along(work, setup, setup["z"])[0] + 1.2
    assert first["holding"][0]["max"][2] < -20.5
    assert first["held_on"] == [] and len(second["held_on"]) == 2
    assert second["direction"] == [-n for n in first["direction"]]


def test_roughing_is_timed_by_all_the_material_outside_the_outline():
    plan = plan_of("triangle", *ESTIMATES)
    (rough,) = [op for op in plan["operations"] if "volume" in op]
    length, width, _ = plan["stock"]["size"]
    assert rough["volume"] == pytest.approx((length * width - 120 * 90 / 2) * 20.5, rel=0.06)
    removed = rough["minutes"] * rough["feed"] * rough["depth_of_cut"] * rough["stepover"]
    # The cutter is at full load for 70% of a path, which ramps and leads make 2.4 times as long.
    assert removed == pytest.approx(rough["volume"] * 2.4 / 0.7, rel=0.05)
    assert "feature" not in rough


def test_what_no_rule_recognises_is_still_roughed():
    found = solid("plan", part("workholding/two_sided"), "--rules", "surfaces.lua")
    assert not any(f["type"] == "pocket" for f in found["features"])
    rough = [op.get("volume", 0) for op in found["plan"]["operations"] if op["setup"] == 2]
    assert sum(rough) > 0.8 * 40 * 26 * 5.7


def test_a_hole_beside_a_wall_gets_a_tool_that_keeps_its_holder_clear():
    found = planned(part("workholding/ledge"))
    tools = {tool["name"]: tool for tool in found["plan"]["tools"]}
    beside, clear = (work_on(found, origin=[x, 20, 10])[-1] for x in (20, 80))
    assert beside["reach"] == pytest.approx(56, abs=0.4) and tools[beside["tool"]]["reach"] >= 56
    assert clear["reach"] < 7 and tools[clear["tool"]]["reach"] < 20


def test_a_hole_is_not_drilled_through_stock_that_still_covers_it(tmp_path):
    rules = written(tmp_path, "ours.lua", """
      rule "unseen" { refine = "step", feature = { type = "unmade" } }
      judgement "from_the_side" { decides = "first_side", priority = 9,
        answer = function(_, machines)
          return { { machine = machines[#machines], direction = vector(1, 0, 0) } }
        end }""")
    plan = solid("plan", part("workholding/ledge"), "--add-rules", rules)["plan"]
    from_above = [op for op in plan["operations"] if op["direction"] == [0, 0, 1]]
    cleared = sum(op.get("volume", 0) for op in plan["operations"][:from_above[-1]["id"]])
    assert "feature" in from_above[-1] and cleared > 0.9 * 85 * 40 * 50


def test_a_groove_too_deep_for_any_insert_names_the_missing_tool():
    plan = planned(SHAFT, "--set", "tools.grooving_tool.reach_ratio=0.1")["plan"]
    assert any(re.fullmatch(r"grooving tool at most .* that reaches 0\.7 mm", entry["tool"])
               for entry in plan["missing_tools"])


def test_every_tool_that_a_feature_lacks_is_listed(tmp_path):
    tools = written(tmp_path, "tools.csv",
                    "type,diameter\nface mill,50\nspot drill,10\nend mill,10\n")
    plan = plan_of("tap_sizes", "--tools", tools, "--set", "planning.holes.tap_by_hint=true")
    lacking = " ".join(entry["tool"] for entry in plan["missing_tools"])
    assert "M6 tap" in lacking and "drill of Ø5 " in lacking and not plan["optimal"]


def test_a_boring_bar_starts_in_a_drilled_hole():
    found = planned(part("workholding/ring"))
    for diameter in 92, 70:
        kinds = [op["kind"] for op in work_on(found, diameter=diameter)]
        assert kinds.index("drill") < kinds.index("bore")


def test_a_slit_is_sawn_with_the_arbor_square_to_its_walls():
    plan = solid("plan", part("workholding/slit_clamp"))["plan"]
    (sawn,) = [op for op in plan["operations"] if "slitting saw" in op["tool"]]
    assert sawn["direction"] == [1, 0, 0]
    assert abs(plan["setups"][sawn["setup"] - 1]["direction"][1]) == 1


def test_a_minor_diameter_is_tapped_and_a_clearance_hole_never():
    name = part("workholding/tap_sizes")
    found = planned(name, "--set", "planning.holes.tap_by_hint=true")
    assert cuts(work_on(found, diameter=4.917))[1:] == [("drill", 5), ("tap", 6)]
    assert "tap" not in [op["kind"] for op in work_on(found, diameter=5.2)]
    assert [remark["reason"] for remark in planned(name)["plan"]["remarks"]] == [
        "it has the tapping size of M6, and is left untapped"]


@pytest.mark.parametrize("given, last", [
    ('fit = "H7"', ("ream", 10)), ('thread = "M12"', ("tap", 12))])
def test_a_fit_or_thread_that_a_rule_gives_is_planned(tmp_path, given, last):
    rules = written(tmp_path, "ours.lua", f"""rule "ours" {{ refine = "hole",
      feature = {{ {given} }}, where = function(hole) return near(hole.diameter, 10) end }}""")
    assert cuts(work_on(planned("plate", "--add-rules", rules), diameter=10))[-1] == last


def test_closely_located_holes_are_reamed_in_one_setup():
    words = ("--tolerances", PARTS / "dowelled.yaml")

    def reamed_in(*more):
        return {op["setup"] for op in plan_of("dowelled", *words, *more)["operations"]
                if op["kind"] == "ream"}

    assert len(reamed_in()) == 1 and len(reamed_in("--set", "rules.disable+=closely_located")) == 2


def test_a_datum_hole_shares_its_drills_with_the_hole_that_it_locates():
    operations = plan_of("dowelled", "--tolerances", PARTS / "dowelled.yaml")["operations"]
    assert [op["kind"] for op in operations if op["kind"] in ("spot", "drill", "ream")] == [
        "spot", "spot", "drill", "drill", "ream", "ream"]


def test_features_that_no_side_has_in_common_are_said_to_be_apart(tmp_path):
    asked = (PARTS / "two_sided.yaml").read_text().replace("0.2, datums: B", "0.01, datums: B")
    plan = plan_of("two_sided", "--tolerances", written(tmp_path, "close.yaml", asked))
    assert any("cannot be cut in one setup with pocket" in each["reason"]
               for each in plan["unfinished"])


def test_datum_order_gives_way_to_save_a_return_and_claims_no_proof():
    plan = plan_of("two_sided", "--tolerances", PARTS / "two_sided.yaml")
    assert len(plan["setups"]) == 2 and not plan["optimal"]
    assert [(link["rule"], link["by"]) for link in plan["overruled"]] == [
        ("datum_first", ["one setup fewer"])]


def test_a_precedence_can_compare_setups(tmp_path):
    rules = written(tmp_path, "ours.lua", """precedence "drills_last" {
      kind = "economic", reason = "Ours", compares = "operations",
      before = function(a, b)
        return a.kind == "face" and b.kind == "drill" and a.setup == b.setup
      end }""")
    plan = planned("plate", "--add-rules", rules)["plan"]
    pairs = [[plan["operations"][link[side] - 1]["setup"] for side in ("before", "after")]
             for link in plan["precedences"] if link["rule"] == "drills_last"]
    assert pairs == [[1, 1], [1, 1]]


def test_a_rotary_axis_reaches_a_side_in_the_same_clamping():
    plain, indexed = (planned("crossing", "--set", f"machines.mill.rotary_axes={axes}")["plan"]
                      for axes in (0, 1))
    assert [setup.get("indexed_from") for setup in indexed["setups"]] == [None, 1, None]
    assert dot(indexed["setups"][0]["x"], indexed["setups"][1]["direction"]) == 0
    assert indexed["cost"] < plain["cost"] - 9


def test_driven_tools_keep_a_shaft_on_the_lathe_and_clear_of_the_jaws():
    plan = planned(SHAFT, "--set", "machines.lathe.driven_rpm=3000")["plan"]
    assert {setup["machine"] for setup in plan["setups"]} == {"lathe"}
    driven = [op for op in plan["operations"] if "indexed_from" in plan["setups"][op["setup"] - 1]]
    assert driven and all(op["rpm"] <= 3000 for op in driven)
    lead = plan["setups"][1]
    ends = reach_along([op["position"] for op in driven], lead, lead["z"])
    assert ends[0] > lead["holding"][0]["max"][2] or any("covered" in each["reason"]
                                                         for each in plan["unfinished"])


def test_the_hole_for_a_centre_is_made_before_the_centre_comes_in():
    first, second, _ = plan_of("centred_spindle")["setups"]
    assert first["direction"] == second["direction"] and second["held_by"] == "chuck and centre"
    assert ["centre" in [box["name"] for box in setup["holding"]]
            for setup in (first, second)] == [False, True]


def test_tabs_run_from_under_the_clamps_into_the_part():
    for setup in plan_of("shim")["setups"]:
        spans = [sorted(abs(tab[end][1]) for end in ("min", "max")) for tab in setup["tabs"]]
        assert len(spans) == 4 and all(inner < 20 and outer == 50 for inner, outer in spans)


def test_a_casting_is_cut_only_where_it_differs():
    plan = plan_of("housing", "--stock", part("workholding/housing_casting"))
    assert plan["stock"]["shape"] == "solid" and len(plan["setups"]) == 1
    assert [each["reason"] for each in plan["unplanned"]] == ["the stock has it as it comes"] * 2
    assert [(op["kind"], op["depth"]) for op in plan["operations"]] == [
        ("face", 2), ("face", 1), ("mill", 30)]
    assert not {"spot", "saw"} & {each["kind"] for each in plan["operations"] + plan["whole_part"]}


@pytest.mark.parametrize("text, size", [
    ("block 90x65x35", [90, 65, 35]), ("Plate 35 × 65 × 90", [90, 65, 35]),
    ("block 4 x 2 1/2 x 1.5 in", [101.6, 63.5, 38.1]), ("bar Ø110", [110, 110, 44])])
def test_stock_may_be_given_by_its_size(text, size):
    assert plan_of("housing", "--stock", text)["stock"]["size"] == pytest.approx(size)


@pytest.mark.parametrize("words, status, said", [
    (["--stock", "block 80x60"], 2, "neither a file nor a size"),
    (["--stock", "castng.stp"], 2, "neither a file nor a size"),
    (["--stock", "tube 30x50"], 2, "neither a file nor a size"),
    (["--stock", "block 80x60x29"], 3, "does not fit"),
    (["--stock", part("workholding/two_sided")], 3, "lies outside this stock"),
    (["--treatment", "anodize"], 2, 'Did you mean "anodise"?'),
    (["--treatment", "harden", "--set", "machines.furnace=null"], 2, 'needs a "furnace"'),
    (["--set", "planning.stock.tubes=[[30, 50]]"], 2, "its diameter and then its bore"),
    (["--set", "machines.ours={type: mill, rate: 50}"], 2, '"max_rpm" and "rapid"'),
    (["--set", "rules.disable+=feed_law"], 2, 'no judgement decides "speed_and_feed"')])
def test_a_mistake_in_the_call_is_named(words, status, said):
    assert said in run("plan", part("workholding/housing"), *words, status=status).stderr


@pytest.mark.parametrize("head, field, answer, said", [
    ('stock "ours" {', "blank", '{ shape = "block" }', '"length"'),
    ('stock "ours" {', "blank", '{ shape = "bar", diameter = 5, height = 9 }', "does not fit"),
    ('holding "ours" {', "hold", '"vise"', "return a hold"),
    ('holding "ours" {', "hold", '{ held_by = "x", boxes = { 1 } }', "each box must be"),
    ('judgement "ours" { decides = "cycle_time",', "answer", '"2"', "the minutes"),
    ('operation "ours" { makes = "hole",', "needs", '{ machine = "mill" }', "must be a machine"),
    ('operation "ours" { makes = "part", machines = "bench",', "cut",
     '{ kind = "wash", tool = { type = "drill" } }', '"minutes"')])
def test_a_wrong_answer_from_a_rule_names_its_line(tmp_path, head, field, answer, said):
    rules = written(tmp_path, "ours.lua",
                    f"{head} priority = 99,\n{field} = function() return {answer} end }}")
    error = run("plan", part("planning/plate"), "--add-rules", rules, status=2).stderr
    assert error.startswith(f"{rules}:2:") and said in error


def test_work_that_nothing_holds_is_unfinished():
    plan = planned("plate", "--set", "rules.disable=[vise, soft_jaws]")["plan"]
    assert {each["reason"] for each in plan["unfinished"]} == {
        "no holding rule holds the work for its setup"}


def test_grinding_follows_hardening_and_what_nothing_holds_is_unfinished():
    plan = solid("plan", part("workholding/two_sided"), "--tolerances", PARTS / "ground.yaml",
                 "--treatment", "anodise", "--treatment", "harden")["plan"]
    assert [setup["machine"] for setup in plan["setups"]] == ["mill", "mill", "grinder"]
    assert [(work["kind"], work["after_setup"]) for work in plan["whole_part"]] == [
        ("saw", 0), ("deburr", 2), ("heat treat", 2), ("coat", 3), ("inspect", 3)]
    assert any("no listed process holds Ra 0.1" in each["reason"] for each in plan["unfinished"])


def test_milling_waits_for_the_turning_of_many_features():
    plan = planned(part("turned/gear"))["plan"]
    later = [link["after"] for link in plan["precedences"] if link["rule"] == "turning_first"]
    turned = [op["id"] for op in plan["operations"] if op["machine"] == "lathe"]
    assert later and min(later) > max(turned)


def test_an_inch_sheet_marks_its_metric_sizes():
    sheet = run("plan", part("workholding/ledge"), "--units", "in").stdout
    assert "Ø20 mm end mill" in sheet and "(block 104 × 45 × 70 mm)" in sheet
    assert "the bottom of Ø6 mm keeps" in sheet


def test_an_inch_sheet_marks_metric_limits(tmp_path):
    asked = written(tmp_path, "fit.yaml", "tolerances: [{target: the Ø10 hole, fit: '±0.015'}]")
    sheet = run("plan", part("planning/plate"), "--units", "in", "--tolerances", asked).stdout
    assert "ream Ø0.3937 ±0.015 mm" in sheet


def test_a_makeshift_names_the_tool_that_would_do_better():
    (missing,) = plan_of("ledge")["missing_tools"]
    assert re.fullmatch(r"end mill up to Ø4.5 that reaches 5\d mm", missing["tool"])


def test_a_setup_sheet_has_a_page_for_each_setup(tmp_path):
    tools = written(tmp_path, "tools.csv",
                    "name,type,diameter\n<b>&,face mill,50\nT2,end mill,20\n")
    page = run("plan", BRACKET, "--format", "html", "--tools", tools).stdout
    setups = len(solid("plan", BRACKET, "--tools", tools)["plan"]["setups"])
    assert page.count("<section>") == setups + 1 and page.count("data:image/png") == 2 * setups
    assert page.count("<b>Zero:</b>") == page.count("<b>Held by:</b>") == setups
    assert "<b>Jaws:</b> They are 90 mm apart. They end at Z -81.5 mm." in page
    assert "<td>&lt;b&gt;&amp;</td>" in page and "<script" not in page


def test_a_plate_is_not_stood_on_edge_to_square_its_notches():
    plan = plan_of("notched_plate")
    assert len(plan["setups"]) == 2
    assert ["sharp inside corners" in each["reason"] for each in plan["unfinished"]] == [True] * 3


def test_a_slanted_face_is_surfaced_to_save_a_tilted_setup():
    plan = plan_of("bevelled_corner")
    assert len(plan["setups"]) == 2 and any("ball mill" in op["tool"] for op in plan["operations"])
    tilted = plan_of("bevelled_corner", "--set", "rules.disable+=slopes_from_square_sides")
    assert len(tilted["setups"]) == 3


def test_chamfers_are_not_milled_down_into_the_jaws():
    assert plan_of("chamfered_bar")["unfinished"] == []


def test_a_tapped_hole_that_is_drawn_flat_is_drilled_short_of_its_bottom():
    found = planned(part("workholding/deep_holes"), "--set", "planning.holes.tap_by_hint=true")
    _, drill, tap = work_on(found, diameter=6.647)
    assert drill["diameter"] == 6.8 and tap["depth"] < drill["depth"] <= 18 - 0.3 * 6.8 + 1e-6


def test_dowels_that_are_counterbored_from_opposite_sides_are_reamed_together():
    plan = solid("plan", part("workholding/opposed_dowels"),
                 "--tolerances", PARTS / "dowelled.yaml")["plan"]
    first, second = [op["setup"] for op in plan["operations"] if op["kind"] == "ream"]
    assert first == second and len(plan["setups"]) == 2 and not plan["unfinished"]


def test_holes_with_one_close_position_are_reamed_together(tmp_path):
    asked = written(tmp_path, "both.yaml",
                    "tolerances: [{target: both Ø6 holes, fit: H7, position: 0.01}]")
    operations = plan_of("dowelled", "--tolerances", asked)["operations"]
    assert len({op["setup"] for op in operations if op["kind"] == "ream"}) == 1


def test_a_long_stem_on_a_thick_head_is_steadied():
    assert "steady" in plan_of("headed_stem")["setups"][0]["held_by"]


def test_what_is_too_deep_is_cut_half_way_from_each_end():
    plan = plan_of("tower")
    drills = [op for op in plan["operations"] if op["kind"] == "drill"]
    assert [op["depth"] for op in drills] == [111, 111] and not plan["unplanned"]
    assert dot(drills[0]["direction"], drills[1]["direction"]) == -1


def test_a_wide_cone_over_a_thin_hole_is_bored_on_the_lathe():
    assert {setup["machine"] for setup in plan_of("funnel")["setups"]} == {"lathe"}


def test_like_holes_share_a_route_and_get_the_plan_that_they_would_alone(tmp_path):
    ours = written(tmp_path, "ours.lua", """judgement "idle" { decides = "machine", priority = 99,
      answer = function() end }""")
    words = ("plan", part("holes/patterns"), "--set", "planning.holes.tap_by_hint=true")
    assert solid(*words)["plan"] == solid(*words, "--add-rules", ours)["plan"]


def test_both_walls_of_a_neck_are_turned_with_it():
    operations = plan_of("spool")["operations"]
    assert [op["setup"] for op in operations if op["kind"] == "turn"] == [1] * 8


def test_jaws_on_a_round_name_its_face():
    found = planned(part("workholding/pinned_disc"))
    (outside,) = [f for f in found["features"] if f["type"] == "outer_diameter"]
    assert [setup["held_on"] for setup in found["plan"]["setups"][1:]] == [outside["faces"]] * 3


def test_with_two_rotary_axes_a_slanted_face_is_faced_and_not_surfaced():
    plan = plan_of("bevelled_corner", "--set", "machines.mill.rotary_axes=2")
    assert sorted("indexed_from" in setup for setup in plan["setups"]) == [False, False, True]
    assert not plan["optimal"] and not any("ball" in tool["name"] for tool in plan["tools"])


def test_a_threads_lead_in_is_not_taken_for_a_screws_head():
    found = planned(part("workholding/lead_in"), "--set", "planning.holes.tap_by_hint=true")
    assert [op["position"][0] for op in found["plan"]["operations"] if op["kind"] == "tap"] == [12]


def test_a_tall_outline_is_left_to_a_stiff_cutter():
    plan = solid("plan", BRACKET, "--material", "aluminium")["plan"]
    sizes = {tool["name"]: tool.get("diameter") for tool in plan["tools"]}
    assert {sizes[op["tool"]] for op in plan["operations"] if op.get("depth", 0) >= 80} == {32}


def test_a_chuck_is_not_said_to_grip_flats_that_are_milled_later():
    found = planned(part("workholding/hexagon_pin"))
    flats = {face for f in found["features"] if f["type"] == "flat" for face in f["faces"]}
    assert len(flats) == 6 and not flats & set(found["plan"]["setups"][1]["held_on"])


def test_round_bar_is_turned_over_the_corners_of_a_hexagon_before_it_is_gripped_there():
    plan = planned(part("turned/standoff"))["plan"]
    (corners,) = [op for op in plan["operations"] if op["rule"] == "turn_over_corners"]
    assert corners["setup"] == 1 and corners["depth"] >= 20
    assert corners["diameter"] == pytest.approx(11.547, abs=0.001)
    assert [r["reason"] for r in plan["remarks"]].count(
        'hexagon bar would need no milling here: use --stock "hexagon 10"') == 6
    from_hexagon = planned(part("turned/standoff"), "--stock", "hexagon 10")["plan"]
    assert {setup["machine"] for setup in from_hexagon["setups"]} == {"lathe"}
    assert "turn_over_corners" not in {op["rule"] for op in from_hexagon["operations"]}


def test_flats_beside_a_thin_stem_are_milled_by_halves_and_never_held_by_it():
    found = planned(part("turned/standoff"))
    flats = {face for each in found["features"] if each["type"] == "flat" for face in each["faces"]}
    first, second = [setup for setup in found["plan"]["setups"] if setup["machine"] == "mill"]
    assert set(first["held_on"]) <= flats >= set(second["held_on"]) and first["held_on"]
    assert first["direction"] == pytest.approx([-each for each in second["direction"]])
    assert not found["plan"]["unfinished"]


@pytest.mark.parametrize("name, words", [("turned/standoff", ()), ("lathe/cap", ()), (
    "lathe/stud", ("--set", "turning.bar.diameters=[30.5, 33]"))])
def test_the_contour_and_the_plan_name_the_same_bar(name, words):
    bar = solid("profile", part(name), *words)["profile"]["bar"]
    assert planned(part(name), *words)["plan"]["stock"]["diameter"] == bar["diameter"]


@pytest.mark.parametrize("name, stock, cause", [
    ("lathe/double_stud", "tube 40x4", "no hole right along its axis for the tube's Ø4 bore"),
    ("lathe/washer", "tube 40x12", "its narrowest bore is Ø10, and the tube's is Ø12"),
    ("lathe/washer", "tube 28x8", "it needs a circle of Ø30"),
    ("turned/standoff", "hexagon 9", "it measures 10 mm across its flats")])
def test_stock_that_does_not_fit_is_refused_for_its_true_cause(name, stock, cause):
    said = run("plan", part(name), "--stock", stock, status=3).stderr
    assert cause in said and said.startswith(str(part(name))) and "featrules:" not in said


def test_a_stud_is_threaded_from_its_free_end_whichever_end_comes_first(tmp_path):
    ours = written(tmp_path, "ours.lua", """judgement "collar_first" { decides = "first_side",
      priority = 99, answer = function(_, machines)
        for _, machine in ipairs(machines) do
          if machine.type == "lathe" then
            return { { machine = machine, direction = vector(0, 0, 1) } }
          end
        end
      end }""")
    operations = plan_of("threaded_plug", "--add-rules", ours)["operations"]
    assert [(op["setup"], op["direction"][2]) for op in operations if op["kind"] == "thread"] \
        == [(2, -1)]


def test_a_thin_washer_is_parted_off_to_size_unless_it_is_sawn():
    plan = planned(part("lathe/washer"))["plan"]
    assert len(plan["setups"]) == 1 and not plan["unplanned"]
    assert [op for op in plan["operations"] if op["kind"] == "part"] == plan["operations"][-1:]
    assert plan["operations"][-1]["depth"] == 0.8
    sawn = planned(part("lathe/washer"), "--set", "machines.lathe.bar=20")["plan"]
    assert [op["setup"] for op in sawn["operations"] if op["rule"] == "face_end"] == [1, 2]
    assert not plan["remarks"] and "mandrel" in sawn["remarks"][0]["reason"]


def test_a_drill_under_size_is_remarked_on_and_a_cutter_has_room_to_spiral():
    found = planned(part("workholding/odd_holes"))
    assert [r["reason"] for r in found["plan"]["remarks"]] == [
        "the nearest drill leaves Ø15.316 under size by 0.066 mm"]
    assert [op["tool"] for op in work_on(found, diameter=22.5)] == ["Ø16 end mill"]


FEW_TOOLS = """name,type,diameter,angle
face,face mill,50,
wide,end mill,12,
narrow,end mill,6,
small,drill,3.4,
"""


@pytest.mark.parametrize("tool", ["spot drill", "chamfer mill"])
def test_another_tool_of_its_angle_stands_in_for_a_countersink(tmp_path, tool):
    tools = written(tmp_path, "tools.csv", f"{FEW_TOOLS}cone,{tool},10,90\n")
    found = planned(part("workholding/odd_holes"), "--tools", tools)
    last = work_on(found, diameter=3.4)[-1]
    assert (last["tool"], last["diameter"]) == ("cone", 6.3) and not found["plan"]["unfinished"]


def test_no_counterbore_is_missing_where_an_end_mill_will_do(tmp_path):
    plan = plan_of("odd_holes", "--tools", written(tmp_path, "tools.csv", FEW_TOOLS))
    missing = [entry["tool"] for entry in plan["missing_tools"]]
    assert any(tool.startswith("drill of Ø4") for tool in missing)
    assert not any("counterbore" in tool for tool in missing)


def test_a_modelled_thread_is_tapped_on_its_axis():
    found = planned("nut", "--set", "machines.lathe=null")
    (thread,) = [f for f in found["features"] if f["type"] == "thread"]
    (cut,) = [op for op in work_on(found, type="thread") if op["kind"] in ("tap", "thread")]
    off = [a - b for a, b in zip(cut["position"], thread["origin"])]
    assert cross(off, thread["axis"]) == pytest.approx([0, 0, 0], abs=1e-5)
