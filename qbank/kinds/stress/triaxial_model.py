"""A state of stress in three dimensions, as data, and the table that it is read from."""

from dataclasses import dataclass
from typing import NamedTuple

from qbank.errors import QbankError
from qbank.expressions.fields import Field
from qbank.kinds.stress.model import ElasticMaterial

AXES = ("x", "y", "z")


class TriaxialComponents(NamedTuple):
    """Tension is positive, and so is a shear along a positive axis on a positive face."""

    x: float
    y: float
    z: float
    xy: float
    yz: float
    zx: float

    @property
    def rows(self) -> list[list[float]]:
        x, y, z, xy, yz, zx = self
        return [[x, xy, zx], [xy, y, yz], [zx, yz, z]]

    @property
    def size(self) -> float:
        return max(map(abs, self))


@dataclass(frozen=True)
class TriaxialState(ElasticMaterial):
    stress: TriaxialComponents
    modulus: float | None = None
    poisson: float | None = None
    strength: float | None = None

    def __post_init__(self) -> None:
        if not any(self.stress):
            raise QbankError("there is no stress (give a size to one of its components)")
        if self.poisson is not None and not -1 < self.poisson <= 0.5:
            raise QbankError(f"nu is {self.poisson:g} (Poisson's ratio lies between -1 and 0.5)")


def read_triaxial_state(table: Field) -> TriaxialState:
    table.only("kind", "stress", "E", "nu", "strength")
    given, keys = table["stress"], TriaxialComponents._fields
    given.only(*keys)
    with table.located():
        return TriaxialState(
            TriaxialComponents(*(given.get(key, 0).plain_number() for key in keys)),
            table["E"].plain_positive() if "E" in table else None,
            table["nu"].plain_number() if "nu" in table else None,
            table["strength"].plain_positive() if "strength" in table else None,
        )
