"""What the chapters use to show their work: figures, sliders, tables and claims."""

from .._base.palette import COLOURS
from ._claims import Paper
from ._explorer import Slider, explore
from ._figures import figure, show
from ._outputs import equations, stated, tabulate

__all__ = ["COLOURS", "Paper", "Slider", "equations", "explore", "figure", "show", "stated", "tabulate"]
