"""Stage 6: before an author is accused, was it our reading that failed?

In come the verdicts on a group of claims. If many fail, and a part of the reading was only assumed,
out comes one unreadable result in their place. Here the table gives no k, so k = 1 was assumed:

>>> from certifier.audit.doubts.review import reviewed
>>> from certifier.audit.judging.judge import Judge
>>> from certifier.audit.options import Options
>>> from certifier.audit.reading.table import read_table
>>> from certifier.documents import Cell, Table
>>> texts = [["d", "MNV"], ["4", "-1"], ["5", "-3/2"]]
>>> table = Table([[Cell(text, "") for text in row] for row in texts], "")
>>> (group,) = read_table(table, Options()).groups
>>> verdicts = [Judge().judge(claim, separator=None) for claim in group.claims]
>>> [verdict.verdict for verdict in verdicts]
['refuted', 'refuted']
>>> (doubt,) = reviewed(group, verdicts, separator=None)
>>> doubt.verdict, doubt.reason.split(", ")[-1]
('unreadable', 'but fit with k = 2')

`review` decides this, and `other_readings` makes the trials for it. For each unreadable result,
`remedies` then looks for flags that would settle it, such as --k 2, with the audits of `trials`.
A doubt never confirms an entry: only the user can say what a table means.
"""
