"""One colour for each method, through the whole book, from the colour-blind palette of Okabe and Ito."""

from types import MappingProxyType

COLOURS = MappingProxyType(
    {
        "table": "#C4CBD3",
        "truth": "#111111",
        "midpoints": "#E69F00",
        "sheppard": "#0072B2",
        "savit": "#009E73",
        "likelihood": "#D55E00",
        "wrong law": "#CC79A7",
        "unbiased": "#56B4E9",
        "neutral": "#6B7280",
    }
)
