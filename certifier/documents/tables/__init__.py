"""From blocks to tables, once for all formats."""
