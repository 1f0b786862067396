"""The pieces of a class's printing, each of which any worker can do by itself."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from qbank.documents import keys
from qbank.documents.content import Document, Format
from qbank.documents.exam import Link, PrintableCopy, student_paper
from qbank.documents.feedback import marked_paper
from qbank.documents.output import render
from qbank.documents.own_writing import Writings
from qbank.documents.scan_sheet import sheet_pages, write_bound
from qbank.files import write_bytes
from qbank.marking.marks import Script
from qbank.papers.paper import Copy, Paper
from qbank.phrasing import some
from qbank.progress import Progress
from qbank.workers import ordered_map, worker_count

# A worker takes about as long to start as this many questions take to print.
_QUESTIONS_WORTH_A_WORKER = 100
_COST_OF_WORKING = 4  # a question with its worked solution, against one without


class ScanFile(NamedTuple):
    """A student's scan sheet: their copy as it was first issued, and where it goes alone."""

    copy: Copy
    path: Path


class Output(NamedTuple):
    """A document, with the file that it is written to and the larger one that it is bound in."""

    document: Document
    own_file: Path | None = None
    bound_in: Path | None = None
    bookmark: str = ""
    scan: ScanFile | None = None  # follows the document


class BoundDocument(NamedTuple):
    """A finished document, on its way into a larger file."""

    path: Path
    document: bytes
    bookmark: str


class StudentFiles(NamedTuple):
    """The job of printing one student's paper, and any key and booklet that go with it."""

    copy: Copy
    link: Link | None
    own: Path
    merged: Path
    key: Path | None
    booklet: Path | None
    scan: ScanFile | None = None

    def outputs(self, paper: Paper) -> Iterator[Output]:
        printable = PrintableCopy.of(paper, self.copy)
        bookmark = f"{printable.student.id} {printable.student.name}".strip()
        questions = student_paper(printable, self.link, on_scan_sheet=self.scan is not None)
        yield Output(questions, self.own, self.merged, bookmark, self.scan)
        if self.key:
            yield Output(keys.student_key(printable), None, self.key, bookmark)
        if self.booklet:
            yield Output(keys.booklet(printable), self.booklet)


class KeyTables(NamedTuple):
    """The job of printing the key's tables for a run of students."""

    copies: Sequence[Copy]
    opens: keys.Detail | None
    key: Path

    def outputs(self, paper: Paper) -> Iterator[Output]:
        tables = keys.key_tables(paper, self.copies, self.opens)
        yield Output(tables, None, self.key, "All keys" if self.opens else "")


class KeySolutions(NamedTuple):
    """The job of printing one student's worked solutions in the key."""

    copy: Copy
    key: Path

    def outputs(self, paper: Paper) -> Iterator[Output]:
        solved = keys.key_solutions(PrintableCopy.of(paper, self.copy))
        yield Output(solved, None, self.key, "Worked solutions")


class Feedback(NamedTuple):
    """The job of printing one student's marked paper."""

    copy: Copy
    script: Script
    writing: Writings
    own: Path

    def outputs(self, paper: Paper) -> Iterator[Output]:
        printable = PrintableCopy.of(paper, self.copy)
        yield Output(marked_paper(printable, self.script, self.writing), self.own)


Job = StudentFiles | KeyTables | KeySolutions | Feedback


class _Done(NamedTuple):
    sections: list[BoundDocument]
    warnings: list[tuple[str, str]]  # each with the id of the student whom it concerns
    is_student: bool


@contextmanager
def running(
    paper: Paper,
    format: Format,
    jobs: Iterable[Job],
    students: int,
    progress: Progress,
    warnings: list[str],
    with_working: bool,
    first_issue: Paper | None = None,
) -> Iterator[Iterator[BoundDocument]]:
    """The jobs' sections, in order. Afterwards ``warnings`` gains each of theirs, once."""
    concerned: dict[str, dict[str, None]] = defaultdict(dict)

    def sections(results: Iterable[_Done]) -> Iterator[BoundDocument]:
        # The bar counts students, and the key's other pages pass between them.
        bar = iter(progress(range(students), "Printing", students))
        next(bar, None)
        for done in results:
            for warning, who in done.warnings:
                concerned[warning][who] = None
            yield from done.sections
            if done.is_student:
                next(bar, None)

    questions = students * len(paper.questions) * (_COST_OF_WORKING if with_working else 1)
    workers = worker_count(questions, _QUESTIONS_WORTH_A_WORKER)
    do = partial(_do, paper, first_issue or paper, format)
    with closing(ordered_map(do, jobs, workers)) as results:
        yield sections(results)
    for warning, ids in concerned.items():
        warnings.append(f"{some(list(ids), 5)}: {warning}")


def _do(paper: Paper, first_issue: Paper, format: Format, job: Job) -> _Done:
    sections, warnings = [], []
    for document, own_file, bound_in, bookmark, scan in job.outputs(paper):
        data, unprinted = render(document, format)
        sheets: list[bytes] = []
        if scan:
            sheets, also_unprinted = sheet_pages(first_issue, scan.copy)
            unprinted += also_unprinted
            write_bound(scan.path, sheets, two_sided=False)
        who = document.student.id if document.student else "the key"
        warnings += [(warning, who) for warning in unprinted]
        if own_file and sheets:
            write_bound(own_file, [data, *sheets], two_sided=True)
        elif own_file:
            write_bytes(own_file, data)
        if bound_in:
            sections.append(BoundDocument(bound_in, data, bookmark))
            sections += [BoundDocument(bound_in, sheet, "") for sheet in sheets]
    return _Done(sections, warnings, isinstance(job, StudentFiles | Feedback))
