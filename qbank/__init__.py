"""An exam question bank and auto-grader for structural mechanics."""

__version__ = "0.1.0"
