"""The book's typefaces, which come from packages, under the Open Font Licence."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGES = {"SourceSerifPro": "font_source_serif_pro", "SourceSansPro": "font_source_sans_pro"}
_STYLES = ("Regular", "It", "Semibold", "SemiboldIt", "Bold")


def font_files(family: str) -> list[Path]:
    """Return the files of a family. There are none without its package, and then a system font stands in."""
    package = find_spec(_PACKAGES[family])
    if package is None or package.origin is None:
        return []
    return [Path(package.origin).with_name("files") / f"{family}-{style}.ttf" for style in _STYLES]
