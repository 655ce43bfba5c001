"""Formulas as they are printed: named parts, nested cases and operators with a range."""

import pytest

from certifier import InputError
from certifier.audit.judging.formula import Conjecture
from certifier.formulas.arithmetic import UndefinedError
from certifier.formulas.evaluate import evaluate
from certifier.formulas.expression import parse_formula


def each(*rows):
    return pytest.mark.parametrize(("formula", "expected"), rows, ids=lambda x: str(x)[:24])


def value(formula):
    return str(evaluate(parse_formula(formula), 7, 3))


@each(
    ("r where r = h + e, h = d - k, e = 2h", "12"),
    ("r, where e := 2h; h = d - k and r = h + e.", "12"),
    ("r where r = h + e\n h = d - k \\quad e = 2h", "12"),
    ("r where r = 2h, where h = d", "14"),
    ("2hk + h(d - 1) + h' where h = 2, h' = h + 1", "27"),
    (r"i_0 + i_{0} + i₀ + i1 + k_0 where i_0 = d, i1 = 100, k_0 = 1000", "1121"),
    (r"\gamma + gamma + γ + \varepsilon + half where γ = 1, ε = 10, half = d/2", "33/2"),
    ("c + C(d, 2) where c = 1", "22"),
    ("r where r = 1 if d = 7 and k = 2 else 2 and h = 3", "2"),
    ("r where r = 1 if d even, r = 2 if d odd", "2"),
    ("cases(0, d = 7, r) where r = 1/(d - 7)", "0"),
    ("x^{(2)} where x = d", "49"),
    (r"\gamma_k^2 + \gamma^{2}_{k+1} where \gamma_i = d - i", "25"),
    (r"\gamma_2^{(k)} \gamma^{(3)}_1 where \gamma_i^{(k)} = i + k", "20"),
    ("f(d, 1) + x_{2,k} where f(a, b) = a - b, x_{i,j} = ij", "12"),
    ("F_10 where F_0 = 0, F_1 = 1, F_i = F_{i-1} + F_(i-2) for i >= 2", "55"),
    ("x_2000 where x_i = cases(0, i = 0, x_{i-1} + 1)", "2000"),
    (r"\sum_{i=1}^k r where r = 2s, s = i^2", "28"),
    (r"x_4 + h where x_i = 2i, i = k, \ldots, d, h = 1, k > 2", "9"),
    ("x_1 where x_i = 1 for i >= 1 if d > 2", "1"),
    (r"2r^* + r_{\max} + r_odd where r^{\ast} = 1, r_max = d, r_{\text{odd}} = 20", "29"),
    ("floor(s s) where s = sqrt(d)", "7"),
)
def test_named_parts(formula, expected):
    assert value(formula) == expected


@each(
    ("cases(cases(1, k even, 2), d odd, 3)", "2"),
    ("cases(1, d < k, cases(2, d - k odd, cases(3, d + k is even, 4)))", "3"),
    (
        r"""\begin{cases} 0 & d = k \\[2pt] \begin{dcases} 1, & k \text{ even} \\
        \frac{d}{\binom{k}{2}}, & \text{else} \end{dcases} & \text{if $d$ is odd.} \end{cases}""",
        "7/3",
    ),
    (
        r"\left\{\begin{array}{rl} 1 & k = 1, \ldots, 2 \\ 2 & k \in \{3, 5\} \end{array}\right.",
        "2",
    ),
    (r"\begin{cases} 1 & d = 7, k = 2 \\ 2 & d \equiv k \pmod 4 \end{cases}", "2"),
    (r"\begin{cases} 1 \text{ if } d ≡ 0 (mod 3) \\ 2 \text{ otherwise} \end{cases}", "2"),
    (r"\begin{cases} 1 & .5 < k \\ 2 \end{cases}", "1"),
    (r"\begin{equation*} \mathrm{MNV}(d,k) &= d \\ &+ (k - d)^{+} + k⁺. \end{equation*}", "10"),
)
def test_cases(formula, expected):
    assert value(formula) == expected


@each(
    (r"\sum_{i=k}^{d} i", "25"),
    (r"\sum\limits^d_{i=k} i", "25"),
    (r"\sum_{i=k,\ldots,d} i", "25"),
    (r"\sum_{i = k, k+1, \dots, d} i", "25"),
    (r"\sum_{\ell \in \{k,\dots,d\}} \ell", "25"),
    (r"\sum_{i \in k,\ldots,d} i", "25"),
    (r"\sum_{k \le i \le d} i", "25"),
    ("Σ_(i=k..d) i", "25"),
    (r"\sum_{1/2 \le i < d/2} i", "6"),
    (r"\sum_{k < i < d} i", "15"),
    (r"\sum_{\substack{0 \le i \le d \\ i \text{ odd}}} i", "16"),
    (r"\sum_{i=0, i \ne k}^{d} i", "25"),
    (r"\sum_{i=0}^d(-1)^i\binom{d}{i}", "0"),
    (r"\sum_{i=1}^k \sum_{j=1}^i ij", "25"),
    (r"1 + 2\sum_{i=1}^k i/d", "19/7"),
    (r"\sum_{i=1}^k i - \sum_{i=1}^2 i", "3"),
    (r"\sum_{i=1}^k (i + 1) + 1", "10"),
    (r"\left(\sum_{i=1}^k i\right) + 1", "7"),
    (r"\prod_{i=1}^k \frac{d-i+1}{i}", "35"),
    (r"\prod_{i=1}^k (d-i+1)/i", "35"),
    (r"\prod_{i=d}^k i", "1"),
    (r"\sum_{i=d}^k i", "0"),
    ("prod(i for i in 1..k)", "6"),
    (r"\max_{i=k}^{d} (-1)^i i / d", "6/7"),
    (r"\min_{k \le i \le d} i^2 - 1", "8"),
    (r"\min\Big(0, \min_{i=k,\ldots,d} (-1)^i i\Big)", "-7"),
)
def test_operators(formula, expected):
    assert value(formula) == expected


@each(
    (r"\sum_{i=1}^d i + 1", "scope of sum is ambiguous"),
    (r"\sum_{i=1}^d \frac{1}{i} - 1", "scope of sum is ambiguous"),
    (r"\sum_{i=1}^d i \bmod 2", "scope of sum is ambiguous"),
    (r"1/\sum_{i=1}^d i k", "scope of sum is ambiguous"),
    (r"2^\sum_{i=1}^d i", "scope of sum is ambiguous"),
    (r"\prod_{i=1}^k i / d", "scope of prod is ambiguous"),
    (r"\prod_{i=1}^k i h where h = 2", "scope of prod is ambiguous"),
    (r"-\max_{i=1}^k i + 1", "scope of max is ambiguous"),
    (r"\max_{i=1}^k i (-1)^d", "scope of max is ambiguous"),
    (r"\sum_{i=1}^d-1 i", "upper limit of sum is ambiguous"),
    (r"\sum_{i=1}^2d i", "index in '2d' is ambiguous"),
    ("x_dk where x_i = i", "index in 'dk' is ambiguous"),
    ("(d - k)^+ + 1", "positive part"),
    (r"\sqrt[3]{8}", "only square roots"),
    (r"\sum_{i=1} i", "both ends"),
    (r"\sum_{i \le d} i", "both ends"),
    (r"\sum_{i \in [k, d]} i", "not a range"),
    (r"\sum_{i = 1, 3, \ldots, d} i", "steps of 1"),
    (r"\sum_{i=1}^d (1) + i", "no range covers it"),
    (r"\begin{cases} 1 \\ 2 & d = 7 \end{cases}", "only the last row"),
    (r"\begin{array}{rl} 1 & d = 7 \end{array}", "no known function"),
    ("a where a = b + 1, b = 2a", "cycle: (a needs b needs a|b needs a needs b)"),
    ("1 where a = a", "cycle: a needs a"),
    ("x_1 where x_i = x_{1-i}", "cycle: x at 1 needs itself"),
    ("x_1 where x_i = x_{(i+1) mod 99}", "cycle"),
    ("h where h = 1, h = 1", "h is defined twice"),
    (r"γ where \gamma = 1, gamma = 2", "gamma is defined twice"),
    ("x_1 where x_0 = 1, x_i = 2", "x is defined twice: say which"),
    ("x_1 where x_i = 1 for i <= 1, x_i = 2 for i >= 1", "x at 1 is defined twice"),
    ("x_1 where x_i = 1, x_i^{(j)} = 2", "twice, with different indices"),
    ("f(1, 2) where f(i, i) = i", "index of f is defined twice"),
    (r"\sum_{h=1}^d h where h = 2", "h is defined twice"),
    (r"\sum_{i=1}^d \sum_{i=1}^k i", "i is defined twice"),
    ("d where d = 3", "d is a variable"),
    ("d where k = 3", "k is a variable"),
    ("d where n = d - 1", "another name for d"),
    (r"\sum_{k=1}^d k", "k is a variable"),
    (r"\sum_{n=1}^5 n", "another name for d"),
    ("sum(h for k in 1..d) where h = k", "k is a variable"),
    ("hk where h = 1, hk = 2", "also a product"),
    ("1 where max = 2", "is a function"),
    ("h where h = e", "'e' is not a number"),
    ("h where h = 1, e = z", "'z' is not a number"),
    ("f(1, 2) where f(i, ) = i", "not a list"),
    ("x_1 where x = 1", "has a subscript"),
    ("x_1 where x_i^{(j)} = 1", "other indices"),
    ("x_1 where x_{i+1} = i", "not at i \\+ 1"),
    ("(h where h = 1) + 1", "cannot stand in a bracket"),
    ("d where", "must be followed by definitions"),
    ("d where d > 3", "must be followed by definitions"),
    (r"\begin{cases} 1 & k = 2, 3 \\ 2 & \text{else} \end{cases}", "among conditions"),
    (r"\begin{cases} 1 & d = 2, k = 1 or d = 7, k = 3 \end{cases}", "comma beside `or`"),
    ("h where h = 1, 5", "out of place"),
    ("h where h = 2 e = 3", "'e' is not a number"),
    ("d for k >= 2", "out of place"),
)
def test_nothing_is_guessed(formula, expected):
    with pytest.raises(InputError, match=expected):
        value(formula)


@each(
    (r"\sum_{i=1}^{10^{12}} i", "300,000 steps"),
    (r"\prod_{i=1}^{99} 2^{9999i}", "200,000 bits"),
    (r"\prod_{i=1}^{99} 2^{9999}", "200,000 bits"),
    ("x_99 where x_i = cases(2, i = 0, x_{i-1}^2)", "200,000 bits"),
    ("x_99 where x_i = cases(1 + sqrt(2), i = 0, x_{i-1} x_{i-1})", "limited to 40 numbers"),
    ("x_99 where x_i = cases(sqrt(2), i = 0, (x_{i-1} + 1)(x_{i-1} + 2))", "limited to 40 numbers"),
    ("x_{2^9999} where x_i = x_{i+1}", "300,000 steps"),
)
def test_the_work_is_bounded(formula, expected):
    with pytest.raises(InputError, match=expected):
        value(formula)


def test_an_index_that_no_definition_covers_has_no_value():
    with pytest.raises(UndefinedError, match="no definition covers S at 2"):
        value("S_2 where S_k = k^2")


@each(
    ("r where r = h, h = d - k", True),
    ("x_1 where x_i = 1 for i <= k", True),
    (r"\sum_{i=k}^d i", True),
    (r"k_0 + \kappa + peak where k_0 = d, \kappa = 1, peak = 2", False),
)
def test_k_is_found_in_the_parts(formula, expected):
    assert Conjecture(formula).mentions_k is expected
