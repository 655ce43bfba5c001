"""From the text of a formula to its exact value. It computes no volume itself."""
