"""The terms that captions and headings share, and the one spelling in which they are sought.

The patterns here are pieces of regular expressions, for text that `normalised` has returned.
"""

import re
from functools import lru_cache

from ...documents import THIN, plain


def any_word(*patterns: str) -> str:
    """A pattern for any of these as a whole word. Spaces in them count, also in a verbose pattern.

    >>> re.findall(any_word("times?", "number of"), "sometimes, number of times")
    ['number of', 'times']
    """
    return rf"\b(?-x:{'|'.join(patterns)})\b"


INDEX = r"[0-9]{1,9}"  # a value of d or k
LETTER = r"[^\W\d_]"  # of any alphabet
QUANTITY_NAME = r"(?<![a-z])m[nps]vs?(?![a-z])"  # MNV, MPV or MSV, perhaps in the plural

_OF_V = "(?:v_?)?"  # as in V_min
LEAST = any_word(
    _OF_V + "(?:min|minvol|minim(?:al|um|a|i[sz]\\w+))",
    _OF_V + "(?:smallest|least|lowest|inf|infimum)",
)
GREATEST = any_word(
    _OF_V + "(?:max|maxvol|maxim(?:al|um|a|i[sz]\\w+))",
    _OF_V + "(?:largest|greatest|highest|sup|supremum)",
)
SHARP = any_word("sharp", "tight", "best", "best.possible", "optimal", "exact", r"extrem\w+")

# What follows "bound" in "a lower bound on the minimal volume", which is not the extreme itself
ON_AN_EXTREME = rf"[ ](?:on|for)[ ](?:the[ ])?(?={LEAST}|{GREATEST}|m[np]v)"

_SHARP_BOUND = re.compile(
    rf"""(?: {SHARP} | greatest | least ) [ ] (lower|upper) [ ] bounds?+  # sharp lower bounds
             (?! {ON_AN_EXTREME} )
       | \b (lower|upper) (?= [ ] extrem )                                # lower extreme values
       | {SHARP} [ ] bounds? [ ] from [ ] (below|above)                   # best bound from below
    """,
    re.VERBOSE,
)
_ACCENT = re.compile("[\u0300-\u036f\u20d7]")  # the last is the arrow over a vector
_JOINT_IN_NAME = re.compile(
    r"""(?<= [a-z]{3} ) (?= [A-Z] )            # maxVol
      | (?<= [A-Za-z]{3} ) _ (?= [A-Za-z]\w )  # min_vol
      | (?<= M[NPS]V ) (?= [a-z] ) (?! [dkns]\b )  # MNVexact, or MPVa with a mark not raised
    """,
    re.VERBOSE,
)


@lru_cache(maxsize=4096)
def normalised(text: str) -> str:
    """The text in lower case, without accents, and with "min" or "max" for a sharp bound.

    The names of a program's variables are split into words.

    >>> normalised("maxVol"), normalised("min_vol"), normalised("Sharp lower bounds")
    ('max vol', 'min vol', 'min')
    """
    text = _ACCENT.sub("", plain(text)).replace(THIN, " ")
    text = _JOINT_IN_NAME.sub(" ", text)
    return _SHARP_BOUND.sub(_min_or_max, text.lower())


def _min_or_max(bound: re.Match[str]) -> str:
    is_lower = "lower" in bound.groups() or "below" in bound.groups()
    return "min" if is_lower else "max"


def has_balanced_brackets(text: str) -> bool:
    """Whether the text closes as many brackets as it opens, unlike one half of "MNV(d,k)"."""
    return text.count("(") == text.count(")")
