"""A typed formula, read as its values at a few points. Equivalent formulas agree at them all."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from qbank.marking.reading.arithmetic import with_fraction_bracketed, work_out
from qbank.marking.reading.numerals import NUMERAL, Decimals, numeral_value, without_digit_gaps
from qbank.marking.reading.phrases import positive_sense, read_phrases, split_at_equals
from qbank.marking.reading.places import without_place
from qbank.marking.reading.plain_spelling import UnreadableError
from qbank.marking.reading.senses import possible_signs
from qbank.marking.reading.unit_names import typed_units
from qbank.papers.paper import Slot
from qbank.questions.closed_forms import points, value_at
from qbank.questions.key import Key
from qbank.questions.parts import Part
from qbank.symbolic import RIGIDITIES
from qbank.units import parse_unit

# At each point: a formula's value, and the size of its terms, which its tolerance is a share of.
PointValues = tuple[tuple[float, float], ...]


class FormulaReading(NamedTuple):
    """One fair reading of a typed formula."""

    text: str  # complete in itself: reading it again gives the same values
    values: tuple[float, ...]
    doubt: str = ""
    fits: bool = True

    @property
    def kept(self) -> str:
        return self.text

    def shown(self, _: Key) -> str:
        return self.text

    def equals(self, target: PointValues, slot: Slot) -> bool:
        """Whether it agrees with ``target`` at every point, within the part's tolerance."""
        share = max(slot.tolerance.amount if slot.tolerance.relative else 0.01, 1e-9)
        turns = (1, -1) if slot.part.positive == "either" else (1,)
        return any(
            all(
                abs(turn * own - value) <= share * size * (1 + 1e-9)
                for own, (value, size) in zip(self.values, target, strict=True)
            )
            for turn in turns
        )


@lru_cache(maxsize=4096)
def values_at_points(
    formula: str, symbols: tuple[str, ...], others: tuple[tuple[str, tuple[float, ...]], ...] = ()
) -> PointValues:
    """A template's formula at the points. ``others`` gives further letters' values at each."""
    found = []
    for n, point in enumerate(points(symbols)):
        letters = point | {name: values[n] for name, values in others}
        value = value_at(formula, letters)
        # Where terms nearly cancel, rounding a coefficient moves the total out of all proportion.
        terms = value_at(formula.replace(" - ", " + "), letters)
        found.append((value, max(abs(value), min(abs(terms), 10 * abs(value)))))
    return tuple(found)


def read_formula(text: str, part: Part, key: Key, decimals: Decimals) -> list[FormulaReading]:
    """Every fair reading of tidied text. Of the key, only its letters are looked at."""
    label, _, result = split_at_equals(without_place(text, part.spec.ask).rest, part, key)
    letters = [spellings(point) for point in points(key.symbols)]
    taken, positive = {name.lower() for name in letters[0]}, positive_sense(part)
    formulas = []
    for body, senses, doubt in read_phrases(result, label, positive, taken):
        written = {"-": -1, "+": 1}.get(body[:1], 0)
        for source, source_doubt in _sources(
            without_digit_gaps(_without_unit(body, key)), decimals
        ):
            with suppress(UnreadableError):
                values = [work_out(source, letters=each) for each in letters]
                formulas += [
                    FormulaReading(
                        source if sign > 0 else f"-({source})",
                        tuple(sign * value for value in values),
                        doubt or source_doubt or sign_doubt,
                    )
                    for sign, sign_doubt in possible_signs(written, senses, positive)
                ]
    if not formulas:
        raise UnreadableError(f"This cannot be read as a formula {key.box_unit}.")
    return formulas


def _without_unit(text: str, key: Key) -> str:
    """The formula less the part's own unit, which a student may add though letters carry theirs."""
    if found := re.fullmatch(r"(.+?) \(?(k?N.*?|kips?\b.*?|m|ft|rad\w*)\)?", text, re.IGNORECASE):
        own = parse_unit(key.unit)
        with suppress(UnreadableError):
            unit = typed_units(found[2], own)[0].unit
            is_letter = found[2].lower() in map(str.lower, key.symbols)
            if unit.factors == own.factors and not is_letter:
                return found[1]
    return text


def _sources(text: str, decimals: Decimals) -> Iterator[tuple[str, str]]:
    """The formula with plain decimal points, in each way that it may be meant."""
    for mark, doubt in decimals.possible_marks(text):
        plain = _pointed(text, mark)
        # In 3/16 PL the letters multiply; in 1/3EI they divide. Only one can have the key's units.
        for source in dict.fromkeys((with_fraction_bracketed(plain), plain)):
            yield source, doubt


def _pointed(text: str, mark: str) -> str:
    return re.sub(
        NUMERAL, lambda n: n[0] if n[0].isdigit() else repr(numeral_value(n[0], mark)), text
    )


def spellings(point: Mapping[str, float]) -> dict[str, float]:
    """The letters, with the other ways to type each that cannot be taken for another."""
    letters = dict(point)
    for name in RIGIDITIES:
        if name in point and not point.keys() & set(name):
            # As two letters, so that E*I and IE are right and E alone is not.
            letters.setdefault(name[0], 1.7)
            letters.setdefault(name[1], point[name] / letters[name[0]])
    others = [(other, value) for name, value in letters.items() for other in _aliases(name)]
    uses = Counter(other for other, _ in others)
    return {other: value for other, value in others if uses[other] == 1} | letters


def _aliases(name: str) -> set[str]:
    aliases = {name.lower(), name.upper(), name.replace("_", ""), re.sub(r"(\d+)$", r"_\1", name)}
    with suppress(KeyError):
        case = "CAPITAL" if name[0].isupper() else "SMALL"
        aliases.add(unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('MB', 'M')}"))
    return aliases | ({"ω"} if name == "w" else set())
