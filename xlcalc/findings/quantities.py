"""The label, unit and symbol of every step of an analysis."""

from functools import cache

from xlcalc.case.sections import SECTIONS
from xlcalc.core.text import Text as T
from xlcalc.core.text import verbatim
from xlcalc.cranktrain.engine import ORDERS
from xlcalc.design import BEARINGS
from xlcalc.findings.quantity import Quantity
from xlcalc.findings.shaft_quantities import FATIGUE, TORSION
from xlcalc.verification.limits import CYCLE

Q = Quantity
_OF, _BY = T("{place}: {what}"), T("{name} ({method})")
_PEAK = Q(T("Peak pressure, absolute"), "bar", "p_max")
_FICHE = {
    "peak_pressure": _PEAK,
    "gas_force": Q(T("Greatest gas force"), "N", "F_max"),
    "angular_speed": Q(T("Angular speed"), "rad/s", "ω"),
}

_ENGINE = {
    "peak_pressure": _PEAK._replace(symbol=""),
    "peak_angle": Q(T("Angle of the peak"), "°"),
    "piston_travel": Q(T("Piston's travel"), "mm"),
    "peak_piston_speed": Q(T("Greatest piston speed"), "m/s"),
    "peak_piston_acceleration": Q(T("Greatest piston acceleration"), "m/s²"),
    "bmep": Q(T("Brake mean pressure"), "bar"),
    "combustion_start": Q(T("Start of combustion"), "°"),
    "imep": Q(T("Indicated mean pressure"), "bar"),
    "mean_torque": Q(T("Mean torque of one cylinder"), "N·m"),
    "power": Q(T("Indicated power of one cylinder"), "kW"),
    "piston_speed": Q(T("Mean piston speed"), "m/s"),
    "big_end_force": Q(T("Greatest force at the big end"), "N"),
    "small_end_force": Q(T("Greatest force at the small end"), "N"),
    "liner_force": Q(T("Greatest force on the liner"), "N"),
}

_LAYOUT = {
    "mean_torque": Q(T("Mean indicated torque"), "N·m"),
    "greatest_torque": Q(T("Greatest torque"), "N·m"),
    "least_torque": Q(T("Least torque"), "N·m"),
    "power": Q(T("Indicated power"), "kW"),
    "slope": Q(T("Greatest slope of the shaft in a main"), "mrad"),
    **{f"free_force_{n}": Q(T("Free force, order {n}", n=n), "N") for n in ORDERS},
    **{f"free_moment_{n}": Q(T("Free moment, order {n}", n=n), "N·m") for n in ORDERS},
}


def _crankshaft() -> dict[str, Quantity]:
    journal, web, crankpin = T("Journal"), T("Web"), T("Crankpin")
    tangential, radial = Q(T("Tangential force"), "N", "T"), Q(T("Radial force"), "N", "N")
    torque = Q(T("Torque in the journal"), "N·mm", "C")
    found = _FICHE | {
        "second.angle": Q(T("Angle of greatest tangential force"), "°", "θ"),
        "second.tangential": tangential,
        "second.radial": radial,
        "second.rod_force": Q(T("Force of the rod"), "N", "F_b"),
        "second.torque_ratio": Q(T("Engine's torque over one cylinder's"), "", "k"),
        "second.torque": torque,
        "second.c1": Q(T("Torsion coefficient, long side"), "", "C_1"),
        "second.c3": Q(T("Torsion coefficient, short side"), "", "C_3"),
        "cycle.radial": Q(T("Greatest radial force on a crankpin"), "N", "N_max"),
        "cycle.torque": Q(T("Greatest torque in a journal"), "N·m", "C_max"),
    }
    for n in range(1, 17):  # a main of its own for each of the checks, at the most
        found[f"support_{n}_distance"] = Q(T("From the throw's middle to a main's"), "mm", f"x_{n}")
        found[f"support_{n}_reach"] = Q(T("Journal length that reaches that main"), "mm", f"l_{n}")
        found[f"support_{n}_lever_ratio"] = Q(T("Force on the throw over that main's reaction"), "", f"k_{n}")
    for id, place, letter in (("journal", journal, "t"), ("crankpin", crankpin, "m")):
        found[f"{id}_modulus"] = Q(T("{place}: section modulus", place=place), "mm³", f"W_{letter}")
        found[f"{id}_area"] = Q(T("{place}: area", place=place), "mm²", f"A_{letter}")
        found[f"{id}_shear_factor"] = Q(T("{place}: shear factor", place=place), "", f"k_{letter}")
    for id, place, what, symbol in (
        ("journal_bending", journal, T("bending"), "σ_3f"),
        ("journal_shear", journal, T("shear"), "τ_3c"),
        ("journal_torsion", journal, T("torsion"), "τ_3T"),
        ("web_bending", web, T("bending"), "σ_2f"),
        ("web_compression", web, T("compression"), "σ_2c"),
        ("web_torque_bending", web, T("bending by the torque"), "σ_2fT"),
        ("web_radial_bending", web, T("bending by N"), "σ_2fN"),
        ("web_torsion", web, T("torsion, long side"), "τ_2T"),
        ("web_short_torsion", web, T("torsion, short side"), "τ′_2T"),
        ("crankpin_bending", crankpin, T("bending"), "σ_1f"),
        ("crankpin_shear", crankpin, T("shear"), "τ_1c"),
        ("crankpin_torsion", crankpin, T("torsion"), "τ_1T"),
    ):
        found[f"first.{id}"] = found[f"second.{id}"] = Q(_OF.fill(place=place, what=what), "MPa", symbol)
    for id, place, symbol in (
        ("journal", journal, "σ_3"),
        ("web", web, "σ_2"),
        ("crankpin", crankpin, "σ_1"),
        ("web_long_side", T("Web, long side"), "σ_2GC"),
        ("web_short_side", T("Web, short side"), "σ_2PC"),
        ("web_corner", T("Web, corner"), "σ_2ang"),
    ):
        for position, where in (
            ("first", T("top dead centre")),
            ("second", T("greatest torque")),
            ("cycle.first", T("cycle's greatest force")),
            ("cycle.second", T("cycle's worst, with torque")),
        ):
            found[f"{position}.{id}"] = Q(_BY.fill(name=place, method=where), "MPa", symbol)
        found[f"cycle.first.{id}.radial"] = radial._replace(label=T("{place} – {what}", place=place, what=radial.label))
        for name, load in (
            ("throw", Q(T("Throw"), "")),
            ("angle", Q(T("Crank angle"), "°", "θ")),
            ("radial", radial),
            ("tangential", tangential),
            ("torque", torque._replace(label=T("Torque"))),
        ):
            found[f"cycle.second.{id}.{name}"] = load._replace(
                label=T("{place} – {what}", place=place, what=load.label)
            )
    return found


_ROD = _FICHE | {
    "area": Q(T("Area of the section"), "mm²", "A"),
    "inertia_swing": Q(T("Inertia, in the plane of swing"), "mm⁴", "I_xx"),
    "inertia_across": Q(T("Inertia, across that plane"), "mm⁴", "I_yy"),
    "tension_force": Q(T("Greatest tension at speed"), "N", "F_t"),
    "compression_force": Q(T("Greatest compression at speed"), "N", "F_c"),
    "force": Q(T("Force for buckling"), "N", "F_b"),
    "tension": Q(T("Shank in tension"), "MPa", "σ_t"),
    "compression": Q(T("Shank in compression"), "MPa", "σ_c"),
    "natural_frequency": Q(T("Lateral natural frequency"), "Hz", "ν_c"),
    "load_frequency": Q(T("Frequency of the load"), "Hz", "ν_b"),
    "harmonic_rank": Q(T("Rank of the resonant harmonic"), "", "r"),
    "euler_slenderness": Q(T("Euler's limit of slenderness"), "", "λ_E"),
    "slenderness_swing": Q(T("Slenderness, {plane}", plane=T("in the plane of swing")), "", "λ_x"),
    "slenderness_across": Q(T("Slenderness, {plane}", plane=T("across the plane of swing")), "", "λ_y"),
    "rankine_swing": Q(T("Rankine buckling, {plane}", plane=T("in the plane of swing")), "MPa", "σ_x"),
    "rankine_across": Q(T("Rankine buckling, {plane}", plane=T("across the plane of swing")), "MPa", "σ_y"),
    "safety_factor": Q(T("Safety factor"), "", "S"),
    "rankine_force": Q(T("Rankine's critical force, weaker plane"), "N", "F_R"),
    "dynamic_limit": Q(T("Admissible pulsing force"), "N", "F_d"),
    "dynamic_buckling": Q(T("Dynamic buckling"), "N", "F"),
    "whip_load": Q(T("Whip load at the big end"), "N/mm", "q"),
    "whip_moment": Q(T("Whip moment"), "N·mm", "M"),
    "whip_stress": Q(T("Whip stress"), "MPa", "σ_w"),
}


def _pin() -> dict[str, Quantity]:
    admissible = T("Admissible deflection, {kind}")
    found = _FICHE | {
        "span": Q(T("Span"), "mm", "l′"),
        "wall": Q(T("Wall"), "mm", "t"),
        "mean_radius": Q(T("Mean radius"), "mm", "r"),
        "inertia": Q(T("Inertia of the tube"), "mm⁴", "I_x"),
        "modulus": Q(T("Section modulus"), "mm³", "W"),
        "wall_inertia": Q(T("Inertia of the wall"), "mm⁴", "I_z"),
        "neutral_offset": Q(T("Neutral axis's offset over r"), "", "κ"),
        "k_gamma": Q(T("Load-spreading factor"), "", "k_γ"),
        "k_stress": Q(T("That factor, for the stress"), "", "k_σ"),
        "shear": Q(T("Shear stress"), "MPa", "τ"),
        "ring_moment": Q(T("Ring: moment under the load"), "N·mm", "M"),
        "ring_top_inner": Q(T("Ring: under the load, in the bore"), "MPa", "σ_a"),
        "ring_top_outer": Q(T("Ring: under the load, outside"), "MPa", "σ_b"),
        "ring_side_inner": Q(T("Ring: at the side, in the bore"), "MPa", "σ_c"),
        "ring_side_outer": Q(T("Ring: at the side, outside"), "MPa", "σ_d"),
        "deflection_limit_flexible": Q(admissible.fill(kind=T("flexible bosses")), "µm", "f_adm"),
        "deflection_limit_rigid": Q(admissible.fill(kind=T("rigid bosses")), "µm", "f_adm"),
        "deflection_limit_large_diesel": Q(admissible.fill(kind=T("large diesel")), "µm", "f_adm"),
        "ovalisation_clearance": Q(T("Ovalisation, against the clearance"), "µm", "δ"),
        "ovalisation_bore": Q(T("Ovalisation, against the bore's limit"), "µm", "δ"),
        "ovalisation_fixed": Q(T("Ovalisation, against the fixed limit"), "µm", "δ"),
        "sliding_speed": Q(T("Mean sliding speed in the bosses"), "m/s", "w"),
        "boss_pressure": Q(T("Pressure in the bosses"), "MPa", "p"),
        "boss_shear": Q(T("Shear in the bosses"), "MPa", "τ_b"),
    }
    methods = {
        "schlaefke": verbatim("Schlaefke"),
        "classical": T("classical"),
        "ring": T("curved ring"),
        "simplified": T("simplified"),
    }
    for id, name, unit, symbol, used in (
        ("longitudinal", T("Longitudinal stress"), "MPa", "σ_l", ("schlaefke", "classical", "simplified")),
        ("transverse", T("Transverse stress"), "MPa", "σ_t", ("schlaefke", "ring")),
        ("equivalent", T("Equivalent stress"), "MPa", "σ_eq", ("schlaefke", "simplified")),
        ("deflection", T("Deflection"), "µm", "f", ("schlaefke", "simplified")),
        ("ovalisation", T("Ovalisation"), "µm", "δ", ("schlaefke", "ring", "simplified")),
    ):
        for method, prime in zip(used, ("", "′", "″"), strict=False):
            found[f"{id}_{method}"] = Q(_BY.fill(name=name, method=methods[method]), unit, symbol + prime)
    found |= {
        "equivalent_schlaefke.along": found["longitudinal_schlaefke"],
        "equivalent_schlaefke.across": found["transverse_schlaefke"],
    }
    in_cycle = {CYCLE + id: one._replace(label=T("{label}, true cycle", label=one.label)) for id, one in found.items()}
    return found | in_cycle | {"cycle.force": Q(T("Greatest force at the small end"), "N", "F_c")}


_WEIGHING = {
    "piston": Q(T("Piston"), "g", "P_p"),
    "rod": Q(T("Rod"), "g", "P_b"),
    "small_end": Q(T("Small end"), "g", "P_s"),
    "added": Q(T("Added mass"), "g", "P_add"),
    "reciprocating_factor": Q(T("Builders' factor"), "%", "K"),
    "total": Q(T("Crank, rod and piston"), "g", "P_t"),
    "static_factor": Q(T("Static factor"), "%", "Fst"),
    "dynamic_factor": Q(T("Dynamic factor"), "%", "Fdy"),
}
_BALANCE = _WEIGHING | {
    **{
        f"new_{id}": Q(T("{label}, new parts", label=one.label), one.unit, one.symbol + "′")
        for id, one in _WEIGHING.items()
    },
    "target": Q(T("Target factor"), "", "F"),
    "leverage": Q(T("Mean arm over the crank radius"), "", "k"),
    "removal": Q(T("Mass to drill out (− adds)"), "g", "m"),
    "mass_each": Q(T("Mass of each hole or plug"), "g", "m_1"),
    "volume": Q(T("Volume to remove"), "cm³", "V"),
    "hole_depth": Q(T("Depth of each hole"), "mm", "h"),
    "plug_length": Q(T("Length of each plug"), "mm", "h"),
    "final_factor": Q(T("Builders' factor when done"), "%", "K_f"),
    "rods": Q(T("Rods on a crankpin"), "", "n"),
    "bob_rotating": Q(T("Rotating mass on a crankpin"), "g", "P_rot"),
    "bob_reciprocating": Q(T("Reciprocating mass on a crankpin"), "g", "P_rec"),
    "bob_weight": Q(T("Bob weight"), "g", "B"),
    "counterweight": Q(T("Counterweight that it stands for"), "kg·mm", "U_c"),
    "residual_force": Q(T("Force of the residual unbalance"), "N", "F_u"),
    "grade": Q(T("Balance grade (ISO 21940)"), "mm/s", "G"),
    "first_order": Q(T("Greatest first-order force"), "N"),
    "second_order": Q(T("Greatest second-order force"), "N"),
}

_BOLTS = {
    "angular_speed": _FICHE["angular_speed"],
    "total_load": Q(T("Pull on the cap at the overlap"), "N", "F"),
    "load": Q(T("Load on one bolt"), "N", "F_b"),
    "stress_area": Q(T("Stress area of the thread"), "mm²", "A_s"),
    "preload": Q(T("Preload"), "N", "F_v"),
    "stress": Q(T("Greatest stress"), "MPa", "σ"),
    "amplitude": Q(T("Stress amplitude"), "MPa", "σ_a"),
    "opening_load": Q(T("Load that opens the joint"), "N", "F_sep"),
    "opening_speed": Q(T("Speed that opens the joint"), "rpm", "n_sep"),
}
_ROLLING = {
    "max_load": Q(T("Greatest load"), "N"),
    "equivalent_load": Q(T("Equivalent load"), "N"),
    "life": Q(T("Rating life, L10"), "h"),
}

ENDS = {"minus": verbatim("z = −L/2"), "middle": T("middle"), "plus": verbatim("z = +L/2")}
_BEARING = {
    "film_limit": Q(T("Film that clears the roughness"), "µm", "h_adm"),
    "min_film": Q(T("Minimum film"), "µm"),
    "min_film_angle": Q(T("Angle of the minimum film"), "°"),
    "max_eccentricity": Q(T("Greatest eccentricity ratio"), ""),
    "max_load": Q(T("Greatest load"), "N", "F"),
    "specific_load": Q(T("Specific load"), "MPa", "p"),
    "viscosity": Q(T("Viscosity in the film"), "mPa·s"),
    "temperature": Q(T("Film temperature"), "°C"),
    "min_film_z": Q(T("Its place along the bearing, z"), "mm"),
    **{f"min_film_{id}": Q(T("Minimum film, {end}", end=end), "µm") for id, end in ENDS.items()},
    "misalignment_degree": Q(T("Greatest degree of misalignment"), ""),
    "peak_pressure": Q(T("Peak film pressure"), "MPa"),
    "peak_pressure_angle": Q(T("Angle of the peak pressure"), "°"),
    "side_flow": Q(T("Mean side flow"), "L/min"),
    "torque_full": Q(T("Mean friction torque, full film"), "N·m"),
    "torque_active": Q(T("Mean friction torque, active zone"), "N·m"),
    "power_full": Q(T("Mean power lost, full film"), "W"),
    "power_active": Q(T("Mean power lost, active zone"), "W"),
    "max_moment": Q(T("Greatest moment on the shell"), "N·m"),
    "supply_flow": Q(T("Flow driven by the supply"), "L/min"),
    "closure": Q(T("Gap between the orbit's ends, over the film"), ""),
    "min_film_place": Q(T("Its place round the shell, from +x"), "°"),
    "inflow": Q(T("Mean flow from the feed"), "L/min"),
    "torque": Q(T("Mean friction torque"), "N·m"),
    "power": Q(T("Mean power lost"), "W"),
    "mean_filling": Q(T("Oil in the gap, mean"), "%"),
    "least_filling": Q(T("Oil in the gap, least"), "%"),
    "asperity_pressure": Q(T("Asperity pressure"), "MPa"),
    "asperity_angle": Q(T("Angle of the asperity pressure"), "°"),
    "asperity_load": Q(T("Greatest load on the asperities"), "N"),
    "asperity_power": Q(T("Mean power lost on the asperities"), "W"),
    "cooling_flow": Q(T("Flow in the heat balance"), "L/min"),
    "oil_heat_share": Q(T("Heat that leaves with the oil"), "%"),
}

_PARTS = {
    "engine": _ENGINE,
    "layout": _LAYOUT,
    "crankshaft": _crankshaft(),
    "rod": _ROD,
    "pin": _pin(),
    "balance": _BALANCE,
    "bolts": _BOLTS,
    "fatigue": FATIGUE,
    "torsion": TORSION,
}

# The heading that stands above a step.
SUBHEADINGS = {
    "crankshaft.first.journal_bending": T("First critical position: firing top dead centre"),
    "crankshaft.second.angle": T("Second critical position: greatest tangential force"),
    "crankshaft.cycle.radial": T(
        "The true cycle, where it is worse: inertia, every rod and the other cylinders' torque"
    ),
    "pin.cycle.force": T("The true cycle, where it is worse: with inertia"),
}


def is_bearing(part: str) -> bool:
    return part in BEARINGS or part.startswith("main_")


@cache
def quantity(id: str) -> Quantity:
    """Of a step, by its full id: crankshaft.first.web."""
    part, _, step = id.partition(".")
    return (_BEARING if is_bearing(part) else _ROLLING if part.startswith("rolling_") else _PARTS[part])[step]


def title(part: str) -> T:
    if part.removeprefix("main_").isdecimal():
        return T("Main bearing {n}", n=part.removeprefix("main_"))
    if part.removeprefix("rolling_main_").isdecimal():
        return T("Rolling main {n}", n=part.removeprefix("rolling_main_"))
    return T("Crank train") if part == "engine" else SECTIONS[part].title


def full_label(id: str) -> T:
    return T("{part}: {label}", part=title(id.partition(".")[0]), label=quantity(id).label)
