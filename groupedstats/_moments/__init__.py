"""Moments of grouped data, their corrections, and unbiased powers of the variance."""

from .placements import PlacementAverages, placement_averages
from .univariate import Moments, moments

__all__ = ["Moments", "PlacementAverages", "moments", "placement_averages"]
