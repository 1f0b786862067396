"""Papers, keys, solutions and reports as PDF, HTML and terminal text."""
