# Every target sets up what it needs in .venv.

PYTHON ?= python3
# What to install: this checkout, or the path of a wheel.
PACKAGE ?= .

BIN := .venv/bin
# cython-lint calls pycodestyle by name.
export PATH := $(CURDIR)/$(BIN):$(PATH)
INSTALL = $(BIN)/pip install --quiet $(if $(filter .,$(PACKAGE)),--editable)
KERNELS := $(shell find spacy_lattice -name '*.pyx' -o -name '*.pxd' -o -name '*.h')
PIPELINES := $(patsubst %/pyproject.toml,./%,$(wildcard pipelines/*/pyproject.toml))

.PHONY: example test test-ray test-transformer lint benchmark dist check-install

example: .venv/pipelines
	$(BIN)/python -c "import spacy; print(*(f'{t}/{t.pos_}' for t in spacy.load('zh_lattice_web')('他喜欢北京。')))"
	echo '彼は東京で働いている。' | $(BIN)/spacy-lattice tag ja

test: .venv/extra-test
	$(BIN)/pytest

test-ray: .venv/extra-test .venv/extra-ray
	$(BIN)/pytest tests/ray

test-transformer: .venv/extra-test .venv/extra-transformers
	$(BIN)/pytest tests/neural tests/compatibility/test_stored.py tests/training -k "neural or transformer"

lint: .venv/extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@$(BIN)/cython-lint $(filter-out %.h,$(KERNELS))
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/extra-benchmarks
	$(BIN)/python benchmarks/run.py "$(or $(CORPORA),$(error Pass CORPORA=FOLDER))"

# The sdist, from it a wheel for this Python that needs no compiler, and each pipeline's wheel.
dist: | $(BIN)/pip
	$(BIN)/pip install --quiet build auditwheel patchelf
	rm -rf dist build/dist
	$(BIN)/pyproject-build --outdir build/dist .
	auditwheel repair --strip --wheel-dir dist build/dist/*.whl
	mv build/dist/*.tar.gz dist
	$(BIN)/pip wheel --quiet --no-deps --wheel-dir dist $(PIPELINES)

check-install:
	scripts/check_sources.sh $(or $(PYTHONS),python3.10 python3.14)

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/package: pyproject.toml setup.py $(KERNELS) | $(BIN)/pip
	@echo 'Installing. Compiling the kernels takes a few minutes.'
	$(INSTALL) $(PACKAGE)
	@touch $@

.venv/pipelines: .venv/package $(wildcard pipelines/*/pyproject.toml pipelines/*/*/__init__.py pipelines/*/*/meta.json)
	$(BIN)/pip install --quiet --no-deps $(PIPELINES)
	@touch $@

# Installs an extra's requirements alone, as naming the package would compile it again.
.venv/extra-%: .venv/pipelines
	$(BIN)/python scripts/list_extra.py $* | $(BIN)/pip install --quiet --requirement /dev/stdin
	@touch $@
