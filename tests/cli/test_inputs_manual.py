"""The examples of the pages on input files give what the pages show."""
import re
import shlex

import pytest
from product import ROOT, run
from test_authors_manual import BLOCK, check_output


@pytest.mark.parametrize("page", ["drawings", "extruded-parts", "tolerances", "tool-lists",
                                  "step-files", "batches"])
def test_the_page_works_as_written(page, tmp_path):
    for name in ("docs", "tests"):
        (tmp_path / name).symlink_to(ROOT / name)
    commands = 0
    for name, language, text in BLOCK.findall((ROOT / f"docs/{page}.md").read_text()):
        if name and language != "console":
            (tmp_path / name).write_text(text, encoding="utf-8")
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
            is_refusal = re.match(r"\S+:\d+: ", shown) or "1 failed" in shown
            done = run(*shlex.split(command)[1:], cwd=tmp_path, status=3 if is_refusal else 0)
            # The order of operations is the planner's to change.
            for lines in shown.splitlines() if " plan " in command else [shown]:
                check_output(lines, done.stderr + done.stdout)
            commands += 1
    assert commands
