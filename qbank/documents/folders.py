"""Keeping one paper's files from being mixed with another's, or from destroying them."""

import json
import os
import sqlite3
from collections.abc import Collection, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from qbank.errors import QbankError
from qbank.files import write_bytes
from qbank.papers.paper import Paper
from qbank.phrasing import some

_PAPERS_LABEL = ".qbank-papers"
# Where each command's files go, in the folder that it is given.
_PLACES = {
    "papers": ("students/*", "keys/*", "keys/solutions/*", "*-print*", "scan/*"),
    "feedback": ("*",),
}


@contextmanager
def claim(
    out: Path, paper: Paper, purpose: str, planned: Collection[Path], is_part: bool = False
) -> Iterator[list[str]]:
    """Hold ``out`` while this paper's files are written to it, or refuse it. Gives any warnings.

    If this ``is_part`` of the class, the files of the rest may well be there.
    """
    label = out / f".qbank-{purpose}"
    ours = [paper.name, paper.fingerprint]
    if is_among_students(label):
        cure = "choose another folder"
        raise QbankError(
            f"keys here could be handed out with the students' papers ({cure})", str(out)
        )
    with _alone_in(out):
        warnings, is_mixed = _inspect(out, purpose, planned, ours, _read(label), is_part)
        if (
            purpose == "papers"
            and (marked := _read(out / ".qbank-feedback"))
            and marked[0] != paper.name
        ):
            warnings.append(
                f'{out} also holds the feedback of "{marked[0]}": do not hand it out whole'
            )
        write_bytes(label, json.dumps([paper.name, "mixed"] if is_mixed else ours).encode())
        try:
            yield warnings
        except QbankError as error:
            if is_mixed:
                error.message += f". {out} may now mix two issues of the paper: hand none of it out"
            raise
        if is_mixed:
            write_bytes(label, json.dumps(ours).encode())


def other_issue(out: Path, paper: Paper) -> str | None:
    """The fingerprint of a paper in ``out`` that has this one's name, but other numbers."""
    name, issue = _read(out / _PAPERS_LABEL) or ("", "")
    is_other = name == paper.name and issue not in (paper.fingerprint, "mixed")
    return issue if is_other and any(out.glob("students/[!.]*")) else None


def is_among_students(path: Path) -> bool:
    """Whether a file would be in the folder of a printed paper that is given to the students."""
    return any(
        folder.name == "students" and _read(folder.parent / _PAPERS_LABEL)
        for folder in Path(os.path.realpath(path)).parents
    )


def is_printed_file(path: Path) -> bool:
    """Whether this is a key, a booklet or the printer's file of a printed paper."""
    target = Path(os.path.realpath(path))
    return any(
        target in folder.glob(place)
        for folder in target.parents[:3]
        if _read(folder / _PAPERS_LABEL)
        for place in ("keys/*-key*", "keys/solutions/*", "*-print*")
    )


@contextmanager
def _alone_in(out: Path) -> Iterator[None]:
    """Lock the folder against other commands during the block.

    SQLite's lock works on every system, and goes with its process however that ends.
    """
    with ExitStack() as held:
        try:
            out.mkdir(parents=True, exist_ok=True)
            lock = held.enter_context(closing(sqlite3.connect(out / ".qbank-lock", timeout=1)))
            lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
        except (OSError, sqlite3.Error) as error:
            # Any other fault is met again, and explained, when a file is written.
            if "locked" in str(error) and isinstance(error, sqlite3.Error):
                cure = "wait for it to end, or choose another folder"
                busy = f"another command is writing to this folder ({cure})"
                raise QbankError(busy, str(out)) from None
        yield


def _inspect(
    out: Path,
    purpose: str,
    planned: Collection[Path],
    ours: list[str],
    theirs: list[str] | None,
    is_part: bool,
) -> tuple[list[str], bool]:
    """Any warnings, and whether the files of another issue are about to be replaced."""
    name = ours[0]
    found = (path for place in _PLACES[purpose] for path in out.glob(place))
    present = sorted(p for p in found if p.suffix in (".pdf", ".html") and p.name[0] != ".")
    wanted = set(planned)
    replaced = [path for path in present if path in wanted]
    cure = "choose another folder, or move those files away"
    if present and theirs and theirs[0] != name:
        raise QbankError(f'this folder holds the {purpose} of "{theirs[0]}" ({cure})', str(out))
    if replaced and not theirs:
        raise QbankError(
            f"{_some(replaced, out)} would be overwritten, and may not be the {purpose} of "
            f'"{name}" ({cure})',
            str(out),
        )

    warnings = []
    if is_mixed := bool(replaced) and theirs != ours:
        warnings.append(
            f'{out} held an earlier paper named "{name}", with other numbers; its files '
            "have been replaced, so do not use any copies that were made of them"
        )
    left = [path for path in present if path not in wanted]
    if left and not (is_part and theirs == ours):
        warnings.append(
            f"{out} also holds {_some(left, out)}, not written this time and perhaps out of date "
            "(delete what you do not need before you hand the files out)"
        )
    return warnings, is_mixed


def _read(label: Path) -> list[str] | None:
    try:
        name, issue = json.loads(label.read_bytes())
    except (OSError, ValueError, TypeError):
        return None
    return [str(name), str(issue)]


def _some(paths: list[Path], out: Path) -> str:
    return some([path.relative_to(out).as_posix() for path in paths], 3)
