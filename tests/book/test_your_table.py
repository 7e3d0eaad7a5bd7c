"""The last chapter is a form, so it must run on tables that are nothing like its own."""

from datetime import datetime

import nbformat
import numpy as np
import pytest

from groupedstats.book import _upload, uploaded

RAW = "length\n" + "\n".join(f"{x:.2f}" for x in np.random.default_rng(0).gamma(4, size=80))
COLD = "degrees;days\nunder -10;12\n-10 to -5;40\n-5 to 0;95\n0 to 5;110\n5 to 10;51\n10 or more;14\n"


@pytest.fixture
def upload():
    button, forget, _ = _upload._controls().children
    about = {"name": "mine.csv", "type": "text/csv", "last_modified": datetime(2000, 1, 1)}
    yield lambda data: button.set_trait("value", [{**about, "size": len(data), "content": memoryview(data)}])
    forget.click()
    assert uploaded() is None


@pytest.mark.parametrize(
    ("text", "total", "by_upload"), [(RAW, 80, False), (COLD, 322, True)], ids=["raw", "open"]
)
def test_the_chapter_runs_on_a_readers_table(root, upload, text, total, by_upload):
    names = {}
    if by_upload:
        upload(text.encode("utf-16"))
    for cell in nbformat.read(root / "chapters" / "your-table.ipynb", as_version=4).cells:
        if cell.cell_type == "code" and "solution" not in cell.metadata.get("tags", ()):
            exec(cell.source, names)
            if cell.source.startswith("OPTIONS"):
                names |= {"OPTIONS": {}, "SAMPLE_SIZE": None} | ({} if by_upload else {"PASTED": text})
    assert names["summary"].total == names["sample"].total == total
    assert names["draw_doubt"](4, 30).axes
