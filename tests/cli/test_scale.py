"""That the measures taken for speed and memory change no result, and the benchmark script."""
import csv
import gzip
import json
import re
import resource
import shutil
import subprocess
import sys

import pytest
from product import BRACKET, EXE, ROOT, answers, environment, features, part, run

POCKETS = 625  # of five faces each, which makes a large solid
ASSEMBLY = part("holes/two_plates")

IDENTITIES = """
local function check(solid)
  local wall = solid:faces_of "plane"[10]
  local loop, edge, siblings = wall.outer_loop, wall.edges[1], wall.siblings
  local notes = { [edge] = "noted" }
  for _ = 1, 5 do
    for _, face in ipairs(solid.faces) do assert(face.outer_loop.edges[1].length > 0) end
  end
  print(wall.outer_loop == loop, notes[wall.edges[1]], siblings[#siblings].siblings == siblings,
    #siblings, #wall:neighbours(), #wall:neighbours "concave")
  return {}
end
rule "probe" { find = check, feature = { type = "probe" } }
"""


@pytest.fixture(scope="module")
def plate(tmp_path_factory):
    path = tmp_path_factory.mktemp("scale") / "plate.stp"
    subprocess.run([sys.executable, ROOT / "scripts/make-plate", str(POCKETS), path, "--pockets"],
                   check=True)
    return path


def bench(*words):
    return subprocess.run([sys.executable, "-B", ROOT / "scripts/bench", "--program", EXE,
                           "--times", "1", *words],
                          capture_output=True, encoding="utf-8", env=environment())


def test_a_large_solid_is_recognised_and_leaves_no_trace(plate):
    before, large, after = answers("--jobs", "1", BRACKET, plate, BRACKET)
    assert before == after
    found = large["solids"][0]["features"]
    pockets = [f for f in found if f["type"] == "pocket"]
    assert len(pockets) == POCKETS
    assert {(f["length"], f["width"], f["depth"], len(f["faces"])) for f in pockets} == {
        (6, 5, 4, 5)}
    assert [(f["rows"], f["columns"]) for f in found if f["type"] == "pattern"] == [(25, 25)]


def test_the_objects_of_a_large_solid_keep_their_identity(plate, tmp_path):
    rule = tmp_path / "probe.lua"
    rule.write_text(IDENTITIES)
    assert run("--rules", rule, plate).stderr == "true\tnoted\ttrue\t25\t4\t3\n"


@pytest.mark.parametrize("code, keeps_fields", [
    ("local names = { [4] = 'x' } local _ = names[#wall.edges], names[wall.surface]", False),
    ("local all = {} for i, edge in ipairs(wall.edges) do all[i], all[#all + 1] = edge, edge end",
     False),
    ("local seen = {} seen[wall.edges] = true", True),
    ("local _ = require('shapes.sets').of({ wall.edges })[wall.edges]", True)])
def test_a_large_solid_keeps_its_fields_only_for_a_rule_that_could_tell(plate, tmp_path, code,
                                                                        keeps_fields):
    rule = tmp_path / "probe.lua"
    rule.write_text(f"""rule "probe" {{ feature = {{ type = "probe" }}, find = function(solid)
      local wall = solid:faces_of "plane"[10]
      {code}
      print(wall.edges == wall.edges)
      return {{}} end }}""")
    assert str(keeps_fields).lower() in run("--rules", rule, plate).stderr


def test_a_large_solid_gives_the_same_features_in_every_format(plate):
    rows = list(csv.DictReader(run(plate, "--format", "csv").stdout.splitlines()))
    assert [(int(row["id"]), row["type"]) for row in rows] == [
        (f["id"], f["type"]) for f in features(plate)]


WINDOWS = """
rule "probe" { feature = { type = "probe" }, find = function(solid)
  local top, wrong, floors = solid.faces[1], 0, 0
  for _, face in ipairs(solid.faces) do
    if #face.inner_loops > #top.inner_loops then top = face end
  end
  for _, face in ipairs(solid.faces) do
    if face ~= top and same_direction(face.normal, top.normal) then
      local over = face.point + top.normal * 4
      local beside = over + vector(3.5, 0, 0)
      floors = floors + 1
      if top:contains(over) or not top:contains(beside) or not face:contains(face.point)
        or solid:ray(over + top.normal, -top.normal).face ~= face then wrong = wrong + 1 end
    elseif not face:contains(face.point) then
      wrong = wrong + 1
    end
  end
  print(floors, wrong)
  return {}
end }
"""


def test_a_plane_with_hundreds_of_windows_knows_each_of_them(plate, tmp_path):
    rule = tmp_path / "probe.lua"
    rule.write_text(WINDOWS)
    assert run("--rules", rule, plate).stderr == f"{POCKETS}\t0\n"


def test_a_long_file_is_coloured_wherever_its_comments_fall(plate, tmp_path):
    remark = "/* #1=ENDSEC; 'so " + "long; " * 100_000 + "*/"
    text = plate.read_text()
    middle = text.index("\n#", len(text) // 2)
    source, coloured = tmp_path / "remarked.stp", tmp_path / "coloured.stp"
    source.write_text(text[:middle] + remark + text[middle:])
    run("report", source, "-o", coloured)
    written = coloured.read_text()
    assert written.count(remark) == 1
    assert len(re.findall(r"ADVANCED_FACE\('[a-z ]*pocket", written)) == 5 * POCKETS


def test_a_precedence_that_compares_all_pairs_of_a_large_part_is_warned_of(tmp_path):
    path, rule = tmp_path / "holes.stp", tmp_path / "pairs.lua"
    subprocess.run([sys.executable, ROOT / "scripts/make-plate", "1501", path], check=True)
    rule.write_text("""precedence "pairs" { kind = "economic", reason = "None",
      before = function(a, b) error(a == b and "same" or "asked") end }""")
    said = run("plan", path, "--add-rules", rule, status=2).stderr
    assert "pairs.lua:1: warning: it compares every pair of 1504 features" in said


def test_scattered_holes_make_no_large_pattern(tmp_path):
    path = tmp_path / "scattered.stp"
    subprocess.run([sys.executable, ROOT / "scripts/make-plate", "600", path, "--scattered"],
                   check=True)
    found = features(path)
    assert sum(f["type"] == "hole" for f in found) == 600
    assert all(f["count"] <= 4 for f in found if f["type"] == "pattern")


def test_a_list_that_a_rule_keeps_is_left_whole(tmp_path):
    rule = tmp_path / "kept.lua"
    rule.write_text("""local kept = {}
    rule "first" { feature = { type = "probe" }, priority = 1,
      where = function() return false end,
      find = function(solid)
        for i = 1, 3 do kept[i] = { faces = { solid.faces[i] } } end
        return kept
      end }
    rule "second" { feature = { type = "probe" }, find = function() return kept end }""")
    assert len(features("--rules", rule, BRACKET)) == 3


def test_a_lone_match_that_holds_no_face_is_refused_at_its_rule(tmp_path):
    rule = tmp_path / "lone.lua"
    rule.write_text("""rule "lone" { feature = { type = "probe" },
      find = function(solid) return { { faces = { solid.edges[1] } } } end }""")
    said = run("--rules", rule, BRACKET, status=2).stderr
    assert "lone.lua:2" in said and "must all be faces" in said


def test_a_part_that_fails_on_a_later_solid_leaves_no_half_answer(tmp_path):
    rule = tmp_path / "late.lua"
    rule.write_text("""local seen = 0
    rule "late" { feature = { type = "probe" }, find = function()
      seen = seen + 1
      assert(seen < 2, "the second solid")
      return {}
    end }""")
    for jobs in ("1", "2"):
        done = run("--rules", rule, "--format", "json", "--jobs", jobs, ASSEMBLY, BRACKET, status=2)
        failed, good = map(json.loads, done.stdout.splitlines())
        assert "the second solid" in failed["error"] and "solids" not in failed
        assert len(good["solids"]) == 1


def test_a_part_that_stirs_the_whole_heap_leaves_no_trace(tmp_path):
    rule = tmp_path / "words.lua"
    rule.write_text("""rule "words" { feature = { type = "probe" }, find = function(solid)
      local words = {}
      for i = 1, 20000 do words["word" .. i] = true end
      print(words.word20000, solid.faces[1].surface)
      return {}
    end }""")
    said = run("--jobs", "1", "--quiet", "--add-rules", rule, *[BRACKET] * 3).stderr.splitlines()
    assert len(said) == 3 and len(set(said)) == 1 and said[0].startswith("true\t")


def test_a_point_far_outside_the_part_is_soon_passed_over(tmp_path):
    text = gzip.decompress(part("kernel/crossed_bores").read_bytes()).decode()
    curve = re.search(r"B_SPLINE_CURVE_WITH_KNOTS\('',\d+,\((?:\s*#\d+\s*,){3}\s*(#\d+)", text)
    text, count = re.subn(rf"({curve[1]} = CARTESIAN_POINT\('',\()[^,]+", r"\g<1>1.E+12", text)
    assert count == 1
    path = tmp_path / "damaged.stp"
    path.write_text(text)
    assert features(path)


@pytest.fixture
def home(tmp_path):
    """A copy of the product, under a name too long for one byte of the bytecode to count."""
    home = tmp_path / ("home" * 40)
    shutil.copytree(ROOT / "rules", home / "rules")
    for name in ("engine", "stdlib"):
        (home / name).symlink_to(ROOT / name)
    shutil.copy(ROOT / "config.yaml", home)
    shutil.copy(EXE, home)
    (home / "featrules.home").write_text(".")
    return home


def run_copy(home, *words):
    return subprocess.run([home / EXE.name, *words], capture_output=True, encoding="utf-8",
                          env=environment())


def test_precompiled_rules_know_their_files_and_lines(home):
    listed = run_copy(home, "rules", "--format", "json").stdout
    assert '"rules/holes.lua"' in listed
    with (home / "rules/holes.lua").open("a") as edited:
        edited.write("-- This is now compiled from its text.\n")
    assert run_copy(home, "rules", "--format", "json").stdout == listed


def test_a_shipped_rule_that_is_edited_in_place_is_checked_as_a_users_is(home):
    holes = home / "rules/holes.lua"
    holes.write_text(holes.read_text().replace("diameter = bore.", "diamter = bore."))
    done = run_copy(home, BRACKET)
    assert done.returncode == 2
    assert "holes.lua:" in done.stderr and 'Did you mean "diameter"?' in done.stderr


def test_bench_measures_the_files_that_it_is_given():
    done = bench("--measure", "parse", BRACKET, part("kernel/ball"))
    assert done.returncode == 0, done.stderr
    size = BRACKET.stat().st_size + len(gzip.decompress(part("kernel/ball").read_bytes()))
    assert done.stdout.split()[:5] == ["Parsing", "MB", "ms", "MB/s", f"{size / 1e6:.1f}"]


def test_bench_gives_no_time_for_a_run_that_failed(tmp_path):
    (tmp_path / "empty.stp").touch()
    done = bench("--measure", "parse", tmp_path)
    assert done.returncode == 1 and not done.stdout
    assert "empty.stp" in done.stderr and "featrules failed" in done.stderr


@pytest.mark.parametrize("command", ["parts", "quote"])
def test_a_list_of_all_inputs_is_the_same_from_several_workers(command, tmp_path):
    broken = tmp_path / "broken.stp"
    broken.write_text("ISO-10303-21;")
    for form in ("table", "json"):
        alone, shared = (run(command, "--format", form, "--jobs", jobs, BRACKET, broken, ASSEMBLY,
                             status=3) for jobs in ("1", "3"))
        assert (shared.stdout, shared.stderr) == (alone.stdout, alone.stderr)
        assert "bracket" in shared.stdout and "two_plates" in shared.stdout
        assert shared.stderr.endswith("3 files: 2 done, 1 failed\n")


def test_a_long_answer_is_whole_wherever_it_has_to_wait(plate, tmp_path):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000))

    words = "inspect", "--format", "json", plate
    filed = run(*words, env={"TMPDIR": str(tmp_path)}).stdout
    assert len(filed) > 1 << 20 and len(json.loads(filed)["solids"]) == 1
    assert not list(tmp_path.iterdir())
    assert run(*words, env={"TMPDIR": str(tmp_path / "missing")}).stdout == filed
    assert run(*words, env={"TMPDIR": str(tmp_path)}, preexec_fn=limit_files).stdout == filed
