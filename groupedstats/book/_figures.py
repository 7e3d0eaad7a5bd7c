"""Figures in the book's style, shown with their alternative text."""

import base64
import io
from functools import cache
from html import escape
from typing import TYPE_CHECKING, Any

from .._base.optional import require
from ._fonts import font_files
from ._markup import publish

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Narrow, so that 10-point text is still 10 pixels high when the figure is shrunk to a phone.
_WIDTH_INCHES = 5.2
_POINTS_PER_INCH = 72
_DPI, _COLOURS = 220, 256
_WHITE, _ALL_BUT_WHITE = 255, 250
_STYLE = {
    "font.size": 11.5,
    "axes.titlesize": 11.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#555555",
    "axes.axisbelow": True,
    "legend.frameon": False,
    "legend.fontsize": 11,
    "legend.handlelength": 1.4,
    "legend.columnspacing": 1.2,
    "xtick.labelsize": 11,
    "ytick.labelsize": 11,
    "mathtext.fontset": "stixsans",
    "lines.linewidth": 1.8,
    "lines.markersize": 5,
}


@cache
def _families() -> list[str]:
    """The page's own typeface, and matplotlib's for the symbols that it lacks."""
    from matplotlib.font_manager import fontManager

    files = font_files("SourceSansPro")
    for path in files:
        fontManager.addfont(path)
    return ["Source Sans Pro", "DejaVu Sans"] if files else ["DejaVu Sans"]


def figure(columns: int = 1, rows: int = 1, *, height: float = 3.3, **options: Any) -> tuple["Figure", Any]:
    """Return a figure as wide as the page, and its axes. `options` go to ``Figure.subplots``.

    The first call sets matplotlib's defaults to the book's style. The figure is not known to pyplot,
    so it appears only through `show` or `explore`.
    """
    require("matplotlib", "Drawing a figure", "book").rcParams.update(_STYLE, **{"font.family": _families()})
    from matplotlib.figure import Figure

    fig = Figure(figsize=(_WIDTH_INCHES, height), layout="constrained", facecolor="white")
    axes = fig.subplots(rows, columns, **options)
    for ax in fig.axes:
        ax.set_title("", wrap=True)
    return fig, axes


def smallest_text(fig: "Figure") -> float:
    """Return the size of a drawn figure's smallest text, as a share of the figure's width."""
    from matplotlib.text import Text

    sizes = [
        float(text.get_fontsize()) for text in fig.findobj(Text) if text.get_visible() and text.get_text()
    ]
    return min(sizes, default=_POINTS_PER_INCH) / (_POINTS_PER_INCH * fig.get_figwidth())


def encode(fig: "Figure", dpi: int, colours: int) -> str:
    """Return the figure as a data URI. A small palette and lossless WebP keep a frame near 12 kB."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    fig.set_dpi(dpi)
    canvas = FigureCanvasAgg(fig)
    canvas.draw()
    image = Image.frombytes("RGBA", canvas.get_width_height(), bytes(canvas.buffer_rgba())).convert("RGB")
    image = image.quantize(colours, Image.Quantize.FASTOCTREE)
    # The octree averages the background with its near neighbours, which would leave it faintly grey.
    palette = image.getpalette() or []
    image.putpalette([_WHITE if level >= _ALL_BUT_WHITE else level for level in palette])
    buffer = io.BytesIO()
    # Without loss, "method" and "quality" set only how hard it tries to compress. A slider cannot wait long.
    image.save(buffer, "WEBP", lossless=True, method=1, quality=40)
    return "data:image/webp;base64," + base64.b64encode(buffer.getvalue()).decode()


def image_html(source: str, alt: str, text_size: float) -> str:
    """Return an image that fills the column. The browser tests read `text_size`, from `smallest_text`."""
    if not alt.strip():
        raise ValueError("a figure needs alt text that says what it shows")
    return (
        f'<img class="gs-figure" style="width:100%;max-width:580px" alt="{escape(alt)}" '
        f'data-text-size="{text_size:.4f}" src="{source}">'
    )


def show(fig: "Figure", alt: str) -> None:
    """Show a figure. `alt` says what it shows, for readers who cannot see it."""
    picture = encode(fig, _DPI, _COLOURS)
    publish({"text/plain": f"<Figure: {alt}>", "text/html": image_html(picture, alt, smallest_text(fig))})
