"""The list of worksheet functions, from which every host, the wizard's help and the reference page derive."""

import functools
import inspect
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar, cast

from xlcalc.case.fields import FIELDS
from xlcalc.case.options import read_options
from xlcalc.core.errors import InputError
from xlcalc.core.field import Field, is_blank, unwrap

F = TypeVar("F", bound=Callable[..., Any])
Rows = list[list[Any]]
Options = Any  # a text, a range or a dict from the caller; `Values` inside the function
WIZARD_TEXT = 255  # characters


@dataclass(frozen=True)
class Function:
    name: str
    call: Callable[..., Any]
    description: str
    arguments: tuple[Field, ...]
    required: int  # how many of the arguments
    options: dict[str, Field]
    returns_table: bool

    def help(self, argument: Field) -> str:
        """For the function wizard."""
        words = (
            argument.help.to("en") if argument.label.to("en") == argument.name else f"{argument.label}. {argument.help}"
        )
        if argument.kind == "options":
            words += " Keys: " + ", ".join(self.options)
        elif argument.choices:
            words += f" One of: {argument.allowed}."
        elif argument.unit:
            words += f" In {argument.unit}."
        return words if len(words) <= WIZARD_TEXT else words[: WIZARD_TEXT - 3].rpartition(",")[0] + "..."


REGISTRY: dict[str, Function] = {}


def _plain(name: str, result: Any) -> Any:
    if isinstance(result, list | str):
        return result
    if not math.isfinite(result):
        raise InputError("{name} has no finite value for these arguments. Check their units.", name=name)
    return float(result)


def worksheet(*options: str | Iterable[Field]) -> Callable[[F], F]:
    """Register a function, whose arguments are then checked against the fields of the same names.

    The first paragraph of its docstring is its help. `options` are the keys that its `options` argument takes.
    """
    keys = {field.name: field for one in options for field in ([FIELDS[one]] if isinstance(one, str) else one)}

    def register(body: F) -> F:
        signature = inspect.signature(body)
        fields = tuple(FIELDS[name] for name in signature.parameters)
        defaults = [parameter.default for parameter in signature.parameters.values()]
        required = defaults.count(inspect.Parameter.empty)

        @functools.lru_cache(maxsize=64)
        def from_text(text: str) -> Any:
            return read_options(text, keys)

        def check(index: int, value: Any) -> Any:
            field = fields[index]
            if field.kind == "options":
                return from_text(value) if type(value) is str else read_options(value, keys)
            if index >= required and field.kind != "any" and is_blank(unwrap(value)):
                return defaults[index]
            return field.parse(value)

        @functools.wraps(body)
        def checked(*args: Any, **kwargs: Any) -> Any:
            if kwargs or not required <= len(args) <= len(fields):
                bound = signature.bind(*args, **kwargs)
                bound.apply_defaults()
                args = bound.args
            return _plain(body.__name__, body(*(check(*pair) for pair in enumerate((*args, *defaults[len(args) :])))))

        description = " ".join(inspect.cleandoc(body.__doc__ or "").partition("\n\n")[0].split())
        table = signature.return_annotation is Rows
        REGISTRY[body.__name__] = Function(body.__name__, checked, description, fields, required, keys, table)
        return cast(F, checked)

    return register
