PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: install certificates regression test lint bench mutation fuzz

install: $(INSTALLED)

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[plot,dask,dev]"
	touch $@

certificates: $(INSTALLED)
	$(BIN)/certifier prove --d 2..15 --out certificates
	$(BIN)/certifier check certificates --cover 2..15
	$(BIN)/python -I -S certificates/verify.py certificates

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/pytest -q tests/test_architecture.py
