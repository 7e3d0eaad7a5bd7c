"""Lesson 4: an unbiased estimate of a square."""

from collections.abc import Sequence
from fractions import Fraction

from .classes import equal, sheppard
from .dice import Dice
from .problem import Part, Problem, exact, fixed, listed, num, require, rounded


def plug_in(q: Sequence[int]) -> Fraction:
    return Fraction(sum(q), len(q)) ** 2


def off_diagonal(q: Sequence[int]) -> Fraction:
    return Fraction(sum(q) ** 2 - sum(each * each for each in q), len(q) * (len(q) - 1))


def _working(q: Sequence[int]) -> str:
    return f"({num(sum(q))}² − {num(sum(each * each for each in q))})/({len(q)} × {len(q) - 1})."


def batch(dice: Dice) -> tuple[int, list[int], list[int]]:
    """A known mean, a few values, and their squared distances from it."""
    mean = dice.whole(100, 500, 50)
    distances = [dice.pick((-5, -4, -3, -2, -1, 1, 2, 3, 4, 5)) for _ in range(5)]
    # With their own mean so placed, measuring from it would be a slip that does not show.
    require(sum(distances) != 0 and min(distances) < 0 < max(distances) and len(set(map(abs, distances))) > 2)
    return mean, [mean + each for each in distances], [each * each for each in distances]


def ask_singh(question: str, marks: int, q: Sequence[int]) -> Part:
    working = f"The q's are {listed(q)}. Leave out the diagonal: {_working(q)}"
    return rounded(question, marks, off_diagonal(q), working, places=1, slips=[plug_in(q)])


def square_field(dice: Dice) -> Problem:
    side, miss = dice.whole(11, 45), dice.whole(2, 6)
    require(4 * miss < side)
    low, high = side - miss, side + miss
    return Problem(
        [
            f"A square lawn has sides of {side} m. A gardener paces out a side, and gets {low} m or {high} m, "
            "with equal chances. So her estimate of the side is unbiased. She wants the area."
        ],
        [
            exact(
                "She paces once, and squares the result. What is her estimate of the area, on average?",
                1,
                side**2 + miss**2,
                f"({low}² + {high}²)/2.",
            ),
            exact("What is its bias?", 1, miss**2, f"Take off the true area, {side}²."),
            exact(
                "Instead she paces twice, independently, and multiplies the two results. List the four "
                "equally likely products, and find their average.",
                2,
                side**2,
                f"They are {listed((low * low, low * high, high * low, high * high), '; ')}. There is no bias.",
            ),
            exact(
                "Her brother averages her two results, and then squares. What is his bias?",
                1,
                Fraction(miss**2, 2),
                f"({low}² + {side}² + {side}² + {high}²)/4 − {side}².",
            ),
        ],
    )


def one_batch(dice: Dice) -> Problem:
    mean, values, q = batch(dice)
    return Problem(
        [
            f"A machine fills bottles, with a mean that is known to be {mean} ml. Five bottles, taken "
            f"independently, hold exactly {listed(values)} ml. Nothing is grouped, so each q is just a "
            "squared distance from the mean."
        ],
        [
            exact(
                "Find the plug-in estimate of σ⁴.",
                2,
                plug_in(q),
                f"The q's add up to {sum(q)}: ({sum(q)}/5)².",
            ),
            ask_singh("Find Singh's estimate of σ⁴.", 2, q),
            Part(
                "Must Singh's be the closer of the two to this machine's true σ⁴? Say what it does promise.",
                1,
                "No",
                "It is right on average over many samples. In one sample, either may be the closer.",
            ),
        ],
    )


def both_corrections(dice: Dice) -> Problem:
    mean, h = dice.whole(200, 600, 50), dice.pick((6, 12))
    counts = [dice.whole(1, 2), dice.whole(4, 10), dice.whole(4, 10), dice.whole(0, 2)]
    require(3 * (counts[0] + counts[3]) <= counts[1] + counts[2] and abs(counts[1] - counts[2]) < 5)
    data = equal(mean - 2 * h, h, counts)
    squares = [int((m - mean) ** 2) for m, n in zip(data.midpoints, counts, strict=True) for _ in range(n)]
    q = [square - int(sheppard(h)) for square in squares]
    slips = {"To take off h²/12": off_diagonal(squares), "To leave out the diagonal": plug_in(q)}
    forgotten = dice.keep("slip", list(slips))
    require(abs(off_diagonal(squares) - plug_in(q)) > 5)
    outer = counts[0] + counts[3]
    return Problem(
        [
            f"Rods are cut to a known mean length of {mean} mm, and their lengths form a smooth hump. A gauge "
            f"sorts {data.n} of them, taken independently. From the table, the foreman estimates σ⁴ as "
            f"{num(round(slips[forgotten]))}, to the nearest whole number.",
            data.table("Length (mm)"),
        ],
        [
            exact(
                "Find q for a rod in either of the outer classes.",
                1,
                max(q),
                f"{3 * h // 2}² − {h}²/12.",
            ),
            rounded(
                "Find Singh's estimate of σ⁴.",
                2,
                off_diagonal(q),
                f"The outer classes hold {outer} with q = {max(q)}, and the inner {data.n - outer} with q = {min(q)}. "
                f"Then {_working(q)}",
                places=1,
                slips=slips.values(),
            ),
            Part(
                "Did the foreman forget to take off h²/12, or to leave out the diagonal? Show how you know.",
                2,
                forgotten,
                f"In that order, the two slips give {' and '.join(fixed(value, 1) for value in slips.values())}.",
            ),
        ],
    )


PROBLEMS = (square_field, one_batch, both_corrections)
