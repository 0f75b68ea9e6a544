"""The chart of the whole case: each part's greatest utilisation against speed."""

import numpy as np

from xlcalc.common import Chart, Column, Series, fastest_point
from xlcalc.core import RPM, T
from xlcalc.findings.model import PartFindings
from xlcalc.verification.checks import governing
from xlcalc.verification.verify import Outcome


def overview(outcome: Outcome) -> PartFindings:
    """A case with one speed has no such chart, and a part that is analysed once has no line in it."""
    page, label = PartFindings("case", T("Operating points")), T("Utilisation")
    points = sorted((point for point in outcome.points if point.speed), key=lambda point: point.speed or 0)
    speeds = np.array([point.speed for point in points], float) / RPM
    if len(set(speeds)) < 2:
        return page
    columns = {"rpm": Column(T("Speed"), "rpm", speeds)}
    for part in [part for part in outcome.design.records if part.points is not fastest_point]:
        checks = [check for found in outcome.of(part) for check in found.everywhere]
        worst = [governing(check for check in checks if check.point is point) for point in points]
        if any(worst):
            shares = np.array([check.severity if check else np.nan for check in worst])
            columns[part.name] = Column(part.title, "%", 100 * shares)
    if lines := [Series("speed", "rpm", section, marked=True) for section in list(columns)[1:]]:
        page.tables["speed"] = columns | {"limit": Column(T("Limit"), "%", np.full(len(speeds), 100.0))}
        series = (*lines, Series("speed", "rpm", "limit", guide=True))
        page.charts.append(Chart(T("Utilisation against speed"), T("Speed"), label, series))
    return page
