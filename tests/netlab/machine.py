"""What the lab needs from the machine: root, and some Debian packages."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from netlab.errors import LabError
from netlab.progress import say

CHECKOUT = Path(__file__).resolve().parents[2]
WORK = CHECKOUT / "tests" / "target"

_PACKAGE_OF_PROGRAM = {
    "ethtool": "ethtool",
    "ifconfig": "net-tools",
    "ip": "iproute2",
    "iperf3": "iperf3",
    "java": "default-jdk-headless",
    "javac": "default-jdk-headless",
    "mnexec": "mininet",
    "mvn": "maven",
    "nft": "nftables",
    "nsenter": "util-linux",
    "ovs-vsctl": "openvswitch-switch",
    "ping": "iputils-ping",
    "sysctl": "procps",
}
_PACKAGE_OF_MODULE = {"paramiko": "python3-paramiko", "pytest": "python3-pytest"}
_DEBIAN_MODULES = Path("/usr/lib/python3/dist-packages")


def prepare() -> None:
    """Checks for root, and installs the packages that are missing."""
    if os.geteuid() != 0:
        raise LabError("the lab needs root, because it creates network namespaces; run it with sudo")
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    missing = {package for program, package in _PACKAGE_OF_PROGRAM.items() if not shutil.which(program)}
    missing |= {package for module, package in _PACKAGE_OF_MODULE.items() if not (_DEBIAN_MODULES / module).is_dir()}
    if missing:
        _install(sorted(missing))


def _install(packages: list[str]) -> None:
    names = " ".join(packages)
    if not shutil.which("apt-get"):
        raise LabError(f"there is no apt-get here; install what Debian calls: {names}")
    say(f"Installing {names}")
    for command in (["update"], ["install", "--yes", "--no-install-recommends", *packages]):
        if subprocess.call(["apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300", *command], stdout=sys.stderr,
                           stdin=subprocess.DEVNULL, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"}):
            raise LabError(f"apt-get {command[0]} failed; the lab needs: {names}")
