"""The import rules that import-linter cannot state."""

import ast
import importlib
import pickle
import subprocess
import sys

import pytest

import certifier
from tests.support import ROOT

KERNEL = sorted((ROOT / "certifier" / "kernel").glob("*.py"))
PURE_MODULES = set(
    "bisect collections flint fractions itertools json math operator re types typing".split()
)
HEAVY = {"cvxopt", "sympy", "numpy", "matplotlib", "pdfminer", "lxml", "openpyxl", "distributed"}
UNUSED_BY_CHECK = {"concurrent", "xml", "certifier.api", "certifier.lp", "certifier.volumes"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level != 1:
            yield "." * node.level + (node.module or "").split(".")[0]


@pytest.mark.parametrize("path", KERNEL, ids=lambda path: path.name)
def test_the_kernel_is_pure_and_exact(path):
    views = {"..report"} if path.name == "proof.py" else set()  # how a proof is shown
    assert set(imports(path)) <= PURE_MODULES | views
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        assert not isinstance(node, ast.Assert)
        assert not (isinstance(node, ast.Constant) and isinstance(node.value, float))
        assert getattr(node, "id", "") not in {"open", "print", "input", "float", "__import__"}


def test_the_second_checker_uses_the_standard_library_only():
    assert set(imports(ROOT / "certificates" / "verify.py")) <= sys.stdlib_module_names


def python(program):
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()[-1].split()


def test_check_imports_only_what_it_needs():
    code, *modules = python(
        "import sys; from certifier.cli import main;"
        "code = main(['check', 'certificates/mnv-d4-k3.json']);"
        "print(code, *sys.modules)"
    )
    assert code == "0"
    assert not (HEAVY | UNUSED_BY_CHECK) & set(modules)


def test_the_public_names_are_listed_before_they_are_loaded():
    loaded, *listed = python(
        "import sys, certifier; print('flint' in sys.modules, *dir(certifier))"
    )
    assert loaded == "False"
    assert set(certifier.__all__) <= set(listed)
    with pytest.raises(AttributeError, match="module 'certifier' has no attribute 'verify'"):
        certifier.verify  # noqa: B018


def test_type_checkers_and_programs_get_the_same_public_names():
    tree = ast.parse((ROOT / "certifier" / "__init__.py").read_text(encoding="utf-8"))
    declared = {
        alias.name: getattr(importlib.import_module(f"certifier.{node.module}"), alias.name)
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and node.level == 1
        for alias in node.names
    }
    starred = {}
    exec("from certifier import *", {}, starred)  # noqa: S102
    assert starred == declared
    assert all(pickle.loads(pickle.dumps(public)) is public for public in starred.values())
