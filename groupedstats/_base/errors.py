"""The library's errors and its one warning."""


class TableError(ValueError):
    """A table is malformed, or a method does not apply to it."""


class FitError(ValueError):
    """A law cannot be fitted to the data."""


class GroupingWarning(UserWarning):
    """A result was computed, but the grouping makes it doubtful."""
