"""What the tests of plans share."""
from product import ROOT, part, solid

PARTS = ROOT / "tests/parts/planning"
ESTIMATES = ("--set", "planning.rehearsal.faces=0")


def planned(name, *words):
    """The solid of a planning part, checked for what every plan must hold to."""
    found = solid("plan", part(f"planning/{name}") if isinstance(name, str) else name, *words)
    plan, features = found["plan"], {f["id"]: f for f in found["features"]}
    assert [op["id"] for op in plan["operations"]] == list(range(1, len(plan["operations"]) + 1))
    tools = {tool["name"] for tool in plan["tools"]}
    assert all(link["before"] < link["after"] for link in plan["precedences"])
    for op in plan["operations"]:
        assert op["minutes"] > 0 and op["tool"] in tools | {op["machine"]}
        if "feature" in op:
            assert any(sum(a * b for a, b in zip(op["direction"], direction)) > 0.99999
                       for direction in features[op["feature"]]["directions"])
        else:
            assert op["direction"] == plan["setups"][op["setup"] - 1]["direction"]
    told = {entry.get("feature") for entry in plan["operations"] + plan["unplanned"]}
    assert all(f["id"] in told or f["type"] == "pattern" for f in features.values())
    return found


def work_on(found, **fields):
    """The operations on the one feature that has these fields."""
    (feature,) = [f for f in found["features"]
                  if all(f.get(key) == value for key, value in fields.items())]
    return [op for op in found["plan"]["operations"] if op.get("feature") == feature["id"]]


def cuts(operations):
    return [(op["kind"], op.get("diameter")) for op in operations]


def written(folder, name, text):
    path = folder / name
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path
