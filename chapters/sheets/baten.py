"""Lesson 3: a correlation from a two-way table."""

from dataclasses import dataclass
from fractions import Fraction
from math import sqrt

from .classes import equal, sheppard
from .dice import Dice
from .problem import Number, Part, Problem, Table, exact, fixed, num, require, rounded, row


@dataclass(frozen=True)
class Pair:
    """The bin widths of a two-way table, and its variances and covariance by midpoints."""

    h_x: int
    h_y: int
    var_x: Fraction | int
    var_y: Fraction | int
    cov: Fraction | int

    def less(self, from_x: Number, from_y: Number) -> float:
        """The correlation, once these amounts are taken off the variances."""
        return self.cov / sqrt((self.var_x - from_x) * (self.var_y - from_y))

    @property
    def by_midpoints(self) -> float:
        return self.less(0, 0)

    @property
    def corrected(self) -> float:
        return self.less(sheppard(self.h_x), sheppard(self.h_y))

    def table(self, x: str, y: str) -> Table:
        return Table(
            [
                ["", x, y],
                row("Bin width", (self.h_x, self.h_y)),
                row("Variance by midpoints", (self.var_x, self.var_y)),
            ]
        )

    def ask_by_midpoints(self) -> Part:
        working = f"{num(self.cov)}/√({num(self.var_x)} × {num(self.var_y)})."
        return rounded("Find the correlation by midpoints.", 1, self.by_midpoints, working, places=3)

    def ask_corrected(self, question: str, marks: int) -> Part:
        x, y = self.var_x - sheppard(self.h_x), self.var_y - sheppard(self.h_y)
        working = (
            f"The variances become {num(self.var_x)} − {self.h_x}²/12 = {num(x)} and {num(self.var_y)} − "
            f"{self.h_y}²/12 = {num(y)}. Then {num(self.cov)}/√({num(x)} × {num(y)})."
        )
        slips = [self.by_midpoints, self.less(sheppard(self.h_x), 0), self.less(0, sheppard(self.h_y))]
        return rounded(question, marks, self.corrected, working, places=3, within=2, slips=slips)


def broad_cloud(dice: Dice, h_x: int, h_y: int) -> Pair:
    """A hump several cells wide: each class is between 0.9 and 1.4 standard deviations."""
    var_x, var_y = (dice.whole(h * h * 3 // 5, h * h * 5 // 4) for h in (h_x, h_y))
    return Pair(h_x, h_y, var_x, var_y, round(dice.whole(40, 70) * sqrt(var_x * var_y) / 100))


def two_way_table(dice: Dice) -> Problem:
    up, down, n = dice.whole(4, 12), dice.whole(0, 2), dice.pick((40, 50, 80, 100))
    # Opposite cells are equal, which puts both means at the middle cell.
    beside, above = dice.whole(3, 11), dice.whole(3, 11)
    middle = n - 2 * (up + down + beside + above)
    cells = [[up, above, down], [beside, middle, beside], [down, above, up]]
    x = equal(dice.whole(24, 36, 6), 6, [sum(line) for line in cells])
    y = equal(dice.whole(20, 40, 10), dice.pick((10, 12, 20)), [sum(c) for c in zip(*cells, strict=True)])
    require(all(0.2 * n <= data.counts[0] <= 0.28 * n for data in (x, y)) and up > down + 2)
    pair = Pair(x.h, y.h, x.variance, y.variance, Fraction(2 * (up - down) * x.h * y.h, n))
    require(pair.corrected < 0.8)
    rows = [row(f"{label} cm", line) for label, line in zip(x.labels(), cells, strict=True)]
    return Problem(
        [
            f"A grower counts {n} tomato plants by their height (the rows) and the mass of their first fruit "
            f"(the columns). By midpoints, the heights have the mean {num(x.mean)} and the variance "
            f"{num(x.variance)}. The masses have the mean {num(y.mean)} and the variance {num(y.variance)}.",
            Table([["", *(f"{label} g" for label in y.labels())], *rows]),
        ],
        [
            exact(
                "Find the covariance by midpoints.",
                2,
                pair.cov,
                f"Only the corners count: ({up} + {up} − {down} − {down}) × {x.h} × {y.h}/{n}.",
            ),
            pair.ask_by_midpoints(),
            pair.ask_corrected("Find the corrected correlation.", 2),
        ],
    )


def colleagues_slip(dice: Dice) -> Problem:
    pair = broad_cloud(dice, *dice.shuffled((6, 9, 12, 15))[:2])
    from_x, from_y = sheppard(pair.h_x), sheppard(pair.h_y)
    slips = {
        "He corrected only the grip": pair.less(from_x, 0),
        "He took off h/12 in place of h²/12": pair.less(from_x / pair.h_x, from_y / pair.h_y),
        "He added the corrections": pair.less(-from_x, -from_y),
    }
    slip = dice.keep("slip", list(slips))
    require(all(abs(slips[slip] - slips[other]) > 0.01 for other in slips if other != slip))
    return Problem(
        [
            "A coach has a two-way table of rowers' grip strengths and body masses, which forms one "
            f"broad hump. By midpoints the covariance is {pair.cov}. He reports a corrected correlation of "
            f"{fixed(slips[slip], 3)}.",
            pair.table("Grip (kg)", "Mass (kg)"),
        ],
        [
            pair.ask_corrected("What should he have got?", 2),
            Part(
                "He made one slip. Did he correct only the grip, take off h/12 in place of h²/12, or "
                "add the corrections? Show how you know.",
                2,
                slip,
                f"In that order, the three slips give {', '.join(fixed(r, 3) for r in slips.values())}.",
            ),
            Part(
                "He asks whether the covariance needs a correction too. Does it? Give the reason.",
                1,
                "No",
                "In a product, one grouping error meets the other, and these products average about zero. "
                "In a square, an error meets itself.",
            ),
        ],
    )


def thin_cloud(dice: Dice) -> Problem:
    h = dice.pick((6, 9, 12))
    var_x = dice.whole(h * h * 3 // 5, h * h * 3 // 2)
    pair = Pair(h, h, var_x, var_x + dice.whole(-1, 1), var_x - dice.whole(1, h * h // 18))
    require(pair.by_midpoints < 0.995 and pair.corrected > 1.01)
    return Problem(
        [
            "A clinic weighs each patient on two good scales, and tabulates one reading "
            f"against the other, in the same classes. By midpoints the covariance is {pair.cov}.",
            pair.table("First scale (kg)", "Second scale (kg)"),
        ],
        [
            pair.ask_by_midpoints(),
            pair.ask_corrected("Find the corrected correlation.", 1),
            Part(
                "What is wrong with that answer, and which assumption has failed?",
                2,
                "It is above 1, because the two grouping errors are related",
                "The cloud is much thinner than a cell, so both readings usually move the same way. That adds "
                "to the covariance, which the correction leaves alone.",
            ),
            Part(
                "Which would cure it: many more patients, or much narrower classes?",
                1,
                "Narrower classes",
                "The fault is a bias, which more data do not remove.",
            ),
        ],
    )


PROBLEMS = (two_way_table, colleagues_slip, thin_cloud)
