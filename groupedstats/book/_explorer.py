"""Sliders over a figure: ipywidgets in a kernel, and ready-drawn frames in the built book."""

import gc
import itertools
import json
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from html import escape
from numbers import Integral
from typing import TYPE_CHECKING, Any

from .._base.optional import require
from ._figures import encode, image_html
from ._markup import publish, publish_widget

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Set by the Sphinx extension, and inherited by the kernels that execute the chapters.
BUILDING = "GROUPEDSTATS_BUILDING"


@dataclass(frozen=True)
class Slider:
    """One control: its label, the values it steps through, and the one it starts at."""

    label: str
    values: Sequence[Any]
    start: Any

    def __post_init__(self) -> None:
        if len(self.values) < 2:
            raise ValueError(f"the slider {self.label!r} needs at least two values")
        if self.start not in self.values:
            raise ValueError(f"the slider {self.label!r} starts at {self.start!r}, not one of its values")

    @property
    def _start_index(self) -> int:
        return list(self.values).index(self.start)

    @property
    def _texts(self) -> list[str]:
        return [
            f"{value:,}"
            if isinstance(value, Integral)
            else f"{value:g}"
            if isinstance(value, float)
            else str(value)
            for value in self.values
        ]


@contextmanager
def _collection_postponed() -> Iterator[None]:
    """Let a figure die young. If it outlives a few collections, freeing it later stalls a slider for 0.3 s."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            # Left to itself the collector would start at once, and might choose to sweep the whole heap.
            gc.collect(0)
            gc.enable()


class _Frames:
    """The picture at each position of the sliders, drawn when first asked for."""

    def __init__(self, draw: Callable[..., "Figure"], sliders: Mapping[str, Slider]) -> None:
        self._draw, self._sliders = draw, sliders
        self._drawn: dict[tuple[int, ...], str] = {}
        self._boxes: list[Any] = []

    def at(self, position: tuple[int, ...]) -> str:
        if position not in self._drawn:
            with _collection_postponed():
                self._drawn[position] = self._render(position)
        return self._drawn[position]

    def _render(self, position: tuple[int, ...]) -> str:
        fig = self._draw(
            **{name: s.values[i] for (name, s), i in zip(self._sliders.items(), position, strict=True)}
        )
        # Every frame takes the layout of the first: the axes hold still, and drawing is twice as fast.
        if self._boxes:
            fig.set_layout_engine("none")
            for ax, box in zip(fig.axes, self._boxes, strict=True):
                ax.set_position(box)
        picture = encode(fig, 125, 64)
        self._boxes = self._boxes or [ax.get_position(original=True) for ax in fig.axes]
        return picture


def _static(frames: _Frames, sliders: Sequence[Slider], alt: str) -> str:
    first = image_html(frames.at(tuple(s._start_index for s in sliders)), alt)
    positions = itertools.product(*(range(len(s.values)) for s in sliders))
    data = json.dumps([frames.at(position) for position in positions])
    controls = "".join(
        f"<label><span>{escape(s.label)}</span>"
        f'<input type="range" min="0" max="{len(s.values) - 1}" value="{s._start_index}" autocomplete="off" '
        f'aria-label="{escape(s.label)}" data-texts="{escape(json.dumps(s._texts))}">'
        f"<output>{escape(s._texts[s._start_index])}</output></label>"
        for s in sliders
    )
    return f'<div class="gs-explorer">{controls}{first}<script type="application/json">{data}</script></div>'


def _live(frames: _Frames, sliders: Sequence[Slider], alt: str) -> Any:
    widgets = require("ipywidgets", "Showing sliders", "book")
    controls = [
        widgets.SelectionSlider(
            options=s._texts,
            index=s._start_index,
            description=s.label,
            style={"description_width": "14em"},
            layout={"width": "min(100%, 620px)"},
        )
        for s in sliders
    ]
    picture = widgets.HTML()

    def redraw(_: object = None) -> None:
        try:
            picture.value = image_html(frames.at(tuple(control.index for control in controls)), alt)
        except Exception as error:
            # JupyterLab would only log the error, and leave the old picture under the new values.
            picture.value = f"<pre>{escape(f'{type(error).__name__}: {error}')}</pre>"
            raise

    redraw()
    for control in controls:
        control.observe(redraw, "index")
    return widgets.VBox([*controls, picture], _dom_classes=["gs-explorer"])


def explore(draw: Callable[..., "Figure"], alt: str, **sliders: Slider) -> None:
    """Show the figure that `draw` returns, under one slider for each of its keyword arguments.

    The built book holds a frame for every combination of values, so keep their product to a few dozen.
    `draw` should fix its axis limits and seed its own random numbers.
    """
    if not sliders:
        raise ValueError("explore needs at least one slider")
    frames, controls = _Frames(draw, sliders), list(sliders.values())
    text = f"<Sliders for {', '.join(s.label for s in controls)}: {alt}>"
    if os.environ.get(BUILDING):
        publish({"text/plain": text, "text/html": _static(frames, controls, alt)})
    else:
        publish_widget(_live(frames, controls, alt), text)
