"""Validated, immutable frequency tables, and the grouping of raw values into them."""
