"""Structures made to order, as the values of a parameter.

The value is the whole arrangement, in plain data, and never its seed. So a paper that stores its
parameters keeps its structures, whatever a later generator would make.
"""

import random
from collections.abc import Iterator
from importlib import import_module
from typing import Annotated, Any

from msgspec import Meta, Struct, structs

from qbank.errors import QbankError, unknown
from qbank.expressions.toml_files import in_field, to_schema
from qbank.kinds import GENERATORS

# Under "model" is a plain [model] table. The other keys name what a question can ask about.
Arrangement = dict[str, Any]
Sizes = Annotated[tuple[Annotated[float, Meta(gt=0, lt=1e12)], ...], Meta(min_length=1)]

# Counts that fail so often are taken not to go together, and others are chosen.
_ATTEMPTS, _CHOICES = 300, 12


class StructureGenerator(Struct, forbid_unknown_fields=True, frozen=True):
    """What a template asks of a generated structure. A count may be a list to choose from."""

    def attempt(self, dice: random.Random, counts: dict[str, int]) -> Arrangement | None:
        """One random structure with these counts, or None if it is not fit to set."""
        raise NotImplementedError

    def limits(self) -> dict[str, range]:
        """The keys that are counts, and the values that each may take."""
        raise NotImplementedError

    def conflict(self, counts: dict[str, int]) -> str | None:
        """Why these counts cannot go together, and the cure, if that is plain without trying."""
        return None

    def arrangement(self, seed: int) -> Arrangement:
        dice = random.Random(seed)
        for _ in range(_CHOICES):
            counts = {key: dice.choice(values) for key, values in self.counts()}
            conflict = self.conflict(counts)
            for _ in range(0 if conflict else _ATTEMPTS):
                if found := self.attempt(dice, counts):
                    return found
        asked = ", ".join(f"{key} = {str(value).lower()}" for key, value in counts.items())
        raise QbankError(
            conflict or f"no structure fit to set has {asked} (change a count, or the sizes)"
        )

    def counts(self) -> Iterator[tuple[str, tuple[int, ...]]]:
        """Each count's key, with the values to choose from."""
        given = structs.asdict(self)
        for key in self.limits():
            yield key, given[key] if isinstance(given[key], tuple) else (given[key],)


def read_generator(table: dict[str, Any], path: str) -> StructureGenerator:
    """The generator that a parameter's ``generate`` names, with the parameter's other keys."""
    kind = str(table["generate"])
    with in_field(f"{path}.generate"):
        if kind not in GENERATORS:
            raise unknown("structure", kind, GENERATORS)
    module, name = GENERATORS[kind]
    schema = getattr(import_module(f"qbank.kinds.{module}"), name)
    keys = {key: value for key, value in table.items() if key != "generate"}
    generator: StructureGenerator = to_schema(keys, schema, path)
    for key, values in generator.counts():
        allowed = generator.limits()[key]
        if not values or any(value not in allowed for value in values):
            message = f"give a number from {allowed[0]} to {allowed[-1]}, or a list of them"
            raise QbankError(message, f"{path}.{key}")
    return generator
