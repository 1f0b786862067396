"""Buckling by stability functions, which is the second proof of a buckling load."""
