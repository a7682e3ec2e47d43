PYTHON ?= python3
BIN := .venv/bin
# Otherwise each of the tests' processes would compile the sources again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-postgresql check catalogue docs

run: .venv/.run
	$(BIN)/filteredwall run --or-demo

# Three workers for two cores, as the tests of kills and retries mostly wait.
test: .venv/.dev
	$(BIN)/pytest -q -n 3 $(ARGS)

test-postgresql: .venv/.dev
	$(BIN)/pytest -q -n 3 --database postgresql --language pseudo tests/conversations \
		tests/bot/runtime/test_odd_updates.py tests/bot/runtime/test_raids.py \
		tests/bot/runtime/test_retries.py $(ARGS)

check: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python .ci/check_layout.py
	$(BIN)/deptry .
	$(BIN)/python -m translation --check

catalogue: .venv/.dev
	$(BIN)/python -m translation

docs: .venv/.dev
	$(BIN)/python -m tests.project.references

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Filtered Wall needs Python 3.11 or newer: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/pip
	@echo "Installing into .venv; this takes a minute or two."
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	@touch $@ .venv/.run
