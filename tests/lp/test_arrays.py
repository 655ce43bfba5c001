"""Model.from_arrays, beside scipy.optimize.linprog."""

import random
from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import cvxopt
import numpy as np
import pytest
import sympy
from flint import fmpq, fmpq_mat, fmpz, fmpz_mat
from scipy import sparse
from scipy.optimize import linprog

from certifier import InputError, Model, solve
from certifier.lp.model import difference, program_of

A = [[-3, 1, 0], [1, 2, 0.5]]


def build(*arguments, **options):
    return program_of(Model.from_arrays(*arguments, **options))


def test_the_answers_of_linprog():
    rng, seen = random.Random(1), set()

    def numbers(count):
        return [rng.choice([0, 1, -1, 2, 0.1, -2.5]) for _ in range(count)]

    for _ in range(60):
        n, arguments = rng.randint(1, 4), {}
        for kind in ("ub", "eq"):
            if m := rng.randint(0, 2):
                arguments |= {f"A_{kind}": [numbers(n) for _ in range(m)], f"b_{kind}": numbers(m)}
        pairs = [rng.choice([(0, None), (-inf, 3), (-1, 0.3), (None, inf)]) for _ in range(n)]
        arguments |= {"c": numbers(n), "bounds": rng.choice([None, pairs, pairs[0], pairs[:1]])}
        theirs = linprog(**arguments, options={"presolve": False})
        ours = solve(Model.from_arrays(**arguments, floats="decimal"))
        assert ours.status == {0: "optimal", 2: "infeasible", 3: "unbounded"}[theirs.status]
        assert ours.value is None or float(ours.value) == pytest.approx(theirs.fun)
        seen.add(ours.status)
    assert len(seen) == 3


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize(
    "kind",
    [
        lambda rows: tuple(map(tuple, rows)),
        lambda rows: [np.array(row) for row in rows],
        lambda rows: [[str(x) for x in row] for row in rows],
        lambda rows: np.array([[Fraction(x) for x in row] for row in rows]),
        lambda rows: np.array(rows, dtype=np.float32),
        np.array,
        np.matrix,
        lambda rows: sympy.Matrix([[Fraction(x) for x in row] for row in rows]),
        lambda rows: fmpq_mat([[fmpq(*x.as_integer_ratio()) for x in row] for row in rows]),
        sparse.csr_matrix,
        sparse.csc_array,
        sparse.lil_matrix,
        lambda rows: cvxopt.matrix(np.array(rows, dtype=float)),
        lambda rows: cvxopt.sparse(cvxopt.matrix(np.array(rows, dtype=float))),
    ],
)
def test_every_kind_of_matrix_gives_the_same_model(kind):
    c, b, bounds = [-1, 4, 0], [6, 4], [[0, 1], [-3, 2], [1, 5]]
    expected = build(c, A, b, A[:1], b[:1], bounds, floats="binary")
    column = [[x] for x in b]
    given = [kind(x) for x in ([c], A, column, A[:1], [b[:1]], bounds)]
    assert difference(build(*given, floats="binary"), expected) is None
    assert str(expected.rows["ub1"]) == (
        "Row(terms={'x0': 1, 'x1': 2, 'x2': 1/2}, bounds=Bounds(lower=None, upper=4))"
    )


@pytest.mark.parametrize(
    ("number", "floats", "value"),
    [
        (0.1, "decimal", Fraction(1, 10)),
        (0.1, "binary", Fraction(0.1)),
        (np.float32(0.1), "decimal", Fraction(1, 10)),
        (np.float32(0.1), "binary", Fraction(13421773, 2**27)),
        (1e23, "decimal", 10**23),
        (1e23, None, int(1e23)),
        (-3.0, None, -3),
        (np.int64(2**62 + 1), None, 2**62 + 1),
        (np.True_, None, 1),
        (fmpz(2) ** 70, None, 2**70),
        (Decimal("0.1"), None, Fraction(1, 10)),
    ],
)
def test_what_a_number_means(number, floats, value):
    assert solve(Model.from_arrays([number], bounds=(1, 1), floats=floats)).value == value


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("floats", ["decimal", "simple"])
def test_a_whole_float_keeps_its_value_unless_it_is_a_short_decimal(floats):
    stored = [-(2.0**e) for e in range(1024)] + [np.float32(2.0**e) for e in range(128)]
    stored += [3.0**30 * 2**40, float(2**53 + 2), np.float32(123456792), 0.0]
    assert list(build(stored, floats=floats).objective.values()) == list(map(int, stored))
    typed = build([1e23, -6.02214076e23, 1e300, np.float32(1e11)], floats=floats)
    assert list(typed.objective.values()) == [10**23, -602214076 * 10**15, 10**300, 10**11]


@pytest.mark.parametrize("floats", [None, "decimal", "binary", "simple"])
def test_a_float_from_1e30_on_is_no_bound(floats):
    message = r"b_ub\[0\] is the float 1e\+30, which is read as no bound.*and 2 more"
    with pytest.warns(UserWarning, match=message):
        program = build([1], [[1]], [1e30], bounds=(-1e30, np.float32(1e30)), floats=floats)
    assert program.variables["x0"] == program.rows["ub0"].bounds == (None, None)


@pytest.mark.parametrize(
    ("arguments", "value"),
    [
        ({"bounds": (-9e29, None)}, -9 * 10**29),
        ({"bounds": (-1e20, None)}, -(10**20)),
        ({"bounds": (1e30, None)}, 10**30),
        ({"A_eq": [[1]], "b_eq": [1e30]}, 10**30),
    ],
)
def test_any_other_huge_float_is_that_number_with_a_warning(arguments, value):
    with pytest.warns(UserWarning, match="read as that number"):
        assert solve(Model.from_arrays([1], **arguments, floats="decimal")).value == value


@pytest.mark.filterwarnings("error")
def test_an_exact_bound_of_any_size_is_meant():
    assert build([1], bounds=(-9e19, 10**40)).variables["x0"] == (-9 * 10**19, 10**40)


def test_a_list_is_not_rounded_through_a_float_array():
    assert build([2**60 + 1, 1.0]).objective["x0"] == 2**60 + 1


def test_infinities_and_empty_parts_need_no_fuss():
    program = build([1, 1], [[1, 1]], [inf], np.empty((0, 2)), [], np.array([-inf, inf]))
    assert program.variables["x1"] == program.rows["ub0"].bounds == (None, None)
    assert build([1], bounds=[]).variables == build([1], bounds=None).variables == {"x0": (0, None)}


def test_flints_integers_and_sympys_infinity():
    program = build(fmpz(2), fmpz_mat([[3]]), sympy.oo, bounds=(-sympy.oo, fmpz(4)))
    assert (program.objective, program.variables) == ({"x0": 2}, {"x0": (None, 4)})
    assert program.rows["ub0"] == ({"x0": 3}, (None, None))


def test_repeated_sparse_entries_add_up_exactly():
    matrix = sparse.coo_matrix(([0.1, 0.2], ([0, 0], [0, 0])))
    assert str(build([1], matrix, 1, floats="decimal").rows["ub0"].terms["x0"]) == "3/10"


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"c": [1, 0.5]}, 'c[1] is the float 0.5; pass floats="decimal"'),
        ({"A_eq": sparse.csr_array([[0, 0.1]]), "b_eq": [1]}, "A_eq[0, 1] is the float 0.1"),
        ({"bounds": (0, 0.1)}, "the upper bound of x0 is the float 0.1"),
        ({"floats": "exact"}, 'floats must be "decimal" or "binary"'),
        ({"c": []}, "c is empty"),
        ({"c": None}, "c must be a vector"),
        ({"c": {0: 1}}, "c must be a vector"),
        ({"c": [[1, 2], [3, 4]]}, "more than one row and column"),
        ({"c": [1, nan]}, "c[1] cannot be nan"),
        ({"c": [1, inf], "floats": "decimal"}, "c[1] cannot be inf"),
        ({"c": [1, sympy.oo]}, "c[1] cannot be oo"),
        ({"c": [1, sympy.sqrt(2)]}, "c[1]: sqrt(2) is not a rational number"),
        ({"c": [1, 1j]}, "c[1]: 1j is not a number"),
        ({"c": [1, None]}, "c[1]: None is not a number"),
        ({"c": [1, "x"]}, "c[1]: 'x' is not a number"),
        ({"c": np.ma.array([1, 2], mask=[0, 1])}, "masked"),
        ({"A_ub": [[1, 2]]}, "A_ub has the shape (1, 2), but needs (0, 2)"),
        ({"b_ub": [1]}, "A_ub has the shape (0, 2), but needs (1, 2)"),
        ({"A_ub": [1, 2], "b_ub": [1]}, "A_ub must be a matrix"),
        ({"A_ub": [[1, 2], [3]], "b_ub": [1, 2]}, "A_ub has the shape (2, 1)"),
        ({"A_ub": sparse.eye(3), "b_ub": [1, 2, 3]}, "A_ub has the shape (3, 3)"),
        ({"A_ub": np.ones((1, 2, 2)), "b_ub": [1]}, "is not a number"),
        ({"A_ub": [[1, 2]], "b_ub": [-inf]}, "b_ub[0] cannot be -inf"),
        ({"A_eq": [[1, 2]], "b_eq": [inf]}, "b_eq[0] cannot be inf"),
        ({"bounds": 3}, "bounds must be one pair"),
        ({"bounds": [(0, 1)] * 3}, "bounds must be one pair"),
        ({"bounds": [(0, 1), None]}, "bounds must be one pair"),
        ({"bounds": (inf, None)}, "the lower bound of x0 cannot be inf"),
        ({"bounds": (nan, None)}, "the lower bound of x0 cannot be nan"),
    ],
)
def test_a_wrong_argument_is_named(arguments, reason):
    with pytest.raises(InputError) as error:
        Model.from_arrays(**{"c": [1, 2]} | arguments)
    assert reason in str(error.value)
