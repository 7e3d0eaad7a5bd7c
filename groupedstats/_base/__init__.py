"""What every layer uses: errors, the display of results, and optional imports."""
