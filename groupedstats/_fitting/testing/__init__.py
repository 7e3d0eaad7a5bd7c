"""The six tests of fit: their statistics, their p-values, and the bootstrap."""
