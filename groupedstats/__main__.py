"""Lets ``python -m groupedstats`` stand for the command."""

from ._cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
