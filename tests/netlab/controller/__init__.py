"""ONOS and Weir, and the ways to drive them."""
