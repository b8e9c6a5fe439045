"""Every command that the manual shows prints what is shown."""
import shutil

import pytest
from manual import follow
from product import ROOT, SANITIZED

PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
         if "\n$ " in page.read_text()]
SLOW = {"cycle-times", "dialects", "first-job", "planning", "programs", "turning-programs",
        "workholding"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_page_works_as_written(page, tmp_path):
    if SANITIZED and page.stem in SLOW:
        pytest.skip("too slow under the sanitizers")
    shutil.copytree(ROOT / "docs/parts", tmp_path / "docs/parts")
    (tmp_path / "tests").symlink_to(ROOT / "tests")
    assert follow(page, tmp_path) == page.read_text().count("\n$ ")
