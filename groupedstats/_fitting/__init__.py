"""Laws, likelihood, mixtures, tests, optimal grouping and the ranking of laws."""

__all__: list[str] = []
