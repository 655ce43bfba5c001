"""Solving explicit LPs exactly, and reading and writing their files. Nothing here is trusted.

An LP comes in, as a file, as arrays or as a `Model`. A proof, checked by the kernel, goes out:

    formats/   a file becomes a `LinearProgram`, with names and exact numbers
    form.py    that becomes a `Form`, in which variables and rows are numbered
    hints/     inexact solvers guess an optimal basis, which is a `Hint`
    exact/     the exact simplex method goes from the hint to an `Answer`
    search.py  decides which hints to ask for, and how many exact pivots to spend on each
    solve.py   names the answer, and hands it to the kernel as a certificate

Three modules say more about a proof. `conflict` cuts a proof of infeasibility down to the rows that
matter, `rounding` asks whether rounded input explains it, and `solution_audit` measures another
solver's point against a proof.
"""
