"""The moment-area theorems."""
