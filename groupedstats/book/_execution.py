"""Executes a book's notebooks side by side, before Sphinx reads them one by one, and keeps the results."""

import contextlib
import hashlib
import itertools
import json
import os
import shutil
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import distributions
from pathlib import Path

import nbformat
from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from ._solutions import Notebook

_MOST_KERNELS = 4
_PREFIX = "groupedstats-"


def cache_folder(parent: Path, chapters: Path) -> Path:
    """Return the cache for this library, these packages and the modules beside the chapters. Remove any other.

    jupyter-cache knows a notebook by its code cells alone, so all else that the outputs depend on is in the name.
    """
    digest = hashlib.sha256(sys.version.encode())
    digest.update(repr(sorted({f"{item.name} {item.version}" for item in distributions()})).encode())
    for home in (Path(__file__).parents[1], chapters):
        for path in sorted([*home.rglob("*.py"), *home.rglob("*.json")]):
            digest.update(path.relative_to(home).as_posix().encode() + path.read_bytes())
    folder = parent / f"{_PREFIX}{digest.hexdigest()[:16]}"
    for stale in set(parent.glob(f"{_PREFIX}*")) - {folder}:
        shutil.rmtree(stale)
    return folder


def _execute(path: Path, notebook: nbformat.NotebookNode, timeout: int) -> bool:
    # Timings would go into the cells' metadata, and the cache would no longer know the notebook.
    resources = {"metadata": {"path": path.parent}}
    client = NotebookClient(notebook, timeout=timeout, record_timing=False, resources=resources)
    try:
        # The kernels already fill the cores, so threads inside them would only compete.
        client.execute(env={"OMP_NUM_THREADS": "1", **os.environ})
    except (CellExecutionError, CellTimeoutError, DeadKernelError):
        return False  # MyST-NB will run it again, and report the failure in its usual way.
    return True


def _has_own_rules(notebook: nbformat.NotebookNode) -> bool:
    """MyST-NB knows how to follow a notebook's own rules for execution."""
    return "mystnb" in notebook.metadata or "execution" in notebook.metadata


def execute_all(paths: Sequence[Path], timeout: int, cache_path: str | None) -> dict[Path, Notebook]:
    """Return those of the notebooks that ran to their end, now or when they were cached, with their outputs."""
    cache = get_cache(cache_path) if cache_path else None
    done, waiting = {}, {}
    for path in sorted(paths, key=lambda path: path.stat().st_size, reverse=True):
        notebook = nbformat.read(path, as_version=4)
        if not _has_own_rules(notebook):
            waiting[path] = notebook
    if cache:
        for path in list(waiting):
            with contextlib.suppress(KeyError):
                _, done[path] = cache.merge_match_into_notebook(waiting[path])
                del waiting[path]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_KERNELS)) as pool:
        ran = pool.map(lambda path: _execute(path, waiting[path], timeout), waiting)
        for path in itertools.compress(waiting, ran):
            done[path] = waiting[path]
            if cache:
                bundle = CacheBundleIn(done[path], str(path))
                cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
    for notebook in done.values():
        notebook.metadata["mystnb"] = {"execution_mode": "off"}
    return {path: json.loads(nbformat.writes(notebook)) for path, notebook in done.items()}
