"""The slips of someone new to Lua are refused, and never make a rule quietly not match."""
import re

import pytest

from authoring import PLATE, found, pattern_rule, refusal, write
from product import BRACKET, ROOT, SANITIZED, SHAFT, features, part, run


def hole_rule(body):
    """A rule whose `where` has this body, on line 4."""
    return ('needs "holes.lua"\nrule "mine" {\n  refine = "hole", where = function(h)\n'
            f'    {body}\n  end,\n  feature = {{ role = "mine" }},\n}}\n')


@pytest.mark.parametrize("name, on, right, wrong, words", [
    ("holes", BRACKET, "segment.diameter2 then", "segment.diamter2 then", 'mean "diameter2"'),
    ("holes", BRACKET, 'bore.bottom == "through"', "bore.through", 'bore has no "through"'),
    ("holes", BRACKET, "max_gap =", "maxgap =", 'mean "max_gap"'),
    ("holes", BRACKET, "max_gap = limits.max_gap,", "", '"max_gap" is missing'),
    ("holes", BRACKET, "bores.find", "bores.fnd", 'mean "find"'),
    ("slots", part("milled/slots"), "recess.closed", "recess.is_shut", 'has no "is_shut"'),
    ("slots", part("milled/slots"), "outline.flats", "outline.flat", 'mean "flats"'),
    ("slots", part("milled/slots"), "channel.depth,", "channel.dpth,", 'mean "depth"'),
    ("slots", part("milled/slit_clamp"), "slit.along", "slit.alng", 'mean "along"'),
])
def test_a_slip_in_a_copy_of_a_shipped_file(tmp_path, name, on, right, wrong, words):
    text = (ROOT / f"rules/{name}.lua").read_text()
    assert right in text
    copy = write(tmp_path / f"{name}.lua", text.replace(right, wrong))
    said = run(on, "--add-rules", copy, status=2).stderr
    assert said.startswith(f"{copy}:") and words in said


def test_a_copy_of_the_whole_library_finds_the_same(tmp_path):
    for path in ROOT.glob("rules/**/*.lua"):
        if path.parent.name in ("rules", "planning", "drawing"):
            write(tmp_path / path.relative_to(ROOT), path.read_text())
    assert features(BRACKET, "--site", tmp_path) == features(BRACKET)
    assert run("plan", SHAFT, "--site", tmp_path).stdout == run("plan", SHAFT).stdout


@pytest.mark.parametrize("body, words", [
    ("return h.segments[1].size", 'segment has no "size"'),
    ("return h.segments[5].length", "no item with that number"),
    ("return require('standards.threads').find(8).pich", 'mean "pitch"'),
    ("return require('standards.fits').limits(8, 'H7').uper", 'mean "upper"'),
    ("return h.depth <= 1,85", "write 1.85"),
    ("return h.diameter == 6.35", "near(a, b)"),
    ("return span(h.faces, h.axis) ~= 8", "near(a, b)"),
    ("return h.shape == 'counterbored'", 'mean "counterbore"'),
    ("return h.shape == 'countersunk'", 'mean "countersink"'),
    ("return h.type == 'Hole'", 'mean "hole"'),
    ("return h.faces[1].surface ~= 'cylindre'", 'mean "cylinder"'),
    ("return h.through == 'yes'", "true or false"),
    ("return h.faces[1].edges.count", "#x.edges"),
    ("return h.width > 1", "The comparison is in: return h.width > 1"),
    ("return h.depth < 0.25 in", "0.25 * 25.4"),
    ('return h.depth < 0.25"', "0.25 * 25.4"),
    ("return h.through AND h.depth < 5", "small letters"),
    ("return AND(h.through, true)", "a and b"),
    ("return 'M' & h.diameter", "a .. b"),
    ("return { role: 'x' }", "write role = ..."),
    ("span(h.faces, h.axis) <= 5", "Put `return`"),
    ("if h.through then return true endif", "`end` alone"),
    ("retrun h.through", "write `return`"),
    ("return h.depth in { 6, 8 }", "a == x or a == y"),
    ("return h.depth > 3 x h.diameter", "write *"),
    ("return h.through and", "nothing follows this `and`"),
    ("return hole.through", "function(hole)"),
    ("# a note\n    return true", "a comment starts with --"),
])
def test_a_slip_in_a_formula(tmp_path, body, words):
    said = refusal(tmp_path, hole_rule(body), BRACKET)
    assert "mine.lua:4:" in said and words in said


@pytest.mark.parametrize("body", [
    "return not h.segments[1].diameter2",
    "return h.depth > math.min(1,2) -- not 1,85 or h.diameter == 3",
    "return h.depth ~= 0 and #h.faces ~= 99 and h.hint ~= 'h.depth == 1'",
    "h.segments[1].seen = h.segments[1].seen or true; return true",
    "local own = { 'counterbored' }; return h.shape ~= 'counterbored' and own",
    "return h.shape ~= 'keyhole' and h.type ~= 'port'",
])
def test_what_only_looks_like_a_slip_is_accepted(tmp_path, body):
    assert any(f.get("role") == "mine" for f in found(tmp_path, hole_rule(body), BRACKET))


@pytest.mark.parametrize("text, words", [
    (hole_rule("near(h.depth, 8)"), ':3: "where" gives no answer'),
    (hole_rule("return true")[:-2], "missing }"),
    ("rule mine {}", 'rule "mine" {'),
    ('rule "x" { match = "a:plane –concave– b:plane", feature = {} }', "made a dash"),
    ('rule "x" { match = "a:plane", feature = { type = "hole", segments = { 6 } } }',
     '"segments" must be a list'),
])
def test_a_slip_in_a_declaration(tmp_path, text, words):
    assert words in refusal(tmp_path, text, BRACKET)


def test_a_match_of_ones_own_has_the_fields_that_its_files_set(tmp_path):
    write(tmp_path / "finder.lua",
          "return function(solid) return { { face = solid.faces[1], spare = nil } } end")
    text = ('rule "x" { find = require "finder", where = function(m) return not m.%s end,\n'
            '  feature = { type = "x" } }')
    assert len(found(tmp_path, text % "spare")) == 1
    assert 'match has no "width"' in refusal(tmp_path, text % "width")


def test_a_machine_has_no_misspelt_field(tmp_path):
    rules = write(tmp_path / "p.lua", 'precedence "p" { kind = "economic", reason = "r", '
                  'compares = "operations", before = function(a) return a.machine.tpye end }')
    assert 'mean "type"' in run("plan", SHAFT, "--add-rules", rules, status=2).stderr


def test_records_have_the_fields_that_the_reference_lists():
    source = (ROOT / "stdlib/private/records.lua").read_text()
    table = re.search(r"KINDS = {(.*?)\n}", source, re.S)
    kinds = re.findall(r'(\w+) = "(.*)"', re.sub(r'"\s*\.\. "', "", table[1]))
    page = (ROOT / "docs/lua-reference.md").read_text()
    assert len(kinds) > 10
    for kind, fields in kinds:
        section = page.split(f"\n### {kind.title().replace('_', '')}\n")[1].split("\n#")[0]
        assert set(fields.split()) == set(re.findall(r"^\| `(\w+)` ", section, re.M)), kind


@pytest.mark.parametrize("kind", ["hole", "groove", "thread"])
def test_a_feature_without_its_sizes_is_left_unplanned(tmp_path, kind):
    rules = write(tmp_path / "bare.lua",
                  f'rule "bare" {{ match = "f:cylinder", feature = {{ type = "{kind}" }} }}')
    for on in SHAFT, BRACKET:
        assert 'its rule "bare" gives no diameter' in run("plan", on, "--add-rules", rules).stdout


@pytest.mark.skipif(SANITIZED, reason="slow, and other tests plan the same parts")
@pytest.mark.parametrize("kind", """hole taper pocket slot step open_pocket boss groove chamfer flat
    fillet outer_diameter thread planar_face outside_profile freeform pattern""".split())
def test_the_shipped_rules_put_up_with_a_feature_without_sizes(tmp_path, kind):
    for fields in "", "origin = m.f.origin, axis = m.f.axis":
        text = pattern_rule("f:cylinder", fields).replace('type = "x"', f'type = "{kind}"')
        rules = write(tmp_path / "bare.lua", text)
        assert run("plan", SHAFT, PLATE, "--add-rules", rules).stdout.count("Material") == 2


def test_switching_off_a_file_names_its_rules():
    said = run(BRACKET, "--set", "rules.disable=holes.lua", status=2).stderr
    assert "is a file" in said and "round_hole" in said


def test_a_folder_of_rules_is_not_taken_for_a_site(tmp_path):
    write(tmp_path / "rules/mine.lua", hole_rule("return true"))
    assert "belong in its folder rules/" in run(BRACKET, "--site", tmp_path / "rules",
                                                status=2).stderr


def precedence(test):
    """A precedence with this test on line 3."""
    return ('precedence "mine" { kind = "economic", reason = "Ours", compares = "operations",\n'
            f'  among = "own", before = function(a, b)\n    return {test}\n  end }}\n')


BURN = """operation "burn" { makes = "burnt", cut = function()
  return { kind = "burn", tool = { type = "drill" } } end }"""


@pytest.mark.parametrize("test, meant", [
    ('a.kind == "reem"', "ream"), ("b.kind ~= 'Drill'", "drill"), ('a.kind == "tapping"', "tap"),
    ('a.kind == "boring"', "bore"), ('a.stage == "finnish"', "finish"),
])
def test_a_misspelt_kind_of_operation(tmp_path, test, meant):
    rule = write(tmp_path / "mine.lua", precedence(test))
    said = run("plan", BRACKET, "--add-rules", rule, status=2).stderr
    assert said.startswith(f"{rule}:3: no operation rule gives") and f'mean "{meant}"' in said


def test_a_kind_of_ones_own_is_no_slip(tmp_path):
    rule = write(tmp_path / "mine.lua", precedence('a.kind == "burn" or a.kind == "hone"'))
    done = run("plan", BRACKET, "--add-rules", rule, "--add-rules", write(tmp_path / "b.lua", BURN),
               "--set", "planning.usual_order=[drill, finish burn, burn]")
    assert done.stderr == ""


def test_a_misspelt_kind_in_the_usual_order_is_warned_of(tmp_path):
    own = write(tmp_path / "own.yaml",
                "planning:\n  usual_order:\n  - drill\n  - reem\n  - finsh mill\n  - rough hone\n"
                "  - rough\n  - ''\n")
    start = "warning: planning.usual_order: no operation rule gives the"
    assert run("plan", BRACKET, "--config", own).stderr.splitlines() == [
        f'{own}:4: {start} kind "reem". Did you mean "ream"?',
        f'{own}:5: {start} stage "finsh". Did you mean "finish"?',
        f'{own}:6: {start} kind "hone".', f'{own}:7: {start} kind "rough".',
        f'{own}:8: {start} kind "".']


def test_a_field_with_no_name_is_refused(tmp_path):
    rule = tmp_path / "blank.lua"
    rule.write_text('''rule "blank" { refine = "hole", feature = { role = "x" },
      where = function(hole) return hole[""] end }''')
    assert 'this feature has no ""' in run("--add-rules", rule, BRACKET, status=2).stderr


def test_a_sites_dovetail_without_sizes_is_left_as_it_is(tmp_path):
    rule = tmp_path / "bare.lua"
    rule.write_text('''rule "bare" { feature = { type = "slot", shape = "dovetail" },
      find = function(solid) return { solid.faces[1], solid.faces[2] } end }''')
    assert run("--add-rules", rule, BRACKET, "--format", "json").stdout.count('"rule":"bare"') == 2
