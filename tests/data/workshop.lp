\ A small workshop plans its week.
Maximize
  profit: 2 chairs + 9.5 tables - stock + 5
Subject To
  wood: 3 chairs + 7 tables <= 20
  mix: 1 <= 0.1 chairs + tables <= 2.5
  balance: tables - stock = 0.5
Bounds
  chairs <= 4
  stock free
End
