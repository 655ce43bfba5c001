"""Untrusted: the LPs of the paper, two ways to solve them, and the extremal function."""
