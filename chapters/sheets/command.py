"""The teacher's command: a different sheet for each student, and the key to them all."""

import argparse
import os
import re
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from .course import LESSONS, Sheet, sheet
from .printing import key_csv, key_html, sheets_html

_MOST_SHEETS = 2000
# A number is part of a file's name.
_MOST_DIGITS = 30


def _number(word: str) -> int:
    if not re.fullmatch(f"[0-9]{{1,{_MOST_DIGITS}}}", word) or not int(word):
        raise argparse.ArgumentTypeError(
            f"{word!r} is not a whole number from 1 up, in digits alone ({_MOST_DIGITS} at most)"
        )
    return int(word)


def _numbers_in(name: str) -> list[int]:
    try:
        words = Path(name).read_text(encoding="utf-8-sig").replace(",", " ").split()
    except OSError as error:
        raise argparse.ArgumentTypeError(f"cannot read {name}: {error.strerror}") from error
    except UnicodeError as error:
        raise argparse.ArgumentTypeError(f"{name} is not plain text: save it as CSV or UTF-8 text") from error
    if not words:
        raise argparse.ArgumentTypeError(f"{name} has no numbers in it")
    return [_number(word) for word in words]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description="Write a different problem sheet for each student, and the key to them all.",
        epilog="A number gives the same problems here as in the book, on any machine.",
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="where to write; nothing is overwritten")
    who = parser.add_mutually_exclusive_group()
    who.add_argument("--count", type=_number, metavar="N", help="sheets 1 to N (default: 30)")
    who.add_argument("--numbers", type=_number, nargs="+", metavar="N", help="the students' own numbers")
    who.add_argument(
        "--numbers-from", type=_numbers_in, dest="numbers", metavar="FILE", help="the same, one to a line"
    )
    parser.add_argument(
        "--lessons",
        nargs="+",
        choices=LESSONS,
        default=LESSONS,
        metavar="LESSON",
        help="any of 1 to 9, and mixed for the mixed test (default: all)",
    )
    return parser


def _files(folder: Path, sheets: Sequence[Sheet]) -> dict[Path, str]:
    """The key has a folder of its own, so that the sheets' folder can be handed out whole."""
    return {
        folder / "sheets" / "all.html": sheets_html(sheets),
        **{folder / "sheets" / f"sheet-{each.number}.html": sheets_html([each]) for each in sheets},
        folder / "key" / "key.html": key_html(sheets),
        # Without this mark, Excel misreads the symbols in the working.
        folder / "key" / "key.csv": "\ufeff" + key_csv(sheets),
    }


def _write(files: dict[Path, str]) -> None:
    taken = [path for path in files if os.path.lexists(path)]
    if taken:
        raise FileExistsError(f"this would overwrite {taken[0]}; nothing was written, so choose a new folder")
    for parent in {path.parent for path in files}:
        parent.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        with path.open("xb") as file:
            file.write(content.encode())


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    count = len(options.numbers) if options.numbers else options.count or 30
    if count > _MOST_SHEETS:
        parser.error(f"{count:,} sheets are too many: the limit is {_MOST_SHEETS:,} at a time")
    numbers = options.numbers or range(1, count + 1)
    repeated = [number for number, times in Counter(numbers).items() if times > 1]
    if repeated:
        parser.error(f"the number {repeated[0]} is given twice, so two students would have the same sheet")
    lessons = [lesson for lesson in LESSONS if lesson in options.lessons]
    sheets = [sheet(number, lessons) for number in numbers]
    try:
        _write(_files(options.folder, sheets))
    except OSError as error:
        reason = f"cannot write {error.filename}: {error.strerror}" if error.filename else error
        print(f"{parser.prog}: error: {reason}", file=sys.stderr)
        return 1
    print(f"Wrote {count:,} sheet{'' if count == 1 else 's'} of {sheets[0].marks} marks.")
    print(f"To print:  {options.folder / 'sheets' / 'all.html'} (each student's own file is beside it)")
    print(f"The key:   {options.folder / 'key' / 'key.html'} (and key.csv)")
    return 0
