"""Time the live sliders of every chapter. Prints a Markdown table.

Each slider is moved through all its values with the others at their start, and then all go to each corner.
The time is the kernel's: drawing and encoding a picture that it has not drawn before.
"""

import contextlib
import gc
import io
import itertools
import statistics
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import ipywidgets
import nbformat

CHAPTERS = Path(__file__).resolve().parent.parent / "chapters"


def explorers(path):
    """Run a notebook's cells in this process, and return the boxes of sliders that they made."""
    names = {}
    with contextlib.redirect_stdout(io.StringIO()):
        for cell in nbformat.read(path, as_version=4).cells:
            if cell.cell_type == "code":
                exec(cell.source, names)
    return [box for box in gc.get_objects() if type(box) is ipywidgets.VBox]


def redraw_times(box):
    sliders = [child for child in box.children if hasattr(child, "options")]
    start = tuple(slider.index for slider in sliders)
    lines = [(*start[:i], j, *start[i + 1 :]) for i, s in enumerate(sliders) for j in range(len(s.options))]
    seen = {start}
    for position in [*lines, *itertools.product(*((0, len(s.options) - 1) for s in sliders))]:
        for slider, index in zip(sliders, position, strict=True):
            began = time.perf_counter()
            slider.index = index
            seconds, now = time.perf_counter() - began, tuple(s.index for s in sliders)
            if now not in seen:
                seen.add(now)
                yield seconds


def measure(path):
    return [seconds for box in explorers(path) for seconds in redraw_times(box)]


def main():
    print("| Chapter | Moves | Median, s | Slowest, s |\n|---|---|---|---|")
    paths = [
        path for path in sorted(CHAPTERS.glob("*.ipynb")) if "explore(" in path.read_text(encoding="utf-8")
    ]
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for path, times in zip(paths, pool.map(measure, paths), strict=True):
            if times:
                print(f"| {path.stem} | {len(times)} | {statistics.median(times):.2f} | {max(times):.2f} |")


if __name__ == "__main__":
    main()
