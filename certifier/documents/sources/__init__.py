"""Bytes and names: files, folders, archives, and what kind each is."""
