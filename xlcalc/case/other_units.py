"""A key in another unit of its kind: bore_in for bore_mm, or a bearing's diametral clearance for its radial one."""

from collections.abc import Collection
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from xlcalc.case.field import Field
from xlcalc.case.fields import FIELDS
from xlcalc.errors import InputError, nearest, suggest
from xlcalc.text import Text as T
from xlcalc.text import joined
from xlcalc.units import DEG, INCH, POUND, POUND_FORCE, PSI, split

_OUNCE = POUND / 16
# By kind: the size in SI of each suffix. Those that are most often mistaken for a key's own come first.
_KINDS: tuple[dict[str, float], ...] = (
    {"in": INCH, "mm": 1e-3, "m": 1.0, "cm": 1e-2, "um": 1e-6, "thou": INCH / 1000},
    {"g": 1e-3, "kg": 1.0, "lb": POUND, "oz": _OUNCE},
    {"psi": PSI, "mpa": 1e6, "bar": 1e5, "kpa": 1e3, "ksi": 1e3 * PSI, "gpa": 1e9, "pa": 1.0},
    {"n_um": 1e6, "n_m": 1.0, "kn_mm": 1e6, "lbf_thou": 1000 * POUND_FORCE / INCH},
    {
        "nm_rad": 1.0,
        "nm_deg": 1 / DEG,
        "knm_rad": 1e3,
        "lbf_in_rad": INCH * POUND_FORCE,
        "lbf_ft_deg": 12 * INCH * POUND_FORCE / DEG,
    },
    {"n": 1.0, "kn": 1e3, "lbf": POUND_FORCE},
    {"nm": 1.0, "lbf_ft": 12 * INCH * POUND_FORCE, "lb_ft": 12 * INCH * POUND_FORCE, "lbf_in": INCH * POUND_FORCE},
    {"kw": 1e3, "w": 1.0, "hp": 550 * 12 * INCH * POUND_FORCE, "ps": 735.49875},
    {"kg_mm": 1e-3, "g_mm": 1e-6, "g_cm": 1e-5, "oz_in": _OUNCE * INCH, "lb_in": POUND * INCH},
    {"kg_mm2": 1e-6, "kg_m2": 1.0, "lb_in2": POUND * INCH**2},
    {"mm2": 1e-6, "cm2": 1e-4, "in2": INCH**2},
    {"mm4": 1e-12, "cm4": 1e-8, "in4": INCH**4},
    {"kg_m3": 1.0, "g_cm3": 1e3, "lb_in3": POUND / INCH**3},
    {"mpas": 1e-3, "cp": 1e-3, "pas": 1.0},
    {"c": 1.0, "f": 5 / 9},
)


# By a key's unit: the customary suffix, and that unit as shown.
CUSTOMARY_SUFFIXES = {
    "mm": ("in", "in"),
    "µm": ("thou", "thou"),
    "mm²": ("in2", "in²"),
    "mm⁴": ("in4", "in⁴"),
    "kg": ("g", "g"),
    "kg·mm": ("oz_in", "oz·in"),
    "kg·mm²": ("lb_in2", "lb·in²"),
    "kg/m³": ("lb_in3", "lb/in³"),
    "N": ("lbf", "lbf"),
    "N·m": ("lbf_ft", "lbf·ft"),
    "kW": ("hp", "hp"),
    "MPa": ("ksi", "ksi"),
    "bar": ("psi", "psi"),
    "°C": ("f", "°F"),
}


class Spelling(NamedTuple):
    key: str  # the case's own
    factor: float
    zero: float = 0.0  # in the other unit

    def to_own(self, value: float) -> float:
        return float(f"{(value - self.zero) * self.factor:.15g}")

    def from_own(self, value: float) -> float:
        return value / self.factor + self.zero


@cache
def spellings_of(key: str) -> dict[str, Spelling]:
    """The other names of a key."""
    endings = [(suffix, kind) for kind in _KINDS for suffix in kind if key.endswith(f"_{suffix}")]
    if not endings or "_per_" in key or FIELDS[key].kind not in ("number", "numbers"):
        return {}
    own, kind = max(endings, key=lambda ending: len(ending[0]))
    stems = {key.removesuffix(own): 1.0} | ({"diametral_clearance_": 0.5} if key == "radial_clearance_um" else {})
    return {
        stem + suffix: Spelling(key, share * size / kind[own], 32.0 * (suffix == "f"))
        for stem, share in stems.items()
        for suffix, size in kind.items()
        if stem + suffix != key
    }


def spelling(name: str, keys: Collection[str]) -> Spelling | None:
    """Of one of these keys."""
    if name in keys:
        return Spelling(name, 1.0)
    return next((spellings_of(key)[name] for key in keys if name in spellings_of(key)), None)


def unit_of(name: str, key: str) -> str:
    """The unit in which a name for this key gives it, as that is shown."""
    suffixes = [suffix for kind in _KINDS for suffix in kind if name.endswith(f"_{suffix}")]
    if name == key or not suffixes:
        return split(key)[1]
    suffix = max(suffixes, key=len)
    return dict(CUSTOMARY_SUFFIXES.values()).get(suffix) or split(suffix)[1] or suffix.replace("_", " ")


def customary_key(key: str) -> str:
    """As an American shop gives it."""
    stem, unit = split(key)
    name = f"{stem}_{CUSTOMARY_SUFFIXES[unit][0]}" if unit in CUSTOMARY_SUFFIXES else key
    return name if name in spellings_of(key) else key


def parse(name: str, spelt: Spelling, value: Any) -> Any:
    """A value in another unit, in the key's own. It is refused under the name, and by the range, of that other unit."""
    field = FIELDS[spelt.key]
    numbers = replace(field, name=name, low=-1e300, high=1e300).parse(value)
    for number in numbers if isinstance(numbers, tuple) else [numbers]:
        if not field.low <= spelt.to_own(number) <= field.high:
            raise InputError(
                "{name} = {value:g} is out of range. Give {low:.4g} to {high:.4g}.",
                name=name,
                value=number,
                low=spelt.from_own(field.low),
                high=spelt.from_own(field.high),
            )
    return tuple(map(spelt.to_own, numbers)) if isinstance(numbers, tuple) else spelt.to_own(numbers)


def with_hint(text: T, field: Field, value: Any) -> T:
    """For a value that is far off: the first other unit in which it would be usual."""
    low, high = field.usual or (field.low, field.high)
    if type(value) in (int, float) and not low <= value <= high:
        for name, spelt in spellings_of(field.name).items():
            if low <= spelt.to_own(value) <= high and value > 0:
                return joined([text, T("Did you mean {name} = {value:g}?", name=name, value=value)], " ")
    return text


def suggestion(name: str, keys: Collection[str]) -> T:
    """The remedy for an unknown key. If only its unit is unknown, it must not be renamed without being converted."""
    near = nearest(name, keys)
    stem, unit = split(near) if near else ("", "")
    if unit and name.startswith(f"{stem}_"):
        return T(
            "Did you mean {name}? That key is in {unit}, so convert the value if yours is not.", name=near, unit=unit
        )
    return suggest(name, keys)


def twice(first: str, second: str) -> T:
    return T("{first} and {second} give the same thing twice. Keep one.", first=first, second=second)
