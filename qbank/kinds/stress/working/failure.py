"""The stress in simple tension that each theory of failure takes to be as severe."""

from collections.abc import Sequence

from qbank.kinds.stress.model import ElasticMaterial
from qbank.working.calculation import Calculation, number, root


def equivalent_stress(
    theory: str, principals: Sequence[Calculation], state: ElasticMaterial
) -> Calculation:
    """The equivalent stress, from the greater and lesser stresses in the plane, and the third."""
    a, b, c = principals
    if theory == "tresca":
        return max(a, c, key=float) - min(b, c, key=float)
    if theory == "von-mises":
        return root(((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 2)
    if theory == "haigh":
        return root(a**2 + b**2 + c**2 - 2 * number(state.nu, r"\nu") * (a * b + b * c + c * a))
    compared = principals if theory == "rankine" else strains_times_modulus(principals, state)
    return number(max(abs(each.value) for each in compared))


def strains_times_modulus(
    principals: Sequence[Calculation], state: ElasticMaterial
) -> list[Calculation]:
    """E times each principal strain."""
    (a, b, c), nu = principals, number(state.nu, r"\nu")
    return [a - nu * (b + c), b - nu * (a + c), c - nu * (a + b)]
