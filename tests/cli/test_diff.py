"""featrules diff, between saved results and between revisions of a part."""
import json
import re
import subprocess
import sys
from collections import Counter

import pytest

from level_lists import flat_dxf, rectangle
from product import BRACKET, ROOT, SHAFT, answers, part, run

OLD, NEW = part("revisions/plate_a"), part("revisions/plate_b")


def changes(*words):
    return [change for answer in answers("diff", *words) for change in answer["changes"]]


def saved(path, *words):
    run(*words, "-o", path, status=None)
    return path


@pytest.mark.parametrize("save_old, save_new", [(False, False), (True, False), (True, True)])
def test_a_revision(tmp_path, save_old, save_new):
    old = saved(tmp_path / "a.json", OLD) if save_old else OLD
    new = saved(tmp_path / "b.json", NEW) if save_new else NEW
    found = Counter((c["change"], *(c.get(side, {}).get("diameter") for side in ("old", "new")),
                     c.get("moved")) for c in changes(old, new))
    assert found == {("changed", 6, 7, None): 2, ("changed", 10, 10, 4): 1,
                     ("vanished", 3, None, None): 1, ("appeared", None, 12, None): 1,
                     ("changed", None, None, None): 1}


def test_the_table_puts_like_changes_on_one_row():
    table = run("diff", OLD, NEW).stdout
    assert re.search(r"changed +hole +2 x Ø7 through +diameter 6 -> 7", table)
    assert re.search(r"changed +rectangular pocket .* depth 4 -> 5", table)
    assert table.endswith("1 file compared, 1 different: 1 appeared, 1 vanished, 4 changed\n")
    assert "moved 4" in run("diff", OLD, NEW, "--format=csv", "--exit-code", status=1).stdout


def test_new_entity_numbers_are_no_difference(tmp_path):
    renumbered = tmp_path / "bracket.stp"
    renumbered.write_text(re.sub(r"#(\d+)", lambda n: f"#{90000 - int(n[1])}", BRACKET.read_text()))
    assert run("diff", BRACKET, renumbered, "--exit-code").stdout.endswith("no differences\n")


def test_a_change_of_rules_over_a_library(tmp_path):
    (tmp_path / "mine.lua").write_text("""rule "bearing" { priority = 100,
        match = [[ wall:cylinder(inside) ]], where = function(m) return near(m.wall.radius, 16) end,
        feature = function() return { type = "bearing_seat" } end }""")
    before = saved(tmp_path / "before.json", BRACKET, SHAFT, OLD, "missing.stp")
    after = saved(tmp_path / "after.json", "--add-rules", tmp_path / "mine.lua", SHAFT, BRACKET,
                  NEW, "missing.stp")
    bracket, added, removed = answers("diff", before, after)
    (change,) = [c for c in bracket["changes"] if "type" in c.get("fields", [])]
    assert (change["old"]["type"], change["new"]["type"]) == ("hole", "bearing_seat")
    assert "was hole Ø32 through" in run("diff", before, after).stdout
    assert (added["old_file"], added["file"]) == (None, str(NEW))
    assert (removed["old_file"], removed["file"]) == (str(OLD), None)


def test_folders_pair_by_the_names_within_them(tmp_path):
    for folder, plate in (("a", OLD), ("b", NEW)):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "plate.stpZ").symlink_to(plate)
        (tmp_path / folder / "shaft.stp").symlink_to(SHAFT)
    assert "2 files compared, 1 different" in run("diff", tmp_path / "a", tmp_path / "b").stdout


def test_results_that_were_laid_out_again_still_load(tmp_path):
    results = answers(BRACKET, SHAFT)
    (tmp_path / "list.json").write_text(json.dumps(results, indent=2), encoding="utf-16")
    (tmp_path / "jq.json").write_text("\n".join(json.dumps(each, indent=2) for each in results))
    assert run("diff", tmp_path / "list.json", tmp_path / "jq.json").stdout == (
        "2 files compared: no differences\n")


@pytest.mark.parametrize("text, words", [
    ("", "is empty"),
    ('{"format":1,"file":"a","solids":[{', "bad.json:1: this is not JSON"),
    ('{"format":1,"file":"a","solids":[{"id":1,"name":"a"}]}', "not a result with features"),
    ('{"format":2,"file":"a"}', "a newer featrules"),
    ("[" * 5000, "nested too deeply"),
])
def test_a_broken_result_is_refused(tmp_path, text, words):
    (tmp_path / "bad.json").write_text(text)
    assert words in run("diff", tmp_path / "bad.json", SHAFT, status=3).stderr


def revision(name):
    return part(f"revisions/{name}")


def told(*words):
    return [((c.get("new") or c["old"])["type"], c["details"]) for c in changes(*words)]


LONGER = [("part", "overall 100 x 60 x 10 -> 110 x 60 x 10"),
          ("outside_profile", "the face toward +X moved 10 in +X")]


def test_a_longer_plate_is_told_with_the_end_that_moved():
    assert told(revision("first"), revision("longer")) == LONGER


def test_a_saved_result_sees_the_overall_size_and_says_what_it_cannot(tmp_path):
    before = saved(tmp_path / "a.json", revision("first"))
    assert told(before, revision("longer"))[0] == LONGER[0]
    assert "holds no shape" in run("diff", before, revision("pocket_turned")).stdout
    assert "name the two parts" in run("diff", "--align", before, OLD, status=2).stderr


def test_a_turned_pocket():
    (change,) = changes(revision("first"), revision("pocket_turned"))
    assert (change["new"]["type"], change["turned"], change["about"]) == ("pocket", 90, [0, 0, 1])
    assert change["at"] == [50, 30, 7.5] and change["faces"] == change["new"]["faces"]


def test_a_small_change_in_a_sculptured_face():
    assert ("freeform", "1 face reshaped") in told(revision("wave_a"), revision("wave_b"))


def test_no_change_is_missed_where_no_rule_knows_the_faces():
    (change,) = changes("--rules", "holes.lua", revision("first"), revision("pocket_turned"))
    assert change["new"]["type"] == "face" and len(change["faces"]) == 4


def test_a_tolerance_in_the_file_is_compared():
    ((_, details),) = told(revision("first"), revision("toleranced"))
    assert details == "tolerances none -> flatness 0.05"


def test_align_lays_one_export_on_the_other_and_hides_no_change():
    askew = revision("longer_askew")
    assert "add --align" in run("diff", revision("longer"), askew, "--exit-code", status=1).stderr
    run("diff", "--align", revision("longer"), askew, "--exit-code")
    assert told("--align", revision("first"), askew) == LONGER
    assert answers("diff", "--align", revision("first"), askew)[0]["aligned"][0]["turned"] == 67


@pytest.mark.parametrize("ends", [(7, 127), (-13, 107)])
def test_align_moves_a_plain_plate_that_has_grown_as_little_as_it_can(tmp_path, ends):
    old = flat_dxf(tmp_path, [rectangle(0, 0, 100, 60)]).rename(tmp_path / "old.dxf")
    new = flat_dxf(tmp_path, [rectangle(ends[0], 7, ends[1], 67)])
    (motion,) = answers("diff", "--align", "--thickness", 10, old, new)[0]["aligned"]
    assert (motion["turned"], motion["origin"]) == (0, [-7, -7, 0])


def test_align_does_not_turn_the_part_to_follow_one_pocket():
    pair = revision("pocket_turned"), revision("longer")
    assert told("--align", *pair) == told(*pair)


def test_align_never_mirrors_but_says_that_it_is_the_other_hand():
    assert told("--align", revision("first"), revision("mirrored")) == [
        ("part", "mirrored: it is the other hand"), ("hole", "moved 30 in +Y")]


def test_a_hole_from_the_other_side_is_told_by_its_side():
    assert told(revision("first"), revision("hole_from_below")) == [("hole", "cut from -Z, not +Z")]


def test_a_thinner_plate_moves_nothing_but_its_face_and_a_counterbore_is_not_overlooked():
    assert sorted(told(revision("bolted_a"), revision("bolted_b"))) == [
        ("hole", "depth 10 -> 9.98"), ("hole", "depth 10 -> 9.98"), ("hole", "depth 10 -> 9.98"),
        ("hole", "depth 10 -> 9.98, diameter 6.6 -> 6.62, steps Ø11 x 4 -> Ø12 x 3.98"),
        ("part", "overall 100 x 60 x 10 -> 100 x 60 x 9.98"), ("planar_face", "moved 0.02 in -Z")]


def test_a_small_dent_in_a_large_sculptured_face():
    assert told(revision("rippled"), revision("dented")) == [("freeform", "1 face reshaped")]


def test_a_solid_that_stands_elsewhere_in_its_assembly():
    before, after = revision("pinned_a"), revision("pinned_b")
    assert told(before, after) == [("part", "moved in the assembly by 3 in +X")]
    assert told("--align", before, revision("pinned_b_shifted")) == told(before, after)


def test_an_assembly_that_is_exported_as_loose_bodies():
    assert told("--align", revision("pinned_b"), revision("pinned_b_askew")) == []
    ((_, said),) = told("--align", revision("pinned_a"), revision("pinned_b_askew"))
    assert re.fullmatch(r"moved in the assembly: 3\d.\d+ -> 4\d.\d+ from the largest solid", said)


def test_hundreds_of_moved_holes_are_paired_by_nearness(tmp_path):
    plates = [tmp_path / "grid.stp", tmp_path / "scattered.stp"]
    for plate, words in zip(plates, ([], ["--scattered"])):
        subprocess.run([sys.executable, ROOT / "scripts/make-plate", "250", plate, *words],
                       check=True)
    holes = [c for c in changes(*plates) if (c.get("new") or c["old"])["type"] == "hole"]
    assert len(holes) > 240 and all(c["moved"] < 2.7 for c in holes)


def test_a_rule_may_pass_over_a_change(tmp_path):
    (tmp_path / "mine.lua").write_text("""revision_rule "any_way_round" { priority = 99,
        ignore = true, where = function(change) return change.turned end }""")
    done = run("diff", revision("first"), revision("pocket_turned"), "--exit-code",
               "--add-rules", tmp_path / "mine.lua")
    assert done.stdout == "1 file compared: no differences; 1 ignored by rule\n"


def test_solids_that_come_and_go_are_told_as_wholes():
    found = Counter((c["change"], c["solid"]) for c in changes(
        part("office/clamp"), part("office/lookalikes")) if c["change"] != "changed"
        and (c.get("new") or c["old"])["type"] == "part")
    assert found["vanished", "base plate"] == found["appeared", "standoff"] == 1
