"""The script that runs inside LibreOffice, with a real worker and a stand-in for the document."""

import runpy
import sys
import threading
import types
from pathlib import Path

import pytest
from pytest import approx

from xlcalc.hosts.libreoffice import install


@pytest.fixture
def bridge(monkeypatch):
    monkeypatch.setitem(sys.modules, "uno", types.ModuleType("uno"))
    names = runpy.run_path(str(Path(install.__file__).with_name("bridge.py")))["press"].__globals__
    names["COMMAND"] = install.worker_command()
    yield names
    for worker in names["_workers"]:
        worker.communicate(timeout=30)


def during_a_press(bridge, work):
    """What `work` gives on another thread, which the button waits for, and the messages shown."""
    found, told = [], []

    class Document:
        def __init__(self, title):
            self.title = title

        def __getattr__(self, method):
            def asked(*arguments):
                if method == "tell":
                    told.append((self.title, *arguments))
                elif self.title == "first" and not found:
                    other = threading.Thread(target=lambda: found.append(work()), daemon=True)
                    other.start()
                    other.join(20)
                    found.append("resumed")

            return asked

    bridge["_Document"] = Document
    bridge["press"]("selftest", "first")
    return found, told


def test_a_cell_is_answered_while_a_button_waits_for_its_thread(bridge):
    """LibreOffice repaints on its main thread while a button that a script pressed shows progress."""
    found, _ = during_a_press(bridge, lambda: bridge["call"]("CRANK_SIGMA2_ANGLE", [12000, 20000, 44, 26, 80, 20]))
    assert found == [approx(74.125), "resumed"]


def test_a_second_button_on_another_thread_is_refused(bridge):
    found, told = during_a_press(bridge, lambda: bridge["press"]("selftest", "second"))
    assert found == [None, "resumed"]
    assert ("second", "Another button is still at work. Press again when it has finished.") in told
