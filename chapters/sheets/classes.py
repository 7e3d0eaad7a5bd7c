"""Frequency tables, their sums in exact fractions, and the shapes and settings that several lessons share."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise

from .dice import Dice
from .problem import Table, num, require, row


@dataclass(frozen=True)
class Classes:
    """Counts between edges. The width, the midpoints and the moments are for equal classes."""

    edges: Sequence[int]
    counts: Sequence[int]

    @property
    def n(self) -> int:
        return sum(self.counts)

    @property
    def h(self) -> int:
        return self.edges[1] - self.edges[0]

    @property
    def midpoints(self) -> list[Fraction]:
        return [Fraction(low + high, 2) for low, high in pairwise(self.edges)]

    @property
    def mean(self) -> Fraction:
        doubled = sum(n * (2 * low + self.h) for n, low in zip(self.counts, self.edges[:-1], strict=True))
        return Fraction(doubled, 2 * self.n)

    @property
    def variance(self) -> Fraction:
        mean = self.mean
        squares = sum(n * (m - mean) ** 2 for n, m in zip(self.counts, self.midpoints, strict=True))
        return Fraction(squares, self.n)

    @property
    def printed_variance(self) -> Fraction:
        return round(self.variance, 2)

    @property
    def shares(self) -> list[Fraction]:
        """The share of the values below each edge."""
        return [Fraction(below, self.n) for below in accumulate(self.counts, initial=0)]

    def labels(self, *, open_below: bool = False, open_above: bool = False) -> list[str]:
        labels = [f"{num(low)}–{num(high)}" for low, high in pairwise(self.edges)]
        if open_below:
            labels[0] = f"under {num(self.edges[1])}"
        if open_above:
            labels[-1] = f"{num(self.edges[-2])} and over"
        return labels

    def table(self, heading: str, *, open_below: bool = False, open_above: bool = False) -> Table:
        labels = self.labels(open_below=open_below, open_above=open_above)
        return Table([[heading, *labels], row("Count", self.counts)])


def equal(start: int, width: int, counts: Sequence[int]) -> Classes:
    return Classes([start + width * i for i in range(len(counts) + 1)], counts)


def sheppard(h: int) -> Fraction:
    return Fraction(h * h, 12)


def hump(dice: Dice, n: int) -> list[int]:
    """Five counts that rise to the middle, and are plainly low at both ends."""
    counts = dice.counts(n, (2, 9), (16, 32), (36, 48), (16, 32), (2, 9))
    require(min(counts) > 0 and 4 * max(counts[0], counts[4]) < counts[2])
    require(max(counts[1], counts[3]) < counts[2])
    return counts


def cliff(dice: Dice, n: int) -> list[int]:
    """Five counts that start with the tallest, and fall more and more gently."""
    counts = dice.counts(n, (44, 62), (22, 31), (10, 16), (4, 7), (1, 3))
    falls = [left - right for left, right in pairwise(counts)]
    require(counts[-1] > 0 and falls[-1] > 0 and falls == sorted(falls, reverse=True))
    return counts


@dataclass(frozen=True)
class Setting:
    """A sentence with a place for the sample size, and a scale that is plausible for it."""

    story: str
    heading: str
    starts: Sequence[int]
    widths: Sequence[int]

    def classes(self, dice: Dice, counts: Sequence[int]) -> Classes:
        return equal(dice.pick(self.starts), dice.pick(self.widths), counts)


HUMPS = (
    Setting("A farm weighs {} eggs.", "Mass (g)", (44, 46, 48, 50), (4, 6)),
    Setting("An orchard weighs {} apples.", "Mass (g)", (90, 100, 110, 120), (10, 20)),
    Setting("A commuter times {} journeys to work.", "Time (minutes)", (16, 20, 24, 30), (4, 6)),
    Setting("A nursery measures {} young trees.", "Height (cm)", (30, 40, 50, 60), (6, 10, 12)),
)
CLIFFS = (
    Setting("A help desk times {} calls.", "Length (minutes)", (0,), (4, 6, 8)),
    Setting("A clinic records how long {} patients wait.", "Wait (minutes)", (0,), (6, 10, 12)),
    Setting("A factory records {} gaps between breakdowns.", "Gap (days)", (0,), (8, 10, 12, 20)),
    Setting("A botanist finds {} seeds around one tree.", "Distance (m)", (0,), (4, 6, 10)),
)
