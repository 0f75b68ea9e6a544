"""The pytest plugin of a trial. It works in the copy of the project, and keeps its notes in files there.

Without the file of chosen tests, it surveys which lines each test runs and how long it takes. With that file, it runs
those tests in that order, and notes the first failure.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter
from typing import Any

import coverage
import pytest

CHOSEN, FAILURE, SECONDS, LINES = "chosen.json", "failure.json", "seconds.json", "lines.coverage"


class Survey:
    def __init__(self) -> None:
        self.seconds: dict[str, float] = {}
        self.lines = coverage.Coverage(LINES, include="xlcalc/*", config_file=False)
        self.lines.set_option("run:relative_files", True)
        self.lines.start()

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Iterator[None]:
        self.lines.switch_context(item.nodeid)
        start = perf_counter()
        yield
        self.seconds[item.nodeid] = perf_counter() - start

    def pytest_sessionfinish(self) -> None:
        self.lines.stop()
        self.lines.save()
        Path(SECONDS).write_text(json.dumps(self.seconds), "utf-8")


class Trial:
    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        by_id = {item.nodeid: item for item in items}
        items[:] = [by_id[id] for id in json.loads(Path(CHOSEN).read_text("utf-8")) if id in by_id]

    def pytest_exception_interact(self, node: pytest.Item, call: pytest.CallInfo[Any]) -> None:
        assert call.excinfo
        Path(FAILURE).write_text(json.dumps([node.nodeid, call.excinfo.typename]), "utf-8")


def pytest_configure(config: pytest.Config) -> None:
    config.pluginmanager.register(Trial() if Path(CHOSEN).exists() else Survey())
