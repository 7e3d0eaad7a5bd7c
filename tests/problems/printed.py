"""A problem read back from the sheet's HTML, so that a check sees only what a student sees."""

import re
from dataclasses import dataclass
from functools import cache
from html import unescape

import numpy as np

import groupedstats as gs
from chapters.sheets.course import LESSONS
from chapters.sheets.markup import problem_html
from chapters.sheets.problem import pose

RECIPES = {recipe.__name__: recipe for _, recipes in LESSONS.values() for recipe in recipes}
# The sheets of the built page, and then others, as long as students' own numbers.
NUMBERS = [*range(1, 100), *range(20_260_100, 20_261_001)]
NUMBER = re.compile(r"−?\d+(?:,\d{3})*(?:\.\d+)?")


def numbers(text):
    return [float(each.replace("−", "-").replace(",", "")) for each in NUMBER.findall(text)]


@dataclass(frozen=True)
class Printed:
    text: str
    rows: list[list[str]]

    @classmethod
    def of(cls, html):
        html = html.replace("’", "'")
        rows = [re.findall(r"<t[hd][^>]*>([^<]*)", row) for row in re.findall(r"<tr>(.*?)</tr>", html)]
        return cls(unescape(" ".join(re.findall(r"<(?:p|li)>([^<]*)", html))), rows)

    def find(self, phrase):
        """The numbers that stand in a phrase where it has #. An @ stands for a list of them."""
        pattern = re.escape(phrase).replace(r"\#", f"({NUMBER.pattern})").replace("@", r"((?:[\d.−, ]|and)+)")
        found = numbers(" ".join(re.search(pattern, self.text).groups()))
        return found[0] if phrase.count("#") == 1 else np.array(found)

    def cells(self, heading):
        (found,) = (cells for name, *cells in self.rows if name == heading)
        return found

    def row(self, heading):
        return np.array(numbers(" ".join(self.cells(heading))))

    def table(self, heading="Count", *, start=-np.inf):
        return gs.FrequencyTable(edges(self.rows[0][1:], start), self.row(heading))


def edges(labels, start=-np.inf):
    """The edges of classes such as "under 5", "5–10" and "10 and over", which must leave no gap."""
    limits = [[start] * label.startswith("under") + numbers(label) for label in labels]
    limits[-1] += [np.inf] * labels[-1].endswith("and over")
    assert [low for low, _ in limits[1:]] == [high for _, high in limits[:-1]]
    return [limits[0][0], *(high for _, high in limits)]


@cache
def posed(name):
    """For each of the numbers, the problem as printed, and the parts of its key."""
    problems = [pose(RECIPES[name], number) for number in NUMBERS]
    return [(Printed.of(problem_html("", problem)), problem.parts) for problem in problems]
