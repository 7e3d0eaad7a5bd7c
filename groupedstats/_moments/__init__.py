"""Moments of grouped data, their corrections, and unbiased powers of the variance."""

from .bivariate import ProductMoments, product_moments
from .placements import PlacementAverages, placement_averages
from .powers import (
    PolynomialEstimate,
    fourth_moment_power,
    variance_polynomial,
    variance_power,
    variance_power_covariance,
)
from .univariate import Moments, moments

__all__ = [
    "Moments",
    "PlacementAverages",
    "PolynomialEstimate",
    "ProductMoments",
    "fourth_moment_power",
    "moments",
    "placement_averages",
    "product_moments",
    "variance_polynomial",
    "variance_power",
    "variance_power_covariance",
]
