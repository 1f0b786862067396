"""The table of model kinds."""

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
}


def model_class(kind: str, has_section: bool = False) -> "type[Model]":
    module, name = KINDS[kind]
    if kind == "beam" and has_section:
        module, name = "section_beam", "SectionBeamModel"
    found: type[Model] = getattr(import_module(f"{__name__}.{module}"), name)
    return found
