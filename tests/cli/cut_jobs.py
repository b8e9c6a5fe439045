"""Runs a mill's job in LinuxCNC's interpreter, and sweeps its tools over points of the part."""
import json
import math
import re
import subprocess

from product import part, run

QUICK = ["--material", "aluminium", "--set", "programs.rays=100000"]
CALL = re.compile(r"(STRAIGHT_TRAVERSE|STRAIGHT_FEED|ARC_FEED|SELECT_TOOL|SET_FEED_RATE)\((.*)\)")
HOME = 500


def make(folder, name, *words, status=0):
    done = run("program", part("programs/" + name), *QUICK, *words, "-o", folder, status=status)
    return json.loads((folder / "job.json").read_text()), done.stdout


def arc_points(at, x, y, cx, cy, sense, z):
    first, radius = math.atan2(at[1] - cy, at[0] - cx), math.hypot(x - cx, y - cy)
    sweep = (math.atan2(y - cy, x - cx) - first) * sense % math.tau * sense
    count = int(abs(sweep) * math.sqrt(radius) * 5) + 1
    return [(cx + radius * math.cos(first + sweep * i / count),
             cy + radius * math.sin(first + sweep * i / count), at[2] + (z - at[2]) * i / count)
            for i in range(1, count + 1)]


def interpret(folder, job, setup):
    """(tool, start, end, feed or None for a rapid) for each straight step, in mm."""
    (folder / "t.tbl").write_text("".join(f"T{n} P{n}\n" for n in range(1, len(job["tools"]) + 1)))
    (folder / "z.var").write_text(f"5220 1\n5223 {-HOME / 25.4}\n")
    done = subprocess.run(["rs274", "-g", "-v", "z.var", "-t", "t.tbl", setup["program"]],
                          cwd=folder, text=True, capture_output=True, stdin=subprocess.DEVNULL,
                          env={"HOME": str(folder)})
    assert done.returncode == 0 and "PROGRAM_END" in done.stdout, done.stderr
    unit, steps, at, tool, feed = 25.4 if job["units"] == "in" else 1, [], (0, 0, HOME), None, 0
    for name, text in CALL.findall(done.stdout):
        n = [float(word) * unit for word in text.split(",")]
        if name == "SELECT_TOOL":
            tool = job["tools"][round(n[0] / unit) - 1]
        elif name == "SET_FEED_RATE":
            feed = n[0]
        else:
            for end in arc_points(at, *n[:4], n[4] / unit, n[5]) if "ARC" in name else [n[:3]]:
                steps.append((tool, at, tuple(end), None if "TRAVERSE" in name else feed))
                at = tuple(end)
    return [step for step in steps if step[0]]


def placed(setup, point):
    x, z = setup["x"], setup["z"]
    y = [z[k - 2] * x[k - 1] - z[k - 1] * x[k - 2] for k in range(3)]
    return [sum((p - o) * a for p, o, a in zip(point, setup["origin"], axis)) for axis in (x, y, z)]


def sweeps(profile, a, b, p):
    """Whether the profile holds the point at either end of a step, or where it passes nearest."""
    dx, dy = b[0] - a[0], b[1] - a[1]
    nearest = min(max(((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy or 1), 0), 1)
    for t in nearest, 0, 1:
        height = p[2] - a[2] - t * (b[2] - a[2])
        off = math.hypot(p[0] - a[0] - t * dx, p[1] - a[1] - t * dy)
        for (r0, h0), (r1, h1) in zip(profile, profile[1:]):
            if h0 <= height < h1 and off <= r0 + (r1 - r0) * (height - h0) / (h1 - h0):
                return True
    return False


def first_touch(setups, point):
    """What first reaches a point of the part's frame: "cut", "rapid", "body" or None."""
    for setup, steps in setups:
        p = placed(setup, point)
        for tool, a, b, feed in steps:
            if min(a[2], b[2]) > p[2]:
                continue
            if sweeps(tool["cutter"], a, b, p):
                return "cut" if feed else "rapid"
            if sweeps(tool["body"], a, b, p):
                return "body"
    return None


def cut_job(folder, job):
    return [(setup, interpret(folder, job, setup)) for setup in job["setups"]]


def minutes_of(setups):
    return sum(math.dist(a, b) / feed for _, steps in setups for _, a, b, feed in steps if feed)
