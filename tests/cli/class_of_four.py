"""A quiz of one beam for four students, whose right answers come from statics."""

from tests.samples import BEAM, blueprint, reaction_and_moment, write, write_rows

ROSTER = [("student_id", "name"), *((f"S{n}", f"Student {c}") for n, c in enumerate("ABCD", 1))]


class Quiz:
    def __init__(self, qbank, name="quiz", questions=1, source=BEAM, seed=7):
        self.qbank, self.name = qbank, name
        qbank("template", "add", write("span.toml", source))
        plan = blueprint(*['{ template = "span" }'] * questions, name=name, top=f"seed = {seed}")
        qbank("paper", "create", plan, "--roster", write_rows("roster.csv", ROSTER))
        self.labels = [f"Q{n}{part}" for n in range(1, questions + 1) for part in "ab"]

    def keys(self):
        students = self.qbank("paper", "key", self.name, "--json").json["students"]
        return {each["student_id"]: each["questions"] for each in students}

    def right(self, owner):
        """The right answers to the paper that has this id on it."""
        solved = (reaction_and_moment(question["params"]) for question in self.keys()[owner])
        return [f"{value:.5g}" for values in solved for value in values]

    def grade(self, *rows, columns=(), options=(), status=0):
        sheet = write_rows("sheet.csv", [("student_id", *columns, *self.labels), *rows])
        return self.qbank("grade", self.name, sheet, *options, status=status)

    def scores(self):
        students = self.qbank("results", self.name, "--json").json["students"]
        return {each["student_id"]: each["score"] for each in students}
