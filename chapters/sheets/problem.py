"""What a problem is made of, and how its numbers are written."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from .dice import Dice

Number = Fraction | float

# An answer this near to half of its last digit could fairly be rounded either way.
_KNIFE_EDGE = Fraction(1, 20)
_ATTEMPTS = 10_000


@dataclass(frozen=True)
class Part:
    """One question, and its line in the key. An answer in words has no tolerance."""

    question: str
    marks: int
    answer: str
    working: str
    tolerance: str | None = None


@dataclass(frozen=True)
class Table:
    """Rows of text. The first cell of each row is its heading, and so is the whole of the first row."""

    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Problem:
    """Paragraphs and tables, and then the questions about them."""

    body: Sequence[str | Table]
    parts: Sequence[Part]


Recipe = Callable[[Dice], Problem]


class Unsuitable(Exception):
    """These numbers would make a poor problem."""


def require(condition: bool) -> None:
    """Ask for other numbers, unless the condition holds."""
    if not condition:
        raise Unsuitable


def pose(recipe: Recipe, number: int) -> Problem:
    """Draw until the numbers suit. The recipe's name is part of the seed, so no problem disturbs another."""
    dice = Dice(number, recipe.__name__)
    for _ in range(_ATTEMPTS):
        try:
            return recipe(dice)
        except Unsuitable:
            continue
    raise RuntimeError(f"{recipe.__name__} found no suitable numbers for sheet {number}")


def fixed(value: Number, places: int) -> str:
    """Write a number to so many decimal places."""
    units = round(Fraction(value) * 10**places)
    whole, decimals = divmod(abs(units), 10**places)
    return ("−" if units < 0 else "") + f"{whole:,}" + (f".{decimals:0{places}}" if places else "")


def num(value: Number) -> str:
    """Write a number to four decimal places at most."""
    return fixed(value, 4).rstrip("0").rstrip(".")


def listed(values: Iterable[Number], between: str = ", ") -> str:
    return between.join(map(num, values))


def row(heading: str, values: Iterable[Number], places: int | None = None) -> list[str]:
    return [heading, *(num(value) if places is None else fixed(value, places) for value in values)]


def exact(question: str, marks: int, value: Fraction | int, working: str) -> Part:
    """A part whose answer needs no rounding."""
    require(value * 1000 % 1 == 0)
    return Part(question, marks, num(value), working, "0")


def rounded(
    question: str,
    marks: int,
    value: Number,
    working: str,
    *,
    places: int,
    within: int = 1,
    slips: Iterable[Number] = (),
) -> Part:
    """A part whose answer may be out by `within` in its last digit. None of the likely `slips` would pass."""
    unit = Fraction(1, 10**places)
    require(abs(Fraction(value) / unit % 1 - Fraction(1, 2)) > _KNIFE_EDGE)
    require(all(abs(float(slip) - float(value)) > (within + 1) * unit for slip in slips))
    digits = {0: "the nearest whole number", 1: "1 decimal place"}.get(places, f"{places} decimal places")
    return Part(f"{question} Answer to {digits}.", marks, fixed(value, places), working, num(within * unit))
