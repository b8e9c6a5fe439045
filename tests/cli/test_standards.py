"""The standards tables, against published values and against one another."""
import pytest
from plans import written
from product import BRACKET, SHAFT, run


@pytest.fixture
def holds(tmp_path):
    """Runs Lua assertions as a rule file would."""
    def check(assertions):
        rules = written(tmp_path, "check.lua", """
local drills, fits = require "standards.drills", require "standards.fits"
local tapers, threads = require "standards.tapers", require "standards.threads"
local notation = require "notation"
""" + assertions + 'rule "checked" { match = "face:plane", feature = { type = "checked" } }')
        assert "checked" in run(BRACKET, "--rules", rules).stdout
    return check


def test_limits_of_every_letter_at_the_end_of_its_row(holds):
    """A value lost from a row, or added to it, moves the last one."""
    holds("""
for class, upper in pairs {
  a9 = -1650, b9 = -840, c11 = -480, f7 = -68, g6 = -20, k6 = 45, n6 = 80, r6 = 172, s6 = 292,
  D10 = 480, E9 = 290, F8 = 165, G7 = 83, J6 = 33, J7 = 43, J8 = 66, K7 = 18, N7 = -17,
  R7 = -109, S7 = -229,
} do
  assert(near(fits.limits(500, class).upper * 1000, upper), class)
end
for class, lower in pairs {
  j5 = -20, j6 = -20, j7 = -32, m6 = 23, p6 = 68, t6 = 360, u6 = 540, v6 = 660, x6 = 820,
  y6 = 1000, z6 = 1250, za6 = 1600, zb7 = 2100, zc7 = 2600,
} do
  assert(near(fits.limits(500, class).lower * 1000, lower), class)
end
for grade, width in ipairs { 26, 36, 50, 68, 96, 135, 210, 330, 540, 860, 1350, 2100, 3300 } do
  assert(near(fits.tolerance(3150, grade) * 1000, width), "IT" .. grade)
end
""")


def test_tap_drills_and_clearance_holes_suit_their_threads(holds):
    holds("""
for _, thread in ipairs(threads.all()) do
  local holes = thread.clearance
  if holes then
    local pitches_under = (thread.diameter - thread.tap_drill) / thread.pitch
    assert(pitches_under > 0.8 and pitches_under < 1.0825, thread.name)
    assert(thread.diameter < holes.close and holes.close < holes.normal, thread.name)
    assert(holes.normal < holes.loose, thread.name)
  end
  assert(thread.diameter > 56 or drills.find(thread.tap_drill), thread.name)
end
-- Tables from before ISO 273 was revised give 14 and 15, and 18 and 19.
local m12, m16 = notation.thread("M12").clearance, notation.thread("M16").clearance
assert(m12.normal == 13.5 and m12.loose == 14.5 and m16.normal == 17.5 and m16.loose == 18.5)
-- Some charts give 45.5, which is over the 45.485 that ISO 228-1 allows.
assert(notation.thread("G1-1/2").tap_drill == 45.25)
""")


def test_metric_clearance_hints_are_in_the_table(holds):
    holds("""
local hinted = 0
for tenths = 10, 700 do
  local diameter = tenths / 10
  local size = (threads.hint(diameter) or ""):match("(M.+) clearance")
  if size then
    local holes = notation.thread(size).clearance
    assert(diameter == holes.close or diameter == holes.normal or diameter == holes.loose, size)
    hinted = hinted + 1
  end
end
assert(hinted > 30)
""")


def test_a_minor_diameter_is_found_from_either_side(holds):
    holds("""
for _, thread in ipairs(threads.all()) do
  local minor = thread.diameter - (thread.series == "BSP" and 1.2807 or 1.0825) * thread.pitch
  assert(threads.with_minor_diameter(minor - 0.0049), thread.name)
  assert(threads.with_minor_diameter(minor + 0.0049), thread.name)
end
assert(threads.with_minor_diameter(6.647).name == "M8")
assert(not threads.with_minor_diameter(6.66) and not threads.with_minor_diameter(0 / 0))
assert(threads.hint(4.5) == "M4 clearance" and threads.hint(4.5, true) == "#8 clearance")
assert(threads.hint(5.11) == "1/4-20 UNC tap drill" and not threads.hint(3.8))
""")


def test_tapers_from_their_end_diameters(holds):
    holds("""
for name, inches in pairs {
  ["Morse 0"] = { 0.252, 0.3561, 2 }, ["Morse 1"] = { 0.369, 0.475, 2.13 },
  ["Morse 2"] = { 0.572, 0.7, 2.56 }, ["Morse 3"] = { 0.778, 0.938, 3.19 },
  ["Morse 4"] = { 1.02, 1.231, 4.06 }, ["Morse 5"] = { 1.475, 1.748, 5.19 },
  ["Morse 6"] = { 2.116, 2.494, 7.25 }, ["Morse 7"] = { 2.75, 3.27, 10 },
} do
  assert(tapers.name(inches[1] * 25.4, inches[2] * 25.4, inches[3] * 25.4) == name, name)
end
assert(tapers.name(25.3, 44.45, 65.4) == "7:24 taper 40")
assert(tapers.name(60.7, 107.95, 161.8) == "7:24 taper 60")
""")


def test_every_thread_that_is_hinted_at_is_in_the_tables():
    line = ('local threads, known, hinted = require "standards.threads", {}, 0 '
            'for _, thread in ipairs(threads.all()) do known[thread.name] = true end '
            'for size = 100, 4000 do '
            'local name = (threads.hint(size / 100, true) or ""):match "(.+) tap drill" '
            'if name then hinted = hinted + 1 assert(known[name], name) end end '
            'print(hinted > 40)\n')
    assert run("console", SHAFT, input=line).stdout.split() == ["true"]
