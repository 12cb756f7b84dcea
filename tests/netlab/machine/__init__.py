"""What the lab takes from the machine: packages, builds, namespaces and processes."""
