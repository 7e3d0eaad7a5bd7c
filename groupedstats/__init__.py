"""The statistics of grouped (binned) data."""

from . import datasets
from ._base.errors import FitError, GroupingWarning, TableError
from ._fitting import *  # noqa: F403
from ._moments import *  # noqa: F403
from ._plots.fit import plot_band, plot_fit
from ._plots.table import plot_table
from ._plots.two_way import plot_two_way
from ._reading.histograms import as_table
from ._reading.one_way import read_table
from ._reading.two_way import read_two_way
from ._reading.writing import write_table
from ._summary.description import Description, Estimate, describe
from ._tables.frequency import FrequencyTable
from ._tables.grouping import group
from ._tables.two_way import TwoWayTable, group_pairs

__version__ = "0.1.0"

__all__ = [
    "Description",
    "Estimate",
    "FitError",
    "FrequencyTable",
    "GroupingWarning",
    "TableError",
    "TwoWayTable",
    "as_table",
    "datasets",
    "describe",
    "group",
    "group_pairs",
    "plot_band",
    "plot_fit",
    "plot_table",
    "plot_two_way",
    "read_table",
    "read_two_way",
    "write_table",
]
