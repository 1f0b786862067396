"""The table of commands."""

from collections.abc import Sequence
from copy import copy
from typing import Annotated

import typer

from qbank import __version__
from qbank.cli import (
    authoring,
    banks,
    blueprints,
    course,
    lms,
    marks,
    own_time,
    papers,
    people,
    practice,
    review,
    rulings,
    site,
    sittings,
    solve,
    stats,
    templates,
    worksheet,
)
from qbank.cli.context import DEFAULT_BANK
from qbank.cli.output import showing_warnings


def _group(description: str) -> typer.Typer:
    return typer.Typer(
        help=description,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )


app = _group("Exam questions, personal papers and marking for structural mechanics.")
template = _group("Write, check and keep question templates.")
paper = _group("Issue papers, print them, and take them in online.")


def _version(wanted: bool) -> None:
    if wanted:
        print(f"qbank {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    db: Annotated[
        str, typer.Option(envvar="QBANK_DB", metavar="PATH_OR_URL", help="The bank to use.")
    ] = DEFAULT_BANK,
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    context.obj = db
    context.with_resource(showing_warnings())


app.command()(banks.demo)
app.command()(banks.init)
app.command()(solve.solve)
app.add_typer(template, name="template")
app.add_typer(paper, name="paper")
app.command()(marks.grade)
app.command()(marks.results)
app.command()(review.review)
app.command()(rulings.override)
app.command()(rulings.regrade)
app.command()(rulings.history)
app.command()(marks.feedback)
app.command()(stats.stats)
app.command()(course.gradebook)
app.command()(practice.practice)
app.command()(worksheet.worksheet)
app.command()(site.serve)
app.command()(banks.backup)
app.command()(banks.restore)

template.command("list")(templates.list_templates)
template.command()(templates.show)
template.command()(authoring.new)
template.command()(authoring.check)
template.command()(authoring.preview)
template.command()(templates.add)
template.command()(templates.export)
template.command()(templates.retire)
template.command()(templates.catalogue)

paper.command()(blueprints.new)
paper.command()(papers.create)
paper.command("list")(papers.list_papers)
paper.command()(papers.show)
paper.command()(papers.render)
paper.command()(papers.key)
paper.command()(people.add)
paper.command()(people.rename)
paper.command()(people.withdraw)
paper.command()(people.sat)
paper.command("make-up")(people.make_up)
paper.command()(lms.export)
paper.command("open")(sittings.open_paper)
paper.command()(sittings.status)
paper.command()(own_time.extend)
paper.command()(own_time.resume)
paper.command()(sittings.revoke)
paper.command()(sittings.reissue)
paper.command()(sittings.close)
paper.command()(sittings.release)


def app_for(arguments: Sequence[str]) -> typer.Typer:
    """The application, cut down to the command that ``arguments`` name if there is one.

    Typer inspects every command that it is given, which is slow.
    """
    return _cut_down(app, arguments)


def _cut_down(group: typer.Typer, arguments: Sequence[str]) -> typer.Typer:
    alone = copy(group)
    for command in group.registered_commands:
        if command.callback and (command.name or command.callback.__name__) in arguments[:1]:
            alone.registered_commands, alone.registered_groups = [command], []
            return alone
    for inner in group.registered_groups:
        if inner.typer_instance and inner.name in arguments[:1]:
            named = copy(inner)
            named.typer_instance = _cut_down(inner.typer_instance, arguments[1:])
            alone.registered_commands, alone.registered_groups = [], [named]
            return alone
    return group
