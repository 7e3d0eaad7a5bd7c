"""The book's sources, written out for a reader or for a class of students."""

import json
import os
from pathlib import Path

from ._lessons import lesson_contents, lesson_pages
from ._solutions import remove_solutions

_KINDS = (
    "chapters/*.ipynb",
    "chapters/*.md",
    "chapters/*.py",
    "chapters/sheets/*.*",
    "chapters/pictures/*.svg",
)


def _home() -> Path:
    """A wheel carries the sources inside the package. A checkout has them beside it."""
    packaged = Path(__file__).with_name("sources")
    return packaged if packaged.is_dir() else Path(__file__).parents[2]


def _for_students(name: str, text: str) -> str:
    if not name.endswith(".ipynb"):
        return text
    return json.dumps(remove_solutions(json.loads(text)), indent=1, ensure_ascii=False) + "\n"


def _edition(student: bool, lessons: bool) -> dict[str, str]:
    """Return the text of each file, by its path from the book's folder."""
    home = _home()
    paths = [home / "_config.yml", home / "_toc.yml", *(path for kind in _KINDS for path in home.glob(kind))]
    files = {path.relative_to(home).as_posix(): path.read_text(encoding="utf-8") for path in sorted(paths)}
    if lessons:
        pages = {Path(name).name: files.pop(name) for name in list(files) if name.endswith((".ipynb", ".md"))}
        files |= {f"chapters/{name}": text for name, text in lesson_pages(pages).items()}
        files["_toc.yml"] = lesson_contents(files["_toc.yml"])
    return {name: _for_students(name, text) for name, text in files.items()} if student else files


def write_book(folder: Path, *, student: bool, lessons: bool = False) -> int:
    """Write the sources and return how many files they are. If any of them exists, write nothing."""
    files = {folder / name: text for name, text in _edition(student, lessons).items()}
    taken = [path for path in files if os.path.lexists(path)]
    if taken:
        more = f" and {len(taken) - 1} more of the book's files" if len(taken) > 1 else ""
        raise FileExistsError(
            f"this would overwrite {taken[0]}{more}; nothing was written, so choose a new folder"
        )
    for target, text in files.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        with target.open("xb") as file:
            file.write(text.encode())
    return len(files)
