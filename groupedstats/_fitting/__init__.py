"""Laws, likelihood, mixtures, tests, optimal grouping and the ranking of laws."""

from .estimate import fit, fit_batch
from .lookup import laws
from .result import BatchFit, Fit

__all__ = ["BatchFit", "Fit", "fit", "fit_batch", "laws"]
