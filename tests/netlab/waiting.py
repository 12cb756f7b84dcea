"""Waits on conditions."""

import time
from collections.abc import Callable
from typing import TypeVar

from netlab.errors import LabError

T = TypeVar("T")

PATIENCE = 90.0
"""Seconds. Only a failing wait takes this long, so it can afford to suit a slow machine."""


def wait_until(condition: Callable[[], T | None], what: str, timeout: float = PATIENCE, every: float = 0.25) -> T:
    """Returns the condition's first true value. A failed assertion or a LabError in it means "not yet"."""
    def check() -> T:
        value = condition()
        if not value:
            raise AssertionError(f"the condition gave {value!r}")
        return value

    return eventually(check, what, timeout, every)


def eventually(check: Callable[[], T], what: str = "", timeout: float = PATIENCE, every: float = 0.25) -> T:
    """Calls the check until it raises neither an AssertionError nor a LabError, and returns its value."""
    deadline = time.monotonic() + timeout
    while True:
        try:
            return check()
        except (AssertionError, LabError) as failure:
            if time.monotonic() >= deadline:
                raise LabError(f"waited {timeout:g} s for {what or check.__name__}: {failure}") from failure
        time.sleep(every)
