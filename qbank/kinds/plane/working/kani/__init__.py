"""Kani's method."""
