"""Many proofs or checks at once, in this process or on an executor."""
