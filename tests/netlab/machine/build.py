"""Builds the controller and the application when their source has changed."""

import fcntl
import hashlib
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path

from netlab.errors import LabError
from netlab.machine.paths import CHECKOUT, WORK
from netlab.progress import say

_NOT_SOURCE = {"target", "test", "__pycache__"}


def controller() -> Path:
    """The ONOS to run: the one in ONOS_HOME, else the lab's own."""
    if stock := os.environ.get("ONOS_HOME"):
        if not Path(stock, "bin", "onos-service").is_file():
            raise LabError(f"ONOS_HOME is {stock}, which has no bin/onos-service; it must be an unpacked ONOS release")
        return Path(stock).resolve()
    return product("tests/controller", "onos", sources=["tests/controller"], profile="lab")


def application() -> Path:
    """Weir's .oar. The manual's example is built with it, since a Maven run of its own would take far longer."""
    example = "docs/examples/application"
    return product("app/archive", "weir-*.oar", sources=["app", "cli/console", example], beside=example)


def release() -> Path:
    """The folder in which the released commit is built."""
    return Path(_run([str(CHECKOUT / "tests" / "build-release")]).strip())


def product(module: str, pattern: str, sources: list[str], profile: str | None = None, beside: str = "") -> Path:
    """The newest match in a Maven module's target folder, built first if any of the source folders changed."""
    stamp = WORK / f"{module.replace('/', '-')}.built"
    target = CHECKOUT / module / "target"
    WORK.mkdir(exist_ok=True)
    with (WORK / "build.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        fingerprint = _fingerprint(sources)
        if not (any(target.glob(pattern)) and stamp.is_file() and stamp.read_text() == fingerprint):
            _package(module, profile, beside)
            stamp.write_text(fingerprint)
    return max(target.glob(pattern), key=os.path.getmtime)


def _package(module: str, profile: str | None, beside: str) -> None:
    say(f"Building {module}; a first build downloads its dependencies")
    command = ["mvn", "-B", "-q", "-pl", f"{module},{beside}" if beside else module, "-am", "package", "-DskipTests"]
    if profile:
        command.append(f"-P{profile}")
    _run(command)


def _run(command: list[str]) -> str:
    if user := os.environ.get("SUDO_USER"):
        # Root's files in the target folders would break the user's own next build.
        command = ["runuser", "-u", user, "--", *command]
    done = subprocess.run(command, cwd=CHECKOUT, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if done.returncode:
        raise LabError(f"the build failed: {' '.join(command)}\n{done.stdout}{done.stderr}")
    return done.stdout


def _fingerprint(sources: list[str]) -> str:
    digest = hashlib.sha256((CHECKOUT / "pom.xml").read_bytes())
    for file in sorted(_files(sources)):
        digest.update(bytes(file) + file.read_bytes())
    return digest.hexdigest()


def _files(sources: list[str]) -> Iterator[Path]:
    for source in sources:
        for folder, subfolders, names in os.walk(CHECKOUT / source):
            subfolders[:] = set(subfolders) - _NOT_SOURCE
            yield from (Path(folder, name) for name in names)
