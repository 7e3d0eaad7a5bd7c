"""The library's errors and its one warning."""

import inspect
import warnings


class TableError(ValueError):
    """A table is malformed, or a method does not apply to it."""


class FitError(ValueError):
    """A law cannot be fitted to the data."""


class GroupingWarning(UserWarning):
    """A result was computed, but the grouping makes it doubtful."""


def warn(note: str) -> str:
    """Give a `GroupingWarning` at the line that called the library, and return its text to be kept as a note."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("groupedstats."):
        frame, level = frame.f_back, level + 1
    warnings.warn(note, GroupingWarning, stacklevel=level)
    return note
