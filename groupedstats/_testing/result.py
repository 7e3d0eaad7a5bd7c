"""The results of testing a fit."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from .._base.display import Displayable, Report, format_number

Pair = tuple[float, float]
Verdict = Literal["reject", "accept", "undecided"]

_HEADER = ["test", "statistic", "df", "p-value", "verdict"]


def format_pvalue(p: float) -> str:
    return "<0.0001" if p < 1e-4 else f"{p:.4f}"


def _span(low: str, high: str) -> str:
    return low if low == high else f"{low} to {high}"


@dataclass(frozen=True, repr=False)
class FitTest(Displayable):
    """One of the six tests in a `GoodnessOfFit`.

    Attributes
    ----------
    name : str
    statistic, pvalue : (float, float)
        The least and the greatest that each could be, equal where it is known exactly. After a bootstrap,
        `pvalue` is the bootstrap's.
    verdict : {"reject", "accept", "undecided"}
        Whether all, none or some of the possible p-values are at most alpha. To accept a law is only to
        find no evidence against it.
    df : int or None
        The degrees of freedom, for the two tests that count.
    lenient : bool
        Whether the p-value is too high, because it treats fitted parameters as known.
    """

    name: str
    statistic: Pair
    pvalue: Pair
    verdict: Verdict
    df: int | None
    lenient: bool

    def _row(self) -> list[object]:
        statistic = _span(*(format_number(round(x, 8), 4) for x in self.statistic))
        pvalue = _span(*map(format_pvalue, self.pvalue))
        return [
            self.name,
            statistic,
            self.df,
            pvalue,
            f"{self.verdict} (lenient)" if self.lenient else self.verdict,
        ]

    def _report(self) -> Report:
        return Report("", _HEADER, [self._row()])


@dataclass(frozen=True, repr=False, eq=False)
class GoodnessOfFit(Displayable, Mapping[str, FitTest]):
    """The six tests by name, as returned by `goodness_of_fit`. Each is a `FitTest`.

    Attributes
    ----------
    law : str
    alpha : float
        The level of the verdicts.
    notes : tuple of str
        Anything that limits how the p-values may be read.
    """

    law: str
    alpha: float
    notes: tuple[str, ...]
    _tests: Mapping[str, FitTest] = field(repr=False)

    def __getitem__(self, name: str) -> FitTest:
        if name not in self._tests:
            raise KeyError(f"there is no test called {name!r}: the tests are {', '.join(self._tests)}")
        return self._tests[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._tests)

    def __len__(self) -> int:
        return len(self._tests)

    def _report(self) -> Report:
        title = f"Tests of {self.law} at the level {self.alpha:g}"
        return Report(title, _HEADER, [test._row() for test in self.values()], self.notes)
