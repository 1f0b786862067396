import pytest

from qbank.errors import QbankError
from tests.samples import variant_of


def statement(text):
    source = f"""
statement = '''{text}'''
[params]
d = {{ value = 12.5, unit = "mm" }}
I = {{ value = 4.5e7, unit = "mm^4" }}
theta = {{ value = 30, unit = "deg" }}
name = "U2-L3"
n = 3
[derived]
r = {{ value = "d/2", unit = "mm" }}
[[parts]]
id = "y"
answer = "n"
"""
    return variant_of(source).statement.replace("\xa0", " ")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("{{ d }} and {{ r }}", "12.5 mm and 6.25 mm"),
        ("{{ I }} at {{ theta }}", "4.5 × 10⁷ mm⁴ at 30°"),
        ("$I = {{ I }}$, {{ d }}", r"$I = 4.5 \times 10^{7}\,\text{mm⁴}$, 12.5 mm"),
        (r"\$5 buys {{ d }}", r"\$5 buys 12.5 mm"),
        ("{{ d.value }} in {{ d.unit }}", "12.5 in mm"),
        ("{{ 2*d }}", "0.025"),
        ("{{ words(n) }} {{ name(name) }}", "three U₂L₃"),
        ("{% for i in range(n) %}{{ letter(i + 1) }}{% endfor %}", "ABC"),
        ("{% if n > 2 %}many{% else %}few{% endif %}", "many"),
    ],
)
def test_printed(text, expected):
    assert statement(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "{{ d.__class__.__mro__ }}",
        "{{ name.ljust(10**9) }}",
        "{{ name * 10**9 }}",
        "{{ 9**(9**9) }}",
        "{{ name|center(10**9) }}",
        "{{ '%999999999d' % 1 }}",
        "{{ '%999999999d'|format(1) }}",
        "{% include '/etc/passwd' %}",
        "{% macro f() %}{{ f() }}{% endmacro %}{{ f() }}",
        "{% for i in range(999) %}{% for j in range(999) %}{% endfor %}{% endfor %}",
        "{% for i in range(999) %}" + "x" * 100 + "{% endfor %}",
        "{{ lipsum(10**6) }}",
        "{{ missing }}",
        "{{ d ",
    ],
    ids=lambda text: text[:30],
)
def test_refused_by_field(text):
    with pytest.raises(QbankError, match=r"t\.toml: statement: "):
        statement(text)
