"""`make mutation`: change the kernel's source in one place at a time, and run its tests.

It fails unless each survivor has a reason in equivalent.toml and each reason has a survivor.
Mutants are named by their text rather than by a number, so the reasons outlive other edits.
With arguments such as `volume.py`, it mutates only those files.

Each mutant is tried in a fork of this process. Most change the body of one function. For those,
the tests are loaded once, and only the tests that call the function are run. A mutant outside a
function takes effect when its module is imported, so its fork imports the kernel anew.
"""

import ast
import copy
import gc
import importlib.machinery
import os
import resource
import sys
import time
import tomllib
from collections import defaultdict
from pathlib import Path
from types import CodeType, FunctionType
from typing import NamedTuple

import flint  # noqa: F401  (imported before the forks, which saves each of them the time)
import hypothesis  # noqa: F401
import pytest

ROOT = Path(__file__).parents[2]
KERNEL = ROOT / "certifier" / "kernel"
DISPLAY_FILES = ("answer.py", "spelling.py")  # They take no part in a check.
TESTS = [
    ROOT / "tests" / "kernel" / f"test_{name}.py"
    for name in ("parse", "region", "short_grid", "bound", "polyhedron", "linear", "volume")
]
# The tests to try first for a file that has none of its own name.
FIRST_TESTS = {"grid": "region", "letters": "region", "polyhedron": "region", "question": "bound"}
PYTEST_FLAGS = ["-x", "-q", "-s", "--tb=no", "-p", "no:cacheprovider", "--disable-plugin-autoload"]
MEMORY, CPU_SECONDS = 4 * 2**30, 30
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


class Mutant(NamedTuple):
    name: str
    path: Path
    source: str
    function: str | None  # the qualified name of the function whose body has the change


def function_of_statement(tree):
    """For each statement in the body of a function or method, the name of that function."""
    scopes = [("", tree)]
    scopes += [(f"{node.name}.", node) for node in tree.body if isinstance(node, ast.ClassDef)]
    names = {}
    for prefix, scope in scopes:
        for function in scope.body:
            if isinstance(function, ast.FunctionDef):
                inside = (node for statement in function.body for node in ast.walk(statement))
                names |= dict.fromkeys(inside, prefix + function.name)
    return names


def mutants(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    functions = function_of_statement(tree)
    for statement, holder, key in list(places(tree)):
        original = holder[key]
        for replacement in list(replacements(original)):
            before = ast.unparse(statement).split("\n")
            holder[key] = replacement
            after = ast.unparse(replacement if original is statement else statement).split("\n")
            old, new = next((x, y) for x, y in zip(before, after, strict=False) if x != y)
            line = f"pass in place of {old}" if new == "pass" else new.strip()
            yield Mutant(f"{path.name}: {line}", path, ast.unparse(tree), functions.get(statement))
            holder[key] = original


def in_fork(work, *arguments):
    """The exit code that the work returns in a silent fork. It is not 0 if the fork crashes."""
    if (child := os.fork()) == 0:
        code = 255
        try:
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
            resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
            code = work(*arguments)
        finally:
            os._exit(code)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def run_with_source(path, source):
    """Import the kernel with this source for the file, and run the tests until one fails."""
    loader = importlib.machinery.SourceFileLoader
    honest = loader.get_code
    loader.get_code = lambda self, name: (
        compile(source, path, "exec") if self.path == str(path) else honest(self, name)
    )
    files = sorted(
        TESTS, key=lambda file: f"test_{FIRST_TESTS.get(path.stem, path.stem)}" != file.stem
    )
    runs = (pytest.main([*PYTEST_FLAGS, str(file)]) for file in files)
    return int(any(runs))  # one file at a time, so that most mutants load only the first


def code_objects(code):
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from code_objects(constant)


def key_of(code):
    return code.co_filename, code.co_qualname


class FunctionMutants:
    """A plugin that takes the place of pytest's loop over the tests, and finds the survivors."""

    MOST_TOLD = 250  # An exit code can tell which of the first so many tests has failed.

    def __init__(self, mutants):
        self.mutants = mutants
        self.survivors = []
        self.callers = defaultdict(list)  # for each function, the tests that call it
        self.functions = {}

    def pytest_runtestloop(self, session):
        seconds = {test: self.note_calls(test) for test in session.items}
        for tests in self.callers.values():
            tests.sort(key=seconds.get)
        if session.testsfailed:
            return True
        functions = (each for each in gc.get_objects() if isinstance(each, FunctionType))
        self.functions = {key_of(function.__code__): function for function in functions}
        gc.freeze()
        for mutant in self.mutants:
            tests = self.callers[str(mutant.path), mutant.function]
            code = in_fork(self.run_mutant, mutant, tests, session)
            if code == 0:
                self.survivors.append(mutant.name)
            elif 0 < code < self.MOST_TOLD:  # That test is likely to kill the next mutant too.
                tests.insert(0, tests.pop(code - 1))
        return True

    def note_calls(self, test):
        """Run the test, note which functions it calls, and return how long it took."""
        called, start = set(), time.process_time()
        sys.settrace(lambda frame, *_: called.add(frame.f_code))
        test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
        sys.settrace(None)
        for key in set(map(key_of, called)):
            self.callers[key].append(test)
        return time.process_time() - start

    def run_mutant(self, mutant, tests, session):
        """0 if all the tests pass, and otherwise the number of the one that fails."""
        module = compile(mutant.source, mutant.path, "exec")
        code = next(each for each in code_objects(module) if each.co_qualname == mutant.function)
        self.functions[key_of(code)].__code__ = code
        for number, test in enumerate(tests, start=1):
            test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
            if session.testsfailed:
                return min(number, self.MOST_TOLD)
        return 0


def survivors_of(everything, paths):
    """The names of the mutants that pass the tests.

    A fork that fails for a reason of its own would count as a kill. So each way of running a
    mutant is also given the unchanged source, which must survive.
    """
    last = paths[-1]
    if in_fork(run_with_source, last, last.read_text(encoding="utf-8")) != 0:
        sys.exit("The tests must pass on the kernel as it is.")
    outside = [mutant for mutant in everything if not mutant.function]
    survivors = [m.name for m in outside if in_fork(run_with_source, m.path, m.source) == 0]

    parser = KERNEL / "parse.py"
    unchanged = Mutant("no change", parser, parser.read_text(encoding="utf-8"), "decode")
    plugin = FunctionMutants([unchanged, *(mutant for mutant in everything if mutant.function)])
    pytest.main([*PYTEST_FLAGS, "-q", *map(str, TESTS)], plugins=[plugin])
    if plugin.survivors[:1] != [unchanged.name]:
        sys.exit("The tests must pass when a function is replaced by itself.")
    return survivors + plugin.survivors[1:]


def main(names):
    names = names or sorted({path.name for path in KERNEL.glob("*.py")} - set(DISPLAY_FILES))
    paths = [KERNEL / name for name in names]
    everything = [mutant for path in paths for mutant in mutants(path)]
    survivors = survivors_of(everything, paths)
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
