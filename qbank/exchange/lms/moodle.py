"""Moodle XML: a category for each pool, and a cloze question for each item."""

from base64 import b64encode
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import BinaryIO
from xml.sax.saxutils import escape

from qbank.exchange.lms import cloze
from qbank.exchange.lms.items import (
    ChoiceField,
    Illustrated,
    Item,
    ItemPart,
    NumberField,
    linked,
    xml_bytes,
)

_FILES = "@@PLUGINFILE@@"
_NUMBERS_ALONE = "<p><em>In each box type a number alone, in the unit shown beside it.</em></p>"


def write_moodle(file: BinaryIO, name: str, items: Iterable[Item]) -> None:
    """Write the items as Moodle XML.

    ``name`` is the category that holds the pools. Each pool's items come together.
    """
    file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
    for pool, members in groupby(items, lambda item: item.pool):
        path = "/".join(level.replace("/", "//") for level in ("$course$", "top", name, pool.name))
        category = f"<category><text>{escape(path)}</text></category>"
        file.write(xml_bytes(f'<question type="category">{category}</question>\n'))
        for item in members:
            file.write(xml_bytes(_question(item)))
    file.write(b"</quiz>\n")


def is_moodle_export(path: Path) -> bool:
    """Whether ``write_moodle`` wrote this file. Moodle's own exports open with a comment."""
    with path.open("rb") as file:
        return b'<quiz>\n<question type="category"><category><text>$course$/top/' in file.read(200)


def _question(item: Item) -> str:
    text = cloze.inert(item.statement.linked(_FILES)) + "".join(_parts(item.parts))
    return (
        f'<question type="cloze">\n<name><text>{escape(item.code)}</text></name>\n'
        + _with_files("questiontext", text, item.statement)
        + _with_files("generalfeedback", item.solution.linked(_FILES), item.solution)
        + "</question>\n"
    )


def _parts(parts: tuple[ItemPart, ...]) -> Iterator[str]:
    if any(isinstance(part.answer, NumberField) for part in parts):
        yield _NUMBERS_ALONE
    weights = iter(cloze.weights([part.marks for part in parts if part.answer]))
    for part in parts:
        yield cloze.inert(linked(part.ask, _FILES))
        match part.answer:
            case NumberField(unit=unit, hint=hint) as number:
                beside = cloze.inert(f"{unit} <em>({hint})</em>")
                yield f"<p>{cloze.number_field(next(weights), number)} {beside}</p>"
            case ChoiceField(hint=hint) as choice:
                yield f"<p><em>{cloze.inert(hint)}</em></p>"
                yield f"<div>{cloze.choice_field(next(weights), choice)}</div>"


def _with_files(tag: str, html: str, source: Illustrated) -> str:
    """An element that holds ``html`` and the images of ``source``.

    Each text has a file area of its own, and so needs its own copy of an image.
    """
    files = "".join(
        f'<file name="{name}" path="/" encoding="base64">{b64encode(data).decode()}</file>\n'
        for name, data in source.images.items()
    )
    text = html.replace("]]>", "]]&gt;")
    return f'<{tag} format="html">\n<text><![CDATA[{text}]]></text>\n{files}</{tag}>\n'
