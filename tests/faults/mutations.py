"""Structural damage to a TOML file: values of the wrong type or size, and keys lost or renamed."""

import copy
import datetime
import json
import math
import re
import tomllib

NUMBERS = [0, -1, 1, 2.5, 27, 1e-300, 1e-12, 1e12, 1e100, 1e308, -1e308, 10**30, 10**400]
TEXTS = [
    *("", " ", "x" * 5000, "A-A", "A-", "-", "A-B-C", "{{", "{{ 1/0 }}", "{{ [1] }}", "$\\frac{$"),
    *("1/0", "0", "-1", "1e149", "1e-200", "9**9**9", "sqrt(-1)", "[1, 2]", "[]", "'a'", "1 < 2"),
    *("nan", "inf%", "0%", "\x00", "名前", "#panic()", "kN^999999", "mechanisms()", "max()"),
]
OTHERS = [
    *(math.nan, math.inf, -math.inf, True, False, [], {}, [[]], [{}], [0, 0], ["A", 1], {"a": {}}),
    *(datetime.date(2030, 1, 2), datetime.time(9, 30), json.loads("[" * 80 + "]" * 80)),
]


def toml(value):
    """``value`` as it stands on the right of an equals sign."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{toml(key)} = {toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False)
    return str(value)


def document(data):
    return "\n".join(f"{toml(key)} = {toml(value)}" for key, value in data.items())


def _places(holder):
    for key in holder if isinstance(holder, dict) else range(len(holder)):
        yield holder, key
        if isinstance(holder[key], dict | list):
            yield from _places(holder[key])


def mutated(source, dice):
    """The file with one fault, and what the fault is."""
    data = tomllib.loads(source)
    everywhere = list(_places(data))
    # The schema turns most faults away at once. The model's table goes further in.
    holder, key = dice.choice(everywhere + 2 * list(_places(data.get("model", {}))))
    old, roll = holder[key], dice.random()
    if roll < 0.12:
        del holder[key]
        return document(data), f"{key} taken out"
    if roll < 0.18 and isinstance(holder, dict):
        name = dice.choice(TEXTS)
        holder[name] = holder.pop(key)
        return document(data), f"{key} renamed {name!r:.40}"
    if roll < 0.32:
        other, its_key = dice.choice(everywhere)
        new = copy.deepcopy(other[its_key])
    elif roll < 0.5 and isinstance(old, str) and (words := list(re.finditer(r'"\w+"|\w+', old))):
        word = dice.choice(words)
        new = old[: word.start()] + str(dice.choice(NUMBERS + TEXTS)) + old[word.end() :]
    elif roll < 0.5 and isinstance(old, list):
        new = old + old
    else:
        new = dice.choice(dice.choice([NUMBERS, NUMBERS, TEXTS, OTHERS]))
    holder[key] = new
    return document(data), f"{key} = {new!r:.80}"
