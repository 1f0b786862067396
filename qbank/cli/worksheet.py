"""``qbank worksheet``."""

from pathlib import Path
from typing import Annotated

import typer

from qbank.cli.context import InUnits, bank_if_any
from qbank.cli.output import progress, say, warn
from qbank.phrasing import counted


def worksheet(
    context: typer.Context,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write, as PDF or HTML.")],
    topics: Annotated[
        list[str] | None,
        typer.Argument(metavar="TOPIC...", help="As listed by: qbank practice --list"),
    ] = None,
    count: Annotated[int, typer.Option(min=1, metavar="N", help="How many questions.")] = 6,
    difficulty: Annotated[
        str | None, typer.Option(metavar="1-3", help="A level from 1 to 5, or a range.")
    ] = None,
    copies: Annotated[
        int, typer.Option(min=1, metavar="N", help="Copies, each with its own numbers.")
    ] = 1,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="The same seed gives the same worksheet.")
    ] = None,
    units: InUnits = None,
) -> None:
    """Write practice questions, with answers and worked solutions."""
    from qbank.workflows.worksheets import WorksheetOrder, write_worksheet

    order = WorksheetOrder(topics or (), count, difficulty, copies, seed, units)
    drawn = write_worksheet(bank_if_any(context), order, out, progress)
    warn(drawn.warnings)
    each = f" in each of {copies} copies" if copies > 1 else ""
    say(f"Wrote {out}: {counted(count, 'question')}{each}, from --seed {drawn.seed}")
