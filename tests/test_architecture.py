"""The import rules that import-linter cannot state."""

import ast
import subprocess
import sys

import pytest

from tests.support import ROOT

KERNEL = sorted((ROOT / "certifier" / "kernel").glob("*.py"))
PURE_MODULES = {"collections", "fractions", "itertools", "json", "re", "types", "typing", "flint"}
HEAVY = {"cvxopt", "sympy", "numpy", "matplotlib", "pdfplumber", "lxml", "openpyxl", "distributed"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level != 1:
            yield "." * node.level + (node.module or "").split(".")[0]


@pytest.mark.parametrize("path", KERNEL, ids=lambda path: path.name)
def test_the_kernel_is_pure_and_exact(path):
    assert set(imports(path)) <= PURE_MODULES
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        assert not isinstance(node, ast.Assert)
        assert not (isinstance(node, ast.Constant) and isinstance(node.value, float))
        assert getattr(node, "id", "") not in {"open", "print", "input", "float", "__import__"}


def test_the_second_checker_uses_the_standard_library_only():
    assert set(imports(ROOT / "certificates" / "verify.py")) <= sys.stdlib_module_names


def test_check_imports_nothing_heavy():
    program = (
        "import sys; from certifier.cli import main;"
        "code = main(['check', 'certificates/mnv-d4-k3.json']);"
        "print(code, *sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    code, *modules = done.stdout.splitlines()[-1].split()
    assert code == "0"
    assert not HEAVY & set(modules)
