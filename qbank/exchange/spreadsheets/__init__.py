"""Rows of cells in and out of files. Nothing here knows what the columns mean."""
