"""Laws, likelihood, mixtures, tests, optimal grouping and the ranking of laws."""
