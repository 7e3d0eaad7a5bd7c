"""Write a different problem sheet for each student, and the key to them all.

Usage: python chapters/make_sheets.py FOLDER    (--help lists the options)
"""

if __name__ == "__main__":
    # Python finds the package beside this file only when the file is run as a script.
    from sheets.command import main

    raise SystemExit(main())
