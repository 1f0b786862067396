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
}


def model_class(kind: str) -> "type[Model]":
    module, name = KINDS[kind]
    found: type[Model] = getattr(import_module(f"{__name__}.{module}"), name)
    return found
