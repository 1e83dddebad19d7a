PYTHON ?= python3
PROFILE ?= standard
BIN := .venv/bin
READY := .venv/.ready

.PHONY: help verify test notebooks search lab docs test-site mutants bench sizes tuned lint lock clean
.DELETE_ON_ERROR:

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "make %-10s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

verify: $(READY) ## check the paper; PROFILE=quick|standard|deep
	$(BIN)/ocrs-verify --profile $(PROFILE) $(ARGS)
ifeq ($(PROFILE),standard)
	$(BIN)/python -m proofs_checks.runner.committed check build .
endif

test: $(READY) ## run the tests
	$(BIN)/pytest -q -n auto --dist loadfile

notebooks: $(READY) ## run the notebooks, and refresh the committed copies
	$(BIN)/ocrs-verify $(ARGS)
	$(BIN)/python -m proofs_checks.runner.committed refresh build .

search: $(READY) ## look for the hard instances again; then run make notebooks
	$(BIN)/python -m proofs_checks.searches $(ARGS)

lab: $(READY) ## open the notebooks in JupyterLab
	$(BIN)/jupyter lab notebooks

docs: $(READY) ## build the site into build/site
	$(BIN)/python -m book

test-site: docs ## open every page of the site in headless Chromium
	$(BIN)/pytest -q tests/site/test_*.py

mutants: $(READY) ## break the algorithms and the prover, and see what the tests notice
	rm -rf build/mutants
	OMP_NUM_THREADS=1 $(BIN)/mutmut run
	$(BIN)/python benchmarks/mutants.py

bench: $(READY) .venv-sage/.ready ## time the kernel against NumPy and SageMath
	$(BIN)/python benchmarks/chains.py .venv-sage/bin/python

sizes: $(READY) ## time the library on large instances (about 40 minutes, 7 GB)
	$(BIN)/python benchmarks/sizes.py

tuned: $(READY) ## compare tuned plans with first-come and bid prices
	$(BIN)/python benchmarks/tuned_plans.py

lint: $(READY) ## check style, types and the direction of imports
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lock: ## renew requirements.lock from pyproject.toml (needs uv)
	uv pip compile -q pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate -o requirements.lock

clean: ## remove build/ and the environments
	rm -rf build .venv .venv-sage

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ocrs needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q --disable-pip-version-check -r requirements.lock
	$(BIN)/pip install -q --disable-pip-version-check --no-deps --no-build-isolation -e .
	touch $@

.venv-sage/.ready: benchmarks/sage.lock
	$(PYTHON) -m venv .venv-sage
	.venv-sage/bin/pip install -q --disable-pip-version-check -r $<
	touch $@
