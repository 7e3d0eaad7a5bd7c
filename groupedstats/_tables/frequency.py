"""The frequency table of one variable."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .._base.display import Displayable, Report, format_class, format_number
from .._base.errors import TableError, warn
from .checks import Floats, Ints, Mask, as_floats, check_counts, check_edges, check_whole, frozen
from .edges import common_width, joint_edges, locate, match_edges

_ROWS_SHOWN = 50


@dataclass(frozen=True, init=False, repr=False, eq=False)
class FrequencyTable(Displayable):
    """Counts in classes [lower, upper), which cannot be changed once made.

    Parameters
    ----------
    edges : array_like
        The k + 1 class limits, increasing. The first may be ``-inf`` and the last ``inf``.
    counts : array_like
        The k counts. They may be fractional, as weights and percentages are.
    values : array_like, optional
        The observations that are known individually, for a partially grouped sample. `counts` still
        counts them, and a class has either all of its values listed or none.
    label : str, optional
        What was measured, with its unit. Plots use it for the axis.
    notes : sequence of str, optional
        Remarks shown below the table, such as how a file was read.

    Attributes
    ----------
    edges, counts, values : ndarray
        As above. `values` is sorted, and is empty for a fully grouped sample.
    known : ndarray of bool
        For each class, whether its values are listed.

    Examples
    --------
    >>> import groupedstats as gs
    >>> table = gs.FrequencyTable([0, 10, 20, 50], [4, 10, 6])
    >>> table + table
    Frequency table: 3 classes, total 40
    class     count
    [0, 10)       8
    [10, 20)     20
    [20, 50)     12
    """

    edges: Floats
    counts: Floats
    values: Floats
    known: Mask
    label: str
    notes: tuple[str, ...]

    def __init__(
        self,
        edges: ArrayLike,
        counts: ArrayLike,
        values: ArrayLike | None = None,
        *,
        label: str = "",
        notes: Sequence[str] = (),
    ) -> None:
        edges, counts = check_edges(edges), check_counts(counts)
        if counts.size != edges.size - 1:
            raise TableError(
                f"the lengths do not match: {edges.size} edges make {edges.size - 1} classes, "
                f"but there are {counts.size} counts"
            )
        xs = as_floats([] if values is None else values, "values")
        listed = np.zeros(counts.size, dtype=int)
        if values is not None and xs.size:
            listed = np.bincount(locate(values, edges), minlength=counts.size)
        known = listed > 0
        is_partial = known & (listed != counts)
        if is_partial.any():
            i = is_partial.argmax()
            raise TableError(
                f"the class {format_class(edges[i], edges[i + 1])} has count {counts[i]:g} but "
                f"{listed[i]} listed values: list all of a class's values or none"
            )
        known.flags.writeable = False
        notes = (notes,) if isinstance(notes, str) else tuple(notes)
        vars(self).update(
            edges=edges, counts=counts, values=frozen(np.sort(xs)), known=known, label=label, notes=notes
        )

    @property
    def total(self) -> float:
        """The sum of the counts."""
        return float(self.counts.sum())

    @property
    def widths(self) -> Floats:
        """The width of each class, infinite for an open one."""
        return np.diff(self.edges)

    @property
    def midpoints(self) -> Floats:
        """The middle of each class, infinite for an open one."""
        with np.errstate(invalid="ignore"):
            return self.edges[:-1] / 2 + self.edges[1:] / 2

    def _value_classes(self) -> Ints:
        """The class of each listed value."""
        return np.repeat(np.flatnonzero(self.known), self.counts[self.known].astype(int))

    def _class_name(self, i: int) -> str:
        return format_class(self.edges[i], self.edges[i + 1])

    def grouped(self) -> "FrequencyTable":
        """Return the same counts without the individual values."""
        return FrequencyTable(self.edges, self.counts, label=self.label, notes=self.notes)

    def regroup(self, edges: ArrayLike) -> "FrequencyTable":
        """Merge neighbouring classes, keeping only the given edges.

        Inside the table's range each new edge must be an old one. Together they must cover the range.
        """
        new = check_edges(edges)
        index = match_edges(new, self.edges)
        splitting = new[(index < 0) & (new > self.edges[0]) & (new < self.edges[-1])]
        if splitting.size:
            raise TableError(f"{splitting[0]:.13g} is not an edge of the table, and a class cannot be split")
        new = np.where(index < 0, new, self.edges[index])
        if new[0] > self.edges[0] or new[-1] < self.edges[-1]:
            raise TableError(
                f"the new edges cover {format_class(new[0], new[-1])}, "
                f"but the table covers {format_class(self.edges[0], self.edges[-1])}"
            )
        return _pooled([self], new)

    def coarsen(self, factor: int) -> "FrequencyTable":
        """Merge every `factor` classes, counting from the lowest.

        If all widths are equal, the last class is extended to keep them so.
        """
        factor = check_whole(factor, "factor", 1)
        edges, left_over = self.edges[::factor], self.counts.size % factor
        if left_over:
            extension = (factor - left_over) * (common_width(self.edges) or 0)
            edges = np.append(edges, self.edges[-1] + extension)
        return self.regroup(edges)

    def __add__(self, other: "FrequencyTable") -> "FrequencyTable":
        if not isinstance(other, FrequencyTable):
            return NotImplemented
        return _pooled([self, other], joint_edges(self.edges, other.edges))

    def __radd__(self, other: int) -> "FrequencyTable":
        # sum() starts from zero.
        return self if isinstance(other, int) and other == 0 else NotImplemented

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FrequencyTable):
            return NotImplemented
        return all(np.array_equal(getattr(self, a), getattr(other, a)) for a in ("edges", "counts", "values"))

    def __hash__(self) -> int:
        return hash((tuple(self.edges), tuple(self.counts)))

    def _report(self) -> Report:
        k, half = self.counts.size, _ROWS_SHOWN // 2
        shown = range(k) if k <= _ROWS_SHOWN else [*range(half), *range(k - half, k)]
        header = ["class", "count", "values"]
        rows = [[self._class_name(i), self.counts[i], "listed" if self.known[i] else ""] for i in shown]
        if k > _ROWS_SHOWN:
            rows.insert(half, [f"({k - _ROWS_SHOWN} more)", "", ""])
        if not self.values.size:
            header, rows = header[:2], [row[:2] for row in rows]
        size = f"{k} class{'es' if k > 1 else ''}, total {format_number(self.total)}"
        return Report(f"{self.label or 'Frequency table'}: {size}", header, rows, self.notes)


def _pooled(tables: Sequence[FrequencyTable], edges: Floats) -> FrequencyTable:
    """Pour tables into classes, each of which is a union of their own."""
    k = edges.size - 1
    counts, unlisted, values, classes = np.zeros(k), np.zeros(k), [], []
    for table in tables:
        lowers = table.edges[:-1]
        matched = match_edges(lowers, edges)
        target = np.where(matched < 0, np.searchsorted(edges, lowers, side="right") - 1, matched)
        counts += np.bincount(target, table.counts, k)
        unlisted += np.bincount(target, table.counts * ~table.known, k)
        values.append(table.values)
        classes.append(target[table._value_classes()])
    lost = unlisted[np.concatenate(classes)] > 0
    if lost.any():
        i = np.concatenate(classes)[lost][0]
        warn(
            f"{lost.sum()} listed values now share a class with unlisted ones, first in "
            f"{format_class(edges[i], edges[i + 1])}; they are still counted, but no longer listed"
        )
    notes = list(dict.fromkeys(note for table in tables for note in table.notes))
    label = next((table.label for table in tables if table.label), "")
    return FrequencyTable(edges, counts, np.concatenate(values)[~lost], label=label, notes=notes)
