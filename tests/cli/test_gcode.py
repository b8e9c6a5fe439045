"""Programs run in LinuxCNC's interpreter, and the cutter's path is compared with the contour."""
import math
import re
import subprocess

import pytest

from level_lists import circle, flat_dxf, prism, rectangle, saved, star
from product import part, run, solid

CALL = re.compile(r"(STRAIGHT_TRAVERSE|STRAIGHT_FEED|ARC_FEED|CHANGE_TOOL)\(([^)]*)\)")
# An inside corner at (40, 30), a hollow arc of R9 round (60, 0) and a rounded corner.
LEVER = [(0, 0), (51, 0, -9), (69, 0), (90, 0), (90, 30), (40, 30), (40, 60), (10, 60, 10), (0, 50)]
# A chamber behind a mouth 7 wide.
BOTTLE = [(0, 0), (100, 0), (100, 60), (53.5, 60), (53.5, 50), (80, 50), (80, 10), (20, 10),
          (20, 50), (46.5, 50), (46.5, 60), (0, 60)]
HOLES = ["Hole,20,15,8,6,8", "Hole,20,45,8,6,3", "Hole,80,15,8,2,8"]


def arc_points(start, end, centre, sense):
    first, last = (math.atan2(p[1] - centre[1], p[0] - centre[0]) for p in (start, end))
    sweep, radius = (last - first) * sense % math.tau * sense, math.dist(start, centre)
    count = int(abs(sweep) * math.sqrt(radius) * 12) + 1
    return [(centre[0] + radius * math.cos(first + sweep * i / count),
             centre[1] + radius * math.sin(first + sweep * i / count)) for i in range(1, count + 1)]


def outline_of(corners):
    points = []
    for a, b in zip(corners, corners[1:] + corners[:1]):
        points.append(a[:2])
        if a[2:]:
            chord = math.dist(a[:2], b[:2])
            reach = math.copysign(math.sqrt(max(a[2] ** 2 / chord ** 2 - 0.25, 0)), a[2])
            centre = ((a[0] + b[0]) / 2 - (b[1] - a[1]) * reach,
                      (a[1] + b[1]) / 2 + (b[0] - a[0]) * reach)
            points += arc_points(a[:2], b[:2], centre, math.copysign(1, a[2]))[:-1]
    return points


def interpret(program, folder, diameter=0):
    """The moves of each tool, as (start, end, is_feed), with arcs as short lines."""
    (folder / "a.ngc").write_text(program)
    (folder / "tools.tbl").write_text(
        "".join(f"T{i} P{i} D{diameter / 25.4}\n" for i in range(1, 10)))
    done = subprocess.run(["rs274", "-t", "tools.tbl", "-g", "a.ngc"], cwd=folder, text=True,
                          capture_output=True, stdin=subprocess.DEVNULL, env={"HOME": str(folder)})
    assert done.returncode == 0 and "PROGRAM_END" in done.stdout, done.stderr
    assert "MESSAGE" not in done.stdout
    tools, at = [[]], (0, 0, 0)
    for name, text in CALL.findall(done.stdout):
        n = [float(word) for word in text.split(",")]
        if name == "CHANGE_TOOL":
            tools.append([])
            continue
        ends = [tuple(n[:3])] if name != "ARC_FEED" else [
            (*p, n[5]) for p in arc_points(at[:2], n[:2], n[2:4], n[4])]
        for end in ends:
            tools[-1].append((at, end, name != "STRAIGHT_TRAVERSE"))
            at = end
    return tools[1:]


def to_segment(p, a, b):
    dx, dy = b[0] - a[0], b[1] - a[1]
    t = min(max(((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy or 1), 0), 1)
    return math.hypot(p[0] - a[0] - t * dx, p[1] - a[1] - t * dy)


def between(a, b, t):
    return a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])


def check_contour(moves, outline, radius, depth):
    """The cutter never enters the part, and at full depth it touches every side."""
    sides = list(zip(outline, outline[1:] + outline[:1]))
    assert min(end[2] for _, end, _ in moves) == pytest.approx(-depth, abs=1e-3)
    assert all(a[:2] == b[:2] for a, b, is_feed in moves[1:] if not is_feed and min(a[2], b[2]) < 0)
    last = [(a, b) for a, b, is_feed in moves if is_feed and abs(a[2] + depth) < 1e-3]
    assert min(to_segment(between(a, b, t), *side) for a, b in last for t in (0.5, 1)
               for side in sides) > radius - 0.01
    assert min(to_segment(p, *move) for p in outline for move in last) > radius - 0.01
    for side in sides:
        assert min(to_segment(between(*side, t), *move) for t in (0.02, 0.5, 0.98)
                   for move in last) < radius + 0.01
    return sum(a[0] * b[1] - a[1] * b[0] for a, b in last + [(last[-1][1], last[0][0])])


def drilled(moves):
    lowest = {}
    for _, end, is_feed in moves:
        if is_feed:
            lowest[end[:2]] = min(lowest.get(end[:2], 0), end[2])
    return lowest


@pytest.fixture
def lever(tmp_path):
    return saved(tmp_path, prism(LEVER, 0, 8) + HOLES)


@pytest.mark.parametrize("words, clockwise", [
    ([], True), (["--set", "gcode.climb=false"], False),
    (["--set", "gcode.compensation=false"], True), (["--dialect", "fanuc"], True)])
def test_the_cutter_follows_the_contour(words, clockwise, lever, tmp_path):
    program = run("gcode", lever, "--cutter", 10, *words).stdout
    assert bool(re.search(r"G4[12]", program)) == ("gcode.compensation=false" not in words)
    # LinuxCNC reads a program number as the start of a subroutine.
    moves = interpret(program.replace("O0001\n", ""), tmp_path, 10)[-1]
    assert (check_contour(moves, outline_of(LEVER), 5, 8.5) < 0) == clockwise


@pytest.mark.parametrize("corners, cutter", [
    (circle(5, 5, 12), 20), (star(5, 30, 12), 12), (star(14, 20, 17), 5), (BOTTLE, 6)])
def test_leads_find_room_on_any_contour(corners, cutter, tmp_path):
    program = run("gcode", saved(tmp_path, prism(corners, 0, 3)), "--cutter", cutter).stdout
    check_contour(interpret(program, tmp_path)[-1], outline_of(corners), cutter / 2, 3.5)


def test_a_gear_is_led_onto_at_a_tip(tmp_path):
    teeth = 120  # more flanks, and more corners, than are tried
    corners = [(radius * math.cos(turn), radius * math.sin(turn)) for i in range(teeth)
               for share, radius in ((0, 120), (0.2, 124), (0.45, 124), (0.65, 120))
               for turn in [math.tau * (i + share) / teeth]]
    program = run("gcode", saved(tmp_path, prism(corners, 0, 1)), "--cutter", 2,
                  "--set", "gcode.lead_radius=3").stdout
    moves = interpret(program, tmp_path)[-1]
    assert min(math.hypot(*end[:2]) for _, end, is_feed in moves if is_feed) > 120.9
    assert max(math.hypot(*end[:2]) for _, end, _ in moves) > 130


def test_each_gap_of_a_comb_is_listed_once(tmp_path):
    teeth = [corner for x in range(174, -1, -6)
             for corner in ((x + 6, 20), (x + 6, 5), (x + 3, 5), (x + 3, 20))]
    comb = saved(tmp_path, prism([(0, 0), (183, 0), (183, 20), *teeth, (0, 20)], 0, 2))
    assert sorted(gap["at"][0] for gap in solid("gcode", comb)["gaps"]) == [
        x + 4.5 for x in range(0, 180, 6)]


def test_passes_are_even_and_no_deeper_than_asked(lever, tmp_path):
    moves = interpret(run("gcode", lever, "--set", "gcode.pass_depth=2").stdout, tmp_path)[-1]
    depths = sorted({end[2] for _, end, is_feed in moves if is_feed}, reverse=True)
    assert depths == pytest.approx([-1.7, -3.4, -5.1, -6.8, -8.5])


def test_holes_are_drilled_through_or_to_their_floor(lever, tmp_path):
    done = run("gcode", lever)
    small, large, _ = map(drilled, interpret(done.stdout, tmp_path))
    point = 1 / math.tan(math.radians(59))
    assert small == {(80, 15): pytest.approx(-8.5 - point, abs=1e-3)}
    assert large == {(20, 15): pytest.approx(-8.5 - 3 * point, abs=1e-3), (20, 45): -3}
    assert done.stdout.count("G83") == 1 and "flat bottom after drilling" in done.stderr


def test_a_drill_does_not_cut_into_a_ball_or_a_cone(tmp_path):
    done = run("gcode", part("planning/seats"))
    throat, seat, _ = map(drilled, interpret(done.stdout, tmp_path))
    point = 1 / math.tan(math.radians(59))
    assert "Tool 1: D4 drill" in done.stdout and "narrowing to Ø4 after drilling" in done.stderr
    assert throat == {(45, 15): pytest.approx(-20.5 - 2 * point, abs=1e-3)}
    assert seat == {(15, 15): pytest.approx(-8 - 5 * point, abs=1e-3)}


def test_a_cutter_that_is_too_short_is_noted_in_the_program(tmp_path):
    done = run("gcode", saved(tmp_path, prism(LEVER, 0, 50)), "--cutter", 3)
    assert "reaches 50.5 deep" in done.stderr and "(Check: no end mill of D3" in done.stdout


def test_zones_give_the_largest_cutter(lever):
    found = solid("gcode", lever)
    assert sorted((z["kind"], z["at"], z.get("radius"), z["largest_cutter"])
                  for z in found["interference"]) == [
        ("arc", [60, 9, 8], 9, 18), ("corner", [40, 30, 8], None, 60)]
    assert (found["gaps"], found["largest_cutter"], found["tools"][-1]["diameter"]) == ([], 18, 16)
    assert re.search(r"arc +\(60, 9, 8\) +R9 +Ø18", run("gcode", lever, "--format", "table").stdout)


def test_a_gap_between_distant_pieces_limits_the_cutter(tmp_path):
    path = saved(tmp_path, prism(BOTTLE, 0, 3))
    found = solid("gcode", path)
    assert [(gap["at"][0], gap["largest_cutter"]) for gap in found["gaps"]] == [(50, 7)]
    assert found["tools"][-1]["diameter"] == 6
    assert "gouge the gap at (50, " in run("gcode", path, "--cutter", 8, status=3).stderr


def test_a_cutter_that_would_gouge_gets_no_program(lever, tmp_path):
    done = run("gcode", lever, "--cutter", 20, "-o", tmp_path / "no.ngc", status=3)
    assert "would gouge the hollow arc R9 at (60, 9, 8) (at most Ø18)" in done.stderr
    assert not (tmp_path / "no.ngc").exists()
    assert "would gouge" in solid("gcode", lever, "--cutter", 20)["refusal"]


def test_a_cutter_that_fills_an_arc_needs_the_centre_path(lever, tmp_path):
    assert "exactly fills" in run("gcode", lever, "--cutter", 18, status=3).stderr
    program = run("gcode", lever, "--cutter", 18, "--set", "gcode.compensation=false").stdout
    check_contour(interpret(program, tmp_path)[-1], outline_of(LEVER), 9, 8.5)


def test_steps_and_tapers_are_cut_round_their_widest_part(tmp_path):
    wide = rectangle(0, 0, 60, 40)
    rows = prism(wide, 0, 5, rectangle(3, 2, 57, 38)) + prism(rectangle(20, 10, 40, 30), 5, 9)
    done = run("gcode", saved(tmp_path, rows), "--cutter", 8)
    check_contour(interpret(done.stdout, tmp_path)[-1], wide, 4, 9.5)
    assert "it leaves" in done.stderr and "boss" in done.stderr


def test_steps_that_overhang_each_other_share_the_contour(tmp_path):
    lower = [(6.563, 13.085), (-13.076, -0.358), (-4.876, -9.348)]
    upper = [(8.846, 12.959, 24.714), (-3.511, 12.967), (4.31, -11.606)]
    found = solid("gcode", saved(tmp_path, prism(lower, 0, 4) + prism(upper, 4, 7)))
    assert {corner[:2] for corner in lower[1:] + upper} <= {
        tuple(piece["from"]) for piece in found["contour"]}
    assert "refusal" not in found


def test_arcs_that_run_into_each_other_keep_their_joint(tmp_path):
    wave = [(0, 0), (40, 0), (40, 20, 10), (20, 20, -10), (0, 20)]
    found = solid("gcode", saved(tmp_path, prism(wave, 0, 3)))
    assert [(piece["from"], piece.get("radius")) for piece in found["contour"]] == [
        ([0, 0], None), ([0, 20], 10), ([20, 20], 10), ([40, 20], None), ([40, 0], None)]
    assert [zone["kind"] for zone in found["interference"]] == ["arc"]


def test_a_flat_drawing_in_inches(tmp_path):
    corners = [(0, 0), (50.8, 0), (50.8, 25.4), (0, 50.8)]
    path = flat_dxf(tmp_path, [corners], [(25.4, 12.7, 3)])
    done = run("gcode", path, "--thickness", 5.85, "--cutter", 12.7, "--units", "in")
    holes, moves = interpret(done.stdout, tmp_path)
    assert "\nG20\n" in done.stdout and list(drilled(holes)) == [(1, 0.5)] and done.stderr == ""
    check_contour(moves, [(0, 0), (2, 0), (2, 1), (0, 2)], 0.25, 0.25)


@pytest.mark.parametrize("name", ["lever_askew", "lever_upside_down"])
def test_a_step_part_is_cut_from_the_side_of_its_holes(name, tmp_path):
    done = run("gcode", part("extruded/" + name), "--cutter", 10)
    blind, through, moves = interpret(done.stdout, tmp_path)
    ((b, bottom),), (a,) = drilled(blind).items(), drilled(through)
    assert done.stderr == "" and bottom == pytest.approx(-5.5, abs=0.01)
    # The two holes fix the part's place: (20, 15) and (20, 45) in its own plan.
    up = ((b[0] - a[0]) / 30, (b[1] - a[1]) / 30)
    outline = [(a[0] + (x - 20) * up[1] + (y - 15) * up[0],
                a[1] - (x - 20) * up[0] + (y - 15) * up[1])
               for x, y in outline_of(LEVER[:-2] + [(0, 60)])]
    check_contour(moves, outline, 5, 8.5)


def test_other_curves_become_arcs(tmp_path):
    done = run("gcode", part("extruded/chamfered_oval"), "--cutter", 6)
    oval = [(40 * math.cos(i * math.tau / 200), 25 * math.sin(i * math.tau / 200))
            for i in range(200)]
    check_contour(interpret(done.stdout, tmp_path)[-1], oval, 3, 12.5)
    assert "hole Ø4" in done.stderr


def test_a_part_that_is_not_extruded_is_refused():
    assert "not an extruded part" in run("gcode", part("kernel/ball"), status=3).stderr


def test_a_rim_that_bulges_beyond_its_edges_is_cut_round_its_widest():
    rim, = solid("gcode", part("extruded/bullnose"), "--direction", "z")["contour"]
    assert (rim["radius"], rim["sweep"]) == (35, -360)


def test_names_stay_inside_comments(tmp_path):
    path = saved(tmp_path, prism(LEVER, 0, 8), "MSG,a) G00 Z-99 (b;%#1 é\nM30" + "x" * 200 + ".txt")
    program = run("gcode", path).stdout
    assert program.isascii() and max(map(len, program.splitlines())) < 80
    assert all(re.fullmatch(r"\((Part|File): [^();%#]*\)", line)
               for line in program.splitlines() if "Z-99" in line)
    assert min(end[2] for _, end, _ in interpret(program, tmp_path)[-1]) == -8.5


def test_a_site_changes_the_dialect(lever, tmp_path):
    folder = tmp_path / "site/rules/dialects"
    folder.mkdir(parents=True)
    (folder / "linuxcnc.lua").write_text(
        'return { based_on = "linuxcnc", finish = function() return { "M02", "%" } end }')
    (folder / "broken.lua").write_text('return { based_on = "fanuc", finnish = function() end }')
    site = ["--site", tmp_path / "site"]
    assert run("gcode", lever, *site).stdout.endswith("M05\nM02\n%\n")
    assert '"finish"' in run("gcode", lever, *site, "--dialect", "broken", status=2).stderr
    assert '"fanuc"' in run("gcode", lever, "--dialect", "fanuk", status=2).stderr


@pytest.mark.parametrize("words", [
    ["--cutter", "0"], ["--direction", "up"], ["--set", "gcode.z_zero=middle"],
    ["--set", "gcode.lead_radius=0.2"], ["--set", "gcode.machine=mil"]])
def test_a_bad_setting_is_named(words, lever):
    key = words[1].split("=")[0] if words[0] == "--set" else words[0]
    assert key in run("gcode", lever, *words, status=2).stderr


def test_a_shop_without_the_shipped_mill_is_offered_its_own(lever):
    said = run("gcode", lever, "--set", "machines.drill.type=mill", "--set", "machines.mill=null",
               status=2).stderr
    assert "gcode.machine" in said and "to drill\n" in said and "lathe" not in said
