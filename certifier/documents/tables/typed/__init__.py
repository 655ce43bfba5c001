"""Tables that were typed as text: with commas, tabs, bars or spaces, or as pasted source."""

from .finding import stretches
from .stretch import Stretch

__all__ = ["Stretch", "stretches"]
