"""What every reader yields and the audit gets: runs, blocks, cells and tables, and the limits."""
