"""Other programs as writers and readers of model files.

A model here is plain data: `sense`, `constant`, `variables` as name: (lower, upper, cost), and
`rows` as name: (lower, upper, terms). Nothing is imported from the package, so that OR-Tools,
which cannot share a process with highspy, can run this file as a script.
"""

import json
import re
import subprocess
import sys
import warnings
from math import inf
from pathlib import Path


def random_model(rng, names, *, ranges=True, constant=True):
    """Its numbers are short binary fractions, which every writer prints exactly."""

    def number():
        return rng.choice([1, 1, -1, 2, -3, 0.5, -0.125, 17.25, 3e6, 2**-7])

    def sides(*more):
        x = number()
        return rng.choice([(x, inf), (-inf, x), (x, x), *more])

    variables = {
        name: (
            *sides((0, inf), (0, inf), (-inf, inf), (-2, 4.5), (0, 7)),
            rng.choice([0, number()]),
        )
        for name in rng.sample(names, rng.randint(2, 7))
    }
    rows = {
        name: (
            *sides(*[(-1.5, 4)] * ranges),
            {x: number() for x in rng.sample(list(variables), rng.randint(1, len(variables)))},
        )
        for name in rng.sample(names, rng.randint(1, 5))
    }
    sense, constant = rng.choice(["min", "max"]), constant * rng.choice([0, number()])
    return {"sense": sense, "constant": constant, "variables": variables, "rows": rows}


def _highs():
    import highspy

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    return highspy, highs


def highs_of(model):
    highspy, highs = _highs()
    index = {name: j for j, name in enumerate(model["variables"])}
    for name, (lower, upper, cost) in model["variables"].items():
        highs.addCol(cost, lower, upper, 0, [], [])
        highs.passColName(index[name], name)
    for i, (name, (lower, upper, terms)) in enumerate(model["rows"].items()):
        highs.addRow(lower, upper, len(terms), [index[x] for x in terms], list(terms.values()))
        highs.passRowName(i, name)
    highs.changeObjectiveOffset(model["constant"])
    if model["sense"] == "max":
        highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    return highs


def highs_writes(jobs):
    for model, path in jobs:
        highs_of(model).writeModel(str(path))


def pulp_writes(jobs):
    import pulp

    for model, path in jobs:
        problem = pulp.LpProblem("m", pulp.LpMaximize if model["sense"] == "max" else 1)
        x = {
            name: pulp.LpVariable(name, *(None if abs(b) == inf else b for b in bounds))
            for name, (*bounds, _) in model["variables"].items()
        }
        problem += pulp.lpSum(c * x[name] for name, (*_, c) in model["variables"].items())
        for name, (lower, upper, terms) in model["rows"].items():
            form = pulp.lpSum(c * x[variable] for variable, c in terms.items())
            row = form == lower if lower == upper else form >= lower if upper == inf else None
            problem.addConstraint(form <= upper if row is None else row, name)
        (problem.writeLP if path.suffix == ".lp" else problem.writeMPS)(str(path))


def glpsol_writes(jobs):
    """It reads MathProg, so that no reader of MPS or LP stands between the model and the file."""
    for model, path in jobs:
        lines = []
        for name, (lower, upper, _) in model["variables"].items():
            sides = [f">= {lower}"] * (lower > -inf) + [f"<= {upper}"] * (upper < inf)
            lines.append(f"var {name} {f'= {lower}' if lower == upper else ', '.join(sides)};")
        goal = " + ".join(f"({c}) * {name}" for name, (*_, c) in model["variables"].items())
        lines.append(f"{model['sense']}imize goal: {goal} + ({model['constant']});")
        for name, (lower, upper, terms) in model["rows"].items():
            form = " + ".join(f"({c}) * {x}" for x, c in terms.items())
            side = f"= {lower}" if lower == upper else f">= {lower}" if upper == inf else ""
            left = f"{lower} <= " * (not side and lower > -inf)
            lines.append(f"s.t. r_{name}: {left}{form} {side or f'<= {upper}'};")
        source = path.with_suffix(".mod")
        source.write_text("\n".join([*lines, "end;\n"]))
        flag = {".lp": "--wlp", ".mps": "--wfreemps", ".fixed": "--wmps"}[path.suffix]
        _run("glpsol", "--math", source, "--check", flag, path)


def or_tools_writes(jobs):
    _run(sys.executable, __file__, "write", text=json.dumps([(m, str(p)) for m, p in jobs]))


def _or_tools_write(model, path):
    from ortools.linear_solver import pywraplp

    solver = pywraplp.Solver.CreateSolver("GLOP")
    goal, x = solver.Objective(), {}
    for name, (lower, upper, cost) in model["variables"].items():
        x[name] = solver.NumVar(lower, upper, name)
        goal.SetCoefficient(x[name], cost)
    goal.SetOffset(model["constant"])
    goal.SetOptimizationDirection(model["sense"] == "max")
    for name, (lower, upper, terms) in model["rows"].items():
        row = solver.Constraint(lower, upper, name)
        for variable, c in terms.items():
            row.SetCoefficient(x[variable], c)
    lp, mps = solver.ExportModelAsLpFormat(False), solver.ExportModelAsMpsFormat(False, False)
    Path(path).write_text(lp if path.endswith(".lp") else mps)


def highs_solves(paths):
    for path in paths:
        _, highs = _highs()
        highs.readModel(str(path))
        highs.run()
        yield highs.getObjectiveValue()


def pulp_solves(paths):
    """PuLP reads the file, and HiGHS solves what it read."""
    import pulp

    for path in paths:
        with warnings.catch_warnings(action="ignore"):  # it renames what it dislikes
            _, problem = pulp.LpProblem.fromMPS(str(path))
            problem.solve(pulp.HiGHS(msg=False))
        yield sum(c * x.value() for x, c in problem.objective.items() if c)


def glpsol_solves(paths):
    for path in paths:
        flag = "--lp" if path.suffix == ".lp" else "--freemps"
        _run("glpsol", flag, path, "--write", path.with_suffix(".out"))
        yield float(re.search(r"(?m)^s bas .* f f (\S+)", path.with_suffix(".out").read_text())[1])


def cbc_solves(paths):
    """Its presolve and its dual simplex each call the odd feasible model infeasible."""
    from tests.support import installed  # not at the top, as this file also runs as a script

    for path in paths:
        flags = ["-presolve", "off", "-primalSimplex", "-solution", path.with_suffix(".out")]
        _run(installed("cbc"), path, *flags)
        yield float(re.match(r"Optimal.* (\S+)\n", path.with_suffix(".out").read_text())[1])


def or_tools_solves(paths):
    jobs = json.dumps([[str(path)] for path in paths])
    return json.loads(_run(sys.executable, __file__, "solve", text=jobs))


def _or_tools_solve(path):
    from ortools.linear_solver.python import model_builder_helper as helper

    model, solver = helper.ModelBuilderHelper(), helper.ModelSolverHelper("glop")
    assert model.import_from_mps_file(path)
    solver.solve(model)
    return solver.objective_value()


def _run(*words, text=""):
    return subprocess.run(words, input=text, text=True, capture_output=True, check=True).stdout


if __name__ == "__main__":
    task = {"write": _or_tools_write, "solve": _or_tools_solve}[sys.argv[1]]
    print(json.dumps([task(*job) for job in json.load(sys.stdin)]))
