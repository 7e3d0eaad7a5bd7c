"""Tries a method that a reader has written against the library's."""

import copy
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

Method = Callable[..., Any]
Case = Mapping[str, Any]

# Loose enough for a search that stops near its answer, and far tighter than any slip in a formula.
_TOLERANCE = 1e-6


def _call(method: Method, case: Case) -> Any:
    """A method may change the lists that it is given, so each gets its own."""
    return method(**copy.deepcopy(dict(case)))


def _same(found: Any, wanted: Any) -> bool:
    try:
        found = np.asarray(found, dtype=float)
    except (TypeError, ValueError):
        return False
    return found.shape == np.shape(wanted) and np.allclose(found, wanted, rtol=_TOLERANCE, atol=1e-12)


def _written(value: Any) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        items = ", ".join(map(_written, value))
        return f"[{items}]" if isinstance(value, list) else f"({items})"
    return f"{value:z.7g}" if isinstance(value, float) else getattr(value, "__name__", repr(value))


def _written_call(method: Method, case: Case) -> str:
    return f"{_written(method)}({', '.join(f'{name}={_written(value)}' for name, value in case.items())})"


def example(yours: Method, library: Method, case: Case) -> str:
    """Say what the reader's method should return in one case."""
    return f"{_written_call(yours, case)} should return {_written(_call(library, case))}."


def trial(
    yours: Method, library: Method, cases: Sequence[Case], mistakes: Mapping[str, Method]
) -> tuple[bool | None, str]:
    """Return whether the two agree in every case, and a sentence about it. None means that `yours` is not written."""
    results = []
    for case in cases:
        try:
            results.append(_call(yours, case))
        except Exception as error:
            return False, f"{_written_call(yours, case)} stops with {type(error).__name__}: {error}"
    if all(result is None for result in results):
        return None, ""

    def misses(method: Method) -> list[tuple[Case, Any]]:
        pairs = zip(cases, results, strict=True)
        return [(case, result) for case, result in pairs if not _same(result, _call(method, case))]

    if not (missed := misses(library)):
        return True, f"It agrees with the library in all {len(cases)} cases."
    case, result = missed[0]
    verdict = (
        f"Not yet. {_written_call(yours, case)} returns {_written(result)}, "
        f"and the library gives {_written(_call(library, case))}."
    )
    return False, " ".join([verdict, *(reply for reply, wrong in mistakes.items() if not misses(wrong))])
