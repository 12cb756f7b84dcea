"""Reads what --topo and --custom name into a Layout."""
