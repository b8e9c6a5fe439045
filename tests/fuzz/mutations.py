"""Changes to input files that keep their syntax, so that they reach the code behind the readers."""
import collections
import re

NUMBER = re.compile(r"(?<![#\w.])-?\d+\.?\d*(?:[eE][-+]?\d+)?")
EXTREMES = ["0.", "-1.", "1.", "1.E-7", "1.E-4", "1.E6", "9.E8", "1.E15", "3.14159265359", "360."]
FACTORS = [-1, 0.5, 2, 1.00001, 1.01, 1000, 0.001]
ODD_WORDS = ["", " ", "0", "-", "1/0", "#0", "Ø", '"', "M0", "1e999", "nan", "H99", "0x10", "1,5",
             "3/8", "null", "[]", "=1+1", "x" * 300]


def replace_one(draw, text, pattern, change):
    found = list(re.finditer(pattern, text))
    if not found:
        return text
    match = draw.choice(found)
    return text[:match.start()] + change(match[0], found) + text[match.end():]


def changed_number(draw, old, others):
    way = draw.random()
    if way < 0.3:
        return draw.choice(EXTREMES)
    if way < 0.5:
        return draw.choice(others)[0]
    return f"{float(old) * draw.choice(FACTORS):.9E}"


def change_number(draw, text):
    return replace_one(draw, text, NUMBER, lambda old, others: changed_number(draw, old, others))


def move_level(draw, text):
    """Every use of one number changes alike, so that a solid or an outline often stays closed."""
    found = list(NUMBER.finditer(text))
    if not found:
        return text
    old = draw.choice(found)[0]
    new = changed_number(draw, old, found)
    return NUMBER.sub(lambda match: new if match[0] == old else match[0], text)


def swap_like(pattern):
    def change(draw, text):
        return replace_one(draw, text, pattern, lambda _, others: draw.choice(others)[0])
    return change


def change_block(pattern):
    """Drops, repeats or moves one line, or one entity."""
    def change(draw, text):
        return replace_one(draw, text, pattern, lambda old, others: draw.choice(
            ["", old + old, draw.choice(others)[0], old + draw.choice(others)[0]]))
    return change


def odd_word(draw, text):
    return replace_one(draw, text, r"[^,:\s\[\]{}]+", lambda *_: draw.choice(ODD_WORDS))


def change_reference(draw, text):
    """To another record of the same type."""
    type_of = dict(re.findall(r"(#\d+) ?= ?(\w*)", text))
    of_type = collections.defaultdict(list)
    for record, name in type_of.items():
        of_type[name].append(record)
    return replace_one(draw, text, r"(?<=[(,])#\d+",
                       lambda old, _: draw.choice(of_type[type_of.get(old)] or [old]))


def in_entities(change):
    def change_entities(draw, text):
        head, mark, rest = text.partition("\nENTITIES\n")
        return head + mark + change(draw, rest) if mark else change(draw, text)
    return change_entities


def change_group(draw, text):
    """The value of a coordinate, size or angle in DXF, and never a group's code."""
    lines = text.split("\n")
    places = [i + 1 for i in range(0, len(lines) - 1, 2)
              if re.fullmatch(r" *[1-5]\d", lines[i]) and NUMBER.fullmatch(lines[i + 1])]
    if places:
        at = draw.choice(places)
        old = lines[at]
        new = changed_number(draw, old, [[lines[i]] for i in places])
        for i in places if draw.random() < 0.5 else [at]:
            lines[i] = new if lines[i] == old else lines[i]
    return "\n".join(lines)


def add_cut(draw, text):
    """Its numbers are the list's own, so it often just touches a wall, a floor or another cut."""
    corners = re.findall(r"(?im)^(?:line|arc.|hole)," + r"(-?\d+\.?\d*)," * 3, text)
    if not corners:
        return text
    (ax, ay, z), (bx, by, other_z) = ([*map(float, draw.choice(corners))] for _ in range(2))
    x, y = draw.choice([(ax, ay), ((ax + bx) / 2, (ay + by) / 2), (ax + 5, ay + 5)])
    width = draw.choice([4, 10, abs(ax - bx) / 2 or 1, abs(ay - by) or 2])
    depth = draw.choice([1, 100, abs(z - other_z) or 3])
    cuts = [f"Hole,{x},{y},{z},{width},{depth}", f"Slot,{x},{y},{z},{bx},{y},{z},{width},{depth}"]
    return f"{text}\n{draw.choice(cuts)}\n"


LINE = change_block(r".*\n")
TEXT = [change_number, move_level, LINE, odd_word, swap_like(r"[A-Za-z_]\w*")]
CHANGES = {
    "step": [change_number, move_level, move_level, change_reference, swap_like(r"\.[TF]\."),
             swap_like(r"(?<=DIRECTION\('',)\([^)]*\)"), swap_like(r"(?<=[(,])#\d+"),
             swap_like(r"\b[A-Z][A-Z_\d]+(?=\()"), swap_like(r"'[^'\n]*'")],
    "dxf": [in_entities(change_group), in_entities(change_group),
            in_entities(change_block(r"  0\n(?:LINE|ARC|CIRCLE)\n(?: *[1-9]\d*\n.*\n)*")),
            in_entities(swap_like(r"(?<=\n  [68]\n).*"))],
    "levels": [*TEXT, move_level, move_level, add_cut, add_cut, add_cut],
    "tools": TEXT,
    "bends": TEXT,
    "tolerances": TEXT,
    "patterns": [*TEXT[:3], swap_like(r"[a-z_]+"), swap_like(r"[-~:(),<>=*+?|]"),
                 swap_like(r"\w+:\w+(\([^)]*\))?"), change_block(r"\S+ ")],
}


def mutated(draw, kind, text):
    for _ in range(draw.choice([1, 1, 1, 2, 3])):
        text = draw.choice(CHANGES[kind])(draw, text)
    return text
