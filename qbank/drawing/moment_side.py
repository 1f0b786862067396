"""The side of a member on which bending moments are plotted."""

from typing import Literal

# A blueprint's ``plot_moments``. Without it, a beam has sagging above its axis, and a frame has
# its moments on the tension side.
MomentSide = Literal["sagging-above", "tension-side"] | None


def is_on_tension_side(side: MomentSide, on_frame: bool = False) -> bool:
    """Whether moments are plotted on the tension side, which puts sagging below a beam's axis."""
    return side == "tension-side" if side else on_frame
