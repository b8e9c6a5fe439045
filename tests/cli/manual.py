"""Follows a page of the manual as its reader would."""
import os
import re
import subprocess

from product import EXE, environment

BLOCK = re.compile(r"(?:as\s+`([^`]+)`[^`]*)?```(\w+)\n(.*?)```", re.S)
EXAMPLE = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.M)


def check_output(shown, said):
    """Each line shown is a line said, in order. Three dots stand for anything."""
    lines = iter(said.splitlines())
    for line in shown.splitlines():
        pieces = (r"\s+".join(map(re.escape, piece.split())) for piece in line.split("..."))
        wanted = re.compile(r"\s*" + ".*".join(pieces))
        assert any(wanted.fullmatch(actual) for actual in lines), f"{line}\nis not in\n{said}"


def check_example(command, shown, folder):
    done = subprocess.run(command, shell=True, cwd=folder, capture_output=True, encoding="utf-8",
                          env=environment(PATH=f"{EXE.parent}:{os.environ['PATH']}"),
                          stdin=subprocess.DEVNULL, timeout=300)
    check_output(shown, done.stderr + done.stdout)
    is_refusal = done.returncode in (2, 3) and done.stderr.split()[0] in shown
    has_findings = done.returncode == 1 and re.search(" check | lint |Left uncut", command + shown)
    assert done.returncode == 0 or is_refusal or has_findings, done.stderr
    assert "warning: " in shown or "warning: " not in done.stderr, done.stderr
    output = re.search(r" -o (\S+)", command)
    assert not output or is_refusal or (folder / output[1]).stat().st_size > 100


def follow(page, folder):
    """Saves each file that the page says to save, runs its commands, and counts them."""
    count = 0
    for name, language, text in BLOCK.findall(page.read_text()):
        if language == "console":
            for command, shown in EXAMPLE.findall(text):
                check_example(command, shown, folder)
                count += 1
        elif name:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
    return count
