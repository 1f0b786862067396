"""Filling the bank: the built-in library, and an author's own templates."""

from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from qbank.bank.checking import SHORT, Job, check_all
from qbank.bank.solving import read_source
from qbank.errors import QbankError
from qbank.progress import Progress
from qbank.questions.schema import TemplateSpec
from qbank.questions.toml_files import convert, parse_toml
from qbank.resources import shipped
from qbank.store import templates
from qbank.store.database import Database


class Added(NamedTuple):
    id: str
    version: int
    outcome: str  # added, updated, restored or unchanged
    warnings: Sequence[str] = ()


def _spec(source: str) -> TemplateSpec:
    return convert(parse_toml(source), TemplateSpec)


def install_library(database: Database) -> list[Added]:
    """Bring the built-in templates up to date, leaving alone any that the user took over."""
    sources = map(read_source, sorted(shipped("templates", "questions").rglob("*.toml")))
    with database.writing() as connection:
        held, done = templates.latest(connection), []
        for source in sources:
            spec = _spec(source)
            old = held.get(spec.id)
            if old is None or (old.built_in and not old.listing.retired):
                done.append(Added(spec.id, *templates.add(connection, spec, source, True)))
    return done


def find_templates(
    database: Database,
    topic: str | None = None,
    tags: Collection[str] = (),
    difficulties: Collection[int] = (),
    text: str = "",
    retired: bool = False,
) -> list[templates.Stored]:
    """The templates that match every filter. ``text`` is looked for in what a student reads."""

    def mentions(stored: templates.Stored) -> bool:
        spec = _spec(stored.source)
        asks = (part.ask for part in spec.parts)
        page = " ".join([spec.id, spec.title, spec.topic, *spec.tags, spec.statement, *asks])
        return all(word in page.casefold() for word in text.casefold().split())

    with database.reading() as connection:
        return [
            stored
            for stored in templates.latest(connection).values()
            if stored.listing.retired == retired
            and stored.listing.matches(topic, tags, difficulties)
            and (not text or mentions(stored))
        ]


def add_templates(
    database: Database, paths: Sequence[str | Path], progress: Progress
) -> list[Added]:
    """Check the files, then add all of them or none."""
    sources = {str(path): read_source(path) for path in paths}
    jobs = [Job(path, source, SHORT, for_bank=True) for path, source in sources.items()]
    reports = list(check_all(jobs, progress))
    errors = [error for report in reports for error in report.errors]
    specs = {} if errors else {path: _spec(source) for path, source in sources.items()}
    owners: dict[str, str] = {}
    for path, spec in specs.items():
        if sources[owners.setdefault(spec.id, path)] != sources[path]:
            errors.append(f'{path}: id: {owners[spec.id]} is "{spec.id}" too (change one id)')
    if errors:
        raise QbankError("\n".join([*errors, "Nothing was added."]))
    with database.writing() as connection:
        return [
            Added(spec.id, *templates.add(connection, spec, sources[path], False), report.warnings)
            for (path, spec), report in zip(specs.items(), reports, strict=True)
        ]
