"""Question templates: their format, their expressions, and the variants drawn from them."""
