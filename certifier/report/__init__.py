"""Everything that is shown to people and programs."""
