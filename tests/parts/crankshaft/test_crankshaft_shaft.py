"""From a case's keys to the results of the crankshaft, against an independent calculation."""

from dataclasses import astuple

import numpy as np
import reference
from pytest import approx
from wired import BAR, ENGINE, SHAFT

from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case


def test_a_split_pin_under_both_its_rods_and_under_each_alone(tmp_path):
    """The second pin of each throw of this V6 trails the first by 30°. A force is outward + i·forward, at its pin."""
    pressure = {"trace": reference.write_trace(tmp_path / "p.csv", BAR)}
    case = {"engine": ENGINE | {"cylinders": 6}, "pressure": pressure, "layout": {"preset": "v6_90"}}
    assembly = build(dict_case(case)).assembly
    one, split, expected = reference.cylinder(ENGINE, BAR, 8300), np.exp(1j * np.radians(30)), []
    forces = [np.roll(-one["radial"] + 1j * one["tangential"], 120 * n) for n in range(6)]
    torques = np.cumsum([np.zeros(720), *np.imag(forces)], axis=0) * 0.0435
    for n in (0, 2, 4):
        (a, b), (before, between, after) = forces[n : n + 2], torques[n : n + 3]
        for force, torque_in, torque_out, is_first in (
            (a + b / split, before, after, True),
            (a * split + b, before, after, False),
            (a, before, between, True),
            (b, between, after, True),
        ):
            pin = torque_in + force.imag * 0.02175 if is_first else torque_out - force.imag * 0.02175
            expected.append([np.full(720, n // 2 + 1), -force.real, force.imag, torque_in, torque_out, pin])
    found = [np.broadcast_arrays(*astuple(throw)) for throw in assembly.loads(assembly.rated).throws]
    assert np.array(found) == approx(np.array(expected), abs=0.05)


def test_throws_that_share_a_span_are_checked_under_the_reaction_beside_them(check):
    """A twin on two mains, which take 3/4 of the nearer rod's force and 1/4 of the other's."""
    layout = {"preset": "twin_270", "mains": 2, "throw_spacing_mm": 110}
    _, figures = check("crankshaft", ENGINE | {"cylinders": 2}, crankshaft=SHAFT, layout=layout)
    forces, radial = reference.on_throws(ENGINE, BAR, 8300, [0, 270]), [reference.cylinder(ENGINE, BAR, 8300)["radial"]]
    for (near, far), lag in ((forces, 0), (forces[::-1], 270)):
        radial.append((2 * (0.75 * near + 0.25 * far) * np.exp(-1j * np.radians(reference.DEGREES - lag))).real)
    assert figures["cycle.radial"] == approx(np.abs(radial).max(), rel=1e-5)
