"""Issuing a paper: choosing its questions, dealing their variants, and freezing the result."""

import secrets
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.bank.solving import read_source
from qbank.errors import QbankError, located
from qbank.exchange.rosters import read_roster
from qbank.numerals import exact_marks
from qbank.papers.blueprint import Blueprint, read_blueprint
from qbank.papers.dealing import deal, identities
from qbank.papers.paper import Paper, Placed
from qbank.papers.selection import select
from qbank.people import Student
from qbank.progress import Item, Progress
from qbank.store import papers, responses, templates
from qbank.store.database import Database, to_json
from qbank.workers import ordered_map, step, worker_count

MAX_COPIES = 200_000
_WORTH_A_WORKER = 600  # variants
_STEP = 50  # variants to each move of the progress bar


class Created(NamedTuple):
    paper: Paper
    students: int
    warnings: list[str]


class _Column(NamedTuple):
    """One question, for the whole class."""

    posed: list[str]  # encoded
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

    columns = _deal_all(paper, len(students), progress)
    warnings += [warning for column in columns for warning in column.warnings]
    rows = zip(*(column.posed for column in columns), strict=True)
    copies = papers.Copies(students, [f"[{','.join(row)}]" for row in rows])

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


def _deal_all(paper: Paper, students: int, progress: Progress) -> list[_Column]:
    """Questions are dealt side by side, except that those from one template wait their turn."""
    uses: dict[str, list[int]] = {}
    for place, question in enumerate(paper.questions):
        uses.setdefault(question.template.id, []).append(place)
    variants = students * len(paper.questions)
    workers = min(worker_count(variants, _WORTH_A_WORKER), len(uses))
    bar = iter(progress(range(variants), "Drawing variants", variants))
    next(bar, None)
    job = partial(_deal_template, paper, students)
    columns: dict[int, _Column] = {}
    with closing(ordered_map(job, uses.values(), workers, lambda: _advance(bar, _STEP))) as dealt:
        for each in dealt:
            columns |= each
    _advance(bar, variants)
    return [columns[place] for place in sorted(columns)]


def _advance(bar: Iterator[int], count: int) -> None:
    deque(islice(bar, count), maxlen=0)


def _deal_template(paper: Paper, students: int, places: list[int]) -> dict[int, _Column]:
    had: list[list[bytes]] = []
    columns = {}
    for place in places:
        question = paper.questions[place]
        dealt, warnings = deal(question, students, paper.seed, had, _in_steps)
        if place != places[-1]:
            had.append(identities(question, dealt))
        shared: dict[str, str] = {}  # students with one variant keep one string between them
        encoded = [shared.setdefault(text, text) for text in map(to_json, dealt)]
        columns[place] = _Column(encoded, warnings)
    return columns


def _in_steps(items: Iterable[Item], task: str, total: int) -> Iterator[Item]:
    done = 0
    for done, item in enumerate(items, 1):
        yield item
        if done % _STEP == 0:
            step()
    for _ in range(done // _STEP, total // _STEP):  # the pool ran dry
        step()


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
