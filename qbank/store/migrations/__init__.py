"""Alembic's scripts. Each schema that was ever released opens through them."""
