"""The simplex method in rational arithmetic, and its linear algebra.

A `Form` and a `Hint` come in. An `Answer` goes out: the status, with the point, the multipliers or
the ray that show it. The hint only says where to start, and may be empty, as it is here.

To maximize x with 3 x <= 1, variable 0 (x) is 1/3, and variable 1 (the row) is 1:

>>> from certifier.lp.clock import Clock
>>> from certifier.lp.exact.simplex import Simplex
>>> from certifier.lp.form import Hint, form_of
>>> from certifier.lp.model import Model, program_of
>>> form = form_of(program_of(Model.from_arrays([-1], A_ub=[[3]], b_ub=[1])))
>>> answer = Simplex(form, Clock()).finish(Hint())
>>> answer.status, answer.x[0], answer.x[1], answer.y
('optimal', 1/3, 1, {0: -1/3})

`simplex` chooses the pivots, and `vertex` holds the basis and its point. Equations with the basis
are solved by elimination in `factor`, by FLINT in `dense`, or from float solves in `lifting`.
"""
