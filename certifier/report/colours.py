"""The colours of signs in figures. They are safe for colour-blind readers."""

POSITIVE, NEGATIVE, ZERO = "#0072b2", "#d55e00", "#d9d9d9"
