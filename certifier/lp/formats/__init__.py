"""The files of explicit LPs: MPS, CPLEX LP, VIPR and other solvers' solutions.

The text of a file comes in, and a `LinearProgram` with exact numbers goes out. No number passes
through a float. What a reader had to assume becomes a warning, and what it does not understand is
an error. The writers go the other way.

>>> from certifier.lp.formats.read_lp import read_lp
>>> draft = read_lp("Maximize\\n x\\nSubject To\\n limit: 0.3 x <= 1\\nEnd")
>>> draft.rows["limit"]
Row(terms={'x': 3/10}, bounds=Bounds(lower=None, upper=1))
"""
