"""Datums, tolerances and dimensions in a STEP file reach the right faces, in mm and degrees."""
import re

import pytest
import step_models as models
from product import BRACKET, answers, run, solid

TEXT, (BOTTOM, SIDE, TOP) = models.annotated()


def pmi_of(folder, text):
    (folder / "part.stp").write_text(text)
    return solid("plan", folder / "part.stp")["pmi"]


@pytest.fixture(scope="module")
def pmi(tmp_path_factory):
    return pmi_of(tmp_path_factory.mktemp("pmi"), TEXT)


def test_datums_from_features_and_from_a_target_point(pmi):
    assert [(d["label"], d["faces"]) for d in pmi["datums"]] == [
        ("A", [BOTTOM]), ("B", [SIDE]), ("C", [TOP])]


def test_tolerances(pmi):
    assert [(t["type"], t["value"], set(t["faces"]), t["datums"], t["modifiers"])
            for t in pmi["tolerances"]] == [
        ("flatness", 0.0508, {BOTTOM}, [], []),
        ("position", 0.254, {BOTTOM, TOP}, ["B", "A"], ["diameter", "maximum_material"]),
        ("total_runout", 0.0254, {SIDE, TOP}, ["A", "B"], []),  # on an edge, to a common datum
        ("parallelism", 0.1016, {TOP}, ["A", "B"], []),  # datums by precedence
        ("surface_profile", 0.508, {BOTTOM, SIDE, TOP}, [], ["all_over"]),
        ("cylindricity", 0.0762, {SIDE}, [], [])]  # on the circle of a thread


def test_dimensions(pmi):
    keys = ("type", "value", "lower", "upper", "fit", "from", "to")
    assert [tuple(map(d.get, keys)) for d in pmi["dimensions"]] == [
        ("diameter", 10, None, None, "h6", None, None),
        ("distance", 10, -0.127, 0.254, None, [BOTTOM], [TOP]),
        ("angle", 90, -1, 1, None, [BOTTOM], [SIDE])]
    assert pmi["dimensions"][0]["faces"] == [SIDE]


def appended(text, *records):
    return text.replace(models.TAIL, "".join(f"{r};\n" for r in records) + models.TAIL)


def test_bore_that_is_both_a_size_and_a_datum_on_a_real_part(tmp_path):
    (bore,) = [f["faces"] for f in solid(BRACKET)["features"] if f.get("diameter") == 32]
    pmi = pmi_of(tmp_path, appended(
        BRACKET.read_text(),
        "#90001=DIMENSIONAL_SIZE_WITH_DATUM_FEATURE('',$,$,.T.,#90001,'diameter')",
        "#90002=ITEM_IDENTIFIED_REPRESENTATION_USAGE('',$,#90001,$,"
        f"SET_REPRESENTATION_ITEM((#{bore[0]})))",
        "#90003=DATUM('',$,$,.F.,'D')", "#90004=SHAPE_ASPECT_RELATIONSHIP('',$,#90001,#90003)",
        "#90005=LIMITS_AND_FITS('H','hole','7','')", "#90006=PLUS_MINUS_TOLERANCE(#90005,#90001)",
        "#90007=/* " + "large files keep their text " * 200000 + "*/NOTE()"))
    assert [(d["label"], d["faces"]) for d in pmi["datums"]] == [("D", bore)]
    assert [(d["fit"], d["faces"]) for d in pmi["dimensions"]] == [("H7", bore)]


@pytest.mark.parametrize("value, fit", [(10, "±0.1"), (25, None)])
def test_a_size_on_one_flat_face_is_its_fit_only_if_it_spans_the_material(tmp_path, value, fit):
    m = models.Model()
    faces = m.pin()
    _, shape = m.product("Pin", [m.solid(faces)])
    top = m.item("SHAPE_ASPECT", "''", None, True)
    m.item("GEOMETRIC_ITEM_SPECIFIC_USAGE", "''", top, shape, faces[2])
    size, mm = m.add("DIMENSIONAL_SIZE", top, "'thickness'"), m.mm()
    nominal = m.add("MEASURE_REPRESENTATION_ITEM", "'nominal value'",
                    f"LENGTH_MEASURE({value}.)", mm)
    m.add("DIMENSIONAL_CHARACTERISTIC_REPRESENTATION", size,
          m.item("SHAPE_DIMENSION_REPRESENTATION", [nominal], None))
    limits = [m.add("LENGTH_MEASURE_WITH_UNIT", f"LENGTH_MEASURE({x})", mm) for x in (-0.1, 0.1)]
    m.add("PLUS_MINUS_TOLERANCE", m.add("TOLERANCE_VALUE", *limits), size)
    (tmp_path / "part.stp").write_text(m.text())
    assert re.findall(r"fit (\S+)", run(tmp_path / "part.stp").stdout) == [fit] * bool(fit)


def test_large_file_without_pmi_reads_the_same(tmp_path):
    text = appended(BRACKET.read_text(), "#90001=NOTE('" + "x" * 5_000_000 + "')")
    (tmp_path / "part.stp").write_text(text)
    assert solid("plan", tmp_path / "part.stp") == solid("plan", BRACKET)


def test_each_solid_gets_only_its_own(tmp_path):
    m = models.Model()
    pins = [m.pin(), m.pin()]
    m.product("Pair", [m.solid(faces) for faces in pins])
    for label, faces in zip("AB", pins):
        datum = m.item("DATUM", None, None, False, f"'{label}'")
        m.item("GEOMETRIC_ITEM_SPECIFIC_USAGE", None, datum, None, faces[0])
    (tmp_path / "pair.stp").write_text(m.text())
    (answer,) = answers("plan", tmp_path / "pair.stp")
    assert [[d["label"] for d in s["pmi"]["datums"]] for s in answer["solids"]] == [["A"], ["B"]]


def test_corrupt_pmi_stops_planning_but_not_recognition(tmp_path):
    path = tmp_path / "part.stp"
    path.write_text(re.sub(r"(FLATNESS_TOLERANCE\('','',)#\d+", r"\1#9999", TEXT))
    assert "the tolerances in the file are left out: line " in run(path).stderr
    assert re.search(r"part.stp:\d+: FLATNESS_TOLERANCE #\d+ refers to #9999",
                     run("plan", path, status=3).stderr)
