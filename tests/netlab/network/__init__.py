"""The emulated network: its description, its hosts and cables, and its switches."""
