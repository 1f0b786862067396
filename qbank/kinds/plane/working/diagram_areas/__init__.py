"""Shear and moment from the areas of the load and shear diagrams."""
