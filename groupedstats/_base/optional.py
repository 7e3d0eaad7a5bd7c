"""Imports of packages that the core does not depend on."""

import importlib
from types import ModuleType


def require(module: str, purpose: str, extra: str) -> ModuleType:
    """Import `module`, or say what to install for `purpose`."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        package = module.partition(".")[0]
        raise ModuleNotFoundError(
            f"{purpose} needs {package}: run 'pip install {package}', "
            f"or install groupedstats with its '{extra}' extra",
            name=package,
        ) from error
