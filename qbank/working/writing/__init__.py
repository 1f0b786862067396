"""Results turned into steps. Nothing here decides an answer."""
