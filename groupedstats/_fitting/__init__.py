"""Laws, likelihood, mixtures, tests, optimal grouping and the ranking of laws."""

from .estimate import fit, fit_batch
from .grouping import Grouping, equal_grouping, information_kept, optimal_grouping
from .lookup import laws
from .mixtures.estimate import MixtureFit, fit_mixture
from .ranking import RankedLaw, Ranking, rank_laws
from .result import BatchFit, Fit
from .testing.goodness import goodness_of_fit
from .testing.result import FitTest, GoodnessOfFit

__all__ = [
    "BatchFit",
    "Fit",
    "FitTest",
    "GoodnessOfFit",
    "Grouping",
    "MixtureFit",
    "RankedLaw",
    "Ranking",
    "equal_grouping",
    "fit",
    "fit_batch",
    "fit_mixture",
    "goodness_of_fit",
    "information_kept",
    "laws",
    "optimal_grouping",
    "rank_laws",
]
