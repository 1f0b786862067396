"""All the options that apply. Each right one earns a share, and each wrong one loses a share."""

from qbank.marking.answer_types.choice import ChoiceAnswer
from qbank.marking.marks import Mark
from qbank.questions.key import LETTERS, Key


class MultipleAnswer(ChoiceAnswer):
    """The type of an answer that is all the options that apply."""

    name = "multiple"
    in_a_sentence = "a multiple choice"
    takes_several = True
    control = "checkbox"
    how_many = "Choose all that apply"

    def feedback_without_key(self, mark: Mark, key: Key) -> str:
        """Why each wrong option chosen is wrong, and whether any is missing, but not which."""
        if mark.status == "correct" or not isinstance(mark.read, str):
            return mark.feedback
        chosen, options = mark.read.split(", "), dict(zip(LETTERS, key.options, strict=False))
        lines = [f"{at} is wrong. {options[at].why}" for at in chosen if not options[at].right]
        if any(option.right and at not in chosen for at, option in options.items()):
            lines.append("At least one right option is missing.")
        return " ".join(line.strip() for line in lines)
