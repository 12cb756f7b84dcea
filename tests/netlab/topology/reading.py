"""Reads a topology in a process that can neither start a network nor change the machine."""

import codecs
import json
import os
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

from netlab.errors import LabError
from netlab.machine.paths import CHECKOUT
from netlab.network.layout import Layout
from netlab.spec import Spec
from netlab.waiting import PATIENCE

# Namespaces that end with the reader, and of root's powers only that of reading files.
_CONFINED = ("unshare --net --mount --pid --ipc --uts --mount-proc --kill-child "
             "setpriv --reuid=65534 --regid=65534 --clear-groups --no-new-privs --pdeathsig=keep "
             "--inh-caps=-all,+dac_read_search --ambient-caps=+dac_read_search").split()


def read(spec: Spec) -> Layout:
    request = {"spec": asdict(spec), "text": _text_of(spec.custom) if spec.custom else ""}
    try:
        done = subprocess.run([*_CONFINED, sys.executable, "-B", "-P", "-m", "netlab.topology"],
                              input=json.dumps(request), text=True, errors="replace", capture_output=True,
                              timeout=PATIENCE, env=os.environ | {"PYTHONPATH": str(CHECKOUT / "tests")})
    except subprocess.TimeoutExpired as cause:
        raise LabError(f"{spec.network}: reading it took more than {PATIENCE:g} s") from cause
    if done.returncode or not done.stdout:
        raise LabError(done.stdout.strip() or f"{spec.network} could not be read: {done.stderr.strip()[-2000:]}")
    return Layout.from_json(done.stdout)


def _text_of(file: str) -> str:
    try:
        content = Path(file).read_bytes()
    except OSError as cause:
        raise LabError(f"{file}: {cause.strerror}") from cause
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    if "\0" in text or not text.strip():
        raise LabError(f"{file}: it is {'not text' if text.strip() else 'empty'}")
    return text.replace("\r\n", "\n").replace("\r", "\n")
