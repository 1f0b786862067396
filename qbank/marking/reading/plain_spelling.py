"""Typed text, brought down to one plain spelling of each sign, digit and mark."""

import re
import unicodedata

from qbank.numerals import MINUS

MAX_LENGTH = 300
MAX_DRAWING = 3000  # characters, in the text form of a diagram
RATIOS = "sin|cosec|cos|tan|sec|csc|cot"


class UnreadableError(Exception):
    """Why an answer cannot be read, in words for the student and for whoever reviews it."""


_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_LEVEL = str.maketrans(f"{_RAISED}{_LOWERED}⁺⁻", "0123456789" * 2 + "+-")
_SAME_AS = {
    "-": f"{MINUS}‐‑‒–—―﹣－➖˗",
    "*": "×✕✖⨯∗⋆",
    "·": "⋅∙•・",
    "/": "÷⁄∕",
    "°": "º˚",
    "'": "′’‘´`ʼ٬",
    '"': "″”“",
    "=": "≈≃≅~∼≒⇒",
    ".": "٫。",
    "(": "[{",
    ")": "]}",
    "": "$\ufe0e\ufe0f✓✔✅",
}
_PLAIN = str.maketrans({odd: plain for plain, odds in _SAME_AS.items() for odd in odds})
_LATEX = [
    (r"\\[dt]?frac\s*\{((?:[^{}]|\{[^{}]*\})*)\}\s*\{((?:[^{}]|\{[^{}]*\})*)\}", r"((\1)/(\2))"),
    (r"\\(?:text|mathrm)\s*\{([^{}]*)\}", r" \1"),
    (r"\^\{?\\circ\}?", "°"),
    (r"\\(?:times|cdot)", "*"),
    (r"\\approx", "="),
    (r"\\(?:left|right)\b|\\[,;! ()]", " "),
    (r"\\(?=sqrt|pi|sin|cos|tan|%)", ""),
]
_BARE_NUMERAL = re.compile(r"[-+0-9.,e]*")
_FRACTION = re.compile(f"[¼-¾⅐-⅞]|([{_RAISED}]+)[⁄/]([{_LOWERED}]+)")
_POWER = re.compile(f"[⁺⁻]?[{_RAISED}]+(?=(\\d)?)")
_OF_DEGREES = re.compile(
    rf"(?i)({RATIOS}) ?(\()? ?(\d+(?:[.,]\d+)?) ?(?:°|deg(?:rees?)?\b)(?(2) ?\))"
)
_BLANK = re.compile(r"[-_. ]*|\(?(?:blank|skip(?:ped)?|no answer|not (?:answer|attempt)ed)\)?\.?")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE_OR_ERROR = re.compile(
    rf"""\d{{1,2}}[-/. ]{_MONTH}(?:[-/. ]\d+)? | {_MONTH}[-/. ]\d+(?:,?[ ]\d+)?
    | (?:\d{{4}}([-/.])\d\d?\1\d\d? | \d\d?([-/.])\d\d?\2(?:\d\d){{1,2}}) (?:[ t]\d\d?:.*)?
    | \d\d?:\d\d(?::\d\d)?(?:[ ]?[ap]m)? | \#[a-z/0_]+[!?]? | \#+ | err:\d+""",
    re.VERBOSE,
)


def tidy(text: str) -> str:
    """Spell typed text plainly: ``−2.25×10⁷`` as ``-2.25*10^7``, ``２２½`` as ``22 1/2``."""
    if _BARE_NUMERAL.fullmatch(text):
        return text
    text = " ".join(text.split())
    if len(text) > MAX_LENGTH:
        return text  # too long to be read, and so not worth the time
    if "\\" in text:
        for pattern, plain in _LATEX:
            text = re.sub(pattern, plain, text)
    if not text.isascii():
        # Unicode's own folding would run 10² into 102, and 2½ into 21/2.
        text = _FRACTION.sub(_fraction, text)
        text = _POWER.sub(lambda up: f"^{up[0].translate(_LEVEL)}{' ' if up[1] else ''}", text)
        text = unicodedata.normalize("NFKC", text.translate(_PLAIN))
        text = "".join(
            str(unicodedata.decimal(letter, letter))
            for letter in text
            if unicodedata.category(letter) != "Cf"
        )
    text = text.translate(_PLAIN).replace("''", '"').replace("**", "^")
    if "°" in text or "deg" in text.lower():
        # Within brackets, the degree sign of "cos 45° C" cannot be taken for the answer's unit.
        text = _OF_DEGREES.sub(r"\1(\3°)", text)
    return " ".join(text.split())


def _fraction(found: re.Match[str]) -> str:
    if found[1]:
        return f" {found[1]}/{found[2]} ".translate(_LEVEL)
    return f" {unicodedata.normalize('NFKC', found[0])} "


def is_blank(tidied: str) -> bool:
    """Whether tidied text gives no answer: nothing, a dash, or a word such as "skipped"."""
    return _BLANK.fullmatch(tidied.lower()) is not None


def check_intact(tidied: str, cell: str = "text") -> None:
    """Raise if this is too long to read, or a spreadsheet has made a date or an error of it."""
    if len(tidied) > MAX_LENGTH:
        raise UnreadableError("This is too long to be read as one answer.")
    if cell == "struck":
        raise UnreadableError("This answer is struck out on the sheet.")
    if cell in ("date", "error") or _DATE_OR_ERROR.fullmatch(tidied.lower()):
        raise UnreadableError(
            "A spreadsheet seems to have turned this answer into a date or an error."
        )


def escaped(text: str) -> str:
    """``text`` as Markdown that shows just that."""
    return re.sub(r"[\\`*_$<>&~|\[\]]", r"\\\g<0>", text)
