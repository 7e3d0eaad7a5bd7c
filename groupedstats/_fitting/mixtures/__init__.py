"""Mixtures of laws, with positive weights or with one component subtracted."""
