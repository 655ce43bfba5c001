"""Tables that were typed as text: with commas, tabs, bars or spaces."""
