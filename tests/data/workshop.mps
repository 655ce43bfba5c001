* A small workshop plans its week.
NAME workshop
OBJSENSE
    MAX
ROWS
 N  profit
 L  wood
 G  mix
 E  balance
COLUMNS
    chairs  profit  2  wood  3
    chairs  mix  0.1
    tables  profit  9.5  wood  7
    tables  mix  1  balance  1
    stock  profit  -1  balance  -1
RHS
    rhs  profit  -5  wood  20
    rhs  mix  1
    rhs  balance  0.5
RANGES
    rng  mix  1.5
BOUNDS
 UP bnd  chairs  4
 FR bnd  stock
ENDATA
