"""Lathe programs run in LinuxCNC's interpreter, and are cut from points of the half section."""
import json
import re

import pytest
from product import ROOT, part, run, solid
from pytest import approx
from turned_points import calls, cut, moves

QUICK = ("--set", "programs.rays=100000", "--set", "programs.further_setups=0")
STUD = (part("lathe/stud"), "--tolerances", ROOT / "tests/parts/lathe/stud.yaml")


def make(folder, *words, status=0):
    done = run("program", *words, *QUICK, "-o", folder, status=status)
    return json.loads((folder / "job.json").read_text()), done.stdout


def moves_of(folder, job, kind):
    numbers = {tool["number"] for tool in job["tools"] if tool["type"] == kind}
    return [move for setup in job["setups"] for move in moves(folder / setup["program"])
            if move[0] in numbers]


@pytest.fixture(scope="module")
def stud(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stud")
    return folder, make(folder, *STUD)[0]


@pytest.mark.parametrize("name, units", [("gland", "mm"), ("cap", "inch"),
                                         ("chambered_bush", "mm")])
def test_the_programs_do_no_harm_and_leave_the_part(tmp_path, name, units):
    job, _ = make(tmp_path, part(f"lathe/{name}"), "--units", units)
    assert cut(tmp_path, solid("profile", part(f"lathe/{name}"))["profile"]) == ([], set())
    assert job["finished"] > 0.99


def test_what_no_tool_reaches_is_left_and_listed(tmp_path):
    path = part("lathe/hidden_groove")
    job, said = make(tmp_path, path, status=1)
    faults, left = cut(tmp_path, solid("profile", path)["profile"])
    assert faults == [] and left and all(13 < z < 17 and r > 5 for r, z in left)
    assert "groove" in said.split("Left uncut")[1] and job["finished"] < 0.95


def test_a_blend_is_finished_by_one_arc_that_allows_for_the_nose(stud):
    folder, _ = stud
    text = (folder / "setup-1.ngc").read_text().split("Finish the outside")[1].split("(Tool")[0]
    radii = [(float(i) ** 2 + float(k) ** 2) ** 0.5
             for i, k in re.findall(r"G02 .* I(\S+) K(\S+)", text)]
    assert radii == [approx(3 - 0.2, abs=0.01)]


def test_a_thread_is_cut_to_depth_and_stops_short_of_the_blend(stud):
    passes = [move for move in moves_of(*stud, "threading_tool") if move[1] == "thread"]
    radii = [end[0] for *_, end in passes]
    assert radii == sorted(radii, reverse=True) and radii[-1] == approx(9 - 0.6134 * 1.5, abs=0.002)
    assert len({(start[1], end[1]) for *_, start, end in passes}) == 1
    assert passes[0][2][1] > 3 and -22.001 < passes[0][3][1] < -20


def test_a_tap_stays_above_the_end_of_its_drill_and_a_reamer_has_the_last_word(stud):
    folder, job = stud
    (tap,) = [n for name, n in calls(folder / "setup-1.ngc") if name == "RIGID_TAP"]
    assert tap[2] == approx(-12)
    assert min(end[1] for *_, end in moves_of(folder, job, "reamer")) == approx(-12, abs=0.2)
    assert "boring_bar" not in {tool["type"] for tool in job["tools"]}


def test_the_second_jaws_close_on_what_the_first_setup_turned(stud):
    first, second = (setup["holding"][0] for setup in stud[1]["setups"])
    assert first["min"][0] == approx(stud[1]["stock"]["size"][0] / 2)
    assert round(second["min"][0], 2) in (9, 15)
    assert [box["max"][0] for box in stud[1]["setups"][1]["holding"][1:]] == [-second["min"][0]]


def test_the_plan_takes_about_as_long_as_the_programs(stud):
    planned = solid("plan", *STUD)["plan"]["operations"]
    feeding = sum(operation["minutes"] - 2 / 60 for operation in planned)
    assert stud[1]["cutting_minutes"] == approx(feeding, rel=0.25)


def test_stock_for_grinding_is_left_on(tmp_path):
    drawing = tmp_path / "ground.yaml"
    drawing.write_text("tolerances:\n  - target: the Ø18 outer diameter\n    fit: h4\n")
    job, _ = make(tmp_path, part("lathe/stud"), "--tolerances", drawing, status=None)
    along = [end[0] for _, kind, start, end in moves_of(tmp_path, job, "turning_tool")
             if kind == "feed" and start[0] == end[0] and min(start[1], end[1]) < -15 < start[1]]
    assert 9.05 < min(along) < 9.3


def test_the_manuals_own_holder_replaces_ours(tmp_path):
    (rule,) = re.findall(r"```lua\n(.*?)```", (ROOT / "docs/turning-programs.md").read_text(), re.S)
    (tmp_path / "own.lua").write_text(rule)
    path = part("lathe/cap")
    _, said = make(tmp_path, path, "--add-rules", tmp_path / "own.lua")
    assert "square" in said and cut(tmp_path, solid("profile", path)["profile"]) == ([], set())


def test_a_holder_that_stands_before_its_insert_cuts_nothing(tmp_path):
    (tmp_path / "own.lua").write_text("""turning_pass "rash" {
      priority = 95, method = "levels", side = "outside", tool = { type = "turning_tool" },
      shape = function() return { note = "rash", insert = { { 0, 0 }, { 9, 1 }, { 1, 9 } },
        body = { { { 4, 2 }, { 80, 2 }, { 80, 14 }, { 4, 14 } } },
        blade = { { 0, -4 }, { 9, -4 }, { 9, -2 }, { 0, -2 } } } end }""")
    path = part("lathe/cap")
    make(tmp_path, path, "--add-rules", tmp_path / "own.lua")
    assert cut(tmp_path, solid("profile", path)["profile"]) == ([], set())
    assert "rash" not in (tmp_path / "job.json").read_text()


@pytest.mark.parametrize("fields, complaint", [
    ('method = "levels", side = "outside", shape = print', 'takes its tools from "tool"'),
    ('method = "levels", tool = { type = "turning_tool" }, shape = print', '"side" is missing'),
    ('method = "levels", side = "face", tool = { type = "turnig_tool" }, shape = print',
     'Did you mean "turning_tool"'),
    ('method = "drill", planned = print, depth = 0', '"depth" must be 0.01 or more'),
    ('method = "levels", side = "end", priority = 200, tool = { type = "turning_tool" }, shape = '
     "function() return { insert = { { 0, 0 }, { 4, 4 }, { 4, 0 }, { 0, 4 } }, body = { 1 } } end",
     "convex polygon")])
def test_a_mistake_in_a_pass_is_named(tmp_path, fields, complaint):
    (tmp_path / "own.lua").write_text(f'turning_pass "own" {{ {fields} }}')
    done = run("program", part("lathe/cap"), "--add-rules", tmp_path / "own.lua", *QUICK,
               "-o", tmp_path / "job", status=2)
    assert "own.lua:1" in done.stderr and complaint in done.stderr
    assert not (tmp_path / "job").exists()


@pytest.mark.parametrize("dialect, number, tap", [
    ("fanuc", "O0001", r"M29 S\d+\nG84 Z-12\. F1\.\n"), ("haas", "O00001", r"\nG84 Z-12\. R")])
def test_other_controls_get_the_same_moves_in_their_own_words(stud, tmp_path, dialect, number, tap):
    make(tmp_path, *STUD, "--dialect", dialect)
    text, ours = (tmp_path / "setup-1.nc").read_text(), (stud[0] / "setup-1.ngc").read_text()
    feeds = re.compile(r"(?m)^G0[123] .*")
    assert feeds.findall(text) == feeds.findall(ours) != []
    assert text.startswith(f"%\n{number}\nG21\nG18 G40 G80 G99\n") and re.search(tap, text)
    assert re.search(r"T0101\nG50 S4000\nG96 S\d+ M03", text) and "G32 X" in text
    assert re.search(r"\(NEEDS T\d+ +PARTING TOOL\)", text.split("G28")[0])
    assert not re.search(r"G33|G43|G53|G64|G7 |M06", text)


def test_a_control_with_no_lathe_dialect_is_refused(tmp_path):
    done = run("program", part("lathe/cap"), "--dialect", "grbl", *QUICK, "-o", tmp_path / "job",
               status=2)
    assert "turning_programs.dialect" in done.stderr and not (tmp_path / "job").exists()
    make(tmp_path, part("lathe/cap"), "--dialect", "grbl", "--set", "turning_programs.dialect=haas")
    assert "G18 G40 G80 G99" in (tmp_path / "setup-1.nc").read_text()


def test_a_centre_hole_is_drilled_where_the_shop_allows_one(tmp_path):
    job, _ = make(tmp_path, part("turned/plain_pin"), "--set", "planning.holding.centre_holes=true",
                  "--set", "planning.holding.overhang=1", status=None)
    assert min(end[1] for *_, end in moves_of(tmp_path, job, "centre_drill")) < -1
    held_by_centre = job["setups"][1]
    assert held_by_centre["holding"][-2]["name"] == "centre"
    assert "Rough the outside" in (tmp_path / held_by_centre["program"]).read_text()
    assert "Rough the outside" not in (tmp_path / "setup-1.ngc").read_text()


def test_a_casting_is_cut_only_where_it_has_material(tmp_path):
    job, said = make(tmp_path, part("lathe/cap"), "--stock", part("lathe/cap_casting"), status=None)
    assert job["finished"] > 0.99 and "Drill a way in" not in said


def test_each_thread_is_cut_on_its_own_diameter_whichever_setup_the_plan_names(tmp_path):
    drawing = tmp_path / "threads.yaml"
    drawing.write_text("tolerances:\n  - target: the Ø10 outer diameter\n    thread: M10\n"
                       "  - target: the Ø12 outer diameter\n    thread: M12\n")
    job, _ = make(tmp_path, part("lathe/double_stud"), "--tolerances", drawing)
    radii = [end[0] for _, kind, _, end in moves_of(tmp_path, job, "threading_tool")
             if kind == "thread"]
    assert max(radii) < 6 and min(radii) == approx(5 - 0.6134 * 1.5, abs=0.002)
    assert approx(6 - 0.6134 * 1.75, abs=0.002) in radii


def test_a_left_hand_thread_is_cut_with_the_spindle_reversed(tmp_path):
    drawing = tmp_path / "threads.yaml"
    drawing.write_text("tolerances:\n  - target: the Ø10 outer diameter\n    thread: M10-LH\n"
                       "  - target: the Ø12 outer diameter\n    thread: M12\n")
    job, _ = make(tmp_path, part("lathe/double_stud"), "--tolerances", drawing)
    senses, spindle = set(), None
    for name, n in (call for setup in job["setups"] for call in calls(tmp_path / setup["program"])):
        if name.startswith("START_SPINDLE"):
            spindle = "backwards" if "COUNTER" in name else "forwards"
        elif name == "START_SPEED_FEED_SYNC":
            senses.add((n[0], spindle))
        elif name == "STRAIGHT_FEED" and spindle == "backwards":
            assert n[0] < 5
    assert senses == {(1.5, "backwards"), (1.75, "forwards")}


def test_a_neck_holds_a_round_back_until_it_is_parted_off(tmp_path):
    job, _ = make(tmp_path, part("lathe/bead"), status=None)
    assert job["setups"][0]["cuts"][-1]["title"] == "Part off"
    behind = [end[0] for kind in ("turning_tool", "grooving_tool")
              for *_, end in moves_of(tmp_path, job, kind) if end[1] < -19]
    assert min(behind) == approx(3 + 0.2 * 7, abs=0.01)


def test_what_a_second_setup_could_not_grip_is_parted_off_to_size(tmp_path):
    job, _ = make(tmp_path, part("lathe/washer"), status=None)
    assert len(job["setups"]) == 1 and job["finished"] > 0.99
    assert {end[1] for _, kind, _, end in moves_of(tmp_path, job, "parting_tool")
            if kind == "feed"} == {-0.8}


def test_a_rule_cannot_raise_a_feed_past_the_limits(tmp_path):
    (tmp_path / "own.lua").write_text("""turning_pass "flatten_a_drill_point" {
      priority = 70, method = "drill", feed = 100,
      for_bore = function() return { type = "end_mill", max_diameter = 10 } end }""")
    make(tmp_path, part("lathe/cap"), "--add-rules", tmp_path / "own.lua")
    text = (tmp_path / "setup-1.ngc").read_text().split("end mill")[1].split("(Tool")[0]
    assert re.findall(r" F(\S+)", text) == ["0.9"]


@pytest.mark.parametrize("fit, middle", [("p6", 18.0235), ("f7", 17.975)])
def test_a_fit_is_turned_to_the_middle_of_its_limits(tmp_path, fit, middle):
    drawing = tmp_path / "fit.yaml"
    drawing.write_text(f"tolerances:\n  - target: the Ø18 outer diameter\n    fit: {fit}\n")
    job, _ = make(tmp_path, part("lathe/stud"), "--tolerances", drawing,
                  "--set", "machines.grinder=null")
    along = [end[0] for _, kind, start, end in moves_of(tmp_path, job, "turning_tool")
             if kind == "feed" and start[0] == end[0] and min(start[1], end[1]) < -15 < start[1]]
    assert 2 * min(along) == approx(middle, abs=0.0011)


def test_jaws_keep_off_a_short_stud_that_is_to_be_threaded(tmp_path):
    drawing = tmp_path / "thread.yaml"
    drawing.write_text("tolerances:\n  - target: the Ø10 outer diameter\n    thread: M10x1\n")
    job, _ = make(tmp_path, part("lathe/nipple"), "--tolerances", drawing)
    ends = {end[1] for _, kind, _, end in moves_of(tmp_path, job, "threading_tool")
            if kind == "thread"}
    assert len(ends) == 1 and -7 < min(ends) < -6


def test_roughing_backs_off_a_shoulder_before_it_leaves_at_speed(stud):
    rougher = next(tool["number"] for tool in stud[1]["tools"] if "80°" in tool["name"])
    own = [move for move in moves(stud[0] / "setup-1.ngc") if move[0] == rougher]
    last_feeds = [(start, end) for (_, kind, start, end), after in zip(own, own[1:])
                  if kind == "feed" and after[1] == "rapid" and end[1] < -5]
    assert len(last_feeds) > 2
    assert all(end[0] > start[0] and end[1] > start[1] for start, end in last_feeds)


def test_a_cone_is_drilled_out_before_it_is_bored(tmp_path):
    job, _ = make(tmp_path, part("lathe/funnel"), status=None)
    assert max(tool["diameter"] for tool in job["tools"] if tool["type"] == "drill") > 12


def test_a_thread_with_no_free_end_is_left_and_listed(tmp_path):
    job, said = make(tmp_path, part("lathe/square_screw"), status=1)
    assert "threading_tool" not in {tool["type"] for tool in job["tools"]}
    assert "thread" in said.split("Left uncut")[1]


def threaded(folder, job):
    """The insert's width at its tip and 1 mm up, and the radius of each pass."""
    (tool,) = [tool for tool in job["tools"] if tool["type"] == "threading_tool"]
    (radius, half), tip = tool["insert"][3], abs(tool["insert"][4][1])
    radii = [end[0] for _, kind, _, end in moves_of(folder, job, "threading_tool")
             if kind == "thread"]
    return 2 * tip, 2 * (tip + (half - tip) / abs(radius)), radii


@pytest.mark.parametrize("name, tip, wider, root", [
    ("jack_screw", 1.5, 1.5, 4.7), ("lead_screw", 1, 1.536, 4.4)])
def test_a_modelled_thread_gets_an_insert_of_its_own_form(tmp_path, name, tip, wider, root):
    job, _ = make(tmp_path, part(f"lathe/{name}"))
    *widths, radii = threaded(tmp_path, job)
    assert widths == approx([tip, wider], abs=0.04) and radii[-1] == approx(root, abs=0.04)
    areas = [(6 - r) * (tip + (wider - tip) * (6 - r) / 2) for r in radii]
    assert areas == approx([areas[-1] * (i + 1) / len(areas) for i in range(len(areas))], rel=0.06)


@pytest.mark.parametrize("path, target, thread, tip, root", [
    ("double_stud", "Ø12 outer diameter", "Tr12x3", 0.964, 4.25),
    ("gland", "Ø30 hole", "Tr33x3", 0.964, 16.75)])
def test_a_trapezoidal_thread_has_the_standards_root(tmp_path, path, target, thread, tip, root):
    drawing = tmp_path / "thread.yaml"
    drawing.write_text(f"tolerances:\n  - target: the {target}\n    thread: {thread}\n")
    job, _ = make(tmp_path, part(f"lathe/{path}"), "--tolerances", drawing)
    width, _, radii = threaded(tmp_path, job)
    assert (width, radii[-1]) == approx((tip, root), abs=0.002)


def test_a_tapered_thread_is_not_cut_straight(tmp_path):
    drawing = tmp_path / "thread.yaml"
    drawing.write_text("tolerances:\n  - target: the Ø10 outer diameter\n    thread: 1/8 NPT\n")
    job, said = make(tmp_path, part("lathe/double_stud"), "--tolerances", drawing, status=1)
    assert "threading_tool" not in {tool["type"] for tool in job["tools"]}
    assert "threading tool" in said.split("Left uncut")[1]


@pytest.mark.parametrize("dialect, words", [
    ("linuxcnc", r"M04\n(.*\n){,6}G33\.1 Z-12\. K1\."), ("haas", r"\nG184 Z-12\. R"),
    ("fanuc", r"M04\n(.*\n){,8}G32 Z-12\. F1\. M05\nM03\nG32 Z")])
def test_a_left_hand_tap_goes_in_backwards(tmp_path, dialect, words):
    drawing = tmp_path / "left.yaml"
    drawing.write_text(STUD[2].read_text().replace("M6", "M6-LH"))
    job, _ = make(tmp_path, STUD[0], "--tolerances", drawing, "--dialect", dialect)
    assert re.search(words, (tmp_path / job["setups"][0]["program"]).read_text())


SPINDLE = part("workholding/centred_spindle")


def test_a_steady_and_a_tailstock_stand_clear_of_every_tool(tmp_path):
    job, _ = make(tmp_path, SPINDLE)
    steadied, centred = ([box["name"] for box in setup["holding"]] for setup in job["setups"][:2])
    assert steadied == 2 * ["jaw"] + 3 * ["steady"] and centred[2:] == ["centre", "tailstock"]
    assert job["setups"][0]["holding"][2]["min"][0] == approx(job["stock"]["size"][0] / 2)
    assert cut(tmp_path, solid("profile", SPINDLE)["profile"]) == ([], set())


def test_a_holder_that_would_meet_the_tailstock_cuts_nothing_near_it(tmp_path):
    (tmp_path / "own.lua").write_text("""turning_pass "bulky" {
      priority = 95, method = "levels", side = "outside", tool = { type = "turning_tool" },
      shape = function() return { note = "bulky", insert = { { 0, 0 }, { 9, 1 }, { 1, 9 } },
        body = { { { 4, 2 }, { 80, 2 }, { 80, 70 }, { 4, 70 } } } } end }""")
    job, _ = make(tmp_path, SPINDLE, "--add-rules", tmp_path / "own.lua")
    bulky = {tool["number"] for tool in job["tools"] if "bulky" in tool["name"]}
    assert all(max(start[1], end[1]) + 70 < 40 for tool, kind, start, end
               in moves(tmp_path / "setup-2.ngc") if tool in bulky and kind == "feed")


def test_jaws_on_a_needle_are_stout_enough_to_hold(tmp_path):
    job, _ = make(tmp_path, part("lathe/needle"))
    sizes = [high - low for setup in job["setups"] for box in setup["holding"]
             for low, high in zip(box["min"], box["max"])]
    assert len(sizes) == 12 and min(sizes) >= 2
