"""Random choices that are the same on every machine, and in every version of Python."""

import hashlib
import random
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import TypeVar

T = TypeVar("T")


def _seed(key: str) -> int:
    return int.from_bytes(hashlib.sha256(key.encode()).digest(), "big")


class Dice:
    """The choices of one problem on one sheet.

    Python promises to keep the stream of `random()`, but not those of `choice` or `shuffle`. NumPy does
    not keep its streams either. So everything is made from `random()`.
    """

    def __init__(self, number: int, problem: str) -> None:
        self.number = number
        self._key = f"{number} {problem}"
        self.uniform = random.Random(_seed(self._key)).random

    def whole(self, low: int, high: int, step: int = 1) -> int:
        """Return one of low, low + step, ..., up to and including high."""
        return self.pick(range(low, high + 1, step))

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self.uniform() * len(options))]

    def keep(self, what: str, options: Sequence[T]) -> T:
        """Pick once, however often the problem is drawn again, so that a verdict that is hard to get is not rare."""
        return options[_seed(f"{self._key} {what}") % len(options)]

    def shuffled(self, options: Sequence[T]) -> list[T]:
        return sorted(options, key=lambda _: self.uniform())

    def counts(self, total: int, *ranges: tuple[int, int]) -> list[int]:
        """Share out a total among classes, in proportion to a weight from each range."""
        running = list(accumulate((self.whole(*each) for each in ranges), initial=0))
        cuts = [(2 * total * part + running[-1]) // (2 * running[-1]) for part in running]
        return [high - low for low, high in pairwise(cuts)]
