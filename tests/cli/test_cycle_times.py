"""A plan, a quote and the programs of one part give the same cycle time."""
import json
import re

import pytest
from plans import ESTIMATES, planned, work_on
from product import part, run, solid
from pytest import approx

QUICK = ("--set", "programs.rays=100000")
TRAY = part("programs/tray")


def programs(folder, path, *words):
    said = run("program", path, *QUICK, *words, "-o", folder, status=None).stdout
    return json.loads((folder / "job.json").read_text()), said


@pytest.fixture(scope="module")
def tray(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tray")
    return folder, *programs(folder, TRAY)


@pytest.mark.parametrize("name, words, within", [
    ("lathe/cap", (), 0.02), ("lathe/needle", (), 0.02), ("lathe/gland", (), 0.03),
    ("lathe/tapped_block", ("--material", "aluminium"), 0.12), ("turned/standoff", (), 0.25)])
def test_the_plan_takes_as_long_as_the_programs(tmp_path, name, words, within):
    job, _ = programs(tmp_path, part(name), *words)
    plan = planned(part(name), *words)["plan"]
    assert plan["cycle_minutes"] == approx(job["cycle_minutes"], rel=within)


def test_each_setup_takes_as_long_as_its_program(tray):
    plan = planned(TRAY)["plan"]
    assert [setup["minutes"] for setup in plan["setups"]] == approx(
        [setup["cycle_minutes"] for setup in tray[1]["setups"]], rel=0.2)


def test_the_plan_follows_a_change_to_the_programs_rules(tmp_path, tray):
    (tmp_path / "own.lua").write_text("""milling_pass "rough_the_bulk" {
      priority = 90, method = "levels", tools = { { type = "end_mill", diameter = 10 } },
      rough = { depth = 0.2, stepover = 0.45, engagement = 0.6, loops = 0.75, leave = 0.3,
                leave_floor = 0.3, ramp = 4 } }""")
    job, _ = programs(tmp_path, TRAY, "--add-rules", tmp_path / "own.lua")
    plan = planned(TRAY, "--add-rules", tmp_path / "own.lua")["plan"]
    assert job["cycle_minutes"] > 1.15 * tray[1]["cycle_minutes"]
    assert plan["cycle_minutes"] == approx(job["cycle_minutes"], rel=0.25)


def test_all_that_shows_the_programs_gives_one_time(tray):
    folder, job, said = tray
    total = f"The programs take {job['cycle_minutes']:.1f} minutes"
    assert total in said
    for setup in job["setups"]:
        minutes = setup["cycle_minutes"]
        assert minutes == approx(sum(cut["cycle_minutes"] for cut in setup["cuts"]), abs=0.01)
        assert f"(Cycle: {minutes:.1f} minutes)" in (folder / setup["program"]).read_text()
    run("report", TRAY, "--programs", *QUICK, "-o", folder / "page.html")
    page = (folder / "page.html").read_text()
    shown = [float(text) for text in re.findall(r'"minutes":([\d.]+),"toward"', page)]
    assert total in page
    assert shown == approx([setup["cycle_minutes"] for setup in job["setups"]], abs=0.002)


def test_the_quote_has_the_plans_minutes():
    minutes = planned(TRAY)["plan"]["cycle_minutes"]
    assert re.search(rf"Cycle: mill +{minutes:.1f} min and", run("quote", TRAY).stdout)


def test_a_time_that_a_site_gives_is_kept(tmp_path):
    (tmp_path / "own.lua").write_text("""judgement "slow_drills" { decides = "cycle_time",
      priority = 10, answer = function(cut) return cut.kind == "drill" and 7 or nil end }""")
    found = planned("plate", "--add-rules", tmp_path / "own.lua")
    assert work_on(found, diameter=10)[1]["minutes"] == 7
    plan = found["plan"]
    minutes = sum(operation["minutes"] for operation in plan["operations"])
    assert plan["cycle_minutes"] == approx(minutes, abs=0.01)


def test_a_plan_outlives_a_mistake_in_the_programs_rules_and_says_so(tmp_path):
    (tmp_path / "own.lua").write_text("""milling_pass "broken" { method = "holes", priority = 200,
      planned = function(operation) return operation.depth.size end }""")
    done = run("plan", TRAY, "--add-rules", tmp_path / "own.lua")
    assert "cannot be rehearsed" in done.stderr
    assert done.stdout == run("plan", TRAY, *ESTIMATES).stdout


def test_work_that_no_program_cuts_is_still_timed():
    def threading(*words):
        operations = solid("plan", part("lathe/square_screw"), *words)["plan"]["operations"]
        return [op["minutes"] for op in operations if op["kind"] == "thread"]
    assert threading() == threading(*ESTIMATES) != []


def test_with_no_rehearsal_a_drill_still_only_hops_from_hole_to_hole():
    path = part("rounds/perforated_plate")

    def drilling(*words):
        operations = solid("plan", path, *words)["plan"]["operations"]
        return sum(op["minutes"] for op in operations if op["kind"] in ("spot", "drill"))
    assert drilling(*ESTIMATES) == approx(drilling(), rel=0.1)


def test_of_a_file_of_too_many_solids_only_a_chosen_one_is_rehearsed():
    def plan(*words): return run("plan", part("holes/two_plates"), *words).stdout
    few = ("--set", "planning.rehearsal.solids=1")
    assert plan(*few) == plan(*ESTIMATES) != plan()
    assert plan(*few, "--solid", "15") == plan("--solid", "15")
