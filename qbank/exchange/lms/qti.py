"""One item in QTI 1.2, in the forms that Canvas's Classic Quizzes import."""

from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from xml.sax.saxutils import escape, quoteattr

from qbank.exchange.lms.comments import Comments, as_comments
from qbank.exchange.lms.items import AcceptedRange, ChoiceField, Item, NumberField, linked, numeral
from qbank.numerals import marks_text, superscript

# The solutions' figures have a folder of their own, which can be kept from students.
IMAGES, SOLUTION_IMAGES = "images", "solutions"
_FILES = "%24IMS-CC-FILEBASE%24"
_DECIMALS = 4  # all that Canvas keeps of a number
# Rounding a limit outward then adds at most a tenth to the margin.
_LEAST_MARGIN = Decimal("0.001")


def power_of_ten(keys: Iterable[AcceptedRange]) -> int:
    """The first power of ten, of 0, −3, −6, …, at which four decimals are enough for every key."""
    power = 0
    for key in keys:
        while not _fits(key, power):
            power -= 3
    return power


def _fits(key: AcceptedRange, power: int) -> bool:
    low, high = _limits(key, power)
    size = abs(key.centre)
    # A key that must be matched exactly has no margin to go by.
    reach = key.margin if key.margin > size / 10**9 else size / 100
    return high - low == 2 * key.margin.scaleb(-power) or reach.scaleb(-power) >= _LEAST_MARGIN


def _limits(band: AcceptedRange, power: int) -> tuple[Decimal, Decimal]:
    """The lower and upper limits of a range, rounded outward so that no right answer is lost."""

    def rounded(limit: Decimal, direction: str) -> Decimal:
        return limit.scaleb(_DECIMALS - power).to_integral_value(direction).scaleb(-_DECIMALS)

    centre, margin = band.centre, band.margin
    return rounded(centre - margin, ROUND_FLOOR), rounded(centre + margin, ROUND_CEILING)


def question_html(item: Item) -> str:
    """All that is above the prompt and the box."""
    html = item.statement.html + "".join(part.ask for part in item.parts)
    return linked(html, f"{_FILES}/{IMAGES}")


def solution_comments(item: Item) -> Comments:
    return as_comments(item.solution.linked(f"{_FILES}/{SOLUTION_IMAGES}"))


def item_xml(item: Item, ident: str) -> str:
    """The item's last part is the one to answer. Canvas gives any band full marks: no mistakes."""
    asked = item.parts[-1]
    answer, power = asked.answer, item.pool.power
    assert answer
    if isinstance(answer, NumberField):
        kind, prompt = "numerical", _number_prompt(answer, power)
        response = (
            '<response_str ident="response1" rcardinality="Single"><render_fib fibtype="Decimal">'
            '<response_label ident="answer1"/></render_fib></response_str>'
        )
        conditions = [_range(*_limits(key, power)) for key in answer.keys]
    else:
        kind, prompt = "multiple_answers" if answer.several else "multiple_choice", answer.hint
        response, conditions = _options(answer, ident), [_selection(answer, ident)]
    opening, general, _ = solution_comments(item)
    comments = {"general_fb": general, "correct_fb": opening, "general_incorrect_fb": opening}
    links = {
        name: f'<displayfeedback feedbacktype="Response" linkrefid="{name}"/>' if html else ""
        for name, html in comments.items()
    }
    feedback = "".join(
        f'<itemfeedback ident="{name}"><flow_mat>\n{_material(html)}</flow_mat></itemfeedback>\n'
        for name, html in comments.items()
        if html
    )
    right = "".join(
        f'<respcondition continue="No"><conditionvar>{condition}</conditionvar>'
        f'<setvar varname="SCORE" action="Set">100</setvar>{links["correct_fb"]}</respcondition>\n'
        for condition in conditions
    )
    return f"""<item ident="{ident}" title={quoteattr(item.code)}>
<itemmetadata><qtimetadata>
{_metadata("question_type", f"{kind}_question")}
{_metadata("points_possible", marks_text(asked.marks))}
</qtimetadata></itemmetadata>
<presentation>{_material(f"{question_html(item)}<p>{prompt}</p>")}
{response}</presentation>
<resprocessing>
<outcomes><decvar varname="SCORE" vartype="Decimal" minvalue="0" maxvalue="100"/></outcomes>
{_otherwise(links["general_fb"])}{right}{_otherwise(links["general_incorrect_fb"])}</resprocessing>
{feedback}</item>
"""


def _otherwise(link: str) -> str:
    """Show a comment for any answer that no earlier condition has settled."""
    if not link:
        return ""
    condition = "<conditionvar><other/></conditionvar>"
    return f'<respcondition continue="Yes">{condition}\n{link}</respcondition>\n'


def _number_prompt(number: NumberField, power: int) -> str:
    """The sentence that says how to type the number.

    Canvas puts its box under the text, so the unit has to come before it.
    """
    unit, hint = number.unit, f"<em>({number.hint})</em>"
    if power:
        scale = f"10{superscript(power)} {unit}".strip()
        example = f"For 1.5 × {scale}, type 1.5."
        return f"Type a number alone, <strong>in units of {scale}</strong> {hint}. {example}"
    if unit.startswith("/"):
        return f"Type only <strong>the number that goes over {unit[1:]}</strong> {hint}."
    return f"Type a number alone{f', <strong>in {unit}</strong>' if unit else ''} {hint}."


def _range(low: Decimal, high: Decimal) -> str:
    return (
        f'<vargte respident="response1">{numeral(low)}</vargte>'
        f'<varlte respident="response1">{numeral(high)}</varlte>'
    )


def _options(choice: ChoiceField, ident: str) -> str:
    labels = "".join(
        f'<response_label ident="{ident}_{n}">{_material(f"<p>{option.text}</p>")}'
        "</response_label>\n"
        for n, option in enumerate(choice.options)
    )
    cardinality = "Multiple" if choice.several else "Single"
    return (
        f'<response_lid ident="response1" rcardinality="{cardinality}">'
        f"<render_choice>\n{labels}</render_choice></response_lid>"
    )


def _selection(choice: ChoiceField, ident: str) -> str:
    tests = []
    for n, option in enumerate(choice.options):
        chosen = f'<varequal respident="response1">{ident}_{n}</varequal>'
        if option.right or choice.several:
            tests.append(chosen if option.right else f"<not>{chosen}</not>")
    if choice.several:
        return f"<and>{''.join(tests)}</and>"
    # A regrade can leave a pick-one part with several right options.
    return tests[0] if len(tests) == 1 else f"<or>{''.join(tests)}</or>"


def _metadata(label: str, entry: str) -> str:
    field = f"<fieldlabel>{label}</fieldlabel><fieldentry>{entry}</fieldentry>"
    return f"<qtimetadatafield>{field}</qtimetadatafield>"


def _material(html: str) -> str:
    return f'<material><mattext texttype="text/html">{escape(html)}</mattext></material>'
