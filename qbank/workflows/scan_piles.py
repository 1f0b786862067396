"""Reading the scans that a command names, and keeping their pictures until they are stored."""

import pickle
import re
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, NamedTuple

from msgspec.structs import replace

from qbank.errors import QbankError, unknown
from qbank.exchange.scans.answers import answers_on
from qbank.exchange.scans.pile import read_assigned, read_pile, read_scan
from qbank.exchange.scans.readings import PageKind, PageSource, PrintedSheets, ScannedPage
from qbank.exchange.scans.scan_files import list_pages, load_page
from qbank.exchange.sheets.answers import Answer
from qbank.files import readable
from qbank.papers.paper import Copy
from qbank.people import Student
from qbank.progress import Progress
from qbank.store import papers
from qbank.store.database import Database
from qbank.workflows.papers_sat import Claim

_FORM = "write it like pile.pdf:3=S001, or pile.pdf:3=S001:2 for page 2 of a sheet"
_NUMBERED = re.compile(r"(.+):([1-9]\d{0,5})")  # such as pile.pdf:3


class Assignment(NamedTuple):
    """A page that the lecturer says is one student's."""

    source: PageSource
    student: str
    sheet_page: int


class SheetPage(NamedTuple):
    """A page of a student's sheet, without its pictures."""

    student: str
    number: int  # in the sheet, from 1
    source: PageSource
    digest: str
    answers: dict[str, Answer]
    has_notes: bool
    is_assigned: bool
    offset: int  # of the whole page, in the pile's file

    @property
    def doubts(self) -> int:
        return sum(bool(each.scan and each.scan.doubts) for each in self.answers.values())

    @property
    def is_blank(self) -> bool:
        has_text = any(each.text for each in self.answers.values())
        return not (has_text or self.doubts or self.has_notes)


@dataclass
class Pile:
    """The pages of one import. Pictures wait in a temporary file, so memory stays small."""

    printed: PrintedSheets
    file: IO[bytes]
    sheets: list[SheetPage] = field(default_factory=list)
    unread: list[ScannedPage] = field(default_factory=list)  # without their pictures
    warnings: list[str] = field(default_factory=list)  # which need the lecturer's consent
    claims: dict[str, Claim] = field(default_factory=dict)  # from the pages that were assigned

    def add(self, page: ScannedPage, is_assigned: bool = False) -> None:
        if page.kind != PageKind.SHEET or page.student is None or page.sheet_page is None:
            self.unread.append(replace(page, picture=b""))
            return
        offset = self.file.tell()
        try:
            pickle.dump(page, self.file)
            self.file.flush()
        except OSError as error:
            cure = "free some space, or grade the pile in parts"
            raise QbankError(f"the pictures cannot be kept: {error.strerror} ({cure})") from None
        known = (page.student, page.sheet_page, page.source, page.digest)
        self.sheets.append(SheetPage(*known, answers_on(page), page.has_notes, is_assigned, offset))

    def with_pictures(self, sheet: SheetPage) -> ScannedPage:
        self.file.seek(sheet.offset)
        page: ScannedPage = pickle.load(self.file)
        return page


@contextmanager
def scanned_pile(
    database: Database, name: str, files: Sequence[Path], assign: Sequence[str], progress: Progress
) -> Iterator[Pile]:
    """Every page of ``files``, and each page that an entry of ``assign`` gives to a student."""
    with database.reading() as connection:
        first = papers.load(connection, name, as_issued=True)
        members = papers.membership(connection, first)
        copies = papers.first_copies(connection, first, members.everyone)
    renamed = (
        (Copy(Student(old), copies[n].posed), student.id)
        for n, student in enumerate(members.everyone)
        for old in student.former_ids
    )
    printed = PrintedSheets.of(first.paper, copies, renamed)
    roster = [student.id for student in members.everyone]
    assigned: dict[PageSource, Assignment] = {}
    for text in assign:
        each = _assignment(text, roster, printed.layout.pages)
        if assigned.setdefault(_resolved(each.source), each)[1:] != each[1:]:
            raise QbankError("it is assigned twice (give it to one student)", str(each.source))
    with TemporaryFile() as file:
        pile = Pile(printed, file)
        for source, student, sheet_page in assigned.values():
            pile.add(read_assigned(source, printed, student, sheet_page), is_assigned=True)
            _compare_with_codes(pile, source, student, members.spares)
        for page in read_pile(files, printed, progress) if files else ():
            if _resolved(page.source) not in assigned:
                pile.add(page)
        yield pile


def _resolved(source: PageSource) -> PageSource:
    return source._replace(path=source.path.resolve())


def _compare_with_codes(pile: Pile, source: PageSource, student: str, spares: set[str]) -> None:
    """Take a student who wrote on another's sheet to have sat that paper. Only a spare is usual."""
    page = read_scan(load_page(source), source, pile.printed)
    if page.student is not None and page.student != student:
        pile.claims[student] = Claim(page.student, "scan", readable(str(source)))
        if page.student not in spares:
            pile.warnings.append(
                f"{source}: its codes say that it is the sheet of {page.student}, "
                f"so {student} would be marked with the numbers of {page.student}"
            )
    elif page.kind in (PageKind.OTHER_PAPER, PageKind.MIRRORED, PageKind.BLANK):
        pile.warnings.append(f"{source}: {page.reason}")


def _assignment(text: str, roster: Sequence[str], sheet_pages: int) -> Assignment:
    """Read ``FILE[:PAGE]=STUDENT[:SHEET_PAGE]``. A name or an id may itself hold those signs."""
    splits = [(text[: sign.start()], text[sign.end() :]) for sign in re.finditer("=", text)]
    if not splits:
        raise QbankError(f'"{text}" does not assign a page to a student ({_FORM})')
    for place, owner in splits:
        name, number = _numbered(place, [place] if Path(place).is_file() else [])
        if not Path(name).is_file():
            continue
        if number is None and len(list_pages([Path(name)])) > 1:
            raise QbankError(f"it has several pages, so say which ({_FORM})", name)
        student, sheet_page = _numbered(owner, roster)
        if student not in roster:
            raise unknown("student", student, roster)
        if sheet_page is None and sheet_pages > 1:
            raise QbankError(f"the answer sheet has several pages, so say which ({_FORM})", name)
        return Assignment(PageSource(Path(name), number or 1), student, sheet_page or 1)
    raise QbankError(f"no such file ({_FORM})", _numbered(splits[0][0], [])[0])


def _numbered(text: str, whole_names: Container[str]) -> tuple[str, int | None]:
    found = None if text in whole_names else _NUMBERED.fullmatch(text)
    return (found[1], int(found[2])) if found else (text, None)
