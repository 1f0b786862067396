"""Marking a diagram that a student has drawn, as an examiner does.

``outline`` finds a curve's corners, stretches and peaks, and ``checklist`` lists what earns marks.
``judging`` holds a drawing to that list, in the words of ``wording``. ``carried`` gives the curves
that follow from the student's own earlier answers. ``pins`` holds a template's examples to the
model's diagram.
"""
