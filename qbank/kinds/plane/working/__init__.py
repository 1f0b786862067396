"""Worked solutions of beams, trusses and frames. Each is a second proof of the key.

``methods.work`` and ``methods.prove`` are the way in. Nothing here reads the solver.

Each method has a folder, in which computing is apart from writing, so that a proof costs no text.
``conversion.model_of`` gives the structure in ``Exact`` numbers. ``statics`` finds its forces and
diagrams, and ``macaulay`` and ``unit_load`` its movements. The ``writing`` modules write each
result on the ``Worksheet``, with a ``StructureNotation`` for its symbols and units.

A method for indeterminate structures is a ``method.Method``, listed in ``indeterminate_methods``.
Its ``analyse`` takes a ``Problem`` and returns a ``Handover``:

- ``known``: enough forces for equilibrium to give the rest, keyed by ``Restraint.reaction``,
  ``Bar.end_moment(near)`` (clockwise on the member) or ``Bar.tension``. More than enough is fine.
  Only forces that pass between rigid supports along inextensible members may be left open.
- ``write``: a function that writes the method's own steps on the worksheet.
- ``movements``: any joint movements found on the way, which are then not found again.

A method that finds a beam's movements one place at a time is listed in ``deflection_methods``. It
extends ``deflections.analysis.BeamDeflections`` and ``deflections.writing.DeflectionSteps``.

The shared steps of ``narrative`` follow on, as far as the queries need: reactions, shear and
moment, peaks, member forces and deflections.
"""
