"""The arguments that several commands share, and the bank that they work on."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qbank.cli.output import note

if TYPE_CHECKING:
    from qbank.store.database import Database

DEFAULT_BANK = "qbank.db"


class Format(StrEnum):
    pdf = "pdf"
    html = "html"


class Lms(StrEnum):
    moodle = "moodle"
    canvas = "canvas"


PaperName = Annotated[str, typer.Argument(metavar="NAME", help="The paper's name.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]
Folder = Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder to write to.")]
InFormat = Annotated[Format, typer.Option("--format", case_sensitive=False, help="File format.")]
Seed = Annotated[int, typer.Option(metavar="N", help="Which variant to draw.")]


def bank(context: typer.Context, create: bool = False) -> "Database":
    from qbank.store.schema import open_bank

    database = open_bank(context.obj, create, note)
    context.call_on_close(database.close)
    return database
