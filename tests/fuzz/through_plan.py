"""Feeds `featrules plan` damaged inputs, which it must plan or refuse with their cause.

    python3 tests/fuzz/through_plan.py KIND SECONDS [SEED]

SECONDS is processor time. Each batch of parts also goes to one other command, drawn by lot, and a
few that were planned go on to a program, a page or another file.
Inputs that are mishandled are left in build-fuzz/findings. FEATRULES_EXE names another build.
"""
import collections
import contextlib
import functools
import gzip
import json
import random
import re
import resource
import shutil
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "tests/cli"))
from dxf_seeds import binary  # noqa: E402
from mutations import CHANGES, mutated  # noqa: E402
from packed_seeds import zipped  # noqa: E402
from product import BRACKET, EXE, environment, part, run  # noqa: E402

SMALL, LARGEST, BATCH = 10_000, 120_000, 100
WRITTEN = 5  # of each batch
GOOD = ("planned", "refused")
PARTS = ("step", "dxf", "levels")
ENDINGS = {"step": [".stp"], "dxf": [".dxf"], "levels": [".txt"], "tolerances": [".yaml"],
           "tools": [".csv", ".tsv", ".json", ".tbl", ".fctb"], "bends": [".csv"]}
TESTS = {"step": ["step_reading", "step_pmi", "step_colours", "callouts"],
         "dxf": ["dxf_reading", "drawings", "peoples_sheets"], "levels": ["extruded"],
         "tools": ["tool_lists"], "tolerances": ["tolerances"], "bends": ["unfold"]}
OURS = re.compile(r"internal error|crashed|runtime error|Sanitizer"
                  r"|limits\.(seconds|megabytes)|(rules|stdlib|engine)/\S+\.lua:\d")
DAMAGED = re.compile(r"(face|edge|loop) #\d|too damaged")
OTHER_COMMANDS = ["check", "gcode", "holes", "inspect", "parts", "profile", "report", "unfold"]
WRITINGS = ["program job", "plan a.stpnc", "plan a.html", "quote a.txt", "report a.html",
            "report a.stp", "check a.png", "holes a.dxf", "profile a.svg", "unfold a.dxf",
            "gcode a.ngc", "recognise a.txt"]
MAY_BE_NULL = {"blank", "profile", "sheet", "volume"}
SIZES = ("diameter", "length", "width", "depth", "height", "radius", "size")
NEVER_NEGATIVE = {"minutes", "cycle_minutes", "cost", "rpm", "feed", "area", "mass"}
MAY_BE_NOTHING = [("taper", "diameter"), ("bend", "radius")]
RULE = 'rule "fuzzed" {{ match = [[{}]], feature = {{ type = "fuzzed" }} }}\n'


def unpacked(path):
    data = path.read_bytes()
    return gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data


def written_by_tests(kind):
    """The reader's own tests write inputs of every form that it knows. They are run once."""
    folder = ROOT / "build-fuzz/seeds" / kind
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run(["/usr/bin/python3", "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider",
                        f"--basetemp={folder}", *(f"test_{name}.py" for name in TESTS[kind])],
                       cwd=ROOT / "tests/cli", stdout=subprocess.DEVNULL)
    return folder.rglob("*")


def seeds(kind):
    """Each is an ending and a text."""
    if kind == "patterns":
        files = sorted([*ROOT.glob("rules/**/*.lua"), *ROOT.glob("docs/*.md")])
        written = "".join(file.read_text() for file in files)
        return [(".lua", text) for text in re.findall(r"(?s)match = \[\[(.*?)\]\]", written)]
    found = set()
    kept = [*ROOT.glob("tests/parts/*/*"), *ROOT.glob("docs/parts/*")]
    for path in [*kept, *written_by_tests(kind)]:
        ending = Path(path.name.removesuffix(".gz").removesuffix("Z")).suffix
        if ending in ENDINGS[kind] and path.is_file() and path.stat().st_size <= LARGEST:
            with contextlib.suppress(OSError, EOFError, zlib.error):  # damaged on purpose
                found.add((ending, unpacked(path).decode("utf-8", "replace")))
    return sorted(seed for seed in found if len(seed[1]) <= LARGEST and "\0" not in seed[1])


def unsound_numbers(value, key=""):
    """JSON has null for what is infinite or no number."""
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from unsound_numbers(inner, name)
    elif isinstance(value, list):
        for inner in value:
            yield from unsound_numbers(inner, key)
    elif value is None and key not in MAY_BE_NULL or key in NEVER_NEGATIVE and value < 0:
        yield f"{key} is {value}"


def verdict(answer):
    """What came of one input. Only "planned" and "refused" are right."""
    is_rebuilt = answer["file"].endswith((".dxf", ".txt"))
    for said in [answer.get("error", ""), *answer.get("warnings", [])]:
        if OURS.search(said) or is_rebuilt and DAMAGED.search(said):
            return said
    for feature in (f for solid in answer.get("solids", []) for f in solid.get("features", [])):
        for size in feature.keys() & SIZES:
            is_sharp = (feature["type"], size) in MAY_BE_NOTHING and feature[size] == 0
            if not (feature[size] or 0) > 0 and not is_sharp:
                return f"{feature['rule']} gives {size} {feature[size]}"
    if "error" not in answer:
        return next(unsound_numbers(answer), "planned")
    is_placed = Path(answer["file"]).name in answer["error"].partition("while working on")[0]
    return "refused" if is_placed else answer["error"]


def judged(paths, done):
    answers = [json.loads(line) for line in done.stdout.split("\n") if line]
    assert len(answers) == len(paths), done.stderr
    return zip(paths, map(verdict, answers))


def as_saved(kind, text):
    """One input in four is packed, or is a binary DXF."""
    way = zlib.crc32(text.encode()) % 8
    if way < 2 and kind == "dxf":
        with contextlib.suppress(ValueError, struct.error):
            return binary(text.splitlines(), is_r12=way == 0)
    return [gzip.compress, lambda data: zipped(["part"], data), bytes][min(way, 2)](text.encode())


def try_parts(folder, kind, inputs):
    paths = [folder / f"{i}{ending}" for i, (ending, _) in enumerate(inputs)]
    for path, (_, text) in zip(paths, inputs):
        path.write_bytes(as_saved(kind, text))
    lot = random.Random(inputs[0][1])
    is_flat = kind != "step" and lot.random() < 1 / 3
    is_quick = lot.random() < 3 / 4  # rehearsing the programs takes most of a plan's time
    words = ["-j1", *["--thickness=3"] * is_flat, *["--set=planning.rehearsal.faces=1"] * is_quick]
    other = lot.choice(OTHER_COMMANDS)
    outcomes, also = (dict(judged(paths, run(name, "-q", "--format=json", *words, *paths,
                                             status=None))) for name in ("plan", other))
    for path in paths:
        if outcomes[path] in GOOD and also[path] not in GOOD:
            outcomes[path] = f"{other}: {also[path]}"
    for path in [path for path in paths if outcomes[path] == "planned"][:WRITTEN]:
        outcomes[path] = written(path, *lot.choice(WRITINGS).split(), words)
    return outcomes.items()


def written(path, command, name, words):
    done = run(command, *words, path, "-o", path.with_name(name), status=None)
    is_wrong = OURS.search(done.stderr) or done.returncode not in (0, 1, 2, 3)
    return f"{command} {name}: {done.stderr[-400:]}" if is_wrong else "planned"


@functools.cache
def copy_of_product(folder):
    """One with the command of trial.lua."""
    home = folder / "home"
    shutil.copytree(ROOT / "engine/app", home / "engine/app")
    shutil.copy(ROOT / "tests/fuzz/trial.lua", home / "engine/app/cli/commands")
    for name in ("rules", "stdlib", "config.yaml"):
        (home / name).symlink_to(ROOT / name)
    (home / "featrules.home").write_text(".")
    return shutil.copy(EXE, home)


def try_settings(folder, kind, inputs):
    option, subject = {"tools": ("tools", part("planning/crossing")),
                       "tolerances": ("tolerances", BRACKET),
                       "bends": ("sheet.bend_table_file", ROOT / "docs/parts/cover.stp"),
                       "patterns": ("rules", part("planning/crossing"))}[kind]
    paths = [folder / f"{i}{ending}" for i, (ending, _) in enumerate(inputs)]
    for path, (_, text) in zip(paths, inputs):
        path.write_text(RULE.format(text) if kind == "patterns" else text)
    done = subprocess.run([copy_of_product(folder), "trial", "-j1", "-q", "--as", option,
                           "--part", subject, *paths], capture_output=True, encoding="utf-8",
                          env=environment())
    return judged(paths, done)


def attempt(folder, kind, inputs):
    return (try_parts if kind in PARTS else try_settings)(folder, kind, inputs)


def favour_sound(folder, kind, originals):
    """Many seeds are wrong on purpose, and changing those seldom gets past the same refusal."""
    if kind in PARTS:
        return originals
    outcomes = (outcome for _, outcome in attempt(folder, kind, originals))
    sound = [seed for seed, outcome in zip(originals, outcomes) if outcome == "planned"]
    return originals + sound * (3 * len(originals) // len(sound))


def trial(folder, kind, draw, originals):
    """Small seeds are drawn more often, for they cost less and a change in them counts for more."""
    weights = [1 / (len(text) + SMALL) for _, text in originals]
    return attempt(folder, kind, [(ending, mutated(draw, kind, text))
                                  for ending, text in draw.choices(originals, weights, k=BATCH)])


def seconds_used():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def main(kind, seconds, seed="1"):
    findings, counts = ROOT / "build-fuzz/findings", collections.Counter()
    findings.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        originals = favour_sound(Path(folder), kind, seeds(kind))
        draw, end = random.Random(seed), seconds_used() + float(seconds)
        while seconds_used() < end:
            for path, outcome in trial(Path(folder), kind, draw, originals):
                words = outcome.replace(str(path), "")[:200]
                sort = re.sub(r"(?<!lua:)(?<!\d)-?\d[\d.]*", "N", words)
                counts[sort] += 1
                if counts[sort] == 1 and sort not in GOOD:
                    kept = findings / f"{kind}-{seed}-{len(counts)}{path.suffix}"
                    print(f"{shutil.copy(path, kept)}: {outcome[:400]}", flush=True)
    good = counts["planned"] + counts["refused"]
    print(f"{kind}: {counts.total()} inputs in {seconds_used():.0f} s; "
          f"{counts['planned']} planned, {counts['refused']} refused, "
          f"{counts.total() - good} mishandled")
    return good < counts.total()


if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in CHANGES:
        sys.exit(f"{__doc__}\nKIND is one of: {', '.join(CHANGES)}")
    sys.exit(main(*sys.argv[1:]))
