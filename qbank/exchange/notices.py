"""Wording shared by the notices about rosters, sheets and gradebooks."""

from collections.abc import Sequence


def listed(items: Sequence[object], most: int = 20) -> str:
    """``a, b, c``, cut short with a count if there are many."""
    shown = ", ".join(map(str, items[:most]))
    return f"{shown} and {len(items) - most} more" if len(items) > most else shown


def quoted(text: str, most: int = 60) -> str:
    """A user's text in quotation marks, on one line and with nothing a terminal would act on."""
    line = "".join(char if char.isprintable() else " " for char in text[:most])
    return f'"{line}…"' if len(text) > most else f'"{line}"'
