"""Traffic between hosts, and its measurement."""
