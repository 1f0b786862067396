"""``qbank stats``."""

from pathlib import Path
from typing import Annotated

import typer

from qbank.cli.context import AsJson, PaperName, bank, tell_of_class
from qbank.cli.output import print_json, progress, say, warn


def stats(
    context: typer.Context,
    name: PaperName,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a report with plots, as PDF or HTML.")
    ] = None,
    copying: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the signs of copying here, as PDF or HTML."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show scores, item analysis, mistakes and signs of copying."""
    from qbank.workflows import statistics

    for path in filter(None, (out, copying)):
        statistics.check_report_name(path)
    found = statistics.statistics(bank(context), name, progress)
    written = statistics.save_reports(found, out, copying)
    warn(written.warnings)
    tell_of_class(context, name)
    if as_json:
        print_json(statistics.statistics_record(found))
    elif written.files:
        for what, path in written.files:
            say(f"Wrote {path}: {what}")
    else:
        say(statistics.statistics_text(found))
