"""Files and other libraries' histograms as tables. `one_way.read` runs the steps, so begin there."""
