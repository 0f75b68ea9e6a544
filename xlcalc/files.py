"""Writing files so that nothing is lost."""

import os
import uuid
from collections.abc import Iterable
from pathlib import Path

from xlcalc.core import InputError


def is_taken(path: Path) -> bool:
    """Tell whether writing there would replace something. new/../old.xlsx does, even while there is no folder new."""
    return path.resolve().exists()


def require_distinct(output: Path, inputs: Iterable[Path]) -> None:
    target = output.resolve()
    for source in map(Path.resolve, inputs):
        if target == source or (target.exists() and source.exists() and target.samefile(source)):
            raise InputError(
                "The output {output} is one of the inputs, and would destroy it. Choose another name.", output=output
            )


def require_report_name(path: Path, inputs: Iterable[Path]) -> None:
    require_distinct(path, inputs)
    if path.suffix.lower() not in (".xlsx", ".html", ".htm"):
        raise InputError("The output {path} must be named .xlsx for a workbook, or .html for a web page.", path=path)


def unused(path: Path, *suffixes: str) -> Path:
    """Give `path`, or else the first of name-2, name-3… that is free, with those other suffixes too."""
    candidate, count = path, 1
    while any(is_taken(candidate.with_suffix(suffix)) for suffix in (path.suffix, *suffixes)):
        count += 1
        candidate = path.with_stem(f"{path.stem}-{count}")
    return candidate


def cannot_write(path: Path, error: OSError) -> InputError:
    return InputError(
        "Cannot write {path}: {strerror}. Close it if it is open, free some space, or choose another "
        "name. Any earlier file is unchanged.",
        path=path,
        strerror=error.strerror,
    )


def write(path: Path, content: bytes) -> None:
    """Replace the file whole, or leave it as it was."""
    target = path.resolve()
    draft = target.with_name(f".{uuid.uuid4().hex[:12]}.tmp")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from error


def remove(path: Path) -> None:
    try:
        path.unlink()
    except OSError as error:
        raise InputError(
            "Cannot remove {path}: {strerror}. Close the program that has it open.", path=path, strerror=error.strerror
        ) from error
