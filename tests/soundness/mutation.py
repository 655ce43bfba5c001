"""`make mutation`: change the kernel's source in one place at a time, and run its tests.

It fails unless each survivor has a reason in equivalent.toml and each reason has a survivor.
Mutants are named by their text rather than by a number, so the reasons outlive other edits.
With arguments such as `volume.py`, it mutates only those files.
"""

import ast
import copy
import importlib.machinery
import multiprocessing
import os
import resource
import sys
import tomllib
from pathlib import Path

import flint  # noqa: F401  (imported before the forks, which saves each of them the time)
import hypothesis  # noqa: F401
import pytest

ROOT = Path(__file__).parents[2]
TESTS = [
    ROOT / "tests" / "kernel" / f"test_{name}.py" for name in ("parse", "bound", "linear", "volume")
]
PYTEST_FLAGS = ["-x", "-q", "--tb=no", "-p", "no:cacheprovider", "--disable-plugin-autoload"]
SWAPS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.Div: [ast.Mult],
    ast.FloorDiv: [ast.Mult],
    ast.Pow: [ast.Mult],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.GtE],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.LtE],
    ast.GtE: [ast.Gt, ast.Lt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq, ast.Lt, ast.Gt],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
}
NAMES = {"a": "b", "b": "a", "d": "k", "k": "d", "j": "l", "l": "j", "min": "max", "max": "min"}
NAMES |= {"lower": "upper", "upper": "lower", "any": "all", "low": "high", "high": "low"}


def altered(node, **fields):
    result = copy.copy(node)
    vars(result).update(fields)
    return result


def replacements(node):
    match node:
        case ast.BinOp() | ast.AugAssign() | ast.BoolOp():
            yield from (altered(node, op=op()) for op in SWAPS.get(type(node.op), []))
            yield from getattr(node, "values", [])
        case ast.Compare(ops=ops):
            for i, op in enumerate(ops):
                yield from (
                    altered(node, ops=[*ops[:i], x(), *ops[i + 1 :]]) for x in SWAPS[type(op)]
                )
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.IfExp():
            yield from (node.body, node.orelse)
        case ast.Constant(value=int(value)) if not isinstance(value, bool):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Name(id=name, ctx=ast.Load()) if name in NAMES:
            yield altered(node, id=NAMES[name])
        case (
            ast.Raise()
            | ast.AugAssign()
            | ast.Expr(value=ast.Call() | ast.Yield() | ast.YieldFrom())
        ):
            yield ast.Pass()


def places(node, statement=None):
    """(statement, holder, key) for each node, but for annotations and the wording of errors."""
    for field, value in ast.iter_fields(node):
        if field in ("annotation", "returns") or isinstance(node, ast.Raise):
            continue
        holder = value if isinstance(value, list) else vars(node)
        for key in range(len(value)) if isinstance(value, list) else [field]:
            if isinstance(child := holder[key], ast.AST):
                around = child if isinstance(child, ast.stmt) else statement
                yield around, holder, key
                yield from places(child, around)


def mutants(path):
    """(name, path, source) for each mutant of the file."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    for statement, holder, key in list(places(tree)):
        original = holder[key]
        for replacement in list(replacements(original)):
            before = ast.unparse(statement).split("\n")
            holder[key] = replacement
            after = ast.unparse(replacement if original is statement else statement).split("\n")
            old, new = next((x, y) for x, y in zip(before, after, strict=False) if x != y)
            line = f"pass in place of {old}" if new == "pass" else new.strip()
            yield f"{path.name}: {line}", path, ast.unparse(tree)
            holder[key] = original


def passes(path, source):
    """Whether the kernel's tests pass in a fork in which that file has this source."""
    if (child := os.fork()) == 0:
        loader, honest = (
            importlib.machinery.SourceFileLoader,
            importlib.machinery.SourceFileLoader.get_code,
        )
        loader.get_code = lambda self, name: (
            compile(source, path, "exec") if self.path == str(path) else honest(self, name)
        )
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        resource.setrlimit(resource.RLIMIT_AS, (4 * 2**30, 4 * 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
        files = sorted(TESTS, key=lambda file: path.stem not in file.stem)
        runs = (pytest.main([*PYTEST_FLAGS, str(file)]) for file in files)
        os._exit(int(any(runs)))  # one file at a time, so that most mutants load only the first
    return os.waitpid(child, 0)[1] == 0


def survivor(mutant):
    return mutant[0] if passes(*mutant[1:]) else None


def main(names):
    files = sorted((ROOT / "certifier" / "kernel").glob("*.py"))
    if not passes(files[-1], files[-1].read_text(encoding="utf-8")) or passes(files[-1], ""):
        sys.exit("The tests must pass on the kernel as it is, and fail on an empty one.")
    names = names or [path.name for path in files]
    everything = [mutant for name in names for mutant in mutants(files[0].with_name(name))]
    with multiprocessing.get_context("fork").Pool() as pool:
        survivors = [name for name in pool.map(survivor, everything, chunksize=4) if name]
    entries = tomllib.loads(Path(__file__).with_name("equivalent.toml").read_text())["equivalent"]
    explained = {name for entry in entries for name in entry["mutants"]}
    explained = {name for name in explained if name.split(":")[0] in names}
    unexplained = [name for name in survivors if name not in explained]
    stale = sorted(explained - set(survivors))
    print(*(f"survived: {name}" for name in unexplained), *(f"stale: {n}" for n in stale), sep="\n")
    killed, equivalent = len(everything) - len(survivors), len(survivors) - len(unexplained)
    print(f"{killed} killed, {equivalent} equivalent, {len(unexplained)} unexplained")
    return 1 if unexplained or stale else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
