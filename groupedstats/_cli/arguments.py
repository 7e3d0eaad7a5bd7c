"""The commands, their options and their help."""

import argparse
import re
from dataclasses import fields
from typing import NoReturn

from .. import __version__
from .._reading.options import LIMITS, Options

_EXAMPLES = {
    "describe": """\
  groupedstats describe ages.csv
  groupedstats describe incomes.xlsx --column "All races" --lower 0 --plot incomes.png
  groupedstats describe survey.csv --sample-size 6565
  printf '10-19,4\\n20-29,10\\n30-39,6\\n' | groupedstats describe - --json
""",
    "fit": """\
  groupedstats fit lengths.csv                       rank all the laws
  groupedstats fit lengths.csv --law gamma --json
  groupedstats fit lengths.csv --law normal+normal --plot mixture.png
""",
    "book": """\
  groupedstats book my-book && jupyter-book build --all my-book
  groupedstats book handout --lessons --student
""",
}
READING = [field.name for field in fields(Options)]


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {message} (see {self.prog} --help)\n")


def _rows(text: str) -> tuple[int, int] | str:
    match = re.fullmatch(r"(\d+)[-:](\d+)", text)
    return (int(match[1]), int(match[2])) if match else text


def _add_table_options(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE", help="a CSV, TSV or xlsx file, or - for standard input")
    command.add_argument(
        "--json", action="store_true", help="print JSON, with null for what is infinite or unknown"
    )
    command.add_argument("--plot", metavar="OUT.png", help="also draw the table, with the curve or the law")
    command.add_argument("--overwrite", action="store_true", help="let --plot replace an existing file")
    option = command.add_argument_group("reading the file").add_argument
    option("--column", help="the column of counts, by heading or by position from 1")
    option("--classes", help="the column that gives the classes, by heading or by position from 1")
    option("--rows", type=_rows, help="the rows to use: FIRST-LAST, or a text that they have in a cell")
    option(
        "--limits",
        choices=LIMITS,
        help="whether a class's one number is its lower limit, midpoint, upper limit or exact value; "
        "and whether 10-19 is [10, 20), the default, or [9.5, 19.5)",
    )
    option("--cumulative", action=argparse.BooleanOptionalAction, help="the numbers are running totals")
    option("--lower", type=float, help="where an open first class starts, such as 0 for 'Under 5'")
    option("--upper", type=float, help="where an open last class ends")
    option("--raw", action="store_true", help="the column holds raw values, and not counts")
    option("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark, '.' or ','")
    option("--sheet", help="the sheet of a workbook")
    option("--encoding", help="the encoding of a text file")


def parser() -> argparse.ArgumentParser:
    """Return the parser of all the commands."""
    top = _Parser(
        prog="groupedstats",
        description="The statistics of grouped (binned) data.",
        epilog="examples:\n" + "".join(_EXAMPLES.values()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    top.add_argument("--version", action="version", version=f"groupedstats {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        epilog = f"examples:\n{_EXAMPLES[name]}"
        return commands.add_parser(
            name, help=purpose, description=purpose, epilog=epilog, formatter_class=top.formatter_class
        )

    describe = command(
        "describe", "Estimates and bounds for the mean, spread, quantiles and Gini coefficient."
    )
    _add_table_options(describe)
    describe.add_argument("--law", metavar="NAME", help="place the values in their classes by this law")
    describe.add_argument("--mean", type=float, help="the mean, if it is known")
    describe.add_argument(
        "--sample-size",
        type=float,
        metavar="N",
        help="how many really answered, or inf for a census; adds margins of error",
    )
    describe.add_argument(
        "--quantiles",
        nargs="+",
        type=float,
        default=[0.25, 0.5, 0.75],
        metavar="Q",
        help="levels from 0 to 1",
    )

    fit = command("fit", "Fit a law by maximum likelihood and test it, or rank all the laws.")
    _add_table_options(fit)
    fit.add_argument(
        "--law", metavar="NAME", help="one of our laws or SciPy's; join names by + for a mixture"
    )
    fit.add_argument(
        "--truncated", action="store_true", help="values outside the table could not be observed"
    )

    book = command("book", "Write the book's sources to a folder, to build or to open in JupyterLab.")
    book.add_argument("folder", metavar="DIR", help="where to write; no existing file is replaced")
    book.add_argument("--student", action="store_true", help="leave out the solutions")
    book.add_argument("--lessons", action="store_true", help="leave out the papers, and keep the course")
    return top


def as_flags(message: str) -> str:
    """Reword the library's advice, such as rows=(2, 8), for the command line."""
    message = re.sub(r"\brows=\((\d+), (\d+)\)", r"--rows \1-\2", message)
    message = re.sub(r"\b(raw|truncated|cumulative)=True", r"--\1", message)
    message = message.replace("cumulative=False", "--no-cumulative").replace("sample_size=", "--sample-size")
    option = rf"\b({'|'.join(READING)})="
    message = re.sub(rf"{option}(?=[^\s,.])", r"--\1 ", message)  # With a value after it.
    return re.sub(option, r"--\1", message)
