"""The drawing kit: figures as SVG, in black and white, for paper and for the browser.

A place is a complex number, in points, with y up. Draw on a canvas with the standard symbols. A
label is offered several spots, and takes the first that is clear of all that is drawn:

>>> from qbank.drawing import symbols
>>> from qbank.drawing.arrows import arrow
>>> from qbank.drawing.canvas import Canvas, Pen
>>> from qbank.drawing.geometry import DOWN, UP
>>> from qbank.drawing.spots import around
>>> canvas, left, middle, right = Canvas(), 0j, 100 + 0j, 200 + 0j
>>> canvas.line([left, right], Pen(2))
>>> _ = symbols.pin(canvas, left, DOWN), symbols.roller(canvas, right, DOWN)
>>> arrow(canvas, middle + 30 * UP, middle)

A ``QuantityFormatter`` writes every number, in the unit that ``display_units`` chooses:

>>> from qbank.drawing.quantity_formatter import QuantityFormatter
>>> from qbank.drawing.dimensions import dimension_chain
>>> from qbank.units import FORCE, LENGTH, WorkingUnits
>>> formatter = QuantityFormatter(WorkingUnits("N", "mm")).using("kN", "m")
>>> canvas.label(formatter.stated(12500, FORCE), around(middle + 30 * UP, UP))
>>> dimension_chain(canvas, [left, right], [formatter.stated(6000, LENGTH)], DOWN)

The finished figure carries its description in words, and lists any label that found no room:

>>> figure = canvas.figure(alt="A simple span with a load at its middle.")
>>> [label.runs[0].text.split() for label in figure.labels], figure.clashes
([['12.5', 'kN'], ['6', 'm']], ())

``diagrams`` plots a shear force or a bending moment along a beam, and ``plots`` a class's marks.
"""
