"""Layers of configuration, and what is said about a wrong one."""
import json

import pytest

from product import BRACKET, run


def value(expression, *words, **options):
    return run("console", BRACKET, *words, input=expression + "\n", **options).stdout.strip()


def written(tmp_path, text, name="mine.yaml"):
    path = tmp_path / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def test_each_layer_overrides_single_keys_of_those_before(tmp_path):
    written(tmp_path, "limits: {seconds: 31, megabytes: 301, loading_seconds: 11}", "s/config.yaml")
    mine = written(tmp_path, "limits:\n  seconds: 32\n  megabytes: 302\n")
    assert value("config.limits.seconds, config.limits.megabytes, config.limits.loading_seconds, "
                 "config.limits.seconds_per_megabyte", "--set", "limits.seconds=33",
                 "--config", mine, "--site", tmp_path / "s") == "33\t302\t11\t5"


def test_the_site_is_the_option_then_the_variable_then_the_usual_folder(tmp_path):
    for seconds, folder in enumerate(["option", "variable", "featrules"], 41):
        written(tmp_path, f"limits: {{seconds: {seconds}}}", f"{folder}/config.yaml")
    usual = {"XDG_CONFIG_HOME": str(tmp_path)}
    both = {**usual, "FEATRULES_SITE": str(tmp_path / "variable")}
    assert value("config.limits.seconds", "--site", tmp_path / "option", env=both) == "41"
    assert value("config.limits.seconds", env=both) == "42"
    assert value("config.limits.seconds", env=usual) == "43"
    assert "not there" in run(BRACKET, "--site", tmp_path / "none", status=2).stderr


@pytest.mark.parametrize("text, line, words", [
    ("\ntolerence:\n  length: 1", 2, 'Did you mean "tolerance"?'),
    ("tolerance:\n  angle: 1\n  lenght: 1", 3, 'Did you mean "length"?'),
    ("nonsense: 1", 1, "needs a rule file that reads config.nonsense"),
    ("tolerance:\nloading_seconds: 1", 2, 'indent it under "limits:"'),
    ("tolerance.length: 1", 1, 'Write "tolerance:" and indent "length:"'),
    ("tolerance:\n  length: fine", 2, 'tolerance.length must be a number, not "fine"'),
    ("tolerance:\n  length: 0,01", 2, "write 0.01"),
    ("tolerance: { length: 0,01, angle: 1 }", 1, "write 0.01"),
    ("machines:\n  lathe: { max_rpm: 4,000 }", 2, "write 4000 or 4.000"),
    ("```yaml\nlimits: {}\n```", 1, "marks where an example starts"),
    ("{\\rtf1\\ansi\n{\\fonttbl} limits:}", 1, "a word processor's file"),
    ("tolerance:\n  length: 0.01 mm", 2, "leave out the unit"),
    ("tolerance:\n  length:", 2, "has no value"),
    ("tolerance:\n  length: -1", 2, "must be above zero"),
    ("tolerance:\n  length:0.01", 1, "a space after the colon"),
    ("tolerance: [1]", 1, "not a list"),
    ("tolerance:\n\tlength: 1", 2, "indented with a tab"),
    ("tolerance:\n  length: 1\n  length: 2", 3, "already given on line 2"),
    ("tolerance:\n  length: 1\n    angle: 2", 3, "line the key up"),
    ("rules:\n  add: [a\nlimits: {}", 2, "closing ]"),
    ("limits: {}\n---\nlimits: {}", 3, "a second document"),
    ("materials:\n  bronze: {hss: 1, carbid: 1}", 2, 'Did you mean "carbide"?'),
    ("materials:\n  bronze: {hss: 1}", 2, 'needs "carbide"'),
    ("materials:\n  stel: null", 2, 'Did you mean "steel"?'),
    ("tolerance+: {length: 1}", 1, "not a list"),
    ("a: " + "[" * 5000, 1, "nested"),
    ("a: &a [*a]", 1, "nothing above is marked &a"),
    ("a0: &a0 [1]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(12)),
     7, "more than a million values"),
])
def test_a_mistake_has_its_line_and_remedy(tmp_path, text, line, words):
    path = written(tmp_path, text)
    said = run(BRACKET, "--config", path, status=2).stderr
    assert said.startswith(f"{path}:{line}: ") and words in said


@pytest.mark.parametrize("setting, words", [
    ("tolerance.lenght=1", 'Did you mean "length"?'),
    ("tolerance.length=x", "must be a number"),
    ("tolerance.length", "write KEY=VALUE"),
    ("tolerance.length.x=1", "must be a number"),
    ("rules.add=[a", "closing ]"),
])
def test_a_wrong_set_is_quoted(setting, words):
    said = run(BRACKET, "--set", setting, status=2).stderr
    assert said.startswith(f"--set {setting}: ") and words in said


def test_lists_are_replaced_or_extended(tmp_path):
    mine = written(tmp_path, "drawing:\n  hidden_layers: [a]\n  hidden_layers+: [1.10, 007]")
    assert value("config.drawing.hidden_layers", "--config", mine, "--set",
                 "drawing.hidden_layers+=b,c") == '{ "a", "1.10", "007", "b", "c" }'


def test_open_maps_take_and_lose_entries(tmp_path):
    mine = written(tmp_path, """
materials:
  c1.5: &new {hss: 1, carbide: 2, feed: 3, depth: 4}
  harder: {<<: *new, hss: 0.5}
  brass: null
  steel: {hss: 7}
""")
    assert value("local m = config.materials print(m['c1.5'].feed, m.harder.hss, m.harder.depth, "
                 "m.brass, m.steel.hss, m.steel.feed)", "--config", mine,
                 "--set", "materials.c1.5.feed=9") == "9\t0.5\t4\tnil\t7\t1"


def test_a_site_has_sections_of_its_own(tmp_path):
    written(tmp_path, "oil_way:\n  max_width: 3\n", "config.yaml")
    written(tmp_path, """rule "oil_way" { priority = 100, match = [[ wall:cylinder(inside) ]],
      feature = function() return { type = "oil_way", width = config.oil_way.max_width } end }
    """, "rules/oil_way.lua")
    site = [BRACKET, "--site", tmp_path]
    (solid,) = json.loads(run(*site, "--format=json", "--set=oil_way.max_width=4").stdout)["solids"]
    assert {f["width"] for f in solid["features"] if f["type"] == "oil_way"} == {4}
    assert '"max_width"?' in run(*site, "--set", "oil_way.max_widht=4", status=2).stderr
    assert "must be a number" in run(*site, "--set", "oil_way.max_width=x", status=2).stderr
    written(tmp_path, "oil_way:\n  max_widht: 3\n", "config.yaml")
    assert f"{tmp_path}/config.yaml:2" in run(*site, status=2).stderr
    written(tmp_path, "oil_wey:\n  max_width: 3\n", "config.yaml")
    assert 'config.yaml:1: there is no key "oil_wey". Did you mean "oil_way"?' in run(
        *site, status=2).stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_from_notepad_load(tmp_path, encoding):
    mine = written(tmp_path, "# Maße\r\nlimits:\r\n\xa0 seconds: 44\r\n".encode(encoding))
    assert value("config.limits.seconds", "--config", mine) == "44"


def test_an_empty_file_or_section_changes_nothing(tmp_path):
    for text in ("", "# nothing\n", "limits:\n  # seconds: 1\n"):
        assert value("config.limits.seconds", "--config", written(tmp_path, text)) == "20"


def test_a_list_that_may_hold_a_decimal_comma_is_warned_of(tmp_path):
    path = written(tmp_path, "planning:\n  stock:\n    hexagons: [13,5, 17]\n")
    said = run(BRACKET, "--config", path).stderr
    assert f"{path}:3: warning: 13,5 is read as two numbers" in said
    path = written(tmp_path, "planning:\n  stock:\n    hexagons: [13,17,19]\n")
    assert run(BRACKET, "--config", path).stderr == ""
