"""Tolerance files, and the tables and notation behind them."""
import pytest
from plans import PARTS, planned, work_on, written
from product import BRACKET, part, run

PLATE = part("planning/plate")


def asking(target, what="fit: H7"):
    return f"tolerances:\n  - target: {target}\n    {what}\n"


@pytest.mark.parametrize("text", [
    asking("the Ø10 hole near 20, 15, 12"), asking("THE ⌀10,0 HOLE AT (20,0; 15; 6,5)"),
    asking("hole near 20,15,0"), asking("10 mm hole", "Fit: 10 H7"), asking("all dia 10 holes"),
    asking("1x Ø10 bore facing +Z"), asking("the Ø10 face"), asking("the 10 hole"),
    "units: in\n" + asking("the Ø0.3937 hole near 0.787, 0.59, 0.47"),
    ("\ufeff" + asking("the Ø10 hole")).replace("\n", "\r\n"),
    asking("the Ø10 hole").encode("utf-16"),
    "tolerances:\n  - { target: the Ø10,0 hole near 20, 15, 12, fit: H7 }\n",
    "tolerances:\n  - { fit: H7, target: hole near 20,5; 15; -0,5 }\n",
])
def test_ways_to_name_one_hole(tmp_path, text):
    found = planned("plate", "--tolerances", written(tmp_path, "plate.yaml", text))
    (dimension,) = found["pmi"]["dimensions"]
    assert (dimension["fit"], dimension["lower"], dimension["upper"]) == ("H7", 0, 0.015)
    assert work_on(found, diameter=10)[-1]["kind"] == "ream"
    assert work_on(found, diameter=6.8)[-1]["kind"] == "drill"


@pytest.mark.parametrize("text, line, words", [
    (asking("the Ø12 hole"), 2, "nothing matches"),
    (asking("the Ø10 hole near 45, 25, 12"), 2, "such things at (20, 15, "),
    (asking("the hole"), 2, "should match 1, but matches 2"),
    (asking("3 holes"), 2, "should match 3, but matches 2"),
    (asking("the Ø10 hloe"), 2, 'Did you mean "hole"?'),
    (asking("the hole near 20, 15"), 2, "not a point"),
    (asking("the face facing up"), 2, "not a direction"),
    (asking("12"), 2, "does not name a target"),
    (asking("the Ø10 hole", "fit: Q7"), 3, "not an ISO 286 fit"),
    (asking("the Ø10 hole", "fit: h7"), 3, "a fit for a shaft"),
    (asking("the Ø10 hole", "fit: 12 H7"), 3, "the target measures 10"),
    (asking("the face facing +Z"), 3, "needs a diameter or a width"),
    (asking("the Ø10 hole", "thread: M8"), 3, "does not suit Ø10"),
    (asking("the Ø10 hole", "thread: M15"), 3, "give its pitch too"),
    (asking("the Ø10 hole", "rougness: 1"), 3, 'Did you mean "roughness"?'),
    (asking("the Ø10 hole", "parallelism: 0.1"), 3, "needs a datum"),
    (asking("the Ø10 hole", "dimensioned_from: B"), 3, 'no datum "B"'),
    (asking("the Ø10 hole", "fit:"), 3, "has no value"),
    (asking("the Ø10 hole", ""), 2, "nothing is asked"),
    (asking("the Ø10 hole") + "  - {target: all holes, fit: H8}\n", 4, "line 3 already gives"),
    (asking("the Ø10 hole").replace("- ", "– "), 2, "a word processor has made a dash"),
    ("material: cheese\n", 1, "Choose from aluminium"),
    ("", 1, "empty"),
])
def test_a_mistake_names_its_line(tmp_path, text, line, words):
    path = written(tmp_path, "plate.yaml", text)
    said = run("plan", PLATE, "--tolerances", path, status=3).stderr
    assert f"{path}:{line}: " in said and words in said


def test_a_fit_lands_on_one_step_of_a_hole(tmp_path):
    path = written(tmp_path, "holes.yaml", asking("the Ø13.1 hole"))
    work = work_on(planned("holes", "--tolerances", path), diameter=6.3)
    assert [op["diameter"] for op in work if op.get("stage") == "finish"] == [13.1]


@pytest.mark.parametrize("fit, status", [("h7", 0), ("H7", 3)])
def test_an_outside_taper_takes_a_shafts_fit(tmp_path, fit, status):
    asked = written(tmp_path, "fit.yaml", f"tolerances: [{{target: the taper, fit: {fit}}}]")
    done = run("plan", part("planning/nozzle"), "--tolerances", asked, status=status)
    assert ("this is a shaft" in done.stderr) == (fit == "H7")


def test_the_manuals_example():
    found = planned(BRACKET, "--tolerances", BRACKET.with_suffix(".yaml"))
    assert found["plan"]["material"] == "aluminium"
    assert [datum["label"] for datum in found["pmi"]["datums"]] == ["A", "B"]
    assert [(t["type"], t["datums"]) for t in found["pmi"]["tolerances"]] == [
        ("parallelism", ["A"]), ("perpendicularity", ["A"])]
    assert [op["kind"] for op in found["plan"]["operations"]].count("tap") == 6


def test_a_chain_of_dimensions_starts_from_the_rough_face():
    def depths(name):
        plan = planned("stairs", "--tolerances", PARTS / name)["plan"]
        return [op["depth"] for op in plan["operations"]
                if op.get("stage") == "finish" and op["depth"] < 30], plan["unplanned"]
    assert depths("stairs.yaml") == ([20, 10], [])
    order, (unplanned,) = depths("stairs_cast.yaml")
    assert order == [10, 20] and unplanned["reason"] == "it is left as cast"


def test_a_file_of_several_solids_needs_one_named():
    said = run("plan", part("holes/two_plates"), "--tolerances", PARTS / "plate.yaml", status=None)
    assert said.returncode != 0 and "--solid" in said.stderr


def test_standards_and_notation(tmp_path):
    rules = written(tmp_path, "check.lua", """
local notation, drills = require "notation", require "standards.drills"
local threads, fits = require "standards.threads", require "standards.fits"
for text, limits in pairs {
  ["10 H7"] = { 0, 15 }, ["Ø25g6"] = { -20, -7 }, ["40 P7"] = { -42, -17 }, ["40 K7"] = { -18, 7 },
  ["8 N9"] = { -36, 0 }, ["20 js6"] = { -6.5, 6.5 }, ["60 s6"] = { 53, 72 }, ["30 k6"] = { 2, 15 },
  ["50 F8"] = { 25, 64 }, ["100 c11"] = { -390, -170 }, ["18 H13"] = { 0, 270 },
  ["300 M6"] = { -41, -9 }, ["12 J7"] = { -8, 10 }, ["25 ±0,05"] = { -50, 50 },
  ["1 in +0.002/-0.001"] = { -25.4, 50.8 },
} do
  local fit = assert(notation.fit(text))
  assert(near(fit.lower * 1000, limits[1]) and near(fit.upper * 1000, limits[2]), text)
end
assert(fits.grade(10, 0.02) == 7 and not notation.fit("10 t6") and not notation.fit("H7"))
for text, drill in pairs {
  M8 = 6.8, ["m10 × 1,25-6H"] = 8.8, ["M40x1.5"] = 38.5, ["1/4-20 UNC-2B"] = 5.105,
  ["10-32"] = 4.039, ["1 1/4-7 UNC"] = 28.179, ["G1/4"] = 11.8, ["1/8 NPT"] = 8.611,
  ["M8x1.25 6H"] = 6.8, ["1/4-20 UNC 2B"] = 5.105,
} do
  assert(near(assert(notation.thread(text)).tap_drill, drill), text)
end
assert(not notation.thread("M8 12mm") and not notation.thread("M8 1x"))
assert(not notation.thread("1/4-21 UNC") and not notation.length("1/0"))
assert(near(notation.length("0.25 in"), 6.35) and near(notation.length('1 1/2"'), 38.1))
assert(threads.hint(6.8) == "M8 tap drill" and threads.hint(6.6) == "M6 clearance")
assert(not threads.hint(10) and not threads.hint(3.8))
assert(threads.hint(3.8, true) == "#10-24 UNC tap drill")
-- The hints are a list of their own, which must agree with the tables.
for hundredths = 100, 4000 do
  for _, inch in ipairs { false, true } do
    local name = (threads.hint(hundredths / 100, inch) or ""):match("(.+) tap drill")
    assert(not name or near(notation.thread(name).tap_drill, hundredths / 100, 0.051), name)
  end
end
assert(threads.with_minor_diameter(6.647).name == "M8" and not threads.with_minor_diameter(6.3))
assert(threads.with_minor_diameter(11.445).name == "G1/4")
assert(drills.find(6.528).name == "letter F" and drills.find(12.7, true).name == "1/2 in")
assert(not drills.find(14.4) and drills.at_most(14.4).name == "14.25")
rule "checked" { match = "face:plane", feature = { type = "checked" } }
""")
    assert "checked" in run(PLATE, "--rules", rules).stdout


def test_a_rule_may_ask_about_one_face(tmp_path):
    rule = written(tmp_path, "ask.lua", """
local tolerances = require "tolerances"
rule "ask" {
  find = function(solid) return print(tolerances.on(solid.faces[1]).fit) end,
  feature = { type = "asked" },
}""")
    assert run("--rules", rule, BRACKET).stderr.split() == ["nil"]
