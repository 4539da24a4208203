PYTHON ?= python3
BIN := .venv/bin
# Without npm, the tests that need it are skipped.
VIEWER_TOOLS := $(if $(shell command -v npm),viewer/node_modules/.stamp)

WORKERS ?= -n auto --maxprocesses 4 --dist worksteal

.PHONY: run test quick kernels lowest lint browser dev

run: .venv/run.stamp
	$(BIN)/python serve.py $(if $(ALGORITHMS),--algorithms "$(ALGORITHMS)") $(ARGS)

test: kernels $(VIEWER_TOOLS)
	$(BIN)/python -m pytest $(WORKERS) $(ARGS)

quick: dev $(VIEWER_TOOLS)
	$(BIN)/python -m pytest $(WORKERS) -m "not slow" --ignore tests/browser $(ARGS)

# Compiled once, and not by each worker and server.
kernels: dev
	$(BIN)/python -m compileall -q ccc_core ccc_explorer pages
	$(BIN)/python -m ccc_core.running.warmup

lowest: .venv/lowest/stamp $(VIEWER_TOOLS)
	.venv/lowest/bin/python -m pytest $(WORKERS) -m "not slow" --ignore tests/browser $(ARGS)

.venv/lowest/stamp: requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv/lowest
	sed 's/>=/==/' requirements.txt > .venv/lowest/pins.txt
	.venv/lowest/bin/python -m pip install --constraint .venv/lowest/pins.txt --editable '.[dev]'
	touch $@

lint: dev viewer/node_modules/.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	cd viewer && npm run --silent lint

browser: dev
	$(BIN)/playwright install --with-deps chromium

dev: .venv/dev.stamp

viewer/node_modules/.stamp: viewer/package.json
	@command -v npm > /dev/null || { echo "Checking the viewer needs Node 18 or later, with npm."; exit 1; }
	cd viewer && npm install
	touch $@

.venv/run.stamp: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed. Name one with: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --editable .
	touch $@

.venv/dev.stamp: .venv/run.stamp
	$(BIN)/python -m pip install --editable '.[dev]'
	touch $@
