"""Moments of grouped data, their corrections, and unbiased powers of the variance."""
