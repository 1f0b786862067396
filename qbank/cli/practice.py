"""``qbank practice``."""

from __future__ import annotations

from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import indent
from typing import TYPE_CHECKING, Annotated

import typer

from qbank.cli.context import DEFAULT_BANK, bank, bank_if_any
from qbank.cli.output import ask, say, warn

if TYPE_CHECKING:
    from qbank.workflows.banks import Database
    from qbank.workflows.practice import Exercise


def practice(
    context: typer.Context,
    topic: Annotated[str, typer.Argument(metavar="[TOPIC]", help="Any, if none is named.")] = "",
    listing: Annotated[bool, typer.Option("--list", help="List the topics.")] = False,
    figure: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Also draw each question, as PNG, PDF or HTML."),
    ] = None,
) -> None:
    """Practise in the terminal, with marks and working."""
    from qbank.workflows.practice import Practice

    offer, last = Practice(_bank_or_library(context)), ""
    if listing:
        say("\n".join(offer.topics()))
        return
    while True:
        token = offer.deal(topic, last)
        shown = offer.exercise(token)
        if shown.is_off_topic:
            say("No question on that topic is open at the moment, so here is another.")
        answers = _answers(shown, figure)
        if answers is None:
            return
        if offer.exercise(token).fingerprint == shown.fingerprint:
            _show_marks(shown, answers)
        else:  # a paper has taken its numbers meanwhile
            say("\nThat question has been replaced, so it is not marked.")
        if (reply := ask("\nAnother? [Y/n] ")) is None or reply.lower() not in ("", "y", "yes"):
            return
        last = shown.token


def _bank_or_library(context: typer.Context) -> Database:
    """The bank to practise on: the user's, or else a temporary one with the built-in library."""
    if own := bank_if_any(context):
        return own
    from qbank.workflows.authoring import install_library

    context.obj = Path(context.with_resource(TemporaryDirectory()), DEFAULT_BANK)
    database = bank(context, create=True)
    install_library(database)
    return database


def _answers(exercise: Exercise, figure: Path | None) -> dict[str, str] | None:
    """Ask each part in turn, and give the answers by label, or None if the student leaves."""
    from qbank.documents.content import Document
    from qbank.documents.output import write_document
    from qbank.documents.terminal import part_text, statement_text
    from qbank.marking.preview import preview_answer

    view, answers = exercise.view(), {}
    say(f"\n{statement_text(view)}")
    if figure:
        warn(write_document(Document("Practice", [view], masthead=False), figure))
        say(f"The question is drawn in {figure}")
    for part, slot, key in zip(
        view.parts, exercise.paper.slots, exercise.variant.keys, strict=True
    ):
        say(f"\n{part_text(part)}")
        readable = False
        while not readable:
            if (text := ask("    Answer (Enter skips): ")) is None:
                return None
            readable, reading = preview_answer(text, slot.part, key, exercise.paper.rules.decimal)
            if reading:
                say(indent(f"Read as {reading}" if readable else reading, "    "))
            answers[slot.label] = text
    return answers


def _show_marks(exercise: Exercise, answers: dict[str, str]) -> None:
    from qbank.documents.terminal import part_text, working_text
    from qbank.working.steps import Working

    view, steps = exercise.marked(answers)
    for part in view.parts:
        say(f"\n{part_text(part)}")
    say(f"\n{working_text(Working('', tuple(steps), {}))}")
    say(f"\nYour score: {view.marks}")
