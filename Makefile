# Each target sets up what it needs, in virtual environments inside this folder.

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := -m pip install --quiet --disable-pip-version-check

.PHONY: serve test lint generate pins clean

serve: $(VENV)/.serve  ## Run the three APIs on this machine. Options: ARGS="--port 8000"
	@$(BIN)/astroctl serve $(ARGS)

test: $(VENV)/.dev  ## Run the tests. Options for pytest: ARGS="-k flux"
	$(BIN)/pytest -q -n auto $(ARGS)

lint: $(VENV)/.dev  ## Run ruff, mypy, the import rules and cfn-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/cfn-lint template.yaml

generate: $(VENV)/.serve  ## Rewrite the events, the OpenAPI documents and the reference pages
	$(BIN)/python -m tools.generate

PIN := $(BIN)/uv pip compile --quiet --universal --fork-strategy fewest --no-header --no-annotate $(ARGS)

pins: $(VENV)/.dev  ## Pin the dependencies again. To move one: ARGS="--upgrade-package NAME"
	$(PIN) --python-version 3.11 pyproject.toml -o requirements/serve.txt
	$(PIN) --python-version 3.11 requirements/dev.in -o requirements/dev.txt

clean:  ## Remove the environments and the build
	rm -rf .venv .venv-* .aws-sam dist

$(VENV)/.made:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "astrocore needs Python 3.11 or later: name one with PYTHON=")'
	$(PYTHON) -m venv $(VENV)
	@touch $@

$(VENV)/.serve $(VENV)/.dev: $(VENV)/.%: requirements/%.txt pyproject.toml | $(VENV)/.made
	$(BIN)/python $(PIP) -r $< -e .
	@touch $@
