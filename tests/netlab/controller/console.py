"""The ONOS console, over SSH."""

import json
import logging
import os
import re
import select
import shutil
import socket
import sys
import termios
import tty
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import paramiko

from netlab.controller.rest import ADMIN
from netlab.errors import LabError
from netlab.waiting import PATIENCE

_SSH_PORT = 8101
_TERMINAL_CODES = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]|\r")

# Paramiko would print a stack trace for each failure that is also raised here.
logging.getLogger("paramiko").setLevel(logging.CRITICAL)


@dataclass(frozen=True)
class Outcome:
    """A command's exit status, and what it wrote to both of its outputs."""

    status: int
    output: str


class Console:
    """Runs commands over one connection, which is opened again after ONOS restarts."""

    def __init__(self, connect: Callable[[int], socket.socket]) -> None:
        self._connect = connect
        self._transport: paramiko.Transport | None = None

    def __call__(self, command: str) -> str:
        """The output of a command that must succeed."""
        outcome = self.attempt(command)
        if outcome.status:
            raise LabError(f"{command}: {outcome.output.strip()}")
        return outcome.output

    def json(self, command: str) -> Any:
        """Runs a command with -j, and parses its output."""
        name, _, arguments = command.partition(" ")
        output = self(f"{name} -j {arguments}")
        try:
            return json.loads(output)
        except ValueError as cause:
            raise LabError(f"{command} -j did not print JSON: {output[:2000]}") from cause

    def attempt(self, command: str) -> Outcome:
        try:
            with self._session() as channel:
                channel.set_combine_stderr(True)
                channel.exec_command(command)
                output = channel.makefile("rb").read().decode(errors="replace")
                return Outcome(channel.recv_exit_status(), _TERMINAL_CODES.sub("", output))
        except (OSError, EOFError, paramiko.SSHException) as cause:
            self.close()
            raise LabError(f"{command}: the ONOS console does not answer: {cause!r}") from cause

    def shell(self) -> paramiko.Channel:
        """An interactive session, with line editing and completion."""
        try:
            channel = self._session()
            channel.get_pty(os.environ.get("TERM", "xterm"), *shutil.get_terminal_size())
            channel.invoke_shell()
            return channel
        except (OSError, EOFError, paramiko.SSHException) as cause:
            raise LabError(f"the ONOS console does not answer: {cause!r}") from cause

    def interact(self) -> None:
        """Joins the user's terminal to the console until they log out."""
        channel, keyboard = self.shell(), sys.stdin.fileno()
        settings = termios.tcgetattr(keyboard)
        tty.setraw(keyboard)
        try:
            while True:
                if keyboard in select.select([channel.fileno(), keyboard], [], [])[0]:
                    channel.sendall(data := os.read(keyboard, 4096))
                else:
                    sys.stdout.buffer.write(data := channel.recv(65536))
                    sys.stdout.flush()
                if not data:
                    return
        finally:
            termios.tcsetattr(keyboard, termios.TCSADRAIN, settings)

    def close(self) -> None:
        if self._transport:
            self._transport.close()
            self._transport = None

    def _session(self) -> paramiko.Channel:
        if not (self._transport and self._transport.is_authenticated()):
            connection = self._connect(_SSH_PORT)
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
            self._transport = paramiko.Transport(connection)
            self._transport.connect(username=ADMIN[0], password=ADMIN[1])
        channel = self._transport.open_session(timeout=PATIENCE)
        channel.settimeout(PATIENCE)
        return channel
