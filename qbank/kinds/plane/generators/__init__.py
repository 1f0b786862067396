"""Generators of beams, trusses and frames that look like a textbook's."""
