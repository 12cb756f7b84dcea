"""What the lab needs from the machine: root, and some Debian packages."""

import os
import subprocess

from netlab.errors import LabError
from netlab.machine.paths import CHECKOUT


def prepare(part: str = "lab") -> None:
    """Checks for root, and installs the packages that are missing for a part that tests/install knows."""
    if os.geteuid() != 0:
        raise LabError("the lab needs root, because it creates network namespaces; run it with sudo")
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    if subprocess.call([CHECKOUT / "tests" / "install", part]):
        raise LabError("the packages that the lab needs could not be installed")
