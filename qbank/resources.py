"""Where the built-in library, the layouts and the sample course are."""

from importlib.resources import files
from pathlib import Path


def shipped(*names: str) -> Path:
    """The path of something under ``templates/`` or ``data/``."""
    package = Path(str(files("qbank")))
    # The wheel carries both folders inside the package; a checkout has them beside it.
    root = package / "_shipped"
    return (root if root.is_dir() else package.parent).joinpath(*names)
