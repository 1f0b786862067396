"""The questions that a template can put to a state of stress in three dimensions."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from qbank.errors import IllPosedError, QbankError, unknown
from qbank.kinds.stress.solver.plane import equivalent_of
from qbank.kinds.stress.triaxial_model import AXES, TriaxialState
from qbank.numerics.tolerances import denoised


class TriaxialQueries:
    """The queries of the state. A ``direction`` is an axis, or three components of any length."""

    def __init__(self, state: TriaxialState) -> None:
        self.state, self.tensor = state, np.array(state.stress.rows)
        self.principals = [self._clean(each) for each in np.linalg.eigvalsh(self.tensor)[::-1]]

    def normal_stress(self, *direction: str | float) -> float:
        normal = _unit(direction)
        return self._clean(normal @ self.tensor @ normal)

    def shear_stress(self, *direction: str | float) -> float:
        normal = _unit(direction)
        return self._clean(math.hypot(*np.cross(normal, self.tensor @ normal)))

    def principal_stress(self, number: float) -> float:
        if number not in (1, 2, 3):
            raise QbankError(
                f"there is no principal value {number} (write 1 for the greatest, 2, or 3)"
            )
        return self.principals[int(number) - 1]

    def max_shear_stress(self, extent: str = "absolute") -> float:
        if extent != "absolute":
            raise unknown("option", extent, ["absolute"])
        return self.equivalent_stress("tresca") / 2

    def octahedral_shear_stress(self) -> float:
        return self._clean(float(np.std(self.principals)))

    def normal_strain(self, *direction: str | float) -> float:
        return self._strain(self.normal_stress(*direction))

    def principal_strain(self, number: float) -> float:
        return self._strain(self.principal_stress(number))

    def volumetric_strain(self) -> float:
        return self._clean((1 - 2 * self.state.nu) * sum(self.principals)) / self.state.young

    def equivalent_stress(self, theory: str) -> float:
        if theory == "von-mises":  # from the deviator, so that a pure pressure gives exactly none
            return 3 / math.sqrt(2) * self.octahedral_shear_stress()
        return self._clean(equivalent_of(theory, self.principals, self.state))

    def safety_factor(self, theory: str) -> float:
        if not (stress := self.equivalent_stress(theory)):
            raise IllPosedError(
                "by this theory an equal stress in every direction never fails "
                "(rule such variants out in require)"
            )
        return self.state.limit / stress

    def _strain(self, stress: float) -> float:
        nu = self.state.nu
        return self._clean((1 + nu) * stress - nu * sum(self.principals)) / self.state.young

    def _clean(self, stress: float) -> float:
        return denoised(float(stress), self.state.stress.size)


def _unit(direction: Sequence[str | float]) -> NDArray[np.float64]:
    if len(direction) == 1 and direction[0] in AXES:
        return np.array([float(axis == direction[0]) for axis in AXES])
    numbers = [each for each in direction if not isinstance(each, str)]
    if len(direction) != 3 or len(numbers) != 3 or not any(numbers):
        raise QbankError('give a direction as "x", "y" or "z", or as three numbers, like 1, 2, 2')
    return np.array([each / math.hypot(*numbers) for each in numbers])
