"""The arguments that several commands share, and the bank that they work on."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qbank.cli.output import note, warn

if TYPE_CHECKING:
    from qbank.workflows.banks import Database
    from qbank.workflows.stored_templates import Stored

DEFAULT_BANK = "qbank.db"


class Format(StrEnum):
    """The formats in which documents can be written."""

    pdf = "pdf"
    html = "html"


class Lms(StrEnum):
    """The learning management systems that files can be written for."""

    moodle = "moodle"
    canvas = "canvas"


PaperName = Annotated[str, typer.Argument(metavar="NAME", help="The paper's name.")]
StudentId = Annotated[str, typer.Argument(metavar="STUDENT", help="The student's id.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]
Folder = Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder to write to.")]
ToFile = Annotated[Path | None, typer.Option(metavar="FILE", help="Write to this file.")]
InFormat = Annotated[Format, typer.Option("--format", case_sensitive=False, help="File format.")]
Seed = Annotated[int, typer.Option(metavar="N", help="Which variant to draw.")]
InUnits = Annotated[
    str | None,
    typer.Option(metavar="SI|US|mixed", help="The questions' units. SI, where the topics have it."),
]


def bank(context: typer.Context, create: bool = False) -> "Database":
    from qbank.workflows.banks import open_bank

    database = open_bank(context.obj, create, note)
    context.call_on_close(database.close)
    return database


def bank_if_any(context: typer.Context) -> "Database | None":
    """The bank, or None if none was named and this folder has none."""
    is_wanted = context.obj != DEFAULT_BANK or Path(DEFAULT_BANK).exists()
    return bank(context) if is_wanted else None


def warn_of_wrong_keys(context: typer.Context, paper: str) -> None:
    from qbank.workflows.wrong_keys import wrong_key_warnings

    warn(wrong_key_warnings(bank(context), paper))


def stored_template(context: typer.Context, name: str, version: int | None = None) -> "Stored":
    from qbank.workflows.stored_templates import get_template

    return get_template(bank(context), name, version)


def tell_of_class(context: typer.Context, paper: str) -> None:
    """Say who is left out of the paper's marks, and which spares still need a student."""
    from qbank.workflows.class_changes import class_notices

    warn(class_notices(bank(context), paper))
