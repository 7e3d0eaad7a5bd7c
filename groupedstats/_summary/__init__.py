"""Summaries of any table: what it guarantees, and what the best-suited method estimates."""
