"""A class's papers, keys and feedback, written to a folder."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from itertools import groupby, islice
from pathlib import Path
from typing import Literal

from qbank.documents import jobs
from qbank.documents.binding import Binder, binding
from qbank.documents.content import Format
from qbank.documents.exam import Link
from qbank.documents.folders import claim
from qbank.documents.keys import TABLE_ROWS, Detail
from qbank.documents.markup import check_markup
from qbank.documents.output import Written
from qbank.documents.own_writing import NO_WRITING, Writings
from qbank.documents.scan_sheet import FirstIssue
from qbank.errors import QbankError
from qbank.files import safe_name, unique_names, write_bytes
from qbank.marking.marks import Script
from qbank.papers.paper import Copy, Paper
from qbank.papers.scan_layout import scan_layout
from qbank.phrasing import counted
from qbank.progress import Progress, unwatched

# The printer's file and the key come in volumes of so many students, which viewers can open.
VOLUME = 1000
# For more students than this, a key with everyone's questions runs to hundreds of pages, and takes
# longer than their papers. It is then made only on request.
LARGE_CLASS = 100
_BRIEF_KEY = (
    "The key has every student's answers, and the first student's diagrams. "
    "For everyone's diagrams, render the paper with --full-key."
)
KeySize = Literal["none", "usual", "full"]


def write_papers(
    paper: Paper,
    copies: Sequence[Copy],
    out: Path,
    format: Format = "pdf",
    progress: Progress = unwatched,
    solutions: bool = False,
    links: Mapping[str, Link] | None = None,
    key_size: KeySize = "usual",
    on_start: Callable[[], list[str]] = list,
    scan: FirstIssue | None = None,
    batch: str | None = None,
) -> Written:
    """Each student's paper, one file of them all for the printer, the key, and any booklets.

    ``on_start`` is called once the folder is accepted, and gives any warnings.
    With ``scan``, which has the same students in the same order, each gets a scan sheet.
    For only some of the class, ``batch`` ends the names of the files that they share.
    """
    names = _file_names(copies, format)
    with_key = key_size != "none"
    detail: Detail = "first" if key_size == "usual" and len(names) > LARGE_CLASS else "everyone"
    students, booklets = out / "students", out / "keys" / "solutions"
    prints = _volumes(out / f"{safe_name(paper.name)}-print{batch or ''}", format, len(names))
    key_name = f"{safe_name(paper.name)}-key{batch or ''}"
    keys = _volumes(out / "keys" / key_name, format, len(names) * with_key)
    folders = [students, booklets] if solutions else [students]
    if scan:
        folders.append(out / "scan")
    planned = [*prints, *keys, *(folder / name for folder in folders for name in names.values())]

    def all_jobs() -> Iterator[jobs.Job]:
        waiting, as_issued = iter(copies), iter(scan.copies if scan else ())
        for number, merged in enumerate(prints):
            volume, key = list(islice(waiting, VOLUME)), keys[number] if with_key else None
            if key:
                for start in range(0, len(volume), TABLE_ROWS):
                    rows = volume[start : start + TABLE_ROWS]
                    yield jobs.KeyTables(rows, None if start else detail, key)
            for copy in volume:
                name, link = names[copy.student.id], (links or {}).get(copy.student.id)
                booklet = booklets / name if solutions else None
                keyed = key if detail == "everyone" or copy is volume[0] else None
                sheet = jobs.ScanFile(next(as_issued), out / "scan" / name) if scan else None
                yield jobs.StudentFiles(copy, link, students / name, merged, keyed, booklet, sheet)
            if key:
                yield jobs.KeySolutions(volume[0], key)

    volume_of = {path: n for paths in (prints, keys) for n, path in enumerate(paths)}
    with claim(out, paper, "papers", planned, batch is not None) as warnings:
        warnings += [*on_start(), *_misprints(paper)]
        first = scan.paper if scan else None
        work = jobs.running(
            paper, format, all_jobs(), len(names), progress, warnings, solutions, first
        )
        with work as sections:
            for _, group in groupby(sections, lambda section: volume_of[section.path]):
                _bind(group, prints)
        if scan:
            layout = scan_layout(scan.paper, scan.copies[0]).record()
            write_bytes(out / "scan" / "layout.json", json.dumps(layout, indent=1).encode())

    files = [(counted(len(names), "paper"), students)]
    files += _described("all papers, for the printer", prints)
    files += _described("instructor's key", keys)
    if scan:
        files.append((f"{counted(len(names), 'scan sheet')}, also in the papers", out / "scan"))
    if solutions:
        files.append((counted(len(names), "solutions booklet"), booklets))
    return Written(files, warnings, _BRIEF_KEY if detail == "first" else "")


def write_feedback(
    paper: Paper,
    copies: Sequence[Copy],
    scripts: Sequence[Script],
    out: Path,
    format: Format = "pdf",
    progress: Progress = unwatched,
    writing_of: Callable[[str], Writings] = lambda _: NO_WRITING,
) -> Written:
    """The marked paper of each student who was present, as ``out/<id>.pdf``.

    ``writing_of`` fetches one student's scanned answers, as their turn comes.
    """
    present = {script.student.id: n for n, script in enumerate(scripts) if not script.absent}
    # Named as the whole class is, so that a student's files have one name in every folder.
    paths = {id: out / name for id, name in _file_names(copies, format).items() if id in present}
    marked = (
        jobs.Feedback(copy, scripts[present[id]], writing_of(id), paths[id])
        for copy in copies
        if (id := copy.student.id) in paths
    )
    with (
        claim(out, paper, "feedback", paths.values()) as warnings,
        jobs.running(paper, format, marked, len(paths), progress, warnings, True) as sections,
    ):
        _bind(sections)  # which runs the jobs, though they have nothing to bind
    return Written([(counted(len(paths), "marked paper"), out)], warnings)


def _bind(sections: Iterable[jobs.BoundDocument], two_sided: Sequence[Path] = ()) -> None:
    binders: dict[Path, Binder] = {}
    with ExitStack() as files:
        for path, document, bookmark in sections:
            if path not in binders:
                binders[path] = files.enter_context(binding(path, path in two_sided))
            binders[path].add(document, bookmark)


def _file_names(copies: Sequence[Copy], format: Format) -> dict[str, str]:
    if format not in ("pdf", "html"):
        raise QbankError(f'"{format}" is not a format (choose pdf or html)')
    names = unique_names(copy.student.id for copy in copies)
    return {id: f"{name}.{format}" for id, name in names.items()}


def _volumes(stem: Path, format: Format, students: int) -> list[Path]:
    count = -(-students // VOLUME)
    numbers = [f"-{n:0{len(str(count))}}" if count > 1 else "" for n in range(1, count + 1)]
    return [stem.with_name(f"{stem.name}{number}.{format}") for number in numbers]


def _described(description: str, volumes: list[Path]) -> list[tuple[str, Path]]:
    of_several = f" (the first of {len(volumes)} volumes)" if len(volumes) > 1 else ""
    return [(description + of_several, path) for path in volumes[:1]]


def _misprints(paper: Paper) -> Iterator[str]:
    """A warning for each of the blueprint's instructions that cannot be typeset.

    A template's text is checked when it is added, but a blueprint's is not.
    """
    blueprint = paper.blueprint
    for text in (blueprint.instructions, *(each.instructions for each in blueprint.sections)):
        try:
            check_markup(text)
        except QbankError as error:
            yield f"some instructions are printed as they were typed: {error}"
