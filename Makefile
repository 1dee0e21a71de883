PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test bench

run: .venv/.run
	@$(BIN)/qsobot

test: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -q -n auto --maxprocesses 4

bench: .venv/.bench
	$(BIN)/python -m tests.bench

.venv/.test: EXTRAS := [dev]
.venv/.bench: EXTRAS := [dev,bench]
.venv/.run .venv/.test .venv/.bench: pyproject.toml constraints.txt
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e ".$(EXTRAS)"
	touch $@
