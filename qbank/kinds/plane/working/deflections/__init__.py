"""What superposition, moment-area and the conjugate beam share."""
