"""The table of model kinds."""

from collections.abc import Collection
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qbank.questions.kinds.model import Model

# Each kind's module and class. A module is loaded only when a template uses it.
KINDS = {
    "beam": ("plane", "PlaneModel"),
    "truss": ("plane", "PlaneModel"),
    "frame": ("plane", "PlaneModel"),
    "arch": ("arch", "ArchModel"),
    "cable": ("cable", "CableModel"),
    "section": ("section", "SectionModel"),
    "stress": ("stress", "StressModel"),
    "bar": ("line", "BarModel"),
    "shaft": ("line", "ShaftModel"),
    "rigid-beam": ("rigid_beam", "RigidBeamModel"),
}
# A key that extends a kind of model, and the kinds that it extends.
_EXTENSIONS = {
    "section": (("beam",), ("section_beam", "SectionBeamModel")),
    "moving": (("beam", "truss"), ("moving", "MovingModel")),
    "coordinates": (("beam", "truss", "frame"), ("coordinates", "CoordinateModel")),
}


def model_class(kind: str, keys: Collection[str] = ()) -> "type[Model]":
    """``keys`` are those of the ``[model]`` table."""
    extended = (row for key, (kinds, row) in _EXTENSIONS.items() if key in keys and kind in kinds)
    module, name = next(extended, KINDS[kind])
    found: type[Model] = getattr(import_module(f"{__name__}.{module}"), name)
    return found
