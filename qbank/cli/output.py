"""Results go to standard output; progress, warnings and errors to standard error."""

import json
import re
import shutil
import sys
import textwrap
import time
import unicodedata
import warnings
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

from qbank.errors import QbankWarning
from qbank.files import readable
from qbank.progress import Item

# A student's text must not be able to move the cursor, recolour the screen or reorder a line.
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_COLUMN_GAP = re.compile(r"(?<=\S)  +(?=\S)")
_HANGING = re.compile(r"(?:•|[A-Z\d]\.|\([a-z]\)|Q\d+[a-z]?) ")  # "• ", "B. ", "(a) " or "Q1a "
_PATIENCE = 0.4  # seconds of work before a progress bar appears


def _harmless(text: object) -> str:
    return _CONTROL.sub("\ufffd", readable(str(text))).replace("\xa0", " ")


def _for(stream: TextIO, text: object) -> str:
    """Harmless text, broken between words if it is for a terminal. A pipe gets whole lines."""
    lines = readable(str(text)).split("\n")
    if stream.isatty():
        width = shutil.get_terminal_size().columns
        lines = [_wrapped(line, width) for line in lines]
    return _harmless("\n".join(lines))


def _wrapped(line: str, width: int) -> str:
    """A line of prose, wrapped under its own indent. A row of a table is left whole."""
    words = line.lstrip(" ")
    if len(line) <= width or len(_COLUMN_GAP.findall(words)) > 1:
        return line
    label = _HANGING.match(words)
    indent = len(line) - len(words) + (len(label[0]) if label else 0)
    return textwrap.fill(
        line,
        max(width, 2 * indent, 20),
        subsequent_indent=" " * indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def say(text: object = "") -> None:
    print(_for(sys.stdout, text))


def note(text: str) -> None:
    print(_for(sys.stderr, text), file=sys.stderr, flush=True)


def warn(notices: Iterable[str]) -> None:
    for notice in notices:
        print(_for(sys.stderr, f"warning: {notice}"), file=sys.stderr)


@contextmanager
def showing_warnings() -> Iterator[None]:
    """Print each ``QbankWarning`` once, as any other notice is printed."""
    show_other = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if issubclass(category, QbankWarning):
            warn([str(message)])
        else:
            show_other(message, category, *place, **more)

    with warnings.catch_warnings(action="default", category=QbankWarning):
        warnings.showwarning = show
        yield


def complain(error: object) -> None:
    sys.stdout.flush()
    print(_for(sys.stderr, f"error: {error}"), file=sys.stderr)


def ask(prompt: str) -> str | None:
    """Read a line from the user, or give None when there is no one to ask."""
    try:
        # Wrapping drops the space that a prompt ends with.
        words = prompt.rstrip(" ")
        return input(_for(sys.stdout, words) + prompt[len(words) :]).strip()
    except EOFError:
        say()
        return None


def print_json(value: Any) -> None:
    print(json.dumps(value))


def print_class_json(paper: str, students: Iterable[Any]) -> None:
    """Print ``{"paper", "students"}`` as JSON, a student at a time."""
    sys.stdout.write(f'{{"paper": {json.dumps(paper)}, "students": [')
    for n, student in enumerate(students):
        sys.stdout.write((",\n" if n else "") + json.dumps(student))
    sys.stdout.write("]}\n")


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    spacing = (char for char in text if unicodedata.category(char) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in spacing)


def print_table(
    header: Sequence[str], rows: Iterable[Sequence[object]], right: Collection[int] = ()
) -> None:
    """Print plain columns, never cut or wrapped, so that ids and marks can be searched for."""
    table = zip(header, *(map(str, row) for row in rows), strict=True)
    columns = [_column(cells, n in right) for n, cells in enumerate(table)]
    print("\n".join(["  ".join(line).rstrip() for line in zip(*columns, strict=True)]))


def _column(cells: Sequence[str], is_right: bool) -> list[str]:
    """A column's cells padded to one width, with a rule under the first.

    A long column has few distinct cells.
    """
    texts = {cell: " ".join(_harmless(cell).split()) for cell in set(cells)}
    width = max(map(_width, texts.values()))
    for cell, text in texts.items():
        gap = " " * (width - _width(text))
        texts[cell] = gap + text if is_right else text + gap
    heading, *rest = map(texts.__getitem__, cells)
    return [heading, "─" * width, *rest]


def print_files(files: Sequence[tuple[str, Path]]) -> None:
    width = max((len(what) for what, _ in files), default=0)
    for what, path in files:
        say(f"  {what:<{width}}  {path}")


def progress(items: Iterable[Item], task: str, total: int) -> Iterator[Item]:
    """Yield the items, and show progress once the work has proved to be long.

    That is a bar on a terminal, and a line in a log.
    """
    started, remaining, done = time.monotonic(), iter(items), 0
    for item in remaining:
        yield item
        done += 1
        if done < total and time.monotonic() - started > _PATIENCE:
            break
    else:
        return
    if not sys.stderr.isatty():
        print(f"{task}: {total:,} in all …", file=sys.stderr)
        yield from remaining
        return

    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    yield from track(remaining, task, total, completed=done, console=console, transient=True)
