"""From a table to claims."""
