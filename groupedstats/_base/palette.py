"""One colour for each method, through the whole book.

Most are Okabe and Ito's. Their vermilion is hard to tell from their orange, so a purple and a dark red join them.
"""

from types import MappingProxyType

COLOURS = MappingProxyType(
    {
        "table": "#C4CBD3",
        "truth": "#111111",
        "midpoints": "#E69F00",
        "sheppard": "#0072B2",
        "savit": "#009E73",
        "likelihood": "#5B21A8",
        "curve": "#A8322D",
        "wrong law": "#CC79A7",
        "unbiased": "#56B4E9",
        "neutral": "#6B7280",
    }
)
