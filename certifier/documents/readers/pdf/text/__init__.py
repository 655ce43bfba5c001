"""From glyphs to phrases, lines and paragraphs."""
