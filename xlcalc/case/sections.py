"""The sections of a case: their keys, and what each needs."""

from collections.abc import Iterable
from dataclasses import dataclass

from xlcalc.case.fields import FIELDS, bearings, builders, engine, parts, shaft, study
from xlcalc.core.field import Field
from xlcalc.core.text import Text as T
from xlcalc.design import BEARINGS


@dataclass(frozen=True)
class Section:
    title: T
    keys: tuple[str, ...]
    needs: tuple[str, ...] = ()  # its own keys, and those of other sections with a dot


def _names(*groups: Iterable[Field]) -> tuple[str, ...]:
    return tuple(one.name for group in groups for one in group)


_LINKAGE = ("engine.bore_mm", "engine.stroke_mm", "engine.rod_length_mm")
_MASSES = ("engine.piston_kg", "engine.rod_kg", "engine.small_end_kg")
_RUNNING = (*_LINKAGE, "engine.rpm", *_MASSES)
_OF_A_BEARING = {
    field.name: field
    for group in (
        bearings.SIZE,
        bearings.SHAPE,
        bearings.FEED,
        bearings.HOUSING,
        bearings.SURFACES,
        bearings.RHEOLOGY,
        bearings.LIMITS,
    )
    for field in group
}
_BEARING = tuple(_OF_A_BEARING)
FATIGUE_KEYS = _names(shaft.FATIGUE)
_RATED = ("element", "dynamic_rating_n")
# A key that a section needs, and another from which it follows.
STANDS_FOR = {
    "engine.piston_kg": "engine.bare_piston_g",
    "engine.rod_kg": "engine.big_end_g",
    "rod.yield_mpa": "rod.material",
    "main_bearings.length_mm": "main_bearings.lengths_mm",
    "main_bearings.radial_clearance_um": "main_bearings.radial_clearances_um",
}
_SHELL = ("length_mm", "radial_clearance_um")
PRESSURE_KEYS, OIL_KEYS = _names(engine.PRESSURE, engine.READING), _names(bearings.OIL)
OPERATING = "operating"  # a case may have many, which are the sections operating.1, operating.2 and so on
MOST_POINTS = 99

SECTIONS = {
    "engine": Section(T("Engine"), _names(engine.ENGINE, engine.WEIGHED)),
    "pressure": Section(T("Cylinder pressure"), PRESSURE_KEYS),
    OPERATING: Section(T("Operating point"), ("name", "rpm", *PRESSURE_KEYS, *OIL_KEYS, *_names(bearings.LOADS))),
    "crankshaft": Section(
        T("Crankshaft"),
        _names(parts.CRANKSHAFT, shaft.FATIGUE),
        (*_names(parts.CRANKSHAFT[:6]), *_LINKAGE, "engine.fuel"),
    ),
    "fatigue": Section(T("Crankshaft fatigue"), ()),  # its keys are the crankshaft's, and turn it on
    "torsion": Section(T("Torsional vibration"), _names(shaft.TORSION), _RUNNING),
    "rod": Section(T("Connecting rod"), _names(parts.ROD, parts.MATERIAL), ("height_mm", "yield_mpa", *_RUNNING)),
    "bolts": Section(T("Rod bolts"), (*_names(builders.BOLTS), "young_mpa"), ("thread_mm", "pitch_mm", *_RUNNING[1:])),
    "pin": Section(
        T("Piston pin"),
        (*_names(parts.PIN), "young_mpa", "admissible_mpa"),
        (*_names(parts.PIN[:5]), "engine.bore_mm"),
    ),
    "balance": Section(T("Balance"), (*_names(parts.BALANCE), "density_kg_m3"), _MASSES),
    "layout": Section(T("Whole engine"), _names(engine.LAYOUT, shaft.BENDING), _RUNNING),
    "oil": Section(T("Oil"), OIL_KEYS),
    "big_end": Section(T("Big-end bearing"), _BEARING, (*_SHELL, *_RUNNING)),
    "small_end": Section(T("Small-end bearing"), _BEARING, ("radial_clearance_um", *_RUNNING)),
    "main_bearings": Section(T("Main bearings"), (*_BEARING, *_names(shaft.EACH_MAIN)), (*_SHELL, *_RUNNING)),
    "bearing": Section(
        T("Bearing"),
        (*_BEARING, *_names(bearings.LOADS), "column", "point", "angle_column", "sheet", "decimal"),
        ("diameter_mm", *_SHELL, "engine.rpm"),
    ),
    "rolling_big_end": Section(T("Rolling big end"), _names(builders.ROLLING), (*_RATED, *_RUNNING)),
    "rolling_mains": Section(T("Rolling mains"), _names(builders.ROLLING), (*_RATED, *_RUNNING)),
    "study": Section(T("Study"), _names(study.STUDY)),
}
KEYS = tuple(f"{name}.{key}" for name, section in SECTIONS.items() for key in section.keys)


def kind_of(section: str) -> str:
    """Its name in SECTIONS: operating for operating.2."""
    return section.partition(".")[0]


def field_of(key: str) -> Field:
    """The declaration of a dotted key."""
    section, _, name = key.rpartition(".")
    return _OF_A_BEARING.get(name, FIELDS[name]) if section in BEARINGS else FIELDS[name]


def title_of(section: str) -> T:
    kind, _, number = section.partition(".")
    return T("{title} {number}", title=SECTIONS[kind].title, number=number) if number else SECTIONS[kind].title
