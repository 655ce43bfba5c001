"""Guesses at an optimal basis, from floats and from long numbers. A guess may be wrong.

A `Form` comes in, and a `Hint` goes out: which variables seem to be basic at the optimum, and which
of the others rest at their upper bound. A wrong hint costs time, and never changes the answer.

To maximize x with 3 x <= 1, variable 0 (x) is basic, and variable 1 (the row) is at its bound:

>>> from certifier.lp.clock import Clock
>>> from certifier.lp.form import Hint, form_of
>>> from certifier.lp.hints.precise import precise_hint
>>> from certifier.lp.model import Model, program_of
>>> form = form_of(program_of(Model.from_arrays([-1], A_ub=[[3]], b_ub=[1])))
>>> precise_hint(form, Hint(), 128, Clock())
Hint(tiers=[[0]], at_upper=[1], suspects=[])

`highs` asks HiGHS, with the arrays that `scaling` makes. `precise` is for dense LPs on which floats
fail. `floats` asks cvxopt, which starts faster than HiGHS, for the small LPs of `prove`.
"""
