PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest
PYTEST_FLAGS := -q -n auto --maxprocesses 4 --dist worksteal
# Paths to test in place of the whole suite, as in: make test TESTS=tests/cli
TESTS ?=

.PHONY: run test test-full test-lowest benchmark docs capture lint format clean

run: .venv/.run
	@$(BIN)/thalweg

test: .venv/.dev
	$(BIN)/pytest $(PYTEST_FLAGS) $(TESTS)

# The same tests, with every sweep and random audit at its full size.
test-full: .venv/.dev
	FULL_SWEEPS=1 $(BIN)/pytest $(PYTEST_FLAGS) $(TESTS)

# Use the oldest supported Python: old releases of NumPy and SciPy have no wheels for a new one.
test-lowest: $(LOWEST)/.dev
	$(LOWEST)/bin/pytest $(PYTEST_FLAGS) $(TESTS)

benchmark: .venv/.run
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[benchmark]'
	$(BIN)/python -m tests.benchmarks

docs: .venv/.run
	$(BIN)/python -m tutor.topics.reference > docs/reference.md
	$(BIN)/python -m tutor.topics.api_reference docs/api

# The picture at the top of the README.
capture: .venv/.dev
	$(BIN)/python -m docs.capture

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: .venv/.dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

clean:
	rm -rf .venv $(LOWEST) dist

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"Thalweg needs Python 3.11 or later. Name one: make run PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/pip
	@echo "Installing Thalweg into .venv; this takes a minute the first time."
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q solver tutor
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --no-compile --editable '.[dev]'
	$(BIN)/python -m compileall -q -j 0 -x '/(tests|mypyc?|pip)/' solver tutor .venv/lib
	@touch $@ .venv/.run

$(LOWEST)/.dev: pyproject.toml tests/lowest_versions.py
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python tests/lowest_versions.py > $(LOWEST)/constraints.txt
	$(LOWEST)/bin/pip install --quiet --disable-pip-version-check --only-binary numpy,scipy \
		--constraint $(LOWEST)/constraints.txt --editable '.[dev]'
	@touch $@
