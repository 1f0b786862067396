"""LaTeX is read once, into MathML, and every other form is made from that, so they agree."""
