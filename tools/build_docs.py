"""Write the reference pages from the registry and the fields: python -m tools.build_docs"""

from collections.abc import Iterable, Iterator
from pathlib import Path

import xlcalc.functions  # noqa: F401 - fills the registry
from xlcalc import files
from xlcalc.case.fields import FIELDS
from xlcalc.case.sections import OPERATING, SECTIONS, field_of
from xlcalc.core.field import Field
from xlcalc.functions.registry import REGISTRY

DOCS = Path(__file__).parents[1] / "docs"
_GENERATED = "<!-- Written by python -m tools.build_docs. -->"
_TOPICS = {
    "cranktrain": "Crank train",
    "crankshaft": "Crankshaft",
    "torsion": "Torsional vibration",
    "rod": "Connecting rod",
    "pin": "Piston pin",
    "balance": "Balance",
    "builders": "Piston, output, bolts and rolling bearings",
    "bearing": "Bearing and oil",
    "case": "A whole case",
    "diagnosis": "Errors",
}


def _table(fields: Iterable[Field], needed: Iterable[str] = ()) -> Iterator[str]:
    yield from ("| Name | Meaning | Allowed | Default |", "|---|---|---|---|")
    for field in fields:
        meaning = field.help.to("en") if field.label.to("en") == field.name else f"{field.label}. {field.help}"
        default = field.default[0] if isinstance(field.default, tuple) else field.default
        shown = (
            "**required**"
            if field.name in needed
            else ""
            if default is None
            else f"{default:g}"
            if isinstance(default, float)
            else default
        )
        yield f"| `{field.name}` | {meaning} | {field.allowed or ''} | {shown} |"


def functions() -> Iterator[str]:
    yield from ("# Worksheet functions", "", _GENERATED, "")
    yield (
        "Each works in a cell and as `xlcalc.functions.NAME`, with the same value. Arguments in [brackets] may be "
        "left out. A name ends in its unit. Crank angle 0 is firing top dead centre. A function marked *table* "
        "spills in Excel 365; elsewhere, enter it as an array formula. In Python it gives a list of rows."
    )
    yield ""
    yield (
        '`options` is a text (`"method=short; groove_width_mm=4"`), a two-column range or, in Python, a '
        "dict. Bad input "
        "gives an [error value](spreadsheets.md#errors-in-cells) in a cell, and in Python raises "
        "`xlcalc.InputError`, a "
        "`ValueError`. An iteration that does not settle raises `xlcalc.ConvergenceError`."
    )
    for module, title in _TOPICS.items():
        yield from ("", f"## {title}")
        first_with: dict[tuple[str, ...], str] = {}
        for name, function in REGISTRY.items():
            if function.call.__module__.endswith(f".{module}"):
                names = [
                    one.name if index < function.required else f"[{one.name}]"
                    for index, one in enumerate(function.arguments)
                ]
                yield from (
                    "",
                    f"### {name}",
                    "",
                    f"`{name}({', '.join(names)})`" + " *table*" * function.returns_table,
                    "",
                    function.description,
                )
                if keys := tuple(function.options):
                    same = first_with.setdefault(keys, name)
                    yield from (
                        "",
                        "Options: "
                        + (", ".join(f"`{key}`" for key in keys) if same == name else f"as for {same}")
                        + ".",
                    )
    used = {field for function in REGISTRY.values() for field in (*function.arguments, *function.options.values())}
    yield from ("", "## Arguments and options", "")
    yield from _table(
        sorted(
            (field for field in used if field.kind != "any"), key=lambda field: (field.name, field.choices, field.low)
        )
    )


def keys() -> Iterator[str]:
    yield from ("# Keys of a case", "", _GENERATED, "")
    yield "[The case](case.md) says how they fit together. In a template, the cell of `pin.steel` is named `pin_steel`."
    yield from (
        "",
        "## At the top",
        "",
        "`format` is required, and is 1. `name` is any text.",
        "",
        *_table([FIELDS["basis"]]),
    )
    listed: dict[str, str] = {}
    for name, section in SECTIONS.items():
        if not section.keys:
            continue
        if name == OPERATING:
            yield from (
                "",
                "## [[operating]]",
                "",
                "One for each point: `name`, `rpm`, any key of [pressure] or [oil], and `loads` or `force_unit`.",
            )
            continue
        yield from ("", f"## [{name}]", "")
        if outside := [f"`{key}`" for key in section.needs if "." in key]:
            yield from (f"{section.title}. It needs {', '.join(outside)}.", "")
        if "radial_clearance_um" in section.keys and listed.setdefault("bearing", name) != name:
            yield from (
                f"It has the keys of [{listed['bearing']}], and requires "
                f"{', '.join(f'`{key}`' for key in section.needs if '.' not in key)}.",
                "",
            )
            own = [key for key in section.keys if key not in SECTIONS[listed["bearing"]].keys]
        else:
            own = list(section.keys)
        yield from _table((field_of(f"{name}.{key}") for key in own), section.needs) if own else ()


def pages() -> dict[Path, str]:
    return {
        DOCS / f"{page.__name__}.md": "\n".join(page()).replace("\n\n\n", "\n\n") + "\n" for page in (functions, keys)
    }


if __name__ == "__main__":
    for path, text in pages().items():
        files.write(path, text.encode("utf-8"))
