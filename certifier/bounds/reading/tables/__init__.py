"""Conditions from the tables of a file: values of Q, or bounds on them, at points.

1. `files` gets the tables of a file.
2. `rows` parts a table into its headings and its rows of numbers, and `cells` reads the numbers.
3. `headings` says what a heading means, as far as that is known, and `functions` knows the
   headings that name another function than Q.
4. `matrix` reads a table with labels down its side and along its top.
5. `columns` reads any other table, which has a point in each row. `labels` finds its row numbers.
6. `values` does all this for a file, and says what was read.
"""
