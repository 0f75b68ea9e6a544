"""Drive a real LibreOffice from a test."""

import json
import os
import shutil
import signal
import subprocess
import threading
from functools import cache
from pathlib import Path

import pytest

from xlcalc.hosts.libreoffice import install

XLSX, XLSM = "Calc MS Excel 2007 XML", "Calc MS Excel 2007 VBA XML"


@cache
def uno_python():
    beside = install.program() and install.program().resolve().parent
    for python in filter(None, (beside and shutil.which("python", path=beside), "/usr/bin/python3")):
        if (
            Path(python).exists()
            and subprocess.run([python, "-E", "-c", "import uno"], capture_output=True).returncode == 0
        ):
            return python
    return None


def require_office():
    if not (install.program() and uno_python()):
        reason = "LibreOffice Calc with its Python bindings is not installed"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


class Office:
    """Its methods are those of `office_driver.Session`."""

    def __init__(self, profile):
        # LibreOffice's own Python breaks when the first python3 on the PATH belongs to a virtual environment.
        environment = os.environ | {"PATH": os.defpath}
        command = [
            uno_python(),
            "-E",
            str(Path(__file__).with_name("office_driver.py")),
            str(install.program()),
            str(profile),
        ]
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, start_new_session=True, env=environment
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate(timeout=90)

    def _kill(self):
        os.killpg(self.process.pid, signal.SIGKILL) if hasattr(os, "killpg") else self.process.kill()

    def __getattr__(self, method):
        def call(*arguments):
            watchdog = threading.Timer(240, self._kill)  # a dialog that nobody sees would wait for ever
            watchdog.start()
            try:
                print(json.dumps([method, arguments], default=str), file=self.process.stdin, flush=True)
                reply = json.loads(self.process.stdout.readline())
            finally:
                watchdog.cancel()
            assert "error" not in reply, reply["error"]
            return reply["result"]

        return call

    def value(self, where):
        return self.get(where)[0][0]
