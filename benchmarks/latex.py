"""A student's paper in LaTeX, with the same words, boxes and pages, for pdflatex to be timed on.

It knows only as much markup as the questions of ``mock.toml`` use.
"""

import re
from xml.etree import ElementTree

from qbank.documents.content import Heading, Instructions, QuestionView

_PAGE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[hmargin=2cm,top=2.2cm,bottom=2.1cm,headsep=3mm]{geometry}
%(packages)s
\setlength{\parindent}{0pt}
\makeatletter
\def\@oddhead{\small %(name)s\hfill ID \textbf{%(id)s}}
\def\@oddfoot{\small %(title)s\hfill Page \thepage\ of %(pages)d}
\makeatother
\newcommand{\ask}[5]{\par\smallskip\makebox[1.2cm][l]{\textbf{#1}}\parbox[c]{9.6cm}{#2}\hfill
  \parbox[c]{4.8cm}{\framebox[3.3cm]{\rule{0pt}{5mm}} #3\\[-2pt]{\footnotesize #4}}[#5]\par}
\begin{document}
\begin{center}{\LARGE\bfseries %(title)s}\\[1ex]{\large %(subtitle)s}\end{center}
\hrule\smallskip %(facts)s\smallskip\hrule\medskip
Name: \textbf{%(name)s}\hfill Student ID: \textbf{%(id)s}\par\medskip
%(body)s
\begin{center}\emph{%(closing)s}\end{center}
\end{document}
"""
_MATHS = {"·": r"\cdot", "°": r"^\circ", "−": "-", "³": "^3", "⁴": "^4"}
_MATHS |= {digit: f"_{n}" for n, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")}
_LETTERS = str.maketrans(
    {"%": r"\%", "\xa0": "~"} | {char: rf"\ensuremath{{{maths}}}" for char, maths in _MATHS.items()}
)
_SVG = "{http://www.w3.org/2000/svg}"
_FILLS = {"#000": "black", "#fff": "white", "#e4e4e4": "black!10"}


def source(document, page_starts, packages, picture):
    """``page_starts`` has the first words of each later page; ``picture`` sets a figure."""
    body = []
    for item in document.items:
        match item:
            case Instructions(title, own, points):
                listed = "".join(rf"\item {_text(point)}" for point in points)
                lines = rf"\textbf{{{title}}}\\{own}\begin{{itemize}}{listed}\end{{itemize}}"
                body.append(rf"\fbox{{\parbox{{16.7cm}}{{\small {lines}}}}}")
            case Heading(text, aside):
                body.append(_heading(text, aside, page_starts) + r"\smallskip\hrule")
            case QuestionView():
                body += [_heading(item.name, f"[{item.marks}]", page_starts), _text(item.statement)]
                body += [rf"\centerline{{{picture(figure)}}}" for figure in item.figures]
                for part in item.parts:
                    cells = (part.label, part.ask, part.unit, part.hint, part.marks)
                    body.append(r"\ask" + "".join(f"{{{_text(cell)}}}" for cell in cells))
    facts = (rf"{label}: \textbf{{{value}}}" for label, value in document.facts)
    return _PAGE % {
        "packages": packages,
        "title": document.title,
        "subtitle": document.subtitle,
        "name": document.student.name,
        "id": document.student.id,
        "pages": len(page_starts) + 1,
        "facts": r"\hfill ".join(facts),
        "body": "\n\n".join(body),
        "closing": document.closing,
    }


def _heading(text, aside, page_starts):
    is_first = any(start.startswith(f"{text} ") for start in page_starts)
    return (r"\newpage" if is_first else r"\medskip") + rf"\textbf{{{text}}}\hfill {aside}\par"


def _text(markup):
    markup = re.sub(r"\*\*(.+?)\*\*", r"\\textbf{\1}", markup.replace(r"\text{", r"\mbox{"))
    return re.sub(r"\*(.+?)\*", r"\\emph{\1}", markup).translate(_LETTERS)


def tikz(figure):
    """The figure's own strokes and labels, each as one TikZ command."""
    commands = []
    for element in ElementTree.fromstring(figure.svg).find(f"{_SVG}g"):
        get = element.get
        if element.tag == f"{_SVG}text":
            angle = -float(get("transform", "rotate(0")[7:].split()[0])
            style = "anchor=base" + (f",rotate={angle}" if angle else "")
            label = _text("".join(element.itertext()))
            commands.append(rf"\node[{style}] at ({get('x')},{get('y')}) {{{label}}};")
            continue
        if element.tag == f"{_SVG}circle":
            path = f"({get('cx')},{get('cy')}) circle ({get('r')}pt)"
        else:
            path = re.sub(r"[-\d.]+,[-\d.]+", r"(\g<0>)", get("d")).replace(" ", "--")
            path = path.replace("M", " ").replace("Z", "--cycle")
        style = [f"line width={get('stroke-width')}pt" if get("stroke-width") else "draw=none"]
        style += [f"fill={_FILLS[get('fill')]}"] if get("fill") in _FILLS else []
        style += ["dashed"] if get("stroke-dasharray") else []
        commands.append(rf"\draw[{','.join(style)}] {path};")
    opening = r"\begin{tikzpicture}[x=1pt,y=-1pt,font=\footnotesize]"
    return "\n".join([opening, *commands, r"\end{tikzpicture}"])
