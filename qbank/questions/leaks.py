"""Keys that a question prints: in its figure, its statement, or the words of a part."""

import cmath
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations

from qbank.errors import QbankError
from qbank.questions.key import Key
from qbank.questions.nudges import with_other_number, with_other_value
from qbank.questions.own_picture import words_in
from qbank.questions.parts import Part
from qbank.questions.tolerance import DEFAULT, EXACT, Tolerance
from qbank.questions.variant import Variant
from qbank.units import LENGTH, Unit, parse_unit

# A number and the word after it, which may be its unit: "12.5 kN·m", "1,200 mm" or "30°".
_QUANTITY = re.compile(
    r"(?<![\w.^])(\d+(?:[,\u2009\u202f]\d{3})*(?:\.\d+)?)"
    r"(?:\s*×\s*10([⁻⁰¹²³⁴-⁹]+))?\s?([^\s\d,;:.()$]*)"
)
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_AS_PRINTED = Tolerance(5e-4)  # the most that rounding to four figures changes a number
_SAMPLE = 12  # variants, since figures are slow to draw
_LEAST_KEYS = 3  # different keys that must all be shown, for it to be no coincidence


def shown_keys(variants: Sequence[Variant]) -> Iterator[str]:
    """A warning for each part whose key is printed in the same place in every variant."""
    if not variants:
        return
    for n, part in enumerate(variants[0].parts):
        if not part.is_numeric or not part.marks:
            continue
        by_key = {_value(variant.keys[n]): variant for variant in variants}
        sample = [(key, variant) for key, variant in by_key.items() if key][:_SAMPLE]
        if not sample:
            continue
        # With few keys to go by, a round number may well match a given by chance.
        if len(sample) < _LEAST_KEYS and any(float(f"{key:.2g}") == key for key, _ in sample):
            nudged = _nudged_with_its_given(sample[0][1], n)
            if not nudged:
                continue
            sample.append((_value(nudged.keys[n]), nudged))
        places: set[str] | None = None
        for key, variant in sample:
            places = {
                place
                for place, text in _texts(variant, part, places)
                if _shows(text, key, part.unit, tolerance_of(variant, part))
            }
            if not places:
                break
        for place in sorted(places or ()):
            yield f"{part.path}: {_leak(sample, part, place)}"


def _nudged_with_its_given(variant: Variant, n: int) -> Variant | None:
    """The variant with a fixed given nudged, if the key of part ``n`` is that given and follows."""
    template, part, key = variant.template, variant.parts[n], _value(variant.keys[n])
    # A file with no statement is a calculation, and not yet a question.
    if not template.spec.statement or template.symbols:
        return None

    def has_the_keys_figures(value: object) -> bool:
        return isinstance(value, int | float) and f"{abs(value):e}"[:5] == f"{key:e}"[:5]

    trials = [
        with_other_value(variant, name)
        for name, value in variant.params.items()
        if template.params[name].count == 1 and has_the_keys_figures(value)
    ]
    trials += [
        with_other_number(variant, value)
        for value in template.size_keys.model_values(template.spec.model)
        if has_the_keys_figures(value.raw)
    ]
    for trial in trials:
        with suppress(QbankError):
            nudged = next(trial)
            moved = _value(nudged.keys[n])
            texts = (text for _, text in _texts(nudged, part, None))
            if not _AS_PRINTED.accepts(moved, key) and any(
                _shows(text, moved, part.unit, _AS_PRINTED) for text in texts
            ):
                return nudged
    return None


def _leak(sample: Sequence[tuple[float, Variant]], part: Part, place: str) -> str:
    """What is wrong, and its cure. A cable's span is near its length, but is not that key."""
    if not all(
        _shows(text, key, part.unit, _AS_PRINTED)
        for key, variant in sample
        for _, text in _texts(variant, part, {place})
    ):
        return (
            f"a number in {place} is close enough to its key to earn the marks "
            "(give the part a tighter tolerance, or change the numbers)"
        )
    cure = "hide it, or ask for something else" if place == "the figure" else "take it out"
    return f"its key is shown in {place} ({cure})"


def tolerance_of(variant: Variant, part: Part) -> Tolerance:
    return variant.template.tolerances.get(part.id, EXACT if part.answer_type.is_whole else DEFAULT)


def is_given(name: str, variants: Sequence[Variant]) -> bool:
    """Whether a student can read this numeric parameter, in the text or the figure."""
    unit = variants[0].template.unit_of(name) or parse_unit("")
    by_value = {abs(variant.params[name]): variant for variant in variants}
    return all(
        any(_shows(text, value, unit, Tolerance(1e-4)) for _, text in _texts(variant, None, None))
        for value, variant in list(by_value.items())[:_SAMPLE]
    )


def measurable_keys(variants: Sequence[Variant]) -> Iterator[str]:
    """A warning for each length or angle asked that a ruler finds on a beam, truss or frame."""
    template = variants[0].template if variants else None
    if not template or template.symbols or template.unknowns:
        return
    if {"all", "dimensions"}.intersection(template.spec.figure.hide):
        return
    for n, part in enumerate(template.parts.values()):
        by_key = {_value(variant.keys[n]): variant for variant in variants if part.is_numeric}
        sample = list(by_key.items())[:_SAMPLE]
        if len(sample) >= _LEAST_KEYS and all(
            any(abs(size - key) <= 1e-6 * key for size in _drawn_sizes(variant, part.unit))
            for key, variant in sample
        ):
            yield (
                f"{part.path}: its key can be measured on the figure "
                '(set hide = ["dimensions"], and give them in the statement)'
            )


def _drawn_sizes(variant: Variant, unit: Unit) -> Iterator[float]:
    """The sizes that can be measured on the figure, in ``unit``.

    They are each distance between two points, or each angle that their lines make.
    """
    points = variant.model.points_to_scale() if variant.model else []
    if not points:
        return
    lines = [second - first for first, second in combinations(points, 2)]
    if unit.dimension == LENGTH:
        for line in lines:
            sizes = (abs(line), abs(line.real), abs(line.imag))
            yield from (size / variant.template.units.per(unit) for size in sizes)
    elif str(unit) == "°":
        slopes = {0.0, 90.0, *(math.degrees(cmath.phase(line)) % 180 for line in lines)}
        for first, second in combinations(slopes, 2):
            yield from (abs(second - first), 180 - abs(second - first))


def _value(key: Key) -> float:
    """The size of a numeric key, or 0 if it is a formula."""
    return abs(key.answer_type.key_number(key))


def _texts(
    variant: Variant, asked: Part | None, places: set[str] | None
) -> Iterator[tuple[str, str]]:
    """What a student reads, by place: everywhere, or only in ``places``."""
    texts = {"the statement": variant.statement}
    for part, key in zip(variant.parts, variant.keys, strict=True):
        texts[f"{part.path}.ask"] = variant.ask(part)
        if part is not asked:
            texts[f"the options of {part.path}"] = "; ".join(each.text for each in key.options)
    yield from ((place, text) for place, text in texts.items() if not places or place in places)
    if not places or "the figure" in places:
        try:
            figures = variant.figures()
        except QbankError:  # the check reports that by itself
            return
        labels = [label for figure in figures for label in words_in(figure)]
        yield "the figure", "; ".join([*labels, *(f"{f.alt}; {f.caption}" for f in figures)])


def _shows(text: str, key: float, own: Unit, tolerance: Tolerance) -> bool:
    """Whether a number in the text would earn the marks, with or without a change of sign."""
    for digits, power, word in _QUANTITY.findall(text):
        number = float(re.sub(r"[^\d.]", "", digits) + f"e{power.translate(_RAISED) or 0}")
        try:
            unit = parse_unit(word) if word else own
        except QbankError:
            unit = own
        if unit.dimension.fits(own.dimension) and tolerance.accepts(
            number * unit.size / own.size, key
        ):
            return True
    return False
