"""A throw on its main bearings: its sections, and the stress that is checked at each place."""

from collections.abc import Callable, Iterable

from xlcalc.analyses.sheet import Sheet, as_terms
from xlcalc.core.formula import Load
from xlcalc.core.tube import Tube
from xlcalc.cranktrain.shaft import MIDWAY, Support
from xlcalc.design import Crankshaft
from xlcalc.parts.crankshaft import formulas as fiche
from xlcalc.parts.crankshaft.formulas import ThrowLoad


class Throw:
    """The half of a throw beside one main. `reach` is twice the distance from the main's middle to the web."""

    def __init__(self, shaft: Crankshaft, reach: float | None = None, lever_ratio: float = 2) -> None:
        reach = shaft.journal_length if reach is None else reach
        journal = Tube.checked(shaft.journal_diameter, shaft.journal_bore, "journal_diameter_mm", "journal_bore_mm")
        pin = Tube.checked(shaft.crankpin_diameter, shaft.crankpin_bore, "crankpin_diameter_mm", "crankpin_bore_mm")
        self.journal = fiche.Round.journal(journal, reach, lever_ratio)
        self.crankpin = fiche.Round.crankpin(pin, reach, shaft.web_thickness, shaft.crankpin_length, lever_ratio)
        self.web = fiche.Web(reach, shaft.web_width, shaft.web_thickness, lever_ratio)
        # By place: the stress that the fiche holds against its table, at its first position and at its second.
        self.first: dict[str, Callable[[Load], Load]] = {
            "journal": self.journal.first_position,
            "web": self.web.first_position,
            "crankpin": self.crankpin.first_position,
        }
        self.second: dict[str, Callable[[ThrowLoad], Load]] = {
            "journal": lambda load: self.journal.second_position(load.resultant, load.torque),
            "web_long_side": self.web.long_side,
            "web_short_side": self.web.short_side,
            "web_corner": self.web.corner,
            "crankpin": lambda load: self.crankpin.second_position(load.resultant, load.pin_torque),
        }


def _reach(shaft: Crankshaft, distance: float) -> float:
    """The length of a journal whose middle would lie at this distance from the middle of the throw, m."""
    return 2 * distance - 2 * shaft.web_thickness - shaft.crankpin_length


class Throws:
    """The throw beside each main: in plain numbers, to find the worst; and in terms, to write its calculation down."""

    def __init__(self, sheet: Sheet, shaft: Crankshaft) -> None:
        self._sheet, self._shaft, self._terms = sheet, shaft, as_terms("crankshaft", shaft)
        self._written = {MIDWAY: Throw(self._terms)}

    def distinct(self, supports: Iterable[Support]) -> list[Support]:
        """A main cannot lie nearer than the middle of its journal. One that lies there has a distance of 0."""
        own = self._shaft.throw_length / 2 * (1 + 1e-9)
        return sorted({Support(one.share, one.distance if one.distance > own else 0.0) for one in supports})

    def in_numbers(self, support: Support) -> Throw:
        reach = _reach(self._shaft, support.distance) if support.distance else None
        return Throw(self._shaft, reach, 1 / support.share)

    def in_terms(self, support: Support) -> Throw:
        """The first use of a support that the journal's own length does not describe adds its steps to the sheet."""
        if support not in self._written:
            id, add, reach = f"support_{len(self._written)}", self._sheet.add, None
            if support.distance:
                reach = add(f"{id}_reach", _reach(self._terms, add(f"{id}_distance", support.distance)))
            ratio = 2 if support.share == MIDWAY.share else add(f"{id}_lever_ratio", 1 / support.share)
            self._written[support] = Throw(self._terms, reach, ratio)
        return self._written[support]

    def worst(self, supports: list[Support], stress: Callable[[Throw], float]) -> Throw:
        """In terms: the throw beside that one of these mains at which a stress is greatest."""
        if len(supports) == 1:
            return self.in_terms(supports[0])
        return self.in_terms(max(supports, key=lambda support: float(stress(self.in_numbers(support)))))
