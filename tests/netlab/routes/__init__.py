"""The benchmark of routes on a fat tree."""
