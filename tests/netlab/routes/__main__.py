"""The entry point of tests/bench routes."""

import argparse
import sys

from netlab.errors import LabError
from netlab.machine import packages


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="tests/bench routes", description="Sends a permutation of flows through a fat tree. Needs root.")
    parser.add_argument("--seed", type=int, default=1, help="draws the permutation (default: %(default)s)")
    seed = parser.parse_args().seed
    try:
        packages.prepare()
        from netlab.routes import permutation  # It needs the packages that were just installed.
        permutation.run(seed)
    except LabError as error:
        print(f"bench: {error}", file=sys.stderr)
        return 1
    return 0


sys.exit(main())
