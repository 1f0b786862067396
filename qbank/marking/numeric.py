"""A typed answer to a numeric part, as values in the part's unit and sign convention."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from qbank.marking.digits import Decimals
from qbank.marking.phrases import phrases, positive_of, statement
from qbank.marking.quantities import Quantity, quantities
from qbank.marking.senses import signs
from qbank.marking.sums import NOT_A_NUMBER
from qbank.marking.typed import UnreadableError, tidy
from qbank.marking.unit_names import typed_units
from qbank.numerals import printed
from qbank.questions.key import Key
from qbank.questions.parts import Part
from qbank.units import STIFFNESS, Unit, parse_unit

_PLAIN = re.compile(r"([-+]?(?:\d{1,20}\.?\d{0,20}|\.\d{1,20})(?:[eE][-+]?\d\d?)?) ?(\D*)", re.A)
_ZERO_FORCE = re.compile(r"(?i)^(?:zero|no)[- ]force(?: member)?|(?<=\()zero[- ]force(?: member)?")
# "13.6 kN (13600 N)" says one thing twice, and "13.6 (14.4)" is not a product.
_RESTATED = re.compile(
    r"^([-+]?[\d.,]+ ?(?!sqrt|root|x\b)[A-Za-z]*) ?\(([-+]?[\d.,]+ ?(?!s\.?f|d\.?p)[A-Za-z]*)\)$"
)
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split()  # noqa: SIM905
_COUNTED = re.compile(
    r"""\b(?:statically|kinematically|indeterminate|indeterminacy|redundan(?:ts?|cy|cies)|degrees?
    |freedom|d\.?o\.?f\.?s?|members?|mechanisms?|points?(?![ ]\w+$)|hinges?|reactions?|unknowns?
    |contraflexure|nos|times|order|of|to|the|by)\b | (?<=\d)(?:st|nd|rd|th)\b | °""",
    re.IGNORECASE | re.VERBOSE,
)


class Reading(NamedTuple):
    """One fair reading of an answer. One with a ``doubt`` earns marks only from a person."""

    value: float  # in the part's unit, if ``fits``
    number: float  # the same, before its unit was converted
    unit: Unit | None = None  # as typed
    sense: str = ""
    per: str = ""
    fits: bool = True
    doubt: str = ""

    @property
    def kept(self) -> float | None:
        """What a mark records, and a later part may carry forward."""
        return self.value if self.fits else None

    def shown(self, key: Key) -> str:
        """As "−7.07 kN, compression"."""
        own, per = parse_unit(key.unit), self.per or key.per
        if per:
            text = f"{printed(self.value, 6)}/{per}"
        elif not self.fits or (self.unit and self.value != self.number):
            text = (self.unit or own).after(printed(self.number, 6))
            text += f" = {own.after(printed(self.value, 6))}" * self.fits
        else:
            text = own.after(printed(self.value, 6))
        return f"{text}, {self.sense}" if self.sense else text


def plain_number(text: str, part: Part, key: Key, decimals: Decimals) -> float | None:
    """The value of a numeral that is bare or has the part's own unit: nearly every answer."""
    found = _PLAIN.fullmatch(text)
    if not found or (found[2] and not _is_own(found[2], key.unit)):
        return None
    if "," in decimals and "." in text:
        return None
    return abs(float(found[1])) if part.spec.positive == "either" else float(found[1]) + 0.0


@lru_cache(maxsize=4096)
def _is_own(text: str, unit: str) -> bool:
    own = parse_unit(unit)
    try:
        (meaning, sure), *others = typed_units(tidy(text), own)
    except UnreadableError:
        return False
    same = meaning.dimension == own.dimension and math.isclose(meaning.size, own.size)
    return same and sure and not others and text.strip() != "T"  # which may be tension


def read_number(text: str, part: Part, key: Key, decimals: Decimals) -> list[Reading]:
    """Every fair reading of tidied text. Of the key, only its unit is looked at."""
    if (value := plain_number(text, part, key, decimals)) is not None:
        return [Reading(value, value, None if text[-1] in "0123456789." else parse_unit(key.unit))]
    if key.type == "count":
        text = _without_nouns(text)
    text = _RESTATED.sub(r"\1 = \2", _ZERO_FORCE.sub("0", text))
    label, working, result = statement(text, part, key)
    readings = _readings(result, label, part, key, decimals)
    for stage in working:
        try:
            earlier = _readings(stage, label, part, key, decimals)
        except UnreadableError:
            if not label and re.fullmatch(r"[-\d. ]+[^\W\d]\w*", stage):
                raise  # "2R = 27.2" gives something other than the answer
            continue  # algebra, or arithmetic with units in it
        if not any(_agree(a, b) for a in earlier for b in readings):
            doubt = "The two sides of an equals sign differ."
            readings = [each._replace(doubt=doubt) for each in (*readings, *earlier)]
    if len(readings) > 1 and len({each.value for each in readings}) == 1:
        return [readings[0]._replace(doubt="")]  # the doubt makes no difference
    return list(dict.fromkeys(readings))


def _without_nouns(text: str) -> str:
    """A count's "third degree" and "3 redundants" are both 3."""
    for n, word in enumerate(_ORDINALS, 1):
        text = re.sub(rf"(?i)\b{word}(?= degree| order|$)", str(n), text)
    return " ".join(_COUNTED.sub(" ", re.sub(r"(?i)^none\b", "0", text)).split())


def _agree(working: Reading, result: Reading) -> bool:
    """Within a slide rule's accuracy. Working often leaves the sign and the unit to the end."""
    sizes = [result.value] if working.unit else [result.value, result.number]
    return any(math.isclose(abs(working.value), abs(size), rel_tol=0.01) for size in sizes)


def _readings(text: str, label: str, part: Part, key: Key, decimals: Decimals) -> list[Reading]:
    wanted, positive = parse_unit(key.unit), positive_of(part)
    taken = "c" if wanted.dimension.temperature else ""
    readings, failure = [], UnreadableError(NOT_A_NUMBER)
    for body, senses, phrase_doubt in phrases(text, label, positive, taken):
        try:
            found = list(quantities(body, wanted, decimals))
        except UnreadableError as error:
            failure = error
            continue
        for quantity in found:
            written = -1 if quantity.number < 0 else int(body.startswith("+"))
            for sign, sign_doubt in signs(written, senses, positive):
                number = abs(quantity.number) if positive == "either" else sign * quantity.number
                signed = quantity._replace(
                    number=number + 0.0,
                    unit=quantity.unit or _unit_in(label, wanted),
                    doubt=phrase_doubt or quantity.doubt or sign_doubt,
                )
                readings += _converted(signed, ", ".join(sorted(senses)), wanted, key.per, body)
    if not readings:
        raise failure
    return [each for each in readings if each.fits] or readings


def _unit_in(label: str, wanted: Unit) -> Unit | None:
    """The unit of a label such as "RA (N)"."""
    if found := re.search(r"(?:\(| in )([^()]+)\)?$", label):
        with suppress(UnreadableError):
            unit, sure = typed_units(found[1], wanted)[0]
            return unit if sure and unit.dimension.fits(wanted.dimension) else None
    return None


def _converted(
    quantity: Quantity, sense: str, wanted: Unit, per: str, body: str
) -> Iterator[Reading]:
    number, unit, typed_per, doubt = quantity
    as_typed = Reading(number, number, unit, sense, typed_per, doubt=doubt)
    if per and typed_per not in ("", per):
        yield as_typed._replace(fits=False)
    elif unit is None or (typed_per and not per):
        yield as_typed
        if wanted.dimension.angle and wanted.size != 1 and re.search("π|pi", body.lower()):
            doubt = "A multiple of π may be in radians."
            yield as_typed._replace(value=number / wanted.size, doubt=doubt)
    elif unit.dimension.fits(wanted.dimension):
        yield as_typed._replace(value=float(f"{number * unit.size / wanted.size:.14g}"))
    elif per and unit.dimension.times(STIFFNESS[per]).fits(wanted.dimension):
        # "135/EI m" gives the unit of the whole, which is right only in the working units.
        names = {"rad", *(name for name, _ in wanted.factors)}
        if not names.issuperset(name for name, _ in unit.factors):
            doubt = f"The unit of {per} is not given."
        yield as_typed._replace(doubt=doubt)
    else:
        yield as_typed._replace(fits=False)
