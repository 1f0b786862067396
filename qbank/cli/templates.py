"""``qbank template …``."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qbank.cli.context import AsJson, Seed, bank
from qbank.cli.output import counted, print_json, print_table, progress, say, warn
from qbank.errors import QbankError, located, unknown

if TYPE_CHECKING:
    from qbank.bank.solving import TemplateFile
    from qbank.questions.check import Report
    from qbank.store.templates import Stored

Id = Annotated[str, typer.Argument(metavar="ID", help="The template's id.")]
Version = Annotated[int | None, typer.Option(metavar="N", help="An earlier version.")]
ToFile = Annotated[Path | None, typer.Option(metavar="FILE", help="Write to this file.")]
Topic = Annotated[str | None, typer.Option(help="Only this topic and its subtopics.")]
Tags = Annotated[list[str] | None, typer.Option("--tag", help="Only with this tag. Repeatable.")]
Difficulty = Annotated[
    list[int] | None, typer.Option(min=1, max=5, help="Only this difficulty. Repeatable.")
]
Words = Annotated[
    str, typer.Option("--text", "--search", help="Only with these words.", show_default=False)
]


def _stored(context: typer.Context, name: str, version: int | None = None) -> Stored:
    from qbank.store import templates

    with bank(context).reading() as connection:
        return templates.get(connection, name, version)


def _is_file(name: str) -> bool:
    return name.lower().endswith(".toml") or Path(name).name != name or Path(name).is_file()


def _found(context: typer.Context, id_or_file: str) -> TemplateFile | Stored:
    from qbank.bank.solving import read_template_file

    return read_template_file(id_or_file) if _is_file(id_or_file) else _stored(context, id_or_file)


def list_templates(
    context: typer.Context,
    topic: Topic = None,
    tags: Tags = None,
    difficulty: Difficulty = None,
    text: Words = "",
    retired: Annotated[bool, typer.Option("--retired", help="List the retired ones.")] = False,
    as_json: AsJson = False,
) -> None:
    """List the templates in the bank."""
    from qbank.bank.authoring import find_templates
    from qbank.bank.records import listing_record
    from qbank.numerals import marks_text

    found = find_templates(bank(context), topic, tags or (), difficulty or (), text, retired)
    listings = [stored.listing for stored in found]
    if as_json:
        print_json(list(map(listing_record, listings)))
        return
    rows = [(t.id, t.topic, t.difficulty, marks_text(t.marks), t.title) for t in listings]
    if rows:
        print_table(("Id", "Topic", "Difficulty", "Marks", "Title"), rows, right=(2, 3))
    say(counted(len(rows), "template"))


def show(context: typer.Context, name: Id, version: Version = None) -> None:
    """Describe a template: its parameters and its parts."""
    from qbank.numerals import marks_text

    stored = _stored(context, name, version)
    listing, template = stored.listing, stored.template
    say(f"{listing.id}, version {listing.version}{' (retired)' * listing.retired}: {listing.title}")
    say(
        f"Topic {listing.topic}; difficulty {listing.difficulty}; {marks_text(listing.marks)} marks"
    )
    say(f"Tags: {', '.join(listing.tags) or 'none'}\n\n{template.statement.source}\n")
    if template.params:
        rows = ((n, each.described(), each.unit or "") for n, each in template.params.items())
        print_table(("Parameter", "Values", "Unit"), rows)
        say()
    parts = template.parts.values()
    print_table(
        ("Part", "Marks", "Unit", "Asks"),
        ((part.id, marks_text(part.marks), part.unit, part.ask.source) for part in parts),
    )


def new(
    kind: Annotated[str, typer.Argument(help="A model kind such as beam, or formula or choice.")],
    out: ToFile = None,
) -> None:
    """Write a commented, working template to start from."""
    from qbank.files import read_text, write_bytes
    from qbank.resources import shipped

    starters = {path.stem: path for path in sorted(shipped("templates", "starters").glob("*.toml"))}
    if kind not in starters:
        raise unknown("kind", kind, starters)
    if out and out.exists():
        raise QbankError("this file exists already (choose another name)", str(out))
    source = read_text(starters[kind])
    if out:
        write_bytes(out, source.encode())
        say(f"Wrote {out}")
    else:
        sys.stdout.write(source)


def check(
    context: typer.Context,
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ID_OR_FILE...]", help="With none, the whole bank."),
    ] = None,
    variants: Annotated[int, typer.Option(min=1, metavar="N", help="Variants to draw.")] = 100,
) -> None:
    """Draw many variants, and report what is wrong by file and field."""
    from qbank.bank.checking import Job, check_all
    from qbank.questions.check import Report

    jobs, reports = [], []
    for name in names or ():
        try:
            found = _found(context, name)
            jobs.append(Job(name, found.source, variants, image=found.image))
        except QbankError as error:
            reports.append(Report(name, [str(error)]))
    if not names:
        from qbank.bank.authoring import find_templates

        held = find_templates(bank(context))
        jobs = [Job(s.listing.id, s.source, variants, image=s.image) for s in held]
    reports += check_all(jobs, progress)
    for report in reports:
        _print_report(report)
    failed = sum(not report.ok for report in reports)
    say(f"{counted(len(reports), 'template')} checked: {failed or 'none'} failed.")
    raise typer.Exit(bool(failed))


def _print_report(report: Report) -> None:
    from qbank.numerals import rounded

    distinct = report.distinct if report.exact else int(rounded(report.distinct, 2))
    pool = f"{'' if report.exact else 'about '}{counted(distinct, 'distinct variant')}"
    drawn = f": {pool}, {report.checked} checked" if report.checked else ""
    say(f"{'ok  ' if report.ok else 'FAIL'}  {report.origin}{drawn}")
    for error in report.errors:
        say(f"  error: {error}")
    for warning in report.warnings:
        say(f"  warning: {warning}")


def preview(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="ID_OR_FILE", help="A template, or its file.")],
    seed: Seed = 0,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a PDF, HTML or PNG, with the figure.")
    ] = None,
    key: Annotated[bool, typer.Option(help="Show the key.")] = True,
    steps: Annotated[bool, typer.Option("--steps", help="Show the worked solution.")] = False,
) -> None:
    """Show one variant with its key."""
    from qbank.documents.terminal import question_text, working_text
    from qbank.questions.draw import draw
    from qbank.questions.template import read_template

    found = _found(context, name)
    variant = draw(read_template(found.source, name, found.image), seed)
    with located(name):
        if out:
            from qbank.documents.preview import write_preview

            warn(write_preview(variant, out, key, steps))
            say(f"Wrote {out}")
            return
        say(question_text(variant, key))
        if steps:
            from qbank.bank.working import proved_working

            say(f"\n{working_text(proved_working(variant, None))}")


def add(
    context: typer.Context,
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Template files.")],
) -> None:
    """Check template files, then add all of them or none."""
    from qbank.bank.authoring import add_templates

    for added in add_templates(bank(context), files, progress):
        warn(added.warnings)
        say(f"{added.id}: {added.outcome}, version {added.version}")


def export(context: typer.Context, name: Id, version: Version = None, out: ToFile = None) -> None:
    """Give a template's file back, and with --out its image too."""
    from qbank.bank.authoring import export_template

    stored = _stored(context, name, version)
    if out:
        for path in export_template(stored, out):
            say(f"Wrote {path}")
        return
    sys.stdout.write(stored.source)
    if stored.image:
        warn([f"{name} has an image, which is left out here (add --out FILE to get both)"])


def retire(context: typer.Context, name: Id) -> None:
    """Keep a template out of new papers. Adding it again brings it back."""
    from qbank.store import templates

    with bank(context).writing() as connection:
        templates.set_retired(connection, name, True)
    say(f"{name}: retired. Papers that use it are unchanged.")


def catalogue(
    context: typer.Context,
    out: Annotated[Path, typer.Option(metavar="FILE", help="A PDF or HTML file.")] = Path(
        "catalogue.pdf"
    ),
    topic: Topic = None,
    tags: Tags = None,
    difficulty: Difficulty = None,
    text: Words = "",
) -> None:
    """Print one variant of each template, with its figure."""
    from qbank.bank.authoring import find_templates
    from qbank.documents.preview import write_catalogue
    from qbank.questions.draw import draw

    found = find_templates(bank(context), topic, tags or (), difficulty or (), text)
    if not found:
        raise QbankError("no template matches (see qbank template list)")
    warn(write_catalogue([draw(stored.template, 0) for stored in found], out, progress))
    say(f"Wrote {out}: {counted(len(found), 'template')}")
