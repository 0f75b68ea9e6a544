"""The case: an engine's inputs by section, checked against their fields."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from xlcalc import units
from xlcalc.errors import InputError, suggest
from xlcalc.inputs.field import Field, is_blank
from xlcalc.inputs.fields import FIELDS, bearings, engine, parts, study
from xlcalc.text import Text as T

FORMAT = 1


@dataclass(frozen=True)
class Section:
    title: T
    keys: tuple[str, ...]
    needs: tuple[str, ...] = ()  # its own keys, and those of other sections with a dot


def _names(*groups: Iterable[Field]) -> tuple[str, ...]:
    return tuple(one.name for group in groups for one in group)


_LINKAGE = ("engine.bore_mm", "engine.stroke_mm", "engine.rod_length_mm")
_MASSES = ("engine.piston_kg", "engine.rod_kg", "engine.small_end_kg")
RUNNING = (*_LINKAGE, "engine.rpm", *_MASSES)
_BEARING = _names(bearings.SIZE, bearings.SHAPE, bearings.FEED, bearings.LIMITS)
_SHELL = ("length_mm", "radial_clearance_um")

SECTIONS = {
    "engine": Section(T("Engine", "Moteur"), _names(engine.ENGINE)),
    "pressure": Section(T("Cylinder pressure", "Pression du cylindre"), _names(engine.PRESSURE, engine.READING)),
    "crankshaft": Section(
        T("Crankshaft", "Vilebrequin"),
        _names(parts.CRANKSHAFT),
        (*_names(parts.CRANKSHAFT[:6]), *_LINKAGE, "engine.fuel"),
    ),
    "rod": Section(
        T("Connecting rod", "Bielle"), _names(parts.ROD, parts.MATERIAL), ("height_mm", "yield_mpa", *RUNNING)
    ),
    "pin": Section(
        T("Piston pin", "Axe du piston"),
        (*_names(parts.PIN), "young_mpa", "admissible_mpa"),
        (*_names(parts.PIN[:5]), "engine.bore_mm"),
    ),
    "balance": Section(T("Balance", "Équilibrage"), (*_names(parts.BALANCE), "density_kg_m3"), _MASSES),
    "layout": Section(T("Whole engine", "Moteur complet"), _names(engine.LAYOUT), RUNNING),
    "oil": Section(T("Oil", "Huile"), _names(bearings.OIL)),
    "big_end": Section(T("Big-end bearing", "Palier de tête de bielle"), _BEARING, (*_SHELL, *RUNNING)),
    "small_end": Section(
        T("Small-end bearing", "Palier de pied de bielle"), _BEARING, ("radial_clearance_um", *RUNNING)
    ),
    "main_bearings": Section(T("Main bearings", "Paliers de vilebrequin"), _BEARING, (*_SHELL, *RUNNING)),
    "bearing": Section(
        T("Bearing", "Palier"),
        (*_BEARING, *_names(bearings.LOADS), "angle_column", "sheet", "decimal"),
        ("diameter_mm", *_SHELL, "engine.rpm"),
    ),
    "study": Section(T("Study", "Étude"), _names(study.STUDY)),
}
KEYS = tuple(f"{name}.{key}" for name, section in SECTIONS.items() for key in section.keys)
_WITH_UNIT = {units.split(key)[0]: key for section in SECTIONS.values() for key in section.keys}


class Values:
    """Checked inputs. `values["bore_mm"]` is as given; `values.bore` is in SI. Both fall back on the default, or
    None.
    """

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.given = given

    def __getitem__(self, key: str) -> Any:
        return self.given.get(key, FIELDS[key].default)

    def __getattr__(self, stem: str) -> Any:
        key = stem if stem in FIELDS else _WITH_UNIT.get(stem, stem)
        if key not in FIELDS:
            raise AttributeError(stem)
        value, size = self[key], units.SIZES[units.split(key)[1]]
        if value is None or size == 1:
            return value
        return tuple(item * size for item in value) if isinstance(value, tuple) else value * size


@dataclass(frozen=True, eq=False)
class Case:
    name: str
    sections: Mapping[str, Mapping[str, Any]]
    path: Path | None = None
    table: Any = None  # a template's own trace or load table, as a range
    memo: dict[Any, Any] = field(default_factory=dict)  # files read so far; shared with the case's variants

    def __getitem__(self, section: str) -> Values:
        return Values(self.sections.get(section, {}))

    def has(self, key: str) -> bool:
        section, _, name = key.partition(".")
        return section in self.sections and (not name or name in self.sections[section])

    def require(self, keys: Iterable[str], purpose: str) -> None:
        if missing := [key for key in keys if not self.has(key)]:
            raise InputError(
                f"{purpose} needs {', '.join(missing)}. Add {'it' if len(missing) == 1 else 'them'} to the case."
            )

    def locate(self, name: str) -> Path:
        """A file named by the case, relative to its folder. Windows' backslashes work everywhere."""
        return (self.path.parent if self.path else Path()) / Path(name.replace("\\", "/")).expanduser()

    @property
    def files(self) -> list[Path]:
        named = [*(self["pressure"]["trace"] or ()), self["bearing"]["loads"]]
        return [*([self.path] if self.path else []), *(self.locate(name) for name in named if name)]

    def varied(self, changes: Mapping[str, Any]) -> "Case":
        """With other values for some dotted keys."""
        sections = dict(self.sections)
        for key, value in changes.items():
            section, _, name = key.partition(".")
            sections[section] = {**sections.get(section, {}), name: FIELDS[name].parse(value)}
        return replace(self, sections=sections)


def _unknown(key: str) -> str:
    section, _, name = key.partition(".")
    if section in SECTIONS and name:
        homes = [other for other in SECTIONS if name in SECTIONS[other].keys]
        return f"{key} is not a key. " + (
            f"It belongs in [{homes[0]}]." if homes else suggest(name, SECTIONS[section].keys)
        )
    if key in SECTIONS:
        return f"{key} is a section, not a key. Write [{key}] once, on a line of its own, and its keys under it."
    homes = [other for other in SECTIONS if key in SECTIONS[other].keys]
    return f"{section} is not a section. " + (
        f"That key belongs in [{homes[0]}]." if homes else suggest(section, [*SECTIONS, "name", "format"])
    )


def _declared(key: str) -> Field:
    """Where a function takes a range, a case takes a file's name."""
    return replace(FIELDS[key], kind="text") if FIELDS[key].kind == "table" else FIELDS[key]


def build_case(
    entries: Mapping[str, Any],
    path: Path | None = None,
    table: Any = None,
    places: Mapping[str, str] | None = None,
) -> Case:
    """A case from dotted keys, or an InputError that lists every fault. `places` names the cell of each key."""
    found, places = list[str](), places or {}
    sections: dict[str, dict[str, Any]] = {}
    given = {key: value for key, value in entries.items() if not is_blank(value)}

    def at(key: str) -> str:
        return f"{places[key]}: " if key in places else ""

    version = given.pop("format", None)
    if version is None:
        found.append(f"format is missing. Put format = {FORMAT} at the top of the case.")
    elif isinstance(version, bool) or version not in (FORMAT, str(FORMAT)):
        raise InputError(
            f"format = {version!r} is not one that this xlcalc reads. Use format = {FORMAT}, or upgrade xlcalc."
        )
    name = str(given.pop("name", path.stem if path else ""))
    for key, value in given.items():
        section, _, short = key.partition(".")
        if key in SECTIONS and value == {}:
            sections.setdefault(key, {})
        elif key not in KEYS:
            found.append(at(key) + _unknown(key))
        else:
            try:
                sections.setdefault(section, {})[short] = _declared(short).parse(value)
            except InputError as error:
                found.append(f"{at(key)}{section}.{error}")
    needed = {
        key if "." in key else f"{section}.{key}": section for section in sections for key in SECTIONS[section].needs
    }
    for key, section in needed.items():
        if key not in given:
            wanted = FIELDS[key.partition(".")[2]]
            found.append(f"{at(key)}{key} is missing, and [{section}] needs it. {wanted.remedy()}")
    if found:
        raise InputError("\n".join(dict.fromkeys(found)))
    return Case(name, sections, path, table)
