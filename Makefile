PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint browser dev

run: .venv/run.stamp
	$(BIN)/python -m streamlit run app.py $(ARGS)

test: dev
	$(BIN)/python -m pytest $(ARGS)

lint: dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

browser: dev
	$(BIN)/playwright install --with-deps chromium

dev: .venv/dev.stamp

.venv/run.stamp: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed. Name one with: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --editable .
	touch $@

.venv/dev.stamp: .venv/run.stamp
	$(BIN)/python -m pip install --editable '.[dev]'
	touch $@
