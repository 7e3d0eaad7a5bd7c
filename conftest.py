"""Extends nbval: after a notebook's last cell, its sliders are moved in the same kernel."""

import os
import re
from pathlib import Path

import pytest
from nbval.plugin import IPyNbCell, IPyNbFile

os.environ.setdefault("MPLBACKEND", "agg")
DRIVER = Path(__file__).parent / "tests" / "book" / "drive_sliders.py"


class Sliders(pytest.Item):
    def runtest(self):
        kernel = self.parent.kernel.kc
        code = f"import runpy; runpy.run_path({str(DRIVER)!r})['drive_all']()"
        reply = kernel.execute_interactive(code, timeout=300, output_hook=lambda message: None)["content"]
        if reply["status"] != "ok":
            pytest.fail(re.sub(r"\x1b\[[\d;]*m", "", "\n".join(reply["traceback"])), pytrace=False)

    def reportinfo(self):
        return self.path, None, "sliders"


def pytest_collectstart(collector):
    if isinstance(collector, IPyNbFile):
        # Only the plain text of each output is stored, so only that can be compared.
        collector.skip_compare += ("text/html", "text/latex")


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    report = yield
    cells = [item for item in report.result if isinstance(item, IPyNbCell)]
    if any("explore(" in item.cell.source for item in cells):
        report.result.append(Sliders.from_parent(collector, name="sliders"))
    return report
