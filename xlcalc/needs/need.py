"""A need of some keys, and the place in a verified case at which it is judged."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from xlcalc.analyses.sheet import Sheet
from xlcalc.case.case import Case
from xlcalc.case.sections import SECTIONS
from xlcalc.case.setting import Setting
from xlcalc.case.values import Values
from xlcalc.core.formula import is_given
from xlcalc.core.text import Text as T
from xlcalc.design import BEARINGS, Design, OperatingPoint, Shell
from xlcalc.verification.verify import Outcome


@dataclass(frozen=True)
class InSection:
    """One section of a verified case."""

    case: Case
    outcome: Outcome
    section: str

    @property
    def design(self) -> Design:
        return self.outcome.design

    @property
    def keys(self) -> Values:
        return self.case[self.section]

    def gives(self, *keys: str) -> bool:
        """Whether the section gives any of these keys."""
        return not self.keys.given.keys().isdisjoint(keys)

    def has(self, *parts: str) -> bool:
        """Whether the case describes any of these parts."""
        return any(part in self.design.parts for part in parts)

    @property
    def sheets(self) -> list[Sheet]:
        """The calculations of the section's parts, at every point at which they are solved."""
        return [sheet for part in self.outcome.parts if part.section == self.section for sheet in part.sheets.values()]

    def found(self, *steps: str) -> bool:
        """Whether the section's calculation reached any of these steps."""
        return any(is_given(sheet.steps.get(step)) for sheet in self.sheets for step in steps)

    def shell_of(self, section: str) -> Shell:
        """The first of a section's plain bearings. The others differ from it in their sizes alone."""
        found: Shell = self.design.bearing_of(section, "main_1")
        return found

    @property
    def shell(self) -> Shell:
        return self.shell_of(self.section)

    @property
    def shells(self) -> list[Shell]:
        """One of each section of plain bearings."""
        return [self.shell_of(section) for section in BEARINGS if self.has(section)]


@dataclass(frozen=True)
class AtPoint(InSection):
    """The same, at one operating point that takes a key of that section."""

    setting: Setting
    point: OperatingPoint
    leads_to_the_overrun: bool

    @property
    def keys(self) -> Values:
        return self.setting.values


@dataclass(frozen=True)
class Need:
    """The keys count only where `is_met`. The `reason` says so in a sentence that suits one key or several."""

    keys: str  # parted by blanks
    is_met: Callable[[Any], object]
    reason: T


def needs_by_key(section: str, *needs: Need) -> dict[str, list[Need]]:
    """A key that the section does not have is an error, as the module that declares it is imported."""
    found: dict[str, list[Need]] = {}
    for need in needs:
        for key in need.keys.split():
            if key not in SECTIONS[section].keys:
                raise KeyError(f"{section}.{key}")
            found.setdefault(key, []).append(need)
    return found
