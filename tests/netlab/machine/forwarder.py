"""Carries connections from the machine's loopback to ONOS's web port inside the lab."""

import contextlib
import socket
import threading
from typing import NoReturn


def serve(listener: socket.socket, targets: list[tuple[str, int]]) -> NoReturn:
    """Joins each connection to the first target that answers."""
    while True:
        client, _ = listener.accept()
        threading.Thread(target=_join, args=(client, targets), daemon=True).start()


def _join(client: socket.socket, targets: list[tuple[str, int]]) -> None:
    with client:
        for target in targets:
            with contextlib.suppress(OSError), socket.create_connection(target) as server:
                answers = threading.Thread(target=_copy, args=(server, client), daemon=True)
                answers.start()
                _copy(client, server)
                answers.join()
                return


def _copy(source: socket.socket, sink: socket.socket) -> None:
    with contextlib.suppress(OSError):
        while data := source.recv(65536):
            sink.sendall(data)
    with contextlib.suppress(OSError):
        sink.shutdown(socket.SHUT_WR)
