PYTHON ?= python3
FUZZ_SECONDS ?= 20
BIN := .venv/bin
FRESH := build/regression
INSTALLED := .venv/installed
NEW_ENOUGH := import sys; sys.version_info >= (3, 11) or sys.exit("certifier needs Python 3.11 or later: run make install PYTHON=python3.12")

.PHONY: install certificates regression test lint formal tables bench mutation fuzz limits

install: $(INSTALLED)

# An environment that a failed run left behind, with an old Python or without pip, is made anew.
$(INSTALLED): pyproject.toml
	@$(BIN)/python -c '$(NEW_ENOUGH); import pip' 2>/dev/null || { \
	  $(PYTHON) -c '$(NEW_ENOUGH)' && $(PYTHON) -m venv --clear .venv; }
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --prefer-binary --editable ".[plot,docx,dask,dev]"
	touch $@

certificates: $(INSTALLED)
	$(BIN)/certifier prove --d 2..15 --out certificates
	$(BIN)/certifier check certificates --cover 2..15 --quiet
	$(BIN)/python -I -S certificates/verify.py certificates

# Where optima tie, another build of GLPK may pick another proof. So this compares claims, not bytes.
regression: $(INSTALLED)
	rm -rf $(FRESH)
	$(BIN)/certifier prove --d 2..15 --out $(FRESH) > /dev/null
	$(BIN)/certifier check $(FRESH) --cover 2..15 --quiet
	$(BIN)/certifier check certificates --cover 2..15 --quiet
	grep -h '"claim"' $(FRESH)/*.json > $(FRESH)/claims
	grep -h '"claim"' certificates/*.json | diff - $(FRESH)/claims
	$(BIN)/certifier audit tests/data/published.csv --expect 238

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/pytest -q tests/test_architecture.py

formal: $(INSTALLED)
	$(BIN)/python -m tests.formal.run

tables: $(INSTALLED)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[tables]"
	$(BIN)/python -m tests.corpus.run $(if $(DOCUMENTS),--documents "$(DOCUMENTS)") $(OPTIONS)

bench: $(INSTALLED)
	$(BIN)/python -m tests.bench.run $(NETLIB)

mutation: $(INSTALLED)
	$(BIN)/python -m tests.soundness.mutation

fuzz: $(INSTALLED)
	$(BIN)/python -m tests.soundness.fuzz $(FUZZ_SECONDS)

limits: $(INSTALLED)
	$(BIN)/python -m tests.soundness.limits
