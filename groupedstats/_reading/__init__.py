"""From files, pasted text and other libraries' histograms to tables, and from tables to files."""
