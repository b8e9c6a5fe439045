"""Jobs run in LinuxCNC's interpreter, and their tools are swept over points of the part."""
import collections
import itertools
import math
import re

import pytest

from cut_jobs import QUICK, cut_job, first_touch, interpret, make, minutes_of, placed, sweeps
from product import SANITIZED, part, run, solid


def tray_surface():
    """Points of the tray, each with its outward normal."""
    diagonal = math.sqrt(0.5)
    yield from [((30, 3, 12), (0, 0, 1)), ((30, 20, 0), (0, 0, -1)), ((25, 20, 12), (0, 0, 1)),
                ((7, 20, 6), (0, 0, 1)), ((36, 25, 6), (0, 0, 1))]
    for z in 0.5, 11.5:
        yield from [((30, 0, z), (0, -1, 0)), ((60, 20, z), (1, 0, 0)), ((49.5, 20, z), (1, 0, 0)),
                    ((3 - 3 * diagonal, 3 - 3 * diagonal, z), (-diagonal, -diagonal, 0))]
    for z in 6.5, 11.5:
        yield from [((20, 34, z), (0, -1, 0)), ((29, 20, z), (1, 0, 0)),
                    ((10.5 - 4.5 * diagonal, 10.5 - 4.5 * diagonal, z), (diagonal, diagonal, 0))]


@pytest.fixture(scope="module")
def tray(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tray")
    job, said = make(folder, "tray")
    return folder, job, said, cut_job(folder, job)


def test_the_cuts_leave_the_part_and_nothing_on_it(tray):
    _, job, said, setups = tray
    for point, normal in tray_surface():
        for off, wanted in (0.04, "cut"), (1, "cut"), (-0.04, None):
            place = [p + off * n for p, n in zip(point, normal)]
            assert first_touch(setups, place) == wanted, point
    assert job["finished"] > 0.999 and job["left"] == [] and "Left uncut" not in said
    assert job["cutting_minutes"] == pytest.approx(minutes_of(setups), rel=0.02)


def test_no_tool_enters_the_holding(tray):
    for setup, steps in tray[3]:
        assert len(setup["holding"]) >= 2
        for box in setup["holding"]:
            for tool, _, end, _ in steps:
                off = math.hypot(*(max(box["min"][k] - end[k], end[k] - box["max"][k], 0)
                                   for k in (0, 1)))
                assert all(off > radius or end[2] + height > box["max"][2]
                           for radius, height in tool["cutter"][1:] + tool["body"])


def test_round_walls_are_finished_by_their_true_arcs(tray):
    folder, job, _, _ = tray
    setup, radii = job["setups"][0], set()
    island, at = placed(setup, (25, 20, 6))[:2], (0, 0)
    for line in (folder / setup["program"]).read_text().splitlines():
        words = {k: float(v) for k, v in re.findall(r"([XYIJ])(-?[\d.]+)", line.split("(")[0])}
        if "I" in words and math.dist((at[0] + words["I"], at[1] + words["J"]), island) < 0.001:
            radii.add(round(math.hypot(words["I"], words["J"]), 2))
        at = words.get("X", at[0]), words.get("Y", at[1])
    assert radii & {4 + tool["diameter"] / 2 for tool in job["tools"] if tool["type"] == "end_mill"}


def test_an_end_mill_never_plunges_into_the_pocket(tray):
    setup, steps = tray[3][0]
    middle = placed(setup, (25, 20, 6))
    falls = [(a[2] - b[2], math.dist(a[:2], b[:2])) for tool, a, b, feed in steps
             if feed and tool["type"] == "end_mill" and a[2] > b[2] and b[2] < -0.5
             and abs(b[0] - middle[0]) < 19 and abs(b[1] - middle[1]) < 14]
    assert 0 < falls[0][0] < falls[0][1] * math.tan(math.radians(4.2))


def greatest_section(setup, steps):
    """Of the first cut in the channels, in mm², over 3 mm of its way, on a map of heights."""
    cell, top = 0.5, placed(setup, (0, 0, 19))[2]
    heights = {(i, j): top for i in range(-110, 110) for j in range(-60, 60)}
    disc = [(i, j) for i in range(-13, 14) for j in range(-13, 14) if math.hypot(i, j) < 13]
    taken, run_up = [], 0
    for _, a, b, feed in steps:
        length = math.dist(a[:2], b[:2])
        while feed and top - 10 < b[2] < top and run_up < length:
            x, y, z = (p + (q - p) * run_up / length for p, q in zip(a, b))
            column, row, volume = round(x / cell), round(y / cell), 0
            for i, j in disc:
                at = column + i, row + j
                if heights.get(at, z) > z and math.hypot(at[0] * cell - x, at[1] * cell - y) < 6:
                    volume, heights[at] = volume + (heights[at] - z) * cell * cell, z
            taken.append(volume)
            run_up += 1.5
        run_up = max(run_up - length, 0)
    return max(map(sum, zip(taken, taken[1:]))) / 3


@pytest.mark.skipif(SANITIZED, reason="slow")
@pytest.mark.parametrize("numbers, least, most", [
    ("", 0.7, 0.85), ("engagement = 0.4", 0.3, 0.4), ("engagement = 0.4, loops = 0.75", 0.3, 0.4)])
def test_roughing_keeps_to_its_engagement_and_states_it(numbers, least, most, tmp_path):
    (tmp_path / "tools.csv").write_text("type,diameter\nend_mill,12\n")
    (tmp_path / "mine.lua").write_text("""milling_pass "rough_the_bulk" { method = "levels",
      priority = 90, tools = { { type = "end_mill" } },
      rough = { depth = 1, stepover = 0.3, leave = 0.3, leave_floor = 0.3, ramp = 4, %s } }
      milling_pass "clear_and_finish" { method = "face", tools = { { type = "face_mill" } },
      finish = {} }""" % numbers)
    job, _ = make(tmp_path, "channels", "--tools", tmp_path / "tools.csv",
                  "--add-rules", tmp_path / "mine.lua", status=1)
    setup = job["setups"][0]
    steps = interpret(tmp_path, job, setup)
    assert least <= setup["cuts"][0]["engagement"] <= most
    assert least <= greatest_section(setup, steps) / 12 ** 2 <= 1.1 * most
    # How often it crosses the middle of the wide slot, and at how many heights the narrow one.
    wide, narrow = placed(setup, (16, 30, 9)), placed(setup, (38.5, 30, 9))
    crossings = sum((a[0] < wide[0]) != (b[0] < wide[0]) and abs(a[1] - wide[1]) < 20
                    for _, a, b, feed in steps if feed and b[2] < -1)
    layers = {b[2] for _, a, b, feed in steps if feed and b[2] < -1
              and abs(b[0] - narrow[0]) < 1 and (a[1] < narrow[1]) != (b[1] < narrow[1])}
    assert (crossings > 20, len(layers) > 1) == ("loops" in numbers, bool(numbers))


def test_the_shipped_passes_bound_every_roughing_cut(tray):
    cuts = [cut for setup in tray[1]["setups"] for cut in setup["cuts"]
            if "rough" in cut["title"].lower()]
    assert all(0 < cut["engagement"] <= (0.8 if cut["rule"] == "face" else 0.6) for cut in cuts)
    assert len(cuts) >= 3


def test_a_part_turned_in_space_is_cut_alike_in_inches(tray, tmp_path):
    job, _ = make(tmp_path, "tray_askew", "--units", "inch")
    assert "G20" in (tmp_path / "setup-1.ngc").read_text() and job["finished"] > 0.999
    assert minutes_of(cut_job(tmp_path, job)) == pytest.approx(tray[1]["cutting_minutes"], rel=0.2)


def test_threads_slopes_and_undercuts_are_cut(tmp_path):
    job, _ = make(tmp_path, "sampler", "--set", "tools.tap.max_diameter=10",
                  "--set", "tools.long_tap=null",
                  "--tolerances", part("programs/sampler").with_suffix(".yaml"))
    setups = cut_job(tmp_path, job)
    assert {"tap", "thread_mill", "reamer"} <= {tool["type"] for tool in job["tools"]}
    for gone, stays in [((4.05, 20, 8), (3.95, 20, 8)), ((17, 20, 9.95), (17, 20, 10.05)),
                        ((30, 0.5, 13.57), (30, 0.5, 13.44)), ((67.5, 20, 12.85), (67.5, 20, 12.7)),
                        ((60.7, 13, 7), (60.8, 13, 7)), ((44, 29, 9.05), (44, 29, 8.95))]:
        assert (first_touch(setups, gone), first_touch(setups, stays)) == ("cut", None), gone


def test_what_is_out_of_reach_is_left_and_listed(tmp_path):
    (tmp_path / "job.json").write_text('{"setups": [{"program": "setup-9.ngc"}]}')
    for name in "setup-9.ngc", "setup-8.ngc":
        (tmp_path / name).write_text("M30")
    job, said = make(tmp_path, "well", status=1)
    setups = cut_job(tmp_path, job)
    assert (first_touch(setups, (15, 8, 18)), first_touch(setups, (15, 8, 4))) == ("cut", None)
    assert first_touch(setups, (15, 6, 19.9)) is None
    assert 0.8 < job["finished"] < 0.95 and job["left"][0]["area"] > 200
    assert re.search(r"Left uncut:\n.* safe reach", said)
    assert "(Not cut: " in (tmp_path / "setup-1.ngc").read_text()
    assert not (tmp_path / "setup-9.ngc").exists() and (tmp_path / "setup-8.ngc").exists()


@pytest.mark.skipif(SANITIZED, reason="slow")
def test_no_shank_rubs_a_sliver_that_lies_between_the_rays(tmp_path):
    job, _ = make(tmp_path, "eave", "--set", "programs.further_setups=0",
                  "--set", "tools.end_mill.reach_ratio=6", status=None)
    setups = cut_job(tmp_path, job)
    assert {first_touch(setups, (150, 39.85, z)) for z in (15, 50, 75, 95)} == {"cut"}


def shank_points(steps, top):
    """(step's number, point) just inside the foot of the shank, wherever that is in the stock."""
    for number, (tool, _, end, _) in enumerate(steps):
        radius, flutes = tool["cutter"][-1]
        for turn in range(12 if end[2] + flutes + 0.1 < top else 0):
            angle = math.tau * (turn + number % 7 / 7) / 12
            yield number, (end[0] + (radius - 0.06) * math.cos(angle),
                           end[1] + (radius - 0.06) * math.sin(angle), end[2] + flutes + 0.1)


@pytest.mark.skipif(SANITIZED, reason="slow")
def test_a_shank_goes_only_where_a_cutter_has_been_however_far_apart_the_rays(tmp_path):
    job, _ = make(tmp_path, "large_eave", "--set", "programs.further_setups=0", status=None)
    setup, stock = job["setups"][0], job["stock"]
    steps, near = interpret(tmp_path, job, setup), collections.defaultdict(list)
    for number, (tool, a, b, feed) in enumerate(steps):
        spans = (range(int((min(a[k], b[k]) - tool["diameter"] / 2) // 10),
                       int((max(a[k], b[k]) + tool["diameter"] / 2) // 10) + 1) for k in (0, 1))
        for square in itertools.product(*spans) if feed else []:
            near[square].append(number)
    half = [size / 2 for size in sorted(stock["size"], reverse=True)]
    points = [(number, p) for number, p in shank_points(steps, 0)
              if abs(p[0]) < half[0] and abs(p[1]) < half[1]]
    assert len(points) > 1000
    for number, p in points:
        earlier = (steps[i] for i in reversed(near[p[0] // 10, p[1] // 10]) if i < number)
        assert any(sweeps(tool["cutter"], a, b, p) for tool, a, b, _ in earlier), steps[number][1:]


def test_a_hole_that_a_later_setup_drills_is_not_milled_first(tmp_path):
    job, _ = make(tmp_path, "slanted_hole")
    assert job["finished"] > 0.99
    assert min(tool["diameter"] for tool in job["tools"] if tool["type"].endswith("_mill")) >= 6


def test_a_thin_pin_is_not_trusted_to_flat_jaws(tmp_path):
    job, _ = make(tmp_path, "pin")
    assert job["setups"][-1]["held_by"] == "collet block" and job["left"] == []


def test_tools_keep_the_numbers_of_their_list(tmp_path):
    tools = tmp_path / "tools.csv"
    tools.write_text("type,diameter,number\nend_mill,8,7\ndrill,5,\nreamer,9,1\n")
    job, _ = make(tmp_path, "tray", "--tools", tools, status=None)
    assert {tool["type"]: tool["number"] for tool in job["tools"]} == {"end_mill": 7, "drill": 2}
    assert "T7 M06" in (tmp_path / "setup-1.ngc").read_text()


def test_a_part_too_large_for_the_mill_gets_no_program(tmp_path):
    job, said = make(tmp_path, "tray", "--set", "machines.mill.travel=[50, 50, 50]",
                     "--set", "machines.drill=null", status=1)
    assert job["setups"] == [] and 'too large for the machine "mill"' in said


def test_a_plan_can_take_its_times_from_the_programs(tray):
    job = tray[1]
    plan = solid("plan", part("programs/tray"), *QUICK, "--programmed")["plan"]
    for setup in job["setups"]:
        minutes = sum(each["minutes"] for each in plan["operations"]
                      if each["setup"] == setup["planned_setup"])
        assert minutes == pytest.approx(setup["cycle_minutes"], abs=0.01)
        assert 0 < minutes - setup["minutes"] - len(setup["cuts"]) * 3 / 60 < 0.2


@pytest.mark.parametrize("words, named", [
    ([], "-o FOLDER"), (["-o", "x", "--set", "programs.gap=0"], "programs.gap"),
    (["-o", "x", "--set", "programs.units=cm"], "programs.units"),
    (["-o", "x", "--dialect", "fanuk"], '"fanuc"'), (["-o", __file__], "name a folder")])
def test_a_bad_call_writes_nothing(words, named, tmp_path):
    assert named in run("program", part("programs/tray"), *words, status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("method, numbers, named", [
    ("levels", "stepovr = 0.3", '"stepover"'), ("levels", "loops = 1", 'without an "engagement"'),
    ("levels", "stepover = 0.4, engagement = 0.3, loops = 1", 'more than "stepover"'),
    ("slopes", "engagement = 0.5", 'only the methods "levels"')])
def test_a_slip_in_a_pass_is_named(method, numbers, named, tmp_path):
    rule = tmp_path / "mine.lua"
    rule.write_text('milling_pass "mine" { method = "%s", tools = { { type = "end_mill" } },\n'
                    '  finish = { %s } }' % (method, numbers))
    said = run("program", part("programs/tray"), "--add-rules", rule, "-o", tmp_path,
               status=2).stderr
    assert "mine.lua:2" in said and named in said


def test_a_sheet_part_is_refused_with_what_to_do_instead(tmp_path):
    refusal = run("program", part("sheet/angle_bracket"), "-o", tmp_path / "job", status=3).stderr
    assert "angle_bracket.stpZ: this part is planned from sheet" in refusal
    assert "featrules unfold" in refusal and not (tmp_path / "job").exists()
