"""The declaration of a part. The generic layers know a part by this alone; docs/architecture.md follows one through."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from xlcalc.core import Field, T, fields_of
from xlcalc.core.condition import found
from xlcalc.core.formula import plain
from xlcalc.declare.calculation import Calculation
from xlcalc.declare.context import Context
from xlcalc.declare.display import Display
from xlcalc.declare.notes import NeverJudged, NoEffect, Note
from xlcalc.declare.step import Step, Steps
from xlcalc.model.assembly import Assembly, OperatingPoint, fastest
from xlcalc.model.case import Case

R = TypeVar("R")
Points = Sequence[OperatingPoint]
PointNeed = Literal["speed", "peak pressure", "pressure curve"]


def _nothing(*_: Any) -> tuple[()]:
    return ()


class Estimate(NamedTuple):
    """Keys of any section that follow from a part's dimensions, where the case leaves them out. All are dotted."""

    keys: tuple[str, ...]  # the lack of any of them calls for the estimate
    needs: tuple[str, ...]
    values: Callable[[Case], Mapping[str, float]]  # by key, in the key's unit. Those that the case gives are not taken.


class OnlyAt(NamedTuple):
    """The operating points of a part that is not analysed at all of them, and why the others cannot fail it."""

    points: Callable[[Points], Points]
    because: str


def fastest_point(points: Points) -> Points:
    """Pick the fastest point under load, which leaves the overrun out."""
    return [fastest(points)]


class Film(NamedTuple):
    """What the generic layers ask of a plain bearing, whose oil film may take seconds to solve."""

    uses_jfo: Callable[[Case], bool]  # its keys put it on the mass-conserving film
    was_slow: Callable[[Calculation[Any]], bool]  # this calculation, solved or not, took a second or more
    # It tells whether a calculation may take that long. If so, it first imports what the analysis needs.
    prepare_for_threads: Callable[[Calculation[Any]], bool]


class Page(NamedTuple):
    """How a part is shown."""

    title: T | None = None  # of its results, if that is not the title of its section
    charts: Callable[[Display, Calculation[Any]], object] = _nothing
    printed_charts: int | None = None  # how many of them a report prints; None prints all
    shared_with: str = ""  # a part on whose page of the report it stands
    lists_figures: bool = False  # the terminal prints its figures as well as its checks
    by_speed: tuple[Step, ...] = ()  # figures that the summary gives for every operating point, charted against speed
    studied: tuple[Step, ...] = ()  # a study keeps these beside the checks


@dataclass(frozen=True, eq=False, kw_only=True)
class Part(Generic[R]):
    """The first five attributes are all that a part must have. It is then analysed at every operating point."""

    name: str  # of its section, and the start of its steps' ids
    title: T
    inputs: type[R]  # the record that declares its keys
    steps: Steps
    analyse: Callable[[Calculation[R]], None]

    # Its inputs.
    keys_in: str = ""  # another part's section, if its keys stand there. Giving any of them turns this part on.
    needs: tuple[str, ...] = ()  # the keys that it cannot do without; those of other sections have a dot
    point_needs: Callable[[Case], Collection[PointNeed]] = _nothing  # what each point must have besides
    estimate: Estimate | None = None
    refusals: tuple[Callable[[Context[R]], None], ...] = ()  # rules or functions, of which the first to refuse counts
    complete: Callable[[Context[R]], R | tuple[R, ...]] = lambda at: at.given  # fills in what follows from the keys
    levers: tuple[str, ...] = ()  # the keys that a designer would change to relieve its checks; remedies try each
    upgrades: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # likewise, with choices from weak to strong

    # Its place in the work.
    after: tuple["Part[Any]", ...] = ()  # those whose `prepare` and `solve` come first
    sums: tuple[str, ...] = ()  # earlier parts whose results it adds up. Any one of them turns this part on.
    prepare: Callable[[Case, Assembly], Assembly] | None = None  # changes what all parts share, in every case
    solve: Callable[[R, Assembly], Any] | None = None  # works once over all the points together
    only_at: OnlyAt | None = None
    each: tuple[str, T] | None = None  # if `complete` gives a record for each main: the stem of their ids, and a title
    film: Film | None = None

    # Its words and its page.
    notes: Callable[[Context[R]], Iterable[Note]] = _nothing
    never_judged: tuple[NeverJudged, ...] = ()
    if_absent: Callable[[Case], Iterable[T]] = _nothing  # what a whole engine's verdict names as not in the case
    page: Page = Page()  # noqa: RUF009

    def __post_init__(self) -> None:
        """Make a limit without its step an error at import. `case/sections.py` does so for a misspelt key."""
        limits = {key for key, own in self.fields.items() if own.is_limit}
        criteria = [step.check for step in self.steps.values() if step.check]
        if idle := limits - {key for check in criteria for key in (check.own, check.set_by)}:
            raise TypeError(f"{self.section}.{min(idle)} is a limit, but no step is held against it.")
        if others := {check.own for check in criteria if check.own} - limits:
            raise TypeError(f"A step is held against {self.section}.{min(others)}, which is not declared as a limit.")

    @property
    def section(self) -> str:
        return self.keys_in or self.name

    @property
    def is_optional(self) -> bool:
        """Every case has the engine."""
        return self.name != "engine"

    @property
    def is_plain_bearing(self) -> bool:
        return self.film is not None

    @cached_property
    def fields(self) -> dict[str, Field]:
        return fields_of(self.inputs)

    @property
    def named_keys(self) -> Iterator[str]:
        """Every key that the declaration names."""
        yield from (*self.needs, *self.levers, *self.upgrades)
        if self.estimate:
            yield from (*self.estimate.keys, *self.estimate.needs)
        for rule in self.refusals:
            yield from getattr(rule, "named", ())
        for step in self.steps.values():
            yield from step.needs
            if step.when:
                yield from step.when.keys
            if step.check and step.check.set_by:
                yield step.check.set_by
            if step.own_figure:
                yield step.own_figure.key

    @cached_property
    def required(self) -> tuple[str, ...]:
        """The part's `needs`, each with its section."""
        return tuple(key if "." in key else f"{self.section}.{key}" for key in self.needs)

    @cached_property
    def _notes_of_the_steps(self) -> list[Note]:
        """A key that the steps use only together with other keys has no effect without those."""
        notes: list[Note] = []
        for key in self.fields:
            served = [step for step in self.steps.values() if key in step.needs]
            if served and all(len(step.needs) > 1 for step in served):
                reason = T("{what} needs {keys} together.", what=served[-1].label, keys=", ".join(served[-1].needs))
                notes.append(NoEffect(reason, keys=key, when=~found(*served)))
        return notes

    def possible_notes(self, at: Context[R]) -> list[Note]:
        """List the notes with their conditions, whether those hold or not."""
        return [*self.notes(at), *self._notes_of_the_steps]

    def notes_in(self, at: Context[R]) -> list[Note]:
        """List the notes that hold."""
        holding = (note for note in self.possible_notes(at) if note.when is None or note.when(at))
        return [replace(note, text=note.text.mapped(plain), when=None) for note in holding]

    def points_among(self, points: Points) -> Points:
        return self.only_at.points(points) if self.only_at else points

    def id_of(self, index: int) -> str:
        return f"{self.each[0]}_{index + 1}" if self.each else self.name

    def title_of(self, index: int) -> T:
        if self.each:
            return self.each[1].fill(n=index + 1)
        return self.page.title or self.title


def essential(title: T, section: str, *stand_ins: str) -> Callable[[Case], list[T]]:
    """Give the `if_absent` of a part that every engine has, unless it has one of the sections `stand_ins`."""
    named = T("{part} ([{section}])", part=title, section=section)
    return lambda case: [] if case.has(*stand_ins) else [named]
