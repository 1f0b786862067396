"""An issued paper and its marks, as files."""

from pathlib import Path

from qbank.bank.issuing import issued_copies
from qbank.bank.scripts import load_scripts
from qbank.documents.content import Format
from qbank.documents.output import Written
from qbank.documents.printing import KeySize, write_feedback, write_papers
from qbank.errors import QbankError
from qbank.exchange.blank_sheet import is_filled_in, write_blank_sheet
from qbank.files import safe_name
from qbank.progress import Progress
from qbank.store import papers
from qbank.store.database import Database


def render(
    database: Database,
    name: str,
    out: Path,
    format: Format,
    progress: Progress,
    solutions: bool = False,
    as_issued: bool = False,
    key_size: KeySize = "usual",
) -> Written:
    """The students' papers, the key, and blank answer sheets."""
    paper, copies = issued_copies(database, name, as_issued)
    written = write_papers(paper, copies, out, format, progress, solutions, key_size=key_size)
    columns = list(zip(paper.labels, paper.units(copies[0]), strict=True))
    for suffix in ("csv", "xlsx"):
        path = out / f"{safe_name(name)}-answer-sheet.{suffix}"
        if is_filled_in(path):
            written.warnings.append(f"{path} has answers in it, so it was left as it is")
            continue
        write_blank_sheet(path, copies.students, columns)
        written.files.append((f"blank answer sheet ({suffix.upper()})", path))
    return written


def feedback(
    database: Database, name: str, out: Path, format: Format, progress: Progress
) -> Written:
    with database.reading() as connection:
        issued = papers.load(connection, name)
        scripts = load_scripts(connection, issued, progress=progress)
        copies = papers.copies(connection, issued, scripts.students)
    if not any(student.id in scripts.handed_in for student in scripts.students):
        raise QbankError(f'no one has handed in "{name}" yet (run qbank grade {name} SHEET)')
    return write_feedback(issued.paper, copies, scripts, out, format, progress)
