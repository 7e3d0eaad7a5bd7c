"""Running a command, and turning whatever goes wrong into one line."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

import groupedstats as gs

from .._base.display import format_class, format_number, plural
from .._base.optional import require
from .._plots.curve import plot_curve, plot_margins
from .._reading.one_way import Reading, read
from .._reading.options import Options
from ..book._sources import write_book
from . import records
from .arguments import READING, as_flags, parser

Outcome = tuple[str, records.Record, gs.Fit | gs.Description]


def _describe(table: gs.FrequencyTable, args: argparse.Namespace) -> Outcome:
    # With a fixed seed, a command prints the same each time.
    summary = gs.describe(
        table, args.quantiles, law=args.law, mean=args.mean, sample_size=args.sample_size, rng=0
    )
    return repr(summary), records.of_description(summary), summary


def _fit(table: gs.FrequencyTable, args: argparse.Namespace) -> Outcome:
    if args.law is None:
        ranking = gs.rank_laws(
            table, truncated=args.truncated, progress=None if sys.stderr.isatty() else False
        )
        text, record, fit = repr(ranking), records.of_ranking(ranking), ranking[0].fit
    else:
        laws = [name.strip() for name in args.law.split("+")]
        if len(laws) > 1:
            fit = gs.fit_mixture(table, laws, truncated=args.truncated)
        else:
            fit = gs.fit(table, args.law, truncated=args.truncated)
        tests = gs.goodness_of_fit(table, fit, pool=True)
        text, record = f"{fit!r}\n\n{tests!r}", records.of_fit(fit, tests)
    record["notes"] = [*record["notes"], *table.notes]
    return "\n".join([text, *table.notes]), record, fit


def _plot(table: gs.FrequencyTable, result: gs.Fit | gs.Description, path: str) -> None:
    figure = require("matplotlib.figure", "--plot", "plot").Figure(figsize=(7, 4), layout="constrained")
    ax, model = figure.subplots(), result if isinstance(result, gs.Fit) else result._model
    if isinstance(model, gs.Fit):
        gs.plot_fit(table, model, ax)
    elif model is None:
        gs.plot_table(table, ax)
    else:
        plot_curve(table, model, ax)
    if isinstance(result, gs.Description):
        plot_margins(result, ax)
    figure.savefig(path, dpi=150, format=Path(path).suffix[1:] or "png")


def _headline(reading: Reading) -> str:
    """Say what was read, with whatever was assumed on the way."""
    table = reading.table
    if reading.is_raw:
        low, high = map(format_number, table.values[[0, -1]])
        what = f"{table.values.size:,} raw values from {low} to {high}"
    else:
        classes = plural(table.counts.size, "class")
        what = f"{classes} covering {format_class(*table.edges[[0, -1]])}, total {format_number(table.total)}"
    return " ".join([f"Read {table.label or 'a table'}: {what}, in {reading.column}.", *reading.assumptions])


def _run(args: argparse.Namespace) -> str:
    if args.command == "book":
        folder = Path(args.folder)
        written = write_book(folder, student=args.student, lessons=args.lessons)
        return (
            f"Wrote {written} files to {folder}.\n"
            f"Build the book:    jupyter-book build --all {folder}\n"
            f"Open the chapters: jupyter lab {folder / 'chapters'}\n"
            "Both need groupedstats installed with its 'book' extra."
        )
    if args.plot and os.path.lexists(args.plot) and not args.overwrite:
        raise FileExistsError(f"{args.plot} exists; give --overwrite to replace it")
    source = sys.stdin.buffer if args.file == "-" else Path(args.file)
    reading = read(source, Options(**{name: getattr(args, name) for name in READING}))
    table, headline = reading.table, as_flags(_headline(reading))
    if not args.json:
        table = gs.FrequencyTable(
            table.edges, table.counts, table.values, label=table.label, notes=reading.stored_notes
        )
    text, record, model = (_describe if args.command == "describe" else _fit)(table, args)
    if args.plot:
        _plot(table, model, args.plot)
    if args.json:
        return records.dumps(
            {"read": headline, **record, "notes": [as_flags(note) for note in record["notes"]]}
        )
    return f"{headline}\n{as_flags(text)}"


def _complain(kind: str, message: object) -> None:
    print(f"groupedstats: {kind}: {as_flags(' '.join(str(message).split()))}", file=sys.stderr)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    args = parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A label may hold letters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="replace")
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", gs.GroupingWarning)
            output = _run(args)
        for message in dict.fromkeys(str(warning.message) for warning in caught):
            _complain("warning", message)
        print(output, flush=True)
    except BrokenPipeError:
        # The reader of the pipe has had enough. Python would report it again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (ValueError, ArithmeticError, OSError, ModuleNotFoundError) as error:
        if isinstance(error, OSError) and error.filename:
            _complain("error", f"{error.filename}: {error.strerror}")
        else:
            _complain("error", error)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
