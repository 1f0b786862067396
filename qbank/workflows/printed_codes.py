"""Printing an opened paper, with each student's link and code on their copy."""

from pathlib import Path

from qbank.documents.content import Format
from qbank.documents.output import Written
from qbank.documents.printing import write_papers
from qbank.errors import QbankError
from qbank.phrasing import some
from qbank.progress import Progress
from qbank.store import papers
from qbank.store.database import Database
from qbank.workflows import codes
from qbank.workflows.sitting import SittingStatus


def print_with_codes(
    database: Database,
    found: SittingStatus,
    codes_file: Path | None,
    out: Path,
    format: Format,
    progress: Progress,
) -> Written:
    """Print each paper with its code. The bank has only hashes, so old codes come from a file."""
    paper = found.issued.paper
    known = found.new_codes.values() or codes.written_codes(paper.name, codes_file)
    by_hash = {codes.hashed(code): code for code in known}
    links = {
        seat.student: (codes.link(found.schedule.address, code), code)
        for seat in found.seats.values()
        if (code := by_hash.get(seat.code_hash or ""))
    }
    if not links:
        raise QbankError(
            f'no file of the codes of "{paper.name}" was found, so nothing was printed (name it '
            f"with --out, or make new codes with: qbank paper reissue {paper.name} --all)"
        )
    with database.reading() as connection:
        copies = papers.own_copies(connection, found.issued, found.roster)
    written = write_papers(paper, copies, out, format, progress, links=links)
    if missing := [student.id for student in found.roster if student.id not in links]:
        written.warnings.append(f"no working code was found to print for {some(missing, 5)}")
    return written
