"""A mill's threads: outside and left-hand ones."""
import math

import pytest

from cut_jobs import QUICK, interpret, make, placed
from product import SANITIZED, part, run

THREADS = ["--tolerances", part("programs/studs").with_suffix(".yaml"),
           "--set", "programs.further_setups=0"]


@pytest.fixture(scope="module")
def studs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("studs")
    job, _ = make(folder, "studs", *THREADS, status=1)
    steps = interpret(folder, job, job["setups"][0])
    return folder, job, [step for step in steps if step[0]["type"] == "thread_mill" and step[3]]


@pytest.mark.parametrize("x, root, lead", [(14, 9.853, 1.75), (42, 14.160, -1.5)])
def test_a_stud_is_climb_milled_to_its_root_with_its_hand(studs, x, root, lead):
    _, job, steps = studs
    shoulder = placed(job["setups"][0], (x, 18, 10))
    orbit = (root + steps[0][0]["diameter"]) / 2
    assert min(math.dist(b[:2], shoulder[:2]) for _, _, b, _ in steps) > orbit - 0.001
    helix = [(a, b) for _, a, b, _ in steps
             if a[2] != b[2] and abs(math.dist(b[:2], shoulder[:2]) - orbit) < 0.001]
    for a, b in helix:
        start, end = (math.atan2(p[1] - shoulder[1], p[0] - shoulder[0]) for p in (a, b))
        turns = math.remainder(end - start, math.tau) / math.tau
        assert turns < 0 and (b[2] - a[2]) / turns == pytest.approx(lead, abs=0.002)
    heights = [p[2] - shoulder[2] for step in helix for p in step]
    assert 0 < min(heights) < 0.5 and max(heights) >= 10


def test_a_stud_with_no_room_round_it_is_left_and_listed(studs):
    _, job, steps = studs
    stud = placed(job["setups"][0], (76.5, 18, 10))
    assert min(math.dist(b[:2], stud[:2]) for _, _, b, _ in steps) > 20
    assert [left["reason"] for left in job["left"]] == [
        "the Ø6 thread mill does not do its work: the part is in the way"]


def assert_in_order(text, words):
    text = text[text.upper().rindex("M6-LH TAP"):]
    for word in words:
        text = text[text.index(word) + len(word):]


def test_a_left_hand_tap_turns_backwards_and_the_next_tool_forwards(studs):
    assert_in_order((studs[0] / "setup-1.ngc").read_text(), ["M04", "G33.1", "M06", "M03", "G02"])


@pytest.mark.skipif(SANITIZED, reason="slow")
@pytest.mark.parametrize("dialect, words", [
    ("fanuc", ["M04", "M29", "G74", "G80"]), ("haas", ["M04", "G74", "G80"]),
    ("grbl", ["M04", "G01 Z-20.5", "M03", "G01 Z-9.", "M04"])])
def test_each_dialect_taps_a_left_hand_thread(dialect, words, tmp_path):
    job, _ = make(tmp_path, "studs", *THREADS, "--dialect", dialect, status=1)
    text = (tmp_path / job["setups"][0]["program"]).read_text()
    assert_in_order(text, words)
    assert "G84" not in text


def test_a_dialect_with_its_own_tap_inherits_no_left_hand_one(tmp_path):
    dialect = tmp_path / "mine.lua"
    dialect.write_text('return { based_on = "fanuc", tap = function() return "CYCLE84" end }')
    said = run("program", part("programs/studs"), *QUICK, *THREADS, "--dialect", dialect,
               "-o", tmp_path / "job", status=2).stderr
    assert '"left_tap"' in said and not (tmp_path / "job").exists()


def test_a_modelled_outside_thread_is_milled(tmp_path):
    said = run("program", part("holes/threaded_stud"), *QUICK, "--set", "machines.lathe=null",
               "-o", tmp_path, status=None).stdout
    assert "thread mill" in said and "does not do its work" not in said


@pytest.mark.parametrize("thread", ["3/8-18 NPT", "Tr16x2"])
def test_a_thread_of_another_form_is_not_milled_as_a_plain_one(thread, tmp_path):
    named = tmp_path / "threads.yaml"
    named.write_text(f"tolerances: [{{ target: the Ø16 boss, thread: {thread} }}]", "utf-8")
    job, said = make(tmp_path, "studs", "--tolerances", named, status=1)
    assert "is not milled" in said and "thread_mill" not in {tool["type"] for tool in job["tools"]}
