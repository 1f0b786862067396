from itertools import islice

from qbank.questions.draw import Pool
from qbank.questions.key import LETTERS
from qbank.questions.template import read_template
from tests.samples import formula


def drawn(source, count=40):
    return list(islice(Pool(read_template(source, "t"), 0), count))


def right_texts(key):
    return {key.options[LETTERS.index(letter)].text for letter in key.value.split(", ")}


def test_the_letter_follows_the_right_option_through_the_shuffle():
    variants = drawn(
        formula('"odd" if x % 2 else "even"', part='choices = ["odd", "even", "both"]')
    )
    assert {variant.keys[0].value for variant in variants} == {"A", "B", "C"}
    for variant in variants:
        assert right_texts(variant.keys[0]) == {"odd" if variant.params["x"] % 2 else "even"}


def test_options_can_keep_their_order():
    variants = drawn(formula("even", part='choices = ["odd", "even"]\nshuffle = false'))
    assert {variant.keys[0].value for variant in variants} == {"B"}


def test_several_right_options():
    part = 'type = "multiple"\nchoices = ["whole", "odd", "negative"]'
    for variant in drawn(formula("[1, 2 if x % 2 else 0]", part=part)):
        assert right_texts(variant.keys[0]) == {"whole", "odd"} - {variant.params["x"] % 2 or "odd"}


def test_numeric_distractors_never_coincide():
    part = 'type = "choice"\nmistakes = [{answer = "2*x"}, {answer = "x + 6"}, {answer = "x"}]'
    variants = drawn(formula("x*x", "x = { from = 1, to = 8 }", part=part))
    # x² meets x at 1, 2x at 2 and x + 6 at 3; and 2x meets x + 6 at 6.
    assert sorted(variant.params["x"] for variant in variants) == [4, 5, 7, 8]
    for variant in variants:
        assert right_texts(variant.keys[0]) == {str(variant.params["x"] ** 2)}
        assert len({option.text for option in variant.keys[0].options}) == 4
