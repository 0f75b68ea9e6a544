"""What happened in a part's calculation that the user should be warned of."""

from collections.abc import Iterator

from xlcalc.bearing.model import FED
from xlcalc.bearing.orbit import Orbit
from xlcalc.case.sections import SECTIONS
from xlcalc.core.text import Text as T
from xlcalc.core.text import joined
from xlcalc.core.units import BAR, DEG
from xlcalc.cranktrain import pressure
from xlcalc.cranktrain.output import indicated_pressure
from xlcalc.design import Design, OperatingPoint
from xlcalc.findings.quantities import full_label, quantity, title
from xlcalc.verification.verify import Outcome, PartOutcome


def _output_warnings(design: Design, point: OperatingPoint) -> Iterator[T]:
    if point.bmep and point.curve and (train := design.engine.train):
        imep = indicated_pressure(point.curve, train.crank_radius / train.rod_length, train.offset / train.rod_length)
        if not point.bmep <= imep <= 1.3 * point.bmep + point.losses:
            message = (
                T(
                    "At {point}, this cycle cannot make the stated output: its mean pressure is {imep} bar, and the "
                    "brake's is {bmep}. Raise peak_bar, or leave combustion_start_deg out."
                )
                if imep < point.bmep
                else T(
                    "At {point}, this cycle makes far more than the stated output: its mean pressure is {imep} bar, "
                    "and the brake's is {bmep}. Check both, and cylinders."
                )
            )
            yield message.fill(point=point.name, imep=imep / BAR, bmep=point.bmep / BAR)
        elif point.is_fitted and abs(imep / (point.bmep + point.losses) - 1) > 1e-6:
            yield T(
                "At {point}, the model comes no nearer to the stated output than a mean pressure of {imep} bar, where "
                "the brake's and losses_bar make {wanted}. Check the output and peak_bar.",
                point=point.name,
                imep=imep / BAR,
                wanted=(point.bmep + point.losses) / BAR,
            )


def placed(outcome: Outcome, part: PartOutcome, point: OperatingPoint) -> T:
    """A part's title, with the point if there are several."""
    return T("{part} ({point})", part=title(part.id), point=point.name) if len(outcome.points) > 1 else title(part.id)


def _pressure_warnings(outcome: Outcome) -> Iterator[T]:
    for point in outcome.points:
        for trace in point.traces:
            yield from trace.warnings
        yield from _output_warnings(outcome.design, point)
        if point.curve and not point.traces and not point.overrun:
            yield T(
                "The cylinder pressure is modelled, not measured: {strokes} strokes, polytropic exponent {n}, and a "
                "Wiebe burn of {burn}°.",
                strokes=point.curve.strokes,
                n=pressure.POLYTROPIC,
                burn=pressure.BURN / DEG,
            )


def of_the_film(orbit: Orbit) -> Iterator[T]:
    if orbit.bearing.piezoviscosity and not orbit.bearing.housing:
        yield T(
            "piezoviscosity_per_gpa in a rigid housing overstates the peak pressure, which can run away. Give the "
            "housing's dimensions or its compliance."
        )


def _bearing_warnings(outcome: Outcome, part: PartOutcome) -> Iterator[T]:
    for point, sheet in part.sheets.items():
        if not sheet.solution:
            continue
        orbit = sheet.solution.orbit
        yield from (T("{part}: {label}", part=title(part.id), label=text) for text in of_the_film(orbit))
        if orbit.method != FED and (point.oil.piezoviscosity or point.oil.hths):
            yield T(
                "{part} is on the quick film, which leaves out the oil's piezoviscosity_per_gpa and hths_mpas. Give it "
                'cavitation = "jfo" to count them.',
                part=SECTIONS[part.section].title,
            )
        if orbit.contact:
            yield T(
                "{part}: the journal touches the shell at {angle}°{end}. Pressure, flow and friction cannot be given.",
                part=placed(outcome, part, point),
                angle=round(orbit.loads.angle[orbit.thinnest_row] / DEG),
                end={-0.5: ", z = −L/2", 0.5: ", z = +L/2"}.get(float(orbit.thinnest_section[orbit.thinnest_row]), ""),
            )
    for check in part.checks:
        if check.is_too_close:
            yield T(
                "{check} is nearer to its limit than its numerical error, so it could go either way.",
                check=full_label(check.id),
            )


def warnings(outcome: Outcome, part: PartOutcome) -> Iterator[T]:
    if part.section == "engine":
        yield from _pressure_warnings(outcome)
    if part.section == "fatigue" and outcome.design.layout.shaft.rods_per_pin < len(
        outcome.design.layout.shaft.rods_of(0)
    ):
        yield T("M53 has no geometry for a split pin: the step between its two halves is not checked.")
    if part.section == "bearing":
        yield from (warning for point in outcome.points if point.record for warning in point.record.warnings)
    yield from _bearing_warnings(outcome, part)
    if any(check.modern_would_pass for check in part.checks):
        yield T(
            '{part}: on the modern basis (basis = "modern") these failures would only be flagged: {checks}.',
            part=title(part.id),
            checks=joined([quantity(check.id).label for check in part.checks if check.modern_would_pass], "; "),
        )
