"""A condition on a case's keys, written so that Python can test it and a template can spell it as a formula.

Conditions combine with &, | and ~. A key without a dot belongs to the part's own section.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class Condition:
    kind: Literal["gives", "equals", "found", "negative", "and", "or", "not"]
    terms: tuple[Any, ...]

    def __and__(self, other: "Condition") -> "Condition":
        return Condition("and", (self, other))

    def __or__(self, other: "Condition") -> "Condition":
        return Condition("or", (self, other))

    def __invert__(self) -> "Condition":
        return Condition("not", (self,))

    def __call__(self, at: Any) -> bool:
        """Test it in a `Context`."""
        match self.kind:
            case "gives":
                return bool(at.gives(*self.terms))
            case "equals":
                return at.value(self.terms[0]) in self.terms[1:]
            case "found":
                return any(calc.has(step) for calc in at.calculations for step in self.terms)
            case "negative":
                return any(calc.steps.get(self.terms[0], 0) < 0 for calc in at.calculations)
        results = (term(at) for term in self.terms)
        return all(results) if self.kind == "and" else any(results) if self.kind == "or" else not any(results)

    @property
    def keys(self) -> Iterator[str]:
        """The keys that it names."""
        if self.kind in ("and", "or", "not"):
            yield from (key for term in self.terms for key in term.keys)
        elif self.kind in ("gives", "equals"):
            yield from self.terms if self.kind == "gives" else self.terms[:1]


ALWAYS = Condition("and", ())


def gives(*keys: str) -> Condition:
    """The case gives any of these keys."""
    return Condition("gives", keys)


def equals(key: str, *values: str | float) -> Condition:
    """The key, or else its default, has one of these values."""
    return Condition("equals", (key, *values))


def found(*steps: Any) -> Condition:
    """The calculation reached any of these steps."""
    return Condition("found", steps)


def negative(step: Any) -> Condition:
    """This step came out below 0."""
    return Condition("negative", (step,))
