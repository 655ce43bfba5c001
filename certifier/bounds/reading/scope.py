"""What the target and the conditions of one question have in common."""

from ...kernel.letters import MAX_LETTERS
from .cursor import Cursor, Place


class Scope:
    """The dimension, the letters and the name of the function, as far as they have been read."""

    def __init__(self) -> None:
        self.d: int | None = None
        self.letters: dict[str, Place] = {}  # where each stands first
        self.exponents: list[Place] = []  # of numbers such as 2e-1
        self._functions: set[str] = set()

    def add_term(self, d: int, cursor: Cursor, start: int) -> None:
        """The first term sets the dimension for all that follow."""
        if d < 2:
            cursor.fail("a term needs at least 2 dimensions", start)
        if self.d not in (None, d):
            cursor.fail(f"this term has {d} dimensions, but the first has {self.d}", start)
        self.d = d

    def add_function(self, name: str, cursor: Cursor, start: int) -> None:
        if self._functions and name not in self._functions:
            cursor.warn("C and Q are read as one and the same function", start)
        self._functions.add(name)

    def add_letter(self, name: str, cursor: Cursor, start: int) -> None:
        if name in self.letters:
            return
        for other in self.letters:
            if other.replace("_", "") == name.replace("_", ""):
                cursor.fail(f"{name} may or may not be {other}; spell a letter in one way", start)
        if len(self.letters) == MAX_LETTERS:
            cursor.fail(
                f"{name} is one letter more than the limit of {MAX_LETTERS};"
                " put numbers for some of them",
                start,
            )
        if name == "l":
            cursor.warn("this is read as the letter l, and not as the digit 1", start)
        self.letters[name] = cursor.place(start)
