"""Whether to trust a reading."""
