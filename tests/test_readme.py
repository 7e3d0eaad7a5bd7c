import re

import pytest


def test_the_example_runs(root, capsys):
    (code,) = re.findall(r"```python\n(.*?)```", (root / "README.md").read_text(encoding="utf-8"), re.DOTALL)
    names = {}
    exec(code, names)
    assert names["fit"].dist.mean() == pytest.approx(35.2, abs=0.1)
    assert "Sheppard's correction" in capsys.readouterr().out


def test_links_in_the_docs_lead_to_files(root):
    for page in [root / "README.md", *(root / "docs").glob("*.md")]:
        links = re.findall(r'(?:\]\(|src=")([^)"#]+)', page.read_text(encoding="utf-8"))
        assert [link for link in links if not (page.parent / link).exists()] == [], page.name
