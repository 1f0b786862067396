"""The period from flexibility coefficients, which is the second proof of the key."""
