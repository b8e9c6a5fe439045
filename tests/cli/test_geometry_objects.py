"""Solids, faces, edges, loops, circles and vectors, as a rule sees them."""
import pytest
from product import part, run

# A block of 80 x 50 x 20 with a pocket, two islands in it and a hole of 6 through its floor.
PRELUDE = """
local lie, sets = require "shapes.lie", require "shapes.sets"
local function check(solid)
  local function plane(z, up)
    for _, face in ipairs(solid:faces_of "plane") do
      if near(face.normal.z, up) and near(face.origin.z, z) then return face end
    end
  end
  local top, floor, bottom = plane(20, 1), plane(10, 1), plane(0, -1)
  local bore, pin
  for _, face in ipairs(solid:faces_of "cylinder") do
    if near(face.diameter, 6) then bore = face elseif near(face.diameter, 10) then pin = face end
  end
  local up = vector(0, 0, 1)
  print(%s)
end
rule "probe" { find = check, feature = { type = "probe" } }
"""


def evaluate(tmp_path, expression, status=0):
    rule = tmp_path / "probe.lua"
    rule.write_text(PRELUDE % expression)
    return run("--rules", rule, part("milled/island_and_hole"), status=status).stderr


@pytest.mark.parametrize("claim", [
    "near(solid.volume, 80*50*20 - (1800 - 64 + 16*math.pi)*10 + 150*math.pi + 672 - 90*math.pi)",
    "near(solid.stock.length, 80) and near(solid.stock.height, 20) and solid.closed",
    "near(solid.box.high, vector(80, 50, 20)) and solid.instances == 1 and solid.unit == 1",
    "solid:face(bore.id) == bore and solid:face(1) == nil",
    "solid:contains(vector(5, 5, 5)) and not solid:contains(vector(58, 25, 5))",
    "solid:ray(vector(15, 15, 50), -up).face == floor and not solid:ray(vector(58, 25, 50), -up)",
    "solid:is_clear({ 58, 25, 0 }, up, 3) and not solid:is_clear({ 58, 25, 0 }, up, 3.1)",
    "#solid:faces_near(vector(58, 25, 4), vector(58, 25, 5), 1) == 1",
    "#solid.coaxial_sets == 6 and #solid.circles == 12",
    "bore.inside and bore.full and near(bore.length, 10) and near(bore.area, 60 * math.pi)",
    "pin.outside and not pin.inside and pin.normal == nil and top.radius == nil",
    "near(bore.centroid, vector(58, 25, 5)) and bore:contains(bore.point)",
    "near(bore:normal_at(vector(61, 25, 5)), vector(-1, 0, 0)) and near(bore:radius_at(up), 3)",
    "near(top:nearest(vector(40, 14, 30)), vector(40, 10, 20))",
    "#floor.inner_loops == 3 and floor.concavity_index == 8 and #bore.outer_loops == 2",
    "floor.outer_loop.convexity == 'concave' and #floor.outer_loop.points == 8",
    "near(top.outer_loop.length, 260) and #top.outer_loop:neighbours() == 4",
    "#floor:neighbours 'concave' == 13 and floor:neighbours 'convex'[1] == bore",
    "floor:meets(pin) == 'concave' and floor:meets(top) == nil",
    "floor:visible_from(up) and not floor:visible_from(-up) and bore:visible_from(-up)",
    "#top.siblings == 1 and same_surface(top, top) and not same_surface(top, floor)",
    "near(bore:edges_with(floor)[1].angle, 90) and near(pin:edges_with(floor)[1].angle, 270)",
    "bore.edges[1].closed and near(bore.edges[1].length, 6 * math.pi) and bore.circles[1].full",
    "bore:edges_with(bottom)[1]:other(bore) == bottom and near(bore.circles[2].diameter, 6)",
    "parallel(top, bottom) and opposite(top, bottom) and same_direction(top, floor)",
    "perpendicular(bore, floor) and parallel(bore, pin) and not coaxial(bore, pin)",
    "coaxial(bore, { origin = vector(58, 25, 99), axis = up }) and parallel(top, { 1, 1, 0 })",
    "near(angle(top, bottom), 180) and near(angle(bore, top), 90) and near(angle(bore, pin), 0)",
    "near(distance(top, floor), 10) and near(distance(bore, pin), 25)",
    "near(clearance(top, floor), 10) and near(distance(vector(0, 0, 35), top), 15)",
    "lie.are_within(bore, pin, 25.01) and not lie.are_within(bore, pin, 24.99)",
    "lie.are_within(top, bottom, 20) and not lie.are_within(top, bottom, 19.99)",
    "#lie.aligned({ top, bottom, bore }, up) == 3 and #lie.aligned({ top, bore }, {1, 0, 0}) == 0",
    "sets.shared_surfaces({ top, floor, bore }, { bore, bore, pin, top }) == 2",
    "near(span({ pin, bore }, up), 16) and near(extent(pin, up), 10) and not near(nil, 1)",
    "near((up * 2 - vector(0, 3, 6)).length, 5) and cross(up, vector(1, 0, 0)) == vector(0, 1, 0)",
    "vector(1, 2, 3):across(up) == vector(1, 2, 0) and dot(up:any_perpendicular(), up) == 0",
])
def test_what_a_rule_reads(tmp_path, claim):
    assert evaluate(tmp_path, claim).split() == ["true"]


@pytest.mark.parametrize("mistake, message", [
    ("bore.raduis", 'a face has no "raduis". Did you mean "radius"?'),
    ("bore.edges[1].lenght", 'an edge has no "lenght". Did you mean "length"?'),
    ("solid.stock.hieght", 'Did you mean "height"?'),
    ("up.lenght", 'a vector has no "lenght"'),
    ("top:neighbours 'convx'", 'Did you mean "convex"?'),
    ("top.neighbours()", "call it with a colon"),
    ("distance(top, top.radius)",
     "distance() needs a face, an edge or a point, but got nothing (nil)"),
    ("up * up", "use dot(a, b) or cross(a, b)"),
    ("solid:ray(up, up - up)", "ray() needs a direction"),
    ("solid:contains(up / 0)", "finite"),
    ("top[1]", "a face is not a list"),
    ("(function() top.seen = true end)()", 'cannot set "seen" on the face'),
])
def test_a_mistake_names_its_line_and_remedy(tmp_path, mistake, message):
    said = evaluate(tmp_path, mistake, status=2)
    assert "probe.lua:15" in said and message in said


def test_sizes_are_exact_on_a_part_that_lies_askew():
    probe = """for _, f in ipairs(features) do
      if f.is_step then print(span(f.faces, f.axis) == 5, angle(f.faces[1], f.faces[2]) == 90) end
      if f.shape == "obround" then print(f.width == 6.6, f.length == 26.6) end
    end""".replace("\n", " ")
    said = run("console", part("finishing/at_the_limits"), input=probe + "\n")
    assert (said.stdout + said.stderr).split() == ["true"] * 8
