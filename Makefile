PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench bench-quick check-library

demo: .venv/demo.stamp
	$(BIN)/qbank demo

test: .venv/test.stamp
	$(BIN)/pytest -n auto

lint: .venv/lint.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

check-library: .venv/demo.stamp
	$(BIN)/qbank template check --variants 200 $$(find templates/questions -name '*.toml' | sort)

bench: .venv/test.stamp
	$(BIN)/python -m benchmarks

bench-quick: .venv/test.stamp
	$(BIN)/python -m benchmarks --quick

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "qbank needs Python 3.11 or later. Name one: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/demo.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/%.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	@touch $@
