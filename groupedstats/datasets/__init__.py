"""The book's data sets, with their sources and units.

Each is one JSON file in the package, which holds its description and either a table (`edges`, `counts`),
a two-way table (`x_edges`, `y_edges`, `counts`) or raw observations (`values`).
"""

import json as _json
from dataclasses import dataclass as _dataclass
from importlib.resources import files as _files
from typing import Any as _Any

import numpy as _np

from .._base.display import Displayable as _Displayable
from .._base.display import Report as _Report
from .._tables.frequency import FrequencyTable as _FrequencyTable
from .._tables.two_way import TwoWayTable as _TwoWayTable

__all__ = ["Info", "info", "load", "names"]


@_dataclass(frozen=True, repr=False)
class Info(_Displayable):
    """What a data set is: its `name`, `description`, `form`, `unit` and `source`."""

    name: str
    description: str
    form: str
    unit: str
    source: str

    def _report(self) -> _Report:
        notes = [self.description, f"Form: {self.form}.", f"Unit: {self.unit}.", f"Source: {self.source}"]
        return _Report(self.name, [], [], notes)


def names() -> list[str]:
    """Return the names of all the data sets."""
    return sorted(
        f.name.removesuffix(".json") for f in _files(__name__).iterdir() if f.name.endswith(".json")
    )


def _read(name: str) -> dict[str, _Any]:
    if name not in names():
        raise ValueError(f"there is no data set named {name!r}; the names are {', '.join(names())}")
    return _json.loads((_files(__name__) / f"{name}.json").read_text(encoding="utf-8"))


def load(name: str) -> _Any:
    """Return a data set: a `FrequencyTable`, a `TwoWayTable`, or an array of raw values or pairs.

    Examples
    --------
    >>> import groupedstats as gs
    >>> gs.datasets.load("quetelet_chests").total
    5738.0
    """
    data = _read(name)
    if "edges" in data:
        return _FrequencyTable(_np.array(data["edges"], float), data["counts"], label=data["label"])
    if "x_edges" in data:
        x_edges, y_edges = (_np.array(data[axis], float) for axis in ("x_edges", "y_edges"))
        return _TwoWayTable(
            x_edges, y_edges, data["counts"], x_label=data["x_label"], y_label=data["y_label"]
        )
    return _np.array(data["values"], float)


def info(name: str) -> Info:
    """Return a data set's description, form, unit and source.

    Examples
    --------
    >>> import groupedstats as gs
    >>> gs.datasets.info("coal_intervals").unit
    'days'
    """
    about, data = _read(name), load(name)
    if isinstance(data, _np.ndarray):
        form = f"{len(data)} raw {'pairs' if data.ndim == 2 else 'values'}"
    else:
        form = (
            f"a table of {' by '.join(map(str, data.counts.shape))} classes, with total {data.counts.sum():g}"
        )
    return Info(name, about["description"], form, about["unit"], about["source"])
