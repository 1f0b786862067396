"""An exam question bank and auto-grader for structural mechanics.

The names in ``__all__`` are the public API. Everything else may change without notice.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from qbank.errors import QbankError, QbankWarning

if TYPE_CHECKING:
    from qbank.workflows.api import Bank, worksheet
    from qbank.workflows.checking import check
    from qbank.workflows.solving import solve

__all__ = ["Bank", "QbankError", "QbankWarning", "check", "solve", "worksheet"]
__version__ = "0.1.0"

# Loaded on first use, so that the command line starts quickly.
_HOMES = {"Bank": "api", "check": "checking", "solve": "solving", "worksheet": "api"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'qbank' has no attribute '{name}'")
    return getattr(import_module(f"qbank.workflows.{_HOMES[name]}"), name)
