"""From a grid to entries."""
