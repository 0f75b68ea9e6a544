"""A key in another unit of its kind: bore_in for bore_mm, or a bearing's diametral clearance for its radial one."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from xlcalc.core import units
from xlcalc.core.errors import InputError, nearest, suggest
from xlcalc.core.field import Field
from xlcalc.core.text import Text as T
from xlcalc.core.text import joined


class Spelling(NamedTuple):
    """One of the names under which a key may be given."""

    field: Field
    name: str
    unit: str
    factor: float = 1.0  # from that unit to the key's own
    zero: float = 0.0  # in that unit

    @property
    def key(self) -> str:
        return self.field.name

    def to_own(self, value: float) -> float:
        return float(f"{(value - self.zero) * self.factor:.15g}")

    def from_own(self, value: float) -> float:
        return value / self.factor + self.zero

    def parse(self, value: Any) -> Any:
        """Give the value in the key's own unit. It is refused under this name, and by the range in this unit."""
        field = self.field
        if self.name == field.name:
            return field.parse(value)
        numbers = replace(field, name=self.name, low=-1e300, high=1e300).parse(value)
        for number in numbers if isinstance(numbers, tuple) else [numbers]:
            if not field.low <= self.to_own(number) <= field.high:
                raise InputError(
                    "{name} = {value:g} is out of range. Give {low:.4g} to {high:.4g}.",
                    name=self.name,
                    value=number,
                    low=self.from_own(field.low),
                    high=self.from_own(field.high),
                )
        return tuple(map(self.to_own, numbers)) if isinstance(numbers, tuple) else self.to_own(numbers)


@cache
def spellings_of(field: Field) -> dict[str, Spelling]:
    """Give the other names of a key."""
    stem, own = units.split(field.name)
    if field.kind not in ("number", "numbers"):
        return {}
    shares = {stem: 1.0, "diametral_clearance": 0.5} if stem == "radial_clearance" else {stem: 1.0}
    return {
        name: Spelling(field, name, unit.symbol, share * unit.size / units.UNITS[own].size, unit.zero)
        for stem, share in shares.items()
        for unit in units.alike(own)
        if unit.suffix and (name := f"{stem}_{unit.suffix}") not in (field.name, f"{field.name}_{unit.suffix}")
    }


def spelling(name: str, fields: Mapping[str, Field]) -> Spelling | None:
    """Find which of these fields a name stands for."""
    if name in fields:
        return Spelling(fields[name], name, fields[name].unit)
    return next((spellings_of(field)[name] for field in fields.values() if name in spellings_of(field)), None)


def customary(field: Field) -> Spelling:
    """Spell a key as an American shop gives it."""
    found = (one for one in spellings_of(field).values() if one.unit == units.US_IN_KEYS.get(field.unit))
    return next(found, Spelling(field, field.name, field.unit))


def with_hint(text: T, field: Field, value: Any) -> T:
    """Add to the message about a value that is far off the first other unit in which it would be usual."""
    low, high = field.usual or (field.low, field.high)
    if type(value) in (int, float) and not low <= value <= high:
        for name, spelt in spellings_of(field).items():
            if low <= spelt.to_own(value) <= high and value > 0:
                return joined([text, T("Did you mean {name} = {value:g}?", name=name, value=value)], " ")
    return text


def suggestion(name: str, keys: Collection[str]) -> T:
    """Word the remedy for an unknown key. If only its unit is unknown, it must be converted as well as renamed."""
    near = nearest(name, keys)
    stem, unit = units.split(near) if near else ("", "")
    if unit and name.startswith(f"{stem}_"):
        return T(
            "Did you mean {name}? That key is in {unit}, so convert the value if yours is not.", name=near, unit=unit
        )
    return suggest(name, keys)
