"""`featrules check`. What each check finds is tested by the cases in rules/checks."""
import csv
import io

import pytest
from product import BRACKET, SHAFT, features, part, run, solid

HOLES = part("checks/holes")


def findings(*words):
    return solid("check", *words, status=1)["findings"]


def own(tmp_path, text):
    path = tmp_path / "mine.lua"
    path.write_text(text)
    return "--rules", path


def test_sound_parts_have_no_findings_and_exit_with_0():
    assert run("check", BRACKET, SHAFT).stdout.count("no findings") == 2


def test_a_sliver_beside_a_thread_is_left_by_the_tap_though_its_neighbours_are_smaller(tmp_path):
    block = part("checks/hidden_hole")
    wall = features(block, kind="hole")[0]["faces"][0]
    hole = """rule "nearly_all" {
      find = function(solid)
        local sets, sliver = require "shapes.sets", solid:faces_of "cylinder"[1]
        local larger = sets.any(sliver:neighbours(), function(face) return face.normal end)
        return { { faces = sets.without(solid.faces, { sliver, larger }) } }
      end,
      feature = { type = "%s", directions = { vector(0, 0, 1) } } }"""
    for kind, count in ("thread", 0), ("other", 1):
        found = solid("check", block, *own(tmp_path, hole % kind), status=None)["findings"]
        assert sum(wall in each["faces"] for each in found) == count


def test_a_finding_has_its_severity_faces_values_and_remedy():
    answer = solid("check", HOLES, status=1)
    (tiny,) = [each for each in answer["findings"] if each["rule"] == "tiny_hole"]
    (hole,) = [each for each in answer["features"] if each.get("diameter") == 0.6]
    assert tiny == {
        "at": hole["origin"],
        "rule": "tiny_hole", "severity": "warning", "feature": hole["id"], "faces": hole["faces"],
        "problem": "Ø0.6 needs a fragile drill", "values": {"diameter": 0.6, "least": 1},
        "remedy": "Widen it to Ø1, or use a high-speed spindle or spark erosion"}
    assert [each["severity"] for each in answer["findings"]] == ["warning"] * 5 + ["note"] * 2


def test_like_findings_share_a_row_and_many_become_ranges():
    (row,) = [line for line in run("check", HOLES, status=1).stdout.split("\n") if "deep_" in line]
    assert "2 holes  Ø3 is 12 diameters deep" in row
    together = run("check", part("checks/walls"), status=1).stdout
    assert "4 places  a wall is 0.3-0.6 thick" in together
    apart = run("check", part("checks/walls"), "--set", "checks.rows=4", status=1).stdout
    assert apart.count("thin_wall") == 4


def test_tables_follow_the_units_but_csv_is_in_mm():
    assert "Ø0.1181 is 12" in run("check", HOLES, "--units", "in", status=1).stdout
    text = run("check", HOLES, "--units", "in", "--format", "csv", status=1).stdout
    rows = list(csv.DictReader(io.StringIO(text)))
    assert len(rows) == 7 and rows[0]["problem"] == "Ø3 is 12 diameters deep"
    assert rows[0]["feature_type"] == "hole" and len(rows[0]["faces"].split()) == 2


def test_severity_and_limits_decide_what_is_reported():
    assert {each["severity"] for each in findings(HOLES, "--severity", "warning")} == {"warning"}
    run("check", HOLES, "--severity", "error", status=0)
    eased = findings(HOLES, "--set", "checks.holes.max_depth_ratio=12")
    assert "deep_hole" not in {each["rule"] for each in eased}


def test_a_fit_or_a_face_left_as_cast_is_no_finding(tmp_path):
    drawing = tmp_path / "holes.yaml"
    drawing.write_text("tolerances:\n  - { target: the Ø4.446 hole, fit: H7 }\n"
                       "  - { target: the Ø0.6 hole, as_cast: yes }\n", encoding="utf-8")
    names = {each["rule"] for each in findings(HOLES, "--tolerances", drawing)}
    assert names == {"deep_hole", "partial_hole", "slant_entry", "flat_bottomed_hole"}


def test_a_limit_of_0_is_refused():
    error = run("check", HOLES, "--set", "checks.milling.max_corner_ratio=0", status=2).stderr
    assert "checks.milling.max_corner_ratio must be above 0" in error


def test_an_unusable_input_outweighs_findings(tmp_path):
    assert "deep_hole" in run("check", HOLES, tmp_path / "none.stp", status=3).stdout


def test_a_site_check_may_look_at_faces(tmp_path):
    found = findings(SHAFT, *own(tmp_path, """check "big_round" {
      severity = "note", problem = "=Ø{diameter} {surface}", remedy = "Grind it",
      find = function(solid) return solid:faces_of "cylinder" end,
      where = function(face) return face.diameter > 35 end }"""))
    assert [(each["problem"], len(each["faces"])) for each in found] == [("=Ø36 cylinder", 1)]
    text = run("check", SHAFT, "--rules", tmp_path / "mine.lua", "--format", "csv", status=1).stdout
    assert "'=Ø36" in text


@pytest.mark.parametrize("fields, said", [
    ('on = "hoel"', 'Did you mean "hole"?'),
    ('priority = 1', 'either "on" or "find"'),
    ('on = "hole", problem = "{dept}"', 'no number or text for {dept}. Did you mean "depth"?'),
    ('on = "hole", where = function() return { severity = "grave" } end', 'cannot be "grave"'),
    ('on = "hole", where = function() return { faces = 3 } end', "a face or a list of faces"),
    ('on = "hole", where = function(h) return h.diamter end', 'Did you mean "diameter"?'),
    ('find = function() return 3 end', "must return a list"),
])
def test_a_mistake_in_a_check_names_its_line(tmp_path, fields, said):
    rules = own(tmp_path, '\ncheck "mine" { severity = "note", problem = "p", remedy = "r", %s }'
                % fields)
    error = run("check", HOLES, *rules, status=2).stderr
    assert 'mine.lua:2: in check "mine"' in error and said in error


@pytest.mark.parametrize("on, fields", [
    (BRACKET, 'type = "hole"'), (BRACKET, 'type = "hole", diameter = 5, depth = 5'),
    (BRACKET, 'type = "taper", internal = true'), (SHAFT, 'type = "outer_diameter"'),
    (SHAFT, 'type = "groove", shape = "face", diameter = 5, width = 2, depth = 1, '
            'origin = vector(0, 0, 0)'),
])
def test_a_sites_feature_that_lacks_sizes_stops_no_command(tmp_path, on, fields):
    rule = tmp_path / "bare.lua"
    rule.write_text(f'rule "bare" {{ match = "f:cylinder", feature = {{ {fields} }} }}')
    assert '"rule":"bare"' in run("check", on, "--add-rules", rule, "--format", "json",
                                  "--severity", "error", status=None).stdout
    assert "PROJECT" in run("plan", on, "--add-rules", rule, "--format", "stepnc").stdout
    if on == BRACKET:
        program = solid("gcode", on, "--add-rules", rule, "--direction", "+Z")
        assert [tool["type"] for tool in program["tools"]] == ["end_mill"]


def accuracy(*words):
    found = solid("check", part("revisions/first"), "--tolerances",
                  part("checks/holes").with_name("fine.yaml"), *words, status=None)
    return found["material"], {(f["rule"], f["severity"]) for f in found["findings"]
                               if f["rule"].startswith(("tight", "fine"))}


def test_what_can_be_held_depends_on_the_material():
    assert accuracy() == ("steel", set())
    assert accuracy("--material", "titanium") == ("titanium", {
        ("tight_size", "warning"), ("tight_geometry", "warning"), ("fine_finish", "warning")})
    assert 'Did you mean "steel"?' in run("check", BRACKET, "--material=stel", status=2).stderr


def test_the_page_for_the_customer_holds_nothing_of_the_shop():
    path = part("checks/holes")
    page = run("check", path, "--format", "html", status=1).stdout
    data = page.split('type="application/json">')[1].split("</script>")[0]
    assert "diameters deep" in data
    assert not any(word in data for word in ("cost", "minutes", ".lua", str(path.parent)))
