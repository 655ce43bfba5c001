"""From phrases and rules to tables with captions, across pages."""
