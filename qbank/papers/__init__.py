"""From a blueprint and a roster to a paper: which questions, and whose numbers."""
