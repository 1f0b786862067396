"""Scanned pages, with the picture and the reading of each answer on them."""

from collections.abc import Iterable
from typing import NamedTuple

from sqlalchemy import Connection, insert, select

from qbank.store.database import now
from qbank.store.tables import scanned_answers, scanned_pages


class StoredPage(NamedTuple):
    student: str
    sheet_page: int  # of the student's sheet, from 1
    digest: str  # of its pixels; an answer's ``scan.page`` names it by this
    source: str  # such as "pile.pdf, page 3"
    has_notes: bool


class StoredReading(NamedTuple):
    label: str
    kind: str
    text: str  # as the machine read it
    boxes: str  # JSON: each box's character and chances
    doubts: str  # JSON
    certainty: float
    picture: bytes  # a JPEG


def add_page(
    connection: Connection,
    paper: int,
    page: StoredPage,
    picture: bytes,
    readings: Iterable[StoredReading],
) -> None:
    row = {**page._asdict(), "paper": paper, "picture": picture, "made_at": now()}
    added = connection.execute(insert(scanned_pages).returning(scanned_pages.c.id), row)
    number = added.scalar_one()
    if rows := [{**reading._asdict(), "page": number} for reading in readings]:
        connection.execute(insert(scanned_answers), rows)


def pages(connection: Connection, paper: int, only: str | None = None) -> list[StoredPage]:
    """A paper's pages without their pictures, oldest first; or those of ``only`` one student."""
    query = select(*(scanned_pages.c[name] for name in StoredPage._fields)).filter_by(paper=paper)
    if only is not None:
        query = query.filter_by(student=only)
    return [StoredPage(*row) for row in connection.execute(query.order_by(scanned_pages.c.id))]


def copy_pages(connection: Connection, paper: int, owner: str, student: str) -> None:
    """File each of ``owner``'s pages, with its readings, under ``student`` too."""
    has = {page.digest for page in pages(connection, paper, student)}
    read = readings(connection, paper, owner)
    for page in pages(connection, paper, owner):
        if page.digest not in has:
            picture = page_picture(connection, paper, owner, page.digest)
            on_page = [reading for (digest, _), reading in read.items() if digest == page.digest]
            add_page(connection, paper, page._replace(student=student), picture, on_page)


def page_picture(connection: Connection, paper: int, student: str, digest: str) -> bytes:
    """A JPEG of the whole page; empty if the bank has no such page."""
    query = select(scanned_pages.c.picture).filter_by(paper=paper, student=student, digest=digest)
    return connection.scalar(query) or b""


def readings(
    connection: Connection, paper: int, student: str
) -> dict[tuple[str, str], StoredReading]:
    """Every reading of a student's pages, by the page's digest and the part's label."""
    query = (
        select(scanned_pages.c.digest, *(scanned_answers.c[name] for name in StoredReading._fields))
        .join_from(scanned_pages, scanned_answers)
        .where(scanned_pages.c.paper == paper, scanned_pages.c.student == student)
    )
    return {(row.digest, row.label): StoredReading(*row[1:]) for row in connection.execute(query)}
