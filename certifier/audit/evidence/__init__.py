"""Whether cells list volumes."""
