"""Small LPs that are often degenerate, rank-deficient, empty, infeasible or unbounded."""

from fractions import Fraction

from certifier import Model

NAMES = ["x", "y[1,2]", "2 nd", "e1", "end", "constant", "obj", "*ü", "RHS1", ""]
AWKWARD_NAMES = [
    *['say "no"', '"', "(* open", "close *)", "a~b", "two  spaces", "", "x] . Qed."],
    *["é", "e\u0301", "变量", "\U0001f600", "\u202eright to left", "no\xa0break", "nul\0", "tab\t"],
    *["line\nTheorem forged : False.", "line\r\n", "line\n", "line\\u{A}", "back\\slash"],
]


def model_with_names(names):
    """Each name is that of a variable and of a row. It would be infeasible if two were confused."""
    model = Model()
    for number, name in enumerate(names):
        model.add_variable(name)
        model.add_row(name, {name: 1}, lower=number, upper=number)
    model.maximize(dict.fromkeys(names, 1))
    return model


def random_model(rng, wild=False):
    """With `wild`, numbers range far beyond what a double can hold or tell apart."""

    def number():
        x = Fraction(rng.choice([0, 1, 1, -1, 2, -3, 5]), rng.choice([1, 1, 1, 3, 10]))
        if wild and rng.random() < 0.3:
            return x * Fraction(10) ** rng.choice([-400, -40, -12, 12, 25, 400])
        return x + (Fraction(1, 10**30) if wild and rng.random() < 0.2 else 0)

    def bounds():
        low = number()
        high = low + abs(number()) * (-1 if rng.random() < 0.05 else 1)
        lower, upper = rng.choice([(0, None), (None, None), (low, None), (None, high), (low, high)])
        return {"lower": lower, "upper": upper}

    model, terms = Model(), {}
    for name in rng.sample(NAMES, rng.randint(0, 6)):
        model.add_variable(name, **bounds())
    for name in rng.sample(NAMES, rng.randint(0, 6)):
        if rng.random() < 0.8:  # otherwise the row repeats the one before
            terms = {x: number() for x in model.variables if rng.random() < 0.8}
        model.add_row(name, terms, **bounds())
    goal = rng.choice([model.minimize, model.maximize])
    goal({x: number() for x in model.variables if rng.random() < 0.7}, number())
    return model


def dense_model(rng, size, digits=3):
    """A packing LP whose optimal basis is large and dense, so that its solution is long."""
    model, names = Model(), [f"x{j}" for j in range(size)]
    for name in names:
        model.add_variable(name)
    for name in names:
        terms = {x: Fraction(rng.randint(1, 10**digits), 10**digits) for x in rng.sample(names, 8)}
        model.add_row(name, terms | {name: 10}, upper=rng.randint(90, 110))
    model.maximize(dict.fromkeys(names, 1))
    return model
