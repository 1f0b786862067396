"""The rows that indeterminate structures add to the table of methods."""

from qbank.working.indeterminate import flexibility
from qbank.working.seam import Method

INDETERMINATE = (
    Method(
        "consistent-deformation",
        lambda problem: None if problem.redundancy else "it is statically determinate",
        lambda _: True,
        flexibility.analyse,
    ),
)
