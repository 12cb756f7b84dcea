"""The entry point of tests/bench replay."""

import argparse
import sys
from pathlib import Path

from netlab.errors import LabError
from netlab.machine import packages
from netlab.replay import demands


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="tests/bench replay", description="Replays changing Abilene demands in the lab. Needs root.")
    parser.add_argument("--steps", type=int, choices=range(1, 37), default=5, metavar="N",
                        help="how many sets of demands (default: %(default)s)")
    parser.add_argument("--period", type=int, choices=range(1, 61), default=5, metavar="SECONDS",
                        help="of the records, and Weir's period (default: %(default)s)")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--seed", type=int, default=1, help="draws the demands (default: %(default)s)")
    source.add_argument("--matrices", type=Path, metavar="FILE",
                        help="take them from a file of Yin Zhang's Abilene matrices instead")
    options = parser.parse_args()
    try:
        series = (demands.measured(options.matrices, options.steps) if options.matrices
                  else demands.generated(options.steps, options.seed))
        packages.prepare()
        from netlab.replay import comparison  # It needs the packages that were just installed.
        comparison.run(series, options.period)
    except LabError as error:
        print(f"bench: {error}", file=sys.stderr)
        return 1
    return 0


sys.exit(main())
