"""The book's sources, written out for a reader or for a class of students."""

import json
import os
from pathlib import Path

from ._solutions import remove_solutions


def _home() -> Path:
    """A wheel carries the sources inside the package. A checkout has them beside it."""
    packaged = Path(__file__).with_name("sources")
    return packaged if packaged.is_dir() else Path(__file__).parents[2]


def _content(path: Path, student: bool) -> bytes:
    if not (student and path.suffix == ".ipynb"):
        return path.read_bytes()
    notebook = remove_solutions(json.loads(path.read_bytes()))
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def write_book(folder: Path, *, student: bool) -> int:
    """Write the sources and return how many files they are. If any of them exists, write nothing."""
    home = _home()
    pages = sorted(path for path in (home / "chapters").iterdir() if path.suffix in (".ipynb", ".md"))
    files = {
        folder / path.relative_to(home): path for path in [home / "_config.yml", home / "_toc.yml", *pages]
    }
    taken = [path for path in files if os.path.lexists(path)]
    if taken:
        more = f" and {len(taken) - 1} more of the book's files" if len(taken) > 1 else ""
        raise FileExistsError(
            f"this would overwrite {taken[0]}{more}; nothing was written, so choose a new folder"
        )
    (folder / "chapters").mkdir(parents=True, exist_ok=True)
    for target, source in files.items():
        with target.open("xb") as file:
            file.write(_content(source, student))
    return len(files)
