"""Lesson 5: straight tops on the bars, and the mean of a table with a cliff."""

from fractions import Fraction

from .classes import CLIFFS, Classes, cliff, equal
from .dice import Dice
from .problem import Part, Problem, exact, num, require, rounded


def end_term(data: Classes, end: int, beside: int) -> Fraction:
    """How far one end pulls the mean towards itself, from its count and its neighbour's."""
    missing = 2 * end - beside
    return Fraction(data.h * (missing + end), 24 * data.n)


def ask_corrected_mean(question: str, marks: int, data: Classes) -> Part:
    """The mean, corrected at whichever end is the cliff."""
    at_lower = data.counts[0] > data.counts[-1]
    end, beside, *_, next_to_far, far = data.counts if at_lower else data.counts[::-1]
    change = end_term(data, end, beside) * (-1 if at_lower else 1)
    # A student who corrects the fading end as well must still get the marks.
    require(abs(end_term(data, far, next_to_far)) < Fraction(15, 1000))
    missing = 2 * end - beside
    working = (
        f"The line through {beside} and {end} goes on to {missing}. The mean is {num(data.mean)} "
        f"{'−' if at_lower else '+'} {data.h} × ({missing} + {end})/(24 × {data.n})."
    )
    without_neighbour = change * end / (missing + end)
    slips = [data.mean, data.mean - change, data.mean + without_neighbour]
    return rounded(question, marks, data.mean + change, working, places=2, within=2, slips=slips)


def mean_on_a_cliff(dice: Dice) -> Problem:
    setting = dice.keep("setting", CLIFFS)
    data = setting.classes(dice, cliff(dice, dice.pick((50, 80, 100))))
    first, second = data.counts[:2]
    return Problem(
        [setting.story.format(data.n), data.table(setting.heading)],
        [
            exact("Find the mean by midpoints.", 2, data.mean, f"{num(data.mean * data.n)}/{data.n}."),
            exact(
                "Continue the line of the first two counts leftwards, to find n₀.",
                1,
                2 * first - second,
                f"{first} + ({first} − {second}).",
            ),
            ask_corrected_mean("Correct the mean with straight tops, leaving the upper end out.", 2, data),
        ],
    )


def one_tilted_bar(dice: Dice) -> Problem:
    side = dice.keep("verdict", ("Below", "Above"))
    count, step = dice.whole(20, 60), dice.whole(6, 24)
    require(step + 4 < count)
    slope = step if side == "Above" else -step
    bend = dice.whole(-3, 3)
    h = dice.pick((10, 20))
    data = equal(dice.whole(40, 80, 10), h, [count - slope + bend, count, count + slope + bend])
    middle, change = data.midpoints[1], Fraction(slope * h, 12)
    return Problem(
        [
            "A vet has weighed a farm's pigs. Here are three neighbouring classes from her table. "
            "Give the middle bar a straight, tilted top, whose slope comes from its two neighbours.",
            data.table("Mass (kg)"),
        ],
        [
            Part(
                "Is the mean of the middle class likely to be above its midpoint, or below? Say why.",
                1,
                side,
                "The values crowd towards the taller neighbour.",
            ),
            exact(
                "Find that slope, as a change in the count per class.",
                1,
                slope,
                f"({data.counts[2]} − {data.counts[0]})/2.",
            ),
            rounded(
                "By how many kilograms does the tilt change the total mass of the middle class? Give the sign.",
                2,
                change,
                f"The slope divided by 12 is in class widths, so it is {num(slope)}/12 × {h}.",
                places=1,
                slips=[change / h],
            ),
            rounded(
                "Estimate the mean mass in the middle class.",
                1,
                middle + change / count,
                f"Share that change among {count} pigs, and add it to the midpoint, {num(middle)}.",
                places=2,
                slips=[middle],
            ),
        ],
    )


def empty_class(dice: Dice) -> Problem:
    counts = cliff(dice, dice.pick((50, 80, 100)))
    if dice.keep("end", ("lower", "upper")) == "upper":
        data = equal(50, 10, counts[::-1])
        story, heading = f"A depot records the charge in {data.n} batteries.", "Charge (%)"
        added, verdict = "100–110", "Too low"
    else:
        data = equal(0, 10, counts)
        story, heading = f"A switchboard records how long {data.n} callers wait.", "Wait (seconds)"
        added, verdict = "−10 to 0", "Too high"
    tallest = max(counts)
    return Problem(
        [
            f"{story} By midpoints the mean is {num(data.mean)}. A clerk adds the class {added} to the table, "
            "with a count of zero. He then corrects that end with straight tops, and announces that midpoints "
            "were right all along.",
            data.table(heading),
        ],
        [
            Part(
                "From the shape alone, is the mean by midpoints likely to be too high or too low?",
                1,
                verdict,
                "In every class, the values crowd towards the cliff.",
            ),
            Part(
                "Show what change the clerk found, and say why it misleads.",
                2,
                "No change",
                f"His line through {tallest} and 0 goes on to −{tallest}, and −{tallest} + 0 = 0. The method "
                "assumes a smooth curve up to the table's edge, and he has put the cliff inside the table.",
            ),
            ask_corrected_mean("Correct the mean properly, leaving the fading end out.", 2, data),
        ],
    )


PROBLEMS = (mean_on_a_cliff, one_tilted_bar, empty_class)
