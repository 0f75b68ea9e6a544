import json

import pytest
import reference
from samples import write_case
from wired import BAR, ENGINE


@pytest.fixture
def check(run, tmp_path):
    """The checks and the figures' values of a case on the trace `bar`, without the part's name in their ids."""

    def call(part, engine=ENGINE, bar=BAR, **sections):
        pressure = {"trace": reference.write_trace(tmp_path / "p.csv", bar)}
        path = write_case(tmp_path / "case.toml", {"engine": engine, "pressure": pressure, **sections})
        found = json.loads(run("check", path, "--json")[1])
        assert "checks" in found, found
        checks, figures = (
            {one["id"].partition(".")[2]: one for one in found[kind] if one["id"].startswith(part + ".")}
            for kind in ("checks", "figures")
        )
        assert all(figures[id]["value"] == one["value"] for id, one in checks.items())
        return checks, {id: figure["value"] for id, figure in figures.items()}

    return call
