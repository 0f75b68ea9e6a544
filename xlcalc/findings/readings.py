"""How the user's tables, names, output and chain of masses were understood."""

from collections.abc import Iterator

from xlcalc.analyses.chain import CrankChain
from xlcalc.analyses.vibration import Vibration
from xlcalc.core.materials import STEELS
from xlcalc.core.text import Text as T
from xlcalc.core.text import joined
from xlcalc.core.units import BAR, CST, DEG, GRAM, RPM
from xlcalc.design import BEARINGS, Design, Oil, OperatingPoint
from xlcalc.verification.verify import Outcome, PartOutcome

_CRITICAL_SPEEDS = 8  # that are listed


def _scaled(point: OperatingPoint) -> Iterator[T]:
    if point.bmep and point.peak and point.combustion_start is not None:
        yield T(
            "At {point}, the output is a brake mean pressure of {bmep} bar, and {losses} bar is assumed lost. The "
            "modelled "
            "cycle peaks at {peak} bar, and burns from {start}°.",
            point=point.name,
            bmep=point.bmep / BAR,
            losses=point.losses / BAR,
            peak=point.peak / BAR,
            start=round(point.combustion_start / DEG, 1),
        )


def _grade(oil: Oil) -> T:
    return T(
        "{grade} is taken as one typical product: {at_40} mm²/s at 40 °C, {at_100} at 100 °C, and {density} kg/m³. A "
        "multigrade is up to a fifth thinner than this at a bearing's rate of shear; on the fed film, hths_mpas "
        "counts that.",
        grade=oil.grade,
        at_40=(oil.viscosity_40c or 0.0) / CST,
        at_100=(oil.viscosity_100c or 0.0) / CST,
        density=float(oil.oil_density),
    )


def _throws(masses: CrankChain) -> T:
    """The user counts the masses from 1, and without a damper's ring."""
    first, last = masses.throws[0] + 1 - masses.nose, masses.throws[-1] + 1 - masses.nose
    one = T("Of the {count} masses of the torsional chain, counted from the free end, mass {first} is the throw.")
    many = T(
        "Of the {count} masses of the torsional chain, counted from the free end, masses {first} to {last} are taken "
        "as the throws."
    )
    return (one if first == last else many).fill(count=len(masses.chain.inertia) - masses.nose, first=first, last=last)


def _critical_speeds(found: Vibration) -> T:
    """Those within the range whose own order gives the most torque, the strongest first."""
    met = []
    for mode, natural in enumerate(found.natural_speeds, 1):
        for index, order in enumerate(found.orders):
            if found.speeds[0] <= natural / order <= found.speeds[-1]:
                torque = found.amplitudes[abs(found.speeds - natural / order).argmin(), index]
                words = T("order {order} meets mode {mode} at {rpm} rpm")
                met.append((torque, words.fill(order=float(order), mode=mode, rpm=round(natural / order / RPM))))
    chief = [words for _, words in sorted(met, key=lambda pair: -pair[0])[:_CRITICAL_SPEEDS]]
    return T(
        "From {low} to {high} rpm, the chief critical speeds are: {speeds}.",
        low=round(found.speeds[0] / RPM),
        high=round(found.speeds[-1] / RPM),
        speeds=joined(chief, "; ") if chief else T("none"),
    )


def _new_parts(design: Design) -> Iterator[T]:
    engine = design.engine
    if engine != design.as_weighed and engine.piston and engine.rod and engine.small_end is not None:
        yield T(
            "Every part is verified with the new parts of [balance]: a piston of {piston} g, and a rod of {rod} g "
            "whose small end weighs {small_end} g.",
            piston=engine.piston / GRAM,
            rod=engine.rod / GRAM,
            small_end=engine.small_end / GRAM,
        )


def readings(outcome: Outcome, part: PartOutcome) -> Iterator[T]:
    if part.section == "rod" and outcome.design.rod and (name := outcome.design.rod.material):
        yield T(
            "{name} is taken to yield at {strength} MPa, the usual figure for bar of 16 to 40 mm ({source}). Give "
            "rod.yield_mpa from your own certificate.",
            name=name,
            strength=STEELS[name].yield_,
            source=STEELS[name].source,
        )
    if part.section == "balance" and len(outcome.design.parts) > 1:
        yield from _new_parts(outcome.design)
    for sheet in part.sheets.values():
        if sheet.vibration:
            yield _throws(sheet.vibration.masses)
            yield _critical_speeds(sheet.vibration)
    for point in outcome.points:
        if part.section == "engine":
            yield from (trace.describe() for trace in point.traces)
            yield from _scaled(point)
        if part.section in BEARINGS and point.oil.grade:
            yield _grade(point.oil)
        if part.section == "bearing" and point.record:
            yield point.record.describe()
