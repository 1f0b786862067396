"""What a student could earn without doing the mechanics, judged over many variants."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qbank.numerals import printed
from qbank.questions.key import Key
from qbank.questions.leaks import is_given, tolerance_of
from qbank.questions.parts import Part
from qbank.questions.tolerance import Tolerance
from qbank.questions.variant import Variant

# The variants that tell a pattern from chance: among a few possible answers, and among numbers.
_ENOUGH, _ENOUGH_NUMBERS = 20, 8
# The share of the variants for which one guess may be right: of a number, and of anything that
# has only a few possible answers, such as a count or a choice.
_MOST_OF_A_NUMBER, _MOST_OF_A_FEW = 0.25, 0.8


class Guess(NamedTuple):
    """The one answer to a part that is right most often."""

    part: Part
    answer: str
    share: float  # of the variants


def best_guesses(variants: Sequence[Variant]) -> list[Guess]:
    """One for each part that is marked automatically."""
    return [
        _best_guess(variants, n, part)
        for n, part in enumerate(variants[0].parts)
        if not part.answer_type.is_marked_by_hand and part.marks
    ]


def answer_sets(variants: Sequence[Variant]) -> int:
    """How many different sets of answers these variants have."""
    return len({tuple(map(_answer, variant.keys)) for variant in variants})


def share_of_marks(variants: Sequence[Variant], distinct: int) -> float | None:
    """What the best guesses earn on average, if enough of the ``distinct`` variants were tried."""
    if len(variants) < max(2, min(_ENOUGH, distinct)):
        return None
    guesses = best_guesses(variants)
    marks = sum(float(guess.part.marks) for guess in guesses)
    return sum(float(g.part.marks) * g.share for g in guesses) / marks if marks else None


def advice_on_guessing(variants: Sequence[Variant]) -> Iterator[str]:
    """Warnings of each guess that pays, and of each key that follows from another number."""
    if len(variants) < _ENOUGH_NUMBERS:
        return
    guesses = best_guesses(variants)
    for part, answer, share in guesses:
        if _numbers(variants, part) and part.answer_type.may_be_rounded:
            # The margin keeps a small sample from raising a false alarm.
            if share > _MOST_OF_A_NUMBER + 0.6 / math.sqrt(len(variants)):
                yield (
                    f"{part.path}: {share:.0%} of the variants have the same key, within its "
                    f"tolerance, so a guess of {answer} pays (vary what it depends on)"
                )
        elif share > _MOST_OF_A_FEW and len(variants) >= _ENOUGH:
            yield f"{part.path}: {share:.0%} of the variants have the same key, so a guess pays"
    yield from _fixed_multiples(variants, [guess.part for guess in guesses])
    yield from _telling_places(variants)


def _numbers(variants: Sequence[Variant], part: Part) -> list[float]:
    """Each variant's key, or nothing unless they are all numbers."""
    n = list(variants[0].template.parts).index(part.id)
    keys = [variant.keys[n].value for variant in variants]
    numbers = [float(key) for key in keys if not isinstance(key, str)]
    return numbers if len(numbers) == len(keys) else []


def _best_guess(variants: Sequence[Variant], n: int, part: Part) -> Guess:
    keys = [variant.keys[n] for variant in variants]
    if values := _numbers(variants, part):
        tolerance = tolerance_of(variants[0], part)
        allowed = [tolerance.allowance(v, key.scale) for v, key in zip(values, keys, strict=True)]
        ranges = [(v - off, v + off) for v, off in zip(values, allowed, strict=True)]
        # Wherever most ranges overlap, one of them starts.
        shared = max(
            ([each for each in ranges if each[0] <= start <= each[1]] for start, _ in ranges),
            key=len,
        )
        middle = (max(low for low, _ in shared) + min(high for _, high in shared)) / 2
        return Guess(part, part.unit.after(printed(middle)), len(shared) / len(keys))
    answer, count = Counter(map(_answer, keys)).most_common(1)[0]
    return Guess(part, answer, count / len(keys))


def _answer(key: Key) -> str:
    """A key as one student would tell it to another, whatever the order of the options."""
    right = ", ".join(sorted(option.text for option in key.options if option.right))
    return right or (key.value if isinstance(key.value, str) else f"{key.value:.6g}")


def _fixed_multiples(variants: Sequence[Variant], parts: Sequence[Part]) -> Iterator[str]:
    template = variants[0].template
    sources: dict[str, list[float]] = {}
    for name in template.params:
        values = [variant.params[name] for variant in variants]
        if all(isinstance(value, int | float) for value in values):
            sources[f"params.{name}"] = values
    for name in sorted(template.stated.intersection(template.derived)):
        values, unit = [each.scope.value(name) for each in variants], template.unit_of(name)
        if all(isinstance(value, int | float) for value in values):
            sources[f"derived.{name}"] = [
                v / template.units.per(unit) if unit else v for v in values
            ]
    for part in parts:
        keys = _numbers(variants, part) if part.answer_type.may_be_rounded else []
        if len(set(keys)) < 3:
            continue
        for path, values in sources.items():
            ratio = _fixed_ratio(keys, values, tolerance_of(variants[0], part))
            table, _, name = path.partition(".")
            if ratio and (table != "params" or is_given(name, variants)):
                yield (
                    f"{part.path}: its key is always {printed(ratio)} times {path}, so one "
                    "student can pass on the rule (vary the ratio, or ask for something else)"
                )
                break
        sources[part.path] = keys


def _fixed_ratio(keys: list[float], values: list[float], tolerance: Tolerance) -> float | None:
    if not all(values) or len(set(values)) < 3:
        return None
    ratios = sorted(key / value for key, value in zip(keys, values, strict=True))
    ratio = (ratios[0] + ratios[-1]) / 2
    pairs = zip(keys, values, strict=True)
    return ratio if all(tolerance.accepts(ratio * value, key) for key, value in pairs) else None


def _telling_places(variants: Sequence[Variant]) -> Iterator[str]:
    """A warning for each right option that keeps its place.

    That may be on the page, or among numbers put in order of size.
    """
    if len(variants) < _ENOUGH:
        return
    for n, part in enumerate(variants[0].parts):
        if not part.answer_type.has_options or part.answer_type.takes_several:
            continue
        keys = [variant.keys[n] for variant in variants]
        if part.is_numeric:
            ranks = Counter(
                sorted(key.options, key=lambda option: option.value or 0).index(right)
                for key in keys
                for right in key.options
                if right.right and len(key.options) > 2
            )
            for rank, count in ranks.items():
                if count > _MOST_OF_A_FEW * len(keys):
                    yield (
                        f"{part.path}.mistakes: in order of size, the right option is number "
                        f"{rank + 1} in {count / len(keys):.0%} of the variants (add a mistake "
                        "that falls on either side of it)"
                    )
        elif not part.spec.shuffle and len({key.value for key in keys}) == 1:
            yield f"{part.path}: the right option is always {keys[0].value} (let it be shuffled)"
