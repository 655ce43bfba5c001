"""From a question about boxes to its range in numbers, with a certificate.

In comes a question such as Q(1/4,3/4) for copulas, given Q(1/2,1/2) = 2/5. Out goes the proof that
its range is from 3/20 to 1/4.

1. `reading` turns the user's text and tables into the question.
2. `unknowns` chooses what to solve for on the kernel's grid: here Q at its four points.
3. `program` is the LP in those unknowns, and `rows` gives its multipliers their names.
4. `search` finds each end exactly. It uses `tall`, which starts from a guess by `floats`.
5. `prove` has the kernel check the result.

Three modules work on a finished proof. `witness` is the quasi-copula that it holds, `restate` gives
it as an explicit LP, and `conflict` finds which conditions cannot be met together. `lettered`
gives a question the shape of one with letters, for notebooks and for Coq.
"""
