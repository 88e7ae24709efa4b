PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
PEERS_READY := .venv-peers/.ready
BENCH_READY := .venv-bench/.ready
INSTALL := -m pip install --quiet --disable-pip-version-check

.PHONY: setup generate demo test lint released interop soak bench

setup: $(READY)

$(READY): pyproject.toml requirements-dev.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python $(INSTALL) --no-compile -r requirements-dev.txt
	$(BIN)/python $(INSTALL) --no-deps --no-build-isolation -e .
	touch $@

# Other clients pin their own dependencies, so they live apart.
$(PEERS_READY): requirements-peers.txt
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python $(INSTALL) -r requirements-peers.txt
	touch $@

$(BENCH_READY): requirements-bench.txt
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/python $(INSTALL) -r requirements-bench.txt
	touch $@

generate: $(READY)
	$(BIN)/python -m binancekit_generator.spec.editor_schema > spec/schema.json
	$(BIN)/binancekit generate
	$(BIN)/python -m binancekit_generator.reference docs/reference

demo: generate
	$(BIN)/python examples/demo.py
	$(BIN)/binancekit diff usdm coinm --overview

# Many tests only wait, so four workers fill two cores. With `worksteal`, a file's tests mostly
# stay on one worker, which builds their fixtures once.
test: $(READY)
	$(BIN)/pytest -n 4 --dist worksteal $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/binancekit generate --check

released: $(READY)
	$(BIN)/pytest -n 2 -m released $(ARGS)

interop: $(READY) $(PEERS_READY)
	$(BIN)/pytest -n 2 -m interop $(ARGS)

soak: $(READY)
	set -e; for soak in benchmarks/soak_*.py; do $(BIN)/python $$soak $(ARGS); done

bench: $(READY) $(BENCH_READY)
	$(BIN)/python benchmarks/cpu/bench.py $(ARGS)
	$(BIN)/python benchmarks/book_update.py
	$(BIN)/python benchmarks/many_books.py
	$(BIN)/python benchmarks/replay.py
	$(BIN)/python benchmarks/tools.py
