"""What the chapters use to show their work: figures, sliders, questions, tables and claims."""

from .._base.palette import COLOURS
from ._explorer import DrawAgain, Slider, explore
from ._figures import figure, show
from ._guard import book_check, stated
from ._hidden import hidden_solution
from ._outputs import equations, tabulate
from ._paper import Paper
from ._questions import ask
from ._upload import upload_button, uploaded

__all__ = [
    "COLOURS",
    "DrawAgain",
    "Paper",
    "Slider",
    "ask",
    "book_check",
    "equations",
    "explore",
    "figure",
    "hidden_solution",
    "show",
    "stated",
    "tabulate",
    "upload_button",
    "uploaded",
]
