"""Parts that cannot belong to one engine."""

from collections.abc import Iterator

from xlcalc.case.case import Case
from xlcalc.core.text import Text as T
from xlcalc.design import Layout

# A bearing's size, and that of the part on which it runs.
DIAMETERS = {
    "big_end": "crankshaft.crankpin_diameter_mm",
    "main_bearings": "crankshaft.journal_diameter_mm",
    "small_end": "pin.outer_diameter_mm",
}
LENGTHS = {
    "big_end": "crankshaft.crankpin_length_mm",
    "main_bearings": "crankshaft.journal_length_mm",
    "small_end": "pin.small_end_width_mm",
}
SAME = 0.005  # of a diameter: room for a shell's bore given in place of its journal, or for rounding


def size(case: Case, key: str) -> float | None:
    """As the user typed it."""
    section, _, name = key.partition(".")
    return case[section][name]


def _rods_on_a_throw(case: Case, layout: Layout) -> int:
    """Both halves of a split pin count, and so does the second rod that [balance] alone speaks of."""
    return len(layout.shaft.rods_of(0)) if case.has("layout") else case["balance"].rods_per_pin or 1


def _each_main(case: Case) -> Iterator[T]:
    """The crankshaft is stressed with one size of journal, which must be no stronger than that of any main."""
    mains, shaft = case["main_bearings"], case["crankshaft"]
    if mains.diameters and shaft.journal_diameter and min(mains.diameters) < (1 - SAME) * shaft.journal_diameter:
        yield T(
            "main_bearings.diameters_mm lists {own:g}, which does not fit crankshaft.journal_diameter_mm = {theirs:g}. "
            "Give the thinnest journal there.",
            own=min(mains["diameters_mm"]),
            theirs=shaft["journal_diameter_mm"],
        )
    if mains.lengths and shaft.journal_length and max(mains.lengths) > shaft.journal_length:
        yield T(
            "main_bearings.lengths_mm lists {own:g}, which exceeds crankshaft.journal_length_mm = {theirs:g}. Give the "
            "longest journal there.",
            own=max(mains["lengths_mm"]),
            theirs=shaft["journal_length_mm"],
        )


def _bearings(case: Case, layout: Layout) -> Iterator[T]:
    for section in DIAMETERS:
        key, other = f"{section}.diameter_mm", DIAMETERS[section]
        own, theirs = size(case, key), size(case, other)
        if own and theirs and abs(own / theirs - 1) > SAME:
            yield T(
                "{key} = {own:g} does not fit {other} = {theirs:g}. Leave it out, and the bearing takes that one.",
                key=key,
                own=own,
                other=other,
                theirs=theirs,
            )
        key, other = f"{section}.length_mm", LENGTHS[section]
        own, theirs = size(case, key), size(case, other)
        if own and theirs and own > theirs:
            yield T(
                "{key} = {own:g} exceeds {other} = {theirs:g}. Make it at most that.",
                key=key,
                own=own,
                other=other,
                theirs=theirs,
            )
        elif own and theirs and 2 * own > theirs and section == "big_end" and _rods_on_a_throw(case, layout) > 1:
            yield T(
                "Two shells of {key} = {own:g} do not fit on {other} = {theirs:g}. In a V, give the length of one "
                "rod's shell, and of the whole crankpin.",
                key=key,
                own=own,
                other=other,
                theirs=theirs,
            )


def misfits(case: Case, layout: Layout) -> Iterator[T]:
    yield from _bearings(case, layout)
    yield from _each_main(case)
    bore, rod = size(case, "engine.bore_mm"), size(case, "engine.rod_length_mm")
    for key in ("pin.pin_length_mm", "pin.boss_diameter_mm"):
        if (own := size(case, key)) and bore and own > bore:
            yield T(
                "{key} = {own:g} does not fit in the cylinder. Make it less than engine.bore_mm = {bore:g}.",
                key=key,
                own=own,
                bore=bore,
            )
    big, small = size(case, DIAMETERS["big_end"]), size(case, DIAMETERS["small_end"])
    if rod and big and small and (big + small) / 2 >= rod:
        yield T(
            "engine.rod_length_mm = {rod:g} leaves no shank between crankshaft.crankpin_diameter_mm = {big:g} and "
            "pin.outer_diameter_mm = {small:g}. Check all three.",
            rod=rod,
            big=big,
            small=small,
        )
