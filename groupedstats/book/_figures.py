"""Figures in the book's style, shown with their alternative text."""

import base64
import io
from html import escape
from typing import TYPE_CHECKING, Any

from .._base.optional import require
from ._markup import publish

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_WIDTH_INCHES = 7.2
_STYLE = {
    "font.size": 10.5,
    "axes.titlesize": 11,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#555555",
    "axes.axisbelow": True,
    "legend.frameon": False,
    "legend.fontsize": 9.5,
    "lines.linewidth": 1.8,
    "lines.markersize": 5,
}


def figure(columns: int = 1, rows: int = 1, *, height: float = 3.3, **options: Any) -> tuple["Figure", Any]:
    """Return a figure as wide as the page, and its axes. `options` go to ``Figure.subplots``.

    The first call sets matplotlib's defaults to the book's style. The figure is not known to pyplot,
    so it appears only through `show` or `explore`.
    """
    require("matplotlib", "Drawing a figure", "book").rcParams.update(_STYLE)
    from matplotlib.figure import Figure

    fig = Figure(figsize=(_WIDTH_INCHES, height), layout="constrained", facecolor="white")
    return fig, fig.subplots(rows, columns, **options)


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
    image.putpalette([255 if level > 249 else level for level in palette])
    buffer = io.BytesIO()
    image.save(buffer, "WEBP", lossless=True, method=1, quality=40)
    return "data:image/webp;base64," + base64.b64encode(buffer.getvalue()).decode()


def image_html(source: str, alt: str) -> str:
    """Return an image that fills the column."""
    if not alt.strip():
        raise ValueError("a figure needs alt text that says what it shows")
    return f'<img class="gs-figure" style="width:100%;max-width:760px" alt="{escape(alt)}" src="{source}">'


def show(fig: "Figure", alt: str) -> None:
    """Show a figure. `alt` says what it shows, for readers who cannot see it."""
    publish({"text/plain": f"<Figure: {alt}>", "text/html": image_html(encode(fig, 180, 256), alt)})
