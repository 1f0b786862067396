"""A student, as the roster gives them."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Student:
    id: str
    name: str = ""
    aliases: Mapping[str, str] = field(default_factory=dict)  # email, LMS ids, section
