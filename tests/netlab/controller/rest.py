"""ONOS's REST API."""

import base64
import http.client
import json
import socket
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from netlab.errors import LabError

WEB_PORT = 8181
ADMIN = ("onos", "rocks")
VIEWER = ("guest", "guest")


@dataclass(frozen=True)
class Response:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode(errors="replace")

    def json(self) -> Any:
        return json.loads(self.body) if self.body else None


class Rest:
    """A path that starts with a slash is taken as it is, and any other as under /onos/v1/."""

    def __init__(self, connect: Callable[[int], socket.socket]) -> None:
        self._connect = connect

    def get(self, path: str) -> Any:
        return self._succeed("GET", path, None)

    def post(self, path: str, body: object = None) -> Any:
        return self._succeed("POST", path, body)

    def delete(self, path: str, body: object = None) -> Any:
        return self._succeed("DELETE", path, body)

    def request(self, method: str, path: str, body: object = None, login: tuple[str, str] | None = ADMIN,
                headers: Mapping[str, str] | None = None) -> Response:
        """Returns the answer, whatever its status. Bytes are sent as they are, and any other body as JSON."""
        defaults = {}
        if body is not None:
            defaults["Content-Type"] = "application/octet-stream" if isinstance(body, bytes) else "application/json"
        if login:
            defaults["Authorization"] = "Basic " + base64.b64encode(":".join(login).encode()).decode()
        content = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
        connection = http.client.HTTPConnection("localhost", WEB_PORT)
        try:
            connection.sock = self._connect(WEB_PORT)
            connection.request(method, path if path.startswith("/") else f"/onos/v1/{path}", content,
                               {**defaults, **(headers or {})})
            answer = connection.getresponse()
            return Response(answer.status, answer.headers, answer.read())
        except (OSError, http.client.HTTPException) as cause:
            raise LabError(f"{method} {path}: ONOS does not answer: {cause}") from cause
        finally:
            connection.close()

    def _succeed(self, method: str, path: str, body: object) -> Any:
        answer = self.request(method, path, body)
        # ONOS answers 207 when it refused a part of what was posted.
        if answer.status >= 300 or answer.status == http.HTTPStatus.MULTI_STATUS:
            raise LabError(f"{method} {path}: ONOS answered {answer.status}: {answer.text[:2000]}")
        return answer.json()
