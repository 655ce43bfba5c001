"""From a question with letters to its range as formulas, with a certificate.

In comes a question such as Q(u,u) for copulas. Out goes the proof that, for 0 <= u <= 1,

    max(0, 2*u - 1) <= Q(u,u) <= u.

The kernel splits the letters' domain into pieces, one for each order of the marks. For each piece:

1. `program` is the LP in the values of Q and the letters together. It answers one request: how
   small can this form in the letters and the target be?
2. `hull` repeats that request until it has every side of the set of attained (letters, target).
   In the example that set is the triangle with the vertices (0,0), (1/2,0) and (1,1).
3. `prove` turns the sides into forms, with multipliers, and gives each vertex its witness.
4. `document` writes the certificate, and the kernel checks it.
"""
