"""What a pile of scans adds to the answers that the bank holds, and what to say of each page."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace
from sqlalchemy import Connection

from qbank.errors import QbankError
from qbank.exchange.scans.answers import plain
from qbank.exchange.scans.readings import PageKind, ScannedPage
from qbank.exchange.sheets.answers import Answer
from qbank.exchange.sheets.reading import Sheets
from qbank.files import readable
from qbank.marking.marks import Handwritten, Response
from qbank.phrasing import counted, plural, quoted, some
from qbank.store import papers, responses, scans
from qbank.store.database import to_json
from qbank.store.standing import Membership
from qbank.workflows.papers_sat import sheet_holders
from qbank.workflows.scan_piles import Pile, SheetPage


class ScanChanges:
    """Adds a pile's answers to ``sheets``. What a person typed, confirmed or marked stands."""

    def __init__(
        self,
        connection: Connection,
        issued: papers.Issued,
        pile: Pile,
        sheets: Sheets,
        members: Membership,
    ) -> None:
        self._connection, self._paper, self._pile = connection, issued.id, pile
        self._sheets = sheets
        self._holders = sheet_holders(connection, issued.id)
        self._earlier = responses.handed_in(connection, issued.id)
        self._overrides = responses.overrides(connection, issued.id)
        self._owners: dict[str, list[str]] = {}  # of each stored page, by its digest
        for page in scans.pages(connection, issued.id):
            self._owners.setdefault(page.digest, []).append(page.student)
        self._used: list[SheetPage] = []
        self._notices = list(self._about_unread())
        blank = []
        for student, pages in self._by_student().items():
            if student in members.withdrawn:
                self._notices.append(f"{student} is withdrawn, so their scans are not used")
            elif student in sheets.absent:
                self._notices.append(f"{student} is marked absent, so their scans are not used")
            elif pages and all(page.is_blank for page in pages) and student not in self._earlier:
                blank += [] if student in members.spares else [student]
            else:
                self._add_student(student, pages)
        self._about_class([student.id for student in members.in_class], blank)
        is_known = any(page.digest in self._owners for page in pile.unread)
        if not (pile.sheets or is_known or sheets.answers or sheets.absent or sheets.names):
            causes = readable(some(self._notices, 3))
            raise QbankError(f"no page is an answer sheet of {quoted(issued.paper.name)}: {causes}")
        sheets.notices.extend(map(readable, self._notices))

    def save(self) -> None:
        """Store each new page, with its pictures and readings."""
        for sheet in self._used:
            if sheet.student not in self._owners.get(sheet.digest, ()):
                page = self._pile.with_pictures(sheet)
                source = readable(str(sheet.source))
                row = scans.StoredPage(
                    sheet.student, sheet.number, sheet.digest, source, sheet.has_notes
                )
                scans.add_page(self._connection, self._paper, row, page.picture, _readings(page))

    def _by_student(self) -> dict[str, list[SheetPage]]:
        """One whose page is too poor to read has handed in, though they may have no pages here."""
        found: dict[str, list[SheetPage]] = {}
        for page in self._pile.sheets:
            if page.student in self._holders and not (page.is_assigned or page.is_blank):
                page = self._with_holder(page)
            owners = self._owners.get(page.digest, [])
            others = [each for each in owners if each != page.student and each in self._earlier]
            if others and page.is_assigned:
                self._notices.append(
                    f"{page.source}: it was imported before for {some(others)}, whose answers "
                    "stand (correct them, or mark that student absent)"
                )
            elif others and page.student not in owners:
                self._notices.append(f"{page.source}: it stays assigned to {some(others)}")
                continue
            found.setdefault(page.student, []).append(page)
        for unread in self._pile.unread:
            if unread.student and unread.digest not in self._owners:
                found.setdefault(self._holders.get(unread.student, unread.student), [])
        return found

    def _with_holder(self, page: SheetPage) -> SheetPage:
        """The page, as that of the student who sat the paper whose codes it has."""
        holder = self._holders[page.student]
        if page.digest not in self._owners:
            self._notices.append(
                f"{page.source}: the sheet of {page.student} goes to {holder}, who sat that paper "
                "(--assign gives it to someone else)"
            )
        return page._replace(student=holder)

    def _add_student(self, student: str, pages: Sequence[SheetPage]) -> None:
        handed_in = self._earlier.get(student)
        held = handed_in.answers() if handed_in else {}
        imported = handed_in.scanned_pages() if handed_in else set()
        typed = self._sheets.answers.get(student, {})
        given: dict[str, Answer] = {}
        for number in range(1, self._pile.printed.layout.pages + 1):
            alike = [page for page in pages if page.number == number]
            if alike and (page := self._best(alike)).digest not in imported:
                given |= self._from_page(page, held)
            labels = [row.label for row in self._pile.printed.layout.on_page(number)]
            lacking = [each for each in labels if not alike and _is_lacking(each, held, typed)]
            if lacking:
                self._notices.append(
                    f"{student}: page {number} of the sheet is missing, so these await review: "
                    f"{some(lacking)} (scan it and grade again)"
                )
                missing = Handwritten("", (f"page {number} of the sheet is missing",))
                given |= dict.fromkeys(lacking, Answer("", "text", "missing page", "", missing))
        for label, answer in typed.items():
            scan = given[label].scan if label in given else None
            if scan is None:
                given[label] = answer
            elif answer.text.strip():
                given[label] = replace(answer, scan=Handwritten(scan.page, confirmed=True))
        if given or student in self._earlier:
            self._sheets.answers[student] = given
            self._sheets.unanswered.discard(student)

    def _best(self, alike: Sequence[SheetPage]) -> SheetPage:
        """The clearest scan of one page. What the others read becomes a rival to its readings."""
        best = min(alike, key=lambda page: (not page.is_assigned, page.is_blank, page.doubts))
        answers = dict(best.answers)
        for other in alike:
            if other is best:
                continue
            self._notices.append(
                f"{other.source}: page {best.number} of {best.student} is repeated; "
                f"{best.source} is used"
            )
            for label, answer in {} if other.is_blank else other.answers.items():
                if not _is_doubted(answer):
                    answers[label] = _with_rival(answers[label], answer.text)
                elif not answers[label].text:
                    answers[label] = _with_doubt(answers[label], "another scan has writing here")
        return best._replace(answers=answers)

    def _from_page(self, page: SheetPage, held: Mapping[str, Response]) -> dict[str, Answer]:
        """The answers of a new page that replace those held, or add to them."""
        student, taken, standing = page.student, {}, []
        earlier = {old.scan.page for at in page.answers if (old := held.get(at)) and old.scan}
        for label, new in page.answers.items():
            old = held.get(label)
            if old is None or _is_placeholder(old):
                taken[label] = new
            elif self._is_settled(student, label, old):
                if new.text != old.text and not _is_doubted(new) and not page.is_blank:
                    standing.append(f"{label} {quoted(old.text)} (read as {quoted(new.text)})")
            elif page.is_blank and (old.text or old.scan):
                continue
            elif old.scan is None and old.text.strip() and new.text in ("", old.text):
                scan = Handwritten(page.digest, confirmed=True)  # it was typed from this page
                taken[label] = Answer(old.text, old.cell, new.source, old.unit, scan)
            elif old.scan is None:
                taken[label] = _with_rival(new, old.text) if old.text.strip() else new
            elif not old.scan.doubts:
                taken[label] = _with_rival(new, old.text)
            elif new.text:
                taken[label] = new
            else:
                taken[label] = _with_doubt(new, "another scan has writing here")
        if earlier - {""}:
            outcome = "this scan is used" if taken else "this scan changes nothing"
            self._notices.append(
                f"{page.source}: page {page.number} of {student} was scanned before; {outcome}"
            )
        if standing:
            self._notices.append(
                f"{page.source}: what you settled for {student} stands: {some(standing)}"
            )
        if taken:
            self._used.append(page)
            if page.has_notes:
                self._notices.append(f"{page.source}: {student} wrote below the rows (read it)")
        return taken

    def _is_settled(self, student: str, label: str, old: Response) -> bool:
        override = self._overrides.get(student, {}).get(label)
        if override and override.share is not None and override.response == old.text:
            return True
        return old.scan is not None and old.scan.confirmed

    def _about_unread(self) -> Iterator[str]:
        """Pages of one file with the same fault share a notice. One assigned earlier needs none."""
        groups: dict[tuple[str, str], list[int]] = {}
        for page in self._pile.unread:
            if page.kind != PageKind.BLANK and page.digest not in self._owners:
                whose = f" (page {page.sheet_page} of {page.student})" if page.student else ""
                fault = f"not imported{whose}: {page.reason}"
                groups.setdefault((str(page.source.path), fault), []).append(page.source.number)
        for (path, fault), numbers in groups.items():
            yield f"{path}, {plural(len(numbers), 'page')} {some(numbers, len(numbers))}: {fault}"
        if blanks := sum(page.kind == PageKind.BLANK for page in self._pile.unread):
            yield f"{counted(blanks, 'blank page')} passed over"

    def _about_class(self, roster: Sequence[str], blank: Sequence[str]) -> None:
        present = {*self._earlier, *self._sheets.answers, *self._sheets.absent}
        if unused := [each for each in blank if each not in present]:
            self._notices.append(
                f"these sheets are blank, so their students count as absent: {some(unused)} "
                '(to give one a zero, grade a spreadsheet with "-" for their answers)'
            )
        accounted_for = {*present, *blank}
        if self._pile.sheets and (none := [each for each in roster if each not in accounted_for]):
            self._notices.append(f"no sheet has been read for {some(none)}")


def _is_placeholder(response: Response) -> bool:
    """Whether it only holds the place of an answer on a missing page."""
    scan = response.scan
    return scan is not None and not scan.page and not (scan.confirmed and response.text)


def _is_lacking(label: str, held: Mapping[str, Response], typed: Mapping[str, Answer]) -> bool:
    if label in typed and typed[label].text.strip():
        return False
    old = held.get(label)
    if old is None or old.scan is None:
        return old is None or not old.text.strip()
    return not old.scan.page and not old.scan.confirmed


def _is_doubted(answer: Answer) -> bool:
    return answer.scan is not None and bool(answer.scan.doubts)


def _with_rival(answer: Answer, text: str) -> Answer:
    """The answer, which may as well say ``text``."""
    if answer.scan is None or text == answer.text:
        return answer
    rivals = {text: 1.0} | answer.scan.rivals | {text: 1.0}
    return replace(answer, scan=replace(answer.scan, rivals=rivals))


def _with_doubt(answer: Answer, doubt: str) -> Answer:
    if answer.scan is None or answer.scan.doubts:
        return answer
    return replace(answer, scan=replace(answer.scan, doubts=(doubt,)))


def _readings(page: ScannedPage) -> Iterator[scans.StoredReading]:
    for each in page.readings:
        text, boxes, doubts = plain(each, each.text), to_json(each.boxes), to_json(each.doubts)
        yield scans.StoredReading(
            each.label, each.kind, text, boxes, doubts, each.certainty, each.picture
        )
