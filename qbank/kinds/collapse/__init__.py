"""Plastic collapse: a beam or frame with a plastic moment, ``Mp``."""
