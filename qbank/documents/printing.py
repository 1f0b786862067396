"""A class's papers, keys and feedback, written to a folder."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from qbank.documents.binding import binder
from qbank.documents.content import Document, Format
from qbank.documents.exam import Link, student_paper
from qbank.documents.feedback import marked_paper
from qbank.documents.folders import claim
from qbank.documents.keys import booklet, key_solutions, key_tables, student_key
from qbank.documents.markup import check_markup
from qbank.documents.output import Written, render
from qbank.errors import QbankError
from qbank.files import safe_name, unique_names, write_bytes
from qbank.marking.marks import Script
from qbank.papers.paper import Copy, Paper
from qbank.progress import Progress, unwatched
from qbank.workers import ordered_map, worker_count

__all__ = ["Written", "write_feedback", "write_papers"]

# The printer's file and the key are split into volumes of so many students.
VOLUME = 1000
# A worker takes about as long to start as this many questions take to print.
_QUESTIONS_WORTH_A_WORKER = 100


class _Order(NamedTuple):
    """What to print for one student."""

    copy: Copy
    link: Link | None
    path: Path
    booklet: Path | None


class _Printed(NamedTuple):
    paper: bytes
    key: bytes
    warnings: list[str]


class _Warnings:
    """Says each thing once, with the students whom it concerns."""

    def __init__(self) -> None:
        self._ids: dict[str, list[str]] = defaultdict(list)

    def add(self, student_id: str, warnings: Iterable[str]) -> None:
        for warning in dict.fromkeys(warnings):
            self._ids[warning].append(student_id)

    def __iter__(self) -> Iterator[str]:
        for warning, ids in self._ids.items():
            more = f" and {len(ids) - 5} more" if len(ids) > 5 else ""
            yield f"{', '.join(ids[:5])}{more}: {warning}"


def write_papers(
    paper: Paper,
    copies: Sequence[Copy],
    out: Path,
    format: Format = "pdf",
    progress: Progress = unwatched,
    solutions: bool = False,
    links: Mapping[str, Link] | None = None,
) -> Written:
    """Each student's paper, one file for the printer, the key, and perhaps booklets."""
    names = _file_names((copy.student.id for copy in copies), format)
    students, booklets = out / "students", out / "keys" / "solutions"
    prints = _volumes(out, f"{safe_name(paper.name)}-print", format, len(names))
    keys = _volumes(out / "keys", f"{safe_name(paper.name)}-key", format, len(names))
    folders = [students, booklets] if solutions else [students]
    planned = [*prints, *keys, *(folder / name for folder in folders for name in names.values())]
    written = Written(warnings=[*claim(out, paper, "papers", planned), *_misprints(paper)])

    def order(copy: Copy) -> _Order:
        name, link = names[copy.student.id], (links or {}).get(copy.student.id)
        return _Order(copy, link, students / name, booklets / name if solutions else None)

    job = partial(_print, paper, format)
    warnings = _Warnings()
    with closing(ordered_map(job, map(order, copies), _workers(paper, len(names)))) as results:
        made = zip(progress(results, "Printing", len(names)), copies, strict=True)
        for print_path, key_path in zip(prints, keys, strict=True):
            for_printer, key, volume = binder(format, two_sided=True), binder(format), []
            sections = []
            for printed, copy in islice(made, VOLUME):
                bookmark = f"{copy.student.id} {copy.student.name}".strip()
                for_printer.add(printed.paper, bookmark)
                sections.append((printed.key, bookmark))
                warnings.add(copy.student.id, printed.warnings)
                volume.append(copy)
            for_printer.save(print_path)
            key.add(render(key_tables(paper, volume), format)[0], "All keys")
            for section in sections:
                key.add(*section)
            solved, unprinted = render(key_solutions(paper, volume[0]), format)
            warnings.add("the key", unprinted)
            key.add(solved, "Worked solutions")
            key.save(key_path)
        next(made, None)  # lets the progress bar finish

    written.warnings += warnings
    written.files.append((_counted(len(names), "paper"), students))
    written.files += _described("all papers, for the printer", prints)
    written.files += _described("instructor's key", keys)
    if solutions:
        written.files.append((_counted(len(names), "solutions booklet"), booklets))
    return written


def write_feedback(
    paper: Paper,
    copies: Sequence[Copy],
    scripts: Sequence[Script],
    out: Path,
    format: Format = "pdf",
    progress: Progress = unwatched,
) -> Written:
    """The marked paper of each student who was present, as ``out/<id>.pdf``."""
    present = {script.student.id: n for n, script in enumerate(scripts) if not script.absent}
    # Named as the whole class is, so that a student's files have one name in every folder.
    names = _file_names((copy.student.id for copy in copies), format)
    paths = {each: out / name for each, name in names.items() if each in present}
    written = Written(warnings=claim(out, paper, "feedback", paths.values()))
    orders = (
        (copy, scripts[present[copy.student.id]], paths[copy.student.id])
        for copy in copies
        if copy.student.id in paths
    )
    job = partial(_print_feedback, paper, format)
    warnings = _Warnings()
    with closing(ordered_map(job, orders, _workers(paper, 3 * len(paths)))) as results:
        watched = progress(results, "Writing feedback", len(paths))
        for unprinted, student_id in zip(watched, paths, strict=True):
            warnings.add(student_id, unprinted)
    written.warnings += warnings
    written.files.append((_counted(len(paths), "marked paper"), out))
    return written


def _print(paper: Paper, format: Format, order: _Order) -> _Printed:
    own, warnings = render(student_paper(paper, order.copy, order.link), format)
    write_bytes(order.path, own)
    key, more = render(student_key(paper, order.copy), format)
    if order.booklet:
        more += _write(booklet(paper, order.copy), format, order.booklet)
    return _Printed(own, key, warnings + more)


def _print_feedback(paper: Paper, format: Format, order: tuple[Copy, Script, Path]) -> list[str]:
    copy, script, path = order
    return _write(marked_paper(paper, copy, script), format, path)


def _write(document: Document, format: Format, path: Path) -> list[str]:
    data, warnings = render(document, format)
    write_bytes(path, data)
    return warnings


def _workers(paper: Paper, students: int) -> int:
    return worker_count(students * len(paper.questions), _QUESTIONS_WORTH_A_WORKER)


def _file_names(ids: Iterable[str], format: Format) -> dict[str, str]:
    if format not in ("pdf", "html"):
        raise QbankError(f'"{format}" is not a format (choose pdf or html)')
    return {each: f"{name}.{format}" for each, name in unique_names(ids).items()}


def _volumes(folder: Path, stem: str, format: Format, students: int) -> list[Path]:
    count = -(-students // VOLUME)
    numbers = [f"-{n:0{len(str(count))}}" if count > 1 else "" for n in range(1, count + 1)]
    return [folder / f"{stem}{number}.{format}" for number in numbers]


def _described(description: str, volumes: list[Path]) -> list[tuple[str, Path]]:
    of_several = f" (the first of {len(volumes)} volumes)" if len(volumes) > 1 else ""
    return [(description + of_several, path) for path in volumes[:1]]


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _misprints(paper: Paper) -> Iterator[str]:
    """A template's text is checked when it is added, but a blueprint's is not."""
    blueprint = paper.blueprint
    for text in (blueprint.instructions, *(each.instructions for each in blueprint.sections)):
        try:
            check_markup(text)
        except QbankError as error:
            yield f"some instructions are printed as they were typed: {error}"
