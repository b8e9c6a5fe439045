"""featrules unfold: blanks whose sizes are known by construction, read back with ezdxf."""
import gzip
import json
import math
import xml.etree.ElementTree as ElementTree

import ezdxf
import ezdxf.path
import pytest
from product import BRACKET, answers, features, part, run, solid
from pytest import approx


def sheet(name, *words):
    return solid("unfold", part(f"sheet/{name}"), *words)["sheet"]


def allowance(angle, radius, thickness, k=0.44):
    return math.radians(angle) * (radius + k * thickness)


def drawing(name, tmp_path, *words):
    run("unfold", part(f"sheet/{name}"), "-o", tmp_path / "blank.dxf", *words)
    document = ezdxf.readfile(tmp_path / "blank.dxf")
    assert not document.audit().has_errors
    return document.modelspace()


def area_within(entity):
    if entity.dxftype() == "CIRCLE":
        return math.pi * entity.dxf.radius ** 2
    assert entity.dxftype() == "POLYLINE" and entity.is_closed
    points = list(ezdxf.path.make_path(entity).flattening(1e-4))
    return abs(sum(a.x * b.y - b.x * a.y for a, b in zip(points, points[1:] + points[:1]))) / 2


@pytest.mark.parametrize("name, length, width, openings", [
    ("angle_bracket", 65 + allowance(90, 3, 2), 30, 3),
    ("hemmed_jog", 70 + 2 * allowance(45, 1, 1) + allowance(180, 0.25, 1), 50, 0),
    ("sharp_inside", 75 + 2 * allowance(90, 0, 2), 30, 0),
    ("hole_in_bend", 60 + allowance(90, 4, 2), 60, 2),
    ("tray", 140 + 2 * allowance(90, 2, 1.5), 110 + 3 * allowance(90, 2, 1.5), 0),
    ("formed_panel", 135 + allowance(90, 1, 1), 60, 1),
    ("marked_plate", 100 + allowance(90, 2, 2), 40, 2),
    ("rolled_shell", allowance(270, 40, 2), 50, 0),
    ("ribbed_bracket", 90 + allowance(90, 2, 2), 60, 1),
    ("flat_plate", 80, 50, 1),
    ("broken_edges", 80 + allowance(90, 3, 3), 40, 1),
    ("counterbored_clip", 40 + allowance(90, 1, 2), 12, 2),
    ("relieved_box", 140 + 2 * allowance(90, 1.5, 1.5), 110 + 2 * allowance(90, 1.5, 1.5), 1),
])
def test_a_blank_has_its_size_and_is_closed_contours(name, length, width, openings, tmp_path):
    blank = sheet(name)["blank"]
    assert blank["size"] == approx([length, width], abs=1e-3)
    assert (blank["openings"], blank["overlaps"]) == (openings, [])
    outline, *inner = map(area_within, drawing(name, tmp_path).query('*[layer=="CUT"]'))
    assert len(inner) == openings
    assert outline - sum(inner) == approx(blank["area"], rel=1e-4)


@pytest.mark.parametrize("name", ["angle_bracket", "tray", "hole_in_bend", "sharp_inside"])
def test_with_the_neutral_layer_in_the_middle_a_blank_has_the_parts_volume(name):
    flat = sheet(name, "--k-factor", 0.5)
    volume = solid("inspect", part(f"sheet/{name}"))["volume"]
    assert flat["blank"]["area"] * flat["thickness"] == approx(volume, rel=2e-3)


def test_the_dxf_has_true_arcs_and_a_layer_for_each_way_of_bending(tmp_path):
    space = drawing("angle_bracket", tmp_path)
    assert sorted(circle.dxf.radius for circle in space.query("CIRCLE")) == approx([2.1, 3])
    bulges = [vertex.dxf.bulge for line in space.query("POLYLINE") for vertex in line.vertices]
    assert [abs(bulge) for bulge in bulges if bulge] == approx([math.tan(math.pi / 8)] * 4)
    (line,) = space.query('LINE[layer=="BEND_UP"]')
    from_the_end = min(line.dxf.start.x, 65 + allowance(90, 3, 2) - line.dxf.start.x)
    assert from_the_end == approx(25 + allowance(90, 3, 2) / 2)
    assert line.dxf.start.distance(line.dxf.end) == approx(30)
    assert [text.plain_text() for text in space.query("TEXT")] == ["UP 90° R3"]
    layers = [line.dxf.layer for line in drawing("deep_hat", tmp_path).query("LINE")]
    assert sorted(layers) == ["BEND_DOWN"] * 2 + ["BEND_UP"] * 2


def test_the_side_that_is_drawn_is_the_one_that_up_bends_rise_from():
    """Seen from its inside, the window of this bracket is on the bend's side of its holes, and the
    Ø6 hole is to the right on the way to the bend. A mirrored blank would have it on the left."""
    flat = sheet("angle_bracket")
    centres = {round(math.dist(loop[0]["from"], loop[0]["centre"]), 3): loop[0]["centre"]
               for loop in flat["blank"]["contours"] if len(loop) == 1}
    (bend,) = flat["bends"]
    toward_bend = bend["lines"][0]["from"][0] - centres[3][0]
    is_on_the_right = toward_bend * (centres[3][1] - centres[2.1][1]) < 0
    assert is_on_the_right == bend["up"]


def test_a_countersink_is_cut_at_its_hole_and_a_collar_at_its_pilot(tmp_path):
    radii = sorted(circle.dxf.radius
                   for circle in drawing("marked_plate", tmp_path).query("CIRCLE"))
    assert radii == approx([1.7, 4])
    space = drawing("formed_panel", tmp_path)
    assert [circle.dxf.radius for circle in space.query('CIRCLE[layer=="CUT"]')] == approx([1.26])
    assert len(space.query('*[layer=="FORM"]')) >= 8


def test_engraving_is_said_to_be_left_out():
    assert "part way through" in run("unfold", part("sheet/marked_plate")).stdout
    assert sheet("formed_panel")["left_out"] == []


def test_the_dxf_takes_the_unit_that_is_asked_for(tmp_path):
    space = drawing("flat_plate", tmp_path, "--units", "in")
    assert space.doc.header["$INSUNITS"] == 1
    assert space.query("CIRCLE")[0].dxf.radius == approx(5 / 25.4)


def test_the_svg_is_full_size_and_keeps_a_name_as_text(tmp_path):
    text = gzip.decompress(part("sheet/flat_plate").read_bytes())
    (tmp_path / "odd.stp").write_bytes(text.replace(b"flat_plate", b"<a&b> $box"))
    root = ElementTree.fromstring(run("unfold", tmp_path / "odd.stp", "--format", "svg").stdout)
    assert root.find("{*}title").text == "<a&b> $box"
    assert root.get("width") == root.get("viewBox").split()[2] + "mm"


def test_a_bend_table_is_interpolated_between_its_angles():
    rows = "[{thickness: 1, radius: 1, angle: 30, k_factor: 0.5}, " \
           "{thickness: 1, radius: 1, angle: 90, k_factor: 0.3}]"
    bends = sheet("hemmed_jog", "--set", f"sheet.bend_table={rows}")["bends"]
    assert sorted((bend["rule"], round(bend["k_factor"], 3)) for bend in bends) == [
        ("bend_table", 0.45), ("bend_table", 0.45), ("k_factor", 0.44)]


@pytest.mark.parametrize("row, says", [
    ("{thickness: 2, radius: 3}", "one of deduction, allowance and k_factor"),
    ("{thickness: 2, raduis: 3, deduction: 4}", 'no "raduis"'),
    ("{thickness: 2, radius: 3, deduction: '3,9'}", "must be a number"),
    ("{thickness: 2, radius: 3, deduction: 39}", "far outside the sheet"),
    ("2", "write a row as"),
])
def test_a_bad_row_of_the_bend_table_is_named(row, says, tmp_path):
    (tmp_path / "shop.yaml").write_text(f"sheet:\n  bend_table:\n    - {row}\n")
    done = run("unfold", part("sheet/angle_bracket"), "--config", tmp_path / "shop.yaml", status=2)
    assert "shop.yaml:3" in done.stderr and says in done.stderr


def test_a_k_factor_outside_the_sheet_is_refused():
    assert "from 0 to 1" in run("unfold", BRACKET, "--k-factor", 44, status=2).stderr


def test_a_blank_that_overlaps_itself_says_where(tmp_path):
    (answer,) = answers("unfold", part("sheet/overlapping_flaps"))
    (overlap,) = answer["solids"][0]["sheet"]["blank"]["overlaps"]
    assert overlap["area"] == approx((25 + allowance(90, 1, 1)) ** 2, abs=0.01)
    assert "overlaps itself" in answer["warnings"][0]
    assert len(drawing("overlapping_flaps", tmp_path).query('*[layer=="OVERLAP"]')) == 1


@pytest.mark.parametrize("name, says", [("square_tube", "needs a seam"), ("drawn_cup", "drawn"),
                                        ("welded_corner", "sharp corner"),
                                        ("machined_angle", "of one thickness")])
def test_what_cannot_be_laid_flat_gets_a_reason_and_no_file(name, says, tmp_path):
    assert says in run("unfold", part(f"sheet/{name}")).stdout
    assert (sheet(name) or {}).get("blank") is None
    assert says in run("unfold", part(f"sheet/{name}"), "-o", tmp_path / "x.dxf", status=3).stderr
    assert not (tmp_path / "x.dxf").exists()


def test_the_plan_cuts_then_taps_then_folds_the_lips_before_the_walls():
    plan = solid("plan", part("sheet/angle_bracket"),
                 "--set", "planning.holes.tap_by_hint=true")["plan"]
    assert [op["kind"] for op in plan["operations"]] == ["load", *["cut"] * 4, "tap", "bend"]
    assert plan["unplanned"] == []
    channel = solid("plan", part("sheet/narrow_channel"))
    flange = {feature["id"]: feature.get("flange") for feature in channel["features"]}
    order = [flange[op["feature"]] for op in channel["plan"]["operations"] if op["kind"] == "bend"]
    assert order == approx([8, 8, 30, 30])


def test_sheet_has_no_milled_features_or_findings():
    assert {f["type"] for f in features(part("sheet/tray"))} == {
        "bend", "bend_relief", "blank_edge", "sheet_face"}
    assert solid("check", part("sheet/hemmed_jog"))["findings"] == []


def with_table(text, tmp_path, *words, **options):
    (tmp_path / "bends.csv").write_text(text, encoding="utf-8")
    return run("unfold", part("sheet/angle_bracket"), "--set",
               f"sheet.bend_table_file={tmp_path / 'bends.csv'}", *words, **options)


@pytest.mark.parametrize("text", [
    "\ufeffPress brake 2\r\n\r\nThickness;Inside radius;Bend deduction\r\n2,0;3;4,0640\r\n",
    "t (in)\tR (in)\tBD (in)\n0.07874\t0.11811\t0.16\n",
    "thickness,radius,angle,deduction,k-factor\nmm,mm,deg,mm,\n2 mm,3,90°,4.064,0.1\nfrom trials\n",
    "material,thickness,radius,deduction\nSteel,2,3,4.064\n,2,3,3\nbrass,2,3,3.5\n",
    "thickness,radius,deduction\n-,-,-\n2,3,4.064\n",
])
def test_a_bend_table_is_read_as_a_spreadsheet_saves_it(text, tmp_path):
    answer = json.loads(with_table(text, tmp_path, "--format", "json").stdout)
    (bend,) = answer["solids"][0]["sheet"]["bends"]
    assert (bend["rule"], bend["deduction"]) == ("bend_table", approx(4.064, abs=1e-3))


@pytest.mark.parametrize("text, says", [
    ("thickness,radius,deduction\n2,3,4\n2,3,3.5\n",
     "bends.csv:3: in the bend table, this row gives another"),
    ("thickness,radius,deduction\n2,3,4,1\n", "bends.csv:2: this row has more cells"),
    ("thickness,radius,deduction\n2,3,about 4\n", "bends.csv:2: the deduction must be a number"),
    ("thickness (gauge),radius,deduction\n14,3,4\n", '"gauge" is no unit'),
    ("gauge,deduction\n14,4\n", "no row of headings"),
])
def test_a_bad_bend_table_file_is_refused_at_its_line(text, says, tmp_path):
    assert says in with_table(text, tmp_path, status=2).stderr


def test_a_bend_that_the_table_lacks_is_told(tmp_path):
    assert "no row for R3 in 2 thick" in with_table("t,r,k\n1,1,0.4\n", tmp_path).stderr


def test_a_hole_that_no_machine_can_tap_is_told():
    done = run("plan", part("sheet/angle_bracket"), "--set", "planning.holes.tap_by_hint=true",
               "--set", "machines.tapping_arm=null")
    assert 'no machine of the type "tapper"' in done.stdout
