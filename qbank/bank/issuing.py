"""Issuing a paper: choosing its questions, dealing their variants, and freezing the result."""

import secrets
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.bank.solving import read_source
from qbank.errors import QbankError, located
from qbank.exchange.rosters import read_roster
from qbank.numerals import exact_marks
from qbank.papers.blueprint import Blueprint, read_blueprint
from qbank.papers.dealing import deal
from qbank.papers.paper import Paper, Placed, Posed
from qbank.papers.selection import select
from qbank.people import Student
from qbank.progress import Progress
from qbank.store import papers, responses, templates
from qbank.store.database import Database, to_json

MAX_COPIES = 200_000


class Created(NamedTuple):
    paper: Paper
    students: int
    warnings: list[str]


def create_paper(
    database: Database,
    path: str | Path,
    roster: str | Path | int,
    progress: Progress,
    replace: bool = False,
) -> Created:
    """``roster`` is a file, or a number of unnamed copies."""
    source = read_source(path)
    students, warnings = _class(roster)
    with database.reading() as connection:
        stored = templates.latest(connection)
        with located(path):
            blueprint = read_blueprint(source)
        _replaced(connection, blueprint.name, replace)
    seed = secrets.randbits(62) if blueprint.seed is None else blueprint.seed
    with located(path):
        paper = Paper(blueprint, seed, _placed(blueprint, stored, seed), blueprint.rules())

    columns = []
    uses = Counter(question.template.id for question in paper.questions)
    earlier: dict[str, list[list[Posed]]] = {name: [] for name in uses}
    for question in progress(paper.questions, "Drawing variants", len(paper.questions)):
        dealt, notes = deal(question, len(students), seed, earlier[question.template.id])
        if uses[question.template.id] > 1:
            earlier[question.template.id].append(dealt)
        columns.append([to_json(posed) for posed in dealt])
        warnings += notes
    copies = papers.Copies(students, [f"[{','.join(row)}]" for row in zip(*columns, strict=True)])

    with database.writing() as connection:
        if (old := _replaced(connection, paper.name, replace)) is not None:
            papers.remove(connection, old)
        papers.add(connection, paper, source, copies)
    return Created(paper, len(students), warnings)


def issued_copies(
    database: Database, name: str, as_issued: bool = False
) -> tuple[Paper, papers.Copies]:
    with database.reading() as connection:
        issued = papers.load(connection, name, as_issued)
        return issued.paper, papers.copies(connection, issued, papers.roster(connection, issued))


def _class(roster: str | Path | int) -> tuple[Sequence[Student], list[str]]:
    if not isinstance(roster, int):
        read = read_roster(roster)
        if len(read.students) > MAX_COPIES:
            raise QbankError(f"a paper is limited to {MAX_COPIES} students (split it)", str(roster))
        return read.students, list(read.notices)
    if not 1 <= roster <= MAX_COPIES:
        raise QbankError(f"the number of copies must be from 1 to {MAX_COPIES}")
    width = max(3, len(str(roster)))
    return [Student(f"{n:0{width}}") for n in range(1, roster + 1)], []


def _replaced(connection: Connection, name: str, replace: bool) -> int | None:
    """The paper of this name that may be replaced, if there is one."""
    old = papers.find(connection, name)
    if old is not None and not replace:
        raise QbankError(
            f'a paper named "{name}" already exists, and an issued paper is frozen (change the '
            f"name in the blueprint; print it again with: qbank paper render {name} --out DIR; "
            "or, if no one has seen it, add --replace)"
        )
    if old is not None and responses.handed_in(connection, old):
        raise QbankError(f'"{name}" has answers, so it cannot be replaced (choose another name)')
    return old


def _placed(blueprint: Blueprint, stored: dict[str, templates.Stored], seed: int) -> list[Placed]:
    placed = []
    for section, line, chosen in select(blueprint, [s.listing for s in stored.values()], seed):
        spaces = (line.space, blueprint.sections[section].space, blueprint.space)
        space = next(each for each in spaces if each is not None)
        marks = chosen.marks if line.marks is None else exact_marks(line.marks)
        placed.append(Placed(stored[chosen.id].template, chosen.version, section, marks, space))
    return placed
