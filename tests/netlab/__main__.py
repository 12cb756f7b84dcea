"""The entry point of tests/lab."""

import signal
import sys

from netlab import arguments
from netlab.errors import LabError
from netlab.machine import packages


def main() -> int:
    options = arguments.parse()
    # A script that starts the lab in the background hands it SIGINT ignored.
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.default_int_handler)
    try:
        packages.prepare()
        from netlab import commands  # It needs the packages that were just installed.
        return commands.run(options)
    except LabError as error:
        print(f"lab: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:
        return 128 + signal.SIGPIPE
    except KeyboardInterrupt:
        print("lab: interrupted", file=sys.stderr)
        return 130


sys.exit(main())
