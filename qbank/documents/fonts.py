"""Finding a font for text that Typst's own fonts cannot print, or cannot shape."""

from __future__ import annotations

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Container
from functools import cache
from pathlib import Path
from typing import NamedTuple

import typst

from qbank.documents.content import LAYOUTS
from qbank.documents.maths.typst import quoted
from qbank.drawing.label_typesetting import SHAPED

FOLDER_VARIABLE = "QBANK_FONTS"

_BEYOND_LATIN_1 = re.compile("[^\x00-\xff]")
_EAST_ASIAN = {"CJK": "Chinese", "IDEOGRAPHIC": "Chinese", "FULLWIDTH": "Chinese"}
_EAST_ASIAN |= {"HIRAGANA": "Japanese", "KATAKANA": "Japanese", "HANGUL": "Korean"}
# A script is known by the first word or two of its characters' names.
_SCRIPT = re.compile(r"(?:OL|MEETEI|TAI|SYLOTI|KAYAH|OLD) \w+|[^ -]*")
_NOTO = {"Chinese": "CJK SC", "Japanese": "CJK JP", "Korean": "CJK KR", "symbol": "Symbols"}

_built_in: dict[str, bool] = {}


class Cover(NamedTuple):
    """The font families that a text needs, and the script of each character that none can print."""

    families: tuple[str, ...]  # to use after Typst's own
    missing: dict[str, str]  # each character that no font has, and its script


def cover(text: str) -> Cover:
    """Find the fonts that ``text`` needs.

    The same text and fonts always give the same answer, whatever was asked before.
    """
    scripts = defaultdict(set)
    for char in _not_built_in(set(_BEYOND_LATIN_1.findall(text))):
        scripts[_script(char)].add(char)
    families: list[str] = []
    missing: dict[str, str] = {}
    for script, wanted in sorted(scripts.items()):
        for font in _candidates(script, font_folder()):
            if found := wanted & _characters(font.path, font.index):
                families.append(font.family)
                wanted -= found
            if not wanted:
                break
        missing |= dict.fromkeys(wanted, script)
    return Cover(tuple(dict.fromkeys(families)), missing)


def advice(script: str) -> str:
    cure = f'install "Noto Sans {_NOTO.get(script, script)}", or set {FOLDER_VARIABLE} to a folder'
    cure += " that holds such a font, and try again"
    if lost := [each for each in _folders(font_folder()) if not Path(each).is_dir()]:
        cure += f'; it names "{lost[0]}", which is not a folder'
    return (
        f"no font here can print the {script} characters, so a name that has them is left blank, "
        f'an id is spelt in code points, and other text shows "[{script} text]" ({cure})'
    )


def spelt(id: str, missing: Container[str]) -> str:
    """An id without the ``missing`` characters, that is still unlike every other."""
    return "".join(
        str(unicodedata.decimal(char, f"[{ord(char):04X}]")) if char in missing else char
        for char in id
    )


def covered(text: str) -> tuple[str, Cover]:
    """``text`` with the name of its script in place of whatever no font can print."""
    found = cover(text)
    for script in set(found.missing.values()):
        chars = re.escape("".join(char for char, its in found.missing.items() if its == script))
        text = re.sub(f"[{chars}](?:[ \u200c\u200d]*[{chars}])*", f"[{script} text]", text)
    return text, found


def font_folder() -> str:
    return os.environ.get(FOLDER_VARIABLE, "")


@cache
def own_compiler() -> typst.Compiler:
    """A compiler with Typst's own fonts alone, so that a document is the same on every machine."""
    return typst.Compiler(root=LAYOUTS, font_paths=typst.Fonts(include_system_fonts=False))


@cache
def installed(folder: str) -> typst.Fonts:
    return typst.Fonts(font_paths=[*_folders(folder)])


def _folders(setting: str) -> list[str]:
    return list(filter(None, setting.split(os.pathsep)))


def _script(char: str) -> str:
    word = _SCRIPT.findall(unicodedata.name(char, ""))[0]
    is_writing = unicodedata.category(char)[0] in "LM" or SHAPED.match(char)
    return _EAST_ASIAN.get(word) or (word.title() if word and is_writing else "symbol")


def _not_built_in(chars: set[str]) -> list[str]:
    _probe(sorted(char for char in chars if char not in _built_in and not SHAPED.match(char)))
    return [char for char in chars if not _built_in.get(char)]


def _probe(chars: list[str]) -> None:
    """Record which of these characters Typst's own fonts can print.

    Typst cannot list its own glyphs, but under PDF/A a missing one is an error.
    """
    if not chars:
        return
    try:
        source = f"#{quoted(' '.join(chars))}".encode()
        own_compiler().compile(source, format="pdf", pdf_standards="a-2b", timestamp=0)
    except typst.TypstError:
        if len(chars) == 1:
            # Joiners and direction marks need no glyph.
            _built_in[chars[0]] = unicodedata.category(chars[0]) == "Cf"
        else:
            _probe(chars[::2])
            _probe(chars[1::2])
    else:
        _built_in.update(dict.fromkeys(chars, True))


@cache
def _candidates(script: str, folder: str) -> list[typst.FontInfo]:
    """One upright font of each family, those made for this script first."""
    name = _NOTO.get(script, script)
    best: dict[str, typst.FontInfo] = {}
    fonts = (font for font in installed(folder).fonts() if font.path)
    for font in sorted(fonts, key=lambda f: (f.style != "normal", abs(f.weight - 400), f.path)):
        # These have a glyph for everything, but only a box or a bitmap.
        if not re.search("Last ?Resort|Unifont|Adobe Blank", font.family, re.IGNORECASE):
            best.setdefault(font.family, font)
    order = sorted(best, key=lambda f: (name not in f, "Mono" in f, "Serif" not in f, len(f), f))
    return [best[family] for family in order]


@cache
def _characters(path: str, index: int) -> frozenset[str]:
    from fontTools.ttLib import TTFont, TTLibError

    try:
        with TTFont(path, fontNumber=index, lazy=True) as font:
            chars = map(chr, font.getBestCmap() or ())
            return frozenset(c for c in chars if "GSUB" in font or not SHAPED.match(c))
    except (TTLibError, OSError, KeyError):
        return frozenset()
