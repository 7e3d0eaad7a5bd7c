"""Sliders over a figure: ipywidgets in a kernel, and ready-drawn frames in the built book."""

import gc
import itertools
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from html import escape
from numbers import Integral
from typing import TYPE_CHECKING, Any

from .._base.optional import require
from ._figures import encode, image_html, smallest_text
from ._markup import publish, publish_widget
from ._modes import building
from ._names import with_present_names

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# A page may hold hundreds of frames, so they are coarser than its still figures.
_FRAME_DPI, _FRAME_COLOURS = 180, 64


def _text(value: Any) -> str:
    if isinstance(value, Integral | float):
        return format(value, "g" if isinstance(value, float) else ",").replace("-", "−")
    return str(value)


@dataclass(frozen=True)
class Slider:
    """One control: its label, the values it steps through, and the one it starts at.

    Values that are all words are categories, and get a button each in place of a track.
    """

    label: str
    values: Sequence[Any]
    start: Any

    def __post_init__(self) -> None:
        if len(self.values) < 2:
            raise ValueError(f"the slider {self.label!r} needs at least two values")
        if self.start not in self.values:
            raise ValueError(f"the slider {self.label!r} starts at {self.start!r}, not one of its values")


@dataclass(frozen=True)
class DrawAgain:
    """A button for a fresh random sample. It passes `draw` a seed: `first`, and one more at each press.

    In a kernel the samples never repeat. The built book holds `samples` of them, and goes round.
    """

    first: int = 0
    samples: int = 4

    def __post_init__(self) -> None:
        if self.samples < 2:
            raise ValueError(f"drawing again needs at least two samples, not {self.samples}")


Control = Slider | DrawAgain
_AGAIN = "Draw again"


def _has_categories(slider: Slider) -> bool:
    return all(isinstance(value, str) and value[:1].isalpha() for value in slider.values)


def _value(control: Control, index: int) -> Any:
    return control.values[index] if isinstance(control, Slider) else control.first + index


def _start(control: Control) -> int:
    return list(control.values).index(control.start) if isinstance(control, Slider) else 0


def _stops(control: Control) -> int:
    """How many positions a control has in the built book."""
    return len(control.values) if isinstance(control, Slider) else control.samples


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
    """The picture at each position of the controls, drawn when first asked for."""

    def __init__(self, draw: Callable[..., "Figure"], controls: Mapping[str, Control], alt: str) -> None:
        self._draw, self._controls, self._alt = draw, controls, alt
        self._drawn: dict[tuple[int, ...], str] = {}
        self._boxes: list[Any] = []
        self._text_size = 0.0

    def at(self, position: tuple[int, ...]) -> str:
        if position not in self._drawn:
            with _collection_postponed():
                self._drawn[position] = self._render(position)
        return self._drawn[position]

    def html_at(self, position: tuple[int, ...]) -> str:
        picture = self.at(position)
        return image_html(picture, self._alt, self._text_size)

    def _render(self, position: tuple[int, ...]) -> str:
        settings = zip(self._controls.items(), position, strict=True)
        fig = self._draw(**{name: _value(control, index) for (name, control), index in settings})
        # Every frame takes the layout of the first: the axes hold still, and drawing is twice as fast.
        if self._boxes:
            fig.set_layout_engine("none")
            for ax, box in zip(fig.axes, self._boxes, strict=True):
                ax.set_position(box)
        picture = encode(fig, _FRAME_DPI, _FRAME_COLOURS)
        if not self._boxes:
            self._boxes = [ax.get_position(original=True) for ax in fig.axes]
            self._text_size = smallest_text(fig)
        return picture


def _control_html(control: Control) -> str:
    if isinstance(control, DrawAgain):
        return (
            f'<p class="gs-again"><button type="button" value="0" data-stops="{control.samples}">{_AGAIN}</button> '
            f"<span>Sample <b>1</b> of the {control.samples} that this page holds</span></p>"
        )
    label, texts, start = escape(control.label), list(map(_text, control.values)), _start(control)
    if _has_categories(control):
        buttons = "".join(
            f'<button type="button" aria-pressed="{json.dumps(i == start)}">{escape(text)}</button>'
            for i, text in enumerate(texts)
        )
        return (
            f'<div class="gs-choices" role="group" aria-label="{label}" data-stops="{len(texts)}">'
            f"<span>{label}</span><div>{buttons}</div></div>"
        )
    return (
        f"<label><span>{label}</span>"
        f'<input type="range" min="0" max="{len(texts) - 1}" value="{start}" autocomplete="off" '
        f'aria-label="{label}" data-stops="{len(texts)}" data-texts="{escape(json.dumps(texts))}">'
        f"<output>{escape(texts[start])}</output></label>"
    )


def _static(frames: _Frames, controls: Sequence[Control]) -> str:
    first = frames.html_at(tuple(map(_start, controls)))
    positions = itertools.product(*(range(_stops(control)) for control in controls))
    pictures = json.dumps([frames.at(position) for position in positions])
    return (
        f'<div class="gs-explorer">{"".join(map(_control_html, controls))}{first}'
        f'<script type="application/json" class="gs-frames">{pictures}</script></div>'
    )


def _live(frames: _Frames, controls: Sequence[Control]) -> Any:
    widgets = require("ipywidgets", "Showing sliders", "book")
    position = [_start(control) for control in controls]
    picture = widgets.HTML(frames.html_at(tuple(position)))

    def move(which: int, index: int) -> None:
        position[which] = index
        try:
            picture.value = frames.html_at(tuple(position))
        except Exception as error:
            # JupyterLab would only log the error, and leave the old picture under the new values.
            picture.value = f"<pre>{escape(f'{type(error).__name__}: {error}')}</pre>"
            raise

    def widget(which: int, control: Control) -> Any:
        if isinstance(control, DrawAgain):
            button = widgets.Button(description=_AGAIN)
            button.on_click(lambda _: move(which, position[which] + 1))
            return button
        has_buttons = _has_categories(control)
        kind = widgets.ToggleButtons if has_buttons else widgets.SelectionSlider
        slider = kind(
            options=list(map(_text, control.values)),
            index=_start(control),
            description=control.label,
            style={"button_width": "auto"} if has_buttons else {"description_width": "14em"},
            layout={"width": "min(100%, 620px)"},
        )
        slider.observe(lambda change: move(which, change.new), "index")
        return slider

    rows = [widget(which, control) for which, control in enumerate(controls)]
    return widgets.VBox([*rows, picture], _dom_classes=["gs-explorer"])


def explore(draw: Callable[..., "Figure"], alt: str, **sliders: Slider | DrawAgain) -> None:
    """Show the figure that `draw` returns, under a slider or a button for each of its keyword arguments.

    The built book draws a frame for every combination of values, so keep their product near a hundred.
    `draw` should fix its axis limits, and seed its random numbers with what a `DrawAgain` passes it.
    It keeps the notebook's names as they are now, so a later cell may use them for something else.
    """
    if not sliders:
        raise ValueError("explore needs at least one slider")
    frames, controls = _Frames(with_present_names(draw), sliders, alt), list(sliders.values())
    labels = [control.label if isinstance(control, Slider) else _AGAIN.lower() for control in controls]
    text = f"<Sliders for {', '.join(labels)}: {alt}>"
    if building():
        publish({"text/plain": text, "text/html": _static(frames, controls)})
    else:
        starts = [f"{item.label}: {_text(item.start)}" for item in controls if isinstance(item, Slider)]
        caption = f"Run the cells to change this figure{' (' + '; '.join(starts) + ')' if starts else ''}."
        picture = frames.html_at(tuple(map(_start, controls)))
        publish_widget(_live(frames, controls), text, caption, picture)
