"""The process that LibreOffice talks to. It ends when its standard input does, which is when its host does."""

import json
import os
import queue
import sys
import threading
from collections.abc import Callable
from typing import Any, BinaryIO, cast

from xlcalc.core import InputError
from xlcalc.functions.diagnosis import for_cell


class _Link:
    """The pipe to LibreOffice. It is also the host for the buttons: any method of `macros.Host` is passed to the script
    in LibreOffice.
    """

    def __init__(self, incoming: BinaryIO, outgoing: BinaryIO) -> None:
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._outgoing = outgoing
        threading.Thread(target=self._listen, args=(incoming,), daemon=True).start()

    def _listen(self, incoming: BinaryIO) -> None:
        for line in incoming:
            self._lines.put(line)
        os._exit(0)  # even in the middle of a long run

    def _send(self, message: dict[str, Any]) -> None:
        self._outgoing.write(json.dumps(message).encode("ascii") + b"\n")
        self._outgoing.flush()

    def _press(self, action: str) -> str | None:
        try:
            from xlcalc.hosts import macros  # only now, so that a cell's first answer does not wait for it

            macros.press(cast(macros.Host, self), action)
        except Exception as error:
            return f"xlcalc failed ({type(error).__name__}: {error})."
        return None

    def serve(self) -> Any:
        """Do what is requested until an answer comes instead."""
        while True:
            message = json.loads(self._lines.get())
            if "call" in message:
                self._send({"result": for_cell(message["call"], message["arguments"])})
            elif "press" in message:
                self._send({"result": self._press(message["press"])})
            elif "refused" in message:
                raise InputError(
                    "LibreOffice refused ({refused}). Unprotect the sheet, and press again.", refused=message["refused"]
                )
            else:
                return message["answer"]

    def __getattr__(self, method: str) -> Callable[..., Any]:
        def ask(*arguments: Any) -> Any:
            self._send({"ask": method, "arguments": arguments})
            return self.serve()

        return ask


def main() -> None:
    # The pipes move to descriptors of their own. No stray print can then corrupt one, and on Windows no child process
    # or loading library waits on a standard input that a thread is reading.
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    null = os.open(os.devnull, os.O_RDWR)
    os.dup2(null, sys.stdin.fileno())
    os.dup2(null, sys.stdout.fileno())
    _Link(incoming, outgoing).serve()
