# Every target sets up what it needs in .venv.

PYTHON ?= python3
# What to install: this checkout, or the path of a wheel.
PACKAGE ?= .

BIN := .venv/bin
# cython-lint calls pycodestyle by name.
export PATH := $(CURDIR)/$(BIN):$(PATH)
INSTALL = $(BIN)/pip install --quiet $(if $(filter .,$(PACKAGE)),--editable)
KERNELS := $(shell find spacy_lattice -name '*.pyx' -o -name '*.pxd' -o -name '*.h')

.PHONY: example test test-ray lint benchmark

example: .venv/package
	echo '他在北京工作。' | $(BIN)/spacy-lattice tag zh
	echo '彼は東京で働いている。' | $(BIN)/spacy-lattice tag ja

test: .venv/extra-test
	$(BIN)/pytest

test-ray: .venv/extra-test .venv/extra-ray
	$(BIN)/pytest tests/ray

lint: .venv/extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@$(BIN)/cython-lint $(filter-out %.h,$(KERNELS))
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/extra-benchmarks
	$(BIN)/python benchmarks/run.py "$(or $(CORPORA),$(error Pass CORPORA=FOLDER))"

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/package: pyproject.toml setup.py $(KERNELS) | $(BIN)/pip
	@echo 'Installing. Compiling the kernels takes a few minutes.'
	$(INSTALL) $(PACKAGE)
	@touch $@

# Installs an extra's requirements alone, as naming the package would compile it again.
.venv/extra-%: .venv/package
	$(BIN)/python scripts/list_extra.py $* | $(BIN)/pip install --quiet --requirement /dev/stdin
	@touch $@
