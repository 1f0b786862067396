"""The diagrams of a solved structure, for the key."""

from qbank.figures.captions import Captions
from qbank.figures.figure import Figure
from qbank.figures.structure import structure_figure
from qbank.mechanics.solution import Solution


def result_figures(solution: Solution, captions: Captions) -> list[Figure]:
    return [structure_figure(solution.structure, captions)]
