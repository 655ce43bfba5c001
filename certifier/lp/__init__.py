"""Untrusted: solving explicit LPs exactly, and reading and writing their files."""
