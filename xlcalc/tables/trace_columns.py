"""Choose a table's columns of cylinder pressure. Each other column is understood, or is the reason for a question."""

import re
from dataclasses import dataclass, field

import numpy as np

from xlcalc.core import InputError, T
from xlcalc.tables import angles, stated_units
from xlcalc.tables.headings import plain, says
from xlcalc.tables.table import Table

_MOST_CYLINDERS = 24
_HIGHER = 1.02  # a peak above another by this much is no rounding


@dataclass(frozen=True)
class Choice:
    columns: list[int]
    are_cycles: bool = False  # the headings or the user say so; if not, the numbers must show it
    warnings: list[T] = field(default_factory=list)


def ask(found: Table, columns: list[int]) -> InputError:
    return InputError(
        "{name}: it is not clear which column is the cylinder's pressure: {listed}. Set column.",
        name=found.name,
        listed=found.listing(columns),
    )


def _firing(found: Table, columns: list[int]) -> list[int]:
    """List the columns that rise far above their floor and come back, as a cylinder's pressure does."""
    low, high = found.extremes(columns)
    peaked = [column for column, floor, peak in zip(columns, low, high, strict=True) if peak > 3 * max(floor, 0)]
    return [column for column in peaked if len(peaked) > 8 or not angles.runs_evenly(found, column)]


def _is_pressure(heading: str) -> bool:
    kind = stated_units.kind_of(heading)
    return kind == "pressure" or (says(heading, "pressure") and (kind in (None, "unknown")))


def _is_the_cylinders(heading: str) -> bool:
    return says(heading, "cylinder_pressure") and _is_pressure(heading) and not says(heading, "volts")


def _is_understood(heading: str) -> bool:
    """Tell whether a heading is understood as something other than the pressure in the cylinder."""
    if says(heading, "elsewhere", "volts") and not re.search(r"\d\s*\S*\s*\w?mep", plain(heading)):
        return True
    other_unit = stated_units.kind_of(heading) not in (None, "pressure", "unknown")
    return not _is_pressure(heading) and (
        other_unit or says(heading, "other_quantity", "time") or angles.is_headed(heading)
    )


def _ratio_in_compression(found: Table, column: int, to: int) -> float | None:
    """Give the ratio of a column to another, if it holds all along the foot of the other's first peak. Two pressures of
    one cylinder do that whatever their load and unit; a temperature or a burn rate does not.
    """
    pair = found.cells.values[found.rows[:20_000]][:, [to, column]]
    base, other = pair[np.isfinite(pair).all(axis=1)].T
    if len(base) < 8:
        return None
    base, other = (np.roll(values, -int(base.argmax())) for values in (base, other))
    start = np.flatnonzero(base < 0.06 * base[0]).max(initial=0)
    foot = (np.arange(len(base)) > start) & (base < 0.3 * base[0])
    ratios = other[foot] / base[foot]
    return float(ratios.mean()) if len(ratios) > 2 and ratios.std() < 0.12 * ratios.mean() else None


def _peak(found: Table, column: int, like: int) -> float:
    """Give a column's peak in Pa if both state their units; else as it stands."""
    units = [stated_units.stated(found.headings[one]) for one in (column, like)]
    size = units[0].size if units[0] and all(unit and unit.kind == "pressure" for unit in units) else 1.0
    return found.peak(column) * size


def _rivals(found: Table, chosen: list[int], others: list[int]) -> list[int]:
    """The columns passed over that could be a cylinder's pressure, and peak higher."""
    best, rivals = max(chosen, key=found.peak) if others else chosen[0], []
    for column in others:
        if _peak(found, column, best) > _HIGHER * _peak(found, best, column):
            ratio = _ratio_in_compression(found, column, best)
            heading = found.headings[column]
            if (_is_pressure(heading) and not says(heading, "elsewhere")) or (
                ratio and ratio < 5
            ):  # beyond that it is in another unit
                rivals.append(column)
    return rivals


def _by_words(found: Table, columns: list[int]) -> list[int]:
    words = {column: found.words(column) for column in columns}
    for is_likely in (
        _is_pressure,
        lambda text: not says(text, "motored"),
        lambda text: not says(text, "statistic"),
        lambda text: says(text, "cylinder"),
    ):
        columns = [column for column in columns if is_likely(words[column])] or columns
    return columns


def _are_cycles(found: Table, columns: list[int]) -> bool | None:
    """Tell what their headings say of these columns: cycles, not cycles, or nothing."""
    texts = [plain(f"{found.captions.groups.get(c, '')} {found.headings[c]}") for c in columns]
    named = (
        texts if all(found.headings[c] for c in columns) else [plain(found.captions.groups.get(c, "")) for c in columns]
    )
    pieces = [re.split(r"(\d+(?:[.,]\d+)?)", re.sub(r"\[[^\]\d]*\]|\([^)\d]*\)", "", text).strip()) for text in named]
    if len({tuple(word.strip() for word in one[::2]) for one in pieces}) > 1:
        return False
    varying = [at for at in range(1, len(pieces[0]), 2) if len({one[at] for one in pieces}) > 1]
    if not varying:
        lines = " ".join(found.captions.unmatched)
        return False if says(lines, "setting", "motored") and not says(lines, "cycle") else says(lines, "cycle") or None
    beside = [pieces[0][at - 1][-14:] + " " + pieces[0][at + 1][:10] for at in varying]
    if all(says(words, "cycle") for words in beside):
        return True
    counted = np.diff([[float(one[at].replace(",", ".")) for one in pieces] for at in varying]) == 1
    cylinders = any(says(words, "cylinder") for words in beside) and len(columns) <= _MOST_CYLINDERS
    setting = any(says(re.sub(r"[cz]yl\w*", "", words), "setting") for words in beside)
    return None if counted.all() and not cylinders and not setting else False


def _named(found: Table, wanted: str, firing: list[int]) -> Choice:
    span = re.fullmatch(r"(\d+) ?(?:-|to) ?(\d+)", wanted.strip())
    if span and plain(wanted) not in map(plain, found.headings.values()):
        first, last = (found.named("column", end) for end in span.groups())
        return Choice([column for column in found.headings if min(first, last) <= column <= max(first, last)], True)
    column = found.named("column", wanted)
    if firing and column not in firing:
        warning = T(
            "Column {column} shows no firing, but {listed} does.",
            column=found.title(column),
            listed=found.listing(firing),
        )
        return Choice([column], warnings=[warning])
    return Choice([column])


def _require_candidates(found: Table, others: list[int], possible: list[int]) -> None:
    if possible:
        return
    if volts := [column for column in others if says(found.headings[column], "volts")]:
        raise InputError(
            "{name}: column {listed} is in volts. The sensor's calibration is missing: convert it to bar.",
            name=found.name,
            listed=found.title(volts[0]),
        )
    raise ask(found, others)


def choose(found: Table, angle: int, wanted: str | None, worst: bool) -> Choice:
    """Choose the column of the pressure.

    Several columns are returned if they may be cycles of one cylinder; or if only the `worst` is to be used.
    """
    others = [column for column in found.headings if column != angle]
    firing = _firing(found, others)
    if wanted:
        return _named(found, wanted, firing)
    if says(" ".join(found.captions.unmatched), "elsewhere", "motored") and len(firing) > 1:
        raise ask(found, firing)
    possible = [column for column in others if not _is_understood(found.headings[column])]
    if set(possible).isdisjoint(firing):
        possible += [column for column in firing if _is_the_cylinders(found.headings[column])]
    _require_candidates(found, firing or others, possible)
    live = [column for column in possible if column in firing] or possible
    chosen = _by_words(found, live)
    if not set(chosen) & set(firing) and any(
        stated_units.kind_of(found.headings[c]) in (None, "pressure") for c in firing
    ):
        raise ask(found, sorted({*chosen, *firing}))
    if not _is_pressure(found.words(chosen[0])) and any(_is_pressure(found.headings[column]) for column in possible):
        raise ask(found, possible)  # the words name a column that does not fire
    bare = [column for column in live if column not in chosen and not found.headings[column] and column > chosen[0]]
    chosen = sorted([*chosen, *(c for c in bare if _ratio_in_compression(found, c, chosen[0]))])  # under one heading
    passed = [c for c in firing if c not in chosen and not says(found.headings[c], "volts")]
    rivals = _rivals(
        found, chosen, [c for c in passed if stated_units.kind_of(found.headings[c]) in (None, "pressure", "unknown")]
    )
    envelopes = [column for column in rivals if says(found.headings[column], "statistic")]
    are_cycles = _are_cycles(found, chosen) if len(chosen) > 1 else True
    if rivals != envelopes or (are_cycles is False and not worst):
        raise ask(found, sorted({*chosen, *rivals}))
    passed_over = T("Column {listed} is passed over, and peaks higher.", listed=found.listing(envelopes))
    warnings = [passed_over] if envelopes else []
    if says(found.words(chosen[0]), "motored"):
        warnings.append(
            T("Column {column} is headed as a motored pressure, with nothing burning.", column=found.title(chosen[0]))
        )
    return Choice(chosen, bool(are_cycles) and len(chosen) > 1, warnings)
