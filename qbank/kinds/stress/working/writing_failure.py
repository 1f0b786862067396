"""Writing out the equivalent stress by a theory of failure."""

from collections.abc import Sequence

from qbank.kinds.stress.model import ElasticMaterial
from qbank.kinds.stress.working.failure import equivalent_stress, strains_times_modulus
from qbank.working.calculation import Calculation
from qbank.working.worksheet import Worksheet

# The title of each theory, and its rule where no formula gives that.
_THEORIES = {
    "rankine": (
        "Greatest principal stress (Rankine)",
        "The equivalent stress is the principal stress of greatest magnitude.",
    ),
    "tresca": (
        "Greatest shear stress (Tresca)",
        "The equivalent stress is the greatest principal stress less the least.",
    ),
    "von-mises": ("Energy of distortion (von Mises)", ""),
    "saint-venant": (
        "Greatest principal strain (Saint-Venant)",
        "The equivalent stress is $E$ times the principal strain of greatest magnitude.",
    ),
    "haigh": ("Total strain energy (Haigh)", ""),
}


def write_equivalent_stress(
    sheet: Worksheet,
    theory: str,
    principals: Sequence[Calculation],
    state: ElasticMaterial,
    unit: str,
    axes: str = "12z",
) -> Calculation:
    """Write the step of one theory, and give its equivalent stress."""
    sheet.step(*_THEORIES[theory])
    if theory == "saint-venant":
        for axis, strain in zip(axes, strains_times_modulus(principals, state), strict=True):
            sheet.derive(rf"E\varepsilon_{axis}", strain, unit)
    return sheet.derive(r"\sigma_e", equivalent_stress(theory, principals, state), unit)
