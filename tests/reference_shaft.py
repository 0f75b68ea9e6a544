"""A crankshaft's fatigue, vibration and bending worked out afresh, for the tests. It imports nothing of xlcalc.

The vibration is solved with full matrices, and the bending by beam elements; xlcalc uses neither.
"""

import numpy as np
import reference


def half_range(values):
    return np.ptp(values, axis=-1) / 2


def m53(shaft, force, moment, hole_moment, torque, cycle_factor=1.0):
    """Strength over stress at the three places, from half ranges in N and N·m and the shaft's own factors."""

    def modulus(name):
        outer, inner = shaft[f"{name}_diameter_mm"], shaft[f"{name}_bore_mm"]
        return np.pi * (outer**4 - inner**4) / (32 * outer)

    def strength(k, diameter, radius):
        steel = shaft["tensile_mpa"]
        size = 0.264 + 1.073 * diameter**-0.2 + (785 - steel) / 4900 + 196 / steel / max(radius, 2) ** 0.5
        return k * (0.42 * steel + 39.3) * size

    width, thickness = shaft["web_width_mm"], shaft["web_thickness_mm"]
    bending, direct = cycle_factor * 6e3 * moment / (width * thickness**2), cycle_factor * force / (width * thickness)
    in_pin, in_journal = (500 * torque / modulus(name) for name in ("crankpin", "journal"))
    at_pin = np.hypot(shaft["alpha_bending"] * bending + 10, 3**0.5 * shaft["alpha_torsion"] * in_pin)
    at_journal = shaft["beta_bending"] * bending + shaft["beta_radial"] * direct + 10
    at_journal = np.hypot(at_journal, 3**0.5 * shaft["beta_torsion"] * in_journal)
    sigma, tau = shaft["gamma_bending"] * 1e3 * hole_moment / modulus("crankpin"), shaft["gamma_torsion"] * in_pin
    at_hole = sigma / 3 * (1 + 2 * np.sqrt(1 + 9 / 4 * (tau / sigma) ** 2))
    k, pin = {"drop": 1.05, "free": 1, "cast": 0.93}[shaft["forging"]], shaft["crankpin_diameter_mm"]
    return {
        "crankpin_fillet": strength(k, pin, shaft["crankpin_fillet_mm"]) / at_pin,
        "journal_fillet": strength(k, shaft["journal_diameter_mm"], shaft["journal_fillet_mm"]) / at_journal,
        "oil_hole": strength(min(k, 1), pin, shaft["oil_hole_mm"] / 2) / at_hole,
    }


def _springs(values):
    """The matrix of a free chain."""
    joints = np.diff(np.eye(len(values) + 1), axis=0)
    return joints.T @ np.diag(values) @ joints


def natural_hz(inertias, stiffnesses):
    squares = np.sort(np.linalg.eigvals(_springs(stiffnesses) / np.array(inertias)[:, None]).real)
    return np.sqrt(squares[1:]) / (2 * np.pi)


def driving(engine, firings, pressures, rpm):
    """[throw, degree]: N·m, from the firing angles of each throw's rods, and the pressure of each of those angles."""
    radius = engine["stroke_mm"] / 2e3
    each = {angle: reference.cylinder(engine, bar, rpm)["tangential"] * radius for angle, bar in pressures.items()}
    return np.array([sum(np.roll(each[angle], angle) for angle in rods) for rods in firings])


def vibration(chain, torques, rpm, highest_order=12):
    """[mass, degree]: the angles in rad, without their means, under [mass, degree] torques over two turns.

    `chain` has the lists of inertias, of stiffnesses (complex, with their loss), of dashpots to the ground and of
    dashpots across the springs.
    """
    inertias, stiffnesses, grounded, across = chain
    spectrum, angles = np.fft.rfft(torques), np.zeros((len(inertias), 361), complex)
    for line in range(1, 2 * highest_order + 1):
        omega = line / 2 * rpm * np.pi / 30
        damping = np.diag(grounded) + _springs(across)
        matrix = _springs(stiffnesses) + 1j * omega * damping - omega**2 * np.diag(inertias)
        angles[:, line] = np.linalg.solve(matrix, spectrum[:, line])
    return np.fft.irfft(angles)


def on_elastic_mains(mains, places, forces, rigidity, support):
    """[main, degree]: the forces on the mains and the shaft's slopes there, under [place, degree] forces. In SI."""
    nodes = sorted({*mains, *places})
    matrix, loads = np.zeros((2 * len(nodes),) * 2), np.zeros((2 * len(nodes), 720), complex)
    for n, h in enumerate(np.diff(nodes)):
        element = [[12, 6 * h, -12, 6 * h], [6 * h, 4 * h * h, -6 * h, 2 * h * h]]
        element += [[-12, -6 * h, 12, -6 * h], [6 * h, 2 * h * h, -6 * h, 4 * h * h]]
        matrix[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += rigidity / h**3 * np.array(element)
    at = np.array([2 * nodes.index(main) for main in mains])
    matrix[at, at] += support
    for place, force in zip(places, forces, strict=True):
        loads[2 * nodes.index(place)] += force
    moved = np.linalg.solve(matrix, loads)
    return support * moved[at], moved[at + 1]
