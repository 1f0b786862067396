"""Questions out to Moodle and Canvas. The writers take the plain data of ``items``."""
