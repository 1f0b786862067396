PYTHON ?= python3
BIN := .venv/bin
INSTALL := -m pip install --quiet --disable-pip-version-check
# With this set, each of the many processes that the tests start would compile qbank afresh.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test coverage lint bench bench-quick check-library lowest constraints train

demo: .venv/demo.stamp
	$(BIN)/qbank demo

test: .venv/test.stamp
	$(BIN)/pytest -n auto --dist worksteal

coverage: .venv/test.stamp
	$(BIN)/pytest -n auto --cov --cov-report=term:skip-covered --cov-report=html

lint: .venv/lint.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

check-library: .venv/demo.stamp
	$(BIN)/qbank template check --variants 200 $$(find templates/questions -name '*.toml' | sort)

# The demo, on the oldest release of each dependency that pyproject.toml allows.
lowest:
	$(PYTHON) -m venv --clear .venv-lowest
	$(PYTHON) tests/lowest_versions.py > .venv-lowest/lowest.txt
	.venv-lowest/bin/python $(INSTALL) --no-compile --constraint .venv-lowest/lowest.txt ".[postgres]"
	cd .venv-lowest && bin/qbank demo

# Run this on the oldest Python that qbank allows, so that the versions suit every later one.
constraints:
	$(PYTHON) -m venv --clear .venv-newest
	.venv-newest/bin/python $(INSTALL) --editable ".[test,lint]"
	echo '# The versions that make installs. Written by: make constraints' > constraints.txt
	.venv-newest/bin/python -m pip freeze --exclude-editable >> constraints.txt

# Rebuilds the recogniser's weights. PyTorch is large, so it has an environment of its own.
train:
	$(PYTHON) -m venv .venv-train
	.venv-train/bin/python $(INSTALL) torch==2.13.0 numpy pillow
	.venv-train/bin/python $(INSTALL) --no-deps --requirement training/requirements.txt
	.venv-train/bin/python -m training

bench: .venv/test.stamp
	$(BIN)/python -m benchmarks

bench-quick: .venv/test.stamp
	$(BIN)/python -m benchmarks --quick

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "qbank needs Python 3.11 or later. Name one: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/demo.stamp: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python $(INSTALL) --constraint constraints.txt --editable .
	@touch $@

.venv/%.stamp: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python $(INSTALL) --constraint constraints.txt --editable ".[$*]"
	@touch $@
