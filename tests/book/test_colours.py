"""A method has one colour, in the pictures and on the page, and the colours can be told apart."""

import itertools
import re

import numpy as np
import pytest

from groupedstats.book import COLOURS

METHODS = ["truth", "midpoints", "sheppard", "savit", "likelihood", "curve", "unbiased"]
# Machado, Oliveira and Fernandes (2009), at full severity, for linear RGB.
SIGHT = {
    "ordinary": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
OKABE_ITO = ["#E69F00", "#56B4E9", "#009E73", "#F0E442", "#0072B2", "#D55E00", "#CC79A7", "#000000"]


def lab(colour, sight):
    rgb = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    xyz = TO_XYZ @ np.clip(SIGHT[sight] @ linear, 0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def closest(colours, sight):
    return min(np.linalg.norm(lab(a, sight) - lab(b, sight)) for a, b in itertools.combinations(colours, 2))


@pytest.mark.parametrize("sight", SIGHT)
def test_the_methods_are_as_distinct_as_okabe_and_itos_colours(sight):
    assert closest([COLOURS[method] for method in METHODS], sight) >= closest(OKABE_ITO, sight)


def test_the_style_sheet_has_the_same_colours(root):
    sheet = (root / "groupedstats/book/static/groupedstats.css").read_text(encoding="utf-8")
    for name in ["table", "truth", "midpoints", "sheppard", "savit", "curve"]:
        assert re.search(f"--gs-{name}: (#\\w+)", sheet)[1] == COLOURS[name]
