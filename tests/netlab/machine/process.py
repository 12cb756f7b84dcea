"""A program that runs in the background of a lab."""

import contextlib
import os
import signal
import subprocess
import threading

from netlab.waiting import PATIENCE


class Process:
    """Collects the program's lines of output as they come."""

    def __init__(self, command: list[str]) -> None:
        self.lines: list[str] = []
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                         stderr=subprocess.STDOUT, text=True, errors="replace", start_new_session=True)
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    @property
    def output(self) -> str:
        return "".join(self.lines)

    def is_running(self) -> bool:
        return self._process.poll() is None

    def send(self, line: str) -> None:
        print(line, file=self._process.stdin, flush=True)

    def stop(self, number: int = signal.SIGTERM) -> None:
        """Sends SIGTERM or SIGINT, and waits for the end; a program that ignores it is killed."""
        for attempt in (number, signal.SIGKILL):
            with contextlib.suppress(ProcessLookupError, subprocess.TimeoutExpired):
                if self.is_running():
                    os.killpg(self._process.pid, attempt)
                self._process.wait(10)
        self._reader.join(PATIENCE)

    def _read(self) -> None:
        assert self._process.stdout
        for line in self._process.stdout:
            self.lines.append(line)


def urgent(arguments: list[str]) -> list[str]:
    """The command line at a high priority, for programs whose delays would show as lost packets."""
    # Where the kernel schedules by session, only the session's priority counts.
    return ["sh", "-c", 'echo -15 2>&- > /proc/self/autogroup; exec nice -n -15 "$@"', "sh", *arguments]
