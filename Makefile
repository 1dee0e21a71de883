PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest -q -n auto --maxprocesses 4

# These start real processes, wait for real time-outs, or play long histories.
SLOW_TESTS := tests/telegram tests/feeds tests/test_limits.py tests/cli/test_terminal.py \
	tests/service/test_model_log.py tests/service/test_versions.py tests/wording/test_wording.py \
	tests/chat/test_suspension.py tests/chat/test_new_event.py tests/chat/test_users_events.py \
	tests/service/test_budgets.py tests/service/test_listening.py tests/service/test_habits.py \
	tests/scoring/test_any_event.py

.PHONY: run test quick check format bench

run: .venv/.run
	@$(BIN)/qsobot

test: check
	$(PYTEST)

quick: check
	$(PYTEST) $(addprefix --ignore ,$(SLOW_TESTS))

check: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: .venv/.test
	$(BIN)/ruff check --fix-only --quiet .
	$(BIN)/ruff format .

bench: .venv/.bench
	$(BIN)/python -m tests.bench

.venv/.test: EXTRAS := [dev]
.venv/.bench: EXTRAS := [dev,bench]
.venv/.run .venv/.test .venv/.bench: pyproject.toml constraints.txt
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e ".$(EXTRAS)"
	touch $@
