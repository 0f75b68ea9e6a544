"""The cylinder's pressure, the loads of one crank train, and the whole engine's torque and shaking."""

import math

import numpy as np

from xlcalc.cranktrain import cycle, pressure
from xlcalc.cranktrain.engine import ORDERS, firing_intervals
from xlcalc.inputs.case import RUNNING, SECTIONS
from xlcalc.inputs.fields import FIELDS
from xlcalc.text import Text as T
from xlcalc.text import number
from xlcalc.units import DEG
from xlcalc.verification.results import Part
from xlcalc.verification.running import Running

ANGLE = T("Crank angle", "Angle de vilebrequin")
FORCE = T("Force", "Effort")
_TORQUE = T("Torque", "Couple")
_GAS, _INERTIA, _TOTAL = T("Gas", "Gaz"), T("Inertia", "Inertie"), T("Total", "Total")
_PISTON_DENSITY = (60, 12_000)  # a piston's mass over its bore cubed, kg/m³: from racing to marine, with room to spare


def gas_force(part: Part, running: Running) -> None:
    """Open a fiche with the greatest gas force."""
    part.uses(running.engine, "bore_mm", "crankcase_bar")
    part.show("peak_pressure", T("Peak pressure, absolute", "Pression maximale, absolue"), running.peak, "bar", "p_max")
    label = T("Greatest gas force", "Effort maximal des gaz")
    part.show("gas_force", label, running.peak_force, "N", "F_max = ({p_max} − {p_c})/10·π·{D}²/4")


def _slips(part: Part, running: Running) -> None:
    for section, values in running.case.sections.items():
        for key, value in values.items():
            if (usual := FIELDS[key].usual) and not usual[0] <= value <= usual[1]:
                part.warnings.append(
                    T(
                        "{key} = {value} is outside the usual {low} to {high}. Check the value and its unit.",
                        "{key} = {value} sort de la plage usuelle de {low} à {high}. Vérifier la valeur et son unité.",
                    ).fill(key=f"{section}.{key}", value=value, low=float(usual[0]), high=float(usual[1]))
                )
    engine = running.engine
    for key in ("piston_kg", "rod_kg"):
        if engine[key] and engine.bore and not _PISTON_DENSITY[0] < engine[key] / engine.bore**3 < _PISTON_DENSITY[1]:
            part.warnings.append(
                T(
                    "engine.{key} = {value} is unusual for a bore of {bore} mm. Check that it is in kilograms.",
                    "engine.{key} = {value} est inhabituel pour un alésage de {bore} mm. Vérifier qu'il s'agit de "
                    "kilogrammes.",
                ).fill(key=key, value=engine[key], bore=engine["bore_mm"])
            )


def _pressure(part: Part, running: Running) -> None:
    curve, source = running.curve, running.source
    for trace in running.traces:
        part.readings.append(trace.describe())
        part.warnings += trace.warnings
    if len(running.traces) > 1:
        part.assumptions.append(
            T(
                "The pressure is interpolated linearly between the traces on either side of the engine's speed.",
                "La pression est interpolée linéairement entre les relevés qui encadrent le régime du moteur.",
            )
        )
    if running.traces and source.peak is not None:
        part.assumptions.append(
            T(
                "The trace is used; the inputs of the modelled pressure, peak_bar among them, are not.",
                "Le relevé est utilisé ; les données de la pression modélisée, dont peak_bar, ne le sont pas.",
            )
        )
    if not running.traces:
        part.warnings.append(
            T(
                "The cylinder pressure is modelled, not measured: {strokes} strokes, polytropic exponent {n}, and a "
                "Wiebe burn of {burn}°.",
                "La pression du cylindre est modélisée, non mesurée : {strokes} temps, exposant polytropique {n}, "
                "loi de Wiebe sur {burn}°.",
            ).fill(strokes=curve.strokes, n=pressure.POLYTROPIC, burn=pressure.BURN / DEG)
        )
    part.show("peak_pressure", T("Peak pressure, absolute", "Pression maximale, absolue"), curve.peak, "bar")
    part.show("peak_angle", T("Angle of the peak", "Angle du pic"), curve.peak_angle, "°")
    title = (
        T("Cylinder pressure", "Pression du cylindre")
        if running.traces
        else T("Cylinder pressure (modelled)", "Pression du cylindre (modélisée)")
    )
    label = T("Pressure", "Pression")
    part.table("pressure", {"angle_deg": (ANGLE, curve.angle), "pressure_bar": (label, curve.pressure)})
    part.plot(title, label, "pressure", "pressure_bar")


def _loads(part: Part, running: Running) -> None:
    curve, engine = running.curve, running.engine
    total, gas, inertia = running.forces(), running.forces(inertia=False), running.forces(gas=False)
    big_end, small_end = total.in_frame(total.big_end, "rod"), total.in_frame(total.small_end, "rod")
    torque = cycle.mean_weights(curve.angle, curve.cycle) @ total.torque
    for id, label, value, unit in (
        (
            "imep",
            T("Indicated mean pressure", "Pression moyenne indiquée"),
            torque * curve.cycle / running.area / engine.stroke,
            "bar",
        ),
        ("mean_torque", T("Mean torque of one cylinder", "Couple moyen d'un cylindre"), torque, "N·m"),
        ("power", T("Indicated power of one cylinder", "Puissance indiquée d'un cylindre"), torque * engine.rpm, "kW"),
        (
            "piston_speed",
            T("Mean piston speed", "Vitesse moyenne du piston"),
            engine.stroke * engine.rpm / math.pi,
            "m/s",
        ),
        (
            "big_end_force",
            T("Greatest force at the big end", "Effort maximal à la tête de bielle"),
            np.hypot(*big_end.T).max(),
            "N",
        ),
        (
            "small_end_force",
            T("Greatest force at the small end", "Effort maximal au pied de bielle"),
            np.hypot(*small_end.T).max(),
            "N",
        ),
        (
            "liner_force",
            T("Greatest force on the liner", "Effort maximal sur la chemise"),
            np.abs(total.liner).max(),
            "N",
        ),
    ):
        part.show(id, label, value, unit)
    part.table(
        "loads",
        {
            "angle_deg": (ANGLE, curve.angle),
            "big_end_n": (_TOTAL, big_end[:, 0]),
            "big_end_gas_n": (_GAS, gas.in_frame(gas.big_end, "rod")[:, 0]),
            "big_end_inertia_n": (_INERTIA, inertia.in_frame(inertia.big_end, "rod")[:, 0]),
            "small_end_n": (T("Small end, along the rod", "Pied, selon la bielle"), small_end[:, 0]),
            "liner_n": (T("Liner", "Chemise"), total.liner),
            "torque_nm": (_TOTAL, total.torque),
            "torque_gas_nm": (_GAS, gas.torque),
            "torque_inertia_nm": (_INERTIA, inertia.torque),
        },
    )
    title = T("Crankpin on the rod, along the rod", "Maneton sur la bielle, selon la bielle")
    part.plot(title, FORCE, "loads", "big_end_n", "big_end_gas_n", "big_end_inertia_n")
    part.plot(
        T("Torque of one cylinder", "Couple d'un cylindre"),
        _TORQUE,
        "loads",
        "torque_nm",
        "torque_gas_nm",
        "torque_inertia_nm",
    )
    part.plot(T("Small end and liner", "Pied de bielle et chemise"), FORCE, "loads", "small_end_n", "liner_n")
    part.assumptions.append(
        T(
            "Constant speed, rigid parts, no friction or weight. Angle 0 is firing top dead centre.",
            "Vitesse constante, pièces rigides, sans frottement ni pesanteur. L'angle 0 est le point mort haut "
            "d'allumage.",
        )
    )


def verify_cylinder(running: Running) -> Part:
    part = Part("engine", T("Crank train", "Embiellage"))
    _slips(part, running)
    if running.has_curve:
        _pressure(part, running)
        if all(map(running.case.has, RUNNING)):
            _loads(part, running)
    return part


def verify_layout(running: Running) -> Part:
    part, whole, spacing = Part("layout", SECTIONS["layout"].title), running.whole, running.case["layout"].throw_spacing
    angle, torque = whole.torque(running.curve, running.area, running.engine.crankcase)
    part.show("mean_torque", T("Mean indicated torque", "Couple indiqué moyen"), torque.mean(), "N·m")
    part.show("greatest_torque", T("Greatest torque", "Couple maximal"), torque.max(), "N·m")
    part.show("least_torque", T("Least torque", "Couple minimal"), torque.min(), "N·m")
    part.show("power", T("Indicated power", "Puissance indiquée"), torque.mean() * whole.speed, "kW")
    for order in ORDERS:
        part.show(
            f"free_force_{order}",
            T("Free force, order {n}", "Force libre, ordre {n}").fill(n=order),
            whole.free_force(order),
            "N",
        )
    for order in ORDERS if spacing else ():
        label = T("Free moment, order {n}", "Moment libre, ordre {n}").fill(n=order)
        part.show(f"free_moment_{order}", label, whole.free_moment(order, spacing), "N·m")
    part.table("torque", {"angle_deg": (ANGLE, angle), "torque_nm": (_TORQUE, torque)})
    part.plot(T("Torque of all cylinders", "Couple de tous les cylindres"), _TORQUE, "torque", "torque_nm")

    def listed(angles: list[float]) -> str:
        return "; ".join(number(round(angle / DEG, 1)) + "°" for angle in angles)

    part.assumptions.append(
        T(
            "Cylinders 1 to {count} fire at {firing}, so the intervals are {intervals}. Free forces and moments are "
            "the greatest over a turn; moments are about the engine's middle, and need layout.throw_spacing_mm.",
            "Les cylindres 1 à {count} s'allument à {firing}, soit des intervalles de {intervals}. Forces et "
            "moments libres sont les maxima sur un tour ; les moments, pris au milieu du moteur, demandent "
            "layout.throw_spacing_mm.",
        ).fill(
            count=len(whole.cylinders),
            firing=listed([one.firing for one in whole.cylinders]),
            intervals=listed(firing_intervals(whole.cylinders, running.curve.cycle)),
        )
    )
    return part
