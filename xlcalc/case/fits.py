"""The rules by which one part must fit another (law 7). They bind a check, a sizing and the remedies alike.

A rule holds only what no engine can break. It says nothing where one of its sizes is left out.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from xlcalc.core import MM, InputError, T, first_given, is_given, leaf, refuse_all, refuse_if
from xlcalc.declare import Context, exceeds
from xlcalc.model import Assembly, Case
from xlcalc.physics.metals import METALS

WITHIN_THE_SPACING = T("a journal, two webs and a crankpin must fit within the cylinders' spacing")
BORES_APART = T("the bores must not meet")
BETWEEN_THE_FILLETS = T("the shells must lie between the fillets")
WITHIN_THE_WEB = T("the recesses and the rim must lie within the web")
BETWEEN_THE_WEBS = T("the rods must fit between the webs")
BETWEEN_THE_BOSSES = T("the eye must fit between the piston's bosses")
ROOM_FOR_SHELLS = T("the big end must have room for its shells")
ROOM_FOR_BOLTS = T("the cap must have room for its bolts")
HAS_A_SHANK = T("the rod's two ends must leave room for a shank")
UNDER_THE_PIN = T("the crankshaft must clear the piston pin")

ROUNDING = 1e-4  # a size may exceed its room by this share
_SPACING_SLACK = 0.01  # of the spacing: a web's thickness is often a rounded remainder
_EDGE_RELIEF = 1 / 3  # of a fillet's radius. The fillet has risen by 6 % of it there, which a shell's chamfer clears.
_THINNEST_SHELL = 0.25 * MM
_ALUMINIUM = 90_000  # MPa: a rod whose modulus is under this may run on its crankpin without shells


class Fit(NamedTuple):
    rule: T
    need: float  # m
    room: float
    words: T  # the refusal, which may cite {need} and {room}
    keys: tuple[str, ...] = ()  # those that make the need. While one of them is assumed, a check is not refused.
    slack: float = 0.0  # a case that exceeds the room by no more than this gets a warning in place of the refusal

    @property
    def use(self) -> float:
        return float(self.need) / float(self.room)

    @property
    def text(self) -> T:
        return self.words.fill(need=self.need / MM, room=self.room / MM)


def _cited(at: Context[Any], **keys: str) -> dict[str, float]:
    """Give the values of some keys in mm, by the names that a message has for them."""
    return {name: at.term(key) / MM for name, key in keys.items()}


def _along_the_engine(at: Context[Any]) -> Iterator[Fit]:
    plan = at.assembly.shaft
    if span := plan.least_span:
        keys = tuple(f"crankshaft.{size}_mm" for size in ("journal_length", "web_thickness", "crankpin_length"))
        journal, web, crankpin = map(at.term, keys)
        words = T(
            "A journal, two webs and a crankpin take {need:g} mm, where {key} leaves {room:g} mm. Shorten "
            "crankshaft.journal_length_mm, web_thickness_mm or crankpin_length_mm, or widen the spacing.",
            key=next(
                filter(at.gives, ("layout.main_places_mm", "layout.cylinder_places_mm")), "layout.throw_spacing_mm"
            ),
        )
        yield Fit(WITHIN_THE_SPACING, journal + 2 * web + crankpin, span, words, keys, _SPACING_SLACK * span)
    if pitch := plan.least_pitch:
        words = T(
            "engine.bore_mm = {need:g} overlaps the next cylinder, which {key} puts {room:g} mm away. Correct one of "
            "them.",
            key="layout.cylinder_places_mm" if at.gives("layout.cylinder_places_mm") else "layout.throw_spacing_mm",
        )
        yield Fit(BORES_APART, at.term("engine.bore_mm"), pitch, words)


def _between_the_fillets(at: Context[Any], stub: str, shell: str, count: int) -> Iterator[Fit]:
    """A fillet takes its radius, less its recess, at each end of a crankpin or a journal."""
    fillet, recess, length = (f"crankshaft.{stub}_{size}_mm" for size in ("fillet", "recess", "length"))
    fillets = 2 * (at.term(fillet) - at.term(recess))
    named = {"fillet": fillet, "length": length, "radius": at.term(fillet) / MM}
    words = T("Two fillets of {fillet} = {radius:g} take more than {length} = {room:g}. Make them smaller.", **named)
    yield Fit(BETWEEN_THE_FILLETS, fillets, at.term(length), words, (fillet,))
    if at.gives(shell):
        own = float(max(at.value(shell)) if shell.endswith("lengths_mm") else at.value(shell))
        words = T(
            "{shell} = {own:g} runs onto the fillets. With {fillet} = {radius:g}, {length} = {room:g} leaves a shell "
            "{free:g} mm. Shorten the shell, or make the fillets smaller.",
            **named,
            shell=shell,
            own=own,
            free=(at.term(length) - fillets) / count / MM,
        )
        need, slack = count * own * MM + fillets, 2 * _EDGE_RELIEF * at.term(fillet)
        yield Fit(BETWEEN_THE_FILLETS, need, at.term(length), words, (fillet, shell), slack)


def _of_the_throw(at: Context[Any]) -> Iterator[Fit]:
    mains = "main_bearings.lengths_mm" if at.gives("main_bearings.lengths_mm") else "main_bearings.length_mm"
    yield from _between_the_fillets(at, "crankpin", "big_end.length_mm", at.rods_on_a_crankpin)
    yield from _between_the_fillets(at, "journal", mains, 1)
    words = T(
        "crankshaft.crankpin_recess_mm and journal_recess_mm are {need:g} mm deep together, and cut through "
        "web_thickness_mm = {room:g}. Make them shallower."
    )
    recesses = at.term("crankshaft.crankpin_recess_mm") + at.term("crankshaft.journal_recess_mm")
    yield Fit(WITHIN_THE_WEB, recesses, at.term("crankshaft.web_thickness_mm"), words)
    if at.gives(rim := "crankshaft.web_rim_mm"):
        words = T(
            "crankshaft.web_rim_mm = {rim:g} round the crankpin takes {need:g} mm, more than web_width_mm = {room:g}. "
            "Give the least metal between the crankpin and the web's edge.",
            **_cited(at, rim=rim),
        )
        need = at.term("crankshaft.crankpin_diameter_mm") + 2 * at.term(rim)
        yield Fit(WITHIN_THE_WEB, need, at.term("crankshaft.web_width_mm"), words, (rim,))


def _under_the_pin(at: Context[Any]) -> Iterator[Fit]:
    """At bottom dead centre the journal and the counterweights face the piston pin, which reaches over the webs."""
    room, pin = at.term("engine.rod_length_mm") - at.term("engine.stroke_mm") / 2, at.term("pin.outer_diameter_mm")
    radii = {"crankshaft.journal_diameter_mm": 0.5}
    if at.gives("crankshaft.counterweight_radius_mm") and at.value("crankshaft.counterweight_span_deg") != 0:
        radii["crankshaft.counterweight_radius_mm"] = 1.0
    for key, share in radii.items():
        words = T(
            "{key} = {own:g} strikes the piston pin at bottom dead centre. The pin's centre must lie {need:g} mm from "
            "the crankshaft's axis, and engine.rod_length_mm = {rod:g} puts it at {room:g} mm. Correct one of them.",
            key=key,
            **_cited(at, own=key, rod="engine.rod_length_mm"),
        )
        yield Fit(UNDER_THE_PIN, share * at.term(key) + first_given(pin / 2, 0.0), room, words, (key,))


def _between_the_webs(at: Context[Any]) -> Iterator[Fit]:
    rods, length = at.rods_on_a_crankpin, "crankshaft.crankpin_length_mm"
    shank = "rod.height_mm" if at.value("rod.shape") == "round" else "rod.width_mm"
    for key in ("rod.cap_width_mm", shank):
        words = T(
            "{key} = {need:g} does not fit between the webs, where {length} = {whole:g} leaves a rod {room:g} mm. "
            "Correct one of them.",
            key=key,
            length=length,
            **_cited(at, whole=length),
        )
        yield Fit(BETWEEN_THE_WEBS, at.term(key), at.term(length) / rods, words, (key,))


def _needs_shells(at: Context[Any]) -> bool:
    metal = METALS.get(at.value("rod.material") or "")
    young = metal.young if metal and not at.gives("rod.young_mpa") else at.value("rod.young_mpa")
    is_aluminium = young < _ALUMINIUM or "aluminium" in (at.value("rod.metal_group") or "")
    return at.case.has("big_end", "rolling_big_end") and not is_aluminium


def _of_the_rod(at: Context[Any]) -> Iterator[Fit]:
    if at.case.has("pin"):
        words = T("rod.eye_width_mm = {need:g} does not fit in pin.boss_gap_mm = {room:g}. Correct one of them.")
        yield Fit(BETWEEN_THE_BOSSES, at.term("rod.eye_width_mm"), at.term("pin.boss_gap_mm"), words)
    if _needs_shells(at):
        words = T(
            "rod.cap_bore_mm = {room:g} leaves no room for shells or rollers round a crankpin of {crankpin:g} mm. "
            "Measure the big end without them."
        )
        crankpin = first_given(at.term("crankshaft.crankpin_diameter_mm"), at.term("big_end.diameter_mm"))
        need, words = crankpin + 2 * _THINNEST_SHELL, words.fill(crankpin=crankpin / MM)
        yield Fit(ROOM_FOR_SHELLS, need, at.term("rod.cap_bore_mm"), words)


def _of_the_bolts(at: Context[Any]) -> Iterator[Fit]:
    """Half of the bolts stand side by side on each side of the big end."""
    words = T(
        "Bolts of bolts.thread_mm = {thread:g} take {need:g} mm of the cap's width, which is no more than {room:g} mm. "
        "Take thinner bolts, or correct rod.cap_width_mm and bolts.bolt_count.",
        **_cited(at, thread="bolts.thread_mm"),
    )
    between_the_webs = at.term("crankshaft.crankpin_length_mm") / at.rods_on_a_crankpin
    need = at.term("bolts.thread_mm") * leaf("bolts.bolt_count", at.value("bolts.bolt_count")) / 2
    yield Fit(
        ROOM_FOR_BOLTS, need, first_given(at.term("rod.cap_width_mm"), between_the_webs), words, ("bolts.thread_mm",)
    )


def _of_the_shank(at: Context[Any]) -> Iterator[Fit]:
    keys = "rod.cap_bore_mm", "rod.cap_wall_mm", "rod.eye_diameter_mm"
    bore, wall, eye = map(at.term, keys)
    big = first_given(bore + 2 * wall, at.term("crankshaft.crankpin_diameter_mm"))
    small = first_given(eye, at.term("pin.outer_diameter_mm"))
    words = T(
        "engine.rod_length_mm = {room:g} leaves no shank between a big end of {big:g} mm and a small end of {small:g} "
        "mm. Check it, and {keys}.",
        keys=", ".join(filter(at.gives, (*keys, "crankshaft.crankpin_diameter_mm", "pin.outer_diameter_mm"))),
        big=big / MM,
        small=small / MM,
    )
    yield Fit(HAS_A_SHANK, (big + small) / 2, at.term("engine.rod_length_mm"), words, keys)


def possible_fits(case: Case, assembly: Assembly) -> Iterator[Fit]:
    """Give the fits of the parts that a case has. The need or the room of some may be absent."""
    at = Context(case, assembly, "engine", T("Engine"), None)
    yield from _along_the_engine(at)
    if case.has("crankshaft"):
        yield from (*_of_the_throw(at), *_under_the_pin(at))
    if case.has("crankshaft") and case.has("rod"):
        yield from _between_the_webs(at)
    if case.has("rod"):
        yield from _of_the_rod(at)
    if case.has("bolts"):
        yield from _of_the_bolts(at)
    if case.has("rod", "pin"):
        yield from _of_the_shank(at)


def fits_of(case: Case, assembly: Assembly) -> list[Fit]:
    return [fit for fit in possible_fits(case, assembly) if is_given(fit.need) and is_given(fit.room)]


def require(fit: Fit) -> None:
    refuse_if(exceeds(fit.need, (fit.room + fit.slack if fit.slack else fit.room) * (1 + ROUNDING)), fit.text)


def broken(fits: list[Fit], case: Case) -> list[Fit]:
    """List the fits that the case's own sizes break."""
    return [fit for fit in fits if fit.need > fit.room * (1 + ROUNDING) and case.assumed.keys().isdisjoint(fit.keys)]


def require_all(fits: list[Fit], case: Case) -> None:
    faults: list[T] = []
    for fit in broken(fits, case):
        try:
            require(fit)
        except InputError as error:
            faults += error.faults
    refuse_all(faults)
