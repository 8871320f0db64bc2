PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
STAGES := runtime algebra search verify decode formats simulate cli paper
BENCHMARKS := $(filter-out timing,$(basename $(notdir $(wildcard benchmarks/*.py))))
INSTALL := $(BIN)/python -m pip install --quiet --editable
# Most modules of the extras are never imported, so Python compiles and keeps those that are, and pip none.
unexport PYTHONDONTWRITEBYTECODE
# mypy and import-linter cannot follow setup.cfg's mapping of folders, so they read a copy in the installed shape.
VIEW := $(abspath $(VENV))/view

.PHONY: reproduce test lint docs notebooks benchmarks
.PRECIOUS: $(VENV)/with-%

reproduce: $(VENV)/installed
	$(BIN)/rsaut reproduce

test: $(VENV)/with-test
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal

lint: $(VENV)/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf $(VIEW) && mkdir $(VIEW) && cp -pR interface $(VIEW)/rsaut && cp -pR $(STAGES) $(VIEW)/rsaut
	cd $(VIEW) && ../bin/mypy --config-file $(CURDIR)/setup.cfg --cache-dir ../mypy rsaut
	cd $(VIEW) && PYTHONPATH=$(CURDIR)/.ci ../bin/lint-imports $(CURDIR)/setup.cfg --no-cache

docs: $(VENV)/with-docs
	rm -rf build/source build/site && mkdir -p build/source
	$(BIN)/python -m sphinx --quiet --fail-on-warning --conf-dir docs/site --doctree-dir build/source/.trees build/source build/site

notebooks: $(VENV)/with-notebooks
	$(BIN)/python notebooks/execute.py $(ARGS)

benchmarks: $(VENV)/with-benchmark
	for name in $(BENCHMARKS); do $(BIN)/python benchmarks/$$name.py || exit; done

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: setup.cfg | $(BIN)/python
	$(INSTALL) .
	touch $@

$(VENV)/with-%: setup.cfg | $(BIN)/python
	$(INSTALL) ".[$*]" --no-compile
	touch $@
