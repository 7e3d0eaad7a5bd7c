"""What a caller can tell the reader."""

from dataclasses import dataclass

from .._base.errors import TableError

Rows = tuple[int, int] | str | int
LIMITS = ("floor", "round", "ceiling", "exact")


@dataclass(frozen=True)
class Options:
    """The options of `read_table`, which explains them."""

    column: str | int | None = None
    classes: str | int | None = None
    rows: Rows | None = None
    limits: str | None = None
    cumulative: bool | None = None
    lower: float | None = None
    upper: float | None = None
    raw: bool = False
    decimal: str | None = None
    sheet: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.limits not in (None, *LIMITS):
            raise ValueError(f"limits must be one of {', '.join(map(repr, LIMITS))}, not {self.limits!r}")
        if self.decimal not in (None, ".", ","):
            raise ValueError(f"decimal must be '.' or ',', not {self.decimal!r}")
        if isinstance(self.rows, tuple | list) and len(self.rows) != 2:
            raise ValueError(
                f"rows must be the first and the last, such as (2, 9), or a text, not {self.rows!r}"
            )
        if self.cumulative not in (None, True, False):
            raise ValueError(f"cumulative must be True or False, not {self.cumulative!r}")

    def refuse_those_for_classes(self) -> None:
        """Raise if an option was given that raw values have no use for."""
        for name in ("limits", "lower", "upper", "classes", "cumulative"):
            value = getattr(self, name)
            if value is not None and value is not False:
                raise TableError(f"{name}= is for classes, but these are raw values")
