"""Stage 5: from a claim to a verdict. This is the only stage that can confirm anything.

In comes a claim. Its value is proved, and the kernel checks the proof. Out comes a verdict:
confirmed, refuted or unreadable.

>>> from certifier.audit.judging.judge import Judge
>>> from certifier.audit.reading.claims import Claim
>>> from certifier.documents import Cell
>>> claim = Claim(Cell("-1/2", "paper.tex:12"), "-1/2", "MNV", d=4, k=2)
>>> verdict = Judge().judge(claim, separator=None)
>>> verdict.verdict, verdict.certified, verdict.reason
('refuted', -1, 'the value is wrong; it is the value of MNV(3,2)')

`judge` compares the printed value with the proof, and `witness` checks a box and vertex values that
are printed beside it. `hints` guesses how a wrong value came about. `formula` judges a conjectured
formula in place of a table. They all return the type in `verdicts`.
"""
