"""Checked inputs under their keys, and their way into the typed records of the calculation."""

from collections.abc import Mapping
from dataclasses import fields
from functools import cache
from typing import Any, TypeVar

from xlcalc.case.fields import FIELDS
from xlcalc.case.sections import SECTIONS
from xlcalc.core import units
from xlcalc.tables.options import Reading

R = TypeVar("R")
_WITH_UNIT = {units.split(key)[0]: key for section in SECTIONS.values() for key in section.keys if key != "trace_rpm"}
_READING = [one.name for one in fields(Reading)]


@cache
def key_of(attribute: str) -> str:
    """The key of a record's attribute: bore_mm for bore."""
    stem = attribute.rstrip("_")
    return stem if stem in FIELDS and FIELDS[stem].kind != "table" else _WITH_UNIT.get(stem, stem)


@cache
def _attributes(record: Any) -> dict[str, str]:
    """By their keys."""
    return {key_of(one.name): one.name for one in fields(record)}


def _in_si(key: str, value: Any) -> Any:
    size = units.size_of(key)
    if value is None or size == 1:
        return value
    return tuple(item * size for item in value) if isinstance(value, tuple) else value * size


@cache
def _defaults(record: Any) -> dict[str, Any]:
    return {name: _in_si(key, FIELDS[key].default) for key, name in _attributes(record).items() if key in FIELDS}


class Values:
    """`values["bore_mm"]` is as given, and `values.bore` in SI. Both fall back on the default, or None."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.given = given

    def __getitem__(self, key: str) -> Any:
        return self.given.get(key, FIELDS[key].default)

    def __getattr__(self, attribute: str) -> Any:
        key = key_of(attribute)
        if key not in FIELDS:
            raise AttributeError(attribute)
        return _in_si(key, self[key])

    def if_given(self, key: str) -> Any:
        """In SI, and None in place of the default."""
        return _in_si(key, self.given.get(key))

    def into(self, record: type[R], **others: Any) -> R:
        """A dataclass in SI, each attribute from the key of its name unless it is among `others`."""
        kind: Any = record
        names = _attributes(kind)
        given = {names[key]: _in_si(key, value) for key, value in self.given.items() if key in names}
        return record(**_defaults(kind) | given | others)

    @property
    def reading(self) -> Reading:
        """The options of a table's reader."""
        return Reading(**{one: self.given[one] for one in _READING if one in self.given})
