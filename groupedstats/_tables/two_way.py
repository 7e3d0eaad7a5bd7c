"""The frequency table of two variables."""

from collections.abc import Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from .._base.errors import TableError
from .checks import Floats, check_counts, check_edges


@dataclass(frozen=True, init=False, eq=False)
class TwoWayTable:
    """Counts in cells: ``counts[i, j]`` is for x class i and y class j."""

    x_edges: Floats
    y_edges: Floats
    counts: Floats
    x_label: str
    y_label: str
    notes: tuple[str, ...]

    def __init__(
        self,
        x_edges: ArrayLike,
        y_edges: ArrayLike,
        counts: ArrayLike,
        *,
        x_label: str = "",
        y_label: str = "",
        notes: Sequence[str] = (),
    ) -> None:
        x_edges, y_edges = check_edges(x_edges, "x_edges"), check_edges(y_edges, "y_edges")
        counts = check_counts(counts, ndim=2)
        shape = (x_edges.size - 1, y_edges.size - 1)
        if counts.shape != shape:
            raise TableError(
                f"the edges make {shape[0]} by {shape[1]} cells, but counts has shape {counts.shape}"
            )
        vars(self).update(
            x_edges=x_edges,
            y_edges=y_edges,
            counts=counts,
            x_label=x_label,
            y_label=y_label,
            notes=tuple(notes),
        )
