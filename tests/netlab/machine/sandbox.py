"""A lab's network, mount and PID namespaces, and the ways into them."""

import contextlib
import ctypes
import fcntl
import os
import select
import shutil
import signal
import socket
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from netlab.errors import LabError
from netlab.machine.paths import CHECKOUT
from netlab.network.layout import Layout
from netlab.waiting import PATIENCE

_CLONE_NEWNET = 0x40000000
_LIBC = ctypes.CDLL(None, use_errno=True)


class Sandbox:
    """The namespaces of the lab whose files are in a folder. They last as long as their keeper process."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.scratch = folder / "run"
        self._keeper: subprocess.Popen[str] | None = None

    def exists(self) -> bool:
        """The keeper holds a lock, so a crash or a reboot leaves no stale claim behind."""
        with contextlib.suppress(FileNotFoundError), (self.folder / "lock").open() as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_SH | fcntl.LOCK_NB)
            except BlockingIOError:
                return True
        return False

    def create(self, layout: Layout, nodes: int, listener: socket.socket) -> None:
        """Starts the keeper, which builds the network and forwards the listener's connections to ONOS."""
        with (self.folder / "lock").open("w") as lock, (self.folder / "keeper.log").open("w") as log:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self._keeper = subprocess.Popen(
                ["unshare", "--net", "--mount", "--pid", "--mount-proc", "--kill-child", sys.executable, "-B", "-m",
                 "netlab.machine.keeper", str(listener.fileno()), str(self.scratch), str(nodes)],
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, text=True, start_new_session=True,
                pass_fds=(listener.fileno(), lock.fileno()), env=os.environ | {"PYTHONPATH": str(CHECKOUT / "tests")})
        self._tell_keeper(layout.to_json())
        assert self._keeper.stdout
        answer = self._keeper.stdout.readline().strip()
        if answer != "ready":
            raise LabError(answer or f"the network could not be built:\n{Path(log.name).read_text()}")
        unshare = self._keeper.pid
        (self.folder / "pid").write_text(Path(f"/proc/{unshare}/task/{unshare}/children").read_text())

    def outlive_this_process(self) -> None:
        self._tell_keeper("stay")

    def destroy(self) -> None:
        """Ends every process of the lab, in whatever state it is, and leaves only its logs."""
        with contextlib.suppress(LabError, ProcessLookupError):
            keeper = os.pidfd_open(self._pid())
            signal.pidfd_send_signal(keeper, signal.SIGKILL)
            select.select([keeper], [], [], PATIENCE)
            os.close(keeper)
        if self._keeper:
            self._keeper.kill()
            self._keeper.communicate()
            self._keeper = None
        with contextlib.suppress(FileNotFoundError), (self.folder / "lock").open() as lock:
            fcntl.flock(lock, fcntl.LOCK_SH)
        (self.folder / "pid").unlink(missing_ok=True)
        shutil.rmtree(self.scratch, ignore_errors=True)

    def command(self, arguments: Sequence[str], namespace: str | None = None) -> list[str]:
        """The command line that runs a program beside the switches, or in a host's or ONOS node's namespace."""
        # nsenter must outlast a Ctrl-C, to collect its child: an uncollected one keeps the namespaces alive.
        return ["env", "--ignore-signal=INT,TERM",
                "nsenter", f"--target={self._pid()}", "--net", "--mount", "--pid",
                "env", "--default-signal=INT,TERM", f"--chdir={os.getcwd()}",
                *(["ip", "netns", "exec", namespace] if namespace else []), *arguments]

    def run(self, arguments: Sequence[str], namespace: str | None = None, stdin: str = "") -> str:
        """Runs a program that must succeed, and returns its output."""
        done = subprocess.run(self.command(arguments, namespace), input=stdin, text=True, capture_output=True)
        if done.returncode:
            raise LabError(f"{' '.join(arguments)} failed with status {done.returncode}: "
                           f"{(done.stdout + done.stderr).strip()}")
        return done.stdout

    def start_daemon(self, name: str, arguments: Sequence[str], namespace: str | None = None) -> None:
        """Starts a program in a process group of its own, with its output in NAME.log."""
        script = 'echo $$ > "/run/$1.pid"; exec >> "$2" 2>&1 < /dev/null; shift 2; exec "$@"'
        self.run(["setsid", "--fork", "sh", "-c", script, "sh", name, str(self.folder / f"{name}.log"), *arguments],
                 namespace)

    def signal_daemon(self, name: str, number: int) -> bool:
        """Signals a daemon's process group, and tells whether there was one."""
        script = 'kill -n "$1" -- "-$(cat "/run/$2.pid")"'
        return subprocess.call(self.command(["bash", "-c", script, "bash", str(int(number)), name]),
                               stderr=subprocess.DEVNULL) == 0

    def connect(self, address: str, port: int) -> socket.socket:
        """Opens a TCP connection from inside the lab."""
        def connect_inside() -> socket.socket:
            with open(f"/proc/{self._pid()}/ns/net") as namespace:
                if _LIBC.setns(namespace.fileno(), _CLONE_NEWNET):
                    raise OSError(ctypes.get_errno(), "cannot enter the lab's network")
            return socket.create_connection((address, port), timeout=PATIENCE)

        # Entering a namespace moves the calling thread, so a short-lived one does it.
        with ThreadPoolExecutor(1) as thread:
            return thread.submit(connect_inside).result()

    def _pid(self) -> int:
        if not (self.exists() and (self.folder / "pid").is_file()):
            raise LabError("the lab is not running; start it with: tests/lab up")
        return int((self.folder / "pid").read_text())

    def _tell_keeper(self, line: str) -> None:
        assert self._keeper and self._keeper.stdin
        print(line, file=self._keeper.stdin, flush=True)
