"""Filling the bank: the built-in library, and an author's own templates."""

from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from qbank.bank.checking import SHORT, Job, check_all
from qbank.bank.solving import read_template_file
from qbank.errors import QbankError, located
from qbank.files import read_bytes, write_bytes
from qbank.progress import Progress
from qbank.questions.images import image_path
from qbank.questions.template import spec_of
from qbank.resources import shipped
from qbank.store import templates
from qbank.store.database import Database


class Added(NamedTuple):
    id: str
    version: int
    outcome: str  # added, updated, restored or unchanged
    warnings: Sequence[str] = ()


def install_library(database: Database) -> list[Added]:
    """Bring the built-in templates up to date, leaving alone any that the user took over."""
    files = map(read_template_file, sorted(shipped("templates", "questions").rglob("*.toml")))
    with database.writing() as connection:
        held, done = templates.latest(connection), []
        for file in files:
            spec = spec_of(file.source)
            old = held.get(spec.id)
            if old is None or (old.built_in and not old.listing.retired):
                done.append(Added(spec.id, *templates.add(connection, spec, *file, True)))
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
        spec = spec_of(stored.source)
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


def export_template(stored: templates.Stored, out: Path) -> list[Path]:
    """Write the template's file, and its image where that file expects it."""
    files = {out: stored.source.encode()}
    if stored.image and (spec := spec_of(stored.source).image):
        with located(out):
            beside = image_path(out, spec)
        # The user named only the template, so no other file of theirs may be replaced.
        if beside == out or (beside.exists() and read_bytes(beside) != stored.image):
            cure = "export into another folder"
            raise QbankError(f"the template's image would replace this file ({cure})", str(beside))
        files[beside] = stored.image
    for path, content in files.items():
        write_bytes(path, content)
    return list(files)


def add_templates(
    database: Database, paths: Sequence[str | Path], progress: Progress
) -> list[Added]:
    """Check the files, then add all of them or none."""
    files = {str(path): read_template_file(path) for path in paths}
    jobs = [Job(path, f.source, SHORT, for_bank=True, image=f.image) for path, f in files.items()]
    reports = list(check_all(jobs, progress))
    errors = [error for report in reports for error in report.errors]
    specs = {} if errors else {path: spec_of(file.source) for path, file in files.items()}
    owners: dict[str, str] = {}
    for path, spec in specs.items():
        if files[owners.setdefault(spec.id, path)] != files[path]:
            errors.append(f'{path}: id: {owners[spec.id]} is "{spec.id}" too (change one id)')
    if errors:
        raise QbankError("\n".join([*errors, "Nothing was added."]))
    with database.writing() as connection:
        return [
            Added(spec.id, *templates.add(connection, spec, *files[path], False), report.warnings)
            for (path, spec), report in zip(specs.items(), reports, strict=True)
        ]
