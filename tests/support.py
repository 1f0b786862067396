"""Helpers that the tests share."""

from pathlib import Path

DATA = Path(__file__).parent / "data"
CASES = sorted((DATA / "cases").glob("*.toml"))


def assert_close(actual, expected, rel=1e-9, scale=0.0):
    """Two-sided. ``scale`` is the size to judge against where ``expected`` may be zero."""
    allowed = rel * max(abs(expected), scale)
    assert abs(actual - expected) <= allowed, f"{actual!r} is not {expected!r} ± {allowed:.3g}"
