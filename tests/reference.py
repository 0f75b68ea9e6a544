"""An engine's loads worked out afresh, for the tests: positions by geometry, accelerations by differences, and forces
from a rod that is a weightless link between two masses. It takes a case's keys, and imports nothing of xlcalc.
"""

import numpy as np

DEGREES = np.arange(720)


def trace(peak, at=12):
    """Bar at each degree: a bell on a floor of 1.3 bar."""
    return 1.3 + (peak - 1.3) * np.exp(-((((DEGREES - at + 360) % 720 - 360) / 27) ** 2))


def write_trace(path, bar):
    path.write_text("angle_deg,pressure_bar\n" + "".join(f"{a},{float(p)!r}\n" for a, p in enumerate(bar)), "utf-8")
    return str(path)


def cylinder(engine, bar, rpm):
    """At each degree, in N: radial (inwards) and tangential on the crankpin, the pin's force on the rod, and the
    shank's compression; and the big end's load in the rod's axes.
    """
    r, length, omega = engine["stroke_mm"] / 2e3, engine["rod_length_mm"] / 1e3, rpm * np.pi / 30
    theta, step = np.radians(DEGREES), 1e-3

    def height(angle):
        return r * np.cos(angle) + np.sqrt(length**2 - (r * np.sin(angle)) ** 2)

    up = (height(theta + step) - 2 * height(theta) + height(theta - step)) / step**2 * omega**2
    gas = (bar - engine.get("crankcase_bar", 1.01325)) / 10 * np.pi * engine["bore_mm"] ** 2 / 4
    beta = np.arcsin(r / length * np.sin(theta))
    shank = (gas + (engine["piston_kg"] + engine["small_end_kg"]) * up) / np.cos(beta)
    whirl = (engine["rod_kg"] - engine["small_end_kg"]) * r * omega**2
    return {
        "radial": shank * np.cos(theta + beta) - whirl,
        "tangential": shank * np.sin(theta + beta),
        "pin": np.hypot(gas + engine["piston_kg"] * up, shank * np.sin(beta)),
        "shank": shank,
        "big_end": np.column_stack([shank - whirl * np.cos(theta + beta), -whirl * np.sin(theta + beta)]),
        "journal_rpm": rpm * (1 + r * np.cos(theta) / (length * np.cos(beta))),
    }


def throws(engine, bar, rpm, firings):
    """For each throw, from the firing angles of the rods on its pin: N, T, and the torque before and after it, N·mm."""
    one, before, found = cylinder(engine, bar, rpm), np.zeros(720), []
    for rods in firings:
        radial, tangential = (sum(np.roll(one[name], angle) for angle in rods) for name in ("radial", "tangential"))
        found.append((radial, tangential, before, before := before + tangential * engine["stroke_mm"] / 2))
    return found


def on_throws(engine, bar, rpm, firings, counterweight=0):
    """[throw, degree]: the force on each throw of an engine in line, as x + iy in N, with x up the cylinders."""
    one, whirl = cylinder(engine, bar, rpm), counterweight / 1e3 * (rpm * np.pi / 30) ** 2
    first = (-one["radial"] - whirl + 1j * one["tangential"]) * np.exp(1j * np.radians(DEGREES))
    return np.array([np.roll(first, angle) for angle in firings])


def throw_stresses(shaft, radial, tangential, torque, pin_torque, c1, c3):
    """The crankshaft fiche's stresses in MPa, at its first position and at its second."""
    n, t, c, force = np.abs(radial), np.abs(tangential), np.abs(torque), np.hypot(radial, tangential)
    a, b, lt, lm = (shaft[f"{key}_mm"] for key in ("web_width", "web_thickness", "journal_length", "crankpin_length"))
    first, second = {}, {}
    for name, arm, twist in (("journal", lt / 2, c), ("crankpin", lt / 2 + b + lm / 2, pin_torque)):
        d, di = shaft[f"{name}_diameter_mm"], shaft.get(f"{name}_bore_mm", 0)
        inertia = np.pi * (d**4 - di**4) / 64
        shear = n / 2 * (d**3 - di**3) / 12 / (inertia * (d - di))  # VQ/Ib
        first[name] = np.maximum(n / 2 * arm * d / 2 / inertia, 3**0.5 * shear)
        second[name] = np.hypot(force / 2 * arm, 3**0.5 / 2 * twist) * d / 2 / inertia
    bending, direct, turning = 1.5 * n * (lt + b) / (a * b * b), n / (2 * a * b), 6 * c / (a * a * b)
    torsion = t * (lt + b) / 4 / (c1 * a * b * b)
    first["web"] = bending + direct
    second["web_long_side"] = np.hypot(bending + direct, 3**0.5 * torsion)
    second["web_short_side"] = np.hypot(turning + direct, 3**0.5 * c3 * torsion)
    second["web_corner"] = bending + turning + direct
    return {"first": first, "second": second}


def pin_results(pin, force):
    """Schlaefke's results, in MPa and µm."""
    d, di, length = pin["outer_diameter_mm"], pin["inner_diameter_mm"], pin["pin_length_mm"]
    span, young, width = (length + pin["boss_gap_mm"]) / 2, pin.get("young_mpa", 210000), pin["small_end_width_mm"]
    inertia, k = np.pi * (d**4 - di**4) / 64, 1 - (width / span) ** 2 / 2 + (width / span) ** 3 / 8
    along, across = k * force * span * d / (8 * inertia), 3 * force * (d + di) / (4 * length * (d - di) ** 2)
    oval = 1e3 * force * ((d + di) / (d - di)) ** 3 / (8 * young * length)
    return {
        "equivalent_schlaefke": np.sqrt(along**2 + across**2 - along * across),
        "deflection_schlaefke": 1e3 * k * force * span**3 / (48 * young * inertia),
        **dict.fromkeys(("ovalisation_clearance", "ovalisation_bore", "ovalisation_fixed"), oval),
        "boss_pressure": force / ((length - width) * d),
        "boss_shear": 2 * force / (np.pi * (pin["boss_diameter_mm"] ** 2 - d**2)),
    }
