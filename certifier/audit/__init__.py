"""Auditing tables: a reader yields grids, the layout finds claims, and proofs judge them."""
